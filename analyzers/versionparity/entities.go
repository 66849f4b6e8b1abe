package versionparity

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/platformlint/platformlint/internal/catalog"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
)

// excludes reports whether a package is exempt, as all below an exempt one are.
func (c *checker) excludes(importPath string) bool {
	return slices.ContainsFunc(c.config.ExcludePackages, func(entry string) bool {
		matched, _ := doublestar.Match("**/"+strings.Trim(strings.TrimSuffix(entry, "..."), "/")+"/**", importPath)
		return matched
	})
}

func (c *checker) isExempt(e catalog.Entity) bool { return e.Immutable || c.excludes(e.Package) }

func (c *checker) checkEntity(e catalog.Located) {
	if e.Repeated {
		return
	}
	var state string
	switch version := e.Version(c.config.Fields); {
	case c.isExempt(e.Entity):
		state = "is exempt"
	case version != nil:
		state = "has the version " + version.Name
	case e.Partial:
		state = "has fields that could not be read"
	case len(e.Columns) > 1 && len(e.PrimaryKey()) == len(e.Columns):
		state = "only links rows, so has nothing to overwrite"
	default:
		state = "has no version"
		c.Report(report.Finding{
			Rule: rules.Missing, Site: e.Source.Site,
			Message: fmt.Sprintf("entity %s has no version, so concurrent writers overwrite each other; add an integer %s field", e.Type, c.config.Fields[0]),
		})
	}
	c.Note("entities", e.Source.Site, fmt.Sprintf("%s, in %s, %s and %s", e.Type, e.Table, e.Evidence, state))
}
