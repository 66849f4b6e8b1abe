package swallowed

import (
	"context"
	"errors"
	"io/fs"
	"log"

	pkgerrors "github.com/pkg/errors"

	"example.com/fixtures/noblanketcatch/depot"
)

type desk struct {
	parcels, spare depot.Parcels
	last           error
}

func (d *desk) exists(ctx context.Context) (bool, error) {
	if _, err := d.parcels.Find(ctx, 1); nil != err { // want "a nil error is returned.*noblanketcatch/swallowed"
		return false, nil
	}
	return true, nil
}

func (d *desk) existsInOneLine(ctx context.Context) (bool, error) {
	_, err := d.parcels.Find(ctx, 1)
	return err == nil, nil // want "noblanketcatch/swallowed"
}

func (d *desk) has(ctx context.Context) bool {
	_, err := d.parcels.Find(ctx, 1)
	return err == nil
}

func (d *desk) lookUp(ctx context.Context) (*depot.Parcel, bool) {
	p, err := d.parcels.Find(ctx, 1)
	if err != nil {
		return nil, false
	}
	return p, true
}

func (d *desk) weight(ctx context.Context) int {
	p, err := d.parcels.Find(ctx, 1)
	if err != nil { // want "noblanketcatch/swallowed"
		p = &depot.Parcel{Weight: 1}
	}
	return p.Weight
}

func (d *desk) bare(ctx context.Context) (err error) {
	if failed := d.parcels.Put(ctx, nil); failed != nil { // want "noblanketcatch/swallowed"
		return
	}
	if err = d.parcels.Put(ctx, nil); err != nil {
		return
	}
	return nil
}

func (d *desk) wrongVariable(ctx context.Context) error {
	p, err := d.parcels.Find(ctx, 1)
	if err != nil {
		return err
	}
	if failed := d.parcels.Put(ctx, p); failed != nil { // want "noblanketcatch/swallowed"
		return pkgerrors.Wrap(err, "put")
	}
	return nil
}

func (d *desk) firstErrorWins(ctx context.Context) error {
	err := d.parcels.Put(ctx, nil)
	if err != nil {
		if failed := d.spare.Put(ctx, nil); failed != nil {
			return err
		}
	}
	return err
}

func (d *desk) cleared(ctx context.Context) error {
	err := d.parcels.Put(ctx, nil)
	if err != nil { // want "noblanketcatch/swallowed"
		err = nil
	}
	return err
}

func (d *desk) compound(ctx context.Context) (int, error) {
	p, err := d.parcels.Find(ctx, 1)
	if err != nil || p == nil { // want "noblanketcatch/swallowed"
		return 0, nil
	}
	return p.Weight, nil
}

func (d *desk) switched(ctx context.Context) error {
	switch err := d.parcels.Put(ctx, nil); err {
	case nil: // want "noblanketcatch/swallowed"
		log.Print("put")
	}
	switch err := d.parcels.Put(ctx, nil); err {
	case nil, depot.ErrRefused:
		log.Print("settled")
	}
	return nil
}

func (d *desk) duplicateCheck(ctx context.Context, p *depot.Parcel) error {
	if _, err := d.parcels.Find(ctx, p.ID); err == nil { // want "noblanketcatch/swallowed"
		return depot.ErrRefused
	}
	return d.parcels.Put(ctx, p)
}

func (d *desk) handled(ctx context.Context) error {
	if err := d.parcels.Put(ctx, nil); err != nil {
		d.last = err
	}
	if err := d.parcels.Put(ctx, nil); err != nil && errors.Is(err, depot.ErrRefused) {
		return nil
	}
	if d.parcels.Put(ctx, nil) != nil {
		depot.Die("no room")
	}
	if err := d.parcels.Put(ctx, nil); err != nil {
		// A full depot is reported by the next scan.
	}
	if ctx.Err() != nil || depot.ResetBoth(nil, nil) != nil {
		return nil
	}
	return nil
}

func (d *desk) loggedOnTheWayOut(ctx context.Context) {
	var err error
	defer func() { log.Print(err) }()
	if err = d.parcels.Put(ctx, nil); err != nil {
		return
	}
}

func (d *desk) counted(ctx context.Context, all []*depot.Parcel) error {
	failures := 0
	for _, p := range all {
		if d.parcels.Put(ctx, p) != nil {
			failures++
		}
	}
	if failures > 0 {
		return depot.ErrRefused
	}
	return nil
}

func received(results <-chan error) error {
	if err := <-results; err != nil { // want "noblanketcatch/swallowed"
		return nil
	}
	return nil
}

func visit(_ string, _ fs.DirEntry, err error) error {
	if err != nil { // want "noblanketcatch/swallowed"
		return nil
	}
	return fs.SkipDir
}

func (d *desk) comparedOnTheWayOut(ctx context.Context, undo func()) error {
	err := d.parcels.Put(ctx, nil)
	defer func() {
		if err != nil {
			undo()
		}
	}()
	if err != nil { // want "noblanketcatch/swallowed"
		return nil
	}
	return d.spare.Put(ctx, nil)
}
