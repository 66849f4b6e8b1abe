package remedy

import (
	"go/token"
	"go/types"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/platformlint/platformlint/internal/claims"
	"github.com/platformlint/platformlint/internal/report"
)

// Editor makes the fixes for one file, so that they agree on the names of new imports and can be applied together.
type Editor struct {
	file  claims.File
	added []claims.Import
}

// NewEditor returns an Editor for the file.
func NewEditor(file claims.File) *Editor { return &Editor{file: file} }

// Replace returns the fix that puts c in the literal's place, or nil if none is sure to compile.
func (e *Editor) Replace(literal *claims.Literal, c *claims.Constant) *report.Fix {
	// An untyped constant fits anywhere, and one of a defined type can be converted to string.
	converted := c.Type != "" && c.Type != "string" && literal.Type == ""
	mistyped := c.Type != "" && literal.Type != "" && c.Type != literal.Type
	if e.file.Insert.Line == 0 || mistyped || converted && e.hides(literal, "string") {
		return nil
	}
	var edits []report.Edit
	text := c.Name
	if c.Package != literal.Site.Package {
		name, imported := e.importedAs(literal, c)
		if !imported {
			name = e.add(c)
			edits = append(slices.Clone(e.file.Brackets), e.importEdit(name, c))
		}
		text = strings.TrimPrefix(name+"."+text, "..")
	} else if !c.Local && slices.Contains(literal.Shadowed, c.Name) {
		return nil
	}
	if converted {
		text = "string(" + text + ")"
	}
	return &report.Fix{Title: "Use " + text, Edits: append(edits, report.Edit{Site: literal.Site, Text: text})}
}

func (e *Editor) hides(literal *claims.Literal, predeclared string) bool {
	return slices.Contains(literal.Shadowed, predeclared) || slices.Contains(e.file.Taken, predeclared)
}

// importedAs returns the name, which may be a dot, by which the literal's place already sees the constant's package.
func (e *Editor) importedAs(literal *claims.Literal, c *claims.Constant) (string, bool) {
	for _, imported := range e.file.Imports {
		needed := imported.Name
		if needed == "." {
			needed = c.Name
		}
		if imported.Path == c.Package && !slices.Contains(literal.Shadowed, needed) {
			return imported.Name, true
		}
	}
	return "", false
}

// add returns the name for a new import of the constant's package, which is free at all of the file's literals.
func (e *Editor) add(c *claims.Constant) string {
	if i := slices.IndexFunc(e.added, func(added claims.Import) bool { return added.Path == c.Package }); i >= 0 {
		return e.added[i].Name
	}
	base := strings.ToLower(c.PackageName)
	name := base
	for attempt := 1; e.isTaken(name); attempt++ {
		if name = strings.Replace(base+"names", "claimsnames", "claimnames", 1); attempt > 1 {
			name += strconv.Itoa(attempt)
		}
	}
	e.added = append(e.added, claims.Import{Name: name, Path: c.Package})
	return name
}

func (e *Editor) isTaken(name string) bool {
	return slices.Contains(e.file.Taken, name) || token.IsKeyword(name) || types.Universe.Lookup(name) != nil ||
		slices.ContainsFunc(e.added, func(added claims.Import) bool { return added.Name == name })
}

func (e *Editor) importEdit(name string, c *claims.Constant) report.Edit {
	spec := strconv.Quote(c.Package)
	if name != c.PackageName || name != path.Base(c.Package) {
		spec = name + " " + spec
	}
	return report.Edit{Site: e.file.Insert, Text: e.file.Before + spec + e.file.After}
}
