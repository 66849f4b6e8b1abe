// Package scripttest runs testscript files that use the platformlint command.
package scripttest

import (
	"encoding/json"
	"errors"
	"os"
	"os/exec"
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

// Run runs the scripts in a directory. They find this repository in $ROOT, the command's file in
// $PLATFORMLINT and the corpus's findings in $WANT, and have these commands:
//
//	status N PROGRAM [ARG...]  run a program, which must exit with status N
//	replace FILE OLD NEW       replace the first OLD; both may hold Go escapes such as \n
//	example DIR                copy examples/orders to DIR
//	corpus DIR                 the same, with the drivers' corpus on top
//	findings FILE              save the place and rule of each finding that the last program printed
func Run(t *testing.T, dir string) {
	t.Helper()
	command, err := exec.LookPath("platformlint")
	if err != nil {
		t.Fatal(err)
	}
	environment := map[string]string{
		"PLATFORMLINT": command, "WANT": corpusDir() + ".want",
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
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": status, "replace": replace, "example": example, "corpus": corpus, "findings": findings,
		},
	})
}
