// Package stock fits the suite, with its settings and baseline, to the drivers that see
// one package at a time: go vet, multichecker and golangci-lint.
package stock

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/baseline"
	"github.com/platformlint/platformlint/internal/config"
	"github.com/platformlint/platformlint/internal/contract"
	"github.com/platformlint/platformlint/internal/digest"
	"github.com/platformlint/platformlint/internal/directive"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/scope"
	"github.com/platformlint/platformlint/internal/source"
	"github.com/platformlint/platformlint/internal/suite"
)

// Suite is the analyzers under one module's settings and baseline.
type Suite struct {
	settings *config.Settings
	entries  map[string][]baseline.Entry
	// members report nothing themselves.
	members  []*analysis.Analyzer
	onlyInGo bool
}

// New reads the baselines that govern the modules.
func New(settings *config.Settings, moduleDirs ...string) (*Suite, error) {
	s := &Suite{settings: settings, entries: map[string][]baseline.Entry{}}
	for _, member := range suite.Members(settings) {
		if member.Needed(settings.Enabled) {
			s.members = append(s.members, silenced(member.Analyzer))
		}
	}
	for _, path := range baselinePaths(settings, moduleDirs) {
		file, err := baseline.Load(path)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		} else if err != nil {
			return nil, err
		}
		for _, entry := range file.Entries {
			s.entries[entry.Package] = append(s.entries[entry.Package], entry)
		}
	}
	return s, nil
}

func baselinePaths(settings *config.Settings, moduleDirs []string) []string {
	var paths []string
	for _, dir := range moduleDirs {
		if path := settings.BaselinePath(dir); path != "" && !slices.Contains(paths, path) {
			paths = append(paths, path)
		}
	}
	return paths
}

// Digest hashes every file that decides the modules' findings and that a stock driver's cache does not see,
// and apart from that those of them that facts depend on.
func Digest(settings *config.Settings, moduleDirs ...string) (findings, facts digest.Sum, err error) {
	forFacts := digest.New().Sums(settings.AnalyzerDigest())
	forFindings := digest.New().Sums(settings.Digest()).Files(baselinePaths(settings, moduleDirs)...)
	for _, dir := range moduleDirs {
		inputs, err := suite.Inputs(settings, dir)
		if err != nil {
			return findings, facts, err
		}
		forFindings.Sums(inputs)
		forFacts.Sums(suite.FactInputs(dir))
	}
	facts = forFacts.Sum()
	return forFindings.Sums(facts).Sum(), facts, nil
}

func silenced(analyzer *analysis.Analyzer) *analysis.Analyzer {
	quiet := *analyzer
	quiet.Run = func(pass *analysis.Pass) (any, error) {
		withoutReport := *pass
		withoutReport.Report = nil
		return analyzer.Run(&withoutReport)
	}
	return &quiet
}

// Separate returns an analyzer for each contract and one for directives, so that a driver's flags can choose among them.
func (s *Suite) Separate() []*analysis.Analyzer {
	var analyzers []*analysis.Analyzer
	for _, name := range rules.Analyzers() {
		i := slices.IndexFunc(s.members, func(member *analysis.Analyzer) bool { return member.Name == name })
		switch {
		case name == rules.Malformed.Analyzer():
			analyzers = append(analyzers, s.gate(name, "report malformed and unused platformlint directives", name))
		case i < 0:
			// Its flag has to stay, for command lines that name it.
			analyzers = append(analyzers, Idle(name, "disabled by the settings"))
		default:
			analyzers = append(analyzers, s.reporting(s.members[i]))
		}
	}
	return analyzers
}

// reporting makes a member report in place, since a driver shows the errors of only the analyzers that it was given.
func (s *Suite) reporting(member *analysis.Analyzer) *analysis.Analyzer {
	run := member.Run
	member.Run = func(pass *analysis.Pass) (any, error) {
		result, err := run(pass)
		if err != nil {
			return nil, err
		}
		return result, s.report(pass, []string{member.Name}, result.(*report.Result).Findings)
	}
	return member
}

// Combined returns one analyzer that reports for all, and only in Go files: golangci-lint drops any other finding.
func (s *Suite) Combined(name string) *analysis.Analyzer {
	s.onlyInGo = true
	return s.gate(name, "enforce platform contracts: transactions and brokers, soft deletes, versions, JWT claims, errors", rules.Analyzers()...)
}

// Idle returns an analyzer that does nothing.
func Idle(name, doc string) *analysis.Analyzer {
	return &analysis.Analyzer{Name: name, Doc: doc, Run: func(*analysis.Pass) (any, error) { return nil, nil }}
}

// gate returns an analyzer that sees the findings of all members, and reports those of the named analyzers.
func (s *Suite) gate(name, doc string, reported ...string) *analysis.Analyzer {
	return &analysis.Analyzer{
		Name:     name,
		Doc:      doc,
		Requires: append([]*analysis.Analyzer{scope.Analyzer}, s.members...),
		Run: func(pass *analysis.Pass) (any, error) {
			var findings []report.Finding
			for _, member := range s.members {
				findings = append(findings, pass.ResultOf[member].(*report.Result).Findings...)
			}
			return nil, s.report(pass, reported, findings)
		},
	}
}

func (s *Suite) report(pass *analysis.Pass, analyzers []string, findings []report.Finding) error {
	pkg := scope.Of(pass)
	if !pkg.Project {
		return nil
	}
	tree := source.ForPass(pass)
	sieve := directive.NewSieve(tree)
	findings = sieve.Keep(report.Distinct(findings))
	if slices.Contains(analyzers, rules.Malformed.Analyzer()) {
		for _, file := range pkg.Files {
			site := report.Site{Package: pass.Pkg.Path(), File: filepath.Base(scope.Position(pass.Fset, file, file.Package).Filename)}
			findings = append(findings, sieve.Audit(site, func(rule rules.Rule) bool { return rule.Local && s.settings.Enabled(rule.ID) })...)
		}
	}
	findings, err := s.withoutTolerated(tree, slices.DeleteFunc(findings, func(f report.Finding) bool {
		return !slices.Contains(analyzers, f.Rule.Analyzer()) || !s.settings.Enabled(f.Rule) || s.settings.Excludes(tree.Path(f.Site))
	}))
	if s.onlyInGo {
		for i, f := range findings {
			if filepath.Ext(f.Site.File) != ".go" {
				findings[i] = atEmbed(pass, tree, f)
			}
		}
	}
	contract.Emit(pass, tree, findings)
	return err
}

func (s *Suite) withoutTolerated(tree *source.Tree, findings []report.Finding) ([]report.Finding, error) {
	var kept, listed []report.Finding
	var entries []baseline.Entry
	seen := map[string]bool{}
	for _, f := range findings {
		pkg := f.Site.Package
		if len(s.entries[pkg]) == 0 {
			kept = append(kept, f)
			continue
		}
		listed = append(listed, f)
		if !seen[pkg] {
			seen[pkg], entries = true, append(entries, s.entries[pkg]...)
		}
	}
	candidates, err := baseline.IdentifyAll(tree, baseline.Ungroup(listed))
	return append(kept, baseline.Match(entries, candidates, baseline.NewCode(tree)).NewFindings()...), err
}
