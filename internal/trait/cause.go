package trait

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/typekind"
)

// Cause returns what the error of the call stands for. It is never Unknown.
func (o *Oracle) Cause(call *ast.CallExpr) Cause {
	if cause := o.listedCause(call); cause != Unknown {
		return cause
	}
	if cause := o.writeCause(call); cause != Unknown {
		return cause
	}
	learned := o.OfCall(call).Cause
	switch {
	case o.meetsDemands(call):
		return Never
	case learned != Never && o.isCleanup(call):
		return Cleanup
	case HasVerb(o.Name(call), "SetDeadline", "SetReadDeadline", "SetWriteDeadline") && learned == Unknown:
		return Output // The read or write that follows fails too.
	case o.isLogEntry(call):
		return Output
	case o.isRewind(call):
		return Never
	case learned != IO && o.isHarmlessWalk(call):
		return Never
	case learned == Unknown:
		return o.guessCause(call)
	case learned == Opaque && o.takesHandle(call):
		return IO
	case learned == Opaque:
		return o.relayedCause(call)
	}
	return learned
}

func (o *Oracle) listedCause(call *ast.CallExpr) Cause {
	switch row(o, libs.Failures, call) {
	case libs.FailsNever:
		return Never
	case libs.FailsOnVariableInput:
		return neverIf(!slices.ContainsFunc(call.Args, o.isVariableString))
	case libs.FailsInMarshalling:
		return neverIf(len(call.Args) > 0 && o.alwaysMarshals(call.Args[0]))
	case libs.FailsUnlessExiting:
		return neverIf(o.exitsOnError(o.Receiver(call)))
	case libs.FailsWithItsReader:
		return o.readCause(call)
	case libs.FailsAsProbe:
		return Probe
	case libs.FailsInCleanup:
		return Cleanup
	case libs.FailsInDecoding, libs.FailsLocally, libs.FailsAndAnswers:
		return Local
	case libs.FailsInIO:
		return IO
	case libs.FailsByDesign:
		return Made
	case libs.FailsInResponding:
		return Output
	}
	return Unknown
}

// readCause knows two readers: the system's randomness never fails, and a prompt at worst gets no answer.
func (o *Oracle) readCause(call *ast.CallExpr) Cause {
	if made, ok := o.Resolve(o.Receiver(call)).(*ast.CallExpr); ok {
		call = made
	}
	if len(call.Args) > 0 {
		switch libs.Key(o.Object(call.Args[0])) {
		case "crypto/rand.Reader":
			return Never
		case "os.Stdin":
			return Probe
		}
	}
	return Local
}

// exitsOnError reports whether a flag set was made to exit when it cannot parse.
func (o *Oracle) exitsOnError(flags ast.Expr) bool {
	made, ok := o.Resolve(flags).(*ast.CallExpr)
	return symbol.Local(o.Object(flags)) == "CommandLine" || ok && slices.ContainsFunc(made.Args, func(arg ast.Expr) bool {
		mode := o.Object(arg)
		return mode != nil && (mode.Name() == "ExitOnError" || mode.Name() == "PanicOnError")
	})
}

// isHarmlessWalk recognises a traversal that can only return what its callback does, which is nil.
func (o *Oracle) isHarmlessWalk(call *ast.CallExpr) bool {
	return len(call.Args) > 0 && HasVerb(o.Name(call), "Walk", "Visit", "Traverse", "ForEach", "Foreach", "Each", "Iter", "Iterate", "Do") && !o.takesHandle(call) && o.NeverFails(call.Args[len(call.Args)-1])
}

// isRewind recognises Seek(0, io.SeekStart).
func (o *Oracle) isRewind(call *ast.CallExpr) bool {
	return o.Name(call) == "Seek" && len(call.Args) == 2 && !slices.ContainsFunc(call.Args, func(arg ast.Expr) bool {
		value := o.Types[arg].Value
		return value == nil || value.ExactString() != "0"
	})
}

// NeverFails reports whether e is a function literal whose error is always nil.
func (o *Oracle) NeverFails(e ast.Expr) bool { return o.ofLiteral(e).Cause == Never }

func neverIf(safe bool) Cause {
	if safe {
		return Never
	}
	return Local
}

// isVariableString also holds for the results of a call that are spread over the parameters.
func (o *Oracle) isVariableString(e ast.Expr) bool {
	_, isSpread := o.TypeOf(e).(*types.Tuple)
	return isSpread || typekind.IsBasic(o.TypeOf(e), types.IsString) && o.Types[o.Resolve(e)].Value == nil
}

// guessCause judges a callee whose body was not read by its library and its signature.
func (o *Oracle) guessCause(call *ast.CallExpr) Cause {
	fn, sig := o.Callee(call), o.Signature(call)
	switch {
	case sig == nil:
		return Opaque
	case fn != nil && fn.Pkg() != nil && libs.DoesIO(fn.Pkg().Path()):
		if isValueScan(fn) && len(call.Args) == 1 && typekind.IsBasic(o.TypeOf(call.Args[0]), types.IsConstType) {
			return Probe // It converts a number or parses a string.
		}
		if isOffline(fn) {
			return Local
		}
		return IO
	case o.takesHandle(call), yieldsReply(sig):
		return IO
	case fn == nil || isAbstract(fn) && !isJSONMarshal(fn):
		return Opaque
	case isJSONMarshal(fn) && len(call.Args) > 0:
		return neverIf(o.alwaysMarshals(call.Args[0]))
	case isMaker(fn):
		return Made
	case isRandomID(fn):
		return Never
	case fn.Signature().Recv() == nil && isParser(fn.Name(), sig), strings.HasSuffix(fn.Name(), "Lookup") && sig.Results().Len() > 1,
		fn.Pkg() != nil && libs.ForgivesInput(fn.Pkg().Path()) && !o.readsStream(call):
		return Probe
	}
	return Local
}

// IsComputation reports whether the call works on its arguments alone: it has no context, file or stream.
func (o *Oracle) IsComputation(call *ast.CallExpr) bool {
	if fn := o.Callee(call); fn != nil && fn.Pkg() != nil && fn.Pkg().Path() == "os" {
		return false
	}
	cause := o.Cause(call)
	return (cause == Refusal || cause == Local) && !o.takesHandle(call) && !o.readsStream(call)
}

// readsStream reports whether the call is given a reader that may fail.
func (o *Oracle) readsStream(call *ast.CallExpr) bool {
	return slices.ContainsFunc(call.Args, func(arg ast.Expr) bool {
		return hasMethod(o.TypeOf(arg), "Read") && !hasMethod(o.TypeOf(arg), "Len")
	})
}

func isAbstract(fn *types.Func) bool {
	recv := fn.Signature().Recv()
	return recv != nil && types.IsInterface(recv.Type())
}

// isOffline picks out what a client library does without its server: build, parse and convert.
func isOffline(fn *types.Func) bool {
	return HasVerb(fn.Name(), "ToSql", "ToSQL", "Parse", "Marshal", "Unmarshal", "Validate", "Value", "Register", "Use") || isValueScan(fn)
}

// isValueScan tells the Scan of a column's type, such as sql.NullInt64, from that of a row.
func isValueScan(fn *types.Func) bool {
	sig := fn.Signature()
	return fn.Name() == "Scan" && !sig.Variadic() && sig.Params().Len() == 1 && sig.Recv() != nil && hasMethod(sig.Recv().Type(), "Value")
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

// isParser recognises a function that turns one string into a value, as the probes of the standard library do.
func isParser(name string, sig *types.Signature) bool {
	return sig.Recv() == nil && sig.Results().Len() > 1 && takesOnlyStrings(sig) &&
		HasVerb(name, "Parse", "Match", "FromString", "NewFromString", "NewVersion") && !strings.Contains(name, "File") && !strings.Contains(name, "Glob")
}

func takesOnlyStrings(sig *types.Signature) bool {
	return sig.Params().Len() > 0 && !hasParam(sig, func(t types.Type) bool { return !typekind.IsBasic(t, types.IsString) })
}

// takesHandle reports whether the call, or one before it in a chain, is given a context or a database.
func (o *Oracle) takesHandle(call *ast.CallExpr) bool {
	for link := call; link != nil; link, _ = o.Receiver(link).(*ast.CallExpr) {
		if sig := o.Signature(link); sig != nil && hasParam(sig, isHandle) {
			return true
		}
	}
	return false
}

func isHandle(t types.Type) bool {
	name := symbol.TypeName(t)
	return typekind.IsContext(t) || name != nil && name.Pkg() != nil && libs.DoesIO(name.Pkg().Path()) &&
		slices.Contains([]string{"DB", "IDB", "Tx", "Conn", "Pool"}, name.Name())
}

// yieldsReply recognises the interfaces that stand in for a database handle or an HTTP client, by their results.
func yieldsReply(sig *types.Signature) bool {
	if sig.Results().Len() == 0 {
		return false
	}
	_, ok := libs.Replies.Lookup(symbol.TypeName(sig.Results().At(0).Type()))
	return ok
}

// isCleanup goes by convention, as io.Closer does. Close(ctx, ticketID) is business, not clean-up.
func (o *Oracle) isCleanup(call *ast.CallExpr) bool {
	sig, name := o.Signature(call), o.Name(call)
	if HasVerb(name, "Rollback") {
		return true
	}
	isData := func(t types.Type) bool {
		return !typekind.IsContext(t) && !errflow.IsError(t) && !hasMethod(t, "Close")
	}
	if sig == nil || hasParam(sig, isData) || !HasVerb(name, cleanupVerbs...) {
		return false
	}
	// So is CloseAuctions(ctx).
	return !hasParam(sig, typekind.IsContext) || slices.ContainsFunc(cleanupVerbs, func(verb string) bool { return strings.EqualFold(verb, name) })
}

var cleanupVerbs = strings.Fields("Close Shutdown Stop GracefulStop Cleanup CleanUp Teardown Dispose Disconnect Unsubscribe Unlock Release Terminate Quit")

// HasVerb reports whether the name begins with one of the capitalised words, exported or not.
func HasVerb(name string, verbs ...string) bool {
	return slices.ContainsFunc(verbs, func(verb string) bool {
		if len(name) < len(verb) || !strings.EqualFold(name[:1], verb[:1]) || name[1:len(verb)] != verb[1:] {
			return false
		}
		return len(name) == len(verb) || name[len(verb)] < 'a'
	})
}

func hasMethod(t types.Type, name string) bool {
	if t == nil {
		return false
	}
	obj, _, _ := types.LookupFieldOrMethod(t, true, nil, name)
	_, ok := obj.(*types.Func)
	return ok
}

// Decoding returns the input of a call that decodes a payload, and the type that it becomes, or nils.
// The AsX methods of a generated union are such calls.
func (o *Oracle) Decoding(call *ast.CallExpr) (input ast.Expr, target types.Type) {
	sig := o.Signature(call)
	switch {
	case len(call.Args) == 2 && (row(o, libs.Failures, call) == libs.FailsInDecoding || HasVerb(o.Name(call), "Unmarshal")):
		return call.Args[0], o.TypeOf(call.Args[1])
	case len(call.Args) == 0 && sig != nil && sig.Results().Len() == 2 && HasVerb(o.Name(call), "As"):
		return o.Receiver(call), sig.Results().At(0).Type()
	}
	return nil, nil
}
