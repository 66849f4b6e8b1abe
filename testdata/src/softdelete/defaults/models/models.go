// Package models declares entities.
package models

import (
	"database/sql"
	"time"

	"github.com/uptrace/bun"
	"gorm.io/gorm"
	"gorm.io/plugin/soft_delete"
)

type Member struct {
	gorm.Model
	Name string
}

type APIKey struct {
	gorm.Model
	Secret string
}

type stamp = gorm.DeletedAt

type Person struct {
	ID        int `gorm:"primaryKey"`
	Name      string
	RemovedAt *stamp
}

type Flag struct {
	ID        int `gorm:"primaryKey"`
	Name      string
	IsDeleted soft_delete.DeletedAt `gorm:"softDelete:flag"`
}

type Fine struct {
	ID        int `gorm:"primaryKey"`
	Cents     int
	DeletedAt sql.NullTime // want "GORM ignores Fine.DeletedAt"
}

type Base struct {
	ID        int `gorm:"primaryKey"`
	DeletedAt *time.Time
}

type Hold struct {
	Base   // want "GORM ignores Hold.DeletedAt"
	BookID int
}

type Untagged struct {
	ID        int
	Text      string
	DeletedAt *time.Time // want "GORM ignores Untagged.DeletedAt"
}

type Review struct {
	ID        int       `db:"id"`
	Text      string    `db:"text"`
	Gone      bool      `db:"is_deleted"` // want "boolean Gone"
	UpdatedAt time.Time `db:"updated_at"`
}

type Derived struct {
	gorm.Model
	Name      string
	IsDeleted bool `gorm:"-"`
}

type Visit struct {
	bun.BaseModel
	ID        int `bun:",pk"`
	Door      string
	DeletedAt *time.Time `bun:",soft_delete"`
}

type Notice struct {
	bun.BaseModel `bun:"table:notices"`
	DeletedAt     time.Time `bun:",nullzero"` // want "bun ignores Notice.DeletedAt"
}

type MemberResponse struct {
	ID        int
	Deleted   bool
	DeletedAt *time.Time
}

// Branch is only ever read, and has nothing else that makes an entity.
type Branch struct {
	ID        int
	City      string
	DeletedAt gorm.DeletedAt
}

// Shelf is as Branch, but the migrations know better.
type Shelf struct {
	ID        int
	DeletedAt gorm.DeletedAt
}
