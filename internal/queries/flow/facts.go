package flow

import (
	"go/constant"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/entity"
	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/queries/term"
	"github.com/platformlint/platformlint/internal/report"
)

// FactTypes lists the facts that an analyzer which calls [Run] must declare.
func FactTypes() []analysis.Fact {
	return []analysis.Fact{new(summaryFact), new(valueFact), new(drafterFact)}
}

type summaryFact struct{ Summary term.Summary }

func (*summaryFact) AFact() {}

func (*summaryFact) String() string { return "builds, runs or keeps SQL" }

// valueFact holds the value of a constant or of a variable that is set once.
type valueFact struct{ Value *term.Term }

func (*valueFact) AFact() {}

func (*valueFact) String() string { return "holds SQL" }

// drafterFact marks a builder type of the project's own.
type drafterFact struct{}

func (*drafterFact) AFact() {}

func (*drafterFact) String() string { return "assembles text" }

func (in *interpreter) exportDrafter(obj types.Object) {
	if name, ok := obj.(*types.TypeName); ok && !name.IsAlias() && in.isDrafter(name.Type()) {
		in.pass.ExportObjectFact(name, new(drafterFact))
	}
}

// maxNameSize bounds the terms that are exported only because they may hold names.
const maxNameSize = 200

// exportSummary leaves out the results that have nothing to do with SQL: they are most, and
// their positions would have importers analysed again after every edit.
func (in *interpreter) exportSummary(fn *types.Func, full *term.Summary) {
	if !fn.Exported() {
		return
	}
	if in.isDrafterMethod(fn) || len(full.Changes) > 0 || slices.ContainsFunc(full.Results, (*term.Term).IsDraft) {
		in.pass.ExportObjectFact(fn, &summaryFact{*full})
		return
	}
	summary := *full
	summary.Results = slices.Clone(full.Results)
	useful := len(summary.Runs) > 0 || len(summary.Inert) > 0
	for i, result := range summary.Results {
		t := fn.Signature().Results().At(i).Type()
		if summary.Results[i] = exportable(result, t); summary.Results[i].Kind != term.Unknown || sqlapi.BuilderOf(t) != 0 {
			useful = true
		}
	}
	for param := range fn.Signature().Params().Variables() {
		// A summary without effects is what tells a caller that its chain is left alone.
		useful = useful || sqlapi.BuilderOf(param.Type()) != 0
	}
	if useful || slices.ContainsFunc(summary.Effects, func(effect term.Effect) bool { return mentionsSQL(effect.Value) }) {
		in.pass.ExportObjectFact(fn, &summaryFact{summary})
	}
}

func (in *interpreter) exportValue(obj types.Object) {
	_, wanted := obj.(*types.Var)
	if c, ok := obj.(*types.Const); ok {
		// The value of any other is all that its users need, and they have that.
		wanted = c.Val().Kind() == constant.String && namesTable(constant.StringVal(c.Val()))
	}
	if !wanted || !obj.Exported() {
		return
	}
	if value := exportable(in.global(obj), obj.Type()); value.Kind != term.Unknown {
		in.pass.ExportObjectFact(obj, &valueFact{value})
	}
}

// exportable returns as much of a value as another package can use.
func exportable(value *term.Term, t types.Type) *term.Term {
	element, _ := entity.Element(t)
	_, isMap := t.Underlying().(*types.Map)
	switch {
	case sqlapi.BuilderOf(t) != 0 || value.Contains(standsAlone):
		return value
	case mentionsSQL(value) || value.Size <= maxNameSize && (isString(element) || isMap || isNameTable(value)) && !value.Contains(isProse):
		return value.Relocated(report.Site{})
	}
	return &term.Term{}
}

// isNameTable reports whether a value is a struct of nothing but strings, as lists of tables are.
func isNameTable(value *term.Term) bool {
	return value.Kind == term.Record && len(value.Args) > 0 &&
		!slices.ContainsFunc(value.Args, func(entry *term.Term) bool { return entry.Arg(1).Kind != term.Literal })
}

func isProse(t *term.Term) bool {
	return t.Kind == term.Literal && strings.Count(t.Text, " ") > 2 && !strings.ContainsAny(t.Text, "=?$") && !hasSQLWord(t.Text)
}
