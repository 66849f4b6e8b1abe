package sqlparse_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/sqlparse"
)

// In these tables § is an unknown piece and ´ a backtick. A statement is summed up by its
// tables (+ joined, ! target, ^ a CTE), its assignments and its condition.
var postgres = [][2]string{
	{`SELECT * FROM Public.USERS u, "Orgs", history.users WHERE u.a = 1`, `users:u +Orgs +history.users where (u.a = 1)`},
	{`select 1 from a where x or y and not z is null`, `a where or(x and(y not(null(z))))`},
	{`SELECT extract(day FROM t), substring(a FROM 2) FROM comments WHERE a IS DISTINCT FROM b`, `comments where not((a = b))`},
	{`WITH users AS (SELECT * FROM users) SELECT * FROM users, public.users`, `^users +users; users`},
	{`WITH RECURSIVE t AS (SELECT 1 FROM a UNION ALL SELECT 1 FROM t) TABLE t`, `^t; ; a; ^t`},
	{`WITH gone AS (DELETE FROM a RETURNING id) INSERT INTO b (id) SELECT id FROM gone`, `!b; !a; ^gone`},
	{`(SELECT 1 FROM a ORDER BY 1 LIMIT 1) UNION (SELECT 2 FROM b) ORDER BY 1`, `; a; b`},
	{`SELECT CASE WHEN EXISTS (SELECT 1 FROM a) THEN ARRAY(SELECT 1 FROM b) END FROM c ORDER BY (SELECT 1 FROM d) LIMIT 1`, `c; a; b; d`},
	{`SELECT 1 FROM (a JOIN b USING (id)) LEFT JOIN LATERAL (SELECT 1 FROM c) x ON true, unnest($1) WITH ORDINALITY y`, `a +b +:x +:y; c`},
	{`SELECT 1 FROM a NATURAL LEFT JOIN b CROSS JOIN c FOR UPDATE OF a SKIP LOCKED`, `a +b +c`},
	{`UPDATE ONLY a x SET (p, q) = (1, 2), r[1] = 3 FROM b WHERE (x.i, x.j) = ($1, $2)`, `!a:x +b set p=1 q=2 r=3 where and((x.i = $0) (x.j = $1))`},
	{`DELETE FROM a USING b JOIN c USING (id) WHERE a.id = ANY($1::int[])`, `!a +b +c where in(a.id $0)`},
	{`INSERT INTO a (x) VALUES ((SELECT 1 FROM b)) ON CONFLICT (x) WHERE y DO UPDATE SET x = excluded.x`, `!a set x=excluded.x; b`},
	{`MERGE INTO a USING b ON a.id = b.id WHEN MATCHED THEN UPDATE SET x = 1 WHEN NOT MATCHED THEN INSERT (x) VALUES (1)`, `!a +b where (a.id = b.id)`},
	{`COPY (SELECT 1 FROM a) TO STDOUT`, `a`},
	{`DECLARE c CURSOR FOR SELECT 1 FROM a`, `a`},
	{`SELECT ';', $$ FROM x $$, E'\'', b[1:n] /* FROM /* y */ */ FROM a WHERE c LIKE '%' ESCAPE '\' -- ;`, `a where _(c like_escape(% \))`},
	{`SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY x), count(*) FILTER (WHERE y), t AT TIME ZONE $1 FROM a`, `a`},
	{`SELECT 1 FROM a WHERE j ? 'k' AND j ?| $1 AND j @> @doc AND j #>> '{a}' = :v::::text`, `a where and(?(j k) ?|(j $0) @>(j $doc) (#>>(j {a}) = $v))`},
	{`SELECT 1 FROM a WHERE x IN ? AND y=? AND z = sqlc.arg('z') AND w = ?0 AND v=-1`, `a where and(in(x $0) (y = $1) (z = $z) (w = $0) (v = -1))`},
	{`SELECT ?Columns FROM ?TableName AS ?TableAlias WHERE ?TableAlias.id = ?id`, `§:§ where (§.id = $id)`},
	{`SELECT 1 FROM a JOIN b set ON set.x = 1 WHERE y`, `a +b:set where y`},
	{`SELECT f(n := 1) FROM a WHERE v <=> $1 < .5 AND (v <-> $1) > 0`, `a where and(((v = $0) < .5) (<->(v $0) > 0))`},
	{`SELECT 1 FROM a WHERE b BETWEEN 1 AND 2 AND c NOT LIKE d OR NOT e = f AND g`, `a where or(and(_(b 1 2) _(c d)) and(not((e = f)) g))`},
	{`DELETE FROM a WHERE id={:id}`, `!a where (id = $id)`},
	{`CREATE TABLE a AS SELECT * FROM b`, ``},
	{`CREATE TEMP TABLE a ON COMMIT DROP AS SELECT * FROM b`, `b`},
	{`CREATE TEMPORARY TABLE a (x int)`, ``},
}

var otherDialects = [][2]string{
	{`SELECT SQL_CALC_FOUND_ROWS * FROM ´Users´ USE INDEX (i) WHERE a <=> ? LIMIT ?, ? LOCK IN SHARE MODE`, `users where (a = $0)`},
	{`UPDATE IGNORE a x JOIN b y ON x.i = y.i SET y.p = ? WHERE x.q = ?`, `!b:y +a:x set p=$0 where (x.q = $1)`},
	{`UPDATE a, b SET p = 1`, `!a +b set p=1`},
	{`UPDATE OR IGNORE a SET a.p = 1 ORDER BY id LIMIT 5`, `!a set p=1`},
	{`DELETE x, y FROM a x JOIN b y JOIN c WHERE z`, `!a:x !b:y +c where z`},
	{`DELETE FROM a USING a JOIN b ON a.i = b.i LIMIT 1`, `!a +b`},
	{`INSERT IGNORE a (x) VALUES (?) ON DUPLICATE KEY UPDATE x = VALUES(x), y = y + 1`, `!a set x=values(x) y=+(y 1)`},
	{`INSERT INTO a SELECT * FROM b ON DUPLICATE KEY UPDATE x = 1`, `!a set x=1; b`},
	{`INSERT INTO a SET x = 1, y = 2`, `!a; `},
	{`INSERT OR REPLACE INTO a VALUES (1)`, `!a`},
	{`SELECT 1 FROM a CROSS JOIN b ON x CROSS JOIN c WHERE y NOT NULL AND ? MEMBER OF (z)`, `a +b +c where and(not(null(y)) _($0 z))`},
	{`INSERT INTO a SELECT 1 FROM b CROSS JOIN c ON DUPLICATE KEY UPDATE x = 1`, `!a set x=1; b +c`},
	{`SELECT JSON_OBJECT('a', x, 'b', (SELECT 1 FROM b)), TIME(x), COUNT(DISTINCT x, y), CAST(x AS CHAR CHARACTER SET utf8) FROM a`, `a; b`},
	{`SELECT x value, @n := @n + 1 FROM a WHERE TIMESTAMP(a.x, ?) < CURRENT_TIMESTAMP() AND y < end AND z = ?`, `a where and((timestamp(a.x $0) < current_timestamp()) (y < end) (z = $1))`},
	{`SELECT 1 FROM a WHERE y != "" AND y IS z AND z IS NOT 1`, `a where and((y <> ) (y = z) not((z = 1)))`},
	{`REPLACE INTO a VALUE (1)`, `!a`},
	{`SELECT IF(a, 1, 2), GROUP_CONCAT(x ORDER BY y SEPARATOR ','), b AS 'c' FROM t WHERE d > NOW() - INTERVAL ? DAY`, `t where (d > -(now() $0))`},
	{`SELECT user.id, end, offset FROM user JOIN [order] ON 1 WHERE name REGEXP 'it\'s' AND x IS ? GROUP BY 1 WITH ROLLUP`, `user +order where and(_(name it\'s) (x = $0))`},
	{"SELECT 1 FROM a\n# a comment\nWHERE MATCH (x) AGAINST (? IN BOOLEAN MODE) AND y == 1", `a where and(match(x) (y = 1))`},
}

var unknownPieces = [][2]string{
	{`SELECT § FROM a WHERE x = § AND y IN (§) AND z IN § ORDER BY § § LIMIT §`, `a where and((x = §) in(y §) in(z §))`},
	{`SELECT § x, y§ FROM a WHERE n = '§%' AND m = $§`, `a where and((n = $§) (m = $§45))`},
	{`SELECT 1 FROM a WHERE x IS NULL§`, `a where and(null(x) §)`},
	{`SELECT 1 FROM a WHERE § ORDER BY x`, `a where §`},
	{`SELECT 1 FROM a WHERE § x = 1 § y = 2`, `a where and(§ (x = 1) § (y = 2))`},
	{`SELECT 1 FROM a WHERE x § $1 AND y IS § NULL`, `a where and(~~~(x $0) null(y))`},
	{`SELECT 1 FROM a§`, `a where §`},
	{`SELECT 1 FROM a § § GROUP BY x §`, `a where §`},
	{`SELECT 1 FROM a § AND x`, `a where and(§ x)`},
	{`SELECT 1 FROM a § WHERE x`, `a where and(§ x)`},
	{`SELECT 1 FROM a § b ON x`, `a +b`},
	{`SELECT 1 FROM a JOIN b ON x = y §`, `a +b where §`},
	{`SELECT 1 FROM a JOIN § WHERE x`, `a +§ where x`},
	{`SELECT 1 FROM §.a, log_§ l, §_b WHERE §.x = t§.y`, `§.a +log_§:l +§_b where (§.x = t§.y)`},
	{`SELECT 1 FROM (§) x WHERE EXISTS (§) UNION §`, `; :x where exists; § where §; § where §; § where §`},
	{`§ SELECT 1 FROM a`, `a`},
	{`WITH § SELECT 1 FROM a`, `a; `},
	{`WITH x AS (SELECT 1 FROM a) §`, `§ where §; a`},
	{`SELECT 1 FROM a FOR UPDATE §`, `a`},
	{`UPDATE a SET § WHERE id = 1`, `!a set =§ where (id = 1)`},
	{`UPDATE a § WHERE id = 1`, `!a set =§ where (id = 1)`},
	{`UPDATE a SET x = 1§ WHERE id = 1 RETURNING §`, `!a set x=1 =§ where (id = 1)`},
	{`UPDATE a SET § x = 1, § = 2 §`, `!a set =§ x=1 =2 =§ where §`},
	{`UPDATE a § x = x § $1, y§ = 2 WHERE z`, `!a set =§ x=~~~(x $0) y=2 where z`},
	{`SELECT 1 FROM a JOIN b t§ ON x WHERE y § DESC FOR §`, `a +b:t where and(y §)`},
	{`INSERT INTO a VALUES § (1) § (2)`, `!a`},
	{`DELETE FROM a §`, `!a where §`},
	{`INSERT INTO a (§) VALUES § ON CONFLICT § DO UPDATE SET §`, `!a set =§`},
	{`INSERT INTO a § §`, `!a`},
	{`SELECT 1 FROM a WHERE x {{if .Y}} AND y {{end}}`, `a where and(x § y §)`},
}

var spelling = strings.NewReplacer("§", sqlparse.Hole, "´", "`")

func parseOne(t *testing.T, text string) *query.Statement {
	t.Helper()
	statements, err := sqlparse.Parse(spelling.Replace(text))
	if err != nil || len(statements) != 1 {
		t.Fatalf("%s: got %d statements and error %v", text, len(statements), err)
	}
	return statements[0]
}

func TestParse(t *testing.T) {
	for _, test := range slices.Concat(postgres, otherDialects, unknownPieces) {
		t.Run(test[0], func(t *testing.T) {
			var parts []string
			for _, statement := range parseOne(t, test[0]).All() {
				parts = append(parts, summary(statement))
			}
			if got := strings.ReplaceAll(strings.Join(parts, "; "), sqlparse.Hole, "§"); got != test[1] {
				t.Errorf("\n got %s\nwant %s", got, test[1])
			}
		})
	}
}

func summary(statement *query.Statement) string {
	var words []string
	for _, table := range statement.Tables {
		word := map[query.Role]string{query.Joined: "+", query.Target: "!"}[table.Role]
		if table.CTE != nil {
			word += "^"
		}
		words = append(words, word+strings.TrimSuffix(table.Name.String()+":"+table.Alias, ":"))
	}
	if len(statement.Set) > 0 {
		words = append(words, "set")
	}
	for _, set := range statement.Set {
		words = append(words, set.Column+"="+format(set.Value))
	}
	if statement.Where != nil {
		words = append(words, "where", format(statement.Where))
	}
	return strings.Join(words, " ")
}

func format(e *query.Expr) string {
	var args []string
	for _, arg := range e.Args {
		if arg.Op == query.And && e.Op == query.And {
			args = append(args, strings.TrimSuffix(strings.TrimPrefix(format(arg), "and("), ")"))
		} else {
			args = append(args, format(arg))
		}
	}
	switch e.Op {
	case query.Unknown:
		return "§"
	case query.Exists:
		return "exists"
	case query.Column, query.Literal:
		return strings.TrimPrefix(e.Qualifier+"."+e.Text, ".")
	case query.Param:
		return "$" + e.Placeholder.Name + strings.TrimPrefix(fmt.Sprint(e.Placeholder.Index), "-1")
	case query.Compare:
		return "(" + strings.Join(args, " "+e.Text+" ") + ")"
	default:
		names := map[query.Op]string{query.And: "and", query.Or: "or", query.Not: "not", query.IsNull: "null", query.In: "in", query.Opaque: "_"}
		return names[e.Op] + e.Text + "(" + strings.Join(args, " ") + ")"
	}
}

func TestSpansPointIntoTheOriginalText(t *testing.T) {
	text := "BEGIN; /* é */ UPDATE `a` JOIN public . \"B\" ON x = ? SET y = :name;"
	statements, err := sqlparse.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	update := statements[1]
	var got []string
	for _, span := range []query.Span{statements[0].Span, update.Tables[0].Span, update.Tables[1].Span, update.Set[0].Value.Placeholder.Span} {
		got = append(got, text[span.Start:span.End])
	}
	if want := []string{"BEGIN", "`a`", `public . "B"`, ":name"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestFlags(t *testing.T) {
	for text, want := range map[string][2]bool{ // ForUpdate, Upsert
		"SELECT 1 FROM a LIMIT 1 FOR UPDATE SKIP LOCKED":         {true},
		"SELECT 1 FROM a FOR NO KEY UPDATE NOWAIT":               {true},
		"SELECT 1 FROM a FOR SHARE SKIP LOCKED":                  {},
		"REPLACE INTO a VALUES (1)":                              {false, true},
		"INSERT INTO a VALUES (1) ON CONFLICT DO NOTHING":        {},
		"INSERT INTO a VALUES (1) ON DUPLICATE KEY UPDATE x = 1": {false, true},
	} {
		s := parseOne(t, text)
		if got := [2]bool{s.ForUpdate, s.Upsert}; got != want {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for _, test := range []struct {
		text, want string
		limit      bool
	}{
		{"SELECT 1 FROM a WHERE = 1", `syntax error at or near "="`, false},
		{"SELECT 'a", "never closed", false},
		{"Hello there", `no statement starts with "Hello"`, false},
		{sqlparse.Hole + " WHERE x", "only known at run time", false},
		{"SELECT " + strings.Repeat("(", sqlparse.MaxDepth+1), "nested", true},
		{"SELECT " + strings.Repeat("1,", sqlparse.MaxSize), "longer", true},
		{"SELECT 1 FROM a" + strings.Repeat(" JOIN a", sqlparse.MaxTables), "tables", true},
	} {
		statements, err := sqlparse.Parse("SELECT 1;" + test.text)
		if len(statements) != 1 || err == nil || !strings.Contains(err.Error(), test.want) || errors.Is(err, sqlparse.ErrLimit) != test.limit {
			t.Errorf("%.40s: got %d statements and error %v, want one and %q", test.text, len(statements), err, test.want)
		}
	}
}

func TestLooksLikeSQL(t *testing.T) {
	for text, want := range map[string]bool{
		"-- name: x\n(select a from b)":       true,
		sqlparse.Hole + " UPDATE a SET b = 1": true,
		"WITH a AS (SELECT 1) TABLE a":        true,
		"DELETE a FROM a":                     true,
		"update failed":                       false,
		"with luck you can select one":        false,
		"could not select from users":         false,
		"CREATE TABLE a (id int)":             false,
		"":                                    false,
	} {
		if got := sqlparse.LooksLikeSQL(text); got != want {
			t.Errorf("%q: got %v", text, got)
		}
	}
}

func TestTableName(t *testing.T) {
	for text, want := range map[string]string{"Users": "users", `public."Users"`: "Users", "db.audit.Log": "audit.log", "`A`": "a", "": ""} {
		if got := sqlparse.TableName(text).String(); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, test := range slices.Concat(postgres, otherDialects, unknownPieces) {
		f.Add(spelling.Replace(test[0]))
	}
	f.Fuzz(func(t *testing.T, text string) {
		sqlparse.LooksLikeSQL(text)
		statements, err := sqlparse.Parse(text)
		if err != nil && strings.HasPrefix(err.Error(), "the SQL parser failed") {
			t.Error(err)
		}
		for _, whole := range statements {
			for _, statement := range whole.All() {
				for _, table := range statement.Tables {
					if table.Stored() && (table.Span.Start < whole.Span.Start || table.Span.End > whole.Span.End) {
						t.Errorf("table %s at %v is outside its statement at %v", table.Name, table.Span, whole.Span)
					}
				}
			}
		}
	})
}
