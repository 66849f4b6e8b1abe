// Package softdelete holds the examples of the manual.
package softdelete

import (
	"database/sql"
	"time"

	"gorm.io/gorm"
)

type User struct {
	gorm.Model
	Name   string
	TeamID int
}

func userName(db *sql.DB, id int) *sql.Row {
	return db.QueryRow("SELECT name FROM users WHERE id = $1", id)
}

func liveUserName(db *sql.DB, id int) *sql.Row {
	return db.QueryRow("SELECT name FROM users WHERE id = $1 AND deleted_at IS NULL", id)
}

func members(db *gorm.DB, team string, out *[]User) error {
	return db.Joins("JOIN teams t ON t.id = users.team_id").Where("t.name = ?", team).Find(out).Error
}

func liveMembers(db *gorm.DB, team string, out *[]User) error {
	return db.Joins("JOIN teams t ON t.id = users.team_id AND t.deleted_at IS NULL").Where("t.name = ?", team).Find(out).Error
}

func rename(db *gorm.DB, id int, name string) error {
	return db.Table("users").Where("id = ?", id).Update("name", name).Error
}

func renameLive(db *gorm.DB, id int, name string) error {
	return db.Model(&User{}).Where("id = ?", id).Update("name", name).Error
}

func remove(db *sql.DB, id int) (sql.Result, error) {
	return db.Exec("DELETE FROM users WHERE id = $1", id)
}

func purge(db *sql.DB, before time.Time) (sql.Result, error) {
	return db.Exec("DELETE FROM users WHERE deleted_at < $1", before)
}

type Invite struct {
	ID        int `gorm:"primaryKey"`
	Email     string
	DeletedAt *time.Time
}

type Team struct {
	ID        int `gorm:"primaryKey"`
	Name      string
	DeletedAt gorm.DeletedAt
}
