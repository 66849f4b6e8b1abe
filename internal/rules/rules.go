// Package rules is the catalogue of rule IDs.
package rules

import (
	"fmt"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/spell"
)

// ID names a rule as "analyzer/rule". IDs are public and never change.
type ID string

// The rules.
const (
	InTransaction   ID = "txpublish/in-transaction"
	NoOutbox        ID = "txpublish/no-outbox"
	Select          ID = "softdelete/select"
	Join            ID = "softdelete/join"
	Update          ID = "softdelete/update"
	HardDelete      ID = "softdelete/hard-delete"
	Model           ID = "softdelete/model"
	Missing         ID = "versionparity/missing"
	Unchecked       ID = "versionparity/unchecked"
	ConflictIgnored ID = "versionparity/conflict-ignored"
	Literal         ID = "rawclaims/literal"
	UnknownClaim    ID = "rawclaims/unknown"
	Recover         ID = "noblanketcatch/recover"
	Swallowed       ID = "noblanketcatch/swallowed"
	Discarded       ID = "noblanketcatch/discarded"
	Erased          ID = "noblanketcatch/erased"
	Malformed       ID = "directive/malformed"
	Unused          ID = "directive/unused"
)

// Analyzer returns the name of the analyzer that owns the rule.
func (id ID) Analyzer() string {
	name, _, _ := strings.Cut(string(id), "/")
	return name
}

// Matches reports whether name, an analyzer or a rule, selects the rule.
func (id ID) Matches(name string) bool { return name == string(id) || name == id.Analyzer() }

// Rule describes one rule.
type Rule struct {
	ID      ID
	Summary string
	Remedy  string
	// OptIn rules run only when the settings enable them.
	OptIn bool
	// Local rules report only in the package being analysed, so a driver that
	// sees one package at a time knows all of their findings there.
	Local bool
}

// All lists the rules in the order of the manual.
var All = []Rule{
	{
		ID: InTransaction, Summary: "a message is published while a database transaction is open",
		Remedy: "write an outbox row in the transaction or, if loss is tolerable, publish after the commit",
	},
	{
		ID: NoOutbox, Summary: "a function both writes to the database and publishes", OptIn: true,
		Remedy: "write an outbox row with the data, and let a relay publish it",
	},
	{
		ID: Select, Summary: "a select reads soft-deleted rows",
		Remedy: "filter the table's deletion column, or ask for deleted rows in so many words",
	},
	{
		ID: Join, Summary: "a join brings in soft-deleted rows",
		Remedy: "filter the joined table's deletion column in ON or WHERE",
	},
	{
		ID: Update, Summary: "an update changes soft-deleted rows",
		Remedy: "filter the table's deletion column in WHERE",
	},
	{
		ID: HardDelete, Summary: "a delete removes live rows of a soft-deletable table for good",
		Remedy: "set the deletion column instead, or restrict the delete to rows already deleted",
	},
	{
		ID: Model, Summary: "an entity marks deletion in a way that its ORM ignores",
		Remedy: "use gorm.DeletedAt, or bun's soft_delete tag option",
	},
	{
		ID: Missing, Summary: "an entity has no version",
		Remedy: "add an integer Version column, or mark the type //platformlint:immutable",
	},
	{
		ID: Unchecked, Summary: "an update of one row does not compare and advance its version",
		Remedy: "add the old version to WHERE, set the next one, and check the count of affected rows",
	},
	{
		ID: ConflictIgnored, Summary: "a version conflict passes for success",
		Remedy: "read the count of affected rows, and return a conflict error when it is zero",
	},
	{
		ID: Literal, Summary: "a string literal names a JWT claim",
		Remedy: "spell the name once, as a constant that the issuer and the readers share",
	},
	{
		ID: UnknownClaim, Summary: "a constant names a claim that the platform does not have",
		Remedy: "correct the name, or add it to rawclaims.claims in the settings",
	},
	{
		ID: Recover, Summary: "a recovered panic is lost", Local: true,
		Remedy: "panic again, or deliver the value to the caller as an error",
	},
	{
		ID: Swallowed, Summary: "an error is noticed, and the code goes on as if all were well", Local: true,
		Remedy: "return or log the error, or narrow it with errors.Is first",
	},
	{
		ID: Discarded, Summary: "an error is never looked at", Local: true,
		Remedy: "handle the error, or assign it to _ with a comment that says why",
	},
	{
		ID: Erased, Summary: "an I/O error is replaced by a fixed one", Local: true,
		Remedy: "wrap or log the error, or narrow it with errors.Is before replacing it",
	},
	{
		ID: Malformed, Summary: "a platformlint directive cannot be understood", Local: true,
		Remedy: "write //platformlint:ignore ANALYZER-OR-RULE REASON, or put a marker right above what it marks",
	},
	{
		ID: Unused, Summary: "an ignore directive suppresses nothing", Local: true,
		Remedy: "remove the directive",
	},
}

// Lookup returns the rule with the given ID.
func Lookup(id ID) (Rule, bool) {
	i := slices.IndexFunc(All, func(r Rule) bool { return r.ID == id })
	if i < 0 {
		return Rule{}, false
	}
	return All[i], true
}

// Analyzers lists the analyzers' names.
func Analyzers() []string {
	var names []string
	for _, r := range All {
		names = append(names, r.ID.Analyzer())
	}
	return slices.Compact(names)
}

// Names lists every analyzer and rule name.
func Names() []string {
	names := Analyzers()
	for _, r := range All {
		names = append(names, string(r.ID))
	}
	return names
}

// Known reports whether name is an analyzer or a rule.
func Known(name string) bool {
	return slices.ContainsFunc(All, func(r Rule) bool { return r.ID.Matches(name) })
}

// Check returns an error, with the nearest valid name, unless name is an analyzer or a rule.
func Check(name string) error {
	if Known(name) {
		return nil
	}
	nearest, _ := spell.Nearest(name, Names())
	return fmt.Errorf("unknown analyzer or rule %q: did you mean %q?", name, nearest)
}

// AboutQuery reports whether the rule's findings lie in a query.
func (id ID) AboutQuery() bool {
	return slices.Contains([]ID{Select, Join, Update, HardDelete, Unchecked, ConflictIgnored}, id)
}
