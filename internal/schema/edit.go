package schema

import (
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/query"
)

func named(name string) func(string) bool {
	return func(other string) bool { return query.SameName(name, other) }
}

func (t *Table) setColumn(column Column) {
	if existing := t.Column(column.Name); existing != nil {
		*existing = column
	} else {
		t.Columns = append(t.Columns, column)
	}
}

// dropColumn also drops the keys that the column is part of.
func (t *Table) dropColumn(name string) {
	t.Columns = slices.DeleteFunc(t.Columns, func(column Column) bool { return query.SameName(column.Name, name) })
	t.Keys = slices.DeleteFunc(t.Keys, func(key Key) bool { return slices.ContainsFunc(key.Columns, named(name)) })
}

func (t *Table) renameColumn(old, name string) {
	if column := t.Column(old); column != nil {
		column.Name = name
	}
	for _, key := range t.Keys {
		if i := slices.IndexFunc(key.Columns, named(old)); i >= 0 {
			key.Columns[i] = name
		}
	}
}

// addKey names the key as PostgreSQL would, since a later migration drops it by that name.
func (t *Table) addKey(key Key) {
	if len(key.Columns) == 0 {
		return
	}
	switch {
	case key.Name != "":
	case key.Primary:
		key.Name = t.Name.Table + "_pkey"
	default:
		key.Name = t.Name.Table + "_" + strings.Join(key.Columns, "_") + "_key"
	}
	t.dropKey(key.Name)
	if key.Primary {
		t.dropPrimaryKey()
	}
	t.Keys = append(t.Keys, key)
}

func (t *Table) keyIndex(name string) int {
	return slices.IndexFunc(t.Keys, func(key Key) bool { return query.SameName(key.Name, name) })
}

func (t *Table) dropKey(name string) {
	t.Keys = slices.DeleteFunc(t.Keys, func(key Key) bool {
		// MySQL calls an unnamed key after its first column.
		isUnnamed := strings.HasSuffix(key.Name, "_key")
		return query.SameName(key.Name, name) || isUnnamed && query.SameName(key.Columns[0], name)
	})
}

func (t *Table) dropPrimaryKey() {
	t.Keys = slices.DeleteFunc(t.Keys, func(key Key) bool { return key.Primary })
}

func (t *Table) renameKey(old, name string) {
	if i := t.keyIndex(old); i >= 0 {
		t.Keys[i].Name = name
	}
}

// absorb copies another table's columns and keys.
func (t *Table) absorb(other *Table) {
	for _, column := range other.Columns {
		t.setColumn(column)
	}
	for _, key := range slices.Clone(other.Keys) {
		if other.Name != t.Name {
			key.Name = ""
		}
		key.Columns = slices.Clone(key.Columns)
		t.addKey(key)
	}
}
