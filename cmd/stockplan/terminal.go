package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/hashicorp/hcl/v2"
	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/display"
)

// A terminal is where results (stdout) and messages (stderr) go.
type terminal struct {
	stdout, stderr    io.Writer
	results, messages display.Style
	interactive       bool
	began             time.Time
	interrupted       sync.Once // says so

	mu  sync.Mutex
	bar *progressbar.ProgressBar
}

func newTerminal() *terminal {
	live := func(f *os.File) bool {
		return term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" && enableEscapes(f)
	}
	colour := func(f *os.File) display.Style { return display.Style(live(f) && os.Getenv("NO_COLOR") == "") }
	return &terminal{
		stdout: os.Stdout, stderr: os.Stderr, results: colour(os.Stdout), messages: colour(os.Stderr),
		interactive: live(os.Stderr), began: time.Now(),
	}
}

// progress draws a bar, on a terminal only, once the wait is long enough to notice.
func (t *terminal) progress(label string, done, total int) {
	const delay = 300 * time.Millisecond
	const steps = 100
	if !t.interactive || time.Since(t.began) < delay || !t.mu.TryLock() {
		return
	}
	defer t.mu.Unlock()
	if t.bar == nil {
		t.bar = progressbar.NewOptions(steps, progressbar.OptionSetWriter(t.stderr), progressbar.OptionSetWidth(30),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionSetPredictTime(false))
	}
	t.bar.Describe(text.Printable(label))
	_ = t.bar.Set(min(steps-1, steps*done/max(1, total))) // a full bar would stop drawing
}

func (t *terminal) clearProgress() {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.bar != nil {
		_ = t.bar.Clear()
		t.bar = nil
	}
}

// printDiagnostics prints warnings and errors, and gives [exitFault] if there are errors.
func (t *terminal) printDiagnostics(diags hcl.Diagnostics, source *dsl.Source) error {
	t.clearProgress()
	merged := display.MergeWarnings(diags)
	if err := dsl.WriteDiagnostics(t.stderr, merged, source.ByName(), bool(t.messages)); err != nil {
		return err
	}
	if diags.HasErrors() {
		return exitFault
	}
	return nil
}

// warn prints a warning that has no place in a plan.
func (t *terminal) warn(summary, detail string) {
	warning := &hcl.Diagnostic{Severity: hcl.DiagWarning, Summary: summary, Detail: detail}
	_ = t.printDiagnostics(hcl.Diagnostics{warning}, &dsl.Source{})
}

// printableLines is [text.Printable] for text whose line breaks are kept.
func printableLines(s string) string {
	lines := strings.Split(strings.TrimSpace(s), "\n")
	for i, line := range lines {
		lines[i] = text.Printable(strings.ReplaceAll(line, "\t", "  "))
	}
	return strings.Join(lines, "\n")
}

// note prints each sentence as a note of its own.
func (t *terminal) note(sentences ...string) {
	for _, sentence := range sentences {
		t.clearProgress()
		fmt.Fprintln(t.stderr, t.messages.Bold("Note:"), text.Printable(sentence))
	}
}
