package problem

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2"
)

// A Log gathers what happened while a node was evaluated.
type Log struct {
	Diags    hcl.Diagnostics
	Deferred bool // some slow work was skipped
	HasCases bool // it holds the work on several cases, in which one cause gives one warning
}

const (
	// MaxPerPlace keeps a mistake inside a loop from being reported for every iteration.
	MaxPerPlace = 3
	// recentDiagnostics is how far back a log looks for repeats.
	recentDiagnostics = 100
)

// Add logs a diagnostic, unless it repeats a recent one or its place has enough errors of that sort.
func (l *Log) Add(diag *hcl.Diagnostic) {
	repeats := 0
	for _, old := range slices.Backward(l.Diags[max(0, len(l.Diags)-recentDiagnostics):]) {
		if !sameSortAndPlace(old, diag) {
			continue
		}
		repeats++
		if cause(old) == cause(diag) || repeats == MaxPerPlace && diag.Severity == hcl.DiagError {
			return
		}
	}
	l.Diags = append(l.Diags, diag)
}

// cause is a diagnostic's detail. For a warning it leaves out the case or instance that met it, since several blocks
// can meet one cause.
func cause(diag *hcl.Diagnostic) string {
	if diag.Severity != hcl.DiagWarning {
		return diag.Detail
	}
	detail, _, _ := strings.Cut(diag.Detail, " (First in ")
	detail, _, _ = strings.Cut(detail, " (Where each.key is ")
	return detail
}

func sameSortAndPlace(a, b *hcl.Diagnostic) bool {
	samePlace := a.Subject != nil && b.Subject != nil && *a.Subject == *b.Subject
	return samePlace && a.Severity == b.Severity && a.Summary == b.Summary
}

// Merge takes all of another log.
func (l *Log) Merge(other *Log) {
	l.Deferred = l.Deferred || other.Deferred
	for _, diag := range other.Diags {
		l.Add(diag)
	}
}

// MergeWarnings takes only the warnings of a log whose errors are passed on by [Log.Err].
func (l *Log) MergeWarnings(other *Log) {
	for _, diag := range other.Diags {
		if diag.Severity == hcl.DiagWarning {
			l.Add(diag)
		}
	}
}

// Err joins the log's errors, with [ErrDeferred] if slow work was skipped. It is nil if there are none.
func (l *Log) Err() error {
	errs := l.Diags.Errs()
	if l.Deferred {
		errs = append(errs, ErrDeferred)
	}
	return errors.Join(errs...)
}

// MergeInstances merges the logs of a block's instances, with each mistake once. It adds the key of the first instance
// that made the mistake, unless all made it or the message already has that key.
func (l *Log) MergeInstances(keys []string, logs []*Log) {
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
		l.Deferred = l.Deferred || own.Deferred
		for _, diag := range own.Diags {
			keysByMistake[identify(diag)] = append(keysByMistake[identify(diag)], keys[k])
		}
	}
	for k, own := range logs {
		for _, diag := range own.Diags {
			by := keysByMistake[identify(diag)]
			if by[0] != keys[k] {
				continue
			}
			if own.HasCases && diag.Severity == hcl.DiagWarning {
				l.addForAll(diag, k, keys, logs)
				continue
			}
			if len(by) < len(keys) && !strings.Contains(diag.Detail, "["+strconv.Quote(by[0])+"]") {
				placed := *diag
				placed.Detail += fmt.Sprintf(" (Where each.key is %q.)", by[0])
				diag = &placed
			}
			l.Add(diag)
		}
	}
}

// addForAll logs a warning of instance k, unless an earlier instance has one of the same sort and place. It names the
// instances that have one, unless all say the same.
func (l *Log) addForAll(diag *hcl.Diagnostic, k int, keys []string, logs []*Log) {
	alike := func(other *hcl.Diagnostic) bool { return sameSortAndPlace(diag, other) }
	same := func(other *hcl.Diagnostic) bool { return other.Detail == diag.Detail }
	var having []string
	allSame := true
	for i, other := range logs {
		has := i == k || slices.ContainsFunc(other.Diags, alike)
		if has && i < k {
			return
		}
		if has {
			having = append(having, strconv.Quote(keys[i]))
		}
		allSame = allSame && slices.ContainsFunc(other.Diags, same)
	}
	placed := *diag
	switch {
	case allSame:
	case len(having) == 1:
		placed.Detail += fmt.Sprintf(" (Where each.key is %s.)", having[0])
	default:
		placed.Detail += fmt.Sprintf(" (Where each.key is %s. It also happens for %s.)", having[0],
			strings.Join(having[1:], ", "))
	}
	l.Add(&placed)
}

// MergeCases merges the logs of the same work on several cases of the block at an address. Of the diagnostics of one
// sort and place it keeps those of the first case that has any, and names that case unless all say the same.
func MergeCases(address string, cases []string, logs []*Log) *Log {
	merged := &Log{}
	for k, own := range logs {
		merged.Deferred = merged.Deferred || own.Deferred
		earlier := merged.Diags
		for _, diag := range own.Diags {
			alike := func(other *hcl.Diagnostic) bool { return sameSortAndPlace(diag, other) }
			if slices.ContainsFunc(earlier, alike) {
				continue
			}
			same := func(other *hcl.Diagnostic) bool { return other.Detail == diag.Detail }
			saysOtherwise := func(other *Log) bool { return !slices.ContainsFunc(other.Diags, same) }
			placed := *diag
			namesCase := strings.Contains(diag.Detail, address+".") // by the address of a part
			if !namesCase && slices.ContainsFunc(logs, saysOtherwise) {
				placed.Detail += fmt.Sprintf(" (First in %s.)", cases[k])
			}
			merged.Add(&placed)
		}
	}
	return merged
}
