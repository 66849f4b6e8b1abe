package swallowed

import (
	"context"
	"time"
)

func (d *desk) awaited(ctx context.Context) {
	for ready := false; !ready; time.Sleep(time.Second) {
		if _, err := d.parcels.Find(ctx, 1); err == nil {
			ready = true
		}
	}
}

func (d *desk) awaitedInLiteral(ctx context.Context) {
	for waiting := true; waiting; {
		func() {
			defer time.Sleep(time.Second)
			if _, err := d.parcels.Find(ctx, 1); err == nil {
				waiting = false
			}
		}()
	}
}

func (d *desk) awaitedUntilDeadline(ctx context.Context, deadline time.Time) {
	for ready := false; !ready; {
		if _, err := d.parcels.Find(ctx, 1); err == nil { // want "noblanketcatch/swallowed"
			ready = true
		}
		if time.Now().After(deadline) {
			break
		}
	}
}

func (d *desk) awaitedThrice(ctx context.Context) {
	for done, round := false, 0; !done; round++ {
		if _, err := d.parcels.Find(ctx, 1); err == nil { // want "noblanketcatch/swallowed"
			done = true
		} else if round == 3 {
			done = true
		}
	}
}

func (d *desk) drained(ctx context.Context) {
	for id, more := 0, true; more; id++ {
		parcel, err := d.parcels.Find(ctx, id)
		if err != nil { // want "noblanketcatch/swallowed"
			continue
		}
		more = parcel.Weight > 0
	}
}

func (d *desk) searched(ctx context.Context) {
	for id, found := 0, false; !found; id++ {
		parcel, err := d.parcels.Find(ctx, id)
		if err != nil { // want "noblanketcatch/swallowed"
			continue
		}
		if parcel.Weight > 0 {
			found = true
		}
	}
}
