package baseline_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/platformlint/platformlint/internal/baseline"
)

func entries(n int) []baseline.Entry {
	entry := baseline.Entry{Rule: "a/b", Package: "p", Declaration: "F", Code: "0123456789ab", Before: "000", After: "fff", Signature: "123", Excerpt: "f(x)"}
	return slices.Repeat([]baseline.Entry{entry}, n)
}

func create(t *testing.T) (path string, file *baseline.File) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "baseline")
	if err := baseline.Create(path, entries(1000)); err != nil {
		t.Fatal(err)
	}
	file, err := baseline.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	return path, file
}

func TestReadersSeeWholeFiles(t *testing.T) {
	path, _ := create(t)
	var group sync.WaitGroup
	for writer := range 4 {
		group.Go(func() {
			for range 10 {
				file, err := baseline.Load(path)
				if err != nil || len(file.Entries)%1000 != 0 {
					t.Errorf("read a torn file: %v", err)
					return
				}
				if err := file.Replace(entries(1000 * (writer + 1))); err != nil && !strings.Contains(err.Error(), "changed during the run") {
					t.Error(err)
				}
			}
		})
	}
	group.Wait()
	if left, err := os.ReadDir(filepath.Dir(path)); err != nil || len(left) != 1 {
		t.Errorf("files left: %v, %v", left, err)
	}
}

func TestAnotherRunsWriteIsNotLost(t *testing.T) {
	path, slow := create(t)
	fast := *slow
	if err := fast.Replace(entries(2)); err != nil {
		t.Fatal(err)
	}
	if err := slow.Replace(entries(3)); err == nil {
		t.Error("a stale run overwrote the file")
	}
	if err := baseline.Create(path, nil); err == nil {
		t.Error("Create overwrote the file")
	}
	if file, err := baseline.Load(path); err != nil || len(file.Entries) != 2 {
		t.Errorf("the first write is gone: %v", err)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(baseline.Format(entries(2)))
	f.Add("platformlint-baseline version 1\na/b p F 0123456789ab-000fff123\n")
	f.Add("platformlint-baseline version 2\n<<<<<<< HEAD\n")
	f.Fuzz(func(t *testing.T, text string) {
		parsed, err := baseline.Parse(text, "baseline")
		if err != nil {
			return
		}
		again, err := baseline.Parse(baseline.Format(parsed), "baseline")
		if err != nil || baseline.Format(again) != baseline.Format(parsed) {
			t.Errorf("writing %q and reading it again gives %v, %v", text, again, err)
		}
	})
}
