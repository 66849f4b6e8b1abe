package render

import (
	"regexp"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/entity"
	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/queries/term"
)

// gormChain is the state of a chain of GORM, in any release.
type gormChain struct {
	*renderer
	orm entity.ORM
	// end is the call that ends the chain, with its arguments.
	end     sqlapi.Op
	endArgs []*term.Term

	modelArg *term.Term
	model    *Model
	// opaque says that unknown calls, or an unknown model, may add conditions.
	opaque, unscoped, upserts bool
	raw, table, columns, lock text
	conditions                []gormCall
	joins, preloads           [][]*term.Term
	having, sets              []text
	selected, omitted         []string
}

type gormCall struct {
	op   sqlapi.Op
	args []*term.Term
}

func (r *renderer) gorm(steps []*term.Term, builder sqlapi.Builder) *gormChain {
	g := &gormChain{renderer: r, orm: entity.GORM, end: sqlapi.Read}
	if builder == sqlapi.GORMv1 {
		g.orm = entity.GORMv1
	}
	for _, step := range steps {
		args := r.args(step)
		switch {
		case step.Op.Ends():
			g.end, g.endArgs = step.Op, args
		case step.Op == sqlapi.Session && len(args) == 1 && field(args[0], "NewDB").Text == "true":
			*g = gormChain{renderer: r, orm: g.orm, end: g.end, endArgs: g.endArgs}
		case step.Op == sqlapi.Unscoped:
			g.unscoped = true
		case step.Op == sqlapi.Opaque:
			g.opaque = true
		case len(args) > 0:
			g.add(step.Op, args)
		}
	}
	return g
}

func (g *gormChain) add(op sqlapi.Op, args []*term.Term) {
	switch op {
	case sqlapi.Raw:
		g.raw = g.fragment(args)
	case sqlapi.Model:
		g.modelArg = args[0]
	case sqlapi.NewGeneric:
		g.modelArg = args[0]
		g.add(sqlapi.Clauses, args[1:])
	case sqlapi.TableExpr:
		g.table = g.fragment(args)
	case sqlapi.ColumnExpr:
		g.addSelect(args)
	case sqlapi.Omit:
		g.omitted = splitNames(g.names(args))
	case sqlapi.Where, sqlapi.WhereOr, sqlapi.WhereNot:
		g.conditions = append(g.conditions, gormCall{op, args})
	case sqlapi.Having:
		g.having = append(g.having, bracketed(g.fragment(args)))
	case sqlapi.Join:
		g.joins = append(g.joins, args)
	case sqlapi.Preload:
		g.preloads = append(g.preloads, args)
	case sqlapi.Set:
		g.addAssignments(args)
	case sqlapi.Setting:
		if len(args) == 2 && args[0].Text == "gorm:query_option" {
			g.lock = g.text(args[1])
		}
	case sqlapi.Clauses:
		for _, arg := range args {
			g.addClause(g.resolve(arg))
		}
	}
}

func (g *gormChain) addSelect(args []*term.Term) {
	if args[0].Class == term.Slice {
		args = append(g.items(args[0]), args[1:]...)
	}
	if len(args) == 0 {
		return
	}
	list := g.selectList(args[:1])[0]
	if strings.ContainsAny(list.String(), "?@") {
		g.columns = g.bind(list, args[1:])
		return
	}
	g.columns, g.selected = joined(g.selectList(args), ", "), splitNames(g.names(args))
}

func splitNames(lists []string) []string {
	return strings.FieldsFunc(strings.Join(lists, ","), func(c rune) bool { return c == ',' || c == ' ' })
}

func (g *gormChain) addClause(t *term.Term) {
	switch t.Form {
	case sqlapi.LockingFields:
		g.lock = concat(plain("FOR "), g.text(field(t, "Strength")), plain(" "), g.text(field(t, "Options")))
	case sqlapi.Harmless:
	case 0:
		// Hints and resolvers are no conditions, but a clause of the project's own may be.
		g.opaque = g.opaque || t.Class == term.Interface || t.Kind == term.Model
	default:
		g.conditions = append(g.conditions, gormCall{sqlapi.Where, []*term.Term{t}})
	}
}

// chooseModel applies GORM's rule that the value of the last call stands in for a missing model.
func (g *gormChain) chooseModel() {
	arg := g.modelArg
	standsIn := len(g.endArgs) > 0 && g.end != sqlapi.Read && g.end != sqlapi.ExecRaw
	if g.orm == entity.GORMv1 {
		standsIn = standsIn && g.end != sqlapi.Update
	} else {
		standsIn = standsIn && arg == nil && (g.end != sqlapi.Update || len(g.endArgs) == 1)
	}
	if standsIn {
		arg = g.endArgs[0]
	}
	if arg != nil {
		var unknown bool
		g.model, unknown = g.renderer.model(arg, g.orm)
		g.opaque = g.opaque || unknown
	}
}

func (g *gormChain) statement() text {
	switch {
	case g.end == sqlapi.ExecRaw:
		return g.fragment(g.endArgs).through(nil, g.unscoped)
	case g.raw != nil:
		return g.raw.through(nil, g.unscoped)
	case g.end == sqlapi.Migrate:
		for _, arg := range g.endArgs {
			model, _ := g.renderer.model(arg, g.orm)
			g.use(model, true)
		}
		return nil
	}
	g.chooseModel()
	g.noteModel()
	switch {
	case g.model == nil && g.table == nil && len(g.joins) == 0:
		return hole
	case g.end.Finds() || g.end == sqlapi.Read:
		return g.selectStatement()
	case g.end == sqlapi.Delete:
		return g.deleteStatement()
	case g.end == sqlapi.Create || g.end == sqlapi.Save && g.savesNewRow():
		return concat(plain("INSERT INTO "), g.source(), plain(" VALUES (?)"))
	}
	return g.updateStatement()
}

// noteModel counts a struct as written unless it only carries some values to another's table.
func (g *gormChain) noteModel() {
	writes := g.end != sqlapi.Find && g.end != sqlapi.Read
	if g.table == nil || g.model == nil {
		g.use(g.model, writes)
	} else if g.end == sqlapi.Create || g.end == sqlapi.Save {
		mapping := *g.model.Mapping
		mapping.Table = g.table.String()
		g.use(&Model{Struct: g.model.Struct, Mapping: &mapping}, true)
	}
}

// source returns what stands after FROM or UPDATE.
func (g *gormChain) source() text {
	source := g.table
	switch {
	case source == nil && g.model == nil:
		source = hole
	case source == nil:
		source = g.model.table()
	case !strings.ContainsAny(source.String(), " `("):
		source = source.quoted()
	}
	return source.through(g.model, g.unscoped)
}

// gormAlias is the pattern by which GORM finds the alias in what Table was given.
var gormAlias = regexp.MustCompile(`(?i)(?:.+? AS (\w+)\s*(?:$|,)|^\w+\s+(\w+)$)`)

// label returns the name by which GORM qualifies the columns that it writes.
func (g *gormChain) label() string {
	name := g.table.String()
	if match := gormAlias.FindStringSubmatch(name); match != nil {
		return quote(match[1] + match[2])
	}
	if g.model != nil && (name == "" || strings.Contains(name, " ")) {
		name = g.model.Mapping.Table
	}
	if name == "" || strings.ContainsAny(name, "(,") {
		return hole.String()
	}
	return quote(name[strings.LastIndexByte(name, '.')+1:])
}

func (g *gormChain) selectStatement() text {
	if g.end.Finds() && len(g.endArgs) > 1 && g.endArgs[len(g.endArgs)-1].Kind != term.Func {
		g.conditions = append(g.conditions, gormCall{sqlapi.Where, g.endArgs[1:]})
	}
	sql := concat(plain("SELECT "), g.columns.orElse(plain("*")), clause("FROM", g.source()), plain(" "), g.joinClauses(),
		g.whereClause(), clause("HAVING", joined(g.having, " AND ")), plain(" "), g.lock)
	return joined(append([]text{sql}, g.preloadStatements()...), "; ")
}

func (g *gormChain) joinClauses() text {
	var joins []text
	for _, args := range g.joins {
		name := g.text(args[0])
		if strings.ContainsAny(strings.TrimSpace(name.String()), " \t\n") || name.String() == hole.String() {
			joins = append(joins, g.bind(name, args[1:]))
		} else if related := g.model.associated(name); related != nil && !g.unscoped && len(args) == 1 {
			joins = append(joins, related.joinAs(name.String()))
		}
	}
	return joined(joins, " ")
}

// preloadStatements returns the queries for associations, but for those that GORM filters and nobody adds to.
func (g *gormChain) preloadStatements() []text {
	var statements []text
	for _, args := range g.preloads {
		related := g.model.associated(g.selectList(args[:1])[0])
		more := slices.DeleteFunc(args[1:], func(t *term.Term) bool { return t.Kind == term.Nil })
		if related != nil && (related.Mapping.Deletion() == nil || len(more) > 0) {
			statements = append(statements, g.preload(related, more).selectStatement())
		}
	}
	return statements
}

// preload returns the chain that loads an association, given a function that extends it or a condition.
func (g *gormChain) preload(related *Model, args []*term.Term) *gormChain {
	var steps []*term.Term
	if len(args) > 0 && args[0].Kind == term.Func {
		steps, args = g.scopes(args[:1]), args[1:]
	}
	chain := g.gorm(steps, sqlapi.GORM)
	chain.orm, chain.model, chain.unscoped = g.orm, related, chain.unscoped || g.unscoped
	if len(args) > 0 {
		chain.add(sqlapi.Where, args)
	}
	return chain
}

func (g *gormChain) deleteStatement() text {
	if len(g.endArgs) > 1 {
		g.conditions = append(g.conditions, gormCall{sqlapi.Where, g.endArgs[1:]})
	}
	where := g.whereClause(g.keyCondition(g.model, g.label(), false))
	if g.model != nil && g.model.Mapping.Deletion() != nil && !g.unscoped {
		return concat(plain("UPDATE "), g.source(), plain(" SET "+quote(g.model.Mapping.Deletion().Name)+" = ?"), where)
	}
	return concat(plain("DELETE FROM "), g.source(), where)
}
