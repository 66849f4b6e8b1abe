package render

import (
	"strconv"
	"strings"
	"testing"

	"github.com/platformlint/platformlint/internal/entity"
	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/queries/term"
	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/report"
)

func step(builder sqlapi.Builder, op sqlapi.Op, args ...*term.Term) *term.Term {
	for i, arg := range args {
		args[i] = term.New(term.Item, arg)
	}
	return term.Term{Kind: term.Step, Builder: builder, Op: op}.With(args...)
}

func model(value *term.Term, fields ...entity.Field) *term.Term {
	return term.Term{Kind: term.Model, Struct: &entity.Struct{Name: "Seat", Fields: fields}}.With(value)
}

func firstText(steps ...*term.Term) string {
	return strings.Join(strings.Fields(Statement(term.New(term.Chain, steps...)).Variants[0].Text), " ")
}

// The fixtures can have only one release of bun, so the older one is held to what it was seen to emit.
func TestBunBracketsAlternativesSinceV130(t *testing.T) {
	seat := model(&term.Term{}, entity.Field{Name: "DeletedAt", Tag: `bun:",soft_delete"`})
	for builder, want := range map[sqlapi.Builder]string{
		sqlapi.Bun:            `WHERE ((a) OR (b)) AND "seat"."deleted_at" IS NULL`,
		sqlapi.BunUnbracketed: `WHERE (a) OR (b) AND "seat"."deleted_at" IS NULL`,
	} {
		got := firstText(step(builder, sqlapi.NewSelect), step(builder, sqlapi.Model, seat),
			step(builder, sqlapi.Where, term.Text("a")), step(builder, sqlapi.WhereOr, term.Text("b")))
		if !strings.HasSuffix(got, want) {
			t.Errorf("got %s, want it to end in %s", got, want)
		}
	}
}

func TestOptimisticLockComparesOnlyALoadedVersion(t *testing.T) {
	const set = `UPDATE "seats" SET "name" = ?, "version" = "version" + 1`
	for value, want := range map[*term.Term]string{
		{}:                  set + ` WHERE "seats"."version" = ?`,
		{Kind: term.Record}: set,
	} {
		seat := model(value, entity.Field{Name: "Version", Type: sqlapi.OptimisticLock})
		if got := firstText(step(sqlapi.GORM, sqlapi.Model, seat), step(sqlapi.GORM, sqlapi.Update, term.Text("name"), term.Text("a"))); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func withOptionalParts(n int) *term.Term {
	text := term.Text("x")
	for i := range n {
		text = term.Merge(strconv.Itoa(i), []*term.Term{term.Extend(term.Concat, text, term.Text(" "+strconv.Itoa(i))), text})
	}
	return text
}

func TestVariants(t *testing.T) {
	for _, test := range []struct {
		parts, variants int
		truncated       bool
	}{{0, 1, false}, {3, 8, false}, {40, maxVariants, false}, {100, maxVariants, true}} {
		result := Statement(withOptionalParts(test.parts))
		if len(result.Variants) != test.variants || result.Truncated != test.truncated {
			t.Errorf("%d optional parts give %d variants, truncated: %v", test.parts, len(result.Variants), result.Truncated)
		}
		if got := len(strings.Fields(result.Variants[0].Text)); got != test.parts+1 {
			t.Errorf("the first variant has %d of %d optional parts", got-1, test.parts)
		}
	}
}

func TestOriginFindsANameAmongEscapes(t *testing.T) {
	const source = `"SELECT 'é\u00e9\xff'\nFROM \"seats\" s"`
	text, err := strconv.Unquote(source)
	if err != nil {
		t.Fatal(err)
	}
	literal := &term.Term{Kind: term.Literal, Text: text, Escaped: source, Site: report.Site{Line: 1, Column: 1}}
	start := strings.Index(text, `"seats"`)
	name := Statement(literal).Variants[0].Origin(query.Span{Start: start, End: start + len(`"seats"`)}).Name
	if got, want := source[name.Column-1:name.EndColumn-1], `\"seats\"`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
