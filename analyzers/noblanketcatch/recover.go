package noblanketcatch

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/inspector"

	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/trait"
)

func (f *function) checkRecovers() {
	f.flow.Each(func(cursor inspector.Cursor) {
		if catch := f.Catch(cursor.Node().(*ast.DeferStmt).Call); catch != nil {
			f.checkCatch(catch)
		}
	}, (*ast.DeferStmt)(nil))
}

func (f *function) checkCatch(catch *trait.Catch) {
	subject := "the recovered panic"
	if !f.IsBuiltin(catch.At, "recover") {
		subject = "the panic that " + f.describe(catch.At) + " recovers"
	}
	delivered := catch.Sends || slices.ContainsFunc(catch.Targets, f.reachesCaller)
	switch {
	case !catch.Keeps:
		f.out.Reportf(rules.Recover, catch.At, "the value of %s is dropped; log it, or put it in an error", subject)
	case catch.Raises, delivered && !f.strict:
	case f.isBoundary(f.flow.Cursor):
		f.out.Note("boundaries that recover", report.SiteOf(f.pass, catch.At), "")
	case f.mayBeStartedElsewhere(f.flow):
		f.out.Note("recovers not judged", report.SiteOf(f.pass, catch.At), f.flow.Decl.Name.Name+" may be the root of a goroutine in another package")
	case delivered:
		f.out.Reportf(rules.Recover, catch.At, "%s becomes an error outside a boundary; let it reach one", subject)
	default:
		f.out.Reportf(rules.Recover, catch.At, "%s never reaches the caller, and this is no boundary; panic again, or set a named error result", subject)
	}
}

// reachesCaller reports whether an error stored in v is seen after the function has returned.
func (f *function) reachesCaller(v *types.Var) bool {
	switch {
	case v == nil || v.Kind() == types.PackageVar:
		return false
	case f.flow.IsResult(v):
		return true
	case !f.flow.Declares(v):
		return true // The caller of a literal is the function around it.
	}
	pointer, ok := v.Type().(*types.Pointer)
	return ok && v.Kind() == types.ParamVar && errflow.IsError(pointer.Elem())
}
