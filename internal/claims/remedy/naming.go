package remedy

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/claims"
)

var (
	packageOfNames = regexp.MustCompile(`^(jwt|auth|token|oidc)?_?claims?_?(names?|keys?)?$`)
	// neutral matches the words that say of a constant only that it is a claim's name.
	neutral = regexp.MustCompile(`^(claims?|key|name|jwt|id|string)$`)

	wordStart = regexp.MustCompile(`[A-Z][a-z]`)
	word      = regexp.MustCompile(`[a-z0-9]+|[A-Z][a-z0-9]+|[A-Z]+`)
)

// words splits an identifier or a claim's name, and lowers its case.
func words(name string) []string {
	found := word.FindAllString(wordStart.ReplaceAllString(name, " $0"), -1)
	for i := range found {
		found[i] = strings.ToLower(found[i])
	}
	return found
}

func typeWords(c *claims.Constant) []string { return words(path.Ext(c.Type)) }

// isCalledClaim reports whether the name of the constant, of its type or of its package says that it names a claim.
func isCalledClaim(c *claims.Constant) bool {
	named := slices.Concat(words(c.Name), typeWords(c))
	return slices.Contains(named, "claim") || slices.Contains(named, "claims") || packageOfNames.MatchString(c.PackageName) && isPlain(c)
}

// isPlain reports whether nothing marks the constant as something else. RoleAdmin = "admin" is a claim's value.
func isPlain(c *claims.Constant) bool {
	return !slices.ContainsFunc(slices.Concat(pattern(c), typeWords(c)), func(w string) bool { return w != "*" && !neutral.MatchString(w) })
}

// alike reports whether two constants share a defined type, or are named to one pattern, as UserKey and RoleKey are.
func alike(c, d *claims.Constant) bool {
	return c.Type == d.Type && (len(typeWords(c)) > 0 || pattern(c) != nil && slices.Equal(pattern(c), pattern(d)))
}

// pattern returns the words of a constant's name with a star for its value: "*" and "key" for UserIDKey = "user_id".
// It is nil when the name does not hold the value.
func pattern(c *claims.Constant) []string {
	name, value := words(c.Name), strings.Join(words(c.Value), "")
	for from := range name {
		for to := from + 1; to <= len(name); to++ {
			if strings.Join(name[from:to], "") == value {
				return slices.Replace(name, from, to, "*")
			}
		}
	}
	return nil
}

// spellings says how a Go name writes the words that it does not just capitalise.
var spellings = map[string]string{
	"id": "ID", "uid": "UID", "url": "URL",
	"aud": "Audience", "exp": "Expiry", "iat": "IssuedAt", "iss": "Issuer", "jti": "TokenID", "nbf": "NotBefore", "sub": "Subject",
}

// Suggest returns a name for a new constant with the given value.
func Suggest(value string) string {
	var name strings.Builder
	// Only the end of a namespaced claim says what it is.
	for _, w := range words(path.Base(value)) {
		name.WriteString(cmp.Or(spellings[w], strings.ToUpper(w[:1])+w[1:]))
	}
	return "Claim" + name.String()
}
