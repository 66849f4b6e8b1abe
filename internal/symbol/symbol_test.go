package symbol_test

import (
	"testing"

	"github.com/platformlint/platformlint/internal/symbol"
)

func TestUnversioned(t *testing.T) {
	for path, want := range map[string]string{
		"github.com/jackc/pgx/v5":         "github.com/jackc/pgx",
		"github.com/jackc/pgx/v5/pgxpool": "github.com/jackc/pgx/pgxpool",
		"gopkg.in/square/go-jose.v2/jwt":  "gopkg.in/square/go-jose/jwt",
		"example.com/vault/v1beta":        "example.com/vault/v1beta",
		"database/sql":                    "database/sql",
	} {
		if got := symbol.Unversioned(path); got != want {
			t.Errorf("Unversioned(%q) = %q, want %q", path, got, want)
		}
	}
}

func TestNormalize(t *testing.T) {
	for _, name := range []string{"a/b.T.M", "(*a/b.T).M", "a/b.(*T).M", " (a/b.T).M "} {
		if got := symbol.Normalize(name); got != "a/b.T.M" {
			t.Errorf("Normalize(%q) = %q", name, got)
		}
	}
}
