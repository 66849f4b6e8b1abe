package cli

import (
	"fmt"
	"os"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/platformlint/platformlint/internal/output"
)

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

func obeysEscapes(file *os.File) bool { return isTerminal(file) && os.Getenv("TERM") != "dumb" }

func paletteFor(file *os.File) output.Palette {
	return output.Palette(obeysEscapes(file) && os.Getenv("NO_COLOR") == "")
}

// progress keeps one line of a terminal up to date, once a run has lasted long enough to need it.
type progress struct {
	mu sync.Mutex
	// terminal is nil when there is nothing to draw on.
	terminal *os.File
	next     time.Time
	shown    bool
}

func newProgress(file *os.File) *progress {
	if !obeysEscapes(file) {
		return &progress{}
	}
	return &progress{terminal: file, next: time.Now().Add(time.Second)}
}

func (p *progress) update(done, total int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if now := time.Now(); p.terminal != nil && now.After(p.next) {
		p.next, p.shown = now.Add(100*time.Millisecond), true
		fmt.Fprintf(p.terminal, "\r\x1b[Kchecking: %d of %d packages", done, total)
	}
}

func (p *progress) clear() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.shown {
		fmt.Fprint(p.terminal, "\r\x1b[K")
	}
	p.terminal = nil
}
