// Package digest hashes the inputs that decide whether a result can be reused.
package digest

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"hash"
	"io"
	"os"
	"sync"
)

// Sum is a SHA-256 hash.
type Sum [sha256.Size]byte

// Of hashes data.
func Of(data []byte) Sum { return sha256.Sum256(data) }

func (s Sum) String() string { return hex.EncodeToString(s[:]) }

// MarshalText gives the sum in hexadecimal.
func (s Sum) MarshalText() ([]byte, error) { return hex.AppendEncode(nil, s[:]), nil }

// UnmarshalText reverses MarshalText.
func (s *Sum) UnmarshalText(text []byte) error {
	_, err := hex.Decode(s[:], text[:min(len(text), 2*len(s))])
	return err
}

// Builder hashes a sequence of values, and keeps their boundaries apart.
type Builder struct{ hash hash.Hash }

// New starts a hash with the given strings.
func New(parts ...string) Builder { return Builder{sha256.New()}.Strings(parts...) }

// Strings adds strings.
func (b Builder) Strings(parts ...string) Builder {
	for _, part := range parts {
		b.hash.Write(append(binary.AppendUvarint(nil, uint64(len(part))), part...))
	}
	return b
}

// Sums adds other hashes.
func (b Builder) Sums(sums ...Sum) Builder {
	for _, sum := range sums {
		b.hash.Write(sum[:])
	}
	return b
}

// Files adds the names and contents of files. One that cannot be read adds its
// error, and is left for its reader to report.
func (b Builder) Files(paths ...string) Builder {
	for _, path := range paths {
		sum, err := ofFile(path)
		if err != nil {
			b.Strings(err.Error())
		}
		b.Strings(path).Sums(sum)
	}
	return b
}

// Sum returns the hash of all that was added.
func (b Builder) Sum() Sum { return Sum(b.hash.Sum(nil)) }

func ofFile(path string) (Sum, error) {
	file, err := os.Open(path)
	if err != nil {
		return Sum{}, err
	}
	defer file.Close()
	h := sha256.New()
	_, err = io.Copy(h, file)
	return Sum(h.Sum(nil)), err
}

// Executable hashes the running program.
var Executable = sync.OnceValues(func() (Sum, error) {
	path, err := os.Executable()
	if err != nil {
		return Sum{}, err
	}
	return ofFile(path)
})
