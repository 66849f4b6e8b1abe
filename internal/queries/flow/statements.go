package flow

import (
	"go/ast"
	"go/token"
	"slices"
)

func (f *frame) statements(list []ast.Stmt) {
	var last state
	for _, stmt := range list {
		if _, labeled := stmt.(*ast.LabeledStmt); labeled && f.vars == nil {
			f.vars = f.branch(last, func() {})
		}
		if f.vars != nil {
			last = f.vars
			f.statementsRun++
			f.statement(stmt)
		}
	}
}

func (f *frame) statement(stmt ast.Stmt) {
	switch stmt := stmt.(type) {
	case *ast.ExprStmt:
		f.discarded = stmt.X
		f.expr(stmt.X)
	case *ast.GoStmt:
		f.expr(stmt.Call)
	case *ast.DeferStmt:
		f.expr(stmt.Call)
	case *ast.SendStmt:
		f.expr(stmt.Value)
	case *ast.IncDecStmt:
		f.assign(stmt.X, f.unknown(f.typeOf(stmt.X), ""))
	case *ast.AssignStmt:
		f.assignment(stmt)
	case *ast.DeclStmt:
		f.declaration(stmt.Decl.(*ast.GenDecl))
	case *ast.ReturnStmt:
		f.returnStatement(stmt)
	case *ast.BlockStmt:
		f.statements(stmt.List)
	case *ast.LabeledStmt:
		f.statement(stmt.Stmt)
	case *ast.BranchStmt:
		f.jump(stmt)
	case *ast.IfStmt:
		f.ifStatement(stmt)
	case *ast.ForStmt:
		f.statement(stmt.Init)
		f.loop(stmt.Body, func() { f.expr(stmt.Cond) })
	case *ast.RangeStmt:
		f.rangeStatement(stmt)
	case *ast.SwitchStmt:
		f.statement(stmt.Init)
		f.expr(stmt.Tag)
		f.cases(stmt.Body)
	case *ast.TypeSwitchStmt:
		f.statement(stmt.Init)
		f.typeSwitch(stmt)
	case *ast.SelectStmt:
		f.cases(stmt.Body)
	}
}

func (f *frame) declaration(decl *ast.GenDecl) {
	if decl.Tok != token.VAR {
		return
	}
	for _, spec := range decl.Specs {
		spec := spec.(*ast.ValueSpec)
		targets := make([]ast.Expr, len(spec.Names))
		for i, name := range spec.Names {
			targets[i] = name
			f.assign(name, f.drafted(zeroValue(f.typeOf(name)), f.typeOf(name)))
		}
		if len(spec.Values) > 0 {
			f.assignAll(targets, spec.Values)
		}
	}
}

func (f *frame) returnStatement(stmt *ast.ReturnStmt) {
	declared := f.signature.Results()
	results := f.values(stmt.Results, declared.Len())
	for i, result := range stmt.Results {
		if len(stmt.Results) == declared.Len() {
			results[i] = f.converted(results[i], result, declared.At(i).Type())
		}
	}
	if len(stmt.Results) == 0 {
		results = nil
	}
	f.leave(results)
}

func (f *frame) ifStatement(stmt *ast.IfStmt) {
	f.statement(stmt.Init)
	f.expr(stmt.Cond)
	before := f.vars
	then := f.branch(before, func() { f.statements(stmt.Body.List) })
	otherwise := f.branch(before, func() { f.statement(stmt.Else) })
	f.join(f.newName(), before, []state{then, otherwise})
}

func (f *frame) typeSwitch(stmt *ast.TypeSwitchStmt) {
	if guard, ok := stmt.Assign.(*ast.AssignStmt); ok {
		value := f.expr(guard.Rhs[0])
		for _, clause := range stmt.Body.List {
			if obj := f.info.Implicits[clause]; obj != nil {
				f.vars[obj] = value
			}
		}
	} else {
		f.statement(stmt.Assign)
	}
	f.cases(stmt.Body)
}

func (f *frame) cases(body *ast.BlockStmt) {
	before, early := f.vars, &jumps{}
	f.jumps = append(f.jumps, early)
	var paths []state
	exhaustive := false
	for _, clause := range body.List {
		paths = append(paths, f.branch(before, func() {
			switch clause := clause.(type) {
			case *ast.CaseClause:
				exhaustive = exhaustive || clause.List == nil
				for _, expr := range clause.List {
					f.expr(expr)
				}
				f.statements(clause.Body)
			case *ast.CommClause:
				f.statement(clause.Comm)
				f.statements(clause.Body)
			}
		}))
	}
	f.jumps = f.jumps[:len(f.jumps)-1]
	if !exhaustive {
		paths = append(paths, before)
	}
	f.join(f.newName(), before, append(paths, early.paths...))
}

// jump takes a label for the innermost loop's, and lets goto and fallthrough run on.
func (f *frame) jump(stmt *ast.BranchStmt) {
	if stmt.Tok != token.BREAK && stmt.Tok != token.CONTINUE {
		return
	}
	for _, target := range slices.Backward(f.jumps) {
		if target.loop || stmt.Tok == token.BREAK && stmt.Label == nil {
			target.paths, f.vars = append(target.paths, f.vars), nil
			return
		}
	}
}
