package extract

import (
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/symbol"
)

// accessors are the methods taken to name a claim on a type from the settings, whose bodies may be out of sight.
var accessors = []string{"Claim", "Delete", "Get", "Has", "Lookup", "Remove", "Set"}

// libraryRow returns what is known of fn, which may be nil, without reading it.
func (b *builder) libraryRow(fn *types.Func) libs.ClaimsFunc {
	if fn == nil {
		return libs.ClaimsFunc{}
	}
	row, known := b.rows[fn]
	if !known {
		row, _ = libs.ClaimsFuncs.Lookup(fn)
		if recv := fn.Signature().Recv(); recv != nil && slices.Contains(accessors, fn.Name()) && b.isConfigured(symbol.TypeName(recv.Type())) {
			row.Names = []int{0}
		}
		b.rows[fn] = row
	}
	return row
}

// isEntryOfView reports whether fn returns the entry that an iterator over a map is at.
func isEntryOfView(fn *types.Func) bool {
	recv := fn.Signature().Recv()
	if recv == nil {
		return false
	}
	view, _ := libs.MapViews.Lookup(symbol.TypeName(recv.Type()))
	return view.Entry == fn.Name()
}

// isToken reports whether t, which may be nil, has a getter of claims.
func (b *builder) isToken(t types.Type) bool {
	if t == nil {
		return false
	}
	found, _, _ := types.LookupFieldOrMethod(t, true, nil, "Get")
	getter, _ := found.(*types.Func)
	return len(b.libraryRow(getter).Names) > 0
}

func (b *builder) applyRow(row libs.ClaimsFunc, in invocation) {
	if row.OfToken && (len(in.arguments) == 0 || !b.isToken(in.arguments[0].typ)) {
		return
	}
	for i, argument := range in.arguments {
		switch parameter := parameterIndex(in.fn.signature(), i); {
		case slices.Contains(row.Maps, parameter) && row.Fills && argument.kind == mapKind && argument.stored:
			// A field stands for all its struct's values, and what the others put in it never meets a token.
			b.connect(token, argument.place, crossing{})
		case slices.Contains(row.Maps, parameter) && argument.kind != keyKind:
			b.connect(argument.place, token, crossing{})
		case slices.Contains(row.Visitors, parameter):
			b.connect(token, argument.at(parameterPort(0), keyKind), crossing{})
		case slices.Contains(row.Names, parameter) && in.exprs != nil:
			b.lookUp(token, in.exprs[i])
		case slices.Contains(row.Names, parameter):
			b.uses = append(b.uses, use{holder: token, key: argument.place})
		}
	}
	for _, i := range row.Results {
		if i < len(in.results) {
			b.connect(token, in.results[i].place, crossing{})
		}
	}
}
