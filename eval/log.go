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
	deferred bool
}

// maxDiagnosticsPerPlace keeps a mistake inside a loop from being told once for each turn.
const maxDiagnosticsPerPlace = 3

func (l *log) add(diag *hcl.Diagnostic) {
	repeats := 0
	for _, old := range slices.Backward(l.diags[max(0, len(l.diags)-100):]) {
		if old.Severity == diag.Severity && old.Summary == diag.Summary && old.Subject != nil && diag.Subject != nil &&
			*old.Subject == *diag.Subject {
			repeats++
			if old.Detail == diag.Detail || repeats == maxDiagnosticsPerPlace && diag.Severity == hcl.DiagError {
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

// mergeWarnings takes only the warnings of a log whose errors are passed on by [log.err].
func (l *log) mergeWarnings(other *log) {
	for _, diag := range other.diags {
		if diag.Severity == hcl.DiagWarning {
			l.add(diag)
		}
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

// mergeInstances tells each mistake once, and says which instance made it unless all did, or it says so itself.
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
	made := map[identity][]string{}
	for k, own := range logs {
		l.deferred = l.deferred || own.deferred
		for _, diag := range own.diags {
			made[identify(diag)] = append(made[identify(diag)], keys[k])
		}
	}
	for k, own := range logs {
		for _, diag := range own.diags {
			by := made[identify(diag)]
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
