package main

import (
	"database/sql"
	"encoding/json"
	"log"

	"gorm.io/gorm"
	"gorm.io/gorm/clause"
	"gorm.io/gorm/logger"
	"gorm.io/gorm/utils/tests"
	"gorm.io/plugin/soft_delete"
)

type Company struct {
	gorm.Model
	Name string
}

type User struct {
	gorm.Model
	Name      string
	CompanyID uint
	Company   Company
	Plain     PlainCompany `gorm:"foreignKey:CompanyID"`
}

type PlainCompany struct{ ID uint }

func (PlainCompany) TableName() string { return "companies" }

type Person struct {
	ID        uint `gorm:"primaryKey"`
	Name      string
	DeletedAt soft_delete.DeletedAt
}

type HTTPAPIKey2 struct {
	gorm.Model
	Name string
}

type Row struct {
	ID   uint
	Name string
}

type Doc struct {
	ID      uint   `gorm:"primaryKey"`
	Slug    string `gorm:"uniqueIndex"`
	Title   string
	Hits    int
	Version int
}

type object = map[string]any

// load stands for the database: the analyzers cannot see what it returns.
func load[T any]() (row T) {
	if err := json.Unmarshal([]byte(`{"ID": 1, "Title": "a", "Body": "a", "Version": 7}`), &row); err != nil {
		log.Fatal(err)
	}
	return row
}

func alive(db *gorm.DB) *gorm.DB { return db.Where("deleted_at IS NULL") }

func gormChains(conn *sql.DB) []Chain {
	db, err := gorm.Open(tests.DummyDialector{}, &gorm.Config{ConnPool: conn, Logger: logger.Discard, SkipDefaultTransaction: true})
	if err != nil {
		log.Fatal(err)
	}
	var n int64
	return append(record(false,
		func() { db.Find(&[]User{}) },
		func() { db.First(&User{}, 1) },
		func() { db.Find(&[]Person{}) },
		func() { db.Find(&[]HTTPAPIKey2{}) },
		func() { db.Table("http_api_key2").Count(&n) },
		func() { db.Table("people").Count(&n) },
		func() { db.Model(&User{}).Count(&n) },
		func() { db.Model(&User{}).Table("users u").Scan(&[]Row{}) },
		func() { db.Table("users AS u").Find(&[]User{}) },
		func() { db.Table("users").Find(&[]Row{}) },
		func() { db.Table("users").Find(&[]object{}) },
		func() { db.Table("users").Find(&[]Row{}, "deleted_at IS NULL") },
		func() { db.Table("users").Scan(&[]User{}) },
		func() { db.Table("users").Find(&[]User{}).Count(&n) },
		func() { q := db.Table("users"); q.Find(&[]User{}); q.Count(&n) },
		func() { db.Table("users").Count(&n).Find(&[]User{}) },
		func() { db.Table("users").Pluck("name", &[]string{}) },
		func() { db.Table("public.users").Count(&n) },
		func() { db.Table("users u, companies c").Where("u.deleted_at IS NULL").Count(&n) },
		func() { db.Table("(?) AS u", db.Model(&User{})).Count(&n) },
		func() { db.Table("(?) AS u", db.Table("users")).Count(&n) },
		func() { db.Model(&PlainCompany{}).Find(&[]Company{}) },
		func() { db.Model(&User{}).Raw("SELECT * FROM users").Find(&[]User{}) },
		func() { db.Raw("SELECT * FROM users WHERE id IN ? AND name = @name", []int{1}).Scan(&n) },
		func() { db.Exec("DELETE FROM users") },
		func() { db.Joins("Company").Find(&[]User{}) },
		func() { db.InnerJoins("Plain").Find(&[]User{}) },
		func() { db.Joins("JOIN companies c ON c.id = company_id").Find(&[]User{}) },
		func() { db.Joins("JOIN companies c ON c.id = company_id AND c.deleted_at IS NULL").Find(&[]User{}) },
		func() {
			db.Unscoped().Joins("JOIN companies c ON true").Where("users.deleted_at IS NULL").Find(&[]User{})
		},
		func() { db.Where("company_id IN (?)", db.Model(&Company{}).Select("id")).Find(&[]User{}) },
		func() { db.Where("company_id IN (?)", db.Table("companies").Select("id")).Find(&[]User{}) },
		func() { db.Select("*, (SELECT count(*) FROM companies) AS n").Find(&[]User{}) },
		func() { db.Where("id = 1").Or("id = 2").Find(&[]User{}) },
		func() { db.Where("id = 1 or id = 2").Find(&[]User{}) },
		func() { db.Where("id = 1\n\tOR id = 2").Find(&[]User{}) },
		func() { db.Where("id = 1 OR\n\tid = 2").Find(&[]User{}) },
		func() { db.Where("id = 1 AND name = ''\nOR id = 2").Find(&[]User{}) },
		func() { db.Where("(id = 1\nOR id = 2)").Find(&[]User{}) },
		func() { db.Where("id = 1\nOR id = 2").Or("id = 3").Find(&[]User{}) },
		func() { db.Table("users").Where("id = 1").Or("id = 2").Where("deleted_at IS NULL").Count(&n) },
		func() { db.Table("users").Scopes(alive).Where("id = 1").Or("id = 2").Count(&n) },
		func() { db.Table("users").Or("id = 2").Where("deleted_at IS NULL").Count(&n) },
		func() { db.Table("users").Where("id = 1 OR id = 2").Where("deleted_at IS NULL").Count(&n) },
		func() { db.Table("users").Where(db.Where("id = 1").Or("id = 2")).Scopes(alive).Count(&n) },
		func() { db.Table("users").Where(object{"deleted_at": nil}).Count(&n) },
		func() { db.Table("users").Where("deleted_at", nil).Count(&n) },
		func() { db.Table("users").Not(object{"deleted_at": nil}).Count(&n) },
		func() { db.Table("users").Where(&User{Name: "a"}).Count(&n) },
		func() { db.Table("users").Where(clause.Eq{Column: "deleted_at", Value: nil}).Count(&n) },
		func() { db.Table("users").Clauses(clause.Eq{Column: clause.Column{Name: "deleted_at"}}).Count(&n) },
		func() {
			db.Table("users").Where("deleted_at IS NULL").Session(&gorm.Session{NewDB: true}).Table("users").Count(&n)
		},
		func() { db.Model(&User{}).Where("id = 1").Update("name", "a") },
		func() { db.Table("users").Where("id = 1").UpdateColumn("name", "a") },
		func() { db.Table("users").Where("id = 1").Updates(Row{Name: "a"}) },
		func() { db.Table("users").Where("id = 1").Updates(&User{Name: "a"}) },
		func() { db.Table("users").Where("id = 1").Updates(object{"deleted_at": nil}) },
		func() { db.Delete(&User{}, 1) },
		func() { db.Model(&User{}).Where("id = 1").Delete(nil) },
		func() { db.Table("users").Where("id = 1").Delete(&User{}) },
		func() { db.Table("users").Where("id = 1").Delete(nil) },
		func() { db.Table("users").Delete(&Row{ID: 1}) },
		func() { db.Table("users").Delete(nil, "deleted_at < ?", 1) },
		func() { db.Delete(&PlainCompany{ID: 1}) },
		func() { gorm.G[User](db).Find(ctx) },
		func() { gorm.G[User](db).Table("users").Count(ctx, "*") },
		func() { gorm.G[User](db.Unscoped()).Where("id = 1").Delete(ctx) },
		func() { gorm.G[User](db).Where("id = 1").Update(ctx, "name", "a") },
		func() { gorm.G[Row](db).Table("users").First(ctx) },
		func() { gorm.G[Row](db).Table("users").Where("id = 1").Updates(ctx, Row{Name: "a"}) },
		func() { gorm.G[Row](db).Table("users").Where("id = 1").Delete(ctx) },
		func() { gorm.G[User](db).Raw("SELECT * FROM users").Find(ctx) },
		func() { gorm.G[User](db).Exec(ctx, "UPDATE users SET name = ''") },

		func() { d := load[Doc](); db.Save(&d) },
		func() { db.Save(&Doc{Title: "a"}) },
		func() { d := load[Doc](); db.Save(&[]Doc{d}) },
		func() { d := load[Doc](); d.Version++; db.Where("version = ?", d.Version-1).Save(&d) },
		func() { d := load[Doc](); d.Version++; db.Select("*").Where("version = ?", d.Version-1).Save(&d) },
		func() { d := load[Doc](); db.Select("*").Where("version = ?", d.Version).Save(&d) },
		func() { d := load[Doc](); db.Updates(&d) },
		func() { d := load[Doc](); db.Where("version = ?", d.Version).Updates(&d) },
		func() { d := load[Doc](); old := d.Version; d.Version++; db.Where("version = ?", old).Updates(&d) },
		func() { d := load[Doc](); d.Version++; db.Omit("Version").Where("version = 7").Updates(&d) },
		func() { d := load[Doc](); d.Version++; db.Select("title").Where("version = 7").Updates(&d) },
		func() { d := load[Doc](); db.Model(&d).Updates(Doc{Title: "b"}) },
		func() { d := load[Doc](); db.Model(&d).Where("version = 7").Updates(Doc{Title: "b", Version: 8}) },
		func() {
			d := load[Doc]()
			db.Model(&d).Where("version", 7).Updates(object{"Version": gorm.Expr("version + 1")})
		},
		func() { d := load[Doc](); db.Model(&d).UpdateColumn("hits", gorm.Expr("hits + ?", 1)) },
		func() { db.Model(&Doc{}).Where("title = 'a'").Update("title", "b") },
		func() { db.Model(&Doc{}).Where("slug = ?", "a").Update("title", "b") },
		func() { db.Model(&Doc{}).Where("id IN ?", []int{1, 2}).Update("title", "b") },
		func() { db.Model(&Doc{}).Where([]int{1, 2}).Update("title", "b") },
		func() { db.Model(&Doc{}).Where(1).Update("title", "b") },
		func() { db.Model(&Doc{ID: 1}).Update("title", "b") },
		func() { db.Model(&[]Doc{{ID: 1}, {ID: 2}}).Update("title", "b") },
		func() { db.Where(&Doc{ID: 1, Version: 0}).Updates(&Doc{Title: "b", Version: 1}) },
		func() { db.Where(&Doc{ID: 1, Version: 1}).Updates(&Doc{Title: "b", Version: 2}) },
		func() { gorm.G[Doc](db).Where("id = 1").Updates(ctx, Doc{Title: "b"}) },
		func() { gorm.G[Doc](db).Where("id = 1 AND version = 1").Updates(ctx, Doc{Title: "b", Version: 2}) },
		func() {
			gorm.G[Doc](db).Where("id = 1").Set(clause.Assignment{Column: clause.Column{Name: "title"}, Value: "b"}).Update(ctx)
		},
	), record(true,
		func() { db.Unscoped().Find(&[]User{}) },
		func() { db.Unscoped().Joins("Company").Find(&[]User{}) },
		func() { db.Unscoped().Delete(&User{}, 1) },
		func() { db.Unscoped().Table("users").Where("id = 1").Update("name", "a") },
		func() { gorm.G[User](db).Scopes(func(s *gorm.Statement) { s.Unscoped = true }).Find(ctx) },
		func() { gorm.G[Row](db).Table("users").Scopes(func(s *gorm.Statement) { s.Unscoped = true }).Find(ctx) },
	)...)
}
