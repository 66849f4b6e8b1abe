package extract

import (
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/scope"
)

// builder collects the graph of one package.
type builder struct {
	pass       *analysis.Pass
	info       *types.Info
	pkg        *scope.Package
	configured map[string]bool
	// generated is true while a generated file is walked.
	generated bool
	// current is the statement or expression being walked.
	current ast.Node

	// defined holds the package's own claims types, and types their names in order.
	defined map[types.Object]bool
	types   []*ast.Ident
	// parameters maps the variables of a function's signature to its ports.
	parameters map[types.Object]place
	lives      map[types.Object][]life
	nested     nesting
	constants  map[*types.Const]declaration

	// These keep work from being done twice.
	kinds     map[types.Type]kind
	pooled    map[place]bool
	converted map[ast.Expr]bool
	followed  map[types.Object][]string
	rows      map[*types.Func]libs.ClaimsFunc
	bound     map[binding]bool

	edges       []edge
	uses        []use
	comparisons []use
	calls       int
	// open holds the ports of interface methods, whose implementations may be out of sight.
	open []place
	// fragments holds the variables that a string is built up in, and the lists in which names and values alternate.
	fragments []place
	// fillings holds the keys that are set in local maps.
	fillings []use
}

func newBuilder(pass *analysis.Pass) *builder {
	return &builder{
		pass: pass, info: pass.TypesInfo, pkg: scope.Of(pass),
		defined:    map[types.Object]bool{},
		kinds:      map[types.Type]kind{},
		parameters: map[types.Object]place{},
		followed:   map[types.Object][]string{},
		rows:       map[*types.Func]libs.ClaimsFunc{},
		bound:      map[binding]bool{},
		constants:  map[*types.Const]declaration{},
		pooled:     map[place]bool{},
		lives:      map[types.Object][]life{},
		nested:     newNesting(),
		converted:  map[ast.Expr]bool{},
	}
}

// flow records that from is assigned to to.
func (b *builder) flow(from, to value, via crossing) {
	switch {
	case to.kind == funcKind:
		b.bindFunction(from, to)
	case to.kind == none:
		b.bindMethods(from, to.typ)
	case (from.kind == keyKind) != (to.kind == keyKind):
	case from.kind == claimsKind && to.kind == anyKind:
		// It can come out again only as the claims type that it is.
	default:
		b.connect(from.place, to.place, via)
	}
}

func (b *builder) connect(from, to place, via crossing) {
	if from.kind != none && to.kind != none && from.kind != funcKind && to.kind != funcKind && from != to {
		b.edges = append(b.edges, edge{from, to, via, b.current})
	}
}

// lookUp records that key is used as a key of holder.
func (b *builder) lookUp(holder place, key ast.Expr) {
	if holder.kind == mapKind || holder.kind == claimsKind {
		b.uses = append(b.uses, use{holder, b.value(key).place, key})
	}
}

// compare records a comparison of two strings, which matters if one of them is a key ranged from claims.
func (b *builder) compare(x, y place) {
	if x.kind == keyKind && y.kind == keyKind && !b.generated {
		b.comparisons = append(b.comparisons, use{holder: x, key: y}, use{holder: y, key: x})
	}
}

// port returns a parameter or result of the function in fn.
func (b *builder) port(fn value, port string, v *types.Var) value {
	return value{place: fn.at(port, b.kindOf(v.Type())), typ: v.Type()}
}

func (b *builder) parameter(fn value, i int) value {
	return b.port(fn, parameterPort(i), fn.signature().Params().At(i))
}

func (b *builder) result(fn value, i int) value {
	result := b.port(fn, resultPort(i), fn.signature().Results().At(i))
	if _, generic := result.typ.(*types.TypeParam); generic && result.kind == anyKind {
		// As in Must[T], which may be given a map.
		result.kind = mapKind
	} else if result.kind.thin() {
		// A function that returns a name spells it once, as a constant would.
		result.place = place{}
	}
	return result
}
