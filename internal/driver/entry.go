package driver

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/platformlint/platformlint/internal/digest"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/store"
)

// The parts of an entry that most runs never read.
const (
	exportSection = iota
	factsSection
	readsSection
	summariesSection
	sectionCount
)

// entry is the cached analysis of one package. On disk it is the header's hash and size,
// the header as JSON, then the sections. It is one file, so that it is trimmed as a whole.
type entry struct {
	// Upstream is the hash of all facts below the package when it was analysed.
	Upstream     digest.Sum
	PackageFacts map[string]digest.Sum
	Result       report.Result
	Sections     [sectionCount]struct {
		Size int64
		Hash digest.Sum
	}

	// A fresh entry has its sections in data, and a cached one at path, from start on.
	data  [sectionCount][]byte
	path  string
	start int64
}

const (
	prefixSize    = len(digest.Sum{}) + 4
	maxHeaderSize = 1 << 28
)

func newEntry(upstream digest.Sum, found *analysed) (*entry, error) {
	e := &entry{Upstream: upstream, PackageFacts: map[string]digest.Sum{}, Result: found.result}
	for _, fact := range found.facts {
		if fact.Object == "" {
			e.PackageFacts[fact.Type] = digest.Of(fact.Value)
		}
	}
	var factsErr, readsErr error
	e.data[exportSection] = found.exportData
	e.data[factsSection], factsErr = json.Marshal(found.facts)
	e.data[readsSection], readsErr = json.Marshal(found.reads)
	e.data[summariesSection] = joinSummaries(found.summaries)
	for i, data := range e.data {
		e.Sections[i].Size, e.Sections[i].Hash = int64(len(data)), digest.Of(data)
	}
	return e, errors.Join(factsErr, readsErr)
}

func (e *entry) save(cache *store.Store, key digest.Sum) error {
	header, err := json.Marshal(e)
	if err != nil {
		return err
	}
	sum := digest.Of(header)
	prefix := binary.LittleEndian.AppendUint32(sum[:], uint32(len(header)))
	cache.Put(key, bytes.Join(append([][]byte{prefix, header}, e.data[:]...), nil))
	return nil
}

func (e *entry) hasTypes() bool { return e.Sections[exportSection].Size > 0 }

func (e *entry) dropSections(sections ...int) {
	for _, i := range sections {
		e.data[i] = nil
	}
}

func openEntry(path string) (*entry, bool) {
	file, err := os.Open(path)
	if err != nil {
		return nil, false
	}
	defer file.Close()
	var prefix [prefixSize]byte
	if _, err := io.ReadFull(file, prefix[:]); err != nil {
		return nil, false
	}
	sum, size := digest.Sum(prefix[:]), binary.LittleEndian.Uint32(prefix[len(digest.Sum{}):])
	header, err := io.ReadAll(io.LimitReader(file, min(int64(size), maxHeaderSize)))
	if err != nil || digest.Of(header) != sum {
		return nil, false
	}
	e := &entry{path: path, start: int64(prefixSize + len(header))}
	return e, json.Unmarshal(header, e) == nil
}

// section returns a section if it is whole.
func (e *entry) section(i int) ([]byte, bool) {
	if e.path == "" {
		return e.data[i], true
	}
	file, err := os.Open(e.path)
	if err != nil {
		return nil, false
	}
	defer file.Close()
	offset := e.start
	for _, before := range e.Sections[:i] {
		offset += before.Size
	}
	data := make([]byte, e.Sections[i].Size)
	_, err = file.ReadAt(data, offset)
	return data, err == nil && digest.Of(data) == e.Sections[i].Hash
}

func decodeSection[T any](e *entry, i int) (value T, err error) {
	data, ok := e.section(i)
	if !ok {
		return value, errDamaged
	}
	if err := json.Unmarshal(data, &value); err != nil {
		return value, fmt.Errorf("%w: %w", errDamaged, err)
	}
	return value, nil
}

func joinSummaries(summaries [][]byte) []byte {
	var joined []byte
	for _, summary := range summaries {
		joined = append(binary.AppendUvarint(joined, uint64(len(summary))), summary...)
	}
	return joined
}

// summary returns the summary of one of the job's stages.
func (e *entry) summary(stage int) ([]byte, bool) {
	rest, ok := e.section(summariesSection)
	for ; ok; stage-- {
		size, n := binary.Uvarint(rest)
		if stage == 0 {
			return rest[n:][:size], true
		}
		rest = rest[n:][size:]
	}
	return nil, false
}
