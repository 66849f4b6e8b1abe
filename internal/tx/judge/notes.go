package judge

import (
	"github.com/platformlint/platformlint/internal/link"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/tx/wiring"
)

// The topics of "platformlint inspect".
const (
	runnersTopic    = "transaction runners"
	openersTopic    = "functions that open a transaction"
	endersTopic     = "functions that end a transaction"
	publishersTopic = "publishers"
	wiringsTopic    = "wirings"
	relaysTopic     = "outbox relays"
	unresolvedTopic = "calls in a transaction that could not be resolved"
	silentTopic     = "commands that use no known broker"
	tangledTopic    = "packages whose wiring is too tangled to follow in full"
)

// Skip returns the result for a unit from which no send can be reached.
func Skip(root *link.Unit) *report.Result {
	if !root.Main {
		return &report.Result{}
	}
	return &report.Result{Notes: []report.Note{packageNote(silentTopic, root)}}
}

func packageNote(topic string, unit *link.Unit) report.Note {
	return report.Note{Topic: topic, Site: report.Site{Package: unit.Path}, Text: unit.Path}
}

// notebook collects notes, each once.
type notebook struct {
	notes []report.Note
	seen  map[noteKey]bool
}

type noteKey struct {
	topic  string
	site   *report.Site
	detail ir.Symbol
}

func (n *notebook) add(key noteKey, text func() string) {
	if !n.seen[key] {
		n.seen[key] = true
		n.notes = append(n.notes, report.Note{Topic: key.topic, Site: *key.site, Text: text()})
	}
}

func (j *judge) notes() []report.Note {
	n := &notebook{seen: map[noteKey]bool{}}
	if j.program.Precision != wiring.Fine {
		n.notes = append(n.notes, packageNote(tangledTopic, j.root))
	}
	resolved := map[*ir.Call]bool{}
	for _, f := range j.functions {
		for i, site := range f.Sites {
			if call := &f.Func.Calls[i]; len(site.Targets) > 0 && isDynamic(call) {
				resolved[call] = true
			}
		}
	}
	held := j.held()
	for _, f := range j.functions {
		// A command speaks for its whole program, and a library only for itself.
		if j.root.Main || f.Pkg.Unit == j.root {
			n.function(f)
			j.noteEdges(n, f, held[f.Func])
		}
		if j.root.Main && reportable(f.Frame) {
			n.unresolved(f, resolved, held[f.Func])
		}
	}
	return n.notes
}

// held returns the callbacks of runners.
func (j *judge) held() map[*ir.Func]bool {
	held := map[*ir.Func]bool{}
	for _, f := range j.functions {
		for _, e := range f.edges {
			if e.in != nil && e.target.Frame != nil {
				held[e.target.Frame.Func] = true
			}
		}
	}
	return held
}

func isDynamic(call *ir.Call) bool {
	return call.Role == ir.Plain && call.Flags&ir.Implied == 0 && (call.Flags&ir.Invoke != 0 || call.Fun > ir.Opaque)
}

func (n *notebook) function(f *function) {
	if f.Func.Parent >= 0 || f.Index == 0 {
		return
	}
	name := f.Pkg.Symbol(f.Index)
	note := func(topic string, applies bool) {
		if applies {
			n.add(noteKey{topic: topic, site: &f.Func.Site}, name.String)
		}
	}
	for _, r := range f.runs {
		note(runnersTopic, r.in != nil)
	}
	note(openersTopic, f.opens != nil)
	note(endersTopic, f.ends == always)
	note(publishersTopic, len(f.exposed) > 0)
	note(relaysTopic, f.Func.Flags&ir.Relay != 0)
}

func (j *judge) noteEdges(n *notebook, f *function, held bool) {
	for i := range f.edges {
		e := &f.edges[i]
		if j.targetDoes(e.target)&sends == 0 {
			continue
		}
		call := &f.Func.Calls[e.call]
		begin, relay := f.holder(e, false)
		if begin != nil && relay && f.Func.Parent < 0 {
			n.add(noteKey{topic: relaysTopic, site: &f.Func.Site}, f.Pkg.Symbol(f.Index).String)
		}
		if e.callback || !isDynamic(call) || e.target.Frame != nil && f.owns(e) {
			continue
		}
		n.add(noteKey{wiringsTopic, &call.Site, e.target.Symbol}, func() string { return callName(call) + " is " + funcName(e.target.Symbol) })
		if e.doubted && (begin != nil || held) {
			n.add(noteKey{topic: unresolvedTopic, site: &call.Site}, func() string { return callName(call) + " may reach an outbox or a broker" })
		}
	}
}

func (n *notebook) unresolved(f *function, resolved map[*ir.Call]bool, held bool) {
	for i := range f.Sites {
		call := &f.Func.Calls[i]
		if !isDynamic(call) || resolved[call] || !held && f.cover.openAt(i, false) == nil {
			continue
		}
		if _, callback := f.Pkg.Callback(f.Index, call.Fun); !callback {
			n.add(noteKey{topic: unresolvedTopic, site: &call.Site}, func() string { return "nothing is seen to be wired to " + callName(call) })
		}
	}
}
