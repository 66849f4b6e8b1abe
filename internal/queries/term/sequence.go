package term

import (
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
)

func (k Kind) isSequence() bool { return Concat <= k && k <= Chain }

// Members returns t as the members of a sequence of that kind.
func (t *Term) Members(kind Kind) []*Term {
	if t.Kind == kind {
		return t.Args
	}
	return []*Term{t}
}

// Extend returns the sequence of that kind which continues base.
func Extend(kind Kind, base *Term, more ...*Term) *Term {
	header := Term{Kind: kind, Class: base.Class}
	if kind == List || kind == Record {
		header.Form = base.Form
	}
	return header.With(slices.Concat(base.Members(kind), more)...)
}

// Extends reports whether t is a sequence that continues base.
func (t *Term) Extends(base *Term) bool {
	if !t.Kind.isSequence() || t == base {
		return false
	}
	start := base.Members(t.Kind)
	return len(t.Args) > len(start) && slices.Equal(t.Args[:len(start)], start)
}

// Beyond returns the sequence by which t extends base.
func (t *Term) Beyond(base *Term) *Term { return t.With(t.Args[len(base.Members(t.Kind)):]...) }

// Merge returns the value that is one of the alternatives, as the branch named by id decides.
// Sequences keep their common start out of the choice, so that a run of ifs adds up rather than multiplies.
func Merge(id string, alternatives []*Term) *Term {
	first := alternatives[0]
	if !slices.ContainsFunc(alternatives, func(t *Term) bool { return t != first }) {
		return first
	}
	if !slices.ContainsFunc(alternatives, func(t *Term) bool { return t.Kind != Unknown }) {
		return &Term{Class: first.Class}
	}
	if slices.ContainsFunc(alternatives, (*Term).IsDraft) {
		return mergeDrafts(id, alternatives)
	}
	choice := Term{Kind: Choice, Text: id, Class: first.Class, Form: first.Form}
	i := slices.IndexFunc(alternatives, func(t *Term) bool { return t.Kind.isSequence() })
	if i < 0 {
		return choice.With(slices.Clone(alternatives)...)
	}
	sequence := *alternatives[i]
	common := sequence.Args
	for _, alternative := range alternatives {
		common = commonStart(common, alternative.Members(sequence.Kind))
	}
	rests := make([]*Term, len(alternatives))
	for i, alternative := range alternatives {
		rests[i] = sequence.With(alternative.Members(sequence.Kind)[len(common):]...)
	}
	return sequence.With(append(slices.Clip(common), choice.With(rests...))...)
}

const loopMark = "*"

// LoopID turns a branch's id into that of a loop, whose ways may be taken any number of times.
func LoopID(id string) string { return id + loopMark }

// IsLoop reports whether t is a choice that a loop makes.
func (t *Term) IsLoop() bool { return t.Kind == Choice && strings.HasSuffix(t.Text, loopMark) }

func commonStart(a, b []*Term) []*Term {
	n := 0
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return a[:n]
}

// Select returns what a struct, map or list holds under a key.
func Select(owner, key *Term) *Term {
	switch owner = owner.Value(); {
	case owner.Kind == Nil:
		return owner
	case owner.Kind == Choice:
		return owner.mapAlternatives(func(t *Term) *Term { return Select(t, key) })
	case owner.Kind == List || owner.Kind == Record && key.Kind != Literal && key.Kind != Constant:
		return AnyElement(owner)
	case owner.Kind != Record:
		return New(Field, owner, key)
	}
	for i, member := range slices.Backward(owner.Args) {
		switch {
		case member.Kind == Entry && member.Args[0].Kind == key.Kind && member.Args[0].Text == key.Text:
			return member.Args[1]
		case member.Kind == Entry:
		case i == 0:
			return Select(member, key)
		case member.Contains(func(t *Term) bool { return t.Kind == Entry && t.Args[0].Text == key.Text }):
			return &Term{}
		}
	}
	return &Term{Kind: Nil}
}

// AnyElement returns the value of any element of a list or map.
func AnyElement(of *Term) *Term {
	switch of = of.Value(); of.Kind {
	case Param:
		return New(Elem, of)
	case Item, Entry:
		return of.Args[len(of.Args)-1]
	case List, Record, Choice:
		return of.anyMember(AnyElement)
	}
	return &Term{}
}

// AnyKey returns any key of a map.
func AnyKey(of *Term) *Term {
	switch of.Kind {
	case Entry:
		return of.Args[0]
	case Record, Choice:
		return of.anyMember(AnyKey)
	}
	return &Term{}
}

// anyMember returns the choice among a part of each member that is not empty.
func (t *Term) anyMember(part func(*Term) *Term) *Term {
	var parts []*Term
	for _, member := range t.Args {
		if empty := member.Kind == Nil || member.Kind.isSequence() && len(member.Args) == 0; !empty {
			parts = append(parts, part(member))
		}
	}
	if len(parts) == 0 {
		return &Term{}
	}
	return Merge("", parts)
}

func (t *Term) mapAlternatives(f func(*Term) *Term) *Term {
	alternatives := make([]*Term, len(t.Args))
	for i, alternative := range t.Args {
		alternatives[i] = f(alternative)
	}
	return Merge(t.Text, alternatives)
}

// HasSteps reports whether t is a chain that has begun to describe a statement.
func (t *Term) HasSteps() bool {
	if t.Kind == Step {
		return t.Op != sqlapi.Session && t.Op != sqlapi.Neutral
	}
	return (t.Kind == Chain || t.Kind == Choice || t.Kind == Apply) && slices.ContainsFunc(t.Args, (*Term).HasSteps)
}
