// Package naming queries the tables that a naming strategy gives its models.
package naming

import (
	"gorm.io/gorm"

	"example.com/fixtures/softdelete/defaults/naming/open"
)

type ReadingRoom struct {
	gorm.Model
	Seats int
}

type Desk struct {
	gorm.Model
	Label string
}

func (Desk) TableName() string { return "furniture" }

func count(n *int64) {
	open.DB().Table("lib_reading_room").Count(n) // want "select from lib_reading_room"
	open.DB().Table("reading_room").Count(n)
	open.DB().Table("lib_desk").Count(n)
}
