// Package baseline tolerates the findings that a team has recorded, and no others.
package baseline

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"github.com/platformlint/platformlint/internal/rules"
)

// Entry excuses one finding. Its fields are a stored format: see docs/baseline.md.
type Entry struct {
	Rule    rules.ID
	Package string
	// Declaration is "Func", "Type.Method" or another package-level name; for a SQL file, the file's base name.
	Declaration string
	// Code hashes the normalised code at fault.
	Code string
	// Before and After hash the neighbouring statements, and Signature the function's parameters.
	// They only tell look-alikes apart.
	Before, After, Signature string
	Excerpt                  string
}

// String returns the entry's line.
func (e Entry) String() string {
	return strings.TrimSpace(strings.Join([]string{string(e.Rule), e.Package, e.Declaration, e.Code + "-" + e.Before + e.After + e.Signature, e.Excerpt}, " "))
}

var fingerprintForm = regexp.MustCompile(`^([0-9a-f]{12})-([0-9a-f]{3})([0-9a-f]{3})([0-9a-f]{3})$`)

func parseEntry(line string) (Entry, error) {
	fields := strings.Fields(line)
	if strings.ContainsFunc(strings.Join(fields, ""), unicode.IsControl) {
		return Entry{}, errors.New("the line holds a control character")
	}
	if len(fields) < 4 {
		return Entry{}, errors.New("expected a rule, a package, a declaration and a fingerprint")
	}
	if analyzer, rule, ok := strings.Cut(fields[0], "/"); !ok || analyzer == "" || rule == "" {
		return Entry{}, fmt.Errorf("%q is not a rule", fields[0])
	}
	parts := fingerprintForm.FindStringSubmatch(fields[3])
	if parts == nil {
		return Entry{}, fmt.Errorf("%q is not a fingerprint", fields[3])
	}
	return Entry{
		Rule: rules.ID(fields[0]), Package: fields[1], Declaration: fields[2],
		Code: parts[1], Before: parts[2], After: parts[3], Signature: parts[4],
		Excerpt: strings.Join(fields[4:], " "),
	}, nil
}
