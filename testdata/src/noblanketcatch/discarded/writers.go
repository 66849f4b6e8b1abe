package discarded

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"text/tabwriter"
)

func harmless(from io.Reader, report io.Writer) {
	var buf bytes.Buffer
	io.WriteString(&buf, "a")
	json.NewEncoder(&buf).Encode(1)
	zipped := gzip.NewWriter(&buf)
	zipped.Write(nil)
	io.Copy(io.MultiWriter(sha256.New(), &buf), from)
	io.Copy(io.Discard, from)
	os.Stdout.WriteString("a")
	fmt.Fprintln(report, "a")
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 1, ' ', 0)
	defer table.Flush()
}

func toFile(file *os.File, from io.Reader) {
	io.WriteString(file, "a")       // want "noblanketcatch/discarded"
	fmt.Fprintln(file, "a")         // want "noblanketcatch/discarded"
	io.Copy(file, from)             // want "noblanketcatch/discarded"
	json.NewEncoder(file).Encode(1) // want "noblanketcatch/discarded"
	buffered := bufio.NewWriter(file)
	buffered.WriteString("a")
	defer buffered.Flush() // want "noblanketcatch/discarded"
}

type console struct{ out *os.File }

func (c console) greet(to io.Writer) {
	fmt.Fprintln(c.out, "hello")
	io.WriteString(to, "hello")
}

func export(to io.Writer) error {
	to.Write(nil) // want "noblanketcatch/discarded"
	return nil
}

func rows(file *os.File) error {
	table := csv.NewWriter(file)
	table.Write(nil)
	table.Flush()
	return table.Error()
}

type label struct{ bytes.Buffer }

type journal struct{ *os.File }

func embedded(l *label, j journal) {
	l.WriteString("fragile")
	j.WriteString("fragile") // want "noblanketcatch/discarded"
}
