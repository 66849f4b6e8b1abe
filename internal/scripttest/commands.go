package scripttest

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/platformlint/platformlint/internal/fixture"
)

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
	ts.Check(os.CopyFS(ts.MkAbs(args[0]), os.DirFS(fixture.Example())))
}

func corpusDir() string {
	return filepath.Join(fixture.Root(), "internal", "drivertest", "testdata", "corpus")
}

func corpus(ts *testscript.TestScript, negated bool, args []string) {
	example(ts, negated, args)
	ts.Check(os.CopyFS(ts.MkAbs(args[0]), os.DirFS(corpusDir())))
}

// golangci-lint shows a finding in a SQL file at a place in Go, followed by the true one.
var findingLine = regexp.MustCompile(`(?m)^(?:\S+\.go:\d+:\d+: )?(\S+:\d+:\d+): .* \((\w+/[\w-]+)\)`)

// findings evens out how drivers differ: in the directory that paths start from, in their order,
// and in repeating a finding that two programs complete.
func findings(ts *testscript.TestScript, _ bool, args []string) {
	dir := filepath.ToSlash(ts.MkAbs("."))
	var lines []string
	for _, match := range findingLine.FindAllStringSubmatch(ts.ReadFile("stdout")+ts.ReadFile("stderr"), -1) {
		place := filepath.ToSlash(match[1])
		for _, prefix := range []string{dir, filepath.Base(dir), "."} {
			place = strings.TrimPrefix(place, prefix+"/")
		}
		lines = append(lines, place+" "+match[2]+"\n")
	}
	slices.Sort(lines)
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(strings.Join(slices.Compact(lines), "")), 0o644))
}
