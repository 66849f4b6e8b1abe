package entity

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/directive"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/scope"
)

// FactTypes lists the facts that an analyzer which calls [Read] must declare.
func FactTypes() []analysis.Fact { return []analysis.Fact{new(methodFact), new(entFact), new(Source)} }

// Declaration is a package-level struct type.
type Declaration struct {
	Source
	Mapping *Mapping
	// Evidence says why the type is an entity, and is empty if its declaration does not make it one.
	Evidence string
	// Partial says that the type may have further columns.
	Partial bool
}

// Source is what only the text of a declaration tells.
type Source struct {
	// Site is the type's name.
	Site report.Site
	// Deletion is the field that marks deletion or embeds one that does, or else the type's name again.
	Deletion  report.Site
	Immutable bool `json:",omitempty"`
	Marked    bool `json:",omitempty"`
}

// AFact marks Source as an [analysis.Fact].
func (*Source) AFact() {}

func (*Source) String() string { return "struct" }

// Reader knows the types of one pass, and is good only while that runs.
type Reader struct {
	// Declarations holds the package's own structs.
	Declarations []*Declaration

	pass     *analysis.Pass
	bodies   map[*types.Func]*ast.FuncDecl
	entFacts map[*types.Func]*entFact
	structs  map[described]*Struct
	names    map[*Struct]types.Object
	// surrounding is the release of GORM that the package or its module uses.
	surrounding func() ORM
}

// Read learns the package's structs and exports what its importers need to know of them.
func Read(pass *analysis.Pass) *Reader {
	r := &Reader{
		pass: pass, bodies: map[*types.Func]*ast.FuncDecl{}, entFacts: map[*types.Func]*entFact{},
		structs: map[described]*Struct{}, names: map[*Struct]types.Object{},
	}
	r.surrounding = sync.OnceValue(r.surroundingGORM)
	var funcs []*types.Func
	for _, file := range scope.Of(pass).Files {
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.FuncDecl); ok && decl.Body != nil {
				if fn, ok := pass.TypesInfo.Defs[decl.Name].(*types.Func); ok {
					r.bodies[fn], funcs = decl, append(funcs, fn)
				}
			}
		}
	}
	for _, fn := range funcs {
		if fact := r.readMethod(r.bodies[fn]); fact != nil {
			pass.ExportObjectFact(fn, fact)
		} else if fn.Exported() && describesSchema(fn) {
			pass.ExportObjectFact(fn, r.entFunc(fn))
		}
	}
	for _, file := range scope.Of(pass).Files {
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.GenDecl); ok && decl.Tok == token.TYPE {
				r.Declarations = append(r.Declarations, r.declarations(file, decl)...)
			}
		}
	}
	return r
}

// Source returns the declaration of a struct that Describe gave, unless it is generated, local or outside the project.
func (r *Reader) Source(s *Struct) (source Source, ok bool) {
	name := r.names[s]
	return source, name != nil && r.pass.ImportObjectFact(name, &source)
}

func (r *Reader) declarations(file *ast.File, decl *ast.GenDecl) []*Declaration {
	var found []*Declaration
	for _, spec := range decl.Specs {
		spec := spec.(*ast.TypeSpec)
		name, ok := r.pass.TypesInfo.Defs[spec.Name].(*types.TypeName)
		if !ok || name.IsAlias() {
			continue
		}
		if _, ok := name.Type().Underlying().(*types.Struct); !ok {
			continue
		}
		generated := scope.Of(r.pass).Generated(file)
		d := r.declare(name, spec.Type, generated)
		if d == nil {
			continue
		}
		if d.Evidence != "" && d.Mapping.Guessed && d.Mapping.ORM == NoORM && isFilledByAliases(d.Mapping, file) {
			d.Evidence = ""
		}
		marked := func(verb directive.Verb) bool { return directive.Marked(verb, decl.Doc, spec.Doc, spec.Comment) }
		if d.Evidence == "" && marked(directive.Entity) {
			d.Evidence = "is marked as an entity"
		}
		d.Source = Source{
			Site: report.SiteOf(r.pass, spec.Name), Deletion: r.deletionSite(spec, d.Mapping),
			Immutable: marked(directive.Immutable), Marked: marked(directive.Entity),
		}
		if scope.Of(r.pass).Project && !generated && len(d.Mapping.Columns) > 0 {
			r.pass.ExportObjectFact(name, &d.Source)
		}
		found = append(found, d)
	}
	return found
}

// declare returns nil for a struct that can be no entity.
func (r *Reader) declare(name *types.TypeName, definition ast.Expr, generated bool) *Declaration {
	if isEntSchema(name.Type()) && !strings.HasSuffix(name.Name(), "Mixin") {
		mapping, complete := r.entMapping(name)
		return &Declaration{Mapping: mapping, Evidence: "is an ent schema", Partial: !complete}
	}
	s := r.Describe(name.Type())
	if s == nil || generated && s.Evidence() == "" {
		return nil
	}
	d := &Declaration{Mapping: s.Map(s.guessORM(r.surrounding))}
	if s.NamesTable || !r.isEntity(definition) {
		d.Evidence = s.Evidence()
	}
	return d
}

// isEntity reports whether a definition names an entity. The type that it defines, often for encoding, is repaired there.
func (r *Reader) isEntity(definition ast.Expr) bool {
	named, ok := types.Unalias(r.pass.TypesInfo.TypeOf(definition)).(*types.Named)
	if !ok {
		return false
	}
	s := r.Describe(named)
	return s != nil && s.Evidence() != ""
}

func (r *Reader) deletionSite(spec *ast.TypeSpec, mapping *Mapping) report.Site {
	if column := mapping.deletionMark(); column != nil {
		for n := range ast.Preorder(spec.Type) {
			if id, ok := n.(*ast.Ident); ok && id.Name == column.Through && r.pass.TypesInfo.Defs[id] != nil {
				return report.SiteOf(r.pass, id)
			}
		}
	}
	return report.SiteOf(r.pass, spec.Name)
}
