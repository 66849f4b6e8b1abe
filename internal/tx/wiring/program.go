package wiring

import (
	"slices"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/link"
	"github.com/platformlint/platformlint/internal/tx/ir"
)

// A command is looked at whole. A library is looked at only this far, which keeps the
// total linear however deep the imports go. Each command that uses it sees the rest.
const (
	// viewDepth is how many imports away a library's wiring is looked for.
	viewDepth = 4
	// maxHops is how many times a library's calls are followed into another package.
	maxHops = 6
)

// maxForeignHops is how many packages deep a call is followed into dependencies.
const maxForeignHops = 5

// Program is a package with all that it imports.
type Program struct {
	// Packages holds those whose wiring counts, nearest to the root first.
	Packages []*Package
	// Frames holds the frames that have been explored.
	Frames    []*Frame
	Precision Precision

	root *Package
	// roles holds the functions that the settings name.
	roles  map[string]ir.Role
	inView map[string]bool
	byPath map[string]*Package
	index  index
	// chosen is filled when an fx option is first asked about.
	chosen map[ir.Symbol]bool

	frames     map[frameKey]*Frame
	frameCount map[*ir.Func]int
	holders    map[*ir.Func]bool
	graph
}

// NewProgram returns the program of a unit. The roles, by [ir.Symbol.String], override what functions do.
func NewProgram(root *link.Unit, roles map[string]ir.Role) *Program {
	p := &Program{
		root: Load(root), roles: roles,
		inView: map[string]bool{root.Path: true}, byPath: map[string]*Package{},
		holders: map[*ir.Func]bool{},
	}
	p.reset()
	level := []*link.Unit{root}
	for depth := 0; len(level) > 0 && (root.Main || depth <= viewDepth); depth++ {
		var next []*link.Unit
		for _, unit := range level {
			pkg := Load(unit)
			p.Packages, p.byPath[unit.Path] = append(p.Packages, pkg), pkg
			for _, dep := range unit.Imports {
				if !p.inView[dep.Path] && (root.Main || depth < viewDepth) {
					p.inView[dep.Path] = true
					next = append(next, dep)
				}
			}
		}
		level = next
	}
	return p
}

// reset forgets all that was explored.
func (p *Program) reset() {
	p.Frames, p.frames, p.frameCount, p.graph = nil, map[frameKey]*Frame{}, map[*ir.Func]int{}, newGraph()
}

// find returns a package that from refers to, or nil if it was not read.
func (p *Program) find(from *Package, path string) *Package {
	pkg, ok := p.byPath[path]
	if ok || p.root.Unit.Main {
		return pkg
	}
	unit := directImport(from.Unit, path)
	if _, direct := slices.BinarySearch(from.Imports, path); !direct && !libs.IsStandard(path) {
		if library, ok := libs.Find(path); !ok || library.Read {
			unit = search(p.root.Unit, path)
		}
	}
	if unit != nil {
		pkg = Load(unit)
	}
	p.byPath[path] = pkg
	return pkg
}

// search looks for a unit below root, nearest first.
func search(root *link.Unit, path string) *link.Unit {
	seen := map[*link.Unit]bool{}
	for queue := []*link.Unit{root}; len(queue) > 0; queue = queue[1:] {
		for _, dep := range queue[0].Imports {
			if dep.Path == path {
				return dep
			}
			if !seen[dep] {
				seen[dep] = true
				queue = append(queue, dep)
			}
		}
	}
	return nil
}

// NamesOutbox reports whether a call in the package is about an outbox, by what it is given.
func (p *Program) NamesOutbox(from *Package, call *ir.Call) bool {
	return call.Flags&ir.NamesOutbox != 0 || slices.ContainsFunc(call.Sources, func(source ir.Symbol) bool {
		home := p.find(from, source.Pkg)
		return home != nil && slices.Contains(home.Outboxes, source.Name)
	})
}

func (p *Program) setting(fn ir.Symbol) (ir.Role, bool) {
	if len(p.roles) == 0 {
		return ir.Plain, false
	}
	role, ok := p.roles[fn.String()]
	return role, ok
}
