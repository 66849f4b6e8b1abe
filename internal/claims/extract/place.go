package extract

import (
	"go/ast"
	"go/types"
	"path"
	"regexp"
	"strconv"
	"strings"
)

// kind is what a place holds. A slice of something, or a pointer to it, counts as the thing itself.
type kind uint8

const (
	// none is for all that is not followed.
	none kind = iota
	// claimsKind is a claims type. There is one place of this kind, token.
	claimsKind
	mapKind
	// anyKind is an empty interface, which is followed in case that it holds a map.
	anyKind
	keyKind
	funcKind
)

// thin reports whether places of the kind are too common to keep unless they lead somewhere.
func (k kind) thin() bool { return k == anyKind || k == keyKind }

// place is a [claims.Node] in the making. It belongs to an object, to an expression, or to a name alone.
type place struct {
	obj  types.Object
	expr ast.Expr
	// name stands for the place in other packages, where its object alone does not tell.
	name string
	// port leads from a function to one of its parameters or results, and perhaps on to one of theirs.
	port   string
	kind   kind
	stored bool
}

var token = place{kind: claimsKind}

const (
	receiverPort = "/this"
	// unreadPort marks the place of a key that is known only at run time.
	unreadPort = "/unread"
	// firstPort, after a variadic parameter's, gets only its first argument.
	firstPort = "#first"
	// maxPortDepth ends the descent into a function type that mentions itself.
	maxPortDepth = 3
)

func parameterPort(i int) string { return "/p" + strconv.Itoa(i) }

func resultPort(i int) string { return "/r" + strconv.Itoa(i) }

// as returns the place for a value of the given kind.
func (p place) as(k kind) place {
	switch k {
	case none:
		return place{}
	case claimsKind:
		return token
	}
	p.kind = k
	return p
}

// at returns a port of the function in p.
func (p place) at(port string, k kind) place {
	if k != claimsKind && (p.kind != funcKind || strings.Count(p.port, "/") >= maxPortDepth) {
		return place{}
	}
	p.port += port
	p.stored = false
	return p.as(k)
}

var mentionsClaim = regexp.MustCompile(`(?i)claim`)

// isCalledClaims reports whether p is a variable for a map with "claim" in its name, or a field called just that.
// A field such as CustomClaims often holds a token's claims in one value, and a profile in the next.
func (p place) isCalledClaims() bool {
	if p.kind != mapKind || p.port != "" {
		return false
	}
	variable, ok := p.obj.(*types.Var)
	if !ok {
		return strings.EqualFold(path.Ext(p.name), ".claims")
	}
	return strings.EqualFold(variable.Name(), "claims") || !variable.IsField() && mentionsClaim.MatchString(variable.Name())
}

// value is an operand: where it is, if it is followed, and its type.
type value struct {
	place
	typ types.Type
	// receiver is what a method value is bound to.
	receiver place
	// unbound is true for a method that takes its receiver as the first argument.
	unbound bool
}

// signature returns the type of the function in v, or of those in a list such as of options, or nil.
func (v value) signature() *types.Signature {
	if v.typ == nil {
		return nil
	}
	typ := v.typ.Underlying()
	if list, ok := typ.(*types.Slice); ok {
		typ = list.Elem().Underlying()
	}
	signature, _ := typ.(*types.Signature)
	return signature
}

// function returns the declared function that v is, or nil.
func (v value) function() *types.Func {
	if v.port != "" {
		return nil
	}
	fn, _ := v.obj.(*types.Func)
	return fn
}

// edge is a [claims.Edge] in the making.
type edge struct {
	from, to place
	crossing
	cause ast.Node
}

// crossing is the call, if any, that an edge enters or leaves.
type crossing struct {
	call    int
	callee  place
	returns bool
}

func (c crossing) back() crossing {
	c.returns = !c.returns
	return c
}

// use is a [claims.Use] in the making.
type use struct {
	holder, key place
	// expr is the key's text, where it has one.
	expr ast.Expr
}
