package discarded

import (
	"encoding/json"
	"fmt"
	"mime"

	"github.com/containerd/log"

	"example.com/fixtures/noblanketcatch/depot"
)

func regrade(p *depot.Parcel) error {
	if _, err := depot.Grade(p); err != nil {
		return fmt.Errorf("regrade: %w", err)
	}
	return nil
}

func compare(a, b *depot.Parcel) error {
	if a == nil || b == nil {
		return depot.ErrMissing
	}
	return nil
}

func light(p *depot.Parcel) error {
	if p == nil || p.Weight > 100 {
		return depot.ErrRefused
	}
	return nil
}

func replaced(p, other *depot.Parcel) error {
	p = other
	if p == nil {
		return depot.ErrMissing
	}
	return nil
}

func required(p *depot.Parcel, optional bool) error {
	if optional {
		return nil
	} else if p.ID == 0 {
		return depot.ErrMissing
	}
	return nil
}

func notNil(value depot.Parcel, pointer *depot.Parcel) {
	depot.Grade(&value)
	depot.Grade(pointer) // want "noblanketcatch/discarded"
	regrade(new(depot.Parcel))
	regrade(nil) // want "noblanketcatch/discarded"
	compare(&value, &depot.Parcel{})
	compare(&value, pointer)  // want "noblanketcatch/discarded"
	light(&value)             // want "noblanketcatch/discarded"
	replaced(&value, pointer) // want "noblanketcatch/discarded"
}

func switchedOff(p *depot.Parcel, exact bool) {
	depot.Texts(p.Labels, false)
	depot.Texts(p.Labels, true)  // want "noblanketcatch/discarded"
	depot.Texts(p.Labels, exact) // want "noblanketcatch/discarded"
	required(p, true)
	required(p, false) // want "noblanketcatch/discarded"
}

type rack struct{}

func (*rack) hold(p *depot.Parcel) error { return regrade(p) }

func methodExpression(p *depot.Parcel) {
	new(rack).hold(&depot.Parcel{})
	(*rack).hold(&rack{}, p) // want "noblanketcatch/discarded"
}

type either struct{ raw json.RawMessage }

func (e either) MarshalJSON() ([]byte, error) { return e.raw.MarshalJSON() }

type wary struct{ held any }

func (w wary) MarshalJSON() ([]byte, error) { return json.Marshal(w.held) }

func marshalled(p *depot.Parcel) {
	depot.Print(p.Weight)
	depot.Print(p.Labels)         // want "noblanketcatch/discarded"
	json.Marshal(make([]wary, 1)) // want "noblanketcatch/discarded"
	json.Marshal(make([]*either, 1))
}

func pieces(piece *json.RawMessage, payload []byte) (fields map[string]*json.RawMessage, p depot.Parcel) {
	data, _ := piece.MarshalJSON()
	json.Unmarshal(data, &fields)
	json.Unmarshal(payload, &fields) // want "noblanketcatch/discarded"
	json.Unmarshal(*piece, &p)       // want "noblanketcatch/discarded"
	return fields, p
}

func mediaType() (extension, name string) { return ".parcel", "application/x-parcel" }

func settings(setting string) {
	mime.AddExtensionType(".label", "text/plain")
	mime.AddExtensionType(setting, "text/plain") // want "noblanketcatch/discarded"
	mime.AddExtensionType(mediaType())           // want "noblanketcatch/discarded"
	log.SetLevel("warn")
	log.SetLevel(setting) // want "noblanketcatch/discarded"
}
