//go:build integration

package drivertest

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/platformlint/platformlint/internal/fixture"
	"github.com/platformlint/platformlint/internal/scripttest"
)

func goInTools(t *testing.T, args ...string) string {
	t.Helper()
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Stderr = filepath.Join(fixture.Root(), "tools"), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("go %v: %v", args, err)
	}
	return strings.TrimSpace(string(out))
}

func TestTools(t *testing.T) {
	bin := t.TempDir()
	goInTools(t, "build", "-o", bin, "./golangci-lint")
	t.Setenv("PATH", bin+string(filepath.ListSeparator)+os.Getenv("PATH"))
	scripttest.Run(t, filepath.Join("testdata", "tools"))
}

func TestSARIFIsValid(t *testing.T) {
	// One of golangci-lint's linters ships the OASIS schema.
	gosec := goInTools(t, "list", "-f", "{{.Dir}}", "github.com/securego/gosec/v2")
	schema, err := jsonschema.NewCompiler().Compile(filepath.Join(gosec, "report", "sarif", "testdata", "sarif-schema-2.1.0.json"))
	if err != nil {
		t.Fatal(err)
	}
	for pattern, status := range map[string]int{"./...": 1, "./kafkabus": 0} {
		cmd := exec.Command("platformlint", "-C", fixture.Example(), "-format", "sarif", pattern)
		cmd.Env = append(cmd.Environ(), "PLATFORMLINT_CACHE=off")
		out, err := cmd.Output()
		if cmd.ProcessState.ExitCode() != status {
			t.Fatalf("%s: %v", pattern, err)
		}
		log, err := jsonschema.UnmarshalJSON(bytes.NewReader(out))
		if err == nil {
			err = schema.Validate(log)
		}
		if err != nil {
			t.Errorf("%s: %v", pattern, err)
		}
	}
}
