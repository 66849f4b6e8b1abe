// Package config reads .platformlint.yml.
package config

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
	"go.yaml.in/yaml/v3"

	"github.com/platformlint/platformlint/analyzers/noblanketcatch"
	"github.com/platformlint/platformlint/analyzers/rawclaims"
	"github.com/platformlint/platformlint/analyzers/softdelete"
	"github.com/platformlint/platformlint/analyzers/txpublish"
	"github.com/platformlint/platformlint/analyzers/versionparity"
	"github.com/platformlint/platformlint/internal/digest"
	"github.com/platformlint/platformlint/internal/project"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/textfile"
)

// The names of the files that are found without being named.
const (
	FileName     = ".platformlint.yml"
	LongFileName = ".platformlint.yaml"
	BaselineName = ".platformlint-baseline"
)

// Settings is the content of a settings file, with its paths made absolute, except for Exclude.
type Settings struct {
	Disable  []string `yaml:"disable"`
	Enable   []string `yaml:"enable"`
	Exclude  []string `yaml:"exclude"`
	Baseline string   `yaml:"baseline"`

	TxPublish      txpublish.Config      `yaml:"txpublish"`
	SoftDelete     softdelete.Config     `yaml:"softdelete"`
	VersionParity  versionparity.Config  `yaml:"versionparity"`
	RawClaims      rawclaims.Config      `yaml:"rawclaims"`
	NoBlanketCatch noblanketcatch.Config `yaml:"noblanketcatch"`

	// Source names the file in messages, and Dir is what its paths are relative to. Both are empty for the defaults.
	Source string `yaml:"-"`
	Dir    string `yaml:"-"`
	// GoNames lists the functions and types that the settings name.
	GoNames []GoName `yaml:"-"`
}

// GoName is a function or type named in the settings.
type GoName struct {
	Name string
	Line int
}

// Find returns the settings that govern a module: the nearest file from there up to the repository's root.
func Find(moduleDir string) (*Settings, error) {
	switch found := project.Upward(moduleDir, FileName, LongFileName); len(found) {
	case 0:
		return &Settings{}, nil
	case 1:
		return Load(found[0])
	default:
		return nil, fmt.Errorf("both %s and %s exist: remove one", found[0], found[1])
	}
}

// Load reads a settings file, given its absolute name.
func Load(path string) (*Settings, error) {
	text, err := textfile.Read(path)
	if err != nil {
		return nil, fmt.Errorf("reading the settings: %w", err)
	}
	return parse(text, path)
}

// FromNode reads settings that source, a name for messages, holds. Their paths are relative to dir.
func FromNode(node *yaml.Node, source, dir string) (*Settings, error) {
	s := &Settings{Source: source, Dir: dir}
	if err := decode(node, s); err != nil {
		return nil, err
	}
	for _, name := range s.Enable {
		if slices.Contains(s.Disable, name) {
			return nil, fmt.Errorf("%s: %s is in both enable and disable", source, name)
		}
	}
	if s.Baseline != "" {
		s.Baseline = absolute(s.Dir, s.Baseline)
	}
	for _, patterns := range [][]string{s.SoftDelete.Schema, s.VersionParity.Schema} {
		for i, pattern := range patterns {
			patterns[i] = s.absoluteGlob(pattern)
		}
	}
	// The two analyzers of queries look at one database.
	if s.SoftDelete.Schema == nil {
		s.SoftDelete.Schema = s.VersionParity.Schema
	} else if s.VersionParity.Schema == nil {
		s.VersionParity.Schema = s.SoftDelete.Schema
	}
	s.SoftDelete.Entities = s.VersionParity.Entities
	s.TxPublish.NoOutbox = s.Enabled(rules.NoOutbox)
	return s, nil
}

func absolute(dir, path string) string {
	if path = filepath.FromSlash(strings.ReplaceAll(path, `\`, "/")); filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

// globQuoter does without backslashes, which are separators on Windows. Doublestar expands braces even in a class.
var globQuoter = strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]", "{", "?", "}", "?")

// absoluteGlob keeps brackets in the name of the checkout from being read as part of a glob.
func (s *Settings) absoluteGlob(pattern string) string {
	if globQuoter.Replace(pattern) == pattern {
		return absolute(s.Dir, pattern)
	}
	return absolute(globQuoter.Replace(s.Dir), pattern)
}

// Enabled reports whether a rule is on. Naming the rule counts for more than naming its analyzer.
func (s *Settings) Enabled(id rules.ID) bool {
	if slices.Contains(s.Enable, string(id)) {
		return true
	}
	rule, _ := rules.Lookup(id)
	return !rule.OptIn && !slices.ContainsFunc(s.Disable, id.Matches)
}

// Excludes reports whether the file with this absolute name gets no findings.
func (s *Settings) Excludes(path string) bool {
	if len(s.Exclude) == 0 {
		return false
	}
	relative, err := filepath.Rel(s.Dir, path)
	return err == nil && slices.ContainsFunc(s.Exclude, func(pattern string) bool {
		pattern = strings.Trim(strings.TrimPrefix(pattern, "./"), "/")
		name := filepath.ToSlash(relative)
		return doublestar.MatchUnvalidated(pattern, name) || doublestar.MatchUnvalidated(pattern+"/**", name)
	})
}

// BaselinePath returns the name of the baseline that governs a module, or "" if none is named or found.
func (s *Settings) BaselinePath(moduleDir string) string {
	if s.Baseline != "" {
		return s.Baseline
	}
	if found := project.Upward(moduleDir, BaselineName); len(found) > 0 {
		return found[0]
	}
	return ""
}

// AnalyzerDigest hashes the settings that analyzers see.
func (s *Settings) AnalyzerDigest() digest.Sum {
	seen := Settings{TxPublish: s.TxPublish, SoftDelete: s.SoftDelete, VersionParity: s.VersionParity, RawClaims: s.RawClaims, NoBlanketCatch: s.NoBlanketCatch}
	return seen.Digest()
}

// Digest hashes all of the settings.
func (s *Settings) Digest() digest.Sum {
	data, _ := json.Marshal(s) // strings and booleans always marshal
	return digest.Of(data)
}
