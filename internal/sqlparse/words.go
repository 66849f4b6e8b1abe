package sqlparse

import (
	"strings"

	"github.com/pgplex/pgparser/parser"

	"github.com/platformlint/platformlint/internal/sqllex"
)

// queryWords start the statements that are parsed.
var queryWords = []string{"select", "with", "insert", "update", "delete", "replace", "merge", "values", "table"}

var (
	// utilityWords start the statements that no rule looks into.
	utilityWords = wordSet(`abort alter analyze attach begin call checkpoint close cluster comment commit create deallocate
		describe detach discard do drop end execute explain fetch flush grant listen lock notify optimize pragma prepare
		reassign refresh reindex release rename reset revoke rollback savepoint set show start truncate unlisten unlock use vacuum`)

	// prefixWords leave an operand due.
	prefixWords = wordSet(`all and any array as between by case collate distinct else escape except exists from having ilike
		in intersect into is join lateral like not on or recursive returning select set some then to union using values when where with`)

	// infixWords follow an operand, and so cannot start one.
	infixWords = wordSet(`and as asc at between collate cross desc do else end escape except fetch for from full group having
		ilike in inner intersect is isnull join left like limit natural notnull offset on or order returning right set similar
		then union using when where window`)

	// valueWords are reserved, yet stand where a column could.
	valueWords = wordSet(`all both current_catalog current_date current_role current_schema current_time current_timestamp
		current_user default distinct false from leading localtime localtimestamp not null select session_user trailing true where`)

	// modifierWords are MySQL's, and change nothing that the model holds.
	modifierWords = wordSet(`delayed distinctrow high_priority ignore low_priority quick sql_big_result sql_buffer_result
		sql_cache sql_calc_found_rows sql_no_cache sql_small_result straight_join`)

	intervalUnits = wordSet(`microsecond second minute hour day week month quarter year day_hour day_minute day_second
		hour_minute hour_second minute_second year_month`)

	comparisons = []string{"=", "==", "<>", "!=", "<", "<=", ">", ">=", "is", "in", "like", "ilike", "between"}
	joinWords   = []string{"join", "inner", "left", "right", "full", "cross", "natural", "straight_join"}
	// testWords follow IS in PostgreSQL.
	testWords = []string{"not", "null", "true", "false", "unknown", "distinct", "json", "document", "normalized", "nfc", "nfd", "nfkc", "nfkd"}
	// tailWords start what may follow the WHERE clause.
	tailWords = []string{"group", "having", "window", "order", "limit", "offset", "fetch", "for", "union", "intersect", "except", "returning"}

	// foreignOperators gives a PostgreSQL operator that binds about as tightly as another dialect's.
	foreignOperators = map[string]string{
		"==": "=", "regexp": "like", "rlike": "like", "glob": "like", "match": "like",
		"div": "/", "mod": "%", "xor": "or", "separator": ",",
	}
)

func wordSet(words string) map[string]bool {
	set := make(map[string]bool)
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// isReserved reports whether PostgreSQL refuses the token as the name of a column.
func isReserved(token sqllex.Token) bool {
	if token.Kind != sqllex.Word {
		return false
	}
	keyword := parser.LookupKeyword(token.Text)
	return keyword != nil && (keyword.Category == parser.ReservedKeyword || keyword.Category == parser.TypeFuncNameKeyword)
}

// startsOperand reports whether the tokens begin with a value, as opposed to going on from one.
func startsOperand(tokens sqllex.Tokens) bool {
	switch first := tokens.At(0); first.Kind {
	case sqllex.End:
		return false
	case sqllex.Symbol:
		return first.Is("(")
	case sqllex.Word:
		return tokens.At(1).Is(".") || !infixWords[first.Text] && (!first.Is("not") || !tokens.At(1).Is(comparisons...))
	default:
		return true
	}
}
