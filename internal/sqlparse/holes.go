package sqlparse

import "github.com/platformlint/platformlint/internal/sqllex"

// unknownPiece replaces the unknown piece in hand by the least that makes sense of its neighbours.
func (n *normalizer) unknownPiece() bool {
	if !n.atUnknownPiece() {
		return false
	}
	after := n.rest[1:]
	switch {
	case n.previous.Is(".", "::", "collate", "of") || n.previous.Is("as") && n.clause != inWith:
		n.operand(1, unknown)
	case n.previous.Is("for"):
		n.operand(1, "update")
	case after.At(0).Is("asc", "desc") && n.afterOperand && n.verb != "":
		n.rest[1] = n.rest[0] // The piece ends in an ORDER BY clause, and takes in its direction.
		n.drop(1)
	case after.At(0).Is("distinct"), n.clause == inValues && after.At(0).Is("(") && !n.afterOperand:
		n.drop(1)
	case n.clause == inValues && after.At(0).Is("("):
		n.connective(1, ",")
	case n.previous.Is("is") || n.previous.Is("not") && after.At(0).Is("null"):
		n.unknownNullTest(after)
	case n.clause == atStart:
		n.unknownQuery(after)
	case n.clause == inWith:
		n.unknownCTE(after)
	case n.clause == inInsert && !after.At(0).Is("(", "values", "value", "select", "with", "set"):
		n.verb, n.clause = "values", inValues
		n.operand(1, "values ("+unknown+")")
	case n.clause == inInsert, n.clause == inTail && !n.previous.Is("do"), n.clause == inValues && n.afterOperand:
		n.drop(1)
	case n.clause == inTail:
		n.operand(1, "nothing")
	case n.clause == inSources:
		n.unknownSource(after)
	case n.afterOperand:
		n.unknownSequel(after)
	default:
		n.unknownOperand(after)
	}
	return true
}

// atUnknownPiece also counts a placeholder where no value can stand, for which GORM and bun put in SQL.
func (n *normalizer) atUnknownPiece() bool {
	token := n.rest[0]
	if token.Kind != sqllex.Placeholder {
		return token.Kind == sqllex.Hole
	}
	return n.afterOperand || n.rest.At(1).Is(".") || n.previous.Is(".", "as") || n.clause == atStart || n.assignmentDue()
}

func (n *normalizer) assignmentDue() bool {
	return n.clause == inSet && n.previous.Is("set", "update", ",")
}

func (n *normalizer) unknownNullTest(after sqllex.Tokens) {
	if after.At(0).Is("null") {
		n.drop(1)
	} else {
		n.operand(1, "null")
	}
}

func (n *normalizer) unknownQuery(after sqllex.Tokens) {
	if after.At(0).Is(queryWords...) || after.At(0).Is("(") {
		n.drop(1)
		return
	}
	if after.At(0).Is(",") { // The first of the common table expressions.
		n.clause = inWith
		n.operand(1, "with "+unknown+" as (select)")
		return
	}
	n.verb, n.clause = "select", inOutputs
	if after.At(0).Is("from") {
		n.operand(1, "select "+unknown)
		return
	}
	n.emit("select " + unknown + " from " + unknown)
	n.clause, n.afterOperand = inSources, true
	n.unknownSource(after)
}

func (n *normalizer) unknownCTE(after sqllex.Tokens) {
	switch {
	case n.previous.Is("as"):
		n.operand(1, "(select "+unknown+")")
	case !n.afterOperand && after.At(0).Is("as", "("):
		n.operand(1, unknown)
	case !n.afterOperand && after.At(1).Is("as"), n.afterOperand && after.At(0).Is(","):
		n.drop(1)
	case !n.afterOperand:
		n.operand(1, unknown+" as (select)")
	case after.At(1).Is("as"):
		n.connective(1, ",")
	default:
		n.unknownQuery(after)
	}
}

// unknownSource handles a piece after a table: an alias, further joins or the WHERE clause.
func (n *normalizer) unknownSource(after sqllex.Tokens) {
	const longestTable = 6 // schema . name AS alias ON
	next := after.At(0)
	switch {
	case next.Is("and", "or"):
		n.where(0)
		n.operand(1, unknown)
	case next.Is("on", "using") && n.joinsWithoutOn > 0, next.Is("set"):
		n.drop(1)
	case next.Is("on") && !after.At(1).Is("conflict", "duplicate"):
		n.joinsWithoutOn++
		n.operand(1, "join "+unknown)
	case n.verb == "update" && !n.manyTargets:
		n.emit("set")
		n.clause = inSet
		n.unknownAssignment(after)
	case !startsOperand(after):
		n.whereUnknown = true
		n.drop(1)
	case after[:min(len(after), longestTable)].Has("on"):
		n.joinsWithoutOn++
		n.expectTable("join")
	default:
		n.whereUnknown = true
		n.where(1)
	}
}

// unknownSequel handles a piece that follows a finished value.
func (n *normalizer) unknownSequel(after sqllex.Tokens) {
	next, continues := after.At(0), startsOperand(after)
	isCondition := n.clause == inCondition || n.clause == inJoinOn || n.clause == inBrackets && n.compared
	switch {
	case n.clause == inSet && next.Is("="):
		n.drop(1)
	case continues && !n.compared && (isCondition || n.clause == inBrackets),
		continues && n.clause == inSet && !next.IsName() && next.Kind != sqllex.Hole && !after.At(1).Is("="):
		n.compared = true
		n.connective(1, "operator(~~~)")
	case isCondition && (continues || next.Kind != sqllex.Symbol || next.Is(")", ",")):
		// After a join's condition, the piece may as well be the WHERE clause.
		n.whereUnknown = n.whereUnknown || n.clause == inJoinOn && !next.Is("where", "and", "or")
		n.emit("and")
		n.previous, n.afterOperand = sqllex.Token{}, false
		n.unknownOperand(after)
	case n.clause == inSet && next.Is("and", "or"):
		n.where(0)
		n.operand(1, unknown)
	case n.clause == inSet:
		n.emit(",")
		n.unknownAssignment(after)
	case n.clause == inOutputs && n.verb == "select" && (next.Is(joinWords...) || next.Is("and")):
		n.emit("from " + unknown)
		n.clause = inSources
	case continues:
		n.connective(1, ",")
	default:
		n.drop(1)
	}
}

func (n *normalizer) unknownAssignment(after sqllex.Tokens) {
	switch {
	case after.At(0).Is("=", "."):
		n.operand(1, unknown)
	case startsOperand(after):
		n.connective(1, unknown+" = "+unknown+" ,")
	default:
		n.whereUnknown = n.whereUnknown || n.verb == "update" && endsSources(after.At(0))
		n.operand(1, unknown+" = "+unknown)
	}
}

// unknownOperand handles a piece where a value is due.
func (n *normalizer) unknownOperand(after sqllex.Tokens) {
	switch {
	case n.assignmentDue():
		n.unknownAssignment(after)
	case !startsOperand(after) || after.At(0).Is("(") || after.At(0).Kind == sqllex.Hole:
		n.value(unknown)
	case n.unitDue && intervalUnits[after[0].Text]:
		n.operand(1, unknown)
	case n.clause == inOutputs || n.clause == inSet || n.previous.Is(",") || n.clause == inBrackets && n.outer.clause == inInsert:
		n.connective(1, unknown+" ,")
	default:
		n.compared = false
		n.connective(1, unknown+" and")
	}
}
