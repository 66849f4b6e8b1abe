package flow

import (
	"go/ast"
	"slices"
	"strconv"
	"strings"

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
	case sqlapi.Sprintf:
		return []*term.Term{f.sprintf(c, params)}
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

// sprintf takes Sprintf("%s…", text) to continue the text, so that a run of ifs around such calls adds up rather than multiplies.
func (f *frame) sprintf(c *invocation, params []*term.Term) *term.Term {
	call := term.Term{Kind: term.Call, Form: sqlapi.Sprintf}
	format := params[0]
	if format.Kind != term.Literal || !strings.HasPrefix(format.Text, "%s") || strings.Contains(format.Text, "[") ||
		len(c.Args) < 2 || c.Ellipsis.IsValid() || !isString(f.typeOf(c.Args[1])) {
		return call.With(params...)
	}
	rest := slices.Clone(c.values)
	rest[1] = term.New(term.Concat)
	return term.Extend(term.Concat, c.values[1], call.With(c.parameters(rest)...))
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
