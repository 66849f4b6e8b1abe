package discarded

import (
	"gorm.io/gorm"

	"example.com/fixtures/noblanketcatch/depot"
)

func unread(db *gorm.DB, p *depot.Parcel) int64 {
	db.Save(p)                   // want "Error field.*noblanketcatch/discarded"
	insert(db, p)                // want "noblanketcatch/discarded"
	n := db.Find(p).RowsAffected // want "noblanketcatch/discarded"
	result := db.Delete(p)       // want "result.Error is never read"
	return n + result.RowsAffected
}

func insert(db *gorm.DB, p *depot.Parcel) *gorm.DB { return db.Create(p) }

func inPlace(db *gorm.DB, p *depot.Parcel) error {
	query := db.Model(p)
	query.Where("weight > 0")
	query.Find(p)
	return query.Error
}

func transaction(db *gorm.DB) {
	tx := db.Begin()
	defer tx.Commit() // want "noblanketcatch/discarded"
	tx.Rollback()
	tx.AddError(depot.ErrRefused)
}

func session(db *gorm.DB, p *depot.Parcel) error {
	tx := db.Begin()
	tx.Create(p) // want "noblanketcatch/discarded"
	tx.Commit()
	return tx.Error
}

func callback(db *gorm.DB, p *depot.Parcel) error {
	return db.Transaction(func(tx *gorm.DB) error {
		tx.Create(p) // want "noblanketcatch/discarded"
		return tx.Error
	})
}
