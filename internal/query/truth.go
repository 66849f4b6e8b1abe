package query

import (
	"cmp"
	"slices"
	"strconv"
)

// Row gives the constant that a column holds, or nil if that is not known.
type Row func(column *Expr) *Expr

// Truth evaluates an atom for a row, which may be nil. The second result is false when the
// atom depends on something unknown, or is NULL.
func (e *Expr) Truth(row Row) (truth, known bool) {
	switch e.Op {
	case IsNull:
		value := e.Args[0].constant(row)
		return value != nil && value.Op == Null, value != nil
	case Compare:
		return compareConstants(e.Text, e.Args[0].constant(row), e.Args[1].constant(row))
	case In:
		known = true
		truth = slices.ContainsFunc(e.Args[1:], func(item *Expr) bool {
			equal, itemKnown := compareConstants("=", e.Args[0].constant(row), item.constant(row))
			known = known && itemKnown
			return equal
		})
		return truth, truth || known
	default:
		number, ok := e.constant(row).number()
		return number != 0, ok
	}
}

// constant returns the Literal or Null that an expression comes to, or nil.
func (e *Expr) constant(row Row) *Expr {
	switch {
	case e.Op == Literal || e.Op == Null:
		return e
	case e.Op == Column && row != nil:
		return row(e)
	case e.Op == Call && (e.Text == "coalesce" || e.Text == "ifnull"):
		for _, arg := range e.Args {
			if value := arg.constant(row); value == nil || value.Op != Null {
				return value
			}
		}
	}
	return nil
}

// number reads a literal as a number, with booleans as MySQL and SQLite have them.
func (e *Expr) number() (float64, bool) {
	if e == nil || e.Op != Literal {
		return 0, false
	}
	if truth, err := strconv.ParseBool(e.Text); err == nil {
		if truth {
			return 1, true
		}
		return 0, true
	}
	number, err := strconv.ParseFloat(e.Text, 64)
	return number, err == nil
}

func compareConstants(operator string, left, right *Expr) (truth, known bool) {
	if left == nil || right == nil || left.Op == Null || right.Op == Null {
		return false, false
	}
	order := cmp.Compare(left.Text, right.Text)
	if a, ok := left.number(); ok {
		if b, ok := right.number(); ok {
			order = cmp.Compare(a, b)
		}
	}
	switch {
	case order < 0:
		return operator[0] == '<', true
	case order > 0:
		return operator == "<>" || operator[0] == '>', true
	}
	return operator[len(operator)-1] == '=', true
}

// Equal reports whether two expressions are written alike, whatever their qualifiers.
func (e *Expr) Equal(other *Expr) bool {
	return e.Op == other.Op && SameName(e.Text, other.Text) && e.Query == other.Query &&
		e.Placeholder.Same(other.Placeholder) && slices.EqualFunc(e.Args, other.Args, (*Expr).Equal)
}
