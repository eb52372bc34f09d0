package importer_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/importer"
)

// An imported plan has been run.
type imported struct {
	*plantest.Outcome
	plan, notes string
}

type reader = func(afero.Fs, string) (*importer.Result, error)

// run imports a path among some files, given as pairs of a name and its content, and runs the plan with more blocks.
func run(t *testing.T, read reader, path, more string, files ...string) imported {
	t.Helper()
	result, err := read(plantest.Files(t, files...), path)
	if err != nil {
		t.Fatal(err)
	}
	written := []string{"more.hcl", more}
	for _, f := range result.Files {
		written = append(written, f.Name, string(f.Content))
	}
	plan := result.Files[0].Content
	if formatted, _, _ := dsl.Format("plan.hcl", plan); string(formatted) != string(plan) {
		t.Errorf("the plan is not in the standard layout:\n%s", plan)
	}
	return imported{plantest.Try(t, plantest.Files(t, written...), ".", eval.Options{}).Must(), string(plan),
		strings.Join(result.Notes, "\n")}
}

func holds(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("no %q in:\n%s", phrase, text)
		}
	}
}

func refused(t *testing.T, read reader, path, want string, files ...string) {
	t.Helper()
	_, err := read(plantest.Files(t, files...), path)
	holds(t, fmt.Sprint(err), want)
}

// parses is what fuzzing asks of an import: it fails, or else writes HCL, and no file outside its folder.
func parses(t *testing.T, read reader, path string, files ...string) {
	result, err := read(plantest.Files(t, files...), path)
	if err != nil {
		return
	}
	if _, diags := dsl.Parse("plan.hcl", result.Files[0].Content); diags.HasErrors() {
		t.Errorf("%v in:\n%s", diags, result.Files[0].Content)
	}
	for _, f := range result.Files[1:] {
		if name, ok := strings.CutPrefix(f.Name, "data/"); !ok || strings.Contains(name, "/") {
			t.Errorf("writes %s", f.Name)
		}
	}
}
