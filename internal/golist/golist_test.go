package golist_test

import (
	"testing"

	"github.com/platformlint/platformlint/internal/golist"
)

func TestAnUnreadableDirectoryIsNoMissingEmbed(t *testing.T) {
	unreadable := golist.Package{ImportPath: "./...", Error: &golist.Error{Err: "pattern ./...: open data: permission denied"}}
	embed := golist.Package{ImportPath: "m", Name: "m", Error: &golist.Error{Err: "pattern dist: no matching files found"}}
	if unreadable.MissingEmbed() || !embed.MissingEmbed() {
		t.Errorf("MissingEmbed is %t for an unreadable directory, and %t for a missing file", unreadable.MissingEmbed(), embed.MissingEmbed())
	}
}
