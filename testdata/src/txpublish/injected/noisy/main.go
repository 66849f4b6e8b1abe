// Command noisy picks the module that publishes.
package main

import (
	"database/sql"

	"go.uber.org/fx"

	"example.com/fixtures/txpublish/injected/modules"
)

type door struct{ bell modules.Bell }

func (d door) open(*sql.Tx) error {
	return d.bell.Ring() // want "in-transaction"
}

func main() {
	fx.New(modules.Loud(), fx.Provide(func(bell modules.Bell) door { return door{bell} })).Run()
}
