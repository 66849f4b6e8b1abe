package discarded

import (
	"bufio"
	"crypto/rand"
	"database/sql"
	"encoding/json"
	"io"
	"net/rpc"
	"os"
	"testing"

	"github.com/Masterminds/squirrel"

	"example.com/fixtures/noblanketcatch/depot"
)

type registry interface {
	RegisterShipped(handler func(*depot.Parcel)) error
	RegisterParcel(p *depot.Parcel) error
}

func wiring(events registry, server *rpc.Server, p *depot.Parcel) { // want +1 "events.RegisterParcel goes to _"
	_ = events.RegisterParcel(p)
	_ = events.RegisterShipped(func(*depot.Parcel) {})
	_ = server.Register(p)
}

func oneReasonForTheRun(f form) {
	// The keys are all known to the form.
	_ = f.Set("a", "1")
	_ = f.Set("b", "2")
	_ = f.Set("c", "3")
}

func readers(file *os.File, nonce []byte) {
	io.ReadFull(rand.Reader, nonce)
	prompt := bufio.NewReader(os.Stdin)
	prompt.ReadString('\n')
	io.ReadFull(file, nonce)               // want "noblanketcatch/discarded"
	bufio.NewReader(file).ReadString('\n') // want "bufio.Reader.ReadString is not taken"
}

func scans(db *sql.DB, id int64) (column sql.NullInt64) {
	column.Scan(id)
	db.QueryRow("SELECT 1").Scan(&column) // want "sql.Row.Scan is not taken"
	return column
}

func indented(data []byte) ([]byte, error) {
	var value any
	if err := json.Unmarshal(data, &value); err != nil {
		return nil, err
	}
	data, _ = json.MarshalIndent(value, "", "\t")
	return data, nil
}

func quotesTheQuery(query squirrel.DeleteBuilder) (string, error) {
	if _, err := query.Exec(); err != nil {
		text, _, _ := query.ToSql()
		return text, err
	}
	return "", nil
}

func trailer(file *os.File) {
	if !testing.Testing() {
		defer file.WriteString("end") // want "noblanketcatch/discarded"
	}
}
