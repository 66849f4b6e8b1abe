// Package term describes Go values symbolically: enough of how a string or a builder chain
// was made to write out the SQL that it stands for. Terms are immutable plain data, so they travel in facts.
package term

import (
	"slices"
	"strconv"

	"github.com/platformlint/platformlint/internal/entity"
	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/report"
)

// Kind says what a term is.
type Kind uint8

// The kinds of term.
const (
	Unknown  Kind = iota // a value known only at run time; Text, if set, tells it from others
	Param                // parameter Index of the function named by Text
	Literal              // the string Text, written at Site
	Constant             // any other constant, spelled Text
	Nil
	Field  // what Args[0] holds under the key Args[1]
	Elem   // any element of Args[0]
	Choice // one of Args; choices with the same Text are made together
	Call   // Form applied to Args
	Apply  // the function Args[0] applied to the rest
	Func   // the function that Summary describes
	Model  // Args[0], whose type is Struct or else type parameter Index

	// A sequence's Args are its members, or further sequences of its kind that are spliced in.

	Concat // of strings
	List   // of Items
	Record // of Entries: a map or a struct, in which later ones win
	Chain  // of Steps

	Item  // Args[0]
	Entry // the key Args[0] and the value Args[1]
	Step  // a call of Builder that does Op with Args
)

// Class is what matters about a value's static type.
type Class uint8

// The classes of value.
const (
	Other  Class = iota
	Number       // prints as digits
	Key          // an identifier such as a UUID, which is never SQL
	Slice
	Interface // may hold anything, a model included
	Draft     // of a builder type of the project's own
)

// Term is a symbolic value.
type Term struct {
	Kind  Kind        `json:",omitempty"`
	Class Class       `json:",omitempty"`
	Text  string      `json:",omitempty"`
	Index int         `json:",omitempty"`
	Args  []*Term     `json:",omitempty"`
	Site  report.Site `json:",omitzero"`
	// Loaded says that an Unknown is a row just as an ORM read it.
	Loaded bool `json:",omitempty"`
	// Exact says that Text stands in the source byte for byte, from the start of Site on.
	Exact bool `json:",omitempty"`
	// Escaped is the source of a Literal that has escapes, with its quotes.
	Escaped string         `json:",omitempty"`
	Form    sqlapi.Form    `json:",omitempty"`
	Builder sqlapi.Builder `json:",omitempty"`
	Op      sqlapi.Op      `json:",omitempty"`
	Struct  *entity.Struct `json:",omitempty"`
	Summary *Summary       `json:",omitempty"`
	// Size counts the terms below this one.
	Size int `json:",omitempty"`
}

// maxSize bounds a term, which branches that build on each other could double again and again.
const maxSize = 4000

// With returns a copy of t that has other Args. Past the limit on size it is unknown.
func (t Term) With(args ...*Term) *Term {
	t.Args, t.Size = args, 0
	for _, arg := range args {
		t.Size += 1 + arg.Size
	}
	if t.Summary != nil {
		for _, part := range t.Summary.terms() {
			t.Size += 1 + part.Size
		}
	}
	switch {
	case t.Size <= maxSize:
		return &t
	case t.HasSteps():
		// An unknown chain would pass for a plain connection.
		return Extend(Chain, &Term{}, &Term{Kind: Step, Op: sqlapi.Opaque})
	}
	return &Term{}
}

// New returns a term that has nothing but Args.
func New(kind Kind, args ...*Term) *Term { return Term{Kind: kind}.With(args...) }

// Text returns a string that stands nowhere in the source.
func Text(text string) *Term { return &Term{Kind: Literal, Text: text} }

// Arg returns Args[i], or an unknown value if there is none.
func (t *Term) Arg(i int) *Term {
	if i < len(t.Args) {
		return t.Args[i]
	}
	return &Term{}
}

// As returns t with a class, if nothing else is known of it.
func (t *Term) As(class Class) *Term {
	if t.Class == class || t.Kind != Unknown && t.Kind != Field && t.Kind != Elem {
		return t
	}
	classified := *t
	classified.Class = class
	return &classified
}

// Value returns t without the mark of its type.
func (t *Term) Value() *Term {
	for t.Kind == Model {
		t = t.Args[0]
	}
	return t
}

// Contains reports whether match holds for t or any term within it.
func (t *Term) Contains(match func(*Term) bool) bool {
	within := func(part *Term) bool { return part.Contains(match) }
	return match(t) || slices.ContainsFunc(t.Args, within) || t.Summary != nil && slices.ContainsFunc(t.Summary.terms(), within)
}

// Identity is the same for two terms only if their values are. It is empty when that cannot be told.
func (t *Term) Identity() string {
	switch t = t.Value(); t.Kind {
	case Unknown:
		return t.Text
	case Param:
		return t.Text + "#" + strconv.Itoa(t.Index)
	case Field:
		if owner := t.Args[0].Identity(); owner != "" && t.Args[1].Kind == Literal {
			return owner + "." + t.Args[1].Text
		}
	}
	return ""
}

// IsZero reports whether t is known to be its type's zero value.
func (t *Term) IsZero() bool {
	return t.Kind == Nil || t.Kind == Literal && t.Text == "" || t.Kind == Constant && (t.Text == "0" || t.Text == "false")
}
