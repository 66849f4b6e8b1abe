// Package plugin registers platformlint as a golangci-lint module plugin. Import it for that effect.
package plugin

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/golangci/plugin-module-register/register"
	"go.yaml.in/yaml/v3"
	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/closure"
	"github.com/platformlint/platformlint/internal/config"
	"github.com/platformlint/platformlint/internal/digest"
	"github.com/platformlint/platformlint/internal/project"
	"github.com/platformlint/platformlint/internal/stock"
	"github.com/platformlint/platformlint/internal/workspace"
)

const name = "platformlint"

func init() { register.Plugin(name, New) }

type plugin struct {
	settings  *config.Settings
	moduleDir string
}

// New returns the plugin for the "settings" of golangci-lint's configuration, which take the keys
// of .platformlint.yml. Without any, it looks for that file.
func New(settings any) (register.LinterPlugin, error) {
	dir, err := os.Getwd()
	if err != nil {
		return nil, err
	}
	p := &plugin{moduleDir: cmp.Or(project.ModuleRoot(dir), dir)}
	var node yaml.Node
	if err := node.Encode(settings); err != nil {
		return nil, fmt.Errorf("reading the settings of %s: %w", name, err)
	}
	if settings == nil || node.Kind == yaml.MappingNode && len(node.Content) == 0 {
		p.settings, err = config.Find(p.moduleDir)
		return p, err
	}
	// A plugin is not told where the configuration lies, which its paths are relative to.
	base := p.moduleDir
	if found := project.Upward(dir, ".golangci.yml", ".golangci.yaml", ".golangci.toml", ".golangci.json"); len(found) > 0 {
		base = filepath.Dir(found[0])
	}
	p.settings, err = config.FromNode(&node, "the settings of "+name, base)
	return p, err
}

// GetLoadMode asks for types.
func (*plugin) GetLoadMode() string { return register.LoadModeTypesInfo }

// BuildAnalyzers returns the suite. golangci-lint's cache sees no file that an analyzer reads, but it
// keys findings on the names of all analyzers and facts on the name of theirs, so the names carry hashes.
func (p *plugin) BuildAnalyzers() ([]*analysis.Analyzer, error) {
	closure.AssumeTransitiveDriver()
	modules := workspace.Together(p.moduleDir)
	configured, err := stock.New(p.settings, modules...)
	if err != nil {
		return nil, err
	}
	inputs, factInputs, err := stock.Digest(p.settings, modules...)
	if err != nil {
		return nil, err
	}
	combined := configured.Combined(name)
	renameFactAnalyzers(combined, factInputs)
	return []*analysis.Analyzer{combined, stock.Idle(stamped(name, inputs), "make the cache notice platformlint's files")}, nil
}

func renameFactAnalyzers(analyzer *analysis.Analyzer, inputs digest.Sum) {
	if len(analyzer.FactTypes) > 0 {
		analyzer.Name = stamped(analyzer.Name, inputs)
	}
	for _, required := range analyzer.Requires {
		renameFactAnalyzers(required, inputs)
	}
}

func stamped(analyzerName string, sum digest.Sum) string {
	plain, _, _ := strings.Cut(analyzerName, "_")
	return fmt.Sprintf("%s_%.16s", plain, sum)
}
