package depot

import (
	"context"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"log/slog"
)

func Ship(ctx context.Context, parcels Parcels, p *Parcel) error {
	if err := parcels.Put(ctx, p); err != nil {
		slog.ErrorContext(ctx, "not shipped", "err", err)
		return fmt.Errorf("ship: %w", err)
	}
	return nil
}

func ShipAll(ctx context.Context, parcels Parcels, all []*Parcel) error {
	for _, p := range all {
		if err := Ship(ctx, parcels, p); err != nil {
			return err
		}
	}
	return nil
}

// Reship logs only one of its two failures.
func Reship(ctx context.Context, parcels Parcels, id int) error {
	p, err := parcels.Find(ctx, id)
	if err != nil {
		return err
	}
	return Ship(ctx, parcels, p)
}

func ParseBarcode(text string) ([]byte, error) {
	digits, err := hex.DecodeString(text)
	if err != nil {
		return nil, fmt.Errorf("barcode: %w", err)
	}
	return digits, nil
}

func ParseManifest(text string) (p Parcel, err error) {
	data, err := hex.DecodeString(text)
	if err != nil {
		return p, err
	}
	return p, json.Unmarshal(data, &p)
}

func CheckWeight(p *Parcel) error {
	if p.Weight <= 0 {
		return ErrRefused
	}
	return nil
}
