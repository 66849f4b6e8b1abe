package project

import (
	"path/filepath"
	"regexp"
	"sync/atomic"
)

var (
	versionedDir = regexp.MustCompile(`@v\d+\.\d+\.\d+`)
	// lastCache spares a search of the disk for each of thousands of dependencies.
	lastCache atomic.Pointer[string]
)

// InModuleCache reports whether a path lies in a downloaded module. A version in the
// path is not enough: CI systems name checkouts after their tags.
func InModuleCache(path string) bool {
	version := versionedDir.FindStringIndex(path)
	if version == nil {
		return false
	}
	if cache := lastCache.Load(); cache != nil && Within(path, *cache) {
		return true
	}
	cache := nearest(filepath.Dir(path[:version[0]]), filepath.Join("cache", "download"))
	if cache != "" {
		lastCache.Store(&cache)
	}
	return cache != ""
}
