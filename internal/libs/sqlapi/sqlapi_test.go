package sqlapi

import (
	"go/types"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/platformlint/platformlint/internal/fixture"
)

// runners samples the functions that take SQL, with its place among their parameters.
var runners = map[string]int{
	"database/sql.DB.QueryRowContext":              1,
	"database/sql.Tx.Prepare":                      0,
	"database/sql.Stmt.Exec":                       -1,
	"database/sql.Named":                           -1,
	"github.com/jmoiron/sqlx.DB.GetContext":        2,
	"github.com/jmoiron/sqlx.NamedExec":            1,
	"github.com/jackc/pgx.Conn.Prepare":            2,
	"github.com/jackc/pgx.Tx.Exec":                 1,
	"github.com/jackc/pgx.Batch.Queue":             0,
	"github.com/georgysavva/scany/sqlscan.Select":  3,
	"github.com/uptrace/bun.DB.ExecContext":        1,
	"github.com/Masterminds/squirrel.Execer.Exec":  0,
	"github.com/Masterminds/squirrel.Placeholders": -1,
}

func TestTables(t *testing.T) {
	// The fixtures do not have the optimisticlock plugin.
	fieldTypes := slices.DeleteFunc(FieldTypes.Keys(), func(key string) bool { return strings.Contains(key, "optimisticlock") })
	objects := fixture.Resolve(t, slices.Concat(
		BuilderTypes.Keys(), Forms.Keys(), EntFields.Keys(), fieldTypes, slices.Sorted(maps.Keys(runners)),
		[]string{queuedQuery, NamingStrategy, SingularTable},
	))
	t.Run("SQL parameters", func(t *testing.T) {
		for key, want := range runners {
			for _, fn := range objects[key] {
				if got := SQLParameter(fn.(*types.Func)); got != want {
					t.Errorf("SQLParameter(%s) = %d, want %d", key, got, want)
				}
			}
		}
	})
	t.Run("calls of builders", func(t *testing.T) {
		for _, builder := range []Builder{GORM, GORMGenerics, GORMv1, Bun, Squirrel} {
			for name := range builder.Ops() {
				if !slices.ContainsFunc(BuilderTypes.Keys(), func(key string) bool {
					return BuilderTypes[key] == builder && slices.ContainsFunc(objects[key], func(obj types.Object) bool { return offers(obj, name) })
				}) {
					t.Errorf("builder %d has no call %s", builder, name)
				}
			}
		}
	})
}

// offers reports whether a type has a method of that name, or its package a function.
func offers(typeName types.Object, name string) bool {
	member, _, _ := types.LookupFieldOrMethod(typeName.Type(), true, nil, name)
	if member == nil {
		member = typeName.Pkg().Scope().Lookup(name)
	}
	_, ok := member.(*types.Func)
	return ok
}

func TestBuilderOfTellsTheReleasesOfBun(t *testing.T) {
	for field, want := range map[string]Builder{"whereHasOr": Bun, "where": BunUnbracketed} {
		pkg := types.NewPackage(BunPath, "bun")
		name := types.NewTypeName(0, pkg, "SelectQuery", nil)
		pkg.Scope().Insert(name)
		query := types.NewNamed(name, types.NewStruct([]*types.Var{types.NewField(0, pkg, field, types.Typ[types.Bool], false)}, nil), nil)
		if got := BuilderOf(types.NewPointer(query)); got != want {
			t.Errorf("with the field %s, BuilderOf = %d, want %d", field, got, want)
		}
	}
}
