package driver

import (
	"fmt"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/digest"
	"github.com/platformlint/platformlint/internal/report"
)

// process brings a package to where its importers can use it. Its imports are done.
func (r *run) process(n *node) {
	n.api = n.static
	n.facts = func() factTable { return nil }
	n.chain = chainBelow(n)
	n.noteListError()
	defer func() {
		if cause := recover(); cause != nil {
			r.abort(fmt.Errorf("%s: internal error: %v\n%s", n.Package.ImportPath, cause, debug.Stack()))
		}
	}()

	var err error
	switch {
	case n.read:
		err = r.processBodies(n)
	case n.fromSource:
		err = r.processDeclarations(n)
	default:
		n.types = r.lazyTypes(n, func() ([]byte, bool) { return r.Store.Get(n.static) })
	}
	if err != nil {
		r.abort(err)
	}
}

func (n *node) noteListError() {
	listErr := n.Package.Error
	if listErr == nil {
		return
	}
	text := strings.TrimPrefix(listErr.Pos+": "+strings.TrimSpace(listErr.Err), ": ")
	switch {
	case !listErr.MissingEmbed():
		n.Errors = append(n.Errors, text)
	case n.Project:
		n.Result.Warnings = append(n.Result.Warnings, report.Note{Text: text})
	}
}

func (r *run) processDeclarations(n *node) error {
	imports, err := r.importsOf(n)
	if err != nil {
		return err
	}
	r.universe.inUse.RLock()
	defer r.universe.inUse.RUnlock()
	// Test files get no findings, but the user asked whether they compile.
	c := r.typecheck(n, imports, n.forTest() && !n.Package.DepOnly)
	n.Errors = append(n.Errors, c.errors...)
	if n.exposed && !n.forTest() && r.Store != nil && len(n.Errors) == 0 {
		// What cannot be exported is checked from source again next time.
		if data, err := export(c.pkg); err == nil {
			r.Store.Put(n.static, data)
		}
	}
	return nil
}

func (r *run) processBodies(n *node) error {
	key := digest.New("package", fmt.Sprint(n.Project, n.checked())).Sums(r.Settings, n.text, r.toolchain, r.FactInputs[moduleOf(n.Package).Dir])
	if n.checked() {
		key.Sums(r.Inputs)
	}
	for _, dep := range n.imports {
		key.Sums(dep.api)
	}
	if len(n.Errors) == 0 {
		if cached := r.lookUp(n, key.Sum()); cached != nil {
			n.types = r.lazyTypes(n, func() ([]byte, bool) { return cached.section(exportSection) })
			return r.adopt(n, cached)
		}
	}

	imports, err := r.importsOf(n)
	if err != nil {
		return err
	}
	r.universe.inUse.RLock()
	defer r.universe.inUse.RUnlock()
	n.Analysed = true
	c := r.typecheck(n, imports, true)
	if n.Errors = append(n.Errors, c.errors...); len(n.Errors) > 0 {
		return nil
	}
	found := r.analyse(n, c)
	var exportErr error
	if r.Store != nil {
		found.exportData, exportErr = export(c.pkg)
	}
	fresh, err := newEntry(n.chain.facts, found)
	if err != nil {
		return fmt.Errorf("%s: %w", n.Package.ImportPath, err)
	}
	if exportErr == nil && len(n.Errors) == 0 && r.Store != nil {
		data, err := fresh.encode()
		if err != nil {
			return fmt.Errorf("%s: %w", n.Package.ImportPath, err)
		}
		r.Store.Put(key.Sum(), data)
	}
	fresh.dropSections(exportSection, readsSection)
	if err := r.adopt(n, fresh); err != nil {
		return err
	}
	if exportErr != nil {
		n.api = n.static
	}
	return nil
}

// lookUp returns the package's cached entry if the facts that went into it still hold.
func (r *run) lookUp(n *node, key digest.Sum) *entry {
	path, ok := r.Store.File(key)
	if !ok {
		return nil
	}
	cached, ok := openEntry(path)
	if !ok {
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
	if err != nil || slices.ContainsFunc(reads, func(read factRead) bool { return r.hashOf(n, read.Key) != read.Hash }) {
		return nil
	}
	r.Store.Put(verified, nil)
	return cached
}

// adopt makes an entry the node's outcome.
func (r *run) adopt(n *node, e *entry) error {
	n.entry = e
	n.api = e.Sections[exportSection].Hash
	n.facts = r.lazyFacts(e)
	n.chain.facts = digest.New(n.Package.ImportPath).Sums(n.chain.facts, e.Sections[factsSection].Hash).Sum()
	n.chain.summaries = digest.New(n.Package.ImportPath, n.Package.Name, fmt.Sprint(n.Project)).
		Sums(n.chain.summaries, e.Sections[summariesSection].Hash).Sum()
	for factType, sum := range e.PackageFacts {
		n.chain.packageFacts[factType] = digest.New(n.Package.ImportPath).Sums(n.chain.packageFacts[factType], sum).Sum()
	}
	n.Result.Add(&e.Result)
	if !r.Notes {
		return nil
	}
	var err error
	n.Result.Notes, err = decodeSection[[]report.Note](e, notesSection)
	return err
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
