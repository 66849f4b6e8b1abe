// Package modules offers two fx modules, of which each program picks one.
package modules

import (
	"go.uber.org/fx"

	"example.com/fixtures/txpublish/radio"
)

type Bell interface{ Ring() error }

type muted struct{}

func (muted) Ring() error { return nil }

type broadcast struct{}

func (broadcast) Ring() error { return radio.Send("ring") }

var Muted = fx.Provide(func() Bell { return muted{} })

var loud = fx.Provide(func() Bell { return broadcast{} })

func Loud() fx.Option { return fx.Module("loud", loud) }
