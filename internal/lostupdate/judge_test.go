package lostupdate_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/platformlint/platformlint/internal/lostupdate"
	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/sqlparse"
)

// The tails of "UPDATE docs SET …", by verdict. § is an unknown piece.
var tails = map[string][]string{
	"unchecked": {
		`a = $1 WHERE id = $2`,
		`a = $1 WHERE $2 = tenant AND slug = lower($3)`,
		`a = $1, version = version + 1 WHERE id = $2`,
		`a = $1 WHERE id = $2 AND version = $3`,
		`a = $1, version = version WHERE id = $2 AND version = $3`,
		`a = :a, version = :version WHERE id = :id AND version = :version`,
		`a = :a, version = :loaded WHERE id = :id AND version = :old`,
		`a = $1, version = version + 1 WHERE id = $2 AND (version = $3 OR b)`,
		`a = $1, version = version + 1 WHERE id = $2 AND version > 0`,
		`a = $1, version = version + 1 FROM other o WHERE docs.id = $2 AND o.version = $3`,
		`a = $1, hits = hits + 1 WHERE id = $2`,
		`a = $1, version = 1 WHERE id = $2 AND version = $3`,
		`a = $1 WHERE tenant = $2 AND lower(slug) = lower($3)`,
		`a = coalesce($1, a) WHERE id = $2`,
		`a = $1, deleted_at = now() WHERE id = $2`,
		`deleted_at = NULL WHERE id = $1`,
		`a = $1 WHERE id = $2 §`,
		`§ WHERE id = $1`,
	},
	"guarded": {
		`a = $1, version = version + 1 WHERE id = $2 AND version = $3`,
		`a = $1, version = version + 1 WHERE version = $2`,
		`a = $1, version = 2 WHERE id = $2 AND version = 1`,
		`a = ?, version = ? WHERE id = ? AND version = ?`,
		`a = :a, version = :version + 1 WHERE id = :id AND version = :version`,
		`a = :a, version = :loaded WHERE id = :id AND version = :loaded - 1`,
		`a = $1, version = $3 WHERE id = $2 AND version < $3`,
		`a = $1, version = version + 1 WHERE (id, version) = ($2, $3)`,
		`a = $1, version = version + 1 WHERE id = $2 AND ($3 = 0 OR version = $3)`,
	},
	"clean": {
		`a = $1`,
		`a = $1, version = 2 WHERE version = 1`,
		`a = $1, version = version + 1 WHERE version < $2`,
		`a = $1 WHERE tenant = $2`,
		`a = $1 WHERE id IN (?)`,
		`a = $1 WHERE id = ANY($2)`,
		`a = $1 WHERE id = $2 OR b`,
		`a = o.a FROM other o WHERE docs.id = o.id`,
		`hits = hits + 1 WHERE id = $1`,
		`hits = greatest(0, coalesce(hits, 0) - $2), version = version + 1, updated_at = now() WHERE id = $1`,
		`deleted_at = $2, updated_at = $2 WHERE id = $1`,
		`a = $1, version = version + 1 WHERE id = $2 §`,
		`§ WHERE id = $1 AND version = $2`,
	},
}

var facts = lostupdate.Facts{
	Table: func(name query.Name) (lostupdate.Table, bool) {
		return lostupdate.Table{Version: "version", Keys: [][]string{{"id"}, {"tenant", "slug"}}}, name.Table == "docs"
	},
	Bound: func(placeholder query.Placeholder) lostupdate.Binding {
		if placeholder.Name == "loaded" {
			return lostupdate.Loaded
		}
		return lostupdate.Untraced
	},
}

func parse(t *testing.T, text string) *query.Statement {
	t.Helper()
	statements, err := sqlparse.Parse(strings.ReplaceAll(text, "§", sqlparse.Hole))
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return statements[0]
}

func TestJudge(t *testing.T) {
	for want, texts := range tails {
		for _, tail := range texts {
			updates := lostupdate.Judge(parse(t, "UPDATE docs SET "+tail), facts)
			if len(updates) != 1 || updates[0].Unchecked() != (want == "unchecked") || updates[0].Guarded() != (want == "guarded") {
				t.Errorf("%s: got %+v, want %s", tail, updates, want)
			}
		}
	}
}

func TestOnlyUpdatesOfVersionedTablesAreJudged(t *testing.T) {
	for text, want := range map[string]int{
		`WITH x AS (UPDATE docs SET a = 1 RETURNING id) SELECT * FROM x`:   1,
		`UPDATE other SET a = 1 FROM docs`:                                 0,
		`INSERT INTO docs VALUES (1) ON CONFLICT (id) DO UPDATE SET a = 1`: 0,
	} {
		if got := len(lostupdate.Judge(parse(t, text), facts)); got != want {
			t.Errorf("%s: got %d verdicts, want %d", text, got, want)
		}
	}
}

func TestLocked(t *testing.T) {
	for text, want := range map[string]string{
		`SELECT 1 FROM a, b FOR UPDATE`:                  "[a b]",
		`SELECT 1 FROM a, b x FOR UPDATE OF x`:           "[b]",
		`SELECT 1 FROM a FOR SHARE`:                      "[]",
		`WITH x AS (SELECT 1 FROM a FOR UPDATE) TABLE x`: "[a]",
	} {
		if got := fmt.Sprint(lostupdate.Locked(parse(t, text))); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}
