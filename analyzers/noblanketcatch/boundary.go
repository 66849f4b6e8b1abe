package noblanketcatch

import (
	"go/ast"
	"go/types"
	"regexp"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/platformlint/platformlint/internal/directive"
	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/trait"
)

var functionKinds = []ast.Node{(*ast.FuncDecl)(nil), (*ast.FuncLit)(nil)}

// isBoundary reports whether the function at the cursor may catch everything.
func (c *checker) isBoundary(fn inspector.Cursor) bool {
	if c.isDeclaredBoundary(fn) || c.isHandler(c.signatureAt(fn)) && !c.isSender(fn) {
		return true
	}
	if decl, ok := fn.Node().(*ast.FuncDecl); ok {
		obj, _ := c.Defs[decl.Name].(*types.Func)
		return obj != nil && (isMain(obj) || isJob(obj) || c.isOnlyStarted(obj))
	}
	if outer, ok := enclosingFunc(fn); ok && !isCalled(fn) && (isMiddleware(c.signatureAt(outer)) || c.isDeclaredBoundary(outer)) {
		return true
	}
	if targets, _ := errflow.Sides(fn.Parent().Node()); len(targets) == 1 && c.Var(targets[0]) != nil {
		return c.isOnlyStarted(c.Var(targets[0]))
	}
	return c.isStarted(fn) || c.isLoopBody(fn) || c.isWholeHandler(fn)
}

func (c *checker) isDeclaredBoundary(fn inspector.Cursor) bool {
	decl, ok := fn.Node().(*ast.FuncDecl)
	if !ok {
		line := c.line(fn.Node().Pos())
		return directive.Marked(directive.Boundary, &ast.CommentGroup{List: c.commentsOnLines(fn, line-1, line)})
	}
	obj, ok := c.Defs[decl.Name].(*types.Func)
	return directive.Marked(directive.Boundary, decl.Doc) || ok && (c.boundaries.has(obj) || c.boundaries.hasInterfaceOf(obj))
}

func (c *checker) signatureAt(fn inspector.Cursor) *types.Signature {
	e, ok := fn.Node().(ast.Expr)
	if !ok {
		e = fn.Node().(*ast.FuncDecl).Name
	}
	if sig, ok := c.TypeOf(e).(*types.Signature); ok {
		return sig
	}
	return new(types.Signature)
}

func enclosingFunc(cursor inspector.Cursor) (inspector.Cursor, bool) {
	for outer := range cursor.Parent().Enclosing(functionKinds...) {
		return outer, true
	}
	return cursor, false
}

func isCalled(fn inspector.Cursor) bool { return fn.ParentEdgeKind() == edge.CallExpr_Fun }

func isMain(fn *types.Func) bool {
	return fn.Name() == "main" && fn.Pkg().Name() == "main" && fn.Signature().Recv() == nil
}

var jobName = regexp.MustCompile(`(?i)job|(^|[^a-z])cron|task\.Run$`)

// isJob recognises a scheduler's Run: cron's has no result to put a panic in, and others go by the name of their type or package.
func isJob(fn *types.Func) bool {
	sig := fn.Signature()
	if fn.Name() != "Run" || sig.Recv() == nil {
		return false
	}
	return sig.Results().Len() == 0 && sig.Params().Len() <= 1 || jobName.MatchString(fn.Pkg().Name()+"."+symbol.Local(fn))
}

// isHandler recognises HTTP handlers, gRPC interceptors and consumers' handlers by what they are given.
func (c *checker) isHandler(sig *types.Signature) bool {
	var writer, request bool
	for param := range sig.Params().Variables() {
		t := param.Type()
		if _, ok := libs.HandlerParameters.Lookup(symbol.TypeName(t)); ok {
			return true
		}
		if c.IsResponder(t) && !trait.IsResponseWriter(t) && sig.Params().Len() == 1 {
			return true
		}
		writer = writer || trait.IsResponseWriter(t)
		request = request || libs.Key(symbol.TypeName(t)) == "net/http.Request"
	}
	return writer && request
}

// isSender tells a producer's helper from a consumer's handler: several brokers have one type for both.
func (c *checker) isSender(fn inspector.Cursor) bool {
	decl, ok := fn.Node().(*ast.FuncDecl)
	return ok && trait.HasVerb(decl.Name.Name, "Publish", "Produce")
}

// isMiddleware recognises func(H) H, where H is a named function type or an interface with one method.
func isMiddleware(sig *types.Signature) bool {
	if sig.Results().Len() != 1 {
		return false
	}
	handler := sig.Results().At(0).Type()
	methods, isInterface := handler.Underlying().(*types.Interface)
	_, isAlias := handler.(*types.Alias)
	return (isAlias || symbol.TypeName(handler) != nil) && (trait.IsFunc(handler) || isInterface && methods.NumMethods() == 1) &&
		slices.ContainsFunc(slices.Collect(sig.Params().Variables()), func(param *types.Var) bool { return types.Identical(param.Type(), handler) })
}

// isStarted reports whether the function value at the cursor becomes the root of a goroutine or a handler.
func (c *checker) isStarted(value inspector.Cursor) bool {
	for value.ParentEdgeKind() == edge.ParenExpr_X {
		value = value.Parent()
	}
	call, ok := value.Parent().Node().(*ast.CallExpr)
	if !ok {
		return false
	}
	if isCalled(value) {
		return value.Parent().ParentEdgeKind() == edge.GoStmt_Call || c.isWholeGoroutine(value.Parent())
	}
	fn := c.Callee(call)
	if fn != nil && fn.Pkg() != nil {
		if library, ok := libs.Find(fn.Pkg().Path()); ok && library.Domain == libs.Broker {
			return true
		}
	}
	return c.Spawns(call) || c.boundaries.hasCallee(c.Code, call)
}

// isWholeGoroutine reports whether the call is all that a goroutine's literal does, besides deferring.
func (c *checker) isWholeGoroutine(call inspector.Cursor) bool {
	outer, _ := enclosingFunc(call)
	lit, ok := outer.Node().(*ast.FuncLit)
	if !ok {
		return false
	}
	return !slices.ContainsFunc(lit.Body.List, func(stmt ast.Stmt) bool {
		_, deferred := stmt.(*ast.DeferStmt)
		return !deferred && stmt != call.Parent().Node()
	}) && c.isStarted(outer)
}

// isWholeHandler recognises a literal that is run in place by the only statement of a handler, to give it an error result.
func (c *checker) isWholeHandler(lit inspector.Cursor) bool {
	outer, ok := enclosingFunc(lit)
	if !ok || !isCalled(lit) || !c.isHandler(c.signatureAt(outer)) {
		return false
	}
	for body := range lit.Enclosing((*ast.BlockStmt)(nil)) {
		return body.Parent() == outer && len(body.Node().(*ast.BlockStmt).List) == 1
	}
	return false
}

// isOnlyStarted reports whether the package starts the function, and never just calls it.
func (c *checker) isOnlyStarted(fn types.Object) bool {
	started := false
	for _, reference := range c.referencesTo(fn) {
		if c.isStarted(reference) {
			started = true
		} else if isCalled(reference) {
			return false
		}
	}
	return started
}

func (c *checker) referencesTo(obj types.Object) []inspector.Cursor {
	if c.references == nil {
		c.references = map[types.Object][]inspector.Cursor{}
		for cursor := range c.root.Preorder((*ast.Ident)(nil)) {
			used := c.Uses[cursor.Node().(*ast.Ident)]
			if fn, ok := used.(*types.Func); ok {
				used = fn.Origin()
			}
			if cursor.ParentEdgeKind() == edge.SelectorExpr_Sel {
				cursor = cursor.Parent()
			}
			c.references[used] = append(c.references[used], cursor)
		}
	}
	return c.references[obj]
}

// isLoopBody recognises a literal that is run in place in a goroutine's loop. A loop that
// serves for ever counts wherever it is, since another package may start it.
func (c *checker) isLoopBody(lit inspector.Cursor) bool {
	outer, ok := enclosingFunc(lit)
	if !ok || !isCalled(lit) {
		return false
	}
	for loop := range lit.Enclosing((*ast.ForStmt)(nil), (*ast.RangeStmt)(nil)) {
		if outer.Contains(loop) && (c.servesForever(loop.Node()) || c.isBoundary(outer)) {
			return true
		}
	}
	return false
}

func (c *checker) servesForever(node ast.Node) bool {
	switch loop := node.(type) {
	case *ast.ForStmt:
		return loop.Cond == nil
	case *ast.RangeStmt:
		if t := c.TypeOf(loop.X); t != nil {
			_, ok := t.Underlying().(*types.Chan)
			return ok
		}
	}
	return false
}

// mayBeStartedElsewhere recognises an exported serving loop that its own package never calls.
func (c *checker) mayBeStartedElsewhere(fn *errflow.Func) bool {
	return fn.Decl != nil && fn.Decl.Name.IsExported() && fn.Sig.Results().Len() == 0 &&
		len(c.referencesTo(c.Defs[fn.Decl.Name])) == 0 && errflow.Mentions(fn.Body, c.servesForever)
}
