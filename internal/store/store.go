// Package store keeps results between runs. Whatever goes wrong in it costs only time.
package store

import (
	"os"
	"path/filepath"

	"honnef.co/go/tools/lintcmd/cache"

	"github.com/platformlint/platformlint/internal/digest"
)

// Variable names the environment variable that moves the cache, or with "off" turns it off.
const Variable = "PLATFORMLINT_CACHE"

// Store is a cache on disk that several processes may share. A nil *Store holds nothing.
type Store struct {
	disk *cache.DiskCache
	// binary salts every key, so that a result never outlives the code that made it.
	binary    digest.Sum
	writeOnly bool
}

// Open returns the user's cache, or nil if it is turned off.
func Open() (*Store, error) {
	dir := os.Getenv(Variable)
	switch dir {
	case "off":
		return nil, nil
	case "":
		base, err := os.UserCacheDir()
		if err != nil {
			return nil, err
		}
		dir = filepath.Join(base, "platformlint")
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	disk, err := cache.Open(dir)
	if err != nil {
		return nil, err
	}
	binary, err := digest.Executable()
	if err != nil {
		return nil, err
	}
	return &Store{disk: disk, binary: binary}, nil
}

// WriteOnly returns a view that finds nothing, so that a run replaces what it would have read.
func (s *Store) WriteOnly() *Store {
	if s == nil {
		return nil
	}
	return &Store{disk: s.disk, binary: s.binary, writeOnly: true}
}

func (s *Store) id(key digest.Sum) cache.ActionID {
	return cache.ActionID(digest.New().Sums(s.binary, key).Sum())
}

// Get returns the value of a key, if it is there and whole.
func (s *Store) Get(key digest.Sum) ([]byte, bool) {
	if s == nil || s.writeOnly {
		return nil, false
	}
	data, _, err := cache.GetBytes(s.disk, s.id(key))
	return data, err == nil
}

// File returns the name of the file that holds a key's value, without checking its content.
func (s *Store) File(key digest.Sum) (string, bool) {
	if s == nil || s.writeOnly {
		return "", false
	}
	path, _, err := cache.GetFile(s.disk, s.id(key))
	return path, err == nil
}

// Put stores a value.
func (s *Store) Put(key digest.Sum, value []byte) {
	if s != nil {
		_ = cache.PutBytes(s.disk, s.id(key), value) // a full or read-only disk only makes the next run slower
	}
}

// Trim removes, at most once a day, what has not been used for five days.
func (s *Store) Trim() {
	if s != nil {
		s.disk.Trim()
	}
}
