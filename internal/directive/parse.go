package directive

import (
	"fmt"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/spell"
)

const (
	tool   = "platformlint"
	ignore = "ignore"
)

var verbs = []string{ignore, string(Relay), string(Entity), string(Immutable), string(Boundary)}

// Directive is an ignore directive, or any directive that is malformed.
type Directive struct {
	// Line, Column and Length place the directive's own text.
	Line, Column, Length int
	// Names holds the analyzers and rules that are ignored. It is empty for all of them.
	Names []string
	// Problem says why the directive is malformed. Such a one suppresses nothing.
	Problem string

	// marker is the verb of a directive that marks a declaration. [Scan] returns one only if it is misplaced.
	marker Verb
	covers []lineRange
	// errorTests are covered too, for the rules whose fault spans a call, its test and the branch.
	errorTests []lineRange
}

type lineRange struct{ first, last int }

// Selects reports whether the directive is about the rule.
func (d *Directive) Selects(rule rules.ID) bool {
	return d.Problem == "" && (len(d.Names) == 0 || slices.ContainsFunc(d.Names, rule.Matches))
}

// Suppresses reports whether the directive hides a finding of the rule that starts on the line.
func (d *Directive) Suppresses(rule rules.ID, line int) bool {
	holds := func(r lineRange) bool { return r.first <= line && line <= r.last }
	spans := rule == rules.Swallowed || rule == rules.Erased
	return d.Selects(rule) && (slices.ContainsFunc(d.covers, holds) || spans && slices.ContainsFunc(d.errorTests, holds))
}

// parseComment reads a Go comment, and returns nil if it is no concern of ours.
// Sqlc puts a space before the comments that it copies from SQL, so its files may have one.
func parseComment(text string, allowSpace bool) *Directive {
	body, ok := strings.CutPrefix(text, "//")
	if !ok {
		return nil
	}
	// One comment may serve another linter first.
	if _, ours, ok := strings.Cut(body, " "+prefix); ok && strings.HasPrefix(body, "nolint") {
		return parseBody(ours)
	}
	trimmed := strings.TrimSpace(body)
	if rest, ok := strings.CutPrefix(trimmed, "nolint:"); ok {
		return parseNolint(rest)
	}
	rest, ok := strings.CutPrefix(trimmed, tool+":")
	if !ok {
		return nil
	}
	if allowSpace || strings.HasPrefix(body, tool) {
		return parseBody(rest)
	}
	if verb, _, _ := strings.Cut(rest, " "); slices.Contains(verbs, verb) {
		return malformed("a directive has no space after //: write %s%s", prefix, verb)
	}
	return nil
}

func parseNolint(rest string) *Directive {
	linters, reason, _ := strings.Cut(rest, "//")
	if !slices.Contains(strings.Fields(strings.ReplaceAll(linters, ",", " ")), tool) {
		return nil
	}
	if strings.TrimSpace(reason) == "" {
		return malformed("nolint gives no reason: write //nolint:%s // REASON", tool)
	}
	return &Directive{}
}

// parseBody reads what follows "platformlint:".
func parseBody(body string) *Directive {
	words := strings.Fields(body)
	if len(words) == 0 || !strings.HasPrefix(body, words[0]) {
		return malformed("the directive has no verb right after the colon: use one of %s", strings.Join(verbs, ", "))
	}
	switch verb := words[0]; {
	case !slices.Contains(verbs, verb):
		nearest, _ := spell.Nearest(verb, verbs)
		return malformed("unknown directive %q: did you mean %q?", verb, nearest)
	case verb == ignore:
		return parseIgnore(words[1:])
	case Verb(verb) == Relay && len(words) == 1:
		return malformed("relay gives no reason: write %s%s REASON", prefix, verb)
	}
	return &Directive{marker: Verb(words[0])}
}

func parseIgnore(words []string) *Directive {
	if len(words) == 0 {
		return malformed("ignore names no analyzer or rule, and gives no reason")
	}
	list, reason := words[0], words[1:]
	for strings.HasSuffix(list, ",") && len(reason) > 0 {
		list, reason = list+reason[0], reason[1:]
	}
	names := strings.Split(strings.TrimSuffix(list, ":"), ",")
	for _, name := range names {
		if err := rules.Check(name); err != nil {
			return malformed("ignore names an %v", err)
		}
	}
	if strings.Trim(strings.Join(reason, ""), "/-:") == "" {
		return malformed("ignore of %s gives no reason", list)
	}
	return &Directive{Names: names}
}

func malformed(format string, args ...any) *Directive {
	return &Directive{Problem: fmt.Sprintf(format, args...)}
}
