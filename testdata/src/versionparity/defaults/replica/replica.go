// Package replica copies rows from elsewhere.
package replica

import "gorm.io/gorm"

type Copy struct {
	gorm.Model
	Text string
}

func Apply(db *gorm.DB) { db.Exec("UPDATE trips SET note = '' WHERE id = 1") }
