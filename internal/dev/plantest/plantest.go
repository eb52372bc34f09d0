// Package plantest runs plans for tests, as the command would.
package plantest

import (
	"math"
	"regexp"
	"runtime/debug"
	"strings"
	"sync"
	"testing"

	"github.com/hashicorp/hcl/v2"
	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/stdlib"
)

// An Outcome is a plan that has been run, or refused.
type Outcome struct {
	stdlib.Results
	Run *eval.Run
	// Messages holds the warnings and errors, as the command prints them.
	Messages string
	Failed   bool
	t        testing.TB
}

// Text runs a plan given as text, which must succeed. Any further arguments are pairs of a file's name and content.
func Text(t testing.TB, plan string, files ...string) *Outcome {
	t.Helper()
	return Try(t, Files(t, append(files, "plan.hcl", plan)...), ".", eval.Options{}).Must()
}

// Path runs a plan on disk, without its reports. It must succeed.
func Path(t testing.TB, path string, options eval.Options) *Outcome {
	t.Helper()
	return Try(t, afero.NewOsFs(), path, options).Must()
}

// Refused checks that a plan given as text fails, with a message that holds each of the phrases.
func Refused(t testing.TB, plan string, phrases ...string) {
	t.Helper()
	o := Try(t, Files(t, "plan.hcl", plan), ".", eval.Options{})
	if !o.Failed {
		t.Fatalf("the plan was accepted:\n%s", plan)
	}
	o.Says(phrases...)
}

// Files makes a file system from pairs of a name and its content.
func Files(t testing.TB, pairs ...string) afero.Fs {
	if _, isTest := t.(*testing.T); isTest { // a benchmark keeps Go's default
		collectSeldom()
	}
	fsys := afero.NewMemMapFs()
	for i := 0; i < len(pairs); i += 2 {
		if err := afero.WriteFile(fsys, pairs[i], []byte(pairs[i+1]), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return fsys
}

// collectSeldom saves a third of a test's time. Its heap is so small that Go would collect garbage all the time.
var collectSeldom = sync.OnceFunc(func() { debug.SetGCPercent(400) })

// Try runs a plan, without its reports, whether or not it succeeds.
func Try(t testing.TB, fsys afero.Fs, path string, options eval.Options) *Outcome {
	t.Helper()
	o := &Outcome{t: t}
	source, diags := dsl.Load(fsys, path)
	if !diags.HasErrors() {
		plan, _ := eval.Compile(stdlib.Language(), source)
		options.Nodes = plan.Without("report")
		var found hcl.Diagnostics
		o.Run, found = plan.Run(t.Context(), options)
		diags = append(diags, found...)
	}
	var messages strings.Builder
	if err := dsl.WriteDiagnostics(&messages, diags, source.ByName(), false); err != nil {
		t.Fatal(err)
	}
	o.Messages, o.Failed = messages.String(), diags.HasErrors()
	if !o.Failed {
		o.Results = stdlib.ResultsOf(o.Run)
	}
	return o
}

// Must stops the test if the plan failed.
func (o *Outcome) Must() *Outcome {
	o.t.Helper()
	if o.Failed {
		o.t.Fatalf("the plan failed:\n%s", o.Messages)
	}
	return o
}

// sourceLine matches the lines of a message that quote the plan and underline it.
var sourceLine = regexp.MustCompile(`(?m)^  (\d+| +) \| .*$`)

// Says checks that the messages hold each of the phrases, wherever their lines break. The lines that they quote from
// the plan do not count: a phrase found there would match any message about that line.
func (o *Outcome) Says(phrases ...string) {
	o.t.Helper()
	unbroken := strings.Join(strings.Fields(sourceLine.ReplaceAllString(o.Messages, "")), " ")
	for _, phrase := range phrases {
		if !strings.Contains(unbroken, phrase) {
			o.t.Errorf("no %q in:\n%s", phrase, o.Messages)
		}
	}
}

// Value gives an output, or the part of it that the keys pick. A list's keys are its positions.
func (o *Outcome) Value(output string, keys ...string) eval.Value {
	o.t.Helper()
	var v eval.Value = o.Outputs
	for _, key := range append([]string{output}, keys...) {
		members, _ := display.Members(v)
		v = members[key]
		if v == nil {
			o.t.Fatalf("no %q in output %s %q", key, output, keys)
		}
	}
	return v
}

// Number is Value for a number.
func (o *Outcome) Number(output string, keys ...string) float64 {
	o.t.Helper()
	number, ok := o.Value(output, keys...).(eval.Number)
	if !ok {
		o.t.Fatalf("output %s %q is %s, not a number", output, keys, eval.Describe(o.Value(output, keys...)))
	}
	return number.X
}

// Near checks that a number in an output is within a share of the wanted one.
func (o *Outcome) Near(want, tolerance float64, output string, keys ...string) {
	o.t.Helper()
	if got := o.Number(output, keys...); math.Abs(got-want) > tolerance*math.Abs(want) {
		o.t.Errorf("output %s %q is %g, want %g within %g%%", output, keys, got, want, 100*tolerance)
	}
}

// Is checks an output, or a part of it, against its spelling in a plan.
func (o *Outcome) Is(want string, output string, keys ...string) {
	o.t.Helper()
	if got := eval.Format(o.Value(output, keys...)); got != want {
		o.t.Errorf("output %s %q is %s, want %s", output, keys, got, want)
	}
}
