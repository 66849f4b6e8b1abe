package config

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"go.yaml.in/yaml/v3"

	"github.com/platformlint/platformlint/analyzers/softdelete"
	"github.com/platformlint/platformlint/internal/rules"
)

const everyKey = `
disable: [softdelete/join, rawclaims]
enable: [txpublish/no-outbox, rawclaims/literal]
exclude: ["internal/legacy/**", ./tools/]
baseline: lint/debt
txpublish:
  publishers: &names ["(*example.com/bus.Bus).Emit"]
  transactions: *names
  safe: example.com/bus.Noop
softdelete:
  tables: [users, {name: repos, column: gone, live: gone = 0}]
  exclude-tables: [audit]
  schema: db/migrations
versionparity:
  fields: [Rev]
  entities: [example.com/m.T]
  exclude-packages: [history]
  schema:
rawclaims:
  claims: [userId]
  types: []
noblanketcatch:
  boundaries: []
  allow: []
  strict: true
`

var mistakes = map[string]string{
	"Disable: [rawclaims]":                     `s.yml:1: unknown key "Disable": did you mean "disable"?`,
	"softdelete:\n  exclude_tables: [a]":       `s.yml:2: unknown key "softdelete.exclude_tables": did you mean "exclude-tables"?`,
	"softdelete:\n  tables:\n  - nme: a":       `s.yml:3: unknown key "softdelete.tables.nme": did you mean "name"?`,
	"softdelete:\n  tables:\n  - column: gone": "s.yml:3: an item of softdelete.tables has no name",
	"enable: [txpublish/outbox]":               `did you mean "txpublish/no-outbox"?`,
	"noblanketcatch: {strict: very}":           "noblanketcatch.strict must be true or false",
	"txpublish: [a]":                           "expected keys and values",
	"exclude: [[a]]":                           "exclude must be a string",
	"publishers: [a]":                          `s.yml:1: unknown key "publishers": write "publishers:" indented under "txpublish:"`,
	"rawclaims.types: [a]":                     `write "types:" indented under "rawclaims:"`,
	"txpublish: false":                         "listed under disable",
	"disable: softdelete, rawclaims":           "write disable: [softdelete, rawclaims]",
	"noblanketcatch:\n  strict:\u00a0true":     "s.yml:2: the line holds a no-break space",
	"- a":                                      "expected keys and values",
}

// A JSON Schema cannot express these, or sees only one document.
var mistakesBeyondSchema = map[string]string{
	"disable: []\ndisable: []":              `s.yml:2: the key "disable" is given twice`,
	"exclude: ['a/[']":                      "not a valid glob",
	"enable: rawclaims\ndisable: rawclaims": "in both enable and disable",
	"disable: []\n---\nenable: []":          "s.yml:3: a second YAML document",
	"txpublish:\n\tsafe: a":                 "s.yml:2: the line is indented with a tab",
	"exclude: [a, **/mocks]":                "s.yml:1: a glob that starts with * needs quotes",
	"exclude:\n- *.sql":                     "s.yml:2: a glob that starts with * needs quotes",
	"```yaml\ndisable: []\n```":             "s.yml:1: the line is a Markdown fence",
	"disable:\n\t- a":                       "s.yml is not valid YAML: yaml: line 2",
}

func TestEveryKey(t *testing.T) {
	dir := t.TempDir()
	s, err := parse(everyKey, filepath.Join(dir, "s.yml"))
	if err != nil {
		t.Fatal(err)
	}
	for rule, want := range map[rules.ID]bool{rules.Join: false, rules.Select: true, rules.NoOutbox: true, rules.Literal: true, rules.UnknownClaim: false} {
		if s.Enabled(rule) != want {
			t.Errorf("Enabled(%s) is not %t", rule, want)
		}
	}
	for name, want := range map[string]bool{"internal/legacy/a/b.go": true, "tools/a.go": true, "internal/a.go": false, "a/tools/a.go": false} {
		if s.Excludes(filepath.Join(dir, name)) != want {
			t.Errorf("Excludes(%s) is not %t", name, want)
		}
	}
	if want := []softdelete.Table{{Name: "users"}, {Name: "repos", Column: "gone", Live: "gone = 0"}}; !slices.Equal(s.SoftDelete.Tables, want) {
		t.Errorf("tables: %v", s.SoftDelete.Tables)
	}
	if !slices.Equal(s.VersionParity.Schema, []string{filepath.Join(dir, "db", "migrations")}) || s.Baseline != filepath.Join(dir, "lint", "debt") {
		t.Errorf("paths: %v, %s", s.VersionParity.Schema, s.Baseline)
	}
	if !s.TxPublish.NoOutbox || len(s.SoftDelete.Entities) != 1 || !slices.Contains(s.GoNames, GoName{"example.com/bus.Bus.Emit", 7}) {
		t.Errorf("derived settings: %+v", s)
	}
}

func TestMistakes(t *testing.T) {
	for _, table := range []map[string]string{mistakes, mistakesBeyondSchema} {
		for text, want := range table {
			if _, err := parse(text, "s.yml"); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%q: got %v, want %s", text, err, want)
			}
		}
	}
}

func TestSearchStopsAtTheRepository(t *testing.T) {
	outer := t.TempDir()
	module := filepath.Join(outer, "repo", "module")
	if err := os.MkdirAll(module, 0o777); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{FileName, "repo/.git"} {
		if err := os.WriteFile(filepath.Join(outer, name), nil, 0o644); err != nil {
			t.Fatal(err)
		}
		s, err := Find(module)
		if err != nil || (s.Dir == outer) != (name == FileName) {
			t.Errorf("with %s: found %+v, %v", name, s, err)
		}
	}
}

func compileSchema(t *testing.T) *jsonschema.Schema {
	t.Helper()
	schema, err := jsonschema.NewCompiler().Compile("../../docs/platformlint.schema.json")
	if err != nil {
		t.Fatal(err)
	}
	return schema
}

func TestSchemaAcceptsWhatTheDecoderDoes(t *testing.T) {
	schema := compileSchema(t)
	validate := func(text string) error {
		var document any
		if err := yaml.Unmarshal([]byte(text), &document); err != nil {
			t.Fatal(err)
		}
		return schema.Validate(document)
	}
	for _, text := range []string{everyKey, ""} {
		if err := validate(text); err != nil {
			t.Error(err)
		}
	}
	for text := range mistakes {
		if validate(text) == nil {
			t.Errorf("the schema accepts %q", text)
		}
	}
}

func TestSchemaHasTheKeysAndRules(t *testing.T) {
	schema := compileSchema(t)
	compareKeys(t, schema, reflect.TypeFor[Settings]())
	compareKeys(t, schema.Properties["softdelete"].Properties["tables"].AnyOf[1].Ref, reflect.TypeFor[softdelete.Table]())
	var names []string
	for _, name := range schema.Properties["disable"].Ref.AnyOf[1].Ref.Enum.Values {
		names = append(names, name.(string))
	}
	if !slices.Equal(names, rules.Names()) {
		t.Errorf("the schema has %v, want %v", names, rules.Names())
	}
}

func compareKeys(t *testing.T, schema *jsonschema.Schema, settings reflect.Type) {
	t.Helper()
	keys := 0
	for field := range settings.Fields() {
		key := field.Tag.Get("yaml")
		if key == "-" {
			continue
		}
		keys++
		if property := schema.Properties[key]; property == nil {
			t.Errorf("the schema lacks %s of %s", key, settings)
		} else if field.Type.Kind() == reflect.Struct {
			compareKeys(t, property, field.Type)
		}
	}
	if keys != len(schema.Properties) {
		t.Errorf("the schema has %d keys for %s, want %d", len(schema.Properties), settings, keys)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(everyKey)
	f.Add("softdelete: &a {tables: [*a]}")
	for text := range mistakes {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := parse(text, "s.yml"); err != nil && !strings.HasPrefix(err.Error(), "s.yml") {
			t.Errorf("the error does not name the file: %v", err)
		}
	})
}
