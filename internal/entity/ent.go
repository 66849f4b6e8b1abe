package entity

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/symbol"
)

// entFact holds the fields, with those of mixins, and the table that a function gives an ent schema.
type entFact struct {
	Columns []Column `json:",omitempty"`
	Table   string   `json:",omitempty"`
	// Partial says that there may be further fields.
	Partial bool `json:",omitempty"`
}

func (*entFact) AFact() {}

func (*entFact) String() string { return "ent fields" }

func (f *entFact) add(other *entFact) {
	for _, column := range other.Columns {
		if !slices.Contains(f.Columns, column) {
			f.Columns = append(f.Columns, column)
		}
	}
	f.Table, f.Partial = cmp.Or(f.Table, other.Table), f.Partial || other.Partial
}

func isEntType(t types.Type, names ...string) bool {
	t, _ = Element(t)
	name := symbol.TypeName(t)
	return name != nil && inEnt(name) && slices.Contains(names, name.Name())
}

func inEnt(obj types.Object) bool {
	return obj.Pkg() != nil && strings.HasPrefix(obj.Pkg().Path()+"/", sqlapi.EntPath+"/")
}

// describesSchema reports whether a function yields a part of an ent schema.
func describesSchema(fn *types.Func) bool {
	results := fn.Signature().Results()
	return results.Len() == 1 && isEntType(results.At(0).Type(), "Field", "Mixin", "Annotation", "Config")
}

// isEntSchema reports whether t embeds ent.Schema, at any depth, and is no view.
func isEntSchema(t types.Type) bool {
	method := methodOf(t, "Type")
	if method == nil || libs.Key(method) != sqlapi.EntPath+".Interface.Type" {
		return false
	}
	view, _, _ := types.LookupFieldOrMethod(t, true, method.Pkg(), "view")
	return view == nil
}

// entMapping returns how ent stores a schema, and whether all of its fields are known.
func (r *Reader) entMapping(name *types.TypeName) (mapping *Mapping, complete bool) {
	fact := r.entType(name.Type())
	return &Mapping{
		Package: name.Pkg().Path(), Type: name.Name(), ORM: Ent,
		Table:   cmp.Or(fact.Table, plural(Snake(name.Name()))),
		Columns: append([]Column{{Name: "id", Field: "ID", Primary: true}}, fact.Columns...),
	}, !fact.Partial
}

// entType gathers what the methods of a schema or mixin say.
func (r *Reader) entType(t types.Type) *entFact {
	fact := &entFact{}
	for _, name := range []string{"Fields", "Mixin", "Annotations", "Config"} {
		if method := methodOf(t, name); method != nil && describesSchema(method) {
			fact.add(r.entFunc(method))
		}
	}
	return fact
}

func (r *Reader) entFunc(fn *types.Func) *entFact {
	fn = fn.Origin()
	if fact, ok := r.entFacts[fn]; ok {
		return fact
	}
	fact := &entFact{}
	r.entFacts[fn] = fact
	if decl := r.bodies[fn]; decl != nil {
		r.scanEnt(decl.Body, fact)
	} else if !inEnt(fn) && !r.pass.ImportObjectFact(fn, fact) {
		fact.Partial = isEntType(fn.Signature().Results().At(0).Type(), "Field", "Mixin")
	}
	return fact
}

func (r *Reader) scanEnt(root ast.Node, fact *entFact) {
	info := r.pass.TypesInfo
	for n := range ast.Preorder(root) {
		switch n := n.(type) {
		case *ast.CallExpr:
			r.scanEntCall(n, fact)
		case *ast.KeyValueExpr:
			if key, ok := n.Key.(*ast.Ident); ok && key.Name == "Table" && info.Uses[key] != nil && inEnt(info.Uses[key]) {
				fact.Table = cmp.Or(fact.Table, r.constant(n.Value))
			}
		case *ast.Ident:
			switch obj := info.Uses[n].(type) {
			case *types.TypeName:
				fact.add(r.entType(obj.Type()))
			case *types.Var:
				// Fields that a package-level variable holds are not followed.
				if symbol.Local(obj) != "" {
					fact.Partial = fact.Partial || isEntType(obj.Type(), "Field", "Mixin")
					fact.add(r.entType(obj.Type()))
				}
			}
		}
	}
}

func (r *Reader) scanEntCall(call *ast.CallExpr, fact *entFact) {
	fn, ok := typeutil.Callee(r.pass.TypesInfo, call).(*types.Func)
	if !ok || fn.Pkg() == nil {
		return
	}
	free := fn.Signature().Recv() == nil
	switch {
	case len(call.Args) > 0 && free && fn.Pkg().Path() == sqlapi.EntPath+"/schema/field":
		fieldType, _ := sqlapi.EntFields.Lookup(fn)
		name := r.constant(call.Args[0])
		fact.Partial = fact.Partial || name == "" && fieldType == sqlapi.IntegerField
		fact.add(&entFact{Columns: []Column{{Name: name, Field: name, Type: fieldType}}})
	case libs.Key(fn) == sqlapi.EntPath+"/dialect/entsql.Table":
		fact.Table = cmp.Or(fact.Table, r.constant(call.Args[0]))
	case describesSchema(fn):
		fact.add(r.entFunc(fn))
	case fn.Signature().Results().Len() == 1 && !inEnt(fn):
		fact.add(r.entType(fn.Signature().Results().At(0).Type()))
	}
}
