// A comment on the line of a blank discard excuses it, so those expectations trail the line before.
package discarded

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/http"
	"os"
	"regexp"
	"time"

	"golang.org/x/sync/errgroup"

	"example.com/fixtures/noblanketcatch/depot"
)

func untaken(ctx context.Context, parcels depot.Parcels, err error) {
	parcels.Put(ctx, nil)    // want "parcels.Put is not taken.*noblanketcatch/discarded"
	go parcels.Put(ctx, nil) // want "noblanketcatch/discarded"
	parcels.Close(ctx, 1)    // want "noblanketcatch/discarded"
	parcels.Remove(ctx, 1)   // want "noblanketcatch/discarded"
	fmt.Errorf("%w", err)    // want "noblanketcatch/discarded"
	put := parcels.Put
	put(ctx, nil) // want "noblanketcatch/discarded"
}

func blank(ctx context.Context, parcels depot.Parcels) { // want +1 "goes to _"
	_ = parcels.Put(ctx, nil)
	_ = parcels.Put(ctx, nil) // The next scan puts it right.

	// The next scan puts it right.
	_ = parcels.Put(ctx, nil)
	err := parcels.Put(ctx, nil) // want "never read"
	_ = err
}

func cleanUp(ctx context.Context, parcels depot.Parcels, file *os.File) error {
	defer parcels.Remove(ctx, 1)
	defer func() { _ = parcels.Remove(ctx, 2) }()
	file.Close()
	parcels.Shutdown(ctx)
	depot.Sweep("spool")
	if err := parcels.Put(ctx, nil); err != nil {
		_ = parcels.Remove(ctx, 3)
		return err
	}
	return nil
}

type receipt struct {
	At    time.Time
	Lines []string
	Next  *receipt
}

func cannotFail(p *depot.Parcel, pattern string) {
	rand.Read(make([]byte, 8))
	depot.ResetBoth(p, p)
	_, _ = regexp.Compile("a+")
	_, _ = json.Marshal(receipt{})
	_, _ = json.Marshal(map[string]any{"id": p.ID})
	_, _ = depot.Grams(pattern)
	json.Marshal(p)         // want "noblanketcatch/discarded"
	regexp.Compile(pattern) // want "noblanketcatch/discarded"
}

func overwritten(ctx context.Context, parcels depot.Parcels, all []*depot.Parcel) error {
	p, err := parcels.Find(ctx, 1) // want "overwritten"
	err = parcels.Put(ctx, p)
	if err != nil {
		return err
	}
	for _, p := range all {
		err = parcels.Put(ctx, p) // want "overwritten"
	}
	return err
}

func readInTheNextRound(ctx context.Context, parcels depot.Parcels) error {
	var err error
	for i := 0; i < 3 && err == nil; i++ {
		err = parcels.Put(ctx, nil)
	}
	return err
}

type form interface{ Set(key, value string) error }

func builder(f form) { // want +1 "errors of 3 calls on f"
	_ = f.Set("a", "1")
	_ = f.Set("b", "2")
	_ = f.Set("c", "3")
}

func twoViews(data []byte) (p depot.Parcel, r receipt) { // want +1 "goes to _"
	_ = json.Unmarshal(data, &p)
	json.Unmarshal(data, &r) // want "noblanketcatch/discarded"
	return p, r
}

type router struct{ routes struct{ form } }

func nestedBuilder(r *router, f form) { // want +1 "errors of 3 calls on r"
	_ = r.routes.Set("a", "1")
	_ = r.routes.Set("b", "2")
	_ = r.routes.form.Set("c", "3")
}

func nothingToLearn(ctx context.Context, conn net.Conn, tree fs.FS) {
	flags := flag.NewFlagSet("depot", flag.ExitOnError)
	flags.Parse(nil)
	conn.SetDeadline(time.Now())
	_, _ = depot.Shelf("a/1")
	_, _ = depot.Courier(ctx)
	fs.WalkDir(tree, ".", func(string, fs.DirEntry, error) error { return nil })
	var g errgroup.Group
	g.Go(func() error { return nil })
	g.Wait()
}

func refusedBecause(resp *http.Response) error {
	if resp.StatusCode != http.StatusOK {
		body, _ := io.ReadAll(resp.Body)
		return fmt.Errorf("refused: %s", body)
	}
	return nil
}

func comparedInAnOperand(f form, first error, key string) bool {
	for range 3 {
		if errors.Is(first, fs.ErrNotExist) || (key == "" && f.Set(key, "") != nil) {
			key = "default"
		}
	}
	return key == ""
}

type stage struct{ depot.Parcels }

func (s stage) next() stage { return s }

func methodValueOfItself(ctx context.Context, stages []func() stage) {
	for _, advance := range stages {
		advance = advance().next
		advance().Put(ctx, nil) // want "noblanketcatch/discarded"
	}
}

func waived(ctx context.Context, parcels depot.Parcels) {
	//nolint: errcheck
	parcels.Put(ctx, nil)
	parcels.Put(ctx, nil) //nolint:errcheck,gosec // The next scan puts it right.
	parcels.Put(ctx, nil) // want "noblanketcatch/discarded"
	//nolint:gosec
	parcels.Put(ctx, nil) // want "noblanketcatch/discarded"
}
