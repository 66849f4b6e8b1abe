package baseline

import (
	"go/token"
	"slices"
	"strings"
)

// sharesSurroundings reports whether two places have anything in common but their code, as a renamed function has with its old self.
func sharesSurroundings(a, b Entry) bool {
	return a.Signature == b.Signature && (a.Signature != nothing || a.Before == b.Before || a.After == b.After) || a.SharesNeighbour(b)
}

var nothing = hash(nil, neighbourDigits)

// SharesNeighbour reports whether the same statement comes before both entries' code, or after it.
func (e Entry) SharesNeighbour(other Entry) bool {
	return e.Before == other.Before && e.Before != nothing || e.After == other.After && e.After != nothing
}

var layout = strings.NewReplacer(" ", "", "\t", "", "\r", "", "\n", "", ",", "")

// standsBeside reports whether the entry's code is still in the declaration, under its own names, and is not
// the finding's. Then "src.Sync()" was repaired and "dst.Sync()" is another fault, not the same one renamed.
func (c *Candidate) standsBeside(e Entry) bool {
	old := layout.Replace(e.Excerpt)
	now := namesIn(c.Excerpt)
	lostAName := slices.ContainsFunc(namesIn(e.Excerpt), func(name string) bool { return !slices.Contains(now, name) })
	if c.declaration == nil || !lostAName || strings.HasSuffix(old, "...") || strings.HasSuffix(c.Excerpt, "...") {
		return false
	}
	text := layout.Replace(c.file.Between(c.declaration.Pos(), c.declaration.End()))
	// The old text may be the tail of the new, as "s.Sync()" is of "files.Sync()".
	return strings.Contains(strings.ReplaceAll(text, layout.Replace(c.Excerpt), ""), old)
}

// sameButForRename reports whether the finding's code is the entry's, except that
// it uses a name of the project in place of one that is no longer declared beside it.
func sameButForRename(e Entry, c *Candidate, code *Code) bool {
	for _, old := range namesIn(e.Excerpt) {
		if slices.Contains(c.words, old) {
			continue
		}
		for _, renamed := range c.words {
			if token.IsIdentifier(renamed) && hash(replaced(c.words, renamed, old), codeDigits) == e.Code &&
				code.canUse(c, renamed) && !code.canUse(c, old) {
				return true
			}
		}
	}
	return false
}

func namesIn(excerpt string) []string {
	words := strings.FieldsFunc(excerpt, func(r rune) bool { return !isWordRune(r) })
	return slices.DeleteFunc(words, func(word string) bool { return !token.IsIdentifier(word) })
}

func replaced(words []string, from, to string) []string {
	words = slices.Clone(words)
	for i, word := range words {
		if word == from {
			words[i] = to
		}
	}
	return words
}
