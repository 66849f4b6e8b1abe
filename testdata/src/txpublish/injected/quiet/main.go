// Command quiet picks the module that sends nothing.
package main

import (
	"database/sql"

	"go.uber.org/fx"

	"example.com/fixtures/txpublish/injected/modules"
)

type door struct{ bell modules.Bell }

func (d door) open(*sql.Tx) error {
	return d.bell.Ring()
}

func main() {
	fx.New(modules.Muted, fx.Provide(func(bell modules.Bell) door { return door{bell} })).Run()
}

func neverUsed() fx.Option { return modules.Loud() }
