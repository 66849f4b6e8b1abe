// Package ent holds schemas.
package ent

import (
	"entgo.io/ent"
	"entgo.io/ent/schema/field"
	"entgo.io/ent/schema/mixin"

	"example.com/fixtures/versionparity/defaults/ent/mixins"
)

type Invoice struct{ ent.Schema }

func (Invoice) Mixin() []ent.Mixin { return []ent.Mixin{mixins.Resource{}} }

type Payment struct{ ent.Schema }

func (Payment) Fields() []ent.Field { return []ent.Field{mixins.Counter()} }

type Refund struct{ ent.Schema } // want "entity Refund"

func (Refund) Mixin() []ent.Mixin { return []ent.Mixin{mixin.Time{}} }

func (Refund) Fields() []ent.Field { return []ent.Field{field.Int("cents"), field.String("version")} }

type Totals struct{ ent.View }

var shared = []ent.Field{field.Int("version")}

type Unread struct{ ent.Schema }

func (Unread) Fields() []ent.Field { return shared }
