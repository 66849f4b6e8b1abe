package schema

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/sqllex"
	"github.com/platformlint/platformlint/internal/textfile"
)

// role says what a file is to the schema.
type role int

const (
	unrelated role = iota // queries, or no SQL at all
	rollback              // a down migration, or another that is never replayed
	migration             // a step in a history
	dump                  // the definitions of tables outside any history
	changelog             // Liquibase's XML
)

// script is a file that may define tables.
type script struct {
	path string
	role role
	// text is the file's own. In SQL, all but the up section is blank.
	text string
	// version orders the migrations of a set. It is empty for one that has none.
	version []string
	// home is the directory of the script's set.
	home string
	// steps holds the changes of a changelog, or of a migration in Go.
	steps []step
	// isIncluded says that a changelog runs the script, and so decides when.
	isIncluded bool
	// isWanted is false for a script that the schema setting leaves out.
	isWanted bool
	// hasQueries says that named queries stand beside the definitions.
	hasQueries bool
}

// step is SQL within a file of another language, or a further file to run.
type step struct {
	sql     string
	line    int
	include *script
}

// readScript returns a script even when the file cannot be read.
func readScript(moduleDir, path string, chosen bool) (*script, error) {
	s := &script{path: path}
	s.home, s.version = placeInHistory(path)
	relative, err := filepath.Rel(moduleDir, path)
	if err != nil {
		relative = path
	}
	isXML := hasExtension(path, ".xml")
	if !isXML && isRollback(path) {
		s.role = rollback
		return s, nil
	}
	text, err := textfile.Read(path)
	switch {
	case err != nil && (chosen || !isXML && (s.version != nil || suggestsSchema(relative))):
		return s, err
	case err != nil:
		return s, nil
	case isXML:
		if strings.Contains(text, changelogRoot) {
			s.role, s.text = changelog, text
		}
		return s, nil
	case mayBeGoMigration(path):
		if steps, registers := goSteps(text); registers {
			s.role, s.steps = migration, steps
		}
		return s, nil
	}
	var annotated bool
	s.text, annotated = upSection(text)
	s.role = migration
	if !annotated {
		s.role = s.roleOfPlainSQL(chosen || slices.ContainsFunc(words(filepath.Dir(relative)), isHistoryWord))
	}
	return s, nil
}

// roleOfPlainSQL judges a file without a tool's annotations. Expected says that it lies where migrations do.
func (s *script) roleOfPlainSQL(expected bool) role {
	name := strings.ToLower(filepath.Base(s.path))
	isFlyway := name[0] == 'v' && s.version != nil && strings.Contains(name, "__")
	switch {
	case isFlyway, strings.HasSuffix(name, ".up.sql"):
		return migration
	case expected && s.version != nil:
		return migration
	}
	s.hasQueries = namesQueries(s.text)
	switch {
	case s.version != nil && changesTables(s.text, "create", "alter", "drop"):
		return migration
	case changesTables(s.text, "create", "alter"):
		return dump
	case expected:
		return rollback // It has no place in the order, and might drop every table.
	}
	return unrelated
}

// adoptNumbered takes the numbered files that stand among migrations for migrations too,
// though they define no table, as a backfill does not.
func adoptNumbered(scripts []*script) {
	homes := make(map[string]bool)
	for _, s := range scripts {
		homes[s.home] = homes[s.home] || s.role == migration
	}
	for _, s := range scripts {
		if s.role == unrelated && s.version != nil && !s.hasQueries && homes[s.home] && hasExtension(s.path, ".sql") {
			s.role = migration
		}
	}
}

func isHistoryWord(word string) bool {
	return strings.HasPrefix(word, "migration") || word == "migrate" || strings.HasPrefix(word, "changelog") || word == "flyway" || word == "liquibase"
}

// isRollback knows the down migrations that are files of their own.
func isRollback(path string) bool {
	name := strings.TrimSuffix(strings.ToLower(filepath.Base(path)), ".sql")
	isUndo := strings.HasPrefix(name, "u") && versionOf(name[1:]) != nil && strings.Contains(name, "__")
	parent := strings.ToLower(filepath.Base(filepath.Dir(path)))
	return isUndo || name == "down" || strings.HasSuffix(name, ".down") || strings.HasSuffix(name, ".rollback") ||
		parent == "down" || parent == "rollback" || parent == "revert" ||
		(strings.HasSuffix(name, "_down") || strings.HasSuffix(name, "-down")) && isRegular(upTwin(path))
}

// upTwin returns the name that the up migration would have, given one that ends in "down.sql".
func upTwin(path string) string { return path[:len(path)-len("down.sql")] + "up.sql" }

// namesQueries reports whether a query has a "-- name:" line.
func namesQueries(text string) bool {
	for statement := range sqllex.Statements(text) {
		if statement.Name != "" && statement.First.Is("select", "with", "update", "delete") {
			return true
		}
	}
	return false
}

func changesTables(text string, verbs ...string) bool {
	for statement := range sqllex.Statements(text) {
		if statement.First.Is(verbs...) && concernsTables(sqllex.ScanFirst(text[statement.Span.Start:statement.Span.End], 2)) {
			return true
		}
	}
	return false
}

// concernsTables reports whether the object of a CREATE, ALTER or DROP is a table or one of its keys.
func concernsTables(statement sqllex.Tokens) bool {
	return statement.At(1).Is("table", "unlogged", "unique")
}
