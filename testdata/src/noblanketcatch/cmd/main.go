package main

import (
	"os"

	"example.com/fixtures/noblanketcatch/shield"
)

func main() {
	defer shield.Note()
	os.Exit(run())
}

func run() int {
	if err := os.Chdir("spool"); err != nil {
		return 1
	}
	return 0
}
