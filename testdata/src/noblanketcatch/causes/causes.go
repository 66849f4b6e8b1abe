// Package causes pins the facts that are learned about functions.
package causes

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"os"
	"strconv"
)

func Nothing() (err error) { return } // want Nothing:"never"

func Done(ctx context.Context) error { return ctx.Err() } // want Done:"refusal"

func Greet(w http.ResponseWriter) error { return json.NewEncoder(w).Encode("hello") } // want Greet:"output"

func Tidy(path string) error { return os.Remove(path) } // want Tidy:"clean-up"

func Port(text string) (int, error) { // want Port:"probe"
	n, err := strconv.Atoi(text)
	if err != nil || n > 65535 {
		return 0, errors.New("not a port")
	}
	return n, nil
}

func Missing(id int) error { return fmt.Errorf("no %d", id) } // want Missing:"made"

func Positive(n int) error { // want Positive:"refusal"
	if n <= 0 {
		return Missing(n)
	}
	return nil
}

func Decode(data []byte, into *int) error { return json.Unmarshal(data, into) } // want Decode:"local"

func Try(work func() error) error { return work() } // want Try:"opaque"

func Reach(db *sql.DB, attempts int) error { // want Reach:"I/O"
	if err := db.Ping(); err == nil || attempts == 0 {
		return err
	}
	return Reach(db, attempts-1)
}

func Subscribe(add func(func(context.Context) error) error, db *sql.DB) error { // want Subscribe:"I/O"
	return add(func(ctx context.Context) error { return db.PingContext(ctx) })
}

func Quote(text string) ([]byte, error) { // want Quote:"never"
	data, err := json.Marshal(text)
	if err != nil {
		return nil, fmt.Errorf("quote: %w", err)
	}
	return data, nil
}

func Alive(ctx context.Context) error { // want Alive:"refusal"
	if err := ctx.Err(); err != nil {
		return fmt.Errorf("gone: %w", err)
	}
	return nil
}
