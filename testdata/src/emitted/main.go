// Command emitted runs chains through the real ORMs, against a driver that only records,
// and prints as JSON the statements that each one sends.
package main

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"runtime"
	"slices"
	"strconv"
)

var ctx = context.Background()

// Chain is the record of one function, which starts at File and Line.
type Chain struct {
	File       string
	Line       int
	Deliberate bool
	Statements []string
}

var sent []string

func main() {
	conn := sql.OpenDB(recorder{})
	chains := slices.Concat(gormChains(conn), gormV1Chains(conn), bunChains(conn), squirrelChains(conn))
	if err := json.NewEncoder(os.Stdout).Encode(chains); err != nil {
		log.Fatal(err)
	}
}

// record runs each function. Deliberate ones ask for deleted rows in the ORM's own words.
func record(deliberate bool, funcs ...func()) []Chain {
	var chains []Chain
	for _, f := range funcs {
		sent = nil
		f()
		pc := reflect.ValueOf(f).Pointer()
		file, line := runtime.FuncForPC(pc).FileLine(pc)
		chains = append(chains, Chain{filepath.Base(file), line, deliberate, sent})
	}
	return chains
}

// recorder is a database in which no statement finds a row.
type recorder struct{ driver.Conn }

func (r recorder) Connect(context.Context) (driver.Conn, error) { return r, nil }
func (recorder) Driver() driver.Driver                          { return nil }
func (r recorder) Begin() (driver.Tx, error)                    { return r, nil }
func (recorder) Commit() error                                  { return nil }
func (recorder) Rollback() error                                { return nil }
func (recorder) Close() error                                   { return nil }
func (recorder) Columns() []string                              { return nil }
func (recorder) Next([]driver.Value) error                      { return io.EOF }

func (r recorder) ExecContext(ctx context.Context, text string, args []driver.NamedValue) (driver.Result, error) {
	_, err := r.QueryContext(ctx, text, args)
	return driver.RowsAffected(0), err
}

var placeholder = regexp.MustCompile(`\?|\$\d+`)

// QueryContext writes the numbers into the text, so that a version can be told from the next.
func (r recorder) QueryContext(_ context.Context, text string, args []driver.NamedValue) (driver.Rows, error) {
	next := 0
	sent = append(sent, placeholder.ReplaceAllStringFunc(text, func(mark string) string {
		if next++; mark != "?" {
			next, _ = strconv.Atoi(mark[1:])
		}
		switch value := args[next-1].Value.(type) {
		case int64:
			return fmt.Sprint(value)
		case nil:
			return "NULL"
		}
		return "'x'"
	}))
	return r, nil
}
