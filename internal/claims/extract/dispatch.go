package extract

import (
	"go/ast"
	"go/types"
	"slices"
)

// bindFunction records that a call of to may be a call of from.
func (b *builder) bindFunction(from, to value) {
	signature := to.signature()
	if signature == nil || from.kind != funcKind || from.place == to.place {
		return
	}
	in := invocation{fn: from}
	for i := range signature.Params().Len() {
		in.arguments = append(in.arguments, b.parameter(to, i))
	}
	for i := range signature.Results().Len() {
		in.results = append(in.results, b.result(to, i))
	}
	b.invoke(in)
}

// binding is a conversion to an interface. Only a map that is its methods' receiver makes one differ from the next.
type binding struct {
	from, to types.Type
	receiver place
}

// bindMethods records that calls on target, if it is an interface, may reach the methods of from.
func (b *builder) bindMethods(from value, target types.Type) {
	if from.typ == nil || target == nil || from.typ == target {
		return
	}
	iface, ok := target.Underlying().(*types.Interface)
	if !ok || iface.NumMethods() == 0 {
		return
	}
	bound := binding{from: pointee(from.typ), to: target}
	if from.kind == mapKind {
		bound.receiver = from.place
	}
	if b.bound[bound] {
		return
	}
	b.bound[bound] = true
	for method := range iface.Methods() {
		found, _, _ := types.LookupFieldOrMethod(from.typ, true, method.Pkg(), method.Name())
		if implementation := b.object(found); implementation.function() != nil {
			implementation.receiver = from.place
			b.bindFunction(implementation, b.object(method))
		}
	}
}

// declareInterface opens the parameters through which an implementation elsewhere may be given a claim's name, or a map.
func (b *builder) declareInterface(spec *ast.TypeSpec) {
	iface, ok := b.info.TypeOf(spec.Type).(*types.Interface)
	if !ok {
		return
	}
	for method := range iface.ExplicitMethods() {
		for i := range method.Signature().Params().Len() {
			if port := b.parameter(b.object(method), i); port.kind.thin() {
				b.open = append(b.open, port.place)
			}
		}
	}
}

func (b *builder) isImported(p place) bool { return p.obj != nil && p.obj.Pkg() != b.pass.Pkg }

// isFollowed reports whether an imported function has a use for what it gets at a thin port.
func (b *builder) isFollowed(p place) bool {
	ports, known := b.followed[p.obj]
	if !known {
		var fact follows
		if sharedName(p) != "" {
			b.pass.ImportObjectFact(p.obj, &fact)
		}
		ports = fact.Ports
		b.followed[p.obj] = ports
	}
	return slices.Contains(ports, p.port)
}
