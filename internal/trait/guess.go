package trait

import (
	"go/ast"
	"go/types"
	"strings"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/typekind"
)

// guessCause judges a callee whose body was not read by its library and its signature.
func (o *Oracle) guessCause(call *ast.CallExpr) Cause {
	fn, sig := o.Callee(call), o.Signature(call)
	switch {
	case sig == nil:
		return Opaque
	case fn != nil && fn.Pkg() != nil && libs.DoesIO(fn.Pkg().Path()):
		if isValueScan(fn) && len(call.Args) == 1 && isScalar(o.TypeOf(call.Args[0])) {
			return Probe // It converts a number or parses a string.
		}
		if isQueryRendering(fn) {
			return Probe
		}
		if isOffline(fn) {
			return Local
		}
		return IO
	case fn != nil && isContextGetter(fn):
		return Probe
	case o.takesHandle(call), yieldsReply(sig):
		return IO
	case fn == nil:
		return Opaque
	case isQueryRendering(fn), o.decodesCookie(call):
		return Probe
	case typekind.IsInterfaceMethod(fn) && !isJSONMarshal(fn):
		return o.implementedCause(fn)
	case isJSONMarshal(fn) && len(call.Args) > 0:
		return neverIf(o.alwaysMarshals(call.Args[0]))
	case isMaker(fn):
		return Made
	case isRandomID(fn):
		return Never
	case fn.Signature().Recv() == nil && isParser(fn.Name(), sig), isUUIDConversion(fn), isSetter(fn),
		strings.HasSuffix(fn.Name(), "Lookup") && sig.Results().Len() > 1,
		fn.Pkg() != nil && libs.ForgivesInput(fn.Pkg().Path()) && !o.readsStream(call):
		return Probe
	case isHelper(fn) && !o.readsStream(call), isGetter(fn) && !o.involvesResponder(call):
		return Refusal
	}
	return Local
}

// isContextGetter recognises a library's FromContext, which takes a value out of a context and does nothing under it.
func isContextGetter(fn *types.Func) bool {
	sig := fn.Signature()
	return sig.Recv() == nil && sig.Params().Len() == 1 && (strings.HasSuffix(fn.Name(), "FromContext") || strings.HasSuffix(fn.Name(), "FromCtx"))
}

// isGetter recognises a library's method that hands out something that its receiver may not have.
func isGetter(fn *types.Func) bool {
	sig := fn.Signature()
	return HasVerb(fn.Name(), "Get") && sig.Recv() != nil && sig.Params().Len() == 0 && sig.Results().Len() > 1
}

// consequentialVerbs name the functions that may fail for more than their arguments, or whose arguments are a payload.
var consequentialVerbs = strings.Fields(`Marshal Unmarshal Encode Decode Parse Read Load Get Open Dial Connect Listen New Create
	Generate Sign Verify Encrypt Decrypt Named In`)

// isHelper recognises a library's arithmetic, such as a merge or a hash: a function, or a method of a plain value, that yields a value.
func isHelper(fn *types.Func) bool {
	sig := fn.Signature()
	if recv := sig.Recv(); recv != nil && typekind.Deref(recv.Type()) != recv.Type() {
		return false
	}
	return fn.Pkg() != nil && !libs.IsStandard(fn.Pkg().Path()) && sig.Results().Len() > 1 && !HasVerb(fn.Name(), consequentialVerbs...)
}

// isOffline picks out what a client library does without its server: build, parse and convert.
func isOffline(fn *types.Func) bool {
	return HasVerb(fn.Name(), "Parse", "Marshal", "Unmarshal", "Validate", "Value", "Register", "Use") || isValueScan(fn)
}

// isValueScan tells the Scan of a column's type, such as sql.NullInt64, from that of a row.
func isValueScan(fn *types.Func) bool {
	sig := fn.Signature()
	return fn.Name() == "Scan" && !sig.Variadic() && sig.Params().Len() == 1 && sig.Recv() != nil &&
		(HasMethod(sig.Recv().Type(), "Value") || libs.Key(fn) == "database/sql.Scanner.Scan")
}

func isScalar(t types.Type) bool {
	return typekind.IsBasic(t, types.IsConstType) || libs.Key(symbol.TypeName(t)) == "time.Time"
}

// isMaker recognises the constructors of errors: a concrete error type, or a package that is about errors.
func isMaker(fn *types.Func) bool {
	results := fn.Signature().Results()
	if results.Len() != 1 || fn.Pkg() == nil {
		return false
	}
	return !types.IsInterface(results.At(0).Type()) && HasVerb(fn.Name(), "New", "With", "Set") || strings.HasSuffix(fn.Pkg().Name(), "errors")
}

// isRandomID recognises the generators of the UUID libraries, which fail only if crypto/rand does.
func isRandomID(fn *types.Func) bool {
	return fn.Pkg() != nil && fn.Pkg().Name() == "uuid" && strings.HasPrefix(fn.Name(), "NewV") && fn.Signature().Params().Len() == 0
}

func isUUIDConversion(fn *types.Func) bool {
	return fn.Pkg() != nil && fn.Pkg().Name() == "uuid" && HasVerb(fn.Name(), "From")
}

// isQueryRendering recognises a query builder's last step. If it fails, so does the statement that follows.
func isQueryRendering(fn *types.Func) bool { return fn.Name() == "ToSql" || fn.Name() == "ToSQL" }

// isSetter recognises a library's function that keeps a value in memory, and at worst turns its type or key down.
func isSetter(fn *types.Func) bool {
	return HasVerb(fn.Name(), "Set") && fn.Pkg() != nil && !libs.IsStandard(fn.Pkg().Path())
}

// decodesCookie recognises a cookie's codec. A cookie that does not decode is as good as none.
func (o *Oracle) decodesCookie(call *ast.CallExpr) bool {
	return HasVerb(o.Name(call), "Decode") && strings.Contains(strings.ToLower(types.ExprString(call.Fun)), "cookie")
}

// isParser recognises a function that turns one string into a value, as the probes of the standard library do.
func isParser(name string, sig *types.Signature) bool {
	return sig.Recv() == nil && sig.Results().Len() > 1 && takesOnlyStrings(sig) &&
		HasVerb(name, "Parse", "Match", "FromString", "NewFromString", "NewVersion") && !strings.Contains(name, "File") && !strings.Contains(name, "Glob")
}

func takesOnlyStrings(sig *types.Signature) bool {
	return sig.Params().Len() > 0 && !hasParam(sig, func(t types.Type) bool { return !typekind.IsBasic(t, types.IsString) })
}

// yieldsReply recognises the interfaces that stand in for a database handle or an HTTP client, by their results.
func yieldsReply(sig *types.Signature) bool {
	if sig.Results().Len() == 0 {
		return false
	}
	_, ok := libs.Replies.Lookup(symbol.TypeName(sig.Results().At(0).Type()))
	return ok
}
