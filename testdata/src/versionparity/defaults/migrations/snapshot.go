// Package migrations has one step in Go.
package migrations

import "gorm.io/gorm"

type depotOfLastYear struct {
	gorm.Model
	City string
}

func Up(db *gorm.DB) error { return db.AutoMigrate(&depotOfLastYear{}) }
