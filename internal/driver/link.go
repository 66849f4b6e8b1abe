package driver

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/platformlint/platformlint/internal/digest"
	"github.com/platformlint/platformlint/internal/link"
	"github.com/platformlint/platformlint/internal/report"
)

// link runs the second half of each stage for the roots.
func (r *run) link(ctx context.Context) error {
	isRoot := make(map[*node]bool, len(r.Roots))
	for _, root := range r.Roots {
		isRoot[r.byPath[root.ImportPath]] = true
	}
	for _, n := range r.nodes {
		n.types, n.facts = nil, nil
	}
	for i, stage := range r.Stages {
		units := r.lazyUnits(i)
		err := r.each(ctx, func(n *node) {
			if isRoot[n] && n.Project && n.entry != nil {
				r.onCore(ctx, func() { r.linkRoot(ctx, n, stage, units[n]) })
			}
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *run) linkRoot(ctx context.Context, n *node, stage link.Stage, unit func() *link.Unit) {
	key := digest.New("link", stage.Summarize.Name, fmt.Sprint(r.Notes)).Sums(r.Settings, n.chain.summaries).Sum()
	result := new(report.Result)
	//platformlint:ignore noblanketcatch/swallowed a damaged result is computed again
	if data, ok := r.Store.Get(key); ok && json.Unmarshal(data, result) == nil {
		n.Result.Add(result)
		return
	}
	err := guarded(func() error {
		root := unit()
		if ctx.Err() != nil {
			return nil // a summary was missing, so there is nothing true to store
		}
		*result = *stage.Link(root)
		if !r.Notes {
			result.Notes = nil
		}
		data, err := json.Marshal(result)
		if err == nil {
			r.Store.Put(key, data)
		}
		return err
	})
	if err != nil {
		n.Errors = append(n.Errors, fmt.Sprintf("linking %s: %v", stage.Summarize.Name, err))
	}
	n.Result.Add(result)
}

// lazyUnits reads summaries only below the roots whose link is not in the cache.
func (r *run) lazyUnits(stage int) map[*node]func() *link.Unit {
	units := make(map[*node]func() *link.Unit, len(r.nodes))
	for _, n := range r.nodes {
		if n.entry == nil {
			continue
		}
		units[n] = sync.OnceValue(func() *link.Unit {
			summary, ok := n.entry.summary(stage)
			if !ok {
				r.abort(errDamaged)
			}
			unit := &link.Unit{Path: n.Package.ImportPath, Main: n.Package.Name == "main", Project: n.Project}
			if len(summary) > 0 {
				unit.Summary = summary
			}
			for _, dep := range n.imports {
				if depUnit, ok := units[dep]; ok {
					unit.Imports = append(unit.Imports, depUnit())
				}
			}
			slices.SortFunc(unit.Imports, func(a, b *link.Unit) int { return strings.Compare(a.Path, b.Path) })
			return unit
		})
	}
	return units
}
