package entity

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/scope"
)

// ORM is a set of rules that maps a type to a table.
type ORM uint8

// The ORMs.
const (
	// NoORM is for hand-written SQL, with or without db tags.
	NoORM ORM = iota
	GORM
	GORMv1
	Bun
	Ent
)

func (o ORM) String() string { return [...]string{"SQL", "GORM", "GORM v1", "bun", "ent"}[o] }

// guessORM tells the ORM from a struct's tags and fields. With GORM's it cannot always tell
// the release, and takes the one that the surroundings use.
func (s *Struct) guessORM(surrounding func() ORM) ORM {
	switch {
	case s.embeds(sqlapi.GORMv1Path + ".Model"):
		return GORMv1
	case s.embeds(sqlapi.GORMPath+".Model") || s.hasType(sqlapi.GORMDeletedAt) || s.hasType(sqlapi.PluginDeletedAt):
		return GORM
	case s.hasType(sqlapi.BunBaseModel) || s.hasTag("bun"):
		return Bun
	case !s.hasTag("gorm") && (!s.NamesTable || s.hasTag("db")):
		return NoORM
	}
	if orm := surrounding(); orm != NoORM || !s.hasTag("gorm") {
		return orm
	}
	if s.has(func(field Field) bool { return strings.Contains(strings.ToLower(field.Tag.Get("gorm")), "primary_key") }) {
		return GORMv1
	}
	return GORM
}

// surroundingGORM returns the one release of GORM that the package imports or else that its module requires.
func (r *Reader) surroundingGORM() ORM {
	var paths []string
	for _, imported := range r.pass.Pkg.Imports() {
		paths = append(paths, imported.Path())
	}
	if orm := soleGORM(paths); orm != NoORM {
		return orm
	}
	// Without a readable go.mod nothing is required, and the tags decide.
	data, _ := os.ReadFile(filepath.Join(scope.Of(r.pass).ModuleDir(), "go.mod"))
	return soleGORM(directRequirements(data))
}

func directRequirements(goMod []byte) (paths []string) {
	// The go command has accepted the file, or there would be nothing to analyse.
	module, _ := modfile.ParseLax("go.mod", goMod, nil)
	if module == nil {
		return nil
	}
	for _, required := range module.Require {
		if !required.Indirect {
			paths = append(paths, required.Mod.Path)
		}
	}
	return paths
}

func soleGORM(paths []string) ORM {
	switch v2, v1 := slices.Contains(paths, sqlapi.GORMPath), slices.Contains(paths, sqlapi.GORMv1Path); {
	case v2 && !v1:
		return GORM
	case v1 && !v2:
		return GORMv1
	}
	return NoORM
}
