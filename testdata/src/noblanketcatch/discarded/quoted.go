package discarded

import (
	"context"
	"encoding/base64"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"log/slog"
	"net/http"

	"github.com/robfig/cron/v3"

	"example.com/fixtures/noblanketcatch/depot"
)

func quotedInLogs(resp *http.Response, p *depot.Parcel) {
	body, _ := io.ReadAll(resp.Body)
	sent, _ := json.Marshal(p)
	slog.Debug("exchange", "sent", string(sent), "got", string(body))
}

func quotedAndUsed(p *depot.Parcel) []byte { // want +1 "goes to _"
	sent, _ := json.Marshal(p)
	slog.Debug("exchange", "sent", string(sent))
	return sent
}

func printedAsOutput(p *depot.Parcel) { // want +1 "goes to _"
	sent, _ := json.Marshal(p)
	fmt.Println(string(sent))
}

func quotedInError(body []byte) error {
	var reply struct{ Message string }
	_ = json.Unmarshal(body, &reply)
	return fmt.Errorf("refused: %s", reply.Message)
}

func loggedByCallee(ctx context.Context, parcels depot.Parcels) {
	depot.Ship(ctx, parcels, nil) // want "noblanketcatch/discarded"
}

func sameOnEveryRun(c *cron.Cron, file io.Seeker, spec string, args []string) []byte {
	c.AddFunc("@daily", func() {})
	c.AddFunc(spec, func() {}) // want "noblanketcatch/discarded"
	file.Seek(0, io.SeekStart)
	file.Seek(8, io.SeekStart) // want "noblanketcatch/discarded"
	flag.CommandLine.Parse(args)
	pixel, _ := base64.StdEncoding.DecodeString("R0lG")
	return pixel
}

func printing(ctx context.Context, state fmt.State, h slog.Handler) error {
	io.WriteString(state, "parcel")
	h.Handle(ctx, slog.Record{})
	return nil
}
