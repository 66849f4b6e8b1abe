// Package remedy finds the constant that should replace a literal, and the edits that put it there.
package remedy

import (
	"go/token"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/claims"
)

// Names finds the constants that are there to name claims, among those of a package and its imports.
// None can bring an import cycle: the package imports each already, directly or not, or else it imports nothing of the module.
type Names struct {
	catalog *claims.Catalog
	library map[string]*claims.Constant
	// picked holds, by ID, the verdicts on the constants of the blocks looked at so far.
	picked map[string]bool
}

// NewNames returns the Names for the package whose summary is own.
func NewNames(own *claims.Summary, catalog *claims.Catalog) *Names {
	names := &Names{catalog: catalog, library: map[string]*claims.Constant{}, picked: map[string]bool{}}
	// A library's constant serves only a package that uses the library, and only where the project has none.
	for i := range own.Constants {
		if c := &own.Constants[i]; c.Library && names.library[c.Value] == nil {
			names.library[c.Value] = c
		}
	}
	return names
}

func (n *Names) isPicked(c *claims.Constant) bool {
	if _, judged := n.picked[c.ID]; !judged {
		block := n.catalog.Block(c)
		for _, member := range block {
			n.picked[member.ID] = n.namesClaim(member) || slices.ContainsFunc(n.catalog.Repeats(member), n.namesClaim)
		}
		pickSiblings(block, n.picked)
	}
	return n.picked[c.ID]
}

func (n *Names) namesClaim(c *claims.Constant) bool { return n.catalog.IsUsed(c) || isCalledClaim(c) }

// pickSiblings adds the constants of a block that are named or typed like one already picked, and the plain ones if most are.
// It goes on until nothing changes, so that using one of them, as a fix does, makes no difference to the next run.
func pickSiblings(block []*claims.Constant, picked map[string]bool) {
	for {
		anchors := slices.DeleteFunc(slices.Clone(block), func(c *claims.Constant) bool { return !picked[c.ID] })
		mostly, grown := 3*len(anchors) > 2*len(block), false
		for _, c := range block {
			like := func(anchor *claims.Constant) bool { return alike(c, anchor) }
			if !picked[c.ID] && (mostly && isPlain(c) || slices.ContainsFunc(anchors, like)) {
				picked[c.ID], grown = true, true
			}
		}
		if !grown {
			return
		}
	}
}

// For returns the constants that could stand in a literal's place, in order.
func (n *Names) For(literal *claims.Literal) []*claims.Constant {
	fits := slices.DeleteFunc(n.catalog.WithValue(literal.Value), func(c *claims.Constant) bool {
		return c.Library || !isVisible(c, literal) || !n.isPicked(c)
	})
	// A constant that repeats another is the same name, and is the one to use only where the other is out of reach.
	reachable := slices.Clone(fits)
	fits = slices.DeleteFunc(fits, func(c *claims.Constant) bool {
		origin := n.catalog.Origin(c)
		return origin != c && slices.Contains(reachable, origin)
	})
	if c := n.library[literal.Value]; c != nil && len(fits) == 0 {
		return []*claims.Constant{c}
	}
	slices.SortFunc(fits, func(c, d *claims.Constant) int { return strings.Compare(c.ID, d.ID) })
	return fits
}

func isVisible(c *claims.Constant, literal *claims.Literal) bool {
	switch {
	case c.Local:
		return slices.Contains(literal.Locals, c.ID)
	case c.Package == literal.Site.Package:
		return true
	}
	return token.IsExported(c.Name) && mayImport(literal.Site.Package, c.Package)
}

// mayImport applies the go command's rule for internal packages.
func mayImport(importer, imported string) bool {
	i := strings.LastIndex(imported+"/", "/internal/")
	return i < 0 || strings.HasPrefix(importer+"/", imported[:i+1])
}
