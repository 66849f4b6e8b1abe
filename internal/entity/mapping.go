package entity

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/query"
)

// Mapping is how an ORM stores a type.
type Mapping struct {
	Package, Type string
	ORM           ORM
	// Table is as the ORM sends it, unquoted. When it is only known at run time it is one that no schema has.
	Table string
	// Guessed says that nothing but the type's name points to the table.
	Guessed bool `json:",omitempty"`
	// Alias is what bun calls the table.
	Alias   string `json:",omitempty"`
	Columns []Column
	// Unique holds the unique keys other than the primary one.
	Unique [][]string `json:",omitempty"`
}

// Column is a stored field.
type Column struct {
	Name, Field string
	// Through is the type's own field that holds the column: Field itself, or an embedded struct.
	Through string
	Type    sqlapi.FieldType `json:",omitempty"`
	Primary bool             `json:",omitempty"`
	// Deletes says that the ORM filters by the column, and sets it in place of deleting.
	Deletes bool `json:",omitempty"`
}

// ID returns "import/path.Type".
func (m *Mapping) ID() string { return m.Package + "." + m.Type }

// TableName returns the table's name as a statement's would be.
func (m *Mapping) TableName() query.Name {
	name := Unquote(m.Table)
	if schema, table, qualified := strings.Cut(name, "."); qualified {
		return query.NewName(schema, table)
	}
	return query.NewName("", name)
}

// Find returns the first column that matches, or nil.
func (m *Mapping) Find(match func(Column) bool) *Column {
	if i := slices.IndexFunc(m.Columns, match); i >= 0 {
		return &m.Columns[i]
	}
	return nil
}

// Column returns the column with that name or field name, or nil.
func (m *Mapping) Column(name string) *Column {
	return m.Find(func(c Column) bool { return c.Name == name || c.Field == name })
}

// Version returns the integer column that has one of the names, in Go or in SQL, or nil.
func (m *Mapping) Version(names []string) *Column {
	return m.Find(func(c Column) bool {
		return c.Type == sqlapi.OptimisticLock || c.Type == sqlapi.IntegerField &&
			slices.ContainsFunc(names, func(name string) bool { return fold(name) == fold(c.Field) || fold(name) == fold(c.Name) })
	})
}

// Deletion returns the column by which the ORM deletes softly, or nil.
func (m *Mapping) Deletion() *Column { return m.Find(func(c Column) bool { return c.Deletes }) }

// PrimaryKey returns the names of the primary key's columns.
func (m *Mapping) PrimaryKey() []string {
	var key []string
	for _, column := range m.Columns {
		if column.Primary {
			key = append(key, column.Name)
		}
	}
	return key
}

// Map applies an ORM's rules to the struct.
func (s *Struct) Map(orm ORM) *Mapping {
	m := mapper{Mapping: &Mapping{Package: s.Package, Type: s.Name, ORM: orm}, unique: map[string][]string{}}
	m.nameTable(s)
	m.addFields(s, "", "")
	if id := m.Find(func(c Column) bool { return c.Field == "ID" || c.Name == "id" }); id != nil && len(m.PrimaryKey()) == 0 {
		id.Primary = true
	}
	for _, index := range slices.Sorted(maps.Keys(m.unique)) {
		m.Unique = append(m.Unique, m.unique[index])
	}
	return m.Mapping
}

type mapper struct {
	*Mapping
	unique map[string][]string
}

func (m mapper) nameTable(s *Struct) {
	switch {
	case m.ORM == Bun:
		m.nameBunTable(s)
	case s.NamesTable:
		m.Table = cmp.Or(s.Table, "table of "+s.Name)
	case m.ORM == NoORM:
		m.Table, m.Guessed = plural(subject(s.Name)), true
	default:
		m.Table = plural(Snake(s.Name))
	}
}

func (m mapper) nameBunTable(s *Struct) {
	m.Alias = bunSnake(s.Name)
	m.Table = plural(m.Alias)
	for _, field := range s.Fields {
		switch tag := bunTag(field.Tag); {
		case field.Type == sqlapi.BunBaseModel:
			m.Table, m.Alias = cmp.Or(tag["table"], tag[""], m.Table), cmp.Or(tag["alias"], m.Alias)
		case field.Embedded != nil && (tag.has("extend") || tag.has("inherit")):
			m.nameBunTable(field.Embedded)
		}
	}
}

// addFields adds own fields before embedded ones, which they shadow.
func (m mapper) addFields(s *Struct, through, prefix string) {
	for _, field := range s.Fields {
		if field.Embedded == nil && field.Type != sqlapi.BunBaseModel && !m.ignores(field) {
			m.addColumn(field, cmp.Or(through, field.Name), prefix)
		}
	}
	for _, field := range s.Fields {
		if field.Embedded != nil && !m.ignores(field) {
			more := cmp.Or(gormTag(field.Tag)["embeddedprefix"], bunTag(field.Tag)["embed"])
			m.addFields(field.Embedded, cmp.Or(through, field.Name), prefix+more)
		}
	}
}

func (m mapper) ignores(field Field) bool {
	switch m.ORM {
	case GORM, GORMv1:
		tag := gormTag(field.Tag)
		scope, ignored := tag["-"]
		return ignored && scope != "migration" || field.Related != nil && !tag.has("serializer") && !tag.has("type")
	case Bun:
		tag := bunTag(field.Tag)
		return tag[""] == "-" || tag.has("scanonly") || tag.has("rel") || tag.has("m2m")
	default:
		return dbTag(field.Tag) == "-" || field.Tag.Get("bson") == "-" || field.Tag.Get("gorm") == "-"
	}
}

func (m mapper) addColumn(field Field, through, prefix string) {
	column := Column{Field: field.Name, Through: through, Type: field.Type}
	var index string
	var unique bool
	switch m.ORM {
	case GORM, GORMv1:
		tag := gormTag(field.Tag)
		column.Name, column.Primary = cmp.Or(tag["column"], Snake(field.Name)), tag.has("primarykey")
		column.Deletes = m.ORM == GORMv1 && field.Name == "DeletedAt" ||
			m.ORM == GORM && (field.Type == sqlapi.GORMDeletedAt || field.Type == sqlapi.PluginDeletedAt)
		index, unique = gormUniqueIndex(tag)
	case Bun:
		tag := bunTag(field.Tag)
		column.Name = cmp.Or(tag["column"], tag[""], bunSnake(field.Name))
		column.Primary, column.Deletes = tag.has("pk"), tag.has("softdelete")
		index, unique = tag["unique"]
	default:
		column.Name = cmp.Or(dbTag(field.Tag), gormTag(field.Tag)["column"], Snake(field.Name))
	}
	column.Name = prefix + column.Name
	if m.Find(func(c Column) bool { return c.Name == column.Name }) != nil {
		return
	}
	m.Columns = append(m.Columns, column)
	if unique {
		index = cmp.Or(index, column.Name)
		m.unique[index] = append(m.unique[index], column.Name)
	}
}

// gormUniqueIndex returns the name that the columns of one unique index share, which is empty for a lone column.
func gormUniqueIndex(tag options) (name string, unique bool) {
	if tag.has("unique") {
		return "", true
	}
	name, settings, _ := strings.Cut(cmp.Or(tag["uniqueindex"], tag["index"]), ",")
	_, composite, _ := strings.Cut(settings, "composite:")
	composite, _, _ = strings.Cut(composite, ",")
	return cmp.Or(name, composite), tag.has("uniqueindex") || slices.Contains(strings.Split(settings, ","), "unique")
}
