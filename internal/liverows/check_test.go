package liverows_test

import (
	"strings"
	"testing"

	"github.com/platformlint/platformlint/internal/liverows"
	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/sqlparse"
)

// Each query is followed by its violations, as rule:label. § is an unknown piece.
var cases = map[string][][2]string{
	"logic": {
		{`SELECT deleted_at, 'deleted_at IS NULL' FROM users -- WHERE deleted_at IS NULL`, `select:users`},
		{`SELECT 1 FROM users WHERE a OR b AND deleted_at IS NULL`, `select:users`},
		{`SELECT 1 FROM users WHERE (a OR b) AND deleted_at IS NULL`, ``},
		{`SELECT 1 FROM users WHERE a AND deleted_at IS NULL OR b AND users.deleted_at IS NULL`, ``},
		{`SELECT 1 FROM users WHERE NOT (a OR deleted_at IS NOT NULL)`, ``},
		{`SELECT 1 FROM users WHERE NOT (a AND deleted_at IS NOT NULL)`, `select:users`},
		{`SELECT 1 FROM users a, users b WHERE a.deleted_at IS NULL`, `join:b`},
		{`SELECT 1 FROM plain, history.users, "Users"`, ``},
	},
	"deliberate": {
		{`SELECT 1 FROM users WHERE deleted_at IS NOT NULL`, ``},
		{`SELECT 1 FROM users WHERE deleted_at IS NULL OR deleted_at > $1`, ``},
		{`SELECT 1 FROM users WHERE deleted_at IS NULL OR $2`, ``},
		{`SELECT 1 FROM users WHERE @all::bool = true OR deleted_at IS NULL`, ``},
		{`SELECT 1 FROM users WHERE CASE WHEN $1 THEN true ELSE deleted_at IS NULL END`, ``},
		{`SELECT 1 FROM users WHERE deleted_at IS NULL OR 1 = 0`, ``},
		{`SELECT 1 FROM users GROUP BY a HAVING max(deleted_at) IS NULL`, ``},
		{`SELECT 1 FROM users WHERE deleted_at IS NULL OR true`, `select:users`},
		{`SELECT 1 FROM users WHERE deleted_at IS NULL OR role = $2`, `select:users`},
		{`SELECT 1 FROM users WHERE $1`, `select:users`},
	},
	"joins": {
		{`SELECT 1 FROM users u JOIN orgs o ON u.deleted_at IS NULL AND o.deleted_at IS NULL`, ``},
		{`SELECT 1 FROM users u LEFT JOIN orgs o ON u.deleted_at IS NULL AND o.deleted_at IS NULL`, `select:u`},
		{`SELECT 1 FROM users u RIGHT JOIN orgs o ON u.deleted_at IS NULL AND o.deleted_at IS NULL`, `join:o`},
		{`SELECT 1 FROM users u FULL JOIN orgs o ON u.deleted_at IS NULL AND o.deleted_at IS NULL`, `select:u join:o`},
		{`SELECT 1 FROM plain p LEFT JOIN orgs o ON x LEFT JOIN plain q ON o.deleted_at IS NULL`, `join:o`},
		{`SELECT 1 FROM plain LEFT JOIN orgs o ON x WHERE o.id IS NULL OR o.deleted_at IS NULL`, ``},
		{`SELECT 1 FROM plain LEFT JOIN orgs o ON x WHERE o.id IS NULL`, `join:o`},
		{`SELECT 1 FROM users u NATURAL JOIN plain p JOIN plain q ON u.deleted_at IS NULL`, ``},
		{`SELECT 1 FROM plain p LEFT JOIN users u JOIN plain q ON x ON u.deleted_at IS NULL`, ``},
		{`UPDATE plain SET a = 1 FROM users`, `join:users`},
		{`DELETE FROM plain USING users`, `join:users`},
	},
	"nesting": {
		{`SELECT 1 FROM users WHERE deleted_at IS NULL UNION SELECT 1 FROM orgs`, `select:orgs`},
		{`SELECT (SELECT 1 FROM orgs) FROM users WHERE deleted_at IS NULL`, `select:orgs`},
		{`SELECT 1 FROM users WHERE id IN (SELECT id FROM orgs WHERE deleted_at IS NULL)`, `select:users`},
		{`SELECT 1 FROM users u WHERE EXISTS (SELECT 1 FROM orgs WHERE u.deleted_at IS NULL)`, `select:orgs`},
		{`SELECT 1 FROM users u WHERE EXISTS (SELECT 1 FROM orgs WHERE deleted_at IS NULL)`, `select:u`},
		{`SELECT 1 FROM (SELECT * FROM users) x WHERE x.deleted_at IS NULL`, ``},
		{`SELECT 1 FROM (SELECT id FROM users) x JOIN orgs ON deleted_at IS NULL`, `select:users`},
		{`SELECT 1 FROM (SELECT u.* FROM users u, orgs) x WHERE deleted_at IS NULL`, `join:orgs`},
		{`WITH a(gone) AS (SELECT deleted_at FROM users UNION SELECT deleted_at FROM orgs), b AS (TABLE a) SELECT 1 FROM b WHERE gone IS NULL`, ``},
		{`WITH a AS (SELECT * FROM users) SELECT 1 FROM a x, a y WHERE x.deleted_at IS NULL`, `select:users`},
		{`WITH RECURSIVE a AS (SELECT * FROM users UNION SELECT u.* FROM users u JOIN a ON x) SELECT 1 FROM a WHERE deleted_at IS NULL`, ``},
		{`WITH users AS (SELECT 1) SELECT 1 FROM users`, ``},
		{`WITH a AS (UPDATE users SET x = 1 RETURNING *) SELECT 1 FROM a WHERE deleted_at IS NULL`, `update:users`},
	},
	"unknown pieces": {
		{`SELECT 1 FROM users WHERE §`, ``},
		{`SELECT 1 FROM users WHERE a = 1 § ORDER BY a`, ``},
		{`SELECT 1 FROM users WHERE § IS NULL`, ``},
		{`SELECT 1 FROM users WHERE § LIKE $1`, ``},
		{`SELECT 1 FROM users WHERE § IN (1, 2)`, ``},
		{`SELECT 1 FROM users WHERE a LIKE § AND b BETWEEN § AND §`, `select:users`},
		{`SELECT 1 FROM users §`, ``},
		{`SELECT 1 FROM users u LEFT JOIN orgs o ON § WHERE a`, `select:u`},
		{`SELECT § FROM users WHERE a IN (§) AND b = § AND c = '§' ORDER BY § LIMIT §`, `select:users`},
		{`UPDATE users SET § WHERE id = $1`, `update:users`},
	},
	"writes": {
		{`UPDATE users SET a = 1 WHERE id = $1`, `update:users`},
		{`UPDATE users SET deleted_at = NULL`, ``},
		{`UPDATE users u JOIN orgs o ON x SET o.deleted_at = now(), u.a = 1`, `update:u`},
		{`INSERT INTO users VALUES (1) ON CONFLICT (id) DO UPDATE SET a = 1`, ``},
		{`DELETE FROM users WHERE id = $1`, `hard-delete:users`},
		{`DELETE FROM users WHERE deleted_at IS NULL`, `hard-delete:users`},
		{`DELETE FROM users WHERE deleted_at IS NULL OR deleted_at < $1`, `hard-delete:users`},
		{`DELETE FROM users WHERE deleted_at < $1 OR a`, `hard-delete:users`},
		{`DELETE FROM users WHERE deleted_at < $1`, ``},
		{`DELETE FROM users WHERE NOT deleted_at IS NULL`, ``},
		{`DELETE FROM users WHERE id IN (SELECT id FROM users WHERE deleted_at < $1 LIMIT 9)`, ``},
		{`DELETE FROM users WHERE id IN (SELECT id FROM users WHERE deleted_at IS NULL)`, `hard-delete:users`},
		{`WITH old AS (SELECT id FROM users WHERE deleted_at < $1) DELETE FROM users u USING old WHERE u.id = old.id`, ``},
	},
	"other markers": {
		{`SELECT 1 FROM counted, flagged WHERE removed = 0 AND NOT is_deleted`, ``},
		{`SELECT 1 FROM counted WHERE deleted_at IS NULL`, `select:counted`},
		{`DELETE FROM counted WHERE removed > 0`, ``},
		{`DELETE FROM counted WHERE removed IS NOT NULL`, `hard-delete:counted`},
		{`DELETE FROM flagged WHERE is_deleted`, ``},
		{`DELETE FROM flagged WHERE is_deleted IS NOT TRUE`, `hard-delete:flagged`},
		{`DELETE FROM staged WHERE state = 'gone'`, ``},
		{`DELETE FROM staged WHERE state = 'draft'`, `hard-delete:staged`},
		{`DELETE FROM staged WHERE state IN ('gone', 'draft')`, `hard-delete:staged`},
		{`DELETE FROM staged WHERE state = $1`, ``},
		{`DELETE FROM staged WHERE state <> 'gone'`, `hard-delete:staged`},
	},
}

func markers(t *testing.T) liverows.Lookup {
	t.Helper()
	byName := map[string]liverows.Marker{"users": {Column: "deleted_at"}, "orgs": {Column: "deleted_at"}}
	for table, text := range map[string]string{"counted": "removed = 0", "flagged": "is_deleted = false", "staged": "state <> 'gone'"} {
		live, err := sqlparse.Condition(text)
		if err != nil {
			t.Fatal(err)
		}
		byName[table] = liverows.Marker{Column: strings.Fields(text)[0], Live: live}
	}
	return func(name query.Name) (liverows.Marker, bool) {
		marker, ok := byName[name.String()]
		return marker, ok
	}
}

func TestCheck(t *testing.T) {
	lookup := markers(t)
	for topic, tests := range cases {
		t.Run(topic, func(t *testing.T) {
			for _, test := range tests {
				statements, err := sqlparse.Parse(strings.ReplaceAll(test[0], "§", sqlparse.Hole))
				if err != nil {
					t.Fatalf("%s: %v", test[0], err)
				}
				var found []string
				for _, violation := range liverows.Check(statements[0], lookup) {
					found = append(found, string(violation.Rule)+":"+violation.Table.Label())
				}
				if got := strings.Join(found, " "); got != test[1] {
					t.Errorf("%s: got %q, want %q", test[0], got, test[1])
				}
			}
		})
	}
}
