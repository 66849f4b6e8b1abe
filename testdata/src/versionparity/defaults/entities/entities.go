// Package entities declares what is and is not an entity.
package entities

import (
	"database/sql"
	"time"

	"github.com/jackc/pgx/v5/pgtype"
	"github.com/uptrace/bun"
	"gorm.io/gorm"
)

type Base struct {
	gorm.Model
	TenantID  int
	CreatedBy string
}

type Depot struct { // want "entity Depot has no version"
	Base
	City string
}

type DepotWithCount struct {
	Depot
	Trucks int
}

type Lock struct{ LockVersion *int32 }

type Truck struct {
	Base
	Lock  Lock `gorm:"embedded;embeddedPrefix:truck_"`
	Plate string
}

type Van struct {
	ID      int `gorm:"primaryKey"`
	Plate   string
	Seats   int
	Version int
}

type Driver struct {
	ID       int `gorm:"primaryKey"`
	Name     string
	Revision sql.Null[int64]
}

type Route struct {
	ID            int         `db:"id"`
	Name          string      `db:"name"`
	RecordVersion pgtype.Int8 `db:"record_version"`
	ModifiedAt    time.Time   `db:"modified_at"`
}

type Stop struct { // want "entity Stop"
	ID         int       `db:"id"`
	Name       string    `db:"name"`
	Version    int       `db:"-"`
	ModifiedAt time.Time `db:"modified_at"`
}

type Card struct {
	ID      int    `db:"card_id"`
	Pin     string `db:"card_pin"`
	Version int    `db:"card_version"`
	Updated int64  `db:"card_updated"`
}

type StopResponse struct {
	ID        int       `db:"id"`
	Name      string    `db:"name"`
	UpdatedAt time.Time `db:"updated_at"`
}

type StopDetail StopResponse

type LeaveRequest struct { // want "entity LeaveRequest"
	ID   int `gorm:"primaryKey"`
	Days int
}

type Firmware struct { // want "entity Firmware"
	ID      int `gorm:"primaryKey"`
	Version string
}

type Tag struct { // want "entity Tag"
	bun.BaseModel `bun:"table:tags"`
	ID            int `bun:",pk"`
}

type TagUse struct {
	Tag  `bun:",extend"`
	Uses int
}

type Parcel struct {
	ID      int `bun:",pk"`
	Label   string
	Version int
}

// Tariff is replaced, never changed.
//
//platformlint:immutable
type Tariff struct {
	ID   int `gorm:"primaryKey"`
	Name string
}

type Receipt struct{ Cents int } // want "entity Receipt"

type Stamp struct{ Text string } // want "entity Stamp"

type Ticket struct{ Text string } // want "entity Ticket"

type VanPatch struct{ Plate string }

//platformlint:immutable
type Reading struct{ Litres int }

type Hooked struct {
	ID      int `gorm:"primaryKey"`
	Name    string
	Version int
}

func (h *Hooked) BeforeUpdate(tx *gorm.DB) error {
	tx.Statement.Where("version = ?", h.Version)
	tx.Statement.SetColumn("Version", h.Version+1)
	return nil
}

type TenantScoped struct {
	ID      int `gorm:"primaryKey"`
	FleetID int
}

type Garage struct { // want "entity Garage"
	TenantScoped
	City string
}

type Lookup struct{ Text string }

func (Lookup) TableName() []string { return nil }

type trailerRow struct {
	ID        int       `db:"id"`
	Axles     int       `db:"axles"`
	Version   int       `db:"version"`
	UpdatedAt time.Time `db:"updated_at"`
}

func refit(db *sql.DB) { db.Exec("UPDATE trailers SET axles = 3 WHERE id = 1") } // want "unchecked"

type SurveyResponse struct { // want "entity SurveyResponse"
	gorm.Model
	Answer string
}

type DepotResponse struct {
	gorm.Model
	City string `json:"city"`
}

type StopOnRoute struct {
	StopDetail
	Position int `db:"position"`
}

type TripSummary struct { // want "entity TripSummary"
	ID    int `gorm:"primaryKey" json:"id"`
	Miles int `json:"miles"`
}

type TenantModel struct {
	ID        int `gorm:"primaryKey"`
	AccountID int
}

type Trailer struct { // want "entity Trailer"
	TenantModel
	Axles int
}

type Store struct{ db *sql.DB }

func (Store) TableName() string { return "depots" }

type Permit struct{ Zone string } // want "entity Permit"

type Tyre struct { // want "entity Tyre"
	Serial string `db:"serial"`
	Brand  string `db:"brand"`
	Tread  int    `db:"tread"`
}

type TyreWear struct {
	Serial string `db:"serial"`
	Tread  int    `db:"tread"`
}

type NewTyre Tyre

type UpdateTyreRequest Tyre

type encodedDepot Depot

type Lorry struct { // want "entity Lorry"
	gorm.Model
	Plate string
}

type lorryWithLoad struct {
	Lorry
	Load int
}

func (lorryWithLoad) TableName() string { return "lorries" }

type ScrappedLorry struct{ Lorry } // want "entity ScrappedLorry"

func (ScrappedLorry) TableName() string { return "scrapped_lorries" }

type LorryRoute struct {
	LorryID int `gorm:"primaryKey"`
	RouteID int `gorm:"primaryKey"`
	Lorry   Lorry
}

func (LorryRoute) TableName() string { return "lorry_routes" }

type LorryShift struct { // want "entity LorryShift"
	LorryID int `gorm:"primaryKey"`
	Day     int `gorm:"primaryKey"`
	Hours   int
}

type returnedColumns struct {
	ID        int       `db:"id"`
	Plate     string    `db:"plate"`
	UpdatedAt time.Time `db:"updated_at"`
}
