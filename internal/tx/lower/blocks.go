package lower

import (
	"go/ast"
	"go/constant"
	"go/types"
	"maps"
	"slices"
	"strings"

	"golang.org/x/tools/go/cfg"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/typekind"
)

// blocks returns the function's control flow, if that can bear on whether a transaction is open.
func (l *lowerer) blocks(body *ast.BlockStmt) []ir.Block {
	if len(l.fn.Calls) == 0 {
		return nil
	}
	t := &tests{lowerer: l, vars: map[tested]ir.Var{}, compared: map[tested]int{}}
	t.countComparisons()
	outcomes := map[ast.Node][2]ir.Facts{}
	for _, condition := range l.fn.conditions {
		outcomes[condition] = [2]ir.Facts{t.proves(condition, true), t.proves(condition, false)}
	}
	if !t.aware && !slices.ContainsFunc(l.fn.Calls, touchesTransaction) {
		return nil
	}
	graph := cfg.New(body, l.mayReturn)
	blocks := make([]ir.Block, len(graph.Blocks))
	for _, hold := range slices.Sorted(maps.Values(l.fn.held)) {
		blocks[0].Steps = append(blocks[0].Steps, ir.Step{Index: hold})
	}
	for i, block := range graph.Blocks {
		if block.Kind == cfg.KindRangeDone || block.Kind == cfg.KindForDone {
			// A loop over transactions that made no turn had none to end.
			for _, end := range l.fn.sweeps[block.Stmt] {
				blocks[i].Steps = append(blocks[i].Steps, ir.Step{Index: end})
			}
		}
		var outcome [2]ir.Facts
		for _, node := range block.Nodes {
			blocks[i].Steps = append(blocks[i].Steps, t.steps(node)...)
			outcome = outcomes[node]
		}
		for j, next := range block.Succs {
			edge := ir.Edge{To: int(next.Index)}
			if len(block.Succs) == len(outcome) {
				edge.Proves = outcome[j]
			}
			blocks[i].Succs = append(blocks[i].Succs, edge)
		}
		if stmt := block.Return(); l.fn.failures[stmt] {
			blocks[i].Exit = ir.Fails
		} else if stmt != nil {
			blocks[i].Exit = ir.Returns
		}
	}
	return blocks
}

func touchesTransaction(call ir.Call) bool {
	return call.Flags&(ir.MayOpen|ir.Deferred) != 0 || looksLikeEnd(call)
}

func looksLikeEnd(call ir.Call) bool {
	return call.Role == ir.Commit || call.Role == ir.Rollback || hasWord(call.Callee.Name+call.Text, "commit", "rollback", "abort", "finish", "end")
}

func (l *lowerer) mayReturn(call *ast.CallExpr) bool {
	switch callee := typeutil.Callee(l.info, call).(type) {
	case *types.Builtin:
		return callee.Name() != "panic"
	case *types.Func:
		fatal := strings.HasPrefix(callee.Name(), "Fatal") || strings.HasPrefix(callee.Name(), "Panic")
		return libs.Key(callee) != "os.Exit" && (!fatal || !l.isLibrary(callee.Pkg()))
	}
	return true
}

// steps returns the calls of a statement or condition, then its assignments.
func (t *tests) steps(node ast.Node) []ir.Step {
	var calls []int
	ast.Inspect(node, func(part ast.Node) bool {
		calls = append(calls, t.fn.callsAt[part]...)
		_, literal := part.(*ast.FuncLit)
		return !literal
	})
	slices.Sort(calls)
	var steps []ir.Step
	for _, index := range calls {
		steps = append(steps, ir.Step{Index: index})
	}
	switch node := node.(type) {
	case *ast.AssignStmt:
		for i, target := range node.Lhs {
			steps = append(steps, t.assignment(target, node.Rhs[min(i, len(node.Rhs)-1)], i)...)
		}
	case *ast.IncDecStmt:
		steps = append(steps, t.assignment(node.X, node.X, 0)...)
	case *ast.ValueSpec:
		for i, name := range node.Names {
			if len(node.Values) > 0 {
				steps = append(steps, t.assignment(name, node.Values[min(i, len(node.Values)-1)], i)...)
			} else if v := t.find(name); v > ir.InTransaction {
				steps = append(steps, ir.Step{Op: ir.SetFalse, Index: int(v)})
			}
		}
	}
	return steps
}

// assignment returns the steps for one target. What a call gives to its target is left to the call.
func (t *tests) assignment(target, source ast.Expr, position int) []ir.Step {
	if t.copiedError(target) != nil {
		return nil
	}
	v, variable := t.find(target), t.local(target)
	var byCall ir.Var
	if call := t.callOf(source); call != nil {
		if typekind.IsError(t.typeOf(target)) {
			call.Err, v = v, ir.NoVar
		} else if position == 0 && call.Flags&ir.MayOpen != 0 {
			call.Handle, v = v, ir.NoVar
			if handleOf(t.typeOf(target)) == libs.GormHandle && call.Err == ir.NoVar {
				byCall = t.vars[tested{variable, gormError}]
				call.Err = byCall
			}
		}
	}
	var steps []ir.Step
	for key, field := range t.vars {
		if key.variable == variable && key.field != "" && field != byCall {
			steps = append(steps, ir.Step{Op: ir.SetUnknown, Index: int(field)})
		}
	}
	slices.SortFunc(steps, func(a, b ir.Step) int { return a.Index - b.Index })
	if v > ir.InTransaction {
		steps = append(steps, ir.Step{Op: t.truthOf(source), Index: int(v)})
	}
	return steps
}

// callOf returns the call whose result the expression is, or whose GORM error.
func (t *tests) callOf(expr ast.Expr) *ir.Call {
	if selector, ok := ast.Unparen(expr).(*ast.SelectorExpr); ok && selector.Sel.Name == gormError {
		expr = selector.X
	}
	if indices := t.fn.callsAt[ast.Unparen(expr)]; len(indices) > 0 {
		return &t.fn.Calls[indices[0]]
	}
	// "db.Begin().WithContext(ctx)" has the error of its Begin.
	if call, ok := ast.Unparen(expr).(*ast.CallExpr); ok && handleOf(t.typeOf(call)) == libs.GormHandle {
		if method, ok := call.Fun.(*ast.SelectorExpr); ok && slices.Contains([]string{"Debug", "Session", "WithContext"}, method.Sel.Name) {
			return t.callOf(method.X)
		}
	}
	return nil
}

func (t *tests) truthOf(expr ast.Expr) ir.Op {
	value := t.info.Types[expr]
	isBool := value.Value != nil && value.Value.Kind() == constant.Bool
	switch {
	case isBool && constant.BoolVal(value.Value), t.isFailure(expr):
		return ir.SetTrue
	case isBool, value.IsNil():
		return ir.SetFalse
	}
	return ir.SetUnknown
}
