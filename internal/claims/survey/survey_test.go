package survey_test

import (
	"os"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/platformlint/platformlint/internal/claims/survey"
)

func TestOnlyPackagesThatAreSafeToImportAreFound(t *testing.T) {
	t.Parallel()
	tree := fstest.MapFS{}
	for name, text := range map[string]string{
		"go.mod":                    "module example.com/m",
		"claim/a.go":                `package claim; const (Role = "role"; Plan Name = "plan"; Count = 1)`,
		"claim/a_test.go":           `package claim; const InTest = "x"`,
		"claim/b_test.go":           `package claim_test; import "example.com/m/api"`,
		"claim/tagged.go":           "//go:build tag\n\npackage claim; const Tagged = `x`",
		"names/claims.go":           `package names; import "fmt"; const ClaimOrg string = "org"`,
		"columns/columns.go":        `package columns; const Role = "role"`,
		"cyclic/claims/a.go":        `package claims; import "example.com/m/api"; const X = "x"`,
		"tested/claims/a.go":        `package claims; const X = "x"`,
		"tested/claims/a_test.go":   `package claims; import "example.com/m"`,
		"signing/claims.go":         `package signing; import "github.com/golang-jwt/jwt/v5"; const X = "x"`,
		"cmd/claims/main.go":        `package main; const X = "x"`,
		"broken/claims/a.go":        `package claims; const X = "x"; func (`,
		"nested/go.mod":             "module example.com/nested",
		"nested/claims/a.go":        `package claims; const X = "x"`,
		"vendor/example/claim/a.go": `package claim; const X = "x"`,
	} {
		tree[name] = &fstest.MapFile{Data: []byte(text)}
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, tree); err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, c := range survey.Constants(dir) {
		got = append(got, c.ID+" "+c.Type+"="+c.Value)
	}
	want := []string{
		"example.com/m/claim.Role =role",
		"example.com/m/claim.Plan example.com/m/claim.Name=plan",
		"example.com/m/names.ClaimOrg string=org",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
