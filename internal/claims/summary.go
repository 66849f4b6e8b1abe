// Package claims works out which strings name JWT claims.
//
// Each package is reduced to a [Summary]: a small graph of where its string-keyed maps and its strings go.
// A [Solution] joins the graphs of a package and its imports, and walks outwards from the token.
// No one package need see the whole story: a map may be built in one, signed in another and read in a third.
package claims

import "github.com/platformlint/platformlint/internal/report"

// Token is the node, in every summary, for all values that are claims by their type or by a library's word.
const Token = 0

// Summary is what one package does with maps and their keys. Its integers are indexes into Nodes.
type Summary struct {
	Nodes     []Node     `json:",omitempty"`
	Edges     []Edge     `json:",omitempty"`
	Uses      []Use      `json:",omitempty"`
	Literals  []Literal  `json:",omitempty"`
	Constants []Constant `json:",omitempty"`
	// Unread holds the keys that are known only at run time.
	Unread []Mention `json:",omitempty"`
	// Helpers holds the functions' string parameters, any of which may turn out to name a claim.
	Helpers []Mention `json:",omitempty"`
	// Types holds the claims types that the package declares.
	Types []Mention `json:",omitempty"`
	// Files describes, by base name, the files that hold Literals.
	Files map[string]File `json:",omitempty"`
}

// Node is somewhere that a value can be: a variable, a field, a parameter, a result or an expression.
type Node struct {
	// Name is the same in every summary that has the node, and empty if only one can.
	Name string `json:",omitempty"`
	// Key is true for strings, and false for maps and for interfaces that may hold one.
	Key bool `json:",omitempty"`
	// Stored is true when the value outlives the call that put it there.
	Stored bool `json:",omitempty"`
	// Dedicated is true for a map's variable or field that is called claims. If it ever holds claims, it holds nothing else.
	Dedicated bool `json:",omitempty"`
}

// Edge says that what is in From gets into To. From a map to a string, it is the map's keys that do.
type Edge struct {
	From, To int
	// Call numbers, from 1, the call that the edge enters or leaves.
	Call int `json:",omitempty"`
	// Callee is the function called.
	Callee int `json:",omitempty"`
	// Returns is true when the edge leads out of the callee.
	Returns bool `json:",omitempty"`
	// Site is given only for an edge to or from the token.
	Site report.Site `json:",omitzero"`
}

// Use says that Key is looked up in Holder, which is a map, or is compared with it, which is then a map's key.
type Use struct {
	Holder, Key int
	// Site is given only when Holder is the token.
	Site report.Site `json:",omitzero"`
}

// Mention is a piece of source text, for notes.
type Mention struct {
	Node int `json:",omitempty"`
	Text string
	Site report.Site
}

// Literal is a string literal that may name a claim.
type Literal struct {
	Node  int
	Value string
	Site  report.Site
	// Type is the defined string type that the context asks for, or empty for string.
	Type string `json:",omitempty"`
	// Shadowed lists the names of the file, the package and the universe that a local declaration hides here.
	Shadowed []string `json:",omitempty"`
	// Locals lists the IDs of the local constants in scope that have the same value.
	Locals []string `json:",omitempty"`
}

// Constant is a string constant that may name a claim.
type Constant struct {
	// ID is unique in the program.
	ID                   string
	Package, PackageName string
	Name, Value          string
	// Node is zero unless the summary's package uses the constant in a way that may matter.
	Node int `json:",omitempty"`
	// Type is empty for an untyped constant, "string", or the name of a defined type.
	Type string `json:",omitempty"`
	// Site and Repeats are known only to the summary of the declaring package, and Site only in the project.
	Site report.Site `json:",omitzero"`
	// Block is the ID of the first constant in the same declaration.
	Block string `json:",omitempty"`
	// Repeats is the ID of the constant that this one is defined as.
	Repeats string `json:",omitempty"`
	// Local is true inside a function.
	Local bool `json:",omitempty"`
	// Library is true for a JWT library's own name of a claim.
	Library bool `json:",omitempty"`
}

// File is what it takes to refer to another package from a file.
type File struct {
	Imports []Import `json:",omitempty"`
	// Taken lists the lower-case names that a new import must avoid.
	Taken []string `json:",omitempty"`
	// A new import goes at Insert, with its name and path between Before and After.
	Insert        report.Site
	Before, After string
	// Brackets makes room for it, by turning a lone import into a block.
	Brackets []report.Edit `json:",omitempty"`
}

// Import is a package that a file imports, with the name that it has there.
type Import struct{ Name, Path string }
