package driver

import (
	"bytes"
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/gcexportdata"

	"github.com/platformlint/platformlint/internal/digest"
	"github.com/platformlint/platformlint/internal/report"
)

// process brings a package to where its importers can use it. Its imports are done.
func (r *run) process(n *node) {
	n.api = n.static
	n.facts = func() factTable { return nil }
	n.chain = chainBelow(n)
	n.noteListError()
	n.types = r.lazyTypes(n, func() ([]byte, bool) { return r.Store.Get(n.static) })
	if n.tall() && n.read {
		api := digest.New().Sums(r.toolchain, n.outline)
		for _, dep := range n.imports {
			api.Sums(dep.api)
		}
		n.api = api.Sum()
	}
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
	key := digest.New("package", fmt.Sprint(n.Project, n.checked(), n.checked() && r.Notes)).Sums(r.Settings, n.text, r.toolchain, r.FactInputs[moduleOf(n.Package).Dir])
	if n.checked() {
		key.Sums(r.Inputs)
	}
	for _, dep := range n.imports {
		key.Sums(dep.api)
	}
	if len(n.Errors) == 0 {
		if cached := r.lookUp(n, key.Sum()); cached != nil {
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
			err = fresh.save(r.Store, key.Sum())
		}
		if err != nil {
			return err
		}
		fresh.dropSections(exportSection, readsSection)
		r.adopt(n, fresh)
		return nil
	})
}

// lookUp returns the package's cached entry if the facts that went into it still hold.
func (r *run) lookUp(n *node, key digest.Sum) *entry {
	path, ok := r.Store.File(key)
	if !ok {
		return nil
	}
	cached, ok := openEntry(path)
	if !ok || n.exposed && !n.tall() && !cached.hasTypes() {
		return nil
	}
	if cached.Upstream == n.chain.facts {
		return cached
	}
	verified := digest.New("verified", path).Sums(n.chain.facts).Sum()
	if _, ok := r.Store.File(verified); ok {
		return cached
	}
	reads, err := decodeSection[[]factRead](cached, readsSection)
	//platformlint:ignore noblanketcatch/swallowed a damaged entry is computed again
	if err != nil || slices.ContainsFunc(reads, func(read factRead) bool { return r.hashOf(n, read.Key) != read.Hash }) {
		return nil
	}
	r.Store.Put(verified, nil)
	return cached
}

// adopt makes an entry the node's outcome.
func (r *run) adopt(n *node, e *entry) {
	n.entry = e
	if e.hasTypes() {
		n.api = e.Sections[exportSection].Hash
	}
	n.facts = r.lazyFacts(e)
	n.chain.facts = digest.New(n.Package.ImportPath).Sums(n.chain.facts, e.Sections[factsSection].Hash).Sum()
	n.chain.summaries = digest.New(n.Package.ImportPath, n.Package.Name, fmt.Sprint(n.Project)).
		Sums(n.chain.summaries, e.Sections[summariesSection].Hash).Sum()
	for factType, sum := range e.PackageFacts {
		n.chain.packageFacts[factType] = digest.New(n.Package.ImportPath).Sums(n.chain.packageFacts[factType], sum).Sum()
	}
	n.Result.Add(&e.Result)
}

// chainBelow combines the chains of a node's imports.
func chainBelow(n *node) chain {
	var facts, summaries []digest.Sum
	packageFacts := map[string][]digest.Sum{}
	for _, dep := range n.imports {
		facts = append(facts, dep.chain.facts)
		summaries = append(summaries, dep.chain.summaries)
		for factType, sum := range dep.chain.packageFacts {
			packageFacts[factType] = append(packageFacts[factType], sum)
		}
	}
	below := chain{facts: combine(facts), summaries: combine(summaries), packageFacts: map[string]digest.Sum{}}
	for factType, sums := range packageFacts {
		below.packageFacts[factType] = combine(sums)
	}
	return below
}

// combine leaves the zero Sum, which stands for nothing, out.
func combine(sums []digest.Sum) digest.Sum {
	sums = slices.DeleteFunc(sums, func(sum digest.Sum) bool { return sum == digest.Sum{} })
	if len(sums) == 0 {
		return digest.Sum{}
	}
	return digest.New().Sums(sums...).Sum()
}
