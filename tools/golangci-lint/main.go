// Golangci-lint, with the platformlint plugin built in. It is what "golangci-lint custom"
// makes from .custom-gcl.yml, without cloning anything.
package main

import (
	"fmt"
	"os"
	"runtime"

	"github.com/golangci/golangci-lint/v2/pkg/commands"
	"github.com/golangci/golangci-lint/v2/pkg/exitcodes"

	_ "github.com/platformlint/platformlint/plugin"
)

func main() {
	// Without a release's version, golangci-lint keys its cache on the binary, so a change to the plugin is noticed.
	if err := commands.Execute(commands.BuildInfo{Version: "(devel)", Commit: "?", GoVersion: runtime.Version()}); err != nil {
		fmt.Fprintln(os.Stderr, "golangci-lint:", err)
		os.Exit(exitcodes.Failure)
	}
}
