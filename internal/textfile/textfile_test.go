package textfile_test

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/platformlint/platformlint/internal/textfile"
)

func TestDecode(t *testing.T) {
	for name, data := range map[string]string{
		"UTF-8":                "a é\n",
		"byte-order mark":      "\xef\xbb\xbfa é\n",
		"CRLF":                 "a é\r\n",
		"CR":                   "a é\r",
		"Windows-1252":         "a \xe9\n",
		"UTF-16LE":             "\xff\xfea\x00 \x00\xe9\x00\r\x00\n\x00",
		"UTF-16BE":             "\xfe\xff\x00a\x00 \x00\xe9\x00\n",
		"UTF-16 with no mark":  "a\x00 \x00\xe9\x00\n\x00",
		"UTF-32 little-endian": "\xff\xfe\x00\x00a\x00\x00\x00 \x00\x00\x00\xe9\x00\x00\x00\n\x00\x00\x00",
	} {
		if got, err := textfile.Decode([]byte(data)); got != "a é\n" || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
	if _, err := textfile.Decode([]byte("PK\x03\x04\x00\x00")); err == nil {
		t.Error("a binary file was read as text")
	}
}

func TestReadRefusesHugeFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "dump.sql")
	if err := errors.Join(os.WriteFile(path, nil, 0o644), os.Truncate(path, textfile.MaxSize+1)); err != nil {
		t.Fatal(err)
	}
	if _, err := textfile.Read(path); !errors.Is(err, textfile.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}
