package drivertest

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/platformlint/platformlint/internal/scripttest"
)

func TestMain(m *testing.M) { scripttest.Main(m) }

func TestStockDrivers(t *testing.T) { scripttest.Run(t, filepath.Join("testdata", "stock")) }

// Each edit can be undone by its reverse, and most change a finding in a package other than their own.
var edits = []struct{ file, from, to string }{
	{"kafkabus/bus.go", "return b.writer.WriteMessages(ctx, kafka.Message{Key: []byte(key), Value: []byte(event)})", "return nil // mute"},
	{"cmd/billing/main.go", `kafkabus.New("broker", "invoices")`, `quiet{kafkabus.New}`},
	{"billing/service.go", "package billing", "// moved\n// down\npackage  billing"},
	{"billing/statements/statements.go", "WHERE paid", "WHERE deleted_at IS NULL AND paid"},
	{"billing/statements/statements.go", "package statements", "// moved\npackage  statements"},
	{"billing/statements/statements.go", "return os.Chdir(dir)", "_ = os.Args\\nreturn nil"},
	{"billing/reports.sql", "FROM invoices", "FROM  orders"},
	{"migrations/0002_invoices.up.sql", "deleted_at", "archived_at"},
	{"auth/auth.go", `ClaimCustomer = "customerId"`, `ClaimCustomer = "customer"`},
}

func TestRandomEditsChangeNoVerdictBetweenDrivers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	applied := make([]bool, len(edits))
	var script strings.Builder
	// Only the command can know that an ignore of txpublish is unused.
	script.WriteString("corpus repo\ncd repo\ncp $WORK/settings.yml .platformlint.yml\nstatus 1 platformlint\n")
	for step := range 12 {
		i := random.IntN(len(edits))
		from, to := edits[i].from, edits[i].to
		if applied[i] {
			from, to = to, from
		}
		applied[i] = !applied[i]
		fmt.Fprintf(&script, "replace %s '%s' '%s'\n", edits[i].file, strings.ReplaceAll(from, "\n", `\n`), strings.ReplaceAll(to, "\n", `\n`))
		script.WriteString("status 1 platformlint\nfindings $WORK/cached\n")
		script.WriteString("env CACHE=$PLATFORMLINT_CACHE PLATFORMLINT_CACHE=off\nstatus 1 platformlint\nenv PLATFORMLINT_CACHE=$CACHE\n")
		script.WriteString("findings $WORK/uncached\ncmp $WORK/cached $WORK/uncached\n")
		// The stock driver is slow, and keeps nothing from one run to the next.
		if step%4 == 3 {
			script.WriteString("status 3 platformlint multichecker ./...\nfindings $WORK/stock\ncmp $WORK/cached $WORK/stock\n")
		}
	}
	script.WriteString("-- settings.yml --\ndisable: [directive/unused]\n")
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "edits.txtar"), []byte(script.String()), 0o644); err != nil {
		t.Fatal(err)
	}
	scripttest.Run(t, dir)
}
