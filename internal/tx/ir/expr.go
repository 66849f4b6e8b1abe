package ir

// Ref is an index into [Package.Exprs].
type Ref int

// The expressions that every package starts with.
const (
	// None is a value through which nothing of interest can be called.
	None Ref = iota
	// Opaque is a value whose origin cannot be seen.
	Opaque
)

// Expr describes where a value comes from. Pointers, slices and maps are their elements.
type Expr struct {
	Kind Kind
	// Func is the index of the function that the expression belongs to.
	Func   int
	Symbol Symbol
	Index  int
	Result int
	Args   []Ref
}

// Kind is the form of an Expr.
type Kind uint8

// The forms of an Expr.
const (
	// Union is any of Args.
	Union Kind = iota
	// Param is the parameter Index, counting the receiver as 0, or any of Args that is assigned to it.
	// Result holds its ParamKind.
	Param
	// Load is the content of the place Symbol, whose PlaceKind is in Index.
	Load
	// Field is the field Symbol of Args[0].
	Field
	// Object is a struct, of the type Symbol, whose Args are of the kind Init.
	Object
	// Init gives Args[0] to the field Symbol.
	Init
	// Box is an interface that holds Args[0], of the type Symbol.
	Box
	// FuncValue is the function Symbol, bound to the receiver Args[0]. Index holds its Role.
	FuncValue
	// MethodValue is the interface method Symbol, bound to Args[0].
	MethodValue
	// Closure is the function literal Index. Result is 1 if it is written in a field of an argument.
	Closure
	// Result is the result Result of the call Index, or any of Args if the callee was not read.
	Result

	// Keyed is Args[0], filed in a map under the key Args[1].
	Keyed
	// Lookup is what the map Args[0] has under the key Args[1].
	Lookup

	// The rest are keys, for which None is a key that cannot be seen.

	// Key is a constant, spelled in Symbol.Name, or a struct of the type Symbol whose Args are of the kind Init.
	Key
	// KeyParam is what the caller has at Index in [Call.Keys].
	KeyParam
	// TypeKey is the dynamic type of Args[0].
	TypeKey
	// FieldKey is the field Symbol of the key Args[0].
	FieldKey
	// ResultKey is the constant that the call Index returns.
	ResultKey
)

// ParamKind says what sort of type a parameter has.
type ParamKind int

// The sorts of parameter.
const (
	StructParam ParamKind = iota
	InterfaceParam
	FuncParam
	// KeyOnlyParam matters only as the key of a map.
	KeyOnlyParam
)

// Input is a function's parameter other than the receiver, or a field of one.
type Input struct {
	Func, Index int
	Field       Symbol
}

// maxCopies bounds the chain of variables through which an Input is recognised.
const maxCopies = 8

// InputOf reports whether the expression is just a copy of an Input.
func (p *Package) InputOf(ref Ref) (Input, bool) {
	var field Symbol
	for range maxCopies {
		switch expr := &p.Exprs[ref]; {
		case expr.Kind == Param:
			return Input{expr.Func, expr.Index, field}, expr.Index > 0
		case expr.Kind == Field && field == Symbol{}:
			field, ref = expr.Symbol, expr.Args[0]
		case expr.Kind == Union && len(expr.Args) == 1:
			ref = expr.Args[0]
		default:
			return Input{}, false
		}
	}
	return Input{}, false
}
