package main

import (
	"database/sql"
	"log"

	"github.com/jinzhu/gorm"
)

type Account struct {
	gorm.Model
	Name string
}

func gormV1Chains(conn *sql.DB) []Chain {
	db, err := gorm.Open("postgres", conn)
	if err != nil {
		log.Fatal(err)
	}
	db.LogMode(false)
	var n int
	return append(record(false,
		func() { db.Find(&[]Account{}) },
		func() { db.Table("accounts").Find(&[]Account{}) },
		func() { db.Table("accounts").Find(&[]Row{}) },
		func() { db.Table("accounts").Count(&n) },
		func() { db.Table("accounts").Scan(&[]Account{}) },
		func() { db.Model(&Account{}).Scan(&[]Row{}) },
		func() { db.Where("id = 1\nOR id = 2").Or("id = 3").Find(&[]Account{}) },
		func() { db.Table("accounts").Or("id = 2").Where("deleted_at IS NULL").Count(&n) },
		func() { db.Joins("JOIN users ON true").Find(&[]Account{}) },
		func() { db.Where("id IN (?)", db.Table("users").Select("id").QueryExpr()).Find(&[]Account{}) },
		func() { db.Table("accounts").Where("id = 1").Updates(object{"name": "a"}) },
		func() { db.Model(&Account{}).Where("id = 1").Update("name", "a") },
		func() { db.Where("id = 1").Delete(&Account{}) },
		func() { db.Table("accounts").Where("id = 1").Delete(&Row{}) },
		func() { d := load[Doc](); db.Model(&d).Update("title", "b") },
	), record(true,
		func() { db.Unscoped().Where("id = 1").Delete(&Account{}) },
	)...)
}
