// Package versionparity holds the examples of the manual.
package versionparity

import (
	"database/sql"
	"errors"

	"gorm.io/gorm"
)

var ErrConflict = errors.New("the row has changed")

type Profile struct {
	gorm.Model
	Bio string
}

type Document struct {
	gorm.Model
	Title   string
	Version int
}

func retitle(db *gorm.DB, d *Document, title string) error {
	d.Title = title
	d.Version++
	return db.Save(d).Error
}

func retitleChecked(db *gorm.DB, d *Document, title string) error {
	result := db.Model(d).Where("version = ?", d.Version).Updates(Document{Title: title, Version: d.Version + 1})
	if result.Error == nil && result.RowsAffected == 0 {
		return ErrConflict
	}
	return result.Error
}

func publish(db *sql.DB, id, seen int) error {
	_, err := db.Exec("UPDATE documents SET title = '', version = version + 1 WHERE id = $1 AND version = $2", id, seen)
	return err
}

func publishChecked(db *sql.DB, id, seen int) (next int, err error) {
	const query = "UPDATE documents SET title = '', version = version + 1 WHERE id = $1 AND version = $2 RETURNING version"
	err = db.QueryRow(query, id, seen).Scan(&next) // sql.ErrNoRows on a conflict
	return next, err
}
