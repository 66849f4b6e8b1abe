package entities

import "time"

type haul struct {
	ID        int       `db:"id"`
	Driver    string    `db:"driver"`
	UpdatedAt time.Time `db:"updated_at"`
}

const hauls = `SELECT t.trip_id AS id, d.full_name AS driver, t.changed AS updated_at FROM trips t JOIN drivers d USING (driver_id)`

type toll struct { // want "entity toll"
	ID        int       `db:"id"`
	Cents     int       `db:"cents"`
	UpdatedAt time.Time `db:"updated_at"`
}

type publicToll struct {
	*toll
	Road string
}

type tollPage struct {
	*publicToll
	Title string
}
