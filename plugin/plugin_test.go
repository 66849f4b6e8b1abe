package plugin_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/plugin"
)

func write(t *testing.T, name, text string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

func enterModule(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	write(t, "go.mod", "module example.com/m\n")
}

// cacheKey returns the analyzers' names, which are all that golangci-lint's cache knows of the plugin's files.
func cacheKey(t *testing.T) string {
	t.Helper()
	linter, err := plugin.New(nil)
	if err != nil {
		t.Fatal(err)
	}
	analyzers, err := linter.BuildAnalyzers()
	if err != nil {
		t.Fatal(err)
	}
	if err := analysis.Validate(analyzers); err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, analyzer := range analyzers {
		names = append(names, analyzer.Name)
	}
	return strings.Join(names, " ")
}

func TestNamesChangeWithEachFileThatDecidesFindings(t *testing.T) {
	enterModule(t)
	keys := []string{cacheKey(t)}
	write(t, "README.md", "# m\n")
	if key := cacheKey(t); key != keys[0] {
		t.Errorf("an unrelated file changed %q to %q", keys[0], key)
	}
	for name, text := range map[string]string{
		".platformlint.yml":      "disable: [softdelete/join]\n",
		".platformlint-baseline": "platformlint-baseline version 1\n",
		"schema.sql":             "CREATE TABLE orders (id int);\n",
	} {
		write(t, name, text)
		key := cacheKey(t)
		if slices.Contains(keys, key) {
			t.Errorf("%s left the names as they were", name)
		}
		keys = append(keys, key)
	}
}

func TestSettingsOfGolangciLintStandInForTheFile(t *testing.T) {
	enterModule(t)
	write(t, ".platformlint.yml", "unheard: of\n")
	if _, err := plugin.New(map[string][]string{}); err == nil || !strings.Contains(err.Error(), ".platformlint.yml:1") {
		t.Errorf("without settings, the file was not read: %v", err)
	}
	if _, err := plugin.New(map[string][]string{"disable": {"softdelete"}}); err != nil {
		t.Errorf("with settings: %v", err)
	}
	if _, err := plugin.New(map[string][]string{"disabled": {"softdelete"}}); err == nil || !strings.Contains(err.Error(), `did you mean "disable"`) {
		t.Errorf("with a mistake: %v", err)
	}
}
