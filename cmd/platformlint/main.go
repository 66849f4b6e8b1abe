// Platformlint enforces a platform team's contracts on Go services. Run "platformlint -h" for its usage.
package main

import (
	"os"

	"github.com/platformlint/platformlint/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:])) }
