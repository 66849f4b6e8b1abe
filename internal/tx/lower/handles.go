package lower

import (
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/typekind"
)

// Which values may stand for a transaction is told from their types alone. Whether one does is for linking to say.

func handleOf(t types.Type) libs.Handle {
	handle, _ := libs.Handles.Lookup(symbol.TypeName(t))
	return handle
}

// isTransaction reports whether the type is a library's transaction, or embeds one.
func isTransaction(t types.Type) bool {
	if handleOf(t) == libs.TxHandle || entKindOf(t) == entTx {
		return true
	}
	if fields := typekind.Struct(t); fields != nil {
		for field := range fields.Fields() {
			if field.Embedded() && (handleOf(field.Type()) == libs.TxHandle || entKindOf(field.Type()) == entTx) {
				return true
			}
		}
	}
	return false
}

// endingMethods are the methods by which a unit of work is known.
var endingMethods = []string{"Commit", "Rollback", "Complete", "SaveChanges"}

// closingMethods end a unit of work too, but other things have them. Close is left out: every client has one.
var closingMethods = []string{"Abort", "Apply", "Done", "End", "Finish", "Flush", "Persist", "Save"}

// mayHold reports whether a value of the type looks able to stand for an open transaction.
func mayHold(t types.Type) bool {
	if handleOf(t) != 0 || typekind.IsContext(t) || entKindOf(t) == entTx {
		return true
	}
	return hasField(t, libs.TxHandle) || slices.ContainsFunc(endingMethods, func(name string) bool { return methodOf(t, name) != nil })
}

// mayEnd reports whether a result may be what ends a transaction: a function that takes
// no more than an error or a context, a value with such a method, or a store that has a *gorm.DB.
func (l *lowerer) mayEnd(t types.Type) bool {
	if takesOnlyOutcome(t) || hasField(t, libs.GormHandle) {
		return true
	}
	name := symbol.TypeName(t)
	return name != nil && !l.isLibrary(name.Pkg()) && slices.ContainsFunc(closingMethods, func(name string) bool {
		method := methodOf(t, name)
		return method != nil && takesOnlyOutcome(method.Type())
	})
}

func takesOnlyOutcome(t types.Type) bool {
	end, ok := t.Underlying().(*types.Signature)
	return ok && !slices.ContainsFunc(slices.Collect(end.Params().Variables()), func(param *types.Var) bool {
		return !typekind.IsError(typekind.Deref(param.Type())) && !typekind.IsContext(param.Type())
	})
}

func hasField(t types.Type, handle libs.Handle) bool {
	fields := typekind.Struct(t)
	return fields != nil && slices.ContainsFunc(slices.Collect(fields.Fields()), func(field *types.Var) bool { return handleOf(field.Type()) == handle })
}

func (l *lowerer) mayStandForTransaction(t types.Type) bool {
	may, ok := l.handles[t]
	if !ok {
		may = mayHold(t) || l.mayEnd(t)
		l.handles[t] = may
	}
	return may
}
