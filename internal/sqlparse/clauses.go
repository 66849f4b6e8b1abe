package sqlparse

import (
	"strings"

	"github.com/platformlint/platformlint/internal/sqllex"
)

// clause is the part of a statement that the normalizer is in.
type clause int

const (
	inBrackets  clause = iota // of an expression or a list of names
	atStart                   // of a query
	inWith                    // the list of common table expressions
	inOutputs                 // a select, RETURNING or other list of values
	inSources                 // the tables that are read or written
	inJoinOn                  // a join's condition
	inInsert                  // between INSERT and the rows
	inValues                  // the rows of an insert
	inSet                     // the assignments
	inCondition               // WHERE or HAVING
	inTail                    // locking and conflict clauses
)

// frame is the state within one pair of brackets.
type frame struct {
	outer  *frame
	clause clause
	// verb is the statement's keyword. It is empty within the brackets of an expression or a join.
	verb string
	// tableDue says that the next name is that of a table.
	tableDue bool
	// joinsWithoutOn counts the joins whose condition has not come yet.
	joinsWithoutOn int
	// whereUnknown says that an unknown piece may hold the WHERE clause or a join's filter.
	whereUnknown bool
	// compared says that the current predicate has its comparison.
	compared bool
	// unitDue says that MySQL's INTERVAL still lacks its unit.
	unitDue bool
	// targetStart is where the output for an update's target begins.
	targetStart int
	// postponed holds the tables of MySQL's multi-table update, which belong after SET.
	postponed []piece
	// manyTargets says that a comma or join came before SET.
	manyTargets bool
}

// structure handles a token that opens or closes a bracket or a clause.
func (n *normalizer) structure() bool {
	token := n.rest[0]
	switch {
	case token.Is("(", "["):
		n.open()
	case token.Is(")", "]") && n.outer != nil:
		n.endSources()
		n.frame = n.outer
		n.operand(1, token.Text)
	case token.Is(",") && n.readsSources():
		n.endJoins()
		n.expectTable(",")
	case token.Kind != sqllex.Word || n.isName():
		return false
	default:
		return n.verbWord(token) || n.joinWord(token) || n.verb != "" && n.clauseWord(token)
	}
	return true
}

func (n *normalizer) readsSources() bool { return n.clause == inSources || n.clause == inJoinOn }

func (n *normalizer) open() {
	inner := &frame{outer: n.frame}
	next := n.rest.At(1)
	switch {
	case n.rest[0].Is("["):
	case next.Is("select", "with", "values") && n.clause != inSet, next.Is("select", "with", "table"), n.clause == atStart,
		n.previous.Is("exists"), n.clause == inWith && n.previous.Is("as", "materialized"),
		next.Kind == sqllex.Hole && (n.tableDue || n.rest.At(2).Is("where", "union", "select")):
		inner.clause = atStart
	case n.tableDue:
		inner.clause, inner.tableDue = inSources, true
	}
	if n.clause == atStart {
		n.clause, n.verb = inTail, "select"
	}
	n.connective(1, n.rest[0].Text)
	n.tableDue, n.frame = false, inner
}

// verbWord starts a statement or the query within one.
func (n *normalizer) verbWord(token sqllex.Token) bool {
	starts := n.clause == atStart || n.clause == inWith && n.afterOperand
	switch {
	case token.Is("select"):
		n.verb, n.clause = token.Text, inOutputs
	case token.Is("with") && (starts || n.clause == inInsert):
		n.clause = inWith
	case token.Is("values", "value") && (starts || n.clause == inInsert):
		n.verb, n.clause, token.Text = "values", inValues, "values"
	case !starts:
		return false
	case token.Is("insert", "replace"):
		n.insert()
		return true
	case token.Is("delete"):
		n.delete()
		return true
	case token.Is("update", "merge", "table"):
		n.verb, n.clause, n.tableDue, n.targetStart = token.Text, inSources, true, len(n.plain.pieces)+1
	default:
		return false
	}
	n.connective(1, token.Text)
	return true
}

func (n *normalizer) joinWord(token sqllex.Token) bool {
	switch {
	case !n.readsSources():
		return false
	case token.Is("join", "straight_join"):
		n.joinsWithoutOn++
		n.expectTable("join")
	case n.rest.Starts("cross join") && hasCondition(n.rest[2:]):
		n.drop(1) // MySQL and SQLite allow it one.
	case token.Is("cross", "natural") && n.rest.At(1).Is(joinWords...):
		n.drop(n.rest.Index("join")) // An implied condition is never a filter.
		n.expectTable("cross join")
	case token.Is("using") && n.joinsWithoutOn == 0:
		n.expectTable("using")
	case token.Is("on", "using") && !n.rest.At(1).Is("conflict", "duplicate"):
		n.joinsWithoutOn = max(0, n.joinsWithoutOn-1)
		n.clause, n.compared = inJoinOn, false
		n.connective(1, token.Text)
	default:
		return false
	}
	return true
}

// hasCondition reports whether ON or USING follows the joined table with which the tokens start.
func hasCondition(tokens sqllex.Tokens) bool {
	rest := tokens.From(tokens.Index("on", "using", "join", "straight_join", "select", ",", ")"))
	return rest.At(0).Is("on", "using") && !rest.At(1).Is("conflict", "duplicate")
}

func (n *normalizer) expectTable(text string) {
	n.clause, n.tableDue, n.manyTargets = inSources, true, true
	n.connective(1, text)
}

func (n *normalizer) clauseWord(token sqllex.Token) bool {
	switch {
	case token.Is("from") && !n.previous.Is("distinct"):
		n.expectTable("from")
	case token.Is("set") && (n.verb == "update" && n.readsSources() || n.clause == inInsert || n.previous.Is("update")):
		n.set()
	case token.Is("where"):
		n.where(1)
	case token.Is("when") && n.verb == "merge" && (n.rest.At(1).Is("matched") || n.rest.At(2).Is("matched")):
		n.clause = inTail
		n.connective(1, token.Text)
	case n.rest.Starts("on conflict"), n.rest.Starts("on duplicate key update"):
		n.conflict()
	case token.Is(tailWords...) && !n.previous.Is("within"):
		n.tail(token)
	default:
		return false
	}
	return true
}

// where starts the WHERE clause in place of some tokens.
func (n *normalizer) where(count int) {
	text := "where"
	if n.whereUnknown {
		text, n.whereUnknown = "where "+unknown+" and", false
	}
	n.endSources()
	n.clause, n.compared = inCondition, false
	n.connective(count, text)
}

func (n *normalizer) tail(token sqllex.Token) {
	n.endSources()
	n.clause = inOutputs
	switch token.Text {
	case "order", "limit", "offset", "fetch":
		// Dialects differ and unknown pieces abound here, and only a subquery could matter.
		length := 1 + n.rest[1:].Index("limit", "offset", "fetch", "for", "union", "intersect", "except", "returning", "on", "lock", ")")
		if !n.rest[:length].Has("select") {
			n.clause, n.afterOperand = inTail, true
			n.drop(length)
			return
		}
	case "union", "intersect", "except":
		n.clause = atStart
	case "having":
		n.clause, n.compared = inCondition, false
	case "for":
		n.clause = inTail
	}
	n.connective(1, token.Text)
}

// endJoins gives a condition to the joins that MySQL and SQLite allow to have none.
func (n *normalizer) endJoins() {
	if n.joinsWithoutOn > 0 {
		n.emit(strings.Repeat("on true ", n.joinsWithoutOn))
		n.joinsWithoutOn = 0
	}
}

// endSources emits what was put off until the place of the WHERE clause.
func (n *normalizer) endSources() {
	n.endJoins()
	if n.postponed != nil {
		n.emit("from")
		n.plain.pieces, n.postponed = append(n.plain.pieces, n.postponed...), nil
	}
	switch {
	case !n.whereUnknown || n.verb == "merge":
	case n.verb == "" && n.outer != nil:
		n.outer.whereUnknown = true
	default:
		n.emit("where " + unknown)
	}
	n.whereUnknown = false
}

// tableName replaces the name of a table by a reference that remembers its place.
func (n *normalizer) tableName() bool {
	token := n.rest[0]
	if !n.tableDue || token.Is("(", "lateral", "only", "into") {
		return false
	}
	n.tableDue = false
	name, length := n.rest.TableName()
	isCall := n.rest.At(length).Is("(") && n.clause != inInsert
	if length == 0 || isCall || token.Is("select", "where", "set") || n.rest.Starts("rows from") {
		return false
	}
	span := token.Span
	span.End = n.rest[length-1].End
	if n.clause == inSources && n.rest[length-1].Kind == sqllex.Hole && endsSources(n.rest.At(length)) {
		n.whereUnknown = true
	}
	n.operand(length, n.plain.addTable(tableReference{name: name, span: span, qualified: length > 1}))
	return true
}

// endsSources reports whether a token comes after the place of the WHERE clause.
func endsSources(token sqllex.Token) bool {
	return token.Kind == sqllex.End || token.Is(")") || token.Is(tailWords...)
}
