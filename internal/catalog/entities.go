// Package catalog joins what entities declare with what migrations create, as one package sees them.
package catalog

import (
	"reflect"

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
	FactTypes:  []analysis.Fact{new(closure.Fact[[]Entity])},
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

type seen struct {
	queries  *queries.Package
	own      []Located
	upstream []Entity
}

func run(pass *analysis.Pass) (any, error) {
	s := &seen{queries: queries.Of(pass)}
	var exported []Entity
	for _, d := range s.queries.Structs {
		e := Entity{d.Mapping, d.Evidence, d.Immutable}
		s.own = append(s.own, Located{Entity: e, Source: d.Source, Partial: d.Partial})
		if d.Evidence != "" || scope.Of(pass).Project && mayMatter(d.Mapping) {
			exported = append(exported, e)
		}
	}
	for _, model := range s.queries.Models {
		declared := model.Struct.Evidence() != "" || model.Source.Marked
		if !declared && !model.Written {
			continue
		}
		e := Entity{model.Mapping, "is written through " + model.Mapping.ORM.String(), model.Source.Immutable}
		s.own = append(s.own, Located{Entity: e, Source: model.Source, Repeated: declared})
		if !declared {
			exported = append(exported, e)
		}
	}
	if len(exported) > 0 {
		closure.Export(pass, &exported)
	} else {
		closure.Export[[]Entity](pass, nil)
	}
	if len(s.queries.Queries) > 0 && scope.Of(pass).Project {
		for _, entry := range closure.Upstream[[]Entity](pass) {
			s.upstream = append(s.upstream, entry.Value...)
		}
	}
	return s, nil
}

// mayMatter reports whether the settings would change a verdict downstream by naming the type an entity.
func mayMatter(m *entity.Mapping) bool {
	return m.Column("deleted_at") != nil || m.Version(entity.VersionFields) != nil
}
