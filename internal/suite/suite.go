// Package suite is the one list of analyzers that every driver runs.
package suite

import (
	"fmt"
	"path/filepath"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/analyzers/noblanketcatch"
	"github.com/platformlint/platformlint/analyzers/rawclaims"
	"github.com/platformlint/platformlint/analyzers/softdelete"
	"github.com/platformlint/platformlint/analyzers/txpublish"
	"github.com/platformlint/platformlint/analyzers/versionparity"
	claimcheck "github.com/platformlint/platformlint/internal/claims/check"
	"github.com/platformlint/platformlint/internal/claims/survey"
	"github.com/platformlint/platformlint/internal/config"
	"github.com/platformlint/platformlint/internal/digest"
	"github.com/platformlint/platformlint/internal/link"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/schema"
	"github.com/platformlint/platformlint/internal/tx"
)

// Member is one contract.
type Member struct {
	Analyzer *analysis.Analyzer
	// Stage, if set, is what Analyzer runs, for a driver that links by itself.
	Stage *link.Stage
}

// Members returns all contracts, configured by the settings.
func Members(s *config.Settings) []Member {
	return []Member{
		{Analyzer: txpublish.New(s.TxPublish), Stage: new(tx.Stage(tx.Settings(s.TxPublish)))},
		{Analyzer: softdelete.New(s.SoftDelete)},
		{Analyzer: versionparity.New(s.VersionParity)},
		{Analyzer: rawclaims.New(s.RawClaims), Stage: new(claimcheck.Stage(claimcheck.Settings(s.RawClaims)))},
		{Analyzer: noblanketcatch.New(s.NoBlanketCatch)},
	}
}

// Needed reports whether any of the member's rules is on.
func (m Member) Needed(on func(rules.ID) bool) bool {
	return slices.ContainsFunc(rules.All, func(rule rules.Rule) bool { return rule.ID.Analyzer() == m.Analyzer.Name && on(rule.ID) })
}

// FactInputs hashes what the analyzers read of a module, beyond the package at hand, and put into facts.
func FactInputs(moduleDir string) digest.Sum {
	return digest.New(fmt.Sprint(survey.Constants(moduleDir))).Files(filepath.Join(moduleDir, "go.mod")).Sum()
}

// Inputs hashes the migrations and SQL files that the analyzers may read for a module's findings.
func Inputs(s *config.Settings, moduleDir string) (digest.Sum, error) {
	sum := digest.New()
	for _, patterns := range slices.CompactFunc([][]string{s.SoftDelete.Schema, s.VersionParity.Schema}, slices.Equal) {
		files, err := schema.Inputs(moduleDir, patterns)
		if err != nil {
			return digest.Sum{}, err
		}
		sum.Files(files...)
	}
	return sum.Sum(), nil
}
