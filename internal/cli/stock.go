package cli

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/multichecker"
	"golang.org/x/tools/go/analysis/unitchecker"

	"github.com/platformlint/platformlint/internal/closure"
	"github.com/platformlint/platformlint/internal/config"
	"github.com/platformlint/platformlint/internal/digest"
	"github.com/platformlint/platformlint/internal/project"
	"github.com/platformlint/platformlint/internal/stock"
	"github.com/platformlint/platformlint/internal/workspace"
)

// stockDriver returns what to run if the arguments are go vet's or multichecker's, and otherwise nil.
// Those drivers read os.Args, and exit by themselves.
func stockDriver(args []string) func(stdout io.Writer) error {
	switch {
	case len(args) == 0:
		return nil
	case slices.Equal(args, []string{"-V=full"}):
		return printVetIdentity
	case args[0] == "multichecker":
		return func(io.Writer) error {
			closure.AssumeTransitiveDriver()
			os.Args = append([]string{"platformlint multichecker"}, args[1:]...)
			return runStock(multichecker.Main)
		}
	case args[0] == "-flags":
		// go vet hides what this step prints, so mistakes in the user's files wait for the next.
		return func(io.Writer) error { return runSuite(unitchecker.Main, &config.Settings{}) }
	case filepath.Base(args[len(args)-1]) == "vet.cfg":
		return func(io.Writer) error { return runStock(unitchecker.Main) }
	}
	return nil
}

func runStock(main func(...*analysis.Analyzer)) error {
	dir, err := os.Getwd()
	if err != nil {
		return err
	}
	// go vet also runs in dependencies, whose own settings and baseline are no concern of the user's.
	if project.InModuleCache(dir) {
		return runSuite(main, &config.Settings{})
	}
	moduleDir := cmp.Or(project.ModuleRoot(dir), dir)
	settings, err := config.Find(moduleDir)
	if err != nil {
		return err
	}
	return runSuite(main, settings, workspace.Together(moduleDir)...)
}

func runSuite(main func(...*analysis.Analyzer), settings *config.Settings, moduleDirs ...string) error {
	suite, err := stock.New(settings, moduleDirs...)
	if err != nil {
		return err
	}
	main(suite.Separate()...)
	return nil
}

// printVetIdentity answers the question that go vet keys its cache on, with a hash of all that vet does not see.
func printVetIdentity(stdout io.Writer) error {
	dir, err := os.Getwd()
	if err != nil {
		return err
	}
	binary, err := digest.Executable()
	if err != nil {
		return err
	}
	identity := digest.New().Sums(binary)
	for _, moduleDir := range workspace.Around(dir) {
		settings, err := config.Find(moduleDir)
		if err != nil {
			return err
		}
		// A bad baseline fails here once, not in every package.
		if _, err := stock.New(settings, moduleDir); err != nil {
			return err
		}
		inputs, _, err := stock.Digest(settings, moduleDir)
		if err != nil {
			return err
		}
		identity.Sums(inputs)
	}
	_, err = fmt.Fprintf(stdout, "platformlint version devel buildID=%s\n", identity.Sum())
	return err
}
