package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/typekind"
)

// function is a Func under construction.
type function struct {
	ir.Func
	index     int
	outer     *function
	signature *types.Signature
	// declared is nil for a literal, and for the package's variables.
	declared types.Object
	// deferred is true for a literal that is called by a defer statement.
	deferred bool
	literals int
	// stack holds the nodes around the one being visited.
	stack []ast.Node
	// callsAt holds the indices of the calls made for each node.
	callsAt map[ast.Node][]int
	// held holds the Hold call of each parameter that is a transaction.
	held       map[*types.Var]int
	conditions []ast.Expr
	failures   map[*ast.ReturnStmt]bool
	// sweeps holds, for each loop, the calls in it that end the transaction that is its current element.
	sweeps map[ast.Stmt][]int
	// handedOn holds the expressions that are returned or stored.
	handedOn []ast.Expr
}

func (l *lowerer) enter(fn ir.Func, signature *types.Signature) {
	l.fn = &function{
		Func: fn, index: len(l.out.Funcs), outer: l.fn, signature: signature,
		callsAt: map[ast.Node][]int{}, held: map[*types.Var]int{}, failures: map[*ast.ReturnStmt]bool{},
		sweeps: map[ast.Stmt][]int{},
	}
	l.out.Funcs = append(l.out.Funcs, fn)
	if recv := signature.Recv(); recv != nil {
		l.params[recv] = ir.Input{Func: l.fn.index}
	}
	for i := range signature.Params().Len() {
		l.params[signature.Params().At(i)] = ir.Input{Func: l.fn.index, Index: i + 1}
	}
	l.fn.Results = make([]ir.Ref, signature.Results().Len())
	for i := range l.fn.Results {
		if result := signature.Results().At(i); result.Name() != "" {
			l.fn.Results[i] = l.variable(result)
		}
	}
}

func (l *lowerer) leave(body *ast.BlockStmt) {
	if body != nil {
		l.traceHandles()
		l.fn.Blocks = l.blocks(body)
	}
	l.out.Funcs[l.fn.index] = l.fn.Func
	l.fn = l.fn.outer
}

// holdParams records the transactions that the function is given.
func (l *lowerer) holdParams(name string) {
	hook := l.fn.signature.Recv() != nil && slices.Contains(libs.GormWriteHooks, name) && l.fn.signature.Params().Len() == 1
	for param := range l.fn.signature.Params().Variables() {
		text := "is given a transaction"
		if hook && handleOf(param.Type()) == libs.GormHandle {
			text = "runs in the transaction of a GORM write"
		} else if !isTransaction(param.Type()) {
			continue
		}
		l.fn.held[param] = len(l.fn.Calls)
		l.fn.Calls = append(l.fn.Calls, ir.Call{Site: l.fn.Site, Role: ir.Hold, Flags: ir.MayOpen, Text: text})
	}
}

func (l *lowerer) literal(lit *ast.FuncLit) {
	signature, ok := l.typeOf(lit).(*types.Signature)
	if !ok {
		return
	}
	outer := l.fn
	fn := l.nextLiteral(lit.Type)
	closure := ir.Expr{Kind: ir.Closure, Index: len(l.out.Funcs)}
	user, inField := l.userOfLiteral()
	if inField && isCall(user) {
		closure.Result = 1
	}
	if !isCall(user) && (inField || !l.declaresLocal(user)) {
		fn.Flags |= ir.Escapes
	}
	l.literals[lit] = l.emit(closure)
	l.enter(fn, signature)
	l.fn.deferred = outer.inDefer()
	l.holdParams("")
	l.walk(lit.Body)
	l.leave(lit.Body)
}

// nextLiteral starts the description of a function that is written in the one being walked.
func (l *lowerer) nextLiteral(at ast.Node) ir.Func {
	outer := l.fn
	outer.literals++
	return ir.Func{
		Name: outer.Name + "$" + strconv.Itoa(outer.literals), Site: l.site(at),
		Parent: outer.index, Flags: outer.Flags &^ ir.Escapes,
	}
}

// userOfLiteral returns the call or statement that takes the function literal
// being visited, and whether it gets it inside a struct.
func (l *lowerer) userOfLiteral() (user ast.Node, inField bool) {
	for _, node := range slices.Backward(l.fn.stack) {
		switch node := node.(type) {
		case *ast.CompositeLit:
			inField = inField || typekind.Struct(l.typeOf(node)) != nil
		case *ast.CallExpr:
			if !l.info.Types[node.Fun].IsType() {
				return node, inField
			}
		case ast.Expr:
		default:
			return node, inField
		}
	}
	return nil, inField
}

func isCall(node ast.Node) bool {
	_, ok := node.(*ast.CallExpr)
	return ok
}

func (l *lowerer) declaresLocal(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.ValueSpec:
		return l.local(node.Names[0]) != nil
	case *ast.AssignStmt:
		return l.local(node.Lhs[0]) != nil
	}
	return false
}

// innermost returns the node around the one being visited, or nil.
func (f *function) innermost() ast.Node {
	if len(f.stack) == 0 {
		return nil
	}
	return f.stack[len(f.stack)-1]
}

func (f *function) inDefer() bool {
	return slices.ContainsFunc(f.stack, func(node ast.Node) bool {
		_, ok := node.(*ast.DeferStmt)
		return ok
	})
}

// walk visits the nodes in the order of evaluation: each after its parts.
func (l *lowerer) walk(root ast.Node) {
	fn := l.fn
	ast.Inspect(root, func(node ast.Node) bool {
		switch node := node.(type) {
		case nil:
			last := fn.stack[len(fn.stack)-1]
			fn.stack = fn.stack[:len(fn.stack)-1]
			l.visit(last)
			if loop, ok := fn.innermost().(*ast.RangeStmt); ok && loop.X == last {
				l.iterate(loop.X)
			}
		case *ast.FuncLit:
			l.literal(node)
			return false
		default:
			fn.stack = append(fn.stack, node)
		}
		return true
	})
}

func (l *lowerer) visit(node ast.Node) {
	switch node := node.(type) {
	case *ast.CallExpr:
		l.call(node)
		l.copyElements(node)
	case *ast.Ident:
		l.noteOption(node)
	case *ast.SendStmt:
		l.send(node)
	case *ast.AssignStmt:
		l.assignAll(node.Lhs, node.Rhs)
	case *ast.IncDecStmt:
		l.remember(node.X, node.X)
	case *ast.ValueSpec:
		l.declare(node)
	case *ast.RangeStmt:
		l.rangeOver(node)
	case *ast.TypeSwitchStmt:
		l.switchOnType(node)
	case *ast.ReturnStmt:
		l.returns(node)
	case *ast.TypeSpec:
		l.embeds(node)
	case *ast.CompositeLit:
		// A struct is wired even if it then goes where nothing is followed, as an http.Handler does.
		l.value(node)
		l.provideAnnotated(node)
	case *ast.UnaryExpr:
		if v := l.local(node.X); v != nil && node.Op == token.AND && !l.fn.inDefer() {
			l.volatile[v] = true
		}
	case *ast.IfStmt:
		l.fn.conditions = append(l.fn.conditions, node.Cond)
	case *ast.ForStmt:
		if node.Cond != nil {
			l.fn.conditions = append(l.fn.conditions, node.Cond)
		}
	case *ast.SwitchStmt:
		for _, clause := range node.Body.List {
			if node.Tag == nil {
				l.fn.conditions = append(l.fn.conditions, clause.(*ast.CaseClause).List...)
			}
		}
	}
}

func (l *lowerer) returns(stmt *ast.ReturnStmt) {
	l.fn.failures[stmt] = l.fails(stmt)
	l.fn.handedOn = append(l.fn.handedOn, stmt.Results...)
	if len(stmt.Results) == 0 {
		return
	}
	for i := range l.fn.Results {
		want := l.fn.signature.Results().At(i).Type()
		l.fn.Results[i] = l.union(l.fn.Results[i], l.nth(stmt.Results, i, want))
	}
}

func (l *lowerer) site(node ast.Node) report.Site { return report.SiteOf(l.pass, node) }
