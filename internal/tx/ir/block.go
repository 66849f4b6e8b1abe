package ir

// Var numbers a variable that the function's conditions test. It is true if it is not nil or false.
type Var uint8

const (
	// NoVar is a variable that no condition tests.
	NoVar Var = iota
	// InTransaction stands for every run-time test of whether the caller has a transaction.
	InTransaction
	// MaxVar is the last variable: facts about them fit in a word.
	MaxVar Var = 63
)

// Block is a basic block. The first is the entry.
type Block struct {
	Steps []Step
	Succs []Edge
	Exit  Exit
}

// Exit says how a block leaves its function.
type Exit uint8

// The ways out.
const (
	Stays Exit = iota
	Returns
	// Fails returns on an error path.
	Fails
)

// Edge leads to a block, and tells what its condition proves.
type Edge struct {
	To     int
	Proves Facts
}

// Facts holds a bit for each Var that is known to be true, and for each that is known to be false.
type Facts struct{ True, False uint64 }

// With returns the facts after v is given a value.
func (f Facts) With(v Var, truth bool) Facts {
	f = f.Without(v)
	switch {
	case v == NoVar:
	case truth:
		f.True |= 1 << v
	default:
		f.False |= 1 << v
	}
	return f
}

// Without returns the facts after v is given an unknown value.
func (f Facts) Without(v Var) Facts { return Facts{f.True &^ (1 << v), f.False &^ (1 << v)} }

// And returns what is known when both hold.
func (f Facts) And(g Facts) Facts { return Facts{f.True | g.True, f.False | g.False} }

// Or returns what is known when either holds.
func (f Facts) Or(g Facts) Facts { return Facts{f.True & g.True, f.False & g.False} }

// Possible reports whether the facts agree with each other.
func (f Facts) Possible() bool { return f.True&f.False == 0 }

// Step is a call or an assignment.
type Step struct {
	Op Op
	// Index is that of a call, or a Var.
	Index int
}

// Op is the kind of a Step.
type Op uint8

// The kinds of Step.
const (
	DoCall Op = iota
	SetTrue
	SetFalse
	SetUnknown
)
