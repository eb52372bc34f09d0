// Package problem makes the evaluator's errors and warnings, and gathers them so that each is reported once.
package problem

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hashicorp/hcl/v2"
)

// ErrDeferred stands in for the result of slow work that a rehearsal has skipped.
var ErrDeferred = errors.New("not computed in a rehearsal")

// Error makes an error that points at a place in the plan. The summary is a fixed headline for the sort of mistake.
func Error(at hcl.Range, summary, format string, args ...any) *hcl.Diagnostic {
	diag := &hcl.Diagnostic{Severity: hcl.DiagError, Summary: summary, Detail: fmt.Sprintf(format, args...)}
	if at.Filename != "" {
		diag.Subject = &at
	}
	return diag
}

// Warning is [Error] for what does not stop a run.
func Warning(at hcl.Range, summary, format string, args ...any) *hcl.Diagnostic {
	diag := Error(at, summary, format, args...)
	diag.Severity = hcl.DiagWarning
	return diag
}

// Uncatchable, as a diagnostic's Extra, marks a mistake that is reported even from within try or from a branch that may
// not be taken.
type Uncatchable struct{}

// UncatchableError makes an error that is marked [Uncatchable].
func UncatchableError(at hcl.Range, summary, format string, args ...any) *hcl.Diagnostic {
	diag := Error(at, summary, format, args...)
	diag.Extra = Uncatchable{}
	return diag
}

// Split takes joined errors apart.
func Split(err error) []error {
	switch err := err.(type) {
	case nil:
		return nil
	case hcl.Diagnostics:
		return err.Errs()
	case interface{ Unwrap() []error }:
		var all []error
		for _, part := range err.Unwrap() {
			all = append(all, Split(part)...)
		}
		return all
	}
	return []error{err}
}

// AsSentence makes a Go error's text read as prose. A leading name such as m.csv or sd_log keeps its case.
func AsSentence(s string) string {
	word, _, _ := strings.Cut(s, " ")
	isPlainWord := len(word) > 1 && !strings.ContainsAny(word, "._(/") || word == "a"
	if isPlainWord {
		first, size := utf8.DecodeRuneInString(s)
		s = string(unicode.ToUpper(first)) + s[size:]
	}
	if strings.HasSuffix(s, ".") || strings.HasSuffix(s, "?") {
		return s
	}
	return s + "."
}

// Annotate adds a sentence to each mistake in err that points at the plan.
func Annotate(err error, remark string) error {
	errs := Split(err)
	for i, err := range errs {
		if diag, placed := errors.AsType[*hcl.Diagnostic](err); placed {
			longer := *diag
			longer.Detail += " " + remark
			errs[i] = &longer
		}
	}
	return errors.Join(errs...)
}

// Locate gives a range and a summary to each of the joined errors that has none.
func Locate(err error, at hcl.Range, summary string) error {
	errs := Split(err)
	for i, err := range errs {
		if _, placed := errors.AsType[*hcl.Diagnostic](err); !placed && !errors.Is(err, ErrDeferred) {
			errs[i] = Error(at, summary, "%s", AsSentence(err.Error()))
		}
	}
	return errors.Join(errs...)
}
