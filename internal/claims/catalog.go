package claims

import (
	"slices"

	"github.com/platformlint/platformlint/internal/persistent"
)

// maxRepeats ends a cycle of constants, which only code that does not compile can have.
const maxRepeats = 64

// Catalog holds the constants of a set of packages.
type Catalog struct {
	byID persistent.Map[string, *Constant]
	// These hold IDs.
	byValue, byBlock persistent.Map[string, persistent.List[string]]
	used             persistent.Map[string, bool]
}

func (catalog *Catalog) fork() Catalog {
	return Catalog{catalog.byID.Fork(), catalog.byValue.Fork(), catalog.byBlock.Fork(), catalog.used.Fork()}
}

// add prefers what the declaring package says of a constant.
func (catalog *Catalog) add(c *Constant) {
	known := catalog.byID.Get(c.ID)
	if known == nil {
		catalog.byValue.At(c.Value).Push(c.ID)
	} else if c.Block == "" || known.Block != "" && !c.Declared() {
		return
	}
	if c.Block != "" && (known == nil || known.Block != c.Block) {
		catalog.byBlock.At(c.Block).Push(c.ID)
	}
	catalog.byID.Set(c.ID, c)
}

// Constant returns the constant with the given ID, or nil.
func (catalog *Catalog) Constant(id string) *Constant { return catalog.byID.Get(id) }

// IsUsed reports whether the packages name a claim with c.
func (catalog *Catalog) IsUsed(c *Constant) bool { return catalog.used.Get(c.ID) }

// WithValue returns the constants that have the given value.
func (catalog *Catalog) WithValue(value string) []*Constant {
	return catalog.resolve(catalog.byValue.Get(value))
}

// Block returns the constants that are declared together with c, and c itself.
func (catalog *Catalog) Block(c *Constant) []*Constant {
	if c.Block == "" {
		return []*Constant{c}
	}
	return slices.DeleteFunc(catalog.resolve(catalog.byBlock.Get(c.Block)), func(d *Constant) bool { return d.Block != c.Block })
}

func (catalog *Catalog) resolve(ids persistent.List[string]) []*Constant {
	var constants []*Constant
	for id := range ids.All() {
		constants = append(constants, catalog.Constant(id))
	}
	return constants
}

// Origin returns the constant that spells c's value, which is c unless it only repeats another.
func (catalog *Catalog) Origin(c *Constant) *Constant {
	for range maxRepeats {
		repeated := catalog.Constant(c.Repeats)
		if repeated == nil {
			break
		}
		c = repeated
	}
	return c
}

// Repeats returns the constants whose origin c is, which may include c.
func (catalog *Catalog) Repeats(c *Constant) []*Constant {
	return slices.DeleteFunc(catalog.WithValue(c.Value), func(d *Constant) bool { return catalog.Origin(d) != c })
}

// Declared reports whether the constant is declared in a package of the project that was read, and so has a Site.
func (c *Constant) Declared() bool { return c.Site.Line != 0 }
