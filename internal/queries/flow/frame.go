package flow

import (
	"go/ast"
	"go/types"
	"maps"
	"slices"
	"strconv"

	"golang.org/x/tools/go/ast/inspector"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/queries/term"
	"github.com/platformlint/platformlint/internal/typekind"
)

// state holds the values of the variables on one path. It is nil where no path leads.
type state map[types.Object]*term.Term

// frame is one run of a function or a closure.
type frame struct {
	*interpreter
	decl      *ast.FuncDecl
	outer     *frame
	signature *types.Signature
	// muted is set for an expression that is also run where it stands, and reported from there.
	muted bool

	vars   state
	params []*term.Term
	exits  []exit
	// jumps holds, for each enclosing loop or switch, the paths that leave its body early.
	jumps []*jumps
	// discarded is the call whose result the present statement drops.
	discarded     ast.Expr
	statementsRun int

	made term.Summary
	// escaped lists the parameters that go where they cannot be followed.
	escaped []int
	names   int
}

type exit struct {
	vars    state
	results []*term.Term
	failed  bool
}

type jumps struct {
	loop  bool
	paths []state
}

func (in *interpreter) newFrame(decl *ast.FuncDecl, owner string, signature *types.Signature) *frame {
	return &frame{interpreter: in, decl: decl, signature: signature, vars: state{}, made: term.Summary{Owner: owner}}
}

// newName counts within the function, so that an edit elsewhere leaves its summary as it was.
func (f *frame) newName() string {
	f.names++
	return f.made.Owner + "@" + strconv.Itoa(f.names)
}

func (f *frame) run(body *ast.BlockStmt) *term.Summary {
	if receiver := f.signature.Recv(); receiver != nil {
		f.vars[receiver] = f.unknown(receiver.Type(), "")
		if isString(receiver.Type()) || f.isDrafter(receiver.Type()) {
			// A table's name may have methods, as a builder does. It counts as one more parameter.
			f.vars[receiver] = f.drafted(&term.Term{Kind: term.Param, Text: f.made.Owner, Index: f.signature.Params().Len()}, receiver.Type())
		}
	}
	for param := range f.signature.Params().Variables() {
		value := &term.Term{Kind: term.Param, Text: f.made.Owner, Index: len(f.params), Class: classOf(param.Type(), param.Name())}
		f.vars[param], f.params = f.drafted(value, param.Type()), append(f.params, value)
	}
	for result := range f.signature.Results().Variables() {
		f.vars[result] = zeroValue(result.Type())
	}
	f.statements(body.List)
	if f.vars != nil {
		f.leave(nil)
	}
	f.summarize()
	return &f.made
}

// leave ends the path with the results, or with the named ones.
func (f *frame) leave(results []*term.Term) {
	declared := f.signature.Results()
	if len(results) != declared.Len() {
		results = nil
		for result := range declared.Variables() {
			results = append(results, f.vars[result])
		}
	}
	last := len(results) - 1
	failed := last > 0 && typekind.IsError(declared.At(last).Type()) && results[last].Kind != term.Nil &&
		(results[0].IsZero() || results[0].Kind == term.Record && len(results[0].Args) == 0)
	f.exits = append(f.exits, exit{f.vars, results, failed})
	f.vars = nil
}

func (f *frame) summarize() {
	exits := slices.DeleteFunc(slices.Clone(f.exits), func(e exit) bool { return e.failed })
	id := f.newName()
	merged := func(value func(exit) *term.Term) *term.Term {
		if len(exits) == 0 {
			return &term.Term{}
		}
		values := make([]*term.Term, len(exits))
		for i, e := range exits {
			values[i] = value(e)
		}
		return term.Merge(id, values)
	}
	for i := range f.signature.Results().Len() {
		result := &term.Term{}
		if t := f.signature.Results().At(i).Type(); !typekind.IsError(t) && !typekind.IsBasic(t, types.IsNumeric|types.IsBoolean) {
			result = merged(func(e exit) *term.Term { return e.results[i] })
		}
		f.made.Results = append(f.made.Results, result)
	}
	for i, start := range f.params {
		if param := f.signature.Params().At(i); isShared(param.Type()) {
			if value := merged(func(e exit) *term.Term { return e.vars[param] }); value != start {
				f.made.Effects = append(f.made.Effects, term.Effect{Param: i, Value: value})
			}
		}
	}
	f.summarizeChanges(id, exits)
	f.made.Inert = slices.DeleteFunc(f.made.Inert, func(i int) bool { return slices.Contains(f.escaped, i) })
}

// isShared reports whether a callee can add to the SQL in an argument of the type.
func isShared(t types.Type) bool {
	target, isPointer := pointee(t)
	switch target.Underlying().(type) {
	case *types.Map:
		return true
	case *types.Slice:
		return isPointer
	}
	return isPointer && (isString(target) || isTextBuffer(target) || sqlapi.BuilderOf(t) != 0) ||
		sqlapi.BuilderOf(t).IsBun()
}

// join continues with the variables of before, as any of the paths of the branch named by id leaves them.
func (f *frame) join(id string, before state, paths []state) {
	paths = slices.DeleteFunc(paths, func(path state) bool { return path == nil })
	if len(paths) == 0 {
		f.vars = nil
		return
	}
	joined := make(state, len(before))
	values := make([]*term.Term, len(paths))
	for obj := range before {
		for i, path := range paths {
			values[i] = path[obj]
		}
		joined[obj] = term.Merge(id, values)
	}
	f.vars = joined
}

// branch runs one way of a branch and returns where it ends.
func (f *frame) branch(before state, run func()) state {
	f.vars = maps.Clone(before)
	run()
	return f.vars
}

// rebind gives a new value to every variable that holds the old one, since they share what they point to.
func (f *frame) rebind(old, value *term.Term) {
	for obj, held := range f.vars {
		if held == old {
			f.vars[obj] = value
		}
	}
}

// cursor finds a node within the function, for questions about what stands around it.
func (f *frame) cursor(node ast.Node) (root, at inspector.Cursor, ok bool) {
	if f.decl == nil {
		return root, at, false
	}
	if root, ok = f.cursors[f.decl]; !ok {
		root = inspector.New([]*ast.File{{Package: f.decl.Pos(), Name: f.decl.Name, Decls: []ast.Decl{f.decl}}}).Root()
		f.cursors[f.decl] = root
	}
	at, ok = root.FindNode(node)
	return root, at, ok
}

// markParams adds to a list of the frame's those of its parameters that a value is made of.
func (f *frame) markParams(list *[]int, value *term.Term) {
	value.Contains(func(t *term.Term) bool {
		if t.Kind == term.Param && t.Text == f.made.Owner && t.Index < len(f.params) && !slices.Contains(*list, t.Index) &&
			mayHoldText(f.signature.Params().At(t.Index).Type()) {
			*list = append(*list, t.Index)
		}
		return false
	})
}

func mayHoldText(t types.Type) bool {
	if slice, ok := t.Underlying().(*types.Slice); ok {
		t = slice.Elem()
	}
	return isString(t) || isValues(t)
}
