package schema

import (
	"cmp"
	"strings"
)

// changeTemplates gives the SQL for Liquibase's simple changes. Each <attribute> is
// replaced by its value, and <table> by the qualified name.
var changeTemplates = map[string]string{
	"dropTable":            "DROP TABLE <table>",
	"renameTable":          "ALTER TABLE <table> RENAME TO <newTableName>",
	"renameColumn":         "ALTER TABLE <table> RENAME COLUMN <oldColumnName> TO <newColumnName>",
	"modifyDataType":       "ALTER TABLE <table> ALTER COLUMN <columnName> TYPE <newDataType>",
	"addPrimaryKey":        "ALTER TABLE <table> ADD CONSTRAINT <constraintName> PRIMARY KEY (<columnNames>)",
	"dropPrimaryKey":       "ALTER TABLE <table> DROP PRIMARY KEY",
	"addUniqueConstraint":  "ALTER TABLE <table> ADD CONSTRAINT <constraintName> UNIQUE (<columnNames>)",
	"dropUniqueConstraint": "ALTER TABLE <table> DROP CONSTRAINT <constraintName>",
	"dropIndex":            "DROP INDEX <indexName>",
}

// sqlOf returns what a Liquibase change does to tables, columns and keys, as SQL.
func sqlOf(change *element) string {
	table := cmp.Or(change.attributes["tableName"], change.attributes["oldTableName"])
	if schema := change.attributes["schemaName"]; schema != "" {
		table = schema + "." + table
	}
	switch change.name {
	case "sql":
		return string(change.text)
	case "createTable":
		return "CREATE TABLE " + table + " (" + change.columns(columnDefinition) + ")"
	case "addColumn":
		return "ALTER TABLE " + table + " ADD (" + change.columns(columnDefinition) + ")"
	case "dropColumn":
		drop := func(column *element) string { return "DROP COLUMN " + columnName(column) }
		return "ALTER TABLE " + table + " " + cmp.Or(change.columns(drop), drop(change))
	case "createIndex":
		if change.attributes["unique"] == "true" {
			return "CREATE UNIQUE INDEX " + change.attributes["indexName"] + " ON " + table + " (" + change.columns(columnName) + ")"
		}
	}
	pairs := []string{"<table>", table}
	for name, value := range change.attributes {
		pairs = append(pairs, "<"+name+">", value)
	}
	return strings.NewReplacer(append(pairs, "<constraintName>", "")...).Replace(changeTemplates[change.name])
}

// columns lists the change's columns, each as far down as it is in the XML, and then their primary key.
func (e *element) columns(render func(*element) string) string {
	var items, primary []string
	line := e.line
	for _, column := range e.children {
		if column.name != "column" {
			continue
		}
		items, line = append(items, strings.Repeat("\n", column.line-line)+render(column)), column.line
		if column.constraint("primaryKey") == "true" {
			primary = append(primary, columnName(column))
		}
	}
	if len(primary) > 0 {
		items = append(items, "PRIMARY KEY ("+strings.Join(primary, ",")+")")
	}
	return strings.Join(items, ",")
}

func columnName(column *element) string {
	return "`" + cmp.Or(column.attributes["name"], column.attributes["columnName"]) + "`"
}

func columnDefinition(column *element) string {
	definition := columnName(column) + " " + column.attributes["type"]
	if column.constraint("unique") == "true" {
		if name := column.constraint("uniqueConstraintName"); name != "" {
			definition += " CONSTRAINT " + name
		}
		definition += " UNIQUE"
	}
	return definition
}

func (e *element) constraint(name string) string {
	for _, child := range e.children {
		if value := child.attributes[name]; child.name == "constraints" && value != "" {
			return value
		}
	}
	return ""
}
