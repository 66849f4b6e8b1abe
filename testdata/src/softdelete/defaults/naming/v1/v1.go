// Package v1 asks the first release of GORM for singular names.
package v1

import "github.com/jinzhu/gorm"

type Kiosk struct {
	gorm.Model
	Floor int
}

func count(db *gorm.DB, n *int) {
	db.SingularTable(true)
	db.Table("kiosk").Count(n) // want "select from kiosk"
}
