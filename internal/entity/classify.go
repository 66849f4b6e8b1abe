package entity

import (
	"path"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
)

// Evidence says what in its declaration makes the struct an entity. It is empty when nothing does.
func (s *Struct) Evidence() string {
	if s.isExtension() {
		return ""
	}
	// A repository or a query builder may tell its table too, but has no fields to store.
	if s.NamesTable && len(s.Fields) > 0 {
		return "has a TableName method"
	}
	evidence := s.storageEvidence()
	if evidence == "" || !s.hasBunTable() && (s.isBase() || s.isMessage()) {
		return ""
	}
	return evidence
}

func (s *Struct) storageEvidence() string {
	switch {
	case s.embeds(sqlapi.GORMPath+".Model") || s.embeds(sqlapi.GORMv1Path+".Model"):
		return "embeds gorm.Model"
	case s.hasType(sqlapi.BunBaseModel):
		return "embeds bun.BaseModel"
	case s.has(isTaggedKey):
		return "has a primary key in its tags"
	case s.has(isDBKey) && s.has(isDBUpdateTime) && !isProjectionName(s.Name):
		return "has db tags with an id and an update time"
	}
	return ""
}

// MayBeRow reports whether the struct is no entity only for want of an id or an update time among its db tags.
func (s *Struct) MayBeRow() bool {
	return s.hasTag("db") && s.Evidence() == "" && !s.isExtension() && !s.isMessage() && !isProjectionName(s.Name)
}

// EmbedsEntityOf reports whether the struct embeds an entity that is stored in the mapping's table.
func (s *Struct) EmbedsEntityOf(m *Mapping) bool {
	return s.has(func(field Field) bool {
		return field.Embedded != nil && field.Embedded.Evidence() != "" && field.Embedded.Map(m.ORM).Table == m.Table
	})
}

func (s *Struct) isExtension() bool {
	return slices.ContainsFunc(s.Fields, func(field Field) bool { return field.Embedded != nil && s.extends(field) })
}

// extends reports whether the struct is a projection that adds to an embedded entity, or to another projection.
func (s *Struct) extends(field Field) bool {
	inner := field.Embedded
	projection := inner.hasTag("db") && isProjectionName(inner.Name) && inner.has(isDBKey) || inner.isExtension()
	if inner.Package == sqlapi.GORMPath || inner.Package == sqlapi.GORMv1Path || inner.Evidence() == "" && !projection {
		return false
	}
	ownTable := s.NamesTable && !s.namesTableOf(inner) ||
		slices.ContainsFunc(s.Fields, func(own Field) bool { return own.Type == sqlapi.BunBaseModel || isTaggedKey(own) })
	return !ownTable
}

// namesTableOf reports whether the struct's TableName gives the table of the other, named or by default.
func (s *Struct) namesTableOf(other *Struct) bool {
	if other.NamesTable {
		return s.Table == other.Table
	}
	return s.Table == plural(Snake(other.Name))
}

func (s *Struct) hasBunTable() bool {
	return slices.ContainsFunc(s.Fields, func(field Field) bool {
		tag := bunTag(field.Tag)
		return field.Type == sqlapi.BunBaseModel && (tag["table"] != "" || tag[""] != "")
	})
}

func isTaggedKey(field Field) bool {
	return gormTag(field.Tag).has("primarykey") || bunTag(field.Tag).has("pk")
}

// dbNames returns what a field with a db tag is called in Go and in SQL, folded.
func dbNames(field Field) []string {
	if column := dbTag(field.Tag); column != "" && column != "-" {
		return []string{fold(field.Name), fold(column)}
	}
	return nil
}

func isDBKey(field Field) bool { return slices.Contains(dbNames(field), "id") }

func isDBUpdateTime(field Field) bool {
	return field.Type != sqlapi.BoolField && slices.ContainsFunc(dbNames(field), func(name string) bool {
		verb, rest := cutEvent(name)
		return slices.Contains(updateVerbs, verb) && slices.Contains(timeWords, rest)
	})
}

var (
	// Longer spellings come first, because the first that fits is cut off.
	updateVerbs = []string{"updated", "update", "modified", "modify", "modification", "changed"}
	eventVerbs  = slices.Concat(updateVerbs, []string{"created", "create", "creation", "inserted", "deleted", "delete", "deletion", "removed"})
	timeWords   = []string{"", "at", "on", "time", "date", "ts", "timestamp", "datetime", "atutc", "unix"}
	actorWords  = []string{"by", "byid", "byuser", "byuserid", "byname", "user", "userid"}
	baseColumns = []string{
		"id", "uuid", "uid", "ulid", "guid", "pk", "key", "publicid", "ctime", "mtime", "utime",
		"creator", "creatorid", "updater", "updaterid", "modifier", "modifierid", "isdeleted",
		"tenant", "tenantid", "orgid", "organizationid", "organisationid", "workspaceid", "namespace",
	}
)

// VersionFields holds the usual names of a version.
var VersionFields = []string{"Version", "LockVersion", "RowVersion", "RecordVersion", "ResourceVersion", "Revision"}

// cutEvent splits a folded name such as lastupdatedat into "updated" and "at".
func cutEvent(name string) (verb, rest string) {
	for _, prefix := range []string{"last", "date", "time", "gmt"} {
		name = strings.TrimPrefix(name, prefix)
	}
	for _, verb := range eventVerbs {
		if rest, ok := strings.CutPrefix(name, verb); ok {
			return verb, rest
		}
	}
	return "", name
}

// A name made of these words, such as BaseModel or TenantScoped, tells of shared columns whatever they are called.
// One of vague words alone, such as Model, only does so for further keys.
var (
	baseWords  = []string{"base", "common", "abstract", "mixin", "scoped", "audited", "auditable", "owned"}
	vagueWords = []string{"model", "entity", "record", "fields", "tenant"}
)

// isBase reports whether the struct has nothing but the columns that every table shares.
func (s *Struct) isBase() bool {
	words := strings.Split(Snake(s.Name), "_")
	vague := isAllOf(words, vagueWords)
	return !vague && isAllOf(words, slices.Concat(vagueWords, baseWords)) || !s.has(func(field Field) bool {
		if field.Embedded != nil || isTaggedKey(field) || field.Type > sqlapi.BoolField || field.Tag.Get("gorm") == "-" {
			return false
		}
		name := fold(field.Name)
		verb, rest := cutEvent(name)
		event := verb != "" && (slices.Contains(timeWords, rest) || slices.Contains(actorWords, rest))
		version := field.Type == sqlapi.IntegerField && slices.Contains(VersionFields, field.Name)
		owner := vague && strings.HasSuffix(field.Name, "ID")
		return !event && !version && !owner && !slices.Contains(baseColumns, name)
	})
}

func isAllOf(words, allowed []string) bool {
	return !slices.ContainsFunc(words, func(word string) bool { return !slices.Contains(allowed, word) })
}

// isMessage goes by the name, and that of the package. A SurveyResponse may well be stored, so against an ORM's tags the name counts only
// for a struct that is also encoded, and that of a PageView not at all. A noun before Request, as in PullRequest,
// names a thing that is stored.
func (s *Struct) isMessage() bool {
	words := strings.Split(Snake(s.Name), "_")
	if len(words) < 2 || !s.hasTag("db") && !s.hasTag("json") {
		return false
	}
	if (isAction(words[0]) || words[0] == "change" || words[0] == "set") && slices.Contains([]string{"request", "requests", "dto"}, path.Base(s.Package)) {
		return true
	}
	switch words[len(words)-1] {
	case "response", "resp", "dto", "vo", "projection", "params":
		return true
	case "view", "summary", "input", "output", "payload":
		return s.hasTag("db")
	case "request", "req":
		return slices.ContainsFunc(words, isAction)
	}
	return false
}

func isAction(word string) bool {
	return slices.Contains([]string{"create", "update", "patch", "delete", "get", "list", "add", "edit", "save", "upsert", "search"}, word)
}

// isProjectionName holds for names that only an ORM's declaration could turn into a table's, such as UserWithRole.
func isProjectionName(name string) bool {
	words := strings.Split(subject(name), "_")
	return len(words) > 1 && (slices.Contains(words, "with") ||
		slices.Contains([]string{"info", "detail", "overview", "preview", "stats", "columns", "cols"}, words[len(words)-1]))
}
