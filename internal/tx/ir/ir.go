// Package ir is the summary of one package: its calls, the values that can be called,
// and enough control flow to tell where a transaction is open.
package ir

import (
	"path"
	"strings"

	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/symbol"
)

// Symbol names a function, method, type, field or variable.
type Symbol struct{ Pkg, Name string }

// String spells the symbol as the settings do.
func (s Symbol) String() string { return s.Pkg + "." + s.Name }

// Short spells the symbol as a message does.
func (s Symbol) Short() string {
	pkg := path.Base(symbol.Unversioned(s.Pkg))
	return strings.TrimSuffix(strings.TrimSuffix(pkg, "-go"), ".go") + "." + s.Name
}

// Last returns the name without that of its type.
func (s Symbol) Last() string { return s.Name[strings.LastIndexByte(s.Name, '.')+1:] }

// Owner names the type of the field or method s.
func (s Symbol) Owner() Symbol { return Symbol{s.Pkg, strings.TrimSuffix(s.Name, "."+s.Last())} }

// Member names a field or method of the type s.
func (s Symbol) Member(name string) Symbol { return Symbol{s.Pkg, s.Name + "." + name} }

// Package is the summary.
type Package struct {
	// Sends is true if a broker's send is called, or made callable, in the package.
	Sends bool
	// Imports lists every direct import, read or not, in order.
	Imports []string
	// Funcs starts with the function that initialises the package's variables.
	Funcs []Func
	// Exprs is indexed by Ref.
	Exprs  []Expr
	Stores []Store
	Embeds []Embed
	// Known lists the methods with a role of the library types that are embedded or put in an interface here.
	Known []Known
	// Outboxes names, in order, the variables and functions that yield the name of an outbox or a relay's query.
	Outboxes []string
	// StartsContainer is true if the package makes an fx application.
	StartsContainer bool
	OptionUses      []OptionUse
}

// OptionUse is a mention of a variable or function that yields fx options.
type OptionUse struct {
	// Within is the option in whose declaration the mention stands, if any.
	Within, Option Symbol
}

// Encloses reports whether the function inner is outer, or a literal within it.
func (p *Package) Encloses(outer, inner int) bool {
	for inner > outer {
		inner = p.Funcs[inner].Parent
	}
	return inner == outer
}

// Func is a function, method or function literal.
type Func struct {
	// Name is "F" or "T.M". A literal has its parent's name, a "$" and a number.
	Name string
	Site report.Site
	// Parent is the index of the function around a literal, and otherwise -1.
	Parent int
	Flags  FuncFlags
	// Results holds the values of each result.
	Results []Ref
	// Calls are in the order of evaluation.
	Calls []Call
	// Blocks is empty if the order of Calls is all that matters.
	Blocks []Block
	// HandsOn lists the calls whose results are returned or stored.
	HandsOn []int
}

// FuncFlags are properties of a Func.
type FuncFlags uint8

// The properties of a Func.
const (
	// Relay marks a function that is declared to be an outbox relay.
	Relay FuncFlags = 1 << iota
	// Generated marks a function in which nothing is reported.
	Generated
	// Escapes marks a literal that is returned or stored, and so may outlive its parent's call.
	Escapes
)

// Role is what a call is known to do without looking at its callee.
type Role uint8

// The roles.
const (
	Plain Role = iota
	Send
	// Channel returns a channel on which a send is a Send.
	Channel
	Begin
	Commit
	Rollback
	// Run runs its callbacks in a transaction.
	Run
	// Hold is no real call: it stands for a transaction that the function is given.
	Hold
	// Access reads or writes the database, as the call's flags say.
	Access
	// Inject is made by a dependency-injection container, at some other time.
	Inject
)

// Call is a call, or a send on a producer's channel.
type Call struct {
	Site  report.Site
	Role  Role
	Flags CallFlags
	// Callee is zero for a call of a function value.
	Callee Symbol
	// Text is the callee as the source spells it, where Callee does not say.
	Text string
	// Fun is the function value that is called.
	Fun Ref
	// Args starts with the receiver, whether or not there is one. Variadic arguments are merged.
	Args []Ref
	// Keys holds the arguments as keys of a map. It is numbered like Args, and goes on with the type arguments.
	Keys []Ref
	// Callbacks lists the function values among Args.
	Callbacks []Callback
	// Sources lists the declarations that may tell, by being among the Outboxes of their packages, that the call is about an outbox.
	Sources []Symbol
	// From lists the MayOpen calls from whose results the operands were made.
	From []int
	// Err and Handle are the variables that receive the error and the first other result.
	Err, Handle Var
}

// CallFlags are properties of a Call.
type CallFlags uint16

// The properties of a Call.
const (
	// Invoke marks a call of an interface method.
	Invoke CallFlags = 1 << iota
	Deferred
	Go
	// Each marks a call that is made on every element of a collection.
	Each
	// MayOpen marks a call whose signature allows it to leave a transaction open.
	MayOpen
	// NoHandle marks a MayOpen call that returns no more than an error.
	NoHandle
	// Keeps marks a call that, going by its name, stores its callbacks for later.
	Keeps
	// Announces marks a call of a function value that, going by its name, publishes.
	Announces
	// Writes marks a call that changes rows.
	Writes
	// Drains marks a read by which an outbox relay is known.
	Drains
	// ReadsSources marks a read of what the call's Sources yield.
	ReadsSources
	// ReadsAny marks a read of a table that some caller chooses.
	ReadsAny
	// NamesOutbox marks a call that is given an outbox's name or model, or is made on something named after one.
	NamesOutbox
	// MayDrain marks an Invoke whose signature allows it to be such a read.
	MayDrain
	// Implied marks a call that a library may make, and that is not in the source.
	Implied
	// AlsoOnFailure marks a deferred call that plainly does its work when the function fails.
	AlsoOnFailure
)

// Arg returns the i-th argument, or None.
func (c *Call) Arg(i int) Ref { return at(c.Args, i) }

// Key returns the i-th key, or None.
func (c *Call) Key(i int) Ref { return at(c.Keys, i) }

func at(refs []Ref, i int) Ref {
	if i < len(refs) {
		return refs[i]
	}
	return None
}

// Callback is a function value that is an argument, or a field of a struct written as one.
type Callback struct {
	Arg   int
	Field Symbol
	Value Ref
}

// Store says that a value is put in a place that outlives a call.
type Store struct {
	Place Place
	Value Ref
	// Option is the fx option that provides the value, if any.
	Option Symbol
}

// Place is somewhere that values are collected from the whole program.
type Place struct {
	Kind PlaceKind
	Symbol
}

// PlaceKind tells apart the places that may have the same Symbol.
type PlaceKind uint8

// The kinds of place.
const (
	// Assigned is a package-level variable, or a field of any instance of its struct.
	Assigned PlaceKind = iota
	// Set is a field that a method assigns on its receiver.
	Set
	// Initialised is a field in a composite literal.
	Initialised
	// Converted is an interface type, and holds what is converted to it.
	Converted
	// Provided is a type in a dependency-injection container.
	Provided
	// Hooked is an ent client, and holds its hooks.
	Hooked
	// Erased is a type of handler that a generic mediator keeps as an empty interface.
	Erased
)

// Embed is an embedded field, and the methods that its struct gains by it.
type Embed struct {
	Owner     string
	Field     Symbol
	Type      Symbol
	Interface bool
	Methods   []string
}

// Known is a method of a library's type.
type Known struct {
	Method Symbol
	Role   Role
	Flags  CallFlags
}
