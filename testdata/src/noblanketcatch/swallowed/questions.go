package swallowed

import (
	"context"
	"encoding/json"
	"fmt"
	"io/fs"
	"log/slog"
	"net/http"
	"os"

	"github.com/gorilla/websocket"
	"github.com/spf13/viper"

	"example.com/fixtures/noblanketcatch/depot"
)

type cache interface {
	Get(ctx context.Context, id int, into *depot.Parcel) error
	Ping(ctx context.Context) error
}

func (d *desk) readThrough(ctx context.Context, c cache) (*depot.Parcel, error) {
	var cached depot.Parcel
	if c.Get(ctx, 1, &cached) == nil {
		return &cached, nil
	}
	return d.parcels.Find(ctx, 1)
}

func (d *desk) readThroughOrCreate(ctx context.Context, c cache) (*depot.Parcel, error) {
	var cached depot.Parcel
	if c.Get(ctx, 1, &cached) == nil { // want "noblanketcatch/swallowed"
		return &cached, nil
	}
	model, err := d.spare.Find(ctx, 0)
	if err != nil {
		return nil, err
	}
	return d.parcels.Create(ctx, model.ID)
}

func (d *desk) doneAlready(ctx context.Context, c cache) error {
	var cached depot.Parcel
	if c.Get(ctx, 1, &cached) == nil { // want "noblanketcatch/swallowed"
		return nil
	}
	p, err := d.spare.Find(ctx, 1)
	if err != nil {
		return err
	}
	return d.parcels.Put(ctx, p)
}

type directory interface {
	Resolve(ctx context.Context, alias string) (string, error)
	Encrypt(ctx context.Context, text string) (string, error)
}

func address(ctx context.Context, dir directory, street, town, note string) string {
	if full, err := dir.Resolve(ctx, street); err == nil {
		street = full
	}
	if full, err := dir.Resolve(ctx, street); err == nil { // want "noblanketcatch/swallowed"
		town = full
	}
	if sealed, err := dir.Encrypt(ctx, note); err == nil { // want "noblanketcatch/swallowed"
		note = sealed
	}
	return street + town + note
}

func shown(value any) string {
	data, err := json.Marshal(value)
	if err != nil {
		return fmt.Sprint(value)
	}
	return string(data)
}

func shownOrLost(value any) string {
	data, err := json.Marshal(value)
	if err != nil { // want "noblanketcatch/swallowed"
		return ""
	}
	return string(data)
}

func identifiers(text string) (code []byte, p depot.Parcel) {
	code, err := depot.Setting("BARCODE", depot.ParseBarcode)
	if err != nil {
		code = nil
	}
	if p, err = depot.ParseManifest(text); err != nil { // want "noblanketcatch/swallowed"
		p.Weight = 1
	}
	return code, p
}

func weighed(all []*depot.Parcel) (sum int) {
	for _, p := range all {
		if depot.CheckWeight(p) == nil {
			sum += p.Weight
		}
		if depot.CheckWeight(p) != nil { // want "noblanketcatch/swallowed"
			continue
		}
		sum++
	}
	return sum
}

func optionalFiles(assets fs.FS) (found int) {
	if err := viper.ReadInConfig(); err == nil {
		found++
	}
	if _, err := assets.Open("logo.png"); err == nil {
		found++
	}
	if err := viper.MergeInConfig(); err != nil { // want "noblanketcatch/swallowed"
		return 0
	}
	return found
}

func watch(ctx context.Context, c cache, gauge func(int)) {
	if c.Ping(ctx) != nil {
		gauge(0)
	} else {
		gauge(1)
	}
	if c.Ping(ctx) != nil { // want "noblanketcatch/swallowed"
		slog.Warn("down")
	} else {
		gauge(1)
	}
}

func untilThePeerLeaves(conn *websocket.Conn, got func([]byte)) {
	for {
		_, data, err := conn.ReadMessage()
		if err != nil {
			return
		}
		got(data)
	}
}

type porter interface {
	IsOnDuty(ctx context.Context) error
	Report(ctx context.Context) error
	LastError() error
}

func onDuty(ctx context.Context, p porter) (n int) {
	if p.IsOnDuty(ctx) == nil {
		n++
	}
	if p.Report(ctx) == nil { // want "noblanketcatch/swallowed"
		n++
	}
	if p.LastError() != nil {
		n = 0
	}
	return n
}

func parcelOrName(text string) any {
	var p depot.Parcel
	if json.Unmarshal([]byte(text), &p) == nil {
		return p
	}
	return "named " + text
}

func parcelOrNothing(text string) any {
	var p depot.Parcel
	if json.Unmarshal([]byte(text), &p) == nil { // want "noblanketcatch/swallowed"
		return p
	}
	return nil
}

func (d *desk) explained(ctx context.Context, all [][]byte) {
	for _, data := range all {
		var p depot.Parcel
		if json.Unmarshal(data, &p) != nil {
			// Other tenants share the topic, and have formats of their own.
			continue
		}
		if json.Unmarshal(p.Labels["inner"].([]byte), &p) != nil { // want "noblanketcatch/swallowed"
			// TODO: count these.
			continue
		}
		if d.parcels.Put(ctx, &p) != nil { // want "noblanketcatch/swallowed"
			// No comment makes an outage harmless.
			continue
		}
	}
}

func (d *desk) waivedAtTheTest(ctx context.Context) error {
	//nolint:nilerr // The next scan puts it right.
	if err := d.parcels.Put(ctx, nil); err != nil {
		slog.Info("put off")
		return nil
	}
	return d.spare.Put(ctx, nil)
}

type codec interface {
	Decode(text string, into *string) error
}

func session(cookies codec, text string) (id string) {
	if cookies.Decode(text, &id) != nil {
		return "guest"
	}
	return id
}

func serves(server *http.Server) {
	if server.ListenAndServe() != nil { // want "noblanketcatch/swallowed"
		// This is no computation, so a comment is no reason.
		return
	}
	fmt.Println("stopped")
}

type round interface {
	Walk() error
	SetStatus(status string)
}

func statusTells(r round) {
	if r.Walk() != nil {
		r.SetStatus("failed")
	}
	if r.Walk() != nil { // want "noblanketcatch/swallowed"
		r.SetStatus("done")
	}
}

func skipsAfterAnEarlierFailure(ctx context.Context, p porter) error {
	if p.LastError() != nil {
		return nil
	}
	return p.Report(ctx)
}

func plainOrPacked(data []byte, read func([]byte) error) error {
	if read(data) == nil {
		return nil
	}
	return read(data[1:])
}

type size int

func (s *size) UnmarshalText(text []byte) error {
	if string(text) != "large" {
		return depot.ErrRefused
	}
	*s = 2
	return nil
}

func sizeOrSmall(text []byte) (s size) {
	if s.UnmarshalText(text) != nil {
		return 1
	}
	return s
}

type pile []depot.Parcel

func (p pile) String() string {
	data, err := json.Marshal(p[0])
	if err != nil {
		return "?"
	}
	return string(data)
}

func inContainer() bool {
	if groups, err := os.ReadFile("/proc/1/cgroup"); err == nil {
		return len(groups) > 0
	}
	return true
}

type badge interface{ Grants(right string) error }

func mayOpen(b badge, p *depot.Parcel) error {
	if b.Grants("customs") == nil {
		return nil
	}
	if p.Weight > 0 {
		return depot.ErrRefused
	}
	return nil
}

func (d *desk) decodedFromCache(ctx context.Context, cache directory) (*depot.Parcel, error) {
	if weight, err := cache.Resolve(ctx, "1"); err == nil {
		p := &depot.Parcel{Weight: len(weight)}
		return p, nil
	}
	return d.parcels.Find(ctx, 1)
}
