package lower

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/sqllex"
	"github.com/platformlint/platformlint/internal/sqlparse"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/typekind"
)

// access is what a call does to the database.
type access struct {
	flags   ir.CallFlags
	sources []ir.Symbol
}

// access says whether a call writes to the database, or may read it as a relay does.
func (l *lowerer) access(expr *ast.CallExpr, fn *types.Func) access {
	var found access
	operands := expr.Args
	if fn != nil {
		if l.isLibrary(fn.Pkg()) && !isDatabase(fn.Pkg()) {
			return access{flags: accessOf(fn)}
		}
		found = l.chainAccess(expr, fn)
		if found.flags |= accessOf(fn); strings.HasPrefix(fn.Name(), "Prepare") {
			return found
		}
		if method, ok := expr.Fun.(*ast.SelectorExpr); ok && strings.HasSuffix(lastTypeName(l.typeOf(method.X)), "Stmt") {
			operands = []ast.Expr{method.X}
		}
	}
	for _, operand := range operands {
		if t := l.typeOf(operand); !holdsQuery(t) || sqlapi.BuilderOf(t) != 0 {
			continue
		}
		text, gaps := l.texts.withGaps(operand)
		if sqlparse.LooksLikeSQL(text) {
			found.flags = found.flags&^ir.Writes | statementAccess(sqllex.Scan(text), gaps)
			return l.reading(found, gaps)
		}
		if fn == nil || len(gaps) == 0 || !hasWord(fn.Name(), "query", "queryx", "select", "get", "raw") {
			continue
		}
		// The text of an embedded file is out of sight, so its variable's name has to tell.
		if text == lastName(operand) && isDatabase(fn.Pkg()) {
			found.flags |= when(isOutbox(text) && !hasWord(text, "insert", "update", "delete"), ir.Drains)
			return l.reading(found, gaps)
		}
		found = l.reading(found, gaps)
	}
	return found
}

// reading adds to a read those of the declarations that only their own packages can tell about.
func (l *lowerer) reading(found access, from []types.Object) access {
	for _, obj := range from {
		if found.flags&ir.Writes == 0 && obj.Pkg() != l.pass.Pkg && !l.isLibrary(obj.Pkg()) && symbol.Local(obj) != "" {
			found.flags, found.sources = found.flags|ir.ReadsSources, append(found.sources, symbolOf(obj))
		}
	}
	return found
}

// accessOf says what a function does to the database, whatever its arguments.
func accessOf(fn *types.Func) ir.CallFlags {
	_, writes := libs.RowWriters.Lookup(fn)
	// Text that cannot be seen, and is run for no rows, is taken for a write.
	executes := isDatabase(fn.Pkg()) && hasWord(fn.Name(), "exec") && builderOf(fn) == 0
	return entAccess(fn) | when(writes || executes || chainWrites(fn), ir.Writes)
}

// mayDrain reports whether a method looks as if it fetched the rows of an outbox.
func mayDrain(method ir.Symbol, signature *types.Signature) bool {
	if signature.Results().Len() < 2 {
		return false
	}
	rows, many := signature.Results().At(0).Type().Underlying().(*types.Slice)
	return many && typekind.Struct(rows.Elem()) != nil ||
		hasWord(method.Name, "outbox", "claim", "pending", "unsent", "unpublished", "next", "poll", "dequeue", "batch")
}

func isDatabase(pkg *types.Package) bool {
	if pkg == nil {
		return false
	}
	library, _ := libs.Find(pkg.Path())
	return library.Domain&libs.Database != 0
}

// statementAccess reads tokens rather than a parsed statement, because a relay
// must be recognised from the pieces of a query that is put together at run time.
func statementAccess(tokens sqllex.Tokens, gaps []types.Object) ir.CallFlags {
	flags := when(skipsLocked(tokens), ir.Drains)
	for i, token := range tokens {
		switch previous := tokens.At(i - 1); {
		case token.Is("from", "join", "using") && !previous.Is("delete", "distinct"):
			isGap := slices.ContainsFunc(gaps, func(gap types.Object) bool { return gap.Name() == tokens.At(i+1).Text })
			flags |= when(namesOutbox(tokens.From(i+1)), ir.Drains) | when(isGap, ir.ReadsAny)
		case token.Is("insert", "update", "delete", "merge", "replace"):
			flags |= when(!previous.Is("for", "key") && !tokens.At(i+1).Is("("), ir.Writes)
		}
	}
	return flags
}

func skipsLocked(tokens sqllex.Tokens) bool {
	for i, token := range tokens {
		if token.Is("skip") && tokens.At(i+1).Is("locked") {
			return true
		}
	}
	return false
}

// namesOutbox reports whether the tokens start with the name of an outbox table, with or without its schema.
func namesOutbox(tokens sqllex.Tokens) bool {
	for ; tokens.At(0).IsName(); tokens = tokens.From(2) {
		if found := isOutbox(tokens[0].Text); found || !tokens.At(1).Is(".") {
			return found
		}
	}
	return false
}
