package project_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/platformlint/platformlint/internal/project"
)

func TestOnlyTheModuleCacheHoldsDownloads(t *testing.T) {
	root := t.TempDir()
	if err := os.MkdirAll(filepath.Join(root, "mod", "cache", "download"), 0o755); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]bool{
		"mod/example.com/lib@v1.2.3":          true,
		"mod/example.com/lib@v1.2.3/sub/a.go": true,
		"mod/example.com/lib":                 false,
		"builds/app@v1.2.3/sub":               false,
		"module@v1.2.3":                       false,
	} {
		if got := project.InModuleCache(filepath.Join(root, path)); got != want {
			t.Errorf("InModuleCache(%q) = %v, want %v", path, got, want)
		}
	}
}
