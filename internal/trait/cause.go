package trait

import (
	"go/ast"
	"go/types"
	"regexp"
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
	traits := o.OfCall(call)
	learned := traits.Cause
	switch {
	case o.meetsDemands(call):
		return Never
	case learned != Never && o.isCleanup(call):
		return Cleanup
	case HasVerb(o.Name(call), "SetDeadline", "SetReadDeadline", "SetWriteDeadline") && learned == Unknown:
		return Output // The read or write that follows fails too.
	case o.isLogEntry(call):
		return Output
	case o.readsSystemFile(call):
		return Probe
	case o.isRewind(call):
		return Never
	case learned != IO && o.isHarmlessWalk(call):
		return Never
	case learned == Unknown:
		return o.guessCause(call)
	case learned != IO && traits.InLibrary && o.guessCause(call) <= Probe:
		// Whether a library's bodies are read is an accident of its imports, and must not make its calls look worse.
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
	return len(call.Args) > 0 && HasVerb(o.Name(call), walkVerbs...) && !o.takesHandle(call) && o.NeverFails(call.Args[len(call.Args)-1])
}

var walkVerbs = strings.Fields("Walk Visit Traverse ForEach Foreach Each Iter Iterate Range Do Call Apply")

var systemFile = regexp.MustCompile(`^"/(proc/|sys/|etc/os-release|\.dockerenv)`)

// readsSystemFile recognises asking what kind of machine this is, through a file that only some have.
func (o *Oracle) readsSystemFile(call *ast.CallExpr) bool {
	if name := o.Name(call); name != "Open" && name != "ReadFile" || len(call.Args) != 1 {
		return false
	}
	path := o.Types[call.Args[0]].Value
	return path != nil && systemFile.MatchString(path.ExactString())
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

// isCleanup goes by convention, as io.Closer does, and takes a file system's Remove for os.Remove.
// Close(ctx, ticketID) is business, not clean-up.
func (o *Oracle) isCleanup(call *ast.CallExpr) bool {
	sig, name := o.Signature(call), o.Name(call)
	if HasVerb(name, "Rollback") || HasVerb(name, "Remove") && HasMethod(o.TypeOf(o.Receiver(call)), "MkdirAll") {
		return true
	}
	isData := func(t types.Type) bool {
		return !typekind.IsContext(t) && !errflow.IsError(t) && !HasMethod(t, "Close")
	}
	if sig == nil || hasParam(sig, isData) || !HasVerb(name, cleanupVerbs...) {
		return false
	}
	// So is CloseAuctions(ctx).
	return !hasParam(sig, typekind.IsContext) || slices.ContainsFunc(cleanupVerbs, func(verb string) bool { return strings.EqualFold(verb, name) })
}

var cleanupVerbs = strings.Fields("Close Shutdown Stop GracefulStop Cleanup CleanUp Teardown Dispose Disconnect Unsubscribe Unlock Release Terminate Quit")
