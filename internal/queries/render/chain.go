package render

import (
	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/queries/term"
)

// maxNesting bounds scopes within scopes.
const maxNesting = 8

// chain renders a chain. One that has not ended is a subquery.
func (r *renderer) chain(t *term.Term) (sql text, upserts bool) {
	steps := r.steps(t)
	var builder sqlapi.Builder
	for _, step := range steps {
		if step.Builder != 0 {
			builder = step.Builder
		}
	}
	switch {
	case builder == 0:
		return hole, false
	case builder == sqlapi.Squirrel:
		return r.squirrel(steps), false
	case builder.IsBun():
		return r.bun(steps, builder), false
	}
	g := r.gorm(steps, builder)
	return g.statement(), g.upserts
}

// steps returns a chain's calls, with an opaque one for each stretch that is unknown.
// GORM's scopes come last, since it runs them only when the chain ends.
func (r *renderer) steps(t *term.Term) []*term.Term {
	var steps, late []*term.Term
	for _, member := range r.members(term.Chain, t) {
		switch {
		case member.Kind == term.Apply:
			r.need(member, false)
			for _, arg := range member.Args[1:] {
				if arg.HasSteps() || arg.Kind == term.Param {
					steps = append(steps, r.steps(arg)...)
				}
			}
			steps = append(steps, &term.Term{Kind: term.Step, Op: sqlapi.Opaque})
		case member.Kind != term.Step:
			r.need(member, true)
		case member.Op != sqlapi.Scopes:
			steps = append(steps, member)
		case member.Builder == sqlapi.GORM || member.Builder == sqlapi.GORMGenerics:
			late = append(late, r.scopes(r.args(member))...)
		default:
			steps = append(steps, r.scopes(r.args(member))...)
		}
	}
	return append(steps, late...)
}

// scopes returns the calls that functions from chain to chain add.
func (r *renderer) scopes(funcs []*term.Term) []*term.Term {
	if r.depth == maxNesting {
		return []*term.Term{{Kind: term.Step, Op: sqlapi.Opaque}}
	}
	r.depth++
	defer func() { r.depth-- }()
	var steps []*term.Term
	for _, fn := range funcs {
		added := term.Applied(r.resolve(fn), term.New(term.Chain))
		if added.Kind == term.Unknown {
			added = &term.Term{Kind: term.Step, Op: sqlapi.Opaque}
		}
		steps = append(steps, r.steps(added)...)
	}
	return steps
}

// args returns a step's arguments, with variadic ones spread out.
func (r *renderer) args(step *term.Term) []*term.Term {
	return r.items(term.New(term.List, step.Args...))
}

// selectList renders columns. What an unknown one is cannot hide a filter, so no caller is asked for it.
func (r *renderer) selectList(columns []*term.Term) []text {
	needs := r.result.Needs
	defer func() { r.result.Needs = needs }()
	return r.texts(columns)
}

// names is selectList for the names of columns.
func (r *renderer) names(args []*term.Term) []string {
	var names []string
	for _, name := range r.selectList(args) {
		names = append(names, name.String())
	}
	return names
}
