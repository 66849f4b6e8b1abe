// Package txpublish reports messages published inside a database transaction.
package txpublish

import (
	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/contract"
	"github.com/platformlint/platformlint/internal/tx"
)

// Analyzer checks the contract with default settings.
var Analyzer = New(Config{})

// Config holds the analyzer's settings. The zero value is the default.
// Functions are named "import/path.Func" or "import/path.Type.Method".
type Config struct {
	// Publishers names further functions or interface methods that publish.
	Publishers []string `yaml:"publishers"`
	// Transactions names further functions or interface methods that run a callback in a transaction.
	Transactions []string `yaml:"transactions"`
	// Safe names functions or interface methods that may be called in a transaction.
	Safe []string `yaml:"safe"`
	// NoOutbox turns txpublish/no-outbox on.
	NoOutbox bool `yaml:"-"`
}

// New returns an analyzer with the given settings.
func New(config Config) *analysis.Analyzer {
	return contract.NewLinked[Config]("txpublish", "report messages published inside a database transaction", tx.Stage(tx.Settings(config)))
}
