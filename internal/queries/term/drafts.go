package term

import "slices"

// Change is what a call leaves in the draft that a parameter or the receiver points to.
type Change struct {
	Effect
	// Returned says that the first result is that very pointer.
	Returned bool `json:",omitempty"`
}

// IsDraft reports whether t is a value of one of the project's builder types, with an Entry for each field that is followed.
func (t *Term) IsDraft() bool { return t.Kind == Record && t.Class == Draft }

// Copy returns an equal term that is not the same, so that what is done to one leaves the other alone.
func (t *Term) Copy() *Term { return t.With(t.Args...) }

// Assembled returns a text with the mark, which renders as nothing, that a builder's method has made it.
func Assembled(text *Term) *Term { return Extend(Concat, text, &Term{Kind: Nil, Class: Draft}) }

// IsAssembled reports whether a builder's method has made a part of t.
func (t *Term) IsAssembled() bool {
	return t.Contains(func(t *Term) bool { return t.Kind == Nil && t.Class == Draft })
}

// mergeDrafts merges field by field. A draft that one way has lost track of is unknown.
func mergeDrafts(id string, drafts []*Term) *Term {
	first := drafts[0]
	if slices.ContainsFunc(drafts, func(t *Term) bool { return !t.IsDraft() || len(t.Args) != len(first.Args) }) {
		return &Term{}
	}
	entries := make([]*Term, len(first.Args))
	for i, entry := range first.Args {
		values := make([]*Term, len(drafts))
		for way, draft := range drafts {
			values[way] = draft.Args[i].Arg(1)
		}
		entries[i] = New(Entry, entry.Arg(0), Merge(id, values))
	}
	return first.With(entries...)
}

// WithChoices returns the summary with each choice replaced by what f makes of it, from the innermost outwards.
func (s *Summary) WithChoices(f func(choice *Term) *Term) *Summary {
	return s.rewrite(func(t *Term) *Term {
		if t.Kind == Choice {
			return f(t)
		}
		return t
	})
}
