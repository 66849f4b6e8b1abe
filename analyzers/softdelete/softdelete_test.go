package softdelete_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/platformlint/platformlint/analyzers/softdelete"
	"github.com/platformlint/platformlint/internal/fixture"
	"github.com/platformlint/platformlint/internal/report"
)

func TestFixtures(t *testing.T) {
	pkgs := fixture.Load(t, "./softdelete/...")
	t.Run("defaults", func(t *testing.T) { pkgs.Under("softdelete/defaults").Expect(t, softdelete.Analyzer) })
	t.Run("notes", func(t *testing.T) { checkNotes(t, pkgs.Under("softdelete/inspected")) })
	t.Run("configured", func(t *testing.T) {
		pkgs.Under("softdelete/configured").Expect(t, softdelete.New(softdelete.Config{
			Tables:        []softdelete.Table{{Name: "topics", Live: "is_deleted = false"}, {Name: "Old.Posts", Column: "archived_at"}},
			ExcludeTables: []string{"sessions"},
			Schema:        []string{"softdelete/configured/db"},
			Entities:      []string{"example.com/fixtures/softdelete/configured.Memo"},
		}))
	})
}

func checkNotes(t *testing.T, pkgs fixture.Packages) {
	t.Helper()
	var got []string
	for _, note := range pkgs.Analyze(t, softdelete.Analyzer)[0].Result.(*report.Result).Notes {
		if note.Site.File == "inspected.go" {
			got = append(got, fmt.Sprintf("%d: %s: %s", note.Site.Line, note.Topic, note.Text))
		}
	}
	slices.Sort(got)
	want := []string{
		"10: soft-deletable tables: lockers, by deleted_at, from Locker, which has db tags with an id and an update time",
		"20: queries understood: ",
		`21: queries not understood: syntax error at or near "="`,
		"22: queries known only at run time: nothing tells what kind of statement it is",
		"41: queries known only at run time: nothing tells what kind of statement it is",
		"42: queries known only at run time: nothing tells what kind of statement it is",
		"43: queries known only at run time: nothing tells what kind of statement it is",
		"44: queries known only at run time: nothing tells what kind of statement it is",
		"45: queries known only at run time: nothing tells what kind of statement it is",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got the notes %q, want %q", got, want)
	}
}
