package sqllex_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/sqllex"
)

// texts gives the tokens of each text, with a letter for the kinds that are not plain from their spelling.
var texts = map[string]string{
	"SELECT \"A\"\"b\", `C`":           `select qA"b , qc`,
	`'it''s' 'it\'s' '\' $t$ ; $t$`:    `sit's sit\'s s\ s ; `,
	`$1 ? ?0 :a.b @c x::int y[1:n]`:    `p$1 p? p?0 p:a.b p@c x :: int y [ 1 : n ]`,
	`a=-1 b->>c d@>e f<@g h?|i j=@k`:   `a = - 1 b ->> c d @> e f < p@g h ?| i j = p@k`,
	"a # b\n# c\n-- d\n/* /* e */ */f": `a # b f`,
	`/* /* a */ b`:                     `b`,
	`{{ .A }} x ${b} y %s a % b`:       `h x h y h a % b`,
	"a # b FROM c # it's d\ne # AND f": `a # b from c e`,
	`[A b].[c] d[e] ARRAY [f] g [1]`:   `qa b . qc d [ e ] array [ f ] g [ 1 ]`,
	"a\u00a0b\ufeffc é":                `a b c é`,
	`a \? b \?| c ?? d`:                `a ? b ?| c ?? d`,
	`a 'b`:                             `a u`,
}

func TestScan(t *testing.T) {
	letters := map[sqllex.Kind]string{sqllex.Quoted: "q", sqllex.String: "s", sqllex.Placeholder: "p", sqllex.Hole: "h", sqllex.Unclosed: "u"}
	for text, want := range texts {
		var words []string
		for _, token := range sqllex.Scan(text) {
			words = append(words, letters[token.Kind]+strings.TrimSuffix(token.Text, query.Hole))
		}
		if got := strings.Join(words, " "); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestStatements(t *testing.T) {
	text := "-- name: one :many\nSELECT ';' -- kept\n\n-- before\n-- name: two\nSELECT 2; -- after\n" +
		"CREATE TRIGGER t BEFORE DELETE ON a BEGIN SELECT CASE 1 WHEN 1 THEN 2 END AS x; END;;\n-- end"
	var got []string
	for statement := range sqllex.Statements(text) {
		got = append(got, statement.Name+"|"+text[statement.Extent.Start:statement.Extent.End])
	}
	want := []string{
		"one|-- name: one :many\nSELECT ';' -- kept",
		"two|-- before\n-- name: two\nSELECT 2; -- after",
		"|CREATE TRIGGER t BEFORE DELETE ON a BEGIN SELECT CASE 1 WHEN 1 THEN 2 END AS x; END;",
	}
	if !slices.Equal(got, want) {
		t.Errorf("\n got %q\nwant %q", got, want)
	}
}

func FuzzStatements(f *testing.F) {
	for text := range texts {
		f.Add(text + "; -- name: x\n" + text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		end := 0
		for statement := range sqllex.Statements(text) {
			span, extent := statement.Span, statement.Extent
			if extent.Start < end || span.Start < extent.Start || span.End <= span.Start || extent.End < span.End || len(text) < extent.End {
				t.Fatalf("statement at %v within %v, after one that ends at %d", span, extent, end)
			}
			end = extent.End
		}
	})
}
