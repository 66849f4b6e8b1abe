// Package wiring works out what each call of a program can reach, by following concrete
// types and function values back to where they were made. It does so on demand, field by
// field, and keeps apart the instances that one constructor makes for different callers.
package wiring

import (
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/link"
	"github.com/platformlint/platformlint/internal/tx/ir"
)

// Package is a decoded summary with its indexes. It is shared by all programs, and read-only.
type Package struct {
	*ir.Package
	Unit *link.Unit

	byName   map[string]int
	promoted map[string]*ir.Embed
	known    map[ir.Symbol]ir.Known
	// uses says how each function uses each of its parameters.
	uses  [][]paramUse
	index index
	// constructs holds the functions that make a struct with a setter.
	constructs map[int]bool
}

type paramUse struct {
	used bool
	kind ir.ParamKind
	// stored is true if the parameter is put in a field or a package-level variable.
	stored bool
}

// Load returns the summary of a unit.
func Load(unit *link.Unit) *Package {
	return link.Memo(unit, func() *Package {
		pkg := &Package{
			Package: ir.Decode(unit.Summary), Unit: unit,
			byName: map[string]int{}, promoted: map[string]*ir.Embed{}, known: map[ir.Symbol]ir.Known{},
		}
		for i := range pkg.Funcs {
			pkg.byName[pkg.Funcs[i].Name] = i
		}
		for i, embed := range pkg.Embeds {
			for _, method := range embed.Methods {
				pkg.promoted[embed.Owner+"."+method] = &pkg.Embeds[i]
			}
		}
		for _, known := range pkg.Known {
			pkg.known[known.Method] = known
		}
		pkg.findUses()
		pkg.findConstructors()
		pkg.index = indexOf(pkg)
		pkg.findKeyParams()
		return pkg
	})
}

func (pkg *Package) findUses() {
	pkg.uses = make([][]paramUse, len(pkg.Funcs))
	for _, expr := range pkg.Exprs {
		if expr.Kind == ir.Param {
			*pkg.use(expr.Func, expr.Index) = paramUse{used: true, kind: ir.ParamKind(expr.Result)}
		}
	}
	for _, store := range pkg.Stores {
		if stored := &pkg.Exprs[store.Value]; stored.Kind == ir.Keyed {
			store.Value = stored.Args[0]
		}
		if input, ok := pkg.InputOf(store.Value); ok {
			pkg.uses[input.Func][input.Index].stored = true
		}
	}
}

// use returns the entry for a parameter, making room for it.
func (pkg *Package) use(fn, index int) *paramUse {
	pkg.uses[fn] = append(pkg.uses[fn], make([]paramUse, max(0, index+1-len(pkg.uses[fn])))...)
	return &pkg.uses[fn][index]
}

// Symbol names one of the package's functions.
func (pkg *Package) Symbol(fn int) ir.Symbol {
	return ir.Symbol{Pkg: pkg.Unit.Path, Name: pkg.Funcs[fn].Name}
}

// Callback reports whether a function value in fn is a parameter of a call that is still
// running. What it does is then for that call's caller to say, who knows the argument.
func (pkg *Package) Callback(fn int, value ir.Ref) (ir.Input, bool) {
	input, ok := pkg.InputOf(value)
	for ok && fn > input.Func && pkg.Funcs[fn].Flags&ir.Escapes == 0 {
		fn = pkg.Funcs[fn].Parent
	}
	return input, ok && fn == input.Func
}

func directImport(unit *link.Unit, path string) *link.Unit {
	i, ok := slices.BinarySearchFunc(unit.Imports, path, func(dep *link.Unit, path string) int { return strings.Compare(dep.Path, path) })
	if !ok {
		return nil
	}
	return unit.Imports[i]
}
