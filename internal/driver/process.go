package driver

import (
	"bytes"
	"errors"
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/gcexportdata"

	"github.com/platformlint/platformlint/internal/report"
)

// process brings a package to where its importers can use it. Its imports are done.
func (r *run) process(n *node) {
	n.api = r.sourceAPI(n)
	n.facts = func() factTable { return nil }
	n.chain = chainBelow(n)
	n.noteListError()
	n.types = r.lazyTypes(n, func() ([]byte, bool) { return r.Store.Get(n.static) })
	err := guarded(func() error {
		switch {
		case n.read:
			return r.processBodies(n)
		case n.fromSource:
			return r.processDeclarations(n)
		}
		return nil
	})
	if errors.Is(err, errDamaged) {
		r.abort(err)
	} else if err != nil {
		n.Errors = append(n.Errors, err.Error())
	}
}

func (n *node) noteListError() {
	listErr := n.Package.Error
	if listErr == nil {
		return
	}
	text := strings.TrimPrefix(listErr.Pos+": "+strings.TrimSpace(listErr.Err), ": ")
	switch {
	case !n.Package.MissingEmbed():
		n.Errors = append(n.Errors, text)
	case n.Project:
		n.Result.Warnings = append(n.Result.Warnings, report.Note{Text: text})
	}
}

func (r *run) processDeclarations(n *node) error {
	// Test files get no findings, but the user asked whether they compile.
	return r.withTypes(n, n.forTest() && !n.Package.DepOnly, func(c *checked) error {
		n.keep(c)
		if data := r.exportData(n, c); data != nil && !c.edited.Load() {
			r.Store.Put(n.static, data)
		}
		return nil
	})
}

// withTypes checks a package from source, and keeps only its declarations once use is done with it.
func (r *run) withTypes(n *node, bodies bool, use func(*checked) error) error {
	imports, err := r.importsOf(n)
	if err != nil {
		return err
	}
	r.universe.inUse.RLock()
	defer r.universe.inUse.RUnlock()
	c := r.typecheck(n, imports, bodies)
	defer r.universe.shed(c)
	return use(c)
}

func (n *node) keep(c *checked) {
	pkg := c.pkg
	n.types = func() (*types.Package, error) { return pkg, nil }
	n.Errors = append(n.Errors, c.errors...)
}

// exportData returns nil for types that nobody will ask the cache for, or that it
// cannot hold. Those are checked from source again when they are needed.
func (r *run) exportData(n *node, c *checked) []byte {
	if r.Store == nil || !n.exposed || n.forTest() || n.tall() || len(n.Errors) > 0 {
		return nil
	}
	// Positions are left out, so that moving a declaration changes nothing for importers.
	var data bytes.Buffer
	if err := gcexportdata.Write(&data, token.NewFileSet(), c.pkg); err != nil { //platformlint:ignore noblanketcatch/swallowed it costs only time
		return nil
	}
	return data.Bytes()
}

func (r *run) processBodies(n *node) error {
	key := r.entryKey(n)
	if len(n.Errors) == 0 {
		if cached := r.lookUp(n, key); cached != nil {
			n.types = r.lazyTypes(n, func() ([]byte, bool) { return cached.section(exportSection) })
			r.adopt(n, cached)
			return nil
		}
	}

	n.Analysed = true
	return r.withTypes(n, true, func(c *checked) error {
		if n.keep(c); len(n.Errors) > 0 {
			return nil
		}
		found := r.analyse(n, c)
		found.exportData = r.exportData(n, c)
		fresh, err := newEntry(n.chain.facts, found)
		if err == nil && len(n.Errors) == 0 && !c.edited.Load() {
			err = fresh.save(r.Store, key)
		}
		if err != nil {
			return err
		}
		fresh.dropSections(exportSection, readsSection)
		r.adopt(n, fresh)
		return nil
	})
}

// adopt makes an entry the node's outcome.
func (r *run) adopt(n *node, e *entry) {
	n.entry = e
	if e.hasTypes() {
		n.api = e.Sections[exportSection].Hash
	}
	n.facts = r.lazyFacts(e)
	n.extendChain(e)
	n.Result.Add(&e.Result)
}
