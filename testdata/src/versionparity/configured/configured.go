// Package configured is checked with settings.
package configured

import "gorm.io/gorm"

type Job struct {
	gorm.Model
	Name       string
	Generation int
}

type Step struct { // want "add an integer Generation field"
	gorm.Model
	Name    string
	Version int
}

type Note struct{ Text string } // want "entity Note"

func rename(db *gorm.DB, job *Job) { db.Model(job).Update("name", "") } // want "advance generation"
