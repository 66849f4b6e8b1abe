package rows

import (
	"database/sql"

	"gorm.io/gorm"
)

var (
	Due      = "SELECT id FROM parcels FOR UPDATE SKIP LOCKED"
	Overdue  = "SELECT id FROM loans FOR UPDATE"
	Enqueued = "INSERT INTO outbox DEFAULT VALUES RETURNING id"
)

type Loan struct{ ID int }

func Oldest() string { return "SELECT min(id) FROM " + Letter{}.TableName() }

func Waiting(db *gorm.DB) *gorm.DB { return db.Table("outbox") }

func First(tx *sql.Tx, table string) error { return tx.QueryRow("SELECT id FROM " + table).Err() }

func Load(db *gorm.DB, into any) error { return db.Find(into).Error }

type Shelf[T any] struct{ DB *gorm.DB }

func (s Shelf[T]) All() (all []T, err error) { return all, s.DB.Find(&all).Error }

func (s Shelf[T]) Put(row *T) error { return s.DB.Create(row).Error }

type Table struct{ Name string }

func (t Table) First(tx *sql.Tx) error { return First(tx, t.Name) }
