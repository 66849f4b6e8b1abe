// Package libs holds what is known of third-party libraries, as tables.
package libs

import (
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/symbol"
)

// Table maps objects of libraries to what is known of them. A key is a
// [symbol.Name] whose import path has no major version.
type Table[Row any] map[string]Row

// Lookup returns the row for obj, which may be nil.
func (t Table[Row]) Lookup(obj types.Object) (Row, bool) {
	row, ok := t[Key(obj)]
	return row, ok
}

// Keys lists the table's keys in order.
func (t Table[Row]) Keys() []string { return slices.Sorted(maps.Keys(t)) }

// Key returns the key that a table would have for obj, or "".
func Key(obj types.Object) string {
	local := symbol.Local(obj)
	if local == "" {
		return ""
	}
	return symbol.Unversioned(obj.Pkg().Path()) + "." + local
}

// Domain is a set of kinds of library.
type Domain uint8

// The kinds of library.
const (
	Broker Domain = 1 << iota
	Database
	JWT
)

// Library is a package, with all packages below it, whose users the analyzers care about.
type Library struct {
	// Path has no major version.
	Path   string
	Domain Domain
	// Read asks for the function bodies to be analysed like a project's wrappers.
	// Otherwise the tables are all that is known of the library.
	Read bool
}

var libraries = func() map[string]Library {
	byPath := map[string]Library{}
	for _, library := range slices.Concat(brokerLibraries, databaseLibraries, jwtLibraries) {
		byPath[library.Path] = library
	}
	return byPath
}()

// Find returns the most specific library that holds the package.
func Find(importPath string) (Library, bool) {
	path := symbol.Unversioned(importPath)
	for {
		if library, ok := libraries[path]; ok {
			return library, true
		}
		slash := strings.LastIndexByte(path, '/')
		if slash < 0 {
			return Library{}, false
		}
		path = path[:slash]
	}
}
