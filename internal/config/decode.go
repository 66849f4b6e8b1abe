package config

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
	"go.yaml.in/yaml/v3"

	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/spell"
	"github.com/platformlint/platformlint/internal/symbol"
)

// goNameKeys are the keys whose values name functions or types.
var goNameKeys = []string{
	"txpublish.publishers", "txpublish.transactions", "txpublish.safe", "versionparity.entities",
	"rawclaims.types", "noblanketcatch.boundaries", "noblanketcatch.allow",
}

// decoder walks the nodes itself, since the library's strict mode names Go types and suggests nothing.
type decoder struct {
	settings *Settings
	problems []error
}

func decode(node *yaml.Node, into *Settings) error {
	d := &decoder{settings: into}
	d.value(node, reflect.ValueOf(into).Elem(), "")
	return errors.Join(d.problems...)
}

func (d *decoder) failf(at *yaml.Node, format string, args ...any) {
	place := d.settings.Source
	if at.Line > 0 {
		place = fmt.Sprintf("%s:%d", place, at.Line)
	}
	d.problems = append(d.problems, fmt.Errorf("%s: %s", place, fmt.Sprintf(format, args...)))
}

func isNull(node *yaml.Node) bool { return node.ShortTag() == "!!null" }

func (d *decoder) value(node *yaml.Node, into reflect.Value, key string) {
	if node.Kind == yaml.AliasNode {
		node = node.Alias
	}
	if isNull(node) {
		return
	}
	switch into.Kind() {
	case reflect.Struct:
		d.mapping(node, into, key)
	case reflect.Slice:
		d.list(node, into, key)
	case reflect.Bool:
		if node.Decode(into.Addr().Interface()) != nil {
			d.failf(node, "%s must be true or false", key)
		}
	default:
		if node.Kind != yaml.ScalarNode {
			d.failf(node, "%s must be a string", key)
			return
		}
		into.SetString(strings.TrimSpace(node.Value))
		d.checkString(node, into.String(), key)
	}
}

// list takes a single value for a list of one, and a name for an item that has only a name.
func (d *decoder) list(node *yaml.Node, into reflect.Value, key string) {
	items := node.Content
	if node.Kind != yaml.SequenceNode {
		items = []*yaml.Node{node}
	}
	into.Set(reflect.MakeSlice(into.Type(), len(items), len(items)))
	for i, item := range items {
		element := into.Index(i)
		if element.Kind() == reflect.Struct && item.Kind == yaml.ScalarNode {
			element = element.FieldByName("Name")
		}
		before := len(d.problems)
		d.value(item, element, key)
		if element.Kind() == reflect.Struct {
			element = element.FieldByName("Name")
		}
		if len(d.problems) == before && element.IsZero() {
			d.failf(item, "an item of %s has no name", key)
		}
	}
}

func (d *decoder) mapping(node *yaml.Node, into reflect.Value, key string) {
	fields, names := keysOf(into)
	if node.Kind != yaml.MappingNode {
		if rules.Known(key) && node.ShortTag() == "!!bool" {
			d.failf(node, "%s takes keys and values: an analyzer is on unless it is listed under disable", key)
			return
		}
		d.failf(node, "expected keys and values, such as \"%s: …\"", strings.TrimPrefix(key+"."+names[0], "."))
		return
	}
	seen := map[string]bool{}
	for pair := range slices.Chunk(node.Content, 2) {
		name := pair[0].Value
		path := strings.TrimPrefix(key+"."+name, ".")
		field, known := fields[name]
		switch {
		case !known:
			d.failf(pair[0], "unknown key %q: %s", path, d.correction(name, names))
		case seen[name]:
			d.failf(pair[0], "the key %q is given twice", path)
		default:
			seen[name] = true
			d.value(pair[1], field, path)
		}
	}
}

// keysOf returns a struct's fields by their keys, and the keys in order.
func keysOf(section reflect.Value) (fields map[string]reflect.Value, names []string) {
	fields = map[string]reflect.Value{}
	for field, value := range section.Fields() {
		if name := field.Tag.Get("yaml"); name != "-" && name != "" {
			fields[name], names = value, append(names, name)
		}
	}
	return fields, names
}

// correction says where a key belongs if it is an analyzer's, and otherwise which of the expected keys is nearest.
func (d *decoder) correction(name string, expected []string) string {
	nearest, distance := spell.Nearest(name, expected)
	sections, order := keysOf(reflect.ValueOf(d.settings).Elem())
	for _, analyzer := range order {
		if distance == 0 || sections[analyzer].Kind() != reflect.Struct {
			continue
		}
		own := strings.TrimPrefix(name, analyzer+".")
		if _, keys := keysOf(sections[analyzer]); slices.Contains(keys, own) {
			return fmt.Sprintf("write %q indented under %q", own+":", analyzer+":")
		}
	}
	return fmt.Sprintf("did you mean %q?", nearest)
}

func (d *decoder) checkString(node *yaml.Node, value, key string) {
	switch {
	case value == "":
	case (key == "disable" || key == "enable") && strings.Contains(value, ","):
		d.failf(node, "a list needs brackets: write %s: [%s]", key, value)
	case key == "disable" || key == "enable":
		if err := rules.Check(value); err != nil {
			d.failf(node, "%s: %v", key, err)
		}
	case key == "exclude":
		if !doublestar.ValidatePattern(value) || strings.Contains(value, `\`) {
			d.failf(node, "%q in exclude is not a valid glob: use forward slashes, and close every bracket", value)
		}
	case slices.Contains(goNameKeys, key):
		d.settings.GoNames = append(d.settings.GoNames, GoName{Name: symbol.Normalize(value), Line: node.Line})
	}
}
