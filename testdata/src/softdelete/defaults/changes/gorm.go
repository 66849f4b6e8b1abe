package changes

import (
	"github.com/go-gormigrate/gormigrate/v2"
	"gorm.io/gorm"
)

var trimNames = gormigrate.Migration{
	ID:      "trim names",
	Migrate: func(tx *gorm.DB) error { return tx.Exec("UPDATE members SET name = trim(name)").Error },
}
