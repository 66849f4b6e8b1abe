// Package shield holds functions to defer.
package shield

import (
	"fmt"
	"log"
	"os"
)

func Note() {
	if p := recover(); p != nil {
		log.Print(p)
	}
}

func Mute() { _ = recover() }

func Into(what string, dst *error) {
	if p := recover(); p != nil {
		*dst = fmt.Errorf("%s: %v", what, p)
	}
}

func Later(dst *error) func() {
	return func() {
		if p := recover(); p != nil {
			*dst = fmt.Errorf("%v", p)
		}
	}
}

func NoteAndQuit(quit bool) {
	if p := recover(); p != nil {
		log.Print(p)
		if quit {
			os.Exit(1)
		}
	}
}

func Rethrow(p any) { panic(p) }

func Spawn(work func()) { go work() }

func Tell(listener func(any)) {
	if p := recover(); p != nil {
		listener(p)
	}
}
