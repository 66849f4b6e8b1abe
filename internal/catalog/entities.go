// Package catalog joins what entities declare with what migrations create, as one package sees them.
package catalog

import (
	"reflect"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/closure"
	"github.com/platformlint/platformlint/internal/entity"
	"github.com/platformlint/platformlint/internal/queries"
	"github.com/platformlint/platformlint/internal/scope"
)

// Analyzer carries entities from package to package. An analyzer that calls [Open] must require it.
var Analyzer = &analysis.Analyzer{
	Name:       "platformcatalog",
	Doc:        "show each package the entities of all that it imports",
	Run:        run,
	Requires:   []*analysis.Analyzer{scope.Analyzer, queries.Analyzer},
	FactTypes:  []analysis.Fact{new(closure.Fact[declared])},
	ResultType: reflect.TypeFor[*seen](),
}

// Entity is a stored type. It holds no position, so that moving it changes nothing downstream.
type Entity struct {
	*entity.Mapping
	// Evidence says why the type is an entity. It is empty for one that only the settings can make one.
	Evidence  string `json:",omitempty"`
	Immutable bool   `json:",omitempty"`
}

// Located is an entity that the package declares, or reveals by how it uses it.
type Located struct {
	Entity
	Source entity.Source
	// Partial says that the entity may have further columns.
	Partial bool
	// Repeated says that its declaration made it an entity already, perhaps of another ORM.
	Repeated bool
}

// declared is what packages tell their importers.
type declared struct {
	Entities []Entity        `json:",omitempty"`
	Namings  []entity.Naming `json:",omitempty"`
}

type seen struct {
	queries *queries.Package
	own     []Located
	// upstream holds the entities of the imports, and namings the package's own as well as theirs.
	upstream []Entity
	namings  []entity.Naming
}

func run(pass *analysis.Pass) (any, error) {
	s := &seen{queries: queries.Of(pass)}
	exported := declared{Entities: slices.Concat(s.addStructs(scope.Of(pass).Project), s.addModels()), Namings: s.queries.Namings}
	if len(exported.Entities)+len(exported.Namings) > 0 {
		closure.Export(pass, &exported)
	} else {
		closure.Export[declared](pass, nil)
	}
	s.namings = slices.Clone(exported.Namings)
	if len(s.queries.Queries) > 0 && scope.Of(pass).Project {
		for _, entry := range closure.Upstream[declared](pass) {
			s.upstream, s.namings = append(s.upstream, entry.Value.Entities...), append(s.namings, entry.Value.Namings...)
		}
	}
	return s, nil
}

// addStructs adds the package's own structs, and returns those that importers must see.
func (s *seen) addStructs(project bool) (exported []Entity) {
	for _, d := range s.queries.Structs {
		e := Entity{d.Mapping, d.Evidence, d.Immutable}
		s.own = append(s.own, Located{Entity: e, Source: d.Source, Partial: d.Partial})
		if d.Evidence != "" || project && mayMatter(d.Mapping) {
			exported = append(exported, e)
		}
	}
	return exported
}

// addModels adds the entities that the package's queries go through, and returns those that only it reveals.
func (s *seen) addModels() (exported []Entity) {
	for _, model := range s.queries.Models {
		known := model.Struct.Evidence() != "" || model.Source.Marked
		if !known && (!model.Written || model.Struct.EmbedsEntityOf(model.Mapping)) {
			continue
		}
		e := Entity{model.Mapping, "is written through " + model.Mapping.ORM.String(), model.Source.Immutable}
		s.own = append(s.own, Located{Entity: e, Source: model.Source, Repeated: known})
		if !known {
			exported = append(exported, e)
		}
	}
	return exported
}

// mayMatter reports whether a type that is no entity may yet change a verdict downstream.
func mayMatter(m *entity.Mapping) bool {
	return m.Deletion() != nil || m.Column(entity.DeletedAt) != nil || m.Version(entity.VersionFields) != nil
}
