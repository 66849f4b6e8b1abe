package discarded

import (
	"database/sql"
	"encoding/json"
	"io"
	"net/http"

	"github.com/jinzhu/copier"
	"github.com/robfig/cron/v3"
	"github.com/spf13/viper"
	"golang.org/x/crypto/bcrypt"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"

	"example.com/fixtures/noblanketcatch/depot"
)

func valueOrZero(all []*depot.Parcel) *depot.Parcel {
	p, _ := depot.Heaviest(all)
	return p
}

func checkIgnored(p *depot.Parcel) { // want +1 "goes to _"
	_ = depot.CheckWeight(p)
}

func helpers(secret []byte, from, to *depot.Parcel) ([]byte, string) { // want +1 "goes to _"
	hash, _ := bcrypt.GenerateFromPassword(secret, 12)
	name, _, _ := transform.String(norm.NFC, string(secret))
	_ = copier.Copy(to, from)
	return hash, name
}

func addedUnderAName(endpoint string) { // want +1 "goes to _"
	_ = viper.AddRemoteProvider("etcd", endpoint, "/depot")
	_ = viper.AddRemoteProvider("etcd", "127.0.0.1:4001", "/depot")
}

type shelf struct{ Parcels []depot.Parcel }

func (s shelf) String() string {
	data, _ := json.Marshal(s)
	return string(data)
}

var CallScales func(visit func(depot.Scale) error) error

func everyScale(p *depot.Parcel) (n int) { // want +1 "goes to _"
	_ = CallScales(func(s depot.Scale) (err error) {
		n, err = s.Weigh(p)
		return err
	})
	_ = CallScales(func(depot.Scale) error {
		n++
		return nil
	})
	return n
}

func oneStepOnTwoLines(db *sql.DB) (n int) {
	// Older databases have no such table.
	row := db.QueryRow("SELECT count(*) FROM old_parcels")
	_ = row.Scan(&n)
	return n
}

func readToDecode(body io.Reader, p *depot.Parcel) { // want +2 "json.Unmarshal goes to _"
	data, _ := io.ReadAll(body)
	_ = json.Unmarshal(data, p)
}

func outageReadsAsBadSyntax(body io.Reader, p *depot.Parcel) error { // want +1 "goes to _"
	data, _ := io.ReadAll(body)
	return json.Unmarshal(data, p)
}

func encodedToAnswer(w http.ResponseWriter, p *depot.Parcel) {
	data, _ := json.Marshal(p)
	w.Write(data)
}

func nightly() (string, cron.Job) { return "@midnight", nil }

func scheduled(c *cron.Cron) {
	_, _ = c.AddJob(nightly())
}

func noted(n *depot.Note, p *depot.Parcel) {
	_ = n.SetBody(p)
}
