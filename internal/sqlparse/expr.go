package sqlparse

import (
	"reflect"
	"strconv"
	"strings"

	"github.com/pgplex/pgparser/nodes"

	"github.com/platformlint/platformlint/internal/query"
)

var booleanOps = map[nodes.BoolExprType]query.Op{nodes.AND_EXPR: query.And, nodes.OR_EXPR: query.Or, nodes.NOT_EXPR: query.Not}

// expr lowers an optional expression.
func (l *lowerer) expr(node nodes.Node) *query.Expr {
	if node == nil || reflect.ValueOf(node).IsNil() {
		return nil
	}
	return l.value(node)
}

func (l *lowerer) value(node nodes.Node) *query.Expr {
	switch node := node.(type) {
	case *nodes.ColumnRef:
		if placeholder, ok := l.plain.placeholder(lastName(node.Fields)); ok {
			return &query.Expr{Op: query.Param, Placeholder: placeholder}
		}
		return column(node)
	case *nodes.A_Const:
		return constant(node)
	case *nodes.TypeCast:
		return l.value(node.Arg)
	case *nodes.BoolExpr:
		return &query.Expr{Op: booleanOps[node.Boolop], Args: l.operands(node.Args)}
	case *nodes.NullTest:
		return negatedIf(node.Nulltesttype == nodes.IS_NOT_NULL, &query.Expr{Op: query.IsNull, Args: l.operands(node.Arg)})
	case *nodes.BooleanTest:
		return l.booleanTest(node)
	case *nodes.A_Expr:
		return l.operator(node)
	case *nodes.SubLink:
		return l.subLink(node)
	case *nodes.CoalesceExpr:
		return &query.Expr{Op: query.Call, Text: "coalesce", Args: l.operands(node.Args)}
	case *nodes.MinMaxExpr:
		name := "least"
		if node.Op == nodes.IS_GREATEST {
			name = "greatest"
		}
		return &query.Expr{Op: query.Call, Text: name, Args: l.operands(node.Args)}
	case *nodes.FuncCall:
		call := &query.Expr{Op: query.Call, Text: lastName(node.Funcname), Args: l.operands(node.Args, node.AggFilter, node.AggOrder)}
		if call.Text == Hole {
			call.Op = query.Unknown
		}
		return call
	case *nodes.SelectStmt:
		return l.subquery(node)
	case *nodes.List:
		return &query.Expr{Op: query.Opaque, Args: l.operands(node)}
	}
	return &query.Expr{Op: query.Opaque, Args: l.operands(children(node)...)}
}

// operands lowers the nodes that are present, with lists flattened.
func (l *lowerer) operands(list ...nodes.Node) []*query.Expr {
	var args []*query.Expr
	for _, node := range list {
		if inner, ok := node.(*nodes.List); ok {
			args = append(args, l.operands(items(inner)...)...)
		} else if arg := l.expr(node); arg != nil {
			args = append(args, arg)
		}
	}
	return args
}

// children finds the parts of any node, so that no column or subquery hides in a rare construct.
func children(node nodes.Node) []nodes.Node {
	var found []nodes.Node
	if value := reflect.Indirect(reflect.ValueOf(node)); value.Kind() == reflect.Struct {
		for _, field := range value.Fields() {
			if child, ok := reflect.TypeAssert[nodes.Node](field); ok {
				found = append(found, child)
			}
		}
	}
	return found
}

func column(node *nodes.ColumnRef) *query.Expr {
	column := &query.Expr{Op: query.Column, Text: lastName(node.Fields)}
	if fields := items(node.Fields); len(fields) > 1 {
		column.Qualifier = lastName(fields[len(fields)-2])
	} else if column.Text == Hole {
		return &query.Expr{Op: query.Unknown}
	}
	return column
}

func constant(node *nodes.A_Const) *query.Expr {
	literal := &query.Expr{Op: query.Literal}
	switch value := node.Val.(type) {
	case *nodes.Integer:
		literal.Text = strconv.FormatInt(value.Ival, 10)
	case *nodes.Float:
		literal.Text = value.Fval
	case *nodes.Boolean:
		literal.Text = strconv.FormatBool(value.Boolval)
	case *nodes.String:
		literal.Text = value.Str
	default:
		literal.Op = query.Null
	}
	if strings.Contains(literal.Text, Hole) {
		// Like a bound value, and unlike other unknown pieces, it cannot be a column or a condition.
		return &query.Expr{Op: query.Param, Placeholder: query.Placeholder{Name: Hole, Index: -1}}
	}
	return literal
}

func negatedIf(negate bool, condition *query.Expr) *query.Expr {
	if negate {
		return &query.Expr{Op: query.Not, Args: []*query.Expr{condition}}
	}
	return condition
}

func compare(operator string, left, right *query.Expr) *query.Expr {
	return &query.Expr{Op: query.Compare, Text: operator, Args: []*query.Expr{left, right}}
}

func (l *lowerer) booleanTest(node *nodes.BooleanTest) *query.Expr {
	arg, test := l.value(node.Arg), node.Booltesttype
	if test == nodes.IS_UNKNOWN || test == nodes.IS_NOT_UNKNOWN {
		return negatedIf(test == nodes.IS_NOT_UNKNOWN, &query.Expr{Op: query.IsNull, Args: []*query.Expr{arg}})
	}
	truth := &query.Expr{Op: query.Literal, Text: strconv.FormatBool(test == nodes.IS_TRUE || test == nodes.IS_NOT_TRUE)}
	return negatedIf(test == nodes.IS_NOT_TRUE || test == nodes.IS_NOT_FALSE, compare("=", arg, truth))
}

func (l *lowerer) operator(node *nodes.A_Expr) *query.Expr {
	name, args := lastName(node.Name), l.operands(node.Lexpr, node.Rexpr)
	switch {
	case len(args) < 2:
	case node.Kind == nodes.AEXPR_IN, node.Kind == nodes.AEXPR_OP_ANY && name == "=", node.Kind == nodes.AEXPR_OP_ALL && name == "<>":
		return negatedIf(name == "<>", &query.Expr{Op: query.In, Args: args})
	case node.Kind == nodes.AEXPR_DISTINCT, node.Kind == nodes.AEXPR_NOT_DISTINCT:
		same := compare("=", args[0], args[1])
		if args[1].Op == query.Null {
			same = &query.Expr{Op: query.IsNull, Args: args[:1]}
		}
		return negatedIf(node.Kind == nodes.AEXPR_DISTINCT, same)
	case node.Kind == nodes.AEXPR_NULLIF:
		return &query.Expr{Op: query.Call, Text: "nullif", Args: args}
	case node.Kind != nodes.AEXPR_OP:
		return &query.Expr{Op: query.Opaque, Args: args}
	case name == "=" && isRow(node.Lexpr) && isRow(node.Rexpr) && len(args[0].Args) == len(args[1].Args):
		pairs := &query.Expr{Op: query.And}
		for i, left := range args[0].Args {
			pairs.Args = append(pairs.Args, compare("=", left, args[1].Args[i]))
		}
		return pairs
	case name == "<=>": // MySQL's equality. As pgvector's distance it is an operand, which no rule looks into.
		return compare("=", args[0], args[1])
	case name == "=", name == "<>", name == "<", name == "<=", name == ">", name == ">=":
		return compare(name, args[0], args[1])
	}
	return &query.Expr{Op: query.Operator, Text: name, Args: args}
}

func isRow(node nodes.Node) bool {
	_, ok := node.(*nodes.RowExpr)
	return ok
}

func (l *lowerer) subLink(node *nodes.SubLink) *query.Expr {
	tested, rows := l.expr(node.Testexpr), l.subquery(node.Subselect)
	operator := lastName(node.OperName)
	switch {
	case node.SubLinkType == int(nodes.EXISTS_SUBLINK):
		rows.Op = query.Exists
	case tested == nil:
	case node.SubLinkType == int(nodes.ANY_SUBLINK) && (operator == "" || operator == "="):
		return &query.Expr{Op: query.In, Args: []*query.Expr{tested, rows}}
	default:
		return &query.Expr{Op: query.Opaque, Args: []*query.Expr{tested, rows}}
	}
	return rows
}

func (l *lowerer) subquery(node nodes.Node) *query.Expr {
	statement := l.statement(node)
	l.current.Subqueries = append(l.current.Subqueries, statement)
	return &query.Expr{Op: query.Subquery, Query: statement}
}
