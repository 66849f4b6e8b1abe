// Package open connects with names of its own.
package open

import (
	"gorm.io/gorm"
	"gorm.io/gorm/schema"
)

const prefix = "lib_"

func DB() *gorm.DB {
	db, _ := gorm.Open(nil, &gorm.Config{NamingStrategy: schema.NamingStrategy{TablePrefix: prefix, SingularTable: true}})
	return db
}
