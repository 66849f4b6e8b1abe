package swallowed

import (
	"context"
	"encoding/json"
	"strconv"

	"example.com/fixtures/noblanketcatch/depot"
)

func learnedProbe(text string) int {
	if n, err := depot.Grams(text); err == nil {
		return n
	}
	return 100
}

func probeGivesUp(text string) (int, error) {
	n, err := depot.Grams(text)
	if err != nil { // want "noblanketcatch/swallowed"
		return 0, nil
	}
	return n, nil
}

func numberOrName(text string) (any, error) {
	if n, err := strconv.Atoi(text); err == nil {
		return n, nil
	}
	return text, nil
}

func oneOrMany(data []byte) ([]string, error) {
	var one string
	if json.Unmarshal(data, &one) == nil {
		return []string{one}, nil
	}
	var many []string
	if json.Unmarshal(data, &many) == nil {
		return many, nil
	}
	return nil, depot.ErrRefused
}

func envelopeAndBody(all [][]byte) (kinds []string) {
	for _, data := range all {
		var envelope struct{ Kind string }
		if json.Unmarshal(data, &envelope) != nil { // want "noblanketcatch/swallowed"
			continue
		}
		var body depot.Parcel
		if json.Unmarshal(data, &body) != nil { // want "noblanketcatch/swallowed"
			continue
		}
		kinds = append(kinds, envelope.Kind)
	}
	return kinds
}

func (d *desk) retried(ctx context.Context) error {
	for range 3 {
		if d.parcels.Put(ctx, nil) == nil {
			return nil
		}
	}
	return depot.ErrRefused
}

func (d *desk) retriedInVain(ctx context.Context) error {
	for range 3 {
		if d.parcels.Put(ctx, nil) == nil { // want "noblanketcatch/swallowed"
			break
		}
	}
	return nil
}

func firstThatAnswers(ctx context.Context, depots []depot.Parcels) (*depot.Parcel, error) {
	var found *depot.Parcel
	for _, parcels := range depots {
		if p, err := parcels.Find(ctx, 1); err == nil {
			found = p
			break
		}
	}
	if found == nil {
		return nil, depot.ErrMissing
	}
	return found, nil
}

func (d *desk) skipped(ctx context.Context, ids []int) error {
	for _, id := range ids {
		p, err := d.parcels.Find(ctx, id)
		if err != nil { // want "noblanketcatch/swallowed"
			continue
		}
		if err := d.spare.Put(ctx, p); err != nil {
			return err
		}
	}
	return nil
}

func (d *desk) secondSource(ctx context.Context) (*depot.Parcel, error) {
	if p, err := d.parcels.Find(ctx, 1); err == nil {
		return p, nil
	}
	return d.spare.Find(ctx, 1)
}

func (d *desk) findOrCreate(ctx context.Context) (*depot.Parcel, error) {
	p, err := d.parcels.Find(ctx, 1)
	if err != nil { // want "noblanketcatch/swallowed"
		p, err = d.parcels.Create(ctx, 1)
	}
	return p, err
}

func (d *desk) laterFailureIsAboutSomethingElse(ctx context.Context, full bool) error {
	if _, err := d.parcels.Find(ctx, 1); err == nil { // want "noblanketcatch/swallowed"
		return depot.ErrRefused
	}
	if full {
		return depot.ErrRefused
	}
	return nil
}

func lookups(ctx context.Context, all []*depot.Parcel) (name string) {
	name, err := depot.Courier(ctx)
	if err != nil {
		name = "nobody"
	}
	if _, err := depot.Flag(name); err != nil {
		name = "off"
	}
	if p, err := depot.Heaviest(all); err == nil {
		p.Weight++
	}
	return name
}

func mustNotBeANumber(text string) error {
	if _, err := strconv.Atoi(text); err == nil {
		return depot.ErrRefused
	}
	return nil
}

type union interface {
	AsID() (int, error)
	AsName() (string, error)
}

func either(u union) (id int, name string) {
	if n, err := u.AsID(); err == nil {
		id = n
	}
	if s, err := u.AsName(); err == nil {
		name = s
	}
	return id, name
}

func (d *desk) waived(ctx context.Context) error {
	if err := d.parcels.Put(ctx, nil); err != nil {
		return nil //nolint:nilerr // The next scan puts it right.
	}
	return d.spare.Put(ctx, nil)
}

func (d *desk) listOfFailures(ctx context.Context, ids []int) error {
	var left []int
	for _, id := range ids {
		if d.parcels.Remove(ctx, id) != nil {
			left = append(left, id)
		}
	}
	if len(left) > 0 {
		return depot.ErrRefused
	}
	return nil
}

func (d *desk) listOfDefaults(ctx context.Context, ids []int) (weights []int, err error) {
	for _, id := range ids {
		p, err := d.parcels.Find(ctx, id)
		if err != nil { // want "noblanketcatch/swallowed"
			weights = append(weights, 0)
			continue
		}
		weights = append(weights, p.Weight)
	}
	if len(weights) == 0 {
		return nil, depot.ErrMissing
	}
	return weights, nil
}

func (d *desk) rescued(ctx context.Context, p *depot.Parcel) error {
	err := d.parcels.Put(ctx, p)
	if err != nil {
		if same, findErr := d.spare.Find(ctx, p.ID); findErr == nil && same.Weight == p.Weight {
			return nil
		}
		return err
	}
	return nil
}

func faultIn(data []byte) (*depot.Fault, bool) {
	var fault depot.Fault
	if json.Unmarshal(data, &fault) != nil {
		return nil, false
	}
	return &fault, true
}

func heaviestOfEach(piles [][]*depot.Parcel) (sum int) {
	for _, pile := range piles {
		p, err := depot.Heaviest(pile)
		if err != nil {
			continue
		}
		sum += p.Weight
	}
	return sum
}
