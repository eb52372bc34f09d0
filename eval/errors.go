package eval

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hashicorp/hcl/v2"
)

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

func warning(at hcl.Range, summary, format string, args ...any) *hcl.Diagnostic {
	diag := problem(at, summary, format, args...)
	diag.Severity = hcl.DiagWarning
	return diag
}

// uncatchable, as a diagnostic's Extra, marks a mistake that is reported even from within try or from a branch that may
// not be taken.
type uncatchable struct{}

func uncatchableProblem(at hcl.Range, summary, format string, args ...any) *hcl.Diagnostic {
	diag := problem(at, summary, format, args...)
	diag.Extra = uncatchable{}
	return diag
}

// splitErrors takes joined errors apart.
func splitErrors(err error) []error {
	switch err := err.(type) {
	case nil:
		return nil
	case hcl.Diagnostics:
		return err.Errs()
	case interface{ Unwrap() []error }:
		var all []error
		for _, part := range err.Unwrap() {
			all = append(all, splitErrors(part)...)
		}
		return all
	}
	return []error{err}
}

// asSentence makes a Go error's text read as prose. A leading name such as m.csv or sd_log keeps its case.
func asSentence(s string) string {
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
	errs := splitErrors(err)
	for i, err := range errs {
		if diag, placed := errors.AsType[*hcl.Diagnostic](err); placed {
			longer := *diag
			longer.Detail += " " + remark
			errs[i] = &longer
		}
	}
	return errors.Join(errs...)
}

// locateErrors gives a range and a summary to each of the joined errors that has none.
func locateErrors(err error, at hcl.Range, summary string) error {
	errs := splitErrors(err)
	for i, err := range errs {
		if _, placed := errors.AsType[*hcl.Diagnostic](err); !placed && !errors.Is(err, ErrDeferred) {
			errs[i] = Errorf(at, summary, "%s", asSentence(err.Error()))
		}
	}
	return errors.Join(errs...)
}
