package term

import (
	"slices"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/report"
)

// Summary is what a call of a function does, in terms of its parameters.
type Summary struct {
	// Owner is the Text of the function's Params.
	Owner   string
	Results []*Term  `json:",omitempty"`
	Effects []Effect `json:",omitempty"`
	// Changes has an element for each pointer to a draft that the function takes. The receiver is the last parameter.
	Changes []Change `json:",omitempty"`
	// Runs holds the statements that the arguments complete, and those that lock rows.
	Runs []Run `json:",omitempty"`
	// Inert lists the parameters that are logged or stored, so that SQL passed in them is not run by the call.
	Inert []int `json:",omitempty"`
}

// Effect is what a call leaves in the builder, map or string that a parameter points to.
type Effect struct {
	Param int
	Value *Term
}

// Run is the execution of a statement.
type Run struct {
	Statement *Term
	Count     CountUse
	// Needs lists the parameters on which the statement's text depends.
	Needs []Need `json:",omitempty"`
	// Whole says that the statement names its table without them.
	Whole bool `json:",omitempty"`
	// Guessed says that the text may be no SQL at all.
	Guessed bool `json:",omitempty"`
	// Locks says that the statement locks rows, which callers must know whatever they pass.
	Locks bool `json:",omitempty"`
	// Depth counts the calls that lie between the function and the library.
	Depth int `json:",omitempty"`
}

// Need is a parameter or type parameter that a statement depends on.
type Need struct {
	// Owner is empty for a type parameter.
	Owner string `json:",omitempty"`
	Index int
	// Root marks the start of a chain, which is a plain connection more often than not.
	Root bool `json:",omitempty"`
}

// CountUse says what becomes of a statement's count of affected rows.
type CountUse uint8

// The uses of a count, each of which outranks the one before.
const (
	Dropped CountUse = iota
	Returned
	// Read covers a count that is handed on, a row that is scanned, and doubt.
	Read
)

func (s *Summary) terms() []*Term {
	terms := slices.Clone(s.Results)
	for _, effect := range s.Effects {
		terms = append(terms, effect.Value)
	}
	for _, change := range s.Changes {
		terms = append(terms, change.Value)
	}
	for _, run := range s.Runs {
		terms = append(terms, run.Statement)
	}
	return terms
}

// Uses reports whether anything that the function returns, changes or runs is made of the parameter.
func (s *Summary) Uses(param int) bool {
	return slices.Contains(s.Inert, param) || slices.ContainsFunc(s.terms(), func(t *Term) bool {
		return t.Contains(func(t *Term) bool { return t.Kind == Param && t.Text == s.Owner && t.Index == param })
	})
}

// Binding gives a function's parameters and type parameters their values at a call.
type Binding struct {
	Owner string
	Args  []*Term
	// Types holds a Model for each type parameter.
	Types []*Term

	depth int
}

// maxApplications bounds the nesting of functions that are passed to each other.
const maxApplications = 8

// Substitute returns t with the parameters replaced by the arguments.
func (b Binding) Substitute(t *Term) *Term {
	return t.rewrite(func(t *Term) *Term {
		switch {
		case t.Kind == Param && t.Text == b.Owner && t.Index < len(b.Args):
			return b.Args[t.Index]
		case t.Kind == Model && t.Struct == nil && t.Args[0].Kind == Model:
			// The argument is where the table's name enters.
			return t.Args[0]
		case t.Kind == Model && t.Struct == nil && t.Index < len(b.Types):
			model := *b.Types[t.Index]
			model.Class = t.Class
			return model.With(t.Args...)
		case t.Kind == Field:
			return Select(t.Args[0], t.Args[1]).As(t.Class)
		case t.Kind == Elem && t.Args[0].Kind == List && len(t.Args[0].Args) == 0:
			return &Term{Kind: Nil}
		case t.Kind == Elem:
			return AnyElement(t.Args[0]).As(t.Class)
		case t.Kind == Apply && b.depth < maxApplications:
			return apply(t.Args[0], t.Args[1:], b.depth+1)
		}
		return t
	})
}

// Applied returns what a function makes of its arguments: its first result or, if it has none, its first argument.
func Applied(fn *Term, args ...*Term) *Term { return apply(fn, args, 0) }

func apply(fn *Term, args []*Term, depth int) *Term {
	switch {
	case fn.Kind == Choice:
		return fn.mapAlternatives(func(t *Term) *Term { return apply(t, args, depth) })
	case fn.Kind == Nil && len(args) > 0:
		return args[0]
	case fn.Kind != Func:
		return New(Apply, append([]*Term{fn}, args...)...)
	}
	b := Binding{Owner: fn.Summary.Owner, Args: args, depth: depth}
	switch {
	case len(fn.Summary.Results) > 0:
		return b.Substitute(fn.Summary.Results[0])
	case len(fn.Summary.Effects) > 0:
		return b.Substitute(fn.Summary.Effects[0].Value)
	case len(args) > 0:
		return Extend(Chain, args[0], &Term{Kind: Step, Op: sqlapi.Neutral})
	}
	return &Term{}
}

// Replace returns t with one term, wherever it occurs, replaced by another.
func (t *Term) Replace(old, replacement *Term) *Term {
	return t.rewrite(func(t *Term) *Term {
		if t == old {
			return replacement
		}
		return t
	})
}

// Relocated returns t with all its strings placed at site.
func (t *Term) Relocated(site report.Site) *Term {
	return t.rewrite(func(t *Term) *Term {
		if t.Kind == Literal {
			return &Term{Kind: Literal, Text: t.Text, Site: site}
		}
		return t
	})
}

// rewrite applies f from the leaves up. What f leaves alone stays the same pointer, which Merge relies on.
func (t *Term) rewrite(f func(*Term) *Term) *Term {
	var args []*Term
	for i, arg := range t.Args {
		changed := arg.rewrite(f)
		switch {
		case changed != arg && args == nil:
			args = append(make([]*Term, 0, len(t.Args)), t.Args[:i]...)
		case args == nil:
			continue
		}
		if t.Kind.isSequence() && t.Kind != Record && i == 0 {
			// The result continues what it starts with, as if by Extend.
			args = append(args, changed.Members(t.Kind)...)
		} else {
			args = append(args, changed)
		}
	}
	switch {
	case args != nil:
		t = t.With(args...)
	case t.Summary != nil:
		t = Term{Kind: Func, Summary: t.Summary.rewrite(f)}.With()
	}
	return f(t)
}

func (s Summary) rewrite(f func(*Term) *Term) *Summary {
	s.Results, s.Effects, s.Runs = slices.Clone(s.Results), slices.Clone(s.Effects), slices.Clone(s.Runs)
	for i, result := range s.Results {
		s.Results[i] = result.rewrite(f)
	}
	for i, effect := range s.Effects {
		s.Effects[i].Value = effect.Value.rewrite(f)
	}
	s.Changes = slices.Clone(s.Changes)
	for i, change := range s.Changes {
		s.Changes[i].Value = change.Value.rewrite(f)
	}
	for i, run := range s.Runs {
		s.Runs[i].Statement = run.Statement.rewrite(f)
	}
	return &s
}
