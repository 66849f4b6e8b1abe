package updates

import (
	"context"
	"database/sql"

	"github.com/uptrace/bun"
	"gorm.io/gorm"
	"gorm.io/gorm/clause"

	"example.com/fixtures/versionparity/defaults/entities"
)

type repository[T any] struct{ db *gorm.DB }

func (r repository[T]) add(value *T) error { return r.db.Create(value).Error }

func (r repository[T]) put(value *T) error { return r.db.Save(value).Error }

func written(ctx context.Context, db *gorm.DB, b *bun.DB, van *entities.Van) {
	db.Create([]entities.Receipt{{}})
	db.Create(&entities.Reading{})
	db.FirstOrCreate(&entities.Permit{})
	b.NewInsert().Model(&entities.Stamp{}).Exec(ctx)
	b.NewInsert().Model(&entities.TagUse{}).Exec(ctx)
	repository[entities.Ticket]{db}.add(nil)
	repository[entities.Van]{db}.put(van)                                   // want "unchecked"
	db.Model(van).Updates(entities.VanPatch{Plate: "x"})                    // want "unchecked"
	db.Table("vans").Where("id = 1").Updates(entities.VanPatch{Plate: "x"}) // want "unchecked"
}

func saves(db *gorm.DB) {
	fresh := entities.Van{Plate: "x"}
	db.Save(&fresh)
	fresh.Plate = "y"
	db.Save(&fresh) // want "unchecked"
}

func patched(db *gorm.DB, id int, plate string, changes map[string]any) {
	known := map[string]any{}
	if plate != "" {
		known["plate"] = plate
	}
	db.Model(&entities.Van{}).Where("id = ?", id).Updates(known)   // want "unchecked"
	db.Model(&entities.Van{}).Where("id = ?", id).Updates(changes) // want "unchecked"
	db.Model(&entities.Van{}).Where(changes).Updates(changes)
}

func gormCounts(ctx context.Context, db *gorm.DB, van *entities.Van, changes map[string]any) error {
	changes["version"] = van.Version + 1
	db.Model(van).Where("version = ?", van.Version).Updates(changes) // want "conflict-ignored"

	q := db.Model(van).Where("version = ?", van.Version)
	q.Updates(changes)
	if q.RowsAffected == 0 {
		return errConflict
	}
	_, err := gorm.G[entities.Van](db).Where("id = 1 AND version = 2").Update(ctx, "version", 3) // want "conflict-ignored"
	return err
}

func hooked(db *gorm.DB, h *entities.Hooked) int64 { return db.Updates(h).RowsAffected }

func raisedAfterModel(ctx context.Context, db *bun.DB, p *entities.Parcel) (any, error) {
	q := db.NewUpdate().Model(p).WherePK().Where("version = ?", p.Version)
	p.Version++
	return q.Exec(ctx)
}

func bunScanned(ctx context.Context, db *bun.DB, p *entities.Parcel) error {
	return db.NewUpdate().Model(p).Value("version", "version + 1").WherePK().Where("version = ?version").Returning("*").Scan(ctx)
}

func bunLocked(ctx context.Context, db *bun.DB, p *entities.Parcel) error {
	return db.RunInTx(ctx, nil, func(ctx context.Context, tx bun.Tx) error {
		tx.NewSelect().Model(p).WherePK().For("UPDATE").Scan(ctx)
		_, err := tx.NewUpdate().Model(p).WherePK().Exec(ctx)
		return err
	})
}

func genericLocked(ctx context.Context, db *gorm.DB) {
	van, _ := gorm.G[entities.Van](db, clause.Locking{Strength: "UPDATE"}).First(ctx)
	db.Save(&van)
}

func asLoaded(db *gorm.DB, id, seen int) int64 {
	var van entities.Van
	db.First(&van, id)
	van.Plate = "x"
	stale := db.Model(&van).Where("version = ?", seen).Updates(&van) // want "does not advance it"
	van.Version++
	return stale.RowsAffected + db.Model(&van).Where("version = ?", seen).Updates(&van).RowsAffected
}

func asScanned(ctx context.Context, b *bun.DB, seen int) (sql.Result, error) {
	parcel := new(entities.Parcel)
	b.NewSelect().Model(parcel).Scan(ctx)
	return b.NewUpdate().Model(parcel).WherePK().Where("version = ?", seen).Exec(ctx) // want "does not advance it"
}
