package trait

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/libs"
)

// Need is a property of an argument that the call itself shows.
type Need uint8

// The needs.
const (
	NotNil Need = iota
	IsTrue
	IsFalse
	Marshals
)

// Demand asks something of the argument at a position.
type Demand struct {
	Param int
	Need  Need
}

// meetsDemands reports whether the arguments rule out every failure of the callee.
func (o *Oracle) meetsDemands(call *ast.CallExpr) bool {
	demands := o.demandsOf(call)
	return len(demands) > 0 && !slices.ContainsFunc(demands, func(d Demand) bool { return !o.meets(call.Args[d.Param], d.Need) })
}

// demandsOf returns what would keep the call from failing, or nil if nothing is known to.
func (o *Oracle) demandsOf(call *ast.CallExpr) []Demand {
	fn := o.Callee(call)
	switch {
	case fn == nil || len(call.Args) != fn.Signature().Params().Len():
		return nil // The arguments of a method expression, or a spread result, do not line up.
	case len(call.Args) > 0 && (row(o, libs.Failures, call) == libs.FailsInMarshalling || isJSONMarshal(fn)):
		return []Demand{{Param: 0, Need: Marshals}}
	}
	return o.ofFunc(fn).SafeIf
}

func (o *Oracle) meets(arg ast.Expr, need Need) bool {
	switch need {
	case NotNil:
		return o.isNeverNil(arg)
	case Marshals:
		return o.alwaysMarshals(arg)
	default:
		value := o.Types[arg].Value
		return value != nil && value.Kind() == constant.Bool && constant.BoolVal(value) == (need == IsTrue)
	}
}

func (o *Oracle) isNeverNil(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.CompositeLit, *ast.FuncLit:
		return true
	case *ast.UnaryExpr:
		return e.Op == token.AND
	default:
		return o.IsBuiltin(e, "new") || o.IsBuiltin(e, "make")
	}
}

// excuse says that something cannot happen, provided that its demands are met. The zero value is no excuse.
type excuse struct {
	holds   bool
	demands []Demand
}

func (e excuse) and(other excuse) excuse {
	if !e.holds || !other.holds {
		return excuse{}
	}
	all := slices.Clone(e.demands)
	for _, demand := range other.demands {
		if !slices.Contains(all, demand) {
			all = append(all, demand)
		}
	}
	return excuse{holds: true, demands: all}
}

// or keeps one of two excuses, the less demanding.
func (e excuse) or(other excuse) excuse {
	if !e.holds || other.holds && len(other.demands) < len(e.demands) {
		return other
	}
	return e
}

func excuseAll[T any](items []T, excuseOne func(T) excuse) excuse {
	all := excuse{holds: true}
	for _, item := range items {
		if all = all.and(excuseOne(item)); !all.holds {
			break
		}
	}
	return all
}

// excuseFailure finds what keeps the function from failing: each source of its error is nil, or is not reached.
func (b *body) excuseFailure() excuse {
	index := errflow.ErrorIndex(b.sig)
	if index < 0 || len(b.returns) == 0 {
		return excuse{}
	}
	return excuseAll(b.errorSources(index), func(source ast.Expr) excuse {
		return b.excuseSource(source).or(b.excuseReaching(source))
	})
}

// excuseSource finds what keeps a source of errors nil.
func (b *body) excuseSource(source ast.Expr) excuse {
	if !b.canFail(source) {
		return excuse{holds: true}
	}
	call, ok := source.(*ast.CallExpr)
	if !ok || len(b.demandsOf(call)) == 0 {
		return excuse{}
	}
	return excuseAll(b.demandsOf(call), func(d Demand) excuse { return b.demand(call.Args[d.Param], d.Need) })
}

// excuseReaching finds what keeps control out of one of the branches around the node.
func (b *body) excuseReaching(target ast.Node) excuse {
	var best excuse
	ast.Inspect(b.block, func(node ast.Node) bool {
		if node == nil || !errflow.Contains(node, target) {
			return false
		}
		if branch, ok := node.(*ast.IfStmt); ok && target.Pos() >= branch.Body.Pos() {
			best = best.or(b.excuseOutcome(branch.Cond, errflow.Contains(branch.Body, target)))
		}
		return true
	})
	return best
}

// excuseOutcome finds what keeps a condition from having the outcome.
func (b *body) excuseOutcome(cond ast.Expr, outcome bool) excuse {
	switch cond := ast.Unparen(cond).(type) {
	case *ast.UnaryExpr:
		if cond.Op == token.NOT {
			return b.excuseOutcome(cond.X, !outcome)
		}
	case *ast.BinaryExpr:
		return b.excuseBinary(cond, outcome)
	case *ast.Ident:
		if outcome {
			return b.passOn(cond, IsFalse)
		}
		return b.passOn(cond, IsTrue)
	}
	return excuse{}
}

func (b *body) excuseBinary(cond *ast.BinaryExpr, outcome bool) excuse {
	if cond.Op == token.LAND || cond.Op == token.LOR {
		left, right := b.excuseOutcome(cond.X, outcome), b.excuseOutcome(cond.Y, outcome)
		if outcome == (cond.Op == token.LAND) {
			return left.or(right)
		}
		return left.and(right)
	}
	switch operand := b.NilOperand(cond); {
	case operand == nil:
	case outcome == (cond.Op == token.EQL):
		return b.passOn(operand, NotNil)
	case errflow.IsError(b.TypeOf(operand)) && len(b.Values(b.Var(operand))) > 0:
		return excuseAll(b.sourcesOf(operand), b.excuseSource)
	}
	return excuse{}
}

// demand meets a callee's need here, or leaves it to the function's own caller.
func (b *body) demand(arg ast.Expr, need Need) excuse {
	if b.meets(arg, need) {
		return excuse{holds: true}
	}
	return b.passOn(arg, need)
}

// passOn makes a demand of the caller, if e is a parameter that keeps the value it was given.
func (b *body) passOn(e ast.Expr, need Need) excuse {
	index := b.untouchedParam(e)
	switch {
	case index < 0, b.sig.Variadic() && index == b.sig.Params().Len()-1:
		return excuse{}
	case need == Marshals && !types.IsInterface(b.TypeOf(e)):
		return excuse{} // The function may add to a map or a struct before it marshals it.
	}
	return excuse{holds: true, demands: []Demand{{Param: index, Need: need}}}
}

// untouchedParam returns the position of the parameter that e names, or -1 if it is none or may be given another value.
func (b *body) untouchedParam(e ast.Expr) int {
	v := b.Var(e)
	index := b.paramIndex(v)
	if index < 0 || len(b.Values(v)) > 0 || b.addressOf(v) != nil {
		return -1
	}
	return index
}
