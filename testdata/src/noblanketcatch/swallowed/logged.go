package swallowed

import (
	"context"
	"encoding/json"
	"log/slog"
	"net/http"

	"example.com/fixtures/noblanketcatch/depot"
)

func (d *desk) calleeHasLogged(ctx context.Context, all []*depot.Parcel) {
	if err := depot.ShipAll(ctx, d.parcels, all); err != nil {
		return
	}
	if err := depot.Reship(ctx, d.parcels, 1); err != nil { // want "noblanketcatch/swallowed"
		return
	}
	d.spare = nil
}

func (d *desk) couldHaveReturnedIt(ctx context.Context, p *depot.Parcel) error {
	if err := depot.Ship(ctx, d.parcels, p); err != nil { // want "noblanketcatch/swallowed"
		return nil
	}
	return d.spare.Put(ctx, p)
}

func (d *desk) couldHaveAnswered(w http.ResponseWriter, r *http.Request) {
	if err := depot.Ship(r.Context(), d.parcels, nil); err != nil { // want "noblanketcatch/swallowed"
		return
	}
	w.WriteHeader(http.StatusCreated)
}

func (d *desk) optionalDetail(ctx context.Context) {
	if p, err := d.parcels.Find(ctx, 1); err != nil {
		slog.Info("opening")
	} else {
		slog.Info("opening", "first", p.Weight)
	}
	if p, err := d.parcels.Find(ctx, 2); err != nil { // want "noblanketcatch/swallowed"
		slog.Warn("lookup failed")
	} else {
		slog.Info("opening", "second", p.Weight)
	}
}

func (d *desk) rejectedInputIsLogged(ctx context.Context, data []byte) error {
	var p depot.Parcel
	if err := json.Unmarshal(data, &p); err != nil {
		slog.Warn("dropping a message", "body", string(data))
		return nil
	}
	return d.parcels.Put(ctx, &p)
}

func (d *desk) onlyItsSizeIsLogged(ctx context.Context, data []byte) error {
	var p depot.Parcel
	if err := json.Unmarshal(data, &p); err != nil { // want "noblanketcatch/swallowed"
		slog.Warn("dropping a message", "size", len(data))
		return nil
	}
	return d.parcels.Put(ctx, &p)
}

func (d *desk) loggedAndUsedAnyway(ctx context.Context, data []byte) error {
	var p depot.Parcel
	if err := json.Unmarshal(data, &p); err != nil { // want "noblanketcatch/swallowed"
		slog.Warn("odd message", "body", string(data))
	}
	return d.parcels.Put(ctx, &p)
}

type diary struct{ lines []string }

func (d *diary) Fatal(line string) { d.lines = append(d.lines, line) }

type alarm struct{ ring func(string) }

func (a alarm) Fatal(line string) { a.ring(line) }

func (d *desk) fatalInNameOnly(ctx context.Context, notes *diary, bell alarm) {
	if d.parcels.Put(ctx, nil) != nil { // want "noblanketcatch/swallowed"
		notes.Fatal("lost")
	}
	if d.spare.Put(ctx, nil) != nil {
		bell.Fatal("lost")
	}
}
