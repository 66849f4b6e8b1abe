// Package scripttest runs testscript files that use the platformlint command.
package scripttest

import (
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/platformlint/platformlint/internal/cli"
	"github.com/platformlint/platformlint/internal/fixture"
	"github.com/platformlint/platformlint/internal/store"
)

// Main is the TestMain of a package with scripts. It puts platformlint on their PATH.
func Main(m *testing.M) {
	testscript.Main(m, map[string]func(){"platformlint": func() { os.Exit(cli.Main(os.Args[1:])) }})
}

// Run runs the scripts in a directory. They find this repository in $ROOT, and have these commands:
//
//	status N PROGRAM [ARG...]  run a program, which must exit with status N
//	replace FILE OLD NEW       replace the first OLD; both may hold Go escapes such as \n
//	example DIR                copy examples/orders to DIR
func Run(t *testing.T, dir string) {
	t.Helper()
	environment := map[string]string{
		"ROOT": fixture.Root(), store.Variable: t.TempDir(), "GOFLAGS": "-buildvcs=false",
		"GIT_CONFIG_GLOBAL": os.DevNull, "GIT_AUTHOR_NAME": "test", "GIT_AUTHOR_EMAIL": "test@example.com",
		"GIT_COMMITTER_NAME": "test", "GIT_COMMITTER_EMAIL": "test@example.com",
	}
	settings, err := exec.Command("go", "env", "-json", "GOCACHE", "GOMODCACHE", "GOPATH", "GOPROXY", "GOSUMDB", "GOTOOLCHAIN").Output()
	if err = errors.Join(err, json.Unmarshal(settings, &environment)); err != nil {
		t.Fatal(err)
	}
	if out, err := exec.Command("go", "list", "-C", fixture.Example(), "-deps", "./...").CombinedOutput(); err != nil {
		t.Fatalf("downloading the example's libraries: %v\n%s", err, out)
	}
	testscript.Run(t, testscript.Params{
		Dir: dir,
		Setup: func(env *testscript.Env) error {
			for name, value := range environment {
				env.Setenv(name, value)
			}
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": status, "replace": replace, "example": example},
	})
}

func status(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

func replace(ts *testscript.TestScript, _ bool, args []string) {
	unescape := func(text string) string {
		unquoted, err := strconv.Unquote(`"` + strings.ReplaceAll(text, `"`, `\"`) + `"`)
		ts.Check(err)
		return unquoted
	}
	text, old := ts.ReadFile(args[0]), unescape(args[1])
	if !strings.Contains(text, old) {
		ts.Fatalf("%s does not hold %q", args[0], old)
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(strings.Replace(text, old, unescape(args[2]), 1)), 0o644))
}

func example(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.CopyFS(filepath.Clean(ts.MkAbs(args[0])), os.DirFS(fixture.Example())))
}
