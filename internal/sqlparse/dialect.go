package sqlparse

import (
	"slices"

	"github.com/platformlint/platformlint/internal/sqllex"
)

// dialect rewrites what MySQL and SQLite say differently from PostgreSQL.
func (n *normalizer) dialect() bool {
	token, next := n.rest[0], n.rest.At(1)
	if token.Kind == sqllex.Placeholder {
		isOperator := token.Text == "?" && n.afterOperand && (next.Kind == sqllex.String || next.Kind == sqllex.Placeholder)
		if isOperator {
			n.connective(1, "?")
		}
		return isOperator
	}
	if token.Kind != sqllex.Word && token.Kind != sqllex.Symbol || n.previous.Is(".") || next.Is(".") {
		return false
	}
	if length := n.noise(); length > 0 {
		n.drop(length)
		return true
	}
	switch operator := foreignOperators[token.Text]; {
	case operator != "" && (n.afterOperand || n.previous.Is("not") && !next.Is("(")) && (startsOperand(n.rest[1:]) || token.Kind == sqllex.Symbol):
		n.compared = true
		n.connective(1, operator)
	case token.Is("interval") && !n.previous.Is("::", "as") && next.Kind != sqllex.String && (startsOperand(n.rest[1:]) || next.Is("-")):
		n.unitDue = true
		n.drop(1)
	case n.unitDue && n.afterOperand && intervalUnits[token.Text]:
		n.unitDue = false
		n.drop(1)
	case token.Is("is") && isPlainValue(n.rest[1:]):
		n.connective(1, "is not distinct from")
	case n.rest.Starts("is not") && isPlainValue(n.rest[2:]):
		n.connective(2, "is distinct from")
	case n.afterOperand && n.rest.Starts("not null"):
		n.operand(2, "notnull")
	case n.afterOperand && n.rest.Starts("member of"):
		n.connective(2, "like")
	case token.Is("=>") && n.previous.Kind == sqllex.Placeholder:
		n.connective(1, "=") // @n := @n + 1
	case token.Is("using") && n.clause == inBrackets && next.IsName():
		n.connective(1, ",") // CONVERT(name USING utf8)
	case token.Is("values", "insert") && next.Is("(") && n.inAssignedValue():
		n.operand(1, quoteName(token.Text))
	case n.rest.Starts("in ( )"):
		n.operand(3, "in (null)")
	default:
		return false
	}
	return true
}

// isPlainValue reports whether the tokens start with what only SQLite allows after IS.
func isPlainValue(tokens sqllex.Tokens) bool {
	first := tokens.At(0)
	return first.Kind != sqllex.Hole && startsOperand(tokens) && !first.Is(testWords...)
}

func (n *normalizer) inAssignedValue() bool {
	frame := n.frame
	for frame.clause == inBrackets && frame.outer != nil {
		frame = frame.outer
	}
	return frame.clause == inSet
}

// noise counts the tokens in hand that change nothing that the model holds.
func (n *normalizer) noise() int {
	token, next := n.rest[0], n.rest.At(1)
	switch {
	case modifierWords[token.Text] && n.previous.Is("select", "update") && (startsOperand(n.rest[1:]) || next.Is("*", "distinct")),
		token.Is("binary") && !n.afterOperand && startsOperand(n.rest[1:]),
		token.Is("signed", "unsigned") && next.Is("int", "integer"):
		return 1
	case token.Is("or") && n.previous.Is("update"), n.rest.Starts("with rollup"), n.rest.Starts("not indexed"):
		return 2
	case n.rest.Starts("indexed by"), token.Is("overriding") && n.clause == inInsert:
		return 3
	case n.rest.Starts("lock in share mode"):
		return 4
	case token.Is("use", "force", "ignore") && next.Is("index", "key"),
		token.Is("against") && next.Is("("),
		token.Is("partition") && next.Is("(") && n.clause == inSources:
		_, rest := n.rest.From(n.rest.Index("(")).Bracketed()
		return len(n.rest) - len(rest)
	case token.Is("as") && n.clause == inValues && n.rest.At(2).Is("on"):
		return 2 // The alias of the new row.
	}
	return 0
}

// insert replaces every way of saying INSERT INTO.
func (n *normalizer) insert() {
	length := 1
	for n.rest.At(length).Is("or", "replace", "abort", "fail", "rollback", "into") || n.isModifier(length) ||
		n.rest.At(length).Kind == sqllex.Hole && n.rest.At(length+1).Is("into") {
		if length++; n.rest[length-1].Is("into") {
			break
		}
	}
	n.plain.replaces = n.rest[:length].Has("replace")
	n.verb, n.clause, n.tableDue = "insert", inInsert, true
	n.connective(length, "insert into")
}

func (n *normalizer) isModifier(i int) bool {
	return n.rest.At(i).Kind == sqllex.Word && modifierWords[n.rest[i].Text]
}

// delete replaces DELETE FROM. "DELETE a FROM a JOIN b" becomes "DELETE FROM stand-in USING a JOIN b".
func (n *normalizer) delete() {
	start := 1
	for n.isModifier(start) {
		start++
	}
	from := n.rest.Index("from")
	if from == len(n.rest) { // BigQuery and CockroachDB do without it, and an unknown piece may hold it.
		from = start - 1
	}
	standIn := tableReference{standIn: true}
	for _, target := range n.rest[:from].From(start).List() {
		name, _ := target.TableName()
		standIn.targets = append(standIn.targets, name.Table)
	}
	text := "delete from"
	if len(standIn.targets) > 0 {
		text += " " + n.plain.addTable(standIn) + " using"
	}
	n.verb, n.clause, n.tableDue = "delete", inSources, true
	n.connective(from+1, text)
}

// set starts the assignments. "UPDATE a JOIN b SET …" becomes "UPDATE stand-in SET … FROM a JOIN b".
func (n *normalizer) set() {
	if n.clause == inInsert {
		// To the grammar, the assignments of INSERT … SET pass for a list of comparisons.
		n.clause = inOutputs
		n.connective(1, "select")
		return
	}
	if n.verb == "update" && n.manyTargets && n.targetStart <= len(n.plain.pieces) {
		n.endJoins()
		n.postponed = slices.Clone(n.plain.pieces[n.targetStart:])
		n.plain.pieces = n.plain.pieces[:n.targetStart]
		n.emit(n.plain.addTable(tableReference{standIn: true}))
	}
	n.clause = inSet
	n.connective(1, "set")
}

// conflict starts the clause that makes an insert an upsert, without the index that it names.
func (n *normalizer) conflict() {
	n.endSources()
	if n.rest.At(1).Is("duplicate") {
		n.clause = inSet
		n.connective(4, "on conflict do update set")
		return
	}
	n.clause = inTail
	if do := n.rest.Index("do"); do < len(n.rest) {
		n.connective(do+1, "on conflict do")
		return
	}
	n.operand(n.rest.Index("returning", ")"), "on conflict do nothing")
}
