package eval

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	"github.com/hashicorp/hcl/v2"
)

// ErrDeferred is returned in a rehearsal by whatever would take time. Pass it on, joined with others if need be.
// A function or result may return it together with a value that has [Unknown] in place of the slow parts.
var ErrDeferred = errors.New("not computed in a rehearsal")

// A Context is the setting in which one node is evaluated. It is for one goroutine at a time.
type Context struct {
	context.Context
	run        *Run
	node       *Node
	block      *Instance
	rehearsing bool
	steps      *atomic.Int64
	log        *log
	needs      *sync.Map // of the pass: see Reserve
}

// Rehearsing reports whether slow work must be put off with [ErrDeferred].
func (c *Context) Rehearsing() bool { return c.rehearsing }

// Warn records a warning. Do so in Build or Findings, not in a [Later], whose work may be shared.
func (c *Context) Warn(at hcl.Range, summary, format string, args ...any) {
	warning := problem(at, summary, format, args...)
	warning.Severity = hcl.DiagWarning
	c.log.add(warning)
}

// Progress says how far some slow work has come. Any goroutine may call it.
func (c *Context) Progress(label string, done, total int) {
	if report := c.run.options.Progress; report != nil {
		report(label, done, total)
	}
}

// Settings returns the Go value of the language's settings block, unless that has failed.
func Settings[T any](c *Context) (settings T, ok bool) {
	if c.node.settings == nil {
		return settings, false
	}
	instance, _ := c.run.states[c.node.settings.index].value.(*Instance)
	return Native[T](instance)
}

// fork returns a context with a log of its own, for another goroutine or for a trial.
func (c *Context) fork() *Context {
	forked := *c
	forked.log = &log{}
	return &forked
}

// fail records a mistake, and gives the value of whatever failed.
func (c *Context) fail(at hcl.Range, summary, format string, args ...any) Value {
	c.log.add(problem(at, summary, format, args...))
	c.spend(stepsPerMistake, at)
	return Unknown{}
}

// record logs an error from a kind or a function. One with no place of its own takes this range and summary.
func (c *Context) record(err error, at hcl.Range, summary string) {
	for _, err := range flatten(err) {
		diag, placed := errors.AsType[*hcl.Diagnostic](err)
		switch {
		case errors.Is(err, ErrDeferred):
			c.log.deferred = true
		case c.Err() != nil:
		case placed:
			c.log.add(diag)
		default:
			c.fail(at, summary, "%s", sentence(err.Error()))
		}
	}
}

// accept takes what a kind or a function returned: it logs the errors, checks the value and stamps it.
func (c *Context) accept(v Value, err error, from origin, at hcl.Range, summary string) Value {
	c.record(err, at, summary)
	if v == nil || err != nil && !errors.Is(err, ErrDeferred) {
		return Unknown{}
	}
	if _, ok := c.inspect(v, at); !ok {
		return Unknown{}
	}
	if !finite(v) {
		return c.fail(at, "Result is not a number", "The value of %s is infinite or undefined here. Check the size of its inputs.", from.source)
	}
	return from.stamp(v)
}

// A log gathers what happened while a node was evaluated.
type log struct {
	diags    hcl.Diagnostics
	deferred bool
}

// maxDiagnosticsPerPlace keeps a mistake inside a loop from being told once for each turn.
const maxDiagnosticsPerPlace = 3

func (l *log) add(diag *hcl.Diagnostic) {
	repeats := 0
	for _, old := range slices.Backward(l.diags[max(0, len(l.diags)-100):]) {
		if old.Severity == diag.Severity && old.Summary == diag.Summary && old.Subject != nil && diag.Subject != nil && *old.Subject == *diag.Subject {
			if repeats++; old.Detail == diag.Detail || repeats == maxDiagnosticsPerPlace && diag.Severity == hcl.DiagError {
				return
			}
		}
	}
	l.diags = append(l.diags, diag)
}

func (l *log) merge(other *log) {
	l.deferred = l.deferred || other.deferred
	for _, diag := range other.diags {
		l.add(diag)
	}
}

// err gives the log's errors and deferral as one error, or nil.
func (l *log) err() error {
	errs := l.diags.Errs()
	if l.deferred {
		errs = append(errs, ErrDeferred)
	}
	return errors.Join(errs...)
}

// Errorf makes an error that points at a place in the plan. The summary is a fixed headline for the sort of
// mistake; the rest gives the specifics and the remedy.
func Errorf(at hcl.Range, summary, format string, args ...any) error {
	return problem(at, summary, format, args...)
}

func problem(at hcl.Range, summary, format string, args ...any) *hcl.Diagnostic {
	diag := &hcl.Diagnostic{Severity: hcl.DiagError, Summary: summary, Detail: fmt.Sprintf(format, args...)}
	if at.Filename != "" {
		diag.Subject = &at
	}
	return diag
}

// regardless marks a mistake that stands whichever branch of a condition is taken, and that try cannot catch.
type regardless struct{}

func certain(at hcl.Range, summary, format string, args ...any) *hcl.Diagnostic {
	diag := problem(at, summary, format, args...)
	diag.Extra = regardless{}
	return diag
}

// flatten takes joined errors apart.
func flatten(err error) []error {
	switch err := err.(type) {
	case nil:
		return nil
	case hcl.Diagnostics:
		return err.Errs()
	case interface{ Unwrap() []error }:
		var all []error
		for _, part := range err.Unwrap() {
			all = append(all, flatten(part)...)
		}
		return all
	}
	return []error{err}
}

// sentence makes a Go error's text read as prose. A leading name such as m.csv or sd_log keeps its case.
func sentence(s string) string {
	word, _, _ := strings.Cut(s, " ")
	if first, size := utf8.DecodeRuneInString(s); len(word) > 1 && !strings.ContainsAny(word, "._(/") || word == "a" {
		s = string(unicode.ToUpper(first)) + s[size:]
	}
	if strings.HasSuffix(s, ".") || strings.HasSuffix(s, "?") {
		return s
	}
	return s + "."
}

// Annotate adds a sentence to each mistake in err that points at the plan.
func Annotate(err error, remark string) error {
	errs := flatten(err)
	for i, err := range errs {
		if diag, placed := errors.AsType[*hcl.Diagnostic](err); placed {
			longer := *diag
			longer.Detail += " " + remark
			errs[i] = &longer
		}
	}
	return errors.Join(errs...)
}
