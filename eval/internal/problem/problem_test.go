package problem

import (
	"errors"
	"slices"
	"testing"

	"github.com/hashicorp/hcl/v2"
)

func line(n int) hcl.Range { return hcl.Range{Filename: "plan.hcl", Start: hcl.Pos{Line: n}} }

// errorsAtOnePlace makes a log with an error for each detail.
func errorsAtOnePlace(details ...string) *Log {
	l := &Log{}
	for _, detail := range details {
		l.Add(Error(line(1), "Invalid", "%s", detail))
	}
	return l
}

func wantDetails(t *testing.T, l *Log, want ...string) {
	t.Helper()
	var got []string
	for _, diag := range l.Diags {
		got = append(got, diag.Detail)
	}
	if !slices.Equal(got, want) {
		t.Errorf("the log has %q, want %q", got, want)
	}
}

func TestALogDropsRepeatsAndLimitsTheErrorsOfOnePlace(t *testing.T) {
	l := errorsAtOnePlace("a", "a", "b", "c", "d")
	l.Add(Error(line(2), "Invalid", "a"))
	wantDetails(t, l, "a", "b", "c", "a")
}

func TestErrorsAndWarningsArePassedOnApart(t *testing.T) {
	own := errorsAtOnePlace("wrong")
	own.Add(Warning(line(1), "Doubtful", "odd"))
	own.Deferred = true
	var warnings, all Log
	warnings.MergeWarnings(own)
	wantDetails(t, &warnings, "odd")
	if err := warnings.Err(); err != nil {
		t.Errorf("a warning gives the error %v", err)
	}
	all.Merge(own)
	if err := all.Err(); len(Split(err)) != 2 || !errors.Is(err, ErrDeferred) {
		t.Errorf("an error and skipped work give %v", err)
	}
}

func TestAMistakeNamesItsInstanceUnlessAllMakeIt(t *testing.T) {
	var l Log
	l.MergeInstances([]string{"low", "high"}, []*Log{errorsAtOnePlace("Both."), errorsAtOnePlace("Both.", "One.")})
	wantDetails(t, &l, "Both.", `One. (Where each.key is "high".)`)
}

func TestAMistakeNamesItsFirstCaseUnlessAllSayTheSame(t *testing.T) {
	merge := func(logs ...*Log) *Log { return MergeCases("table.t", []string{"a", "b", "c"}, logs) }
	wantDetails(t, merge(&Log{}, errorsAtOnePlace("Is 2."), errorsAtOnePlace("Is 3.")), "Is 2. (First in b.)")
	wantDetails(t, merge(errorsAtOnePlace("Same."), errorsAtOnePlace("Same.")), "Same.")
}

func TestPlainErrorsAreGivenAPlace(t *testing.T) {
	err := errors.Join(errors.New("too small"), errors.New("m.csv is empty"), Error(line(1), "Own", "Placed."))
	l := &Log{}
	for _, err := range Split(Annotate(Locate(err, line(7), "Invalid"), "See above.")) {
		l.Add(err.(*hcl.Diagnostic))
	}
	wantDetails(t, l, "Too small. See above.", "m.csv is empty. See above.", "Placed. See above.")
	if *l.Diags[0].Subject != line(7) || *l.Diags[2].Subject != line(1) {
		t.Errorf("the places are %v and %v", l.Diags[0].Subject, l.Diags[2].Subject)
	}
}
