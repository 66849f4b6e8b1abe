package claims

// Catalog holds the constants of a set of packages, by ID.
type Catalog map[string]*Constant

// NewCatalog gathers the summaries' constants, preferring what the declaring package says of each.
func NewCatalog(summaries []*Summary) Catalog {
	catalog := Catalog{}
	for _, summary := range summaries {
		for i := range summary.Constants {
			constant := &summary.Constants[i]
			if known := catalog[constant.ID]; known == nil || known.Block == "" || constant.Declared() {
				catalog[constant.ID] = constant
			}
		}
	}
	return catalog
}

// Origin returns the constant that spells c's value, which is c unless it only repeats another.
func (catalog Catalog) Origin(c *Constant) *Constant {
	// The bound is for a cycle, which only code that does not compile can have.
	for range len(catalog) {
		repeated := catalog[c.Repeats]
		if repeated == nil {
			break
		}
		c = repeated
	}
	return c
}

// Declared reports whether the constant is declared in a package of the project that was read, and so has a Site.
func (c *Constant) Declared() bool { return c.Site.Line != 0 }
