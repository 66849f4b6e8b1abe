package swallowed

import (
	"context"
	"database/sql"
	"log"
	"os"

	"example.com/fixtures/noblanketcatch/depot"
)

func rolledBack(tx *sql.Tx) error {
	if _, err := tx.Exec("TRUNCATE parcels"); err != nil { // want "tx.Exec is only compared"
		return tx.Rollback()
	}
	return tx.Commit()
}

func (d *desk) createdInstead(ctx context.Context) (*depot.Parcel, error) {
	p, err := d.parcels.Find(ctx, 1)
	if err != nil { // want "noblanketcatch/swallowed"
		return d.parcels.Create(ctx, 1)
	}
	return p, nil
}

func (d *desk) measured(ctx context.Context) error {
	err := d.parcels.Put(ctx, nil)
	log.Print("stored: ", err == nil)
	if err != nil { // want "noblanketcatch/swallowed"
		return nil
	}
	return d.spare.Put(ctx, nil)
}

func (d *desk) flagKept(ctx context.Context) (bool, error) {
	_, err := d.parcels.Find(ctx, 1)
	found := err == nil // want "reduced to a boolean"
	return found, nil
}

func verdictKept(ctx context.Context, p *depot.Parcel) (bool, error) {
	admitted := depot.Admit(ctx, p) == nil
	return admitted, nil
}

func namedAnswer(db *sql.DB) (id int, exists bool) {
	exists = true
	if db.QueryRow("SELECT id FROM parcels").Scan(&id) != nil {
		exists = false
	}
	return
}

func (d *desk) absentSide(ctx context.Context) (weight int) {
	// A failure is ignored, since the weight is only a hint.
	if p, err := d.parcels.Find(ctx, 1); err == nil {
		weight = p.Weight
	}

	// Add the second parcel.
	if p, err := d.parcels.Find(ctx, 2); err == nil { // want "noblanketcatch/swallowed"
		weight += p.Weight
	}
	return weight
}

func fileIsNoComputation(name string) string {
	if text, err := os.ReadFile(name); err == nil && len(text) > 0 { // want "noblanketcatch/swallowed"
		return string(text)
	}
	return ""
}
