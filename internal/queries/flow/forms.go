package flow

import (
	"go/ast"
	"slices"
	"strconv"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/queries/term"
)

// applyForm runs a function that makes text or a part of a statement.
func (f *frame) applyForm(c *invocation) []*term.Term {
	params := c.parameters(c.values)
	switch c.form {
	case sqlapi.Keep:
		i := slices.IndexFunc(c.Args, func(arg ast.Expr) bool { return isString(f.typeOf(arg)) })
		return []*term.Term{c.values[max(i, 0)]}
	case sqlapi.Words:
		return []*term.Term{term.New(term.List, term.New(term.Item, params[0]))}
	case sqlapi.Replacer:
		return params
	case sqlapi.ReplaceEach:
		return []*term.Term{term.Term{Kind: term.Call, Form: c.form}.With(params[0], c.receiver)}
	case sqlapi.Path:
		return []*term.Term{term.Term{Kind: term.Call, Form: sqlapi.JoinText}.With(c.receiver, term.Text("."))}
	case sqlapi.Digits:
		return []*term.Term{{Class: term.Number}}
	case sqlapi.Contents:
		if c.receiver.Kind == term.Nil {
			return nil
		}
		return []*term.Term{c.receiver}
	case sqlapi.Reset:
		f.assign(c.receiverExpr, term.New(term.Concat))
	case sqlapi.Write, sqlapi.Fprintf:
		f.write(c, params)
	case sqlapi.ReadFile:
		files := append([]*term.Term{c.receiver}, params...)[len(params)-1]
		if file := term.Select(files, params[len(params)-1]); file.Kind != term.Nil {
			return []*term.Term{file}
		}
	default:
		return []*term.Term{term.Term{Kind: term.Call, Form: c.form}.With(params...)}
	}
	return nil
}

func (f *frame) write(c *invocation, params []*term.Term) {
	buffer, old := c.receiverExpr, c.receiver
	if buffer == nil {
		buffer, old, params = c.Args[0], params[0], params[1:]
	}
	more := params[0]
	switch {
	case c.form == sqlapi.Fprintf:
		more = term.Term{Kind: term.Call, Form: sqlapi.Sprintf}.With(params...)
	case c.signature.Variadic():
		more = term.Term{Kind: term.Call, Form: sqlapi.Sprint}.With(params...)
	case more.Kind == term.Constant:
		more = character(more.Text)
	}
	if isTextBuffer(f.typeOf(buffer)) {
		f.assign(buffer, term.Extend(term.Concat, old, more))
	} else {
		f.markParams(&f.made.Inert, more)
	}
}

func character(code string) *term.Term {
	n, err := strconv.ParseInt(code, 10, 32)
	if err != nil {
		return &term.Term{}
	}
	return term.Text(string(rune(n)))
}
