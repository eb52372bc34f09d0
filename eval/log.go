package eval

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2"
)

// A log gathers what happened while a node was evaluated.
type log struct {
	diags    hcl.Diagnostics
	deferred bool // some slow work was skipped
}

const (
	// maxDiagnosticsPerPlace keeps a mistake inside a loop from being reported for every iteration.
	maxDiagnosticsPerPlace = 3
	// recentDiagnostics is how far back a log looks for repeats.
	recentDiagnostics = 100
)

// add logs a diagnostic, unless it repeats a recent one or its place has enough errors of that sort.
func (l *log) add(diag *hcl.Diagnostic) {
	repeats := 0
	for _, old := range slices.Backward(l.diags[max(0, len(l.diags)-recentDiagnostics):]) {
		if !sameSortAndPlace(old, diag) {
			continue
		}
		repeats++
		if old.Detail == diag.Detail || repeats == maxDiagnosticsPerPlace && diag.Severity == hcl.DiagError {
			return
		}
	}
	l.diags = append(l.diags, diag)
}

func sameSortAndPlace(a, b *hcl.Diagnostic) bool {
	samePlace := a.Subject != nil && b.Subject != nil && *a.Subject == *b.Subject
	return samePlace && a.Severity == b.Severity && a.Summary == b.Summary
}

func (l *log) merge(other *log) {
	l.deferred = l.deferred || other.deferred
	for _, diag := range other.diags {
		l.add(diag)
	}
}

// mergeWarnings takes only the warnings of a log whose errors are passed on by [log.err].
func (l *log) mergeWarnings(other *log) {
	for _, diag := range other.diags {
		if diag.Severity == hcl.DiagWarning {
			l.add(diag)
		}
	}
}

// err joins the log's errors, with [ErrDeferred] if slow work was skipped. It is nil if there are none.
func (l *log) err() error {
	errs := l.diags.Errs()
	if l.deferred {
		errs = append(errs, ErrDeferred)
	}
	return errors.Join(errs...)
}

// mergeInstances merges the logs of a block's instances, with each mistake once. It adds the key of the first instance
// that made the mistake, unless all made it or the message already has that key.
func (l *log) mergeInstances(keys []string, logs []*log) {
	type identity struct {
		at     hcl.Range
		detail string
	}
	identify := func(diag *hcl.Diagnostic) identity {
		if diag.Subject == nil {
			return identity{detail: diag.Detail}
		}
		return identity{*diag.Subject, diag.Detail}
	}
	keysByMistake := map[identity][]string{}
	for k, own := range logs {
		l.deferred = l.deferred || own.deferred
		for _, diag := range own.diags {
			keysByMistake[identify(diag)] = append(keysByMistake[identify(diag)], keys[k])
		}
	}
	for k, own := range logs {
		for _, diag := range own.diags {
			by := keysByMistake[identify(diag)]
			if by[0] != keys[k] {
				continue
			}
			if len(by) < len(keys) && !strings.Contains(diag.Detail, "["+strconv.Quote(by[0])+"]") {
				placed := *diag
				placed.Detail += fmt.Sprintf(" (Where each.key is %q.)", by[0])
				diag = &placed
			}
			l.add(diag)
		}
	}
}
