// Package mixins shares fields between schemas.
package mixins

import (
	"entgo.io/ent"
	"entgo.io/ent/schema/field"
	"entgo.io/ent/schema/mixin"
)

const column = "lock_version"

func Counter() ent.Field { return field.Uint32(column) }

type Locked struct{ mixin.Schema }

func (Locked) Fields() []ent.Field { return []ent.Field{Counter()} }

type Resource struct{ mixin.Schema }

func (Resource) Fields() []ent.Field { return append(mixin.Time{}.Fields(), Locked{}.Fields()...) }

type NoteMixin struct{ ent.Schema }
