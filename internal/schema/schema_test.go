package schema

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/platformlint/platformlint/internal/query"
)

// tree gives the content of files by name. In it, ´ is a backtick.
type tree map[string]string

func (files tree) write(t *testing.T, root string) string {
	t.Helper()
	for name, content := range files {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(strings.ReplaceAll(content, "´", "`")), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return root
}

func mustLoad(t *testing.T, dir string, patterns ...string) *Schema {
	t.Helper()
	schema, err := Load(dir, patterns)
	if err != nil {
		t.Fatal(err)
	}
	return schema
}

// describe writes each table as name(columns)[keys], with # after an integer column.
func describe(tables ...*Table) string {
	var all []string
	for _, table := range tables {
		var columns []string
		for _, column := range table.Columns {
			columns = append(columns, column.Name+map[bool]string{true: "#"}[column.Integer])
		}
		all = append(all, strings.TrimSuffix(fmt.Sprintf("%s(%s)%v", table.Name, strings.Join(columns, " "), table.KeyColumns()), "[]"))
	}
	return strings.Join(all, " ")
}

var statements = [][2]string{
	{`CREATE TABLE Public.A (id serial PRIMARY KEY, "Mail" text UNIQUE, n int[], v numeric(9,0), CHECK (id > 0), UNIQUE (n, v))`, `a(id# Mail n v#)[[id] [Mail] [n v]]`},
	{`CREATE TABLE a (x text); CREATE TABLE IF NOT EXISTS a (y text); CREATE TEMP TABLE b (x text); CREATE VIEW v AS SELECT x FROM a`, `a(x)`},
	{`CREATE TABLE a (x text, y text UNIQUE); ALTER TABLE ONLY a ADD z int, DROP COLUMN IF EXISTS y, ALTER x TYPE bigint`, `a(x# z#)`},
	{`CREATE TABLE s.a (x text UNIQUE); ALTER TABLE s.a RENAME x TO y; ALTER TABLE s.a RENAME TO b`, `s.b(y)[[y]]`},
	{`CREATE TABLE a (x text); CREATE TABLE s.b (x text); ALTER TABLE a SET SCHEMA t; DROP SCHEMA s CASCADE`, `t.a(x)`},
	{`CREATE TABLE a (x text); CREATE TABLE b (x text); DROP TABLE IF EXISTS a, b CASCADE`, ``},
	{`CREATE TABLE a (x text UNIQUE, y text); ALTER TABLE a DROP CONSTRAINT a_x_key, ADD CONSTRAINT k PRIMARY KEY (y)`, `a(x y)[[y]]`},
	{`CREATE TABLE a (x text, y text); CREATE UNIQUE INDEX i ON a (x); CREATE UNIQUE INDEX ON a USING btree (y DESC) WHERE deleted_at IS NULL;
	  CREATE UNIQUE INDEX ON a (length(x)); CREATE UNIQUE INDEX p ON a (x) WHERE main; ALTER INDEX i RENAME TO j; DROP INDEX j`, `a(x y)[[y]]`},
	{`CREATE TABLE a (x text); CREATE TABLE b (LIKE a, y text); CREATE TABLE c () INHERITS (b); CREATE TABLE d PARTITION OF a DEFAULT;
	  CREATE TABLE e AS SELECT y FROM b`, `a(x) b(x y) c(x y) d(x) e(y)`},
	{`DO $$ BEGIN IF NOT EXISTS (SELECT 1) THEN CREATE TABLE a (x text); END IF; EXECUTE 'ALTER TABLE a ADD y text'; END $$`, `a(x y)`},
	{`CREATE TABLE a (x text); CREATE FUNCTION f() RETURNS void AS $f$ BEGIN SELECT 1; DROP TABLE a; END $f$ LANGUAGE plpgsql`, `a(x)`},
	{"CREATE TABLE ´A´ (´id´ int unsigned AUTO_INCREMENT, ´key´ varchar(9) COMMENT 'it\\'s', f tinyint(1), # note\n PRIMARY KEY (´id´), " +
		"UNIQUE KEY u (´key´(5)), KEY k (f)) ENGINE=InnoDB; ALTER TABLE a CHANGE f g bigint, MODIFY id char(9), DROP INDEX u; RENAME TABLE a TO b", `b(id key g#)[[id]]`},
	{"DELIMITER $$\nCREATE PROCEDURE p() BEGIN IF 1 THEN DROP TABLE a; END IF; END$$\nDELIMITER ;\nCREATE TABLE a (key text, x)", `a(key x)`},
	{"\\connect x\nCOPY a (x) FROM stdin;\nit's\n\\.\nCREATE TABLE ${schema}.a (x text)", `a(x)`},
	{`CREATE TABLE a (x text, y text); CREATE UNIQUE INDEX ON a (lower(x)); CREATE UNIQUE INDEX ON a (x, upper((y)::text)); CREATE UNIQUE INDEX ON a (lower(x || y))`, `a(x y)[[x] [x y]]`},
	{`CREATE TABLE s.a (x text); CREATE TABLE b (x text); ALTER SCHEMA s RENAME TO t`, `b(x) t.a(x)`},
	{`CREATE TABLE [A] ([id] INTEGER, [Unit Price] text, PRIMARY KEY ([id]))`, `a(id# unit price)[[id]]`},
	{"CREATE\u00a0TABLE a (x text);\ufeffALTER TABLE a ADD\u00a0y text", `a(x y)`},
	{`ALTER TABLE made_by_orm ADD COLUMN deleted_at timestamp; ALTER TABLE other OWNER TO me`, `made_by_orm(deleted_at)`},
}

func TestStatements(t *testing.T) {
	for _, test := range statements {
		schema := mustLoad(t, tree{"migrations/1_init.sql": test[0]}.write(t, t.TempDir()))
		if got := describe(schema.Tables...); got != test[1] || len(schema.Problems) > 0 {
			t.Errorf("%s\n got %s %v\nwant %s", test[0], got, schema.Problems, test[1])
		}
	}
}

const (
	create = "CREATE TABLE a (x text);\n"
	rename = "ALTER TABLE a RENAME x TO y;\n"
	extend = "ALTER TABLE a RENAME y TO z;\n"
	undo   = "DROP TABLE a;\n"

	master = `<?xml version="1.0" encoding="ISO-8859-1"?>
<databaseChangeLog><property name="t" value="b"/>
  <changeSet><createTable tableName="${t}">
    <column name="id" type="text"><constraints primaryKey="true"/></column><column name="x" type="text"/>
  </createTable><renameTable oldTableName="b" newTableName="a"/><dropColumn tableName="a"><column name="id"/></dropColumn></changeSet>
  <include file="db/second.xml"/><includeAll path="later" relativeToChangelogFile="true"/>
</databaseChangeLog>`
	second = `<databaseChangeLog><changeSet><renameColumn tableName="a" oldColumnName="x" newColumnName="y"/>
  <rollback><dropTable tableName="a"/></rollback></changeSet></databaseChangeLog>`

	gooseInGo = `package m
import "github.com/pressly/goose/v3"
func init() { goose.AddMigrationContext(up, down) }
const change = "ALTER TABLE a " + "RENAME x TO y"
func down(ctx context.Context, tx *sql.Tx) error { _, err := tx.Exec("DROP TABLE a"); return err }
func up(ctx context.Context, tx *sql.Tx) error {
	if _, err := tx.ExecContext(ctx, change); err != nil { return fmt.Errorf("drop table a: %w", err) }
	return nil
}`
	bunInGo = `package m
import "github.com/uptrace/bun"
func init() {
	Migrations.MustRegister(func(ctx context.Context, db *bun.DB) error {
		return db.RunInTx(ctx, nil, func(ctx context.Context, tx bun.Tx) error {
			for _, text := range []string{´CREATE TABLE a (x text)´, "ALTER TABLE a RENAME x TO y"} { tx.NewRaw(text).Exec(ctx) }
			return nil
		})
	}, func(ctx context.Context, db *bun.DB) error { _, err := db.Exec("DROP TABLE a"); return err })
}`
)

// Each layout comes to the same table only if its up sections run, alone and in order.
var layouts = map[string]tree{
	"goose":           {"m/2_a.sql": "-- +goose Up\n" + create + "-- +goose Down\n" + undo, "m/10_a.sql": "-- +goose down\n" + undo + "-- +goose up\n" + rename + extend},
	"golang-migrate":  {"m/9_a.up.sql": create, "m/9_a.down.sql": undo, "m/10_a.UP.SQL": rename + extend, "m/10_a.DOWN.SQL": undo},
	"sql-migrate":     {"m/1-a.sql": "-- +migrate Up\n" + create + rename + extend + "-- +migrate Down\n" + undo},
	"dbmate":          {"db/migrations/1_a.sql": "-- migrate:up\n" + create + rename + extend + "-- migrate:down\n" + undo, "db/schema.sql": create},
	"flyway":          {"m/V1__a.sql": create, "m/V1.2__a.sql": rename, "m/V1_10__a.sql": extend, "m/U1__a.sql": undo},
	"atlas":           {"migrations/20240101.sql": create, "migrations/20240102_a.sql": rename + extend, "migrations/atlas.sum": "h1:"},
	"atlas archive":   {"m/1.sql": "-- atlas:txtar\n-- migration.sql --\n" + create + rename + extend + "-- down.sql --\n" + undo},
	"monolith":        {"users/migrations/1.sql": create, "billing/migrations/2.sql": rename + extend},
	"plain":           {"x/1.sql": "CREATE TABLE b (z text)", "x/2.sql": "RENAME TABLE b TO a"},
	"stray changelog": {"resources/tables.xml": "<databaseChangeLog><changeSet><sql>" + create + rename + extend + "</sql></changeSet></databaseChangeLog>", "pom.xml": "<a"},
	"bun":             {"m/1_a.tx.up.sql": "CREATE TABLE a (x text)\n--bun:split\n" + rename + extend, "m/1_a.tx.down.sql": undo},
	"goose in Go":     {"m/1_a.sql": "-- +goose Up\n" + create, "m/2_b.go": gooseInGo, "m/10_c.sql": "-- +goose Up\n" + extend, "m/11_b_test.go": bunInGo},
	"bun in Go":       {"m/1_a.go": bunInGo, "m/2_b.up.sql": extend, "m/3_other.go": "package m\nfunc init() { tasks.Register(´" + undo + "´, nil) }", "m/4_broken.go": "func"},
	"directories":     {"migrations/9_a/up.sql": create, "migrations/9_a/down.sql": undo, "migrations/10_a/up.sql": rename + extend},
	"dump":            {"schema.sql": create + rename + extend, "teardown.sql": undo, "vendor/x.sql": "CREATE TABLE v (x int)", "sub/go.mod": "", "sub/x.sql": "CREATE TABLE v (x int)"},
	"dump and steps":  {"db/schema.sql": create, "db/migrations/1.sql": rename + extend},
	"split":           {"migrations/pre/1.sql": create, "migrations/post/2.sql": rename, "migrations/pre/3.sql": extend},
	"liquibase":       {"db/master.xml": master, "db/second.xml": second, "db/later/a.sql": "--liquibase formatted sql\n" + extend + "--rollback " + undo},
	"encodings":       {"m/1.up.sql": "\xef\xbb\xbf-- +goose Up\r\n" + create, "m/2.up.sql": "-- caf\xe9\n" + rename, "m/3.up.sql": "\xff\xfe" + strings.Join(strings.Split(extend, ""), "\x00") + "\x00", "m/4.up.sql": ""},
}

func TestLayouts(t *testing.T) {
	for name, files := range layouts {
		schema := mustLoad(t, files.write(t, t.TempDir()))
		if got := describe(schema.Tables...); got != "a(z)" || len(schema.Problems) > 0 {
			t.Errorf("%s: got %s %v", name, got, schema.Problems)
		}
	}
}

func TestTheNearestSetDecides(t *testing.T) {
	root := tree{
		"one/migrations/1.sql":          create,
		"two/migrations/mysql/1.sql":    "CREATE TABLE a (mysql text)",
		"two/migrations/postgres/1.sql": create + rename,
	}.write(t, t.TempDir())
	schema := mustLoad(t, root)
	for dir, want := range map[string]string{"one/store": "a(x)", "two": "a(y)"} {
		if got := describe(schema.Lookup(query.NewName("", "a"), filepath.Join(root, dir))); got != want {
			t.Errorf("from %s: got %s, want %s", dir, got, want)
		}
	}
}

func TestServicesWithTheSameTablesStayApart(t *testing.T) {
	const shared = "CREATE TABLE b (x text);"
	root := tree{"one/migrations/1.sql": create + shared, "two/migrations/2.sql": shared + rename}.write(t, t.TempDir())
	if got := describe(mustLoad(t, root).Lookup(query.NewName("", "a"), filepath.Join(root, "one"))); got != "a(x)" {
		t.Errorf("got %s", got)
	}
}

func TestABackfillIsAMigration(t *testing.T) {
	const update = "UPDATE a SET x = ''"
	root := tree{"x/1.sql": create, "x/2.sql": update, "x/3.sql": "-- name: Reset\n" + update, "x/reset.sql": update, "y/1.sql": update}.write(t, t.TempDir())
	for file, want := range map[string]bool{"x/2.sql": true, "x/3.sql": false, "x/reset.sql": false, "y/1.sql": false} {
		if got := mustLoad(t, root).IsMigration(filepath.Join(root, file)); got != want {
			t.Errorf("%s: got %t, want %t", file, got, want)
		}
	}
}

func TestProblemsAndOrigins(t *testing.T) {
	root := tree{"migrations/1.sql": "CREATE TABLE (x int);\nSELECT 'oops;\nCREATE TABLE a (\n x text NOT NULL\n);", "migrations/2.sql": "ab\x00", "log.xml": "<databaseChangeLog>\n<a"}.write(t, t.TempDir())
	schema := mustLoad(t, root)
	var got []string
	for _, problem := range schema.Problems {
		got = append(got, fmt.Sprintf("%s:%d %t", filepath.Base(problem.Origin.File), problem.Origin.Line, problem.Serious))
	}
	if want := []string{"2.sql:1 true", "log.xml:2 true", "1.sql:1 false", "1.sql:2 false"}; !slices.Equal(got, want) {
		t.Errorf("problems at %v, want %v", got, want)
	}
	table := schema.Lookup(query.NewName("", "a"), root)
	if table == nil || table.Origin.Line != 3 || table.Columns[0].Origin.Line != 4 {
		t.Errorf("got table %+v", table)
	}
}

func TestLimits(t *testing.T) {
	rows := strings.Repeat("(1),", maxTokens) + "(1);\n"
	var columns []string
	for i := range maxColumns + 2 {
		columns = append(columns, fmt.Sprintf("c%d int", i))
	}
	for _, test := range []struct{ name, sql, warning string }{
		{"seed", "INSERT INTO b VALUES " + rows, ""},
		{"seed in a block", "DO $$ BEGIN INSERT INTO b VALUES " + rows + " END $$;\n", ""},
		{"view", "CREATE VIEW v AS VALUES " + rows, ""},
		{"long table", "CREATE TABLE b AS VALUES " + rows, "tokens"},
		{"deep table", "CREATE TABLE b (x int CHECK " + strings.Repeat("(", maxTokens) + ";\n", "tokens"},
		{"wide table", "CREATE TABLE b (" + strings.Join(columns, ",") + ");\n", "columns"},
		{"deep blocks", "DO $a$ EXECUTE $b$ EXECUTE $c$ EXECUTE $d$ EXECUTE $e$ EXECUTE 'DROP TABLE b' $e$ $d$ $c$ $b$ $a$;\n", "nested"},
	} {
		schema := mustLoad(t, tree{"migrations/1.sql": test.sql + create}.write(t, t.TempDir()))
		if len(schema.Tables) == 0 || describe(schema.Tables[0]) != "a(x)" {
			t.Errorf("%s: the next statement is lost", test.name)
		}
		warns := len(schema.Problems) == 1 && schema.Problems[0].Serious && strings.Contains(schema.Problems[0].Reason, test.warning)
		if test.warning == "" && len(schema.Problems) > 0 || test.warning != "" && !warns {
			t.Errorf("%s: got the problems %v, want a warning about %q", test.name, schema.Problems, test.warning)
		}
	}
}

func TestPatterns(t *testing.T) {
	root := tree{"migrations/1.sql": create, "ddl/a.sql": "CREATE TABLE b (x text)", "queries/q.sql": "SELECT 1"}.write(t, filepath.Join(t.TempDir(), "[é] x"))
	for _, pattern := range []string{"ddl", "ddl/a.sql", "**/a.sql", "d*", filepath.Join(root, "ddl")} {
		schema := mustLoad(t, root, pattern)
		if got := describe(schema.Tables...); got != "b(x)" {
			t.Errorf("%s: got %s", pattern, got)
		}
		if !schema.IsMigration(filepath.Join(root, "migrations/1.sql")) || schema.IsMigration(filepath.Join(root, "queries/q.sql")) {
			t.Errorf("%s: migrations and queries are confused", pattern)
		}
		if inputs, err := Inputs(root, []string{pattern}); err != nil || len(inputs) != 3 {
			t.Errorf("%s: got inputs %v and error %v", pattern, inputs, err)
		}
	}
	if _, err := Load(root, []string{"nowhere/*.sql"}); err == nil {
		t.Error("a pattern that matches nothing is accepted")
	}
}

func TestMigrationsBesideTheModule(t *testing.T) {
	root := tree{".git/HEAD": "", "server/go.mod": "", "db/migrations/1.sql": create, "other/migrations/1.sql": "CREATE TABLE b (x text)"}.write(t, t.TempDir())
	if got := describe(mustLoad(t, filepath.Join(root, "server")).Tables...); got != "a(x)" {
		t.Errorf("got %s", got)
	}
}

func TestLoadFollowsChanges(t *testing.T) {
	root := tree{"migrations/1.sql": create}.write(t, t.TempDir())
	var cache memo
	var clock time.Time
	load := func() *Schema {
		clock = clock.Add(time.Minute)
		schema, err := cache.load(root, nil, func() time.Time { return clock })
		if err != nil {
			t.Fatal(err)
		}
		return schema
	}
	if first := load(); load() != first {
		t.Error("unchanged files were replayed again")
	}
	tree{"migrations/2.sql": rename}.write(t, root)
	if got := describe(load().Tables...); got != "a(y)" {
		t.Errorf("got %s", got)
	}
}

func FuzzReplay(f *testing.F) {
	for _, test := range statements {
		f.Add(strings.ReplaceAll(test[0], "´", "`"))
	}
	for _, files := range layouts {
		for _, content := range files {
			f.Add(content)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		up, _ := upSection(text)
		steps, _ := goSteps(text)
		scripts := []*script{{path: "a.sql", role: migration, text: up, steps: steps}, {path: "b.xml", role: changelog, text: text, isWanted: true}}
		readChangelogs(scripts)
		for name, table := range replay(set{scripts: scripts}).tables {
			if table.Name != name || table.Origin.Line < 1 {
				t.Errorf("table %+v is filed under %s", table, name)
			}
		}
	})
}
