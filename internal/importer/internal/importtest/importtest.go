// Package importtest imports files and runs the plan, for the tests of each format.
package importtest

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/stdlib"
)

// An Imported plan has been run.
type Imported struct {
	*plantest.Outcome
	Text, Notes string // of the first file, and of the import
}

// Run imports a path among some files, given as pairs of a name and its content, and runs the plan with more blocks.
func Run(t *testing.T, format importer.Format, path, more string, files ...string) Imported {
	t.Helper()
	result, err := format.Import(importer.Source{FS: plantest.Files(t, files...), Path: path})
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
	return Imported{plantest.Try(t, plantest.Files(t, written...), ".", eval.Options{}).Must(), string(plan),
		strings.Join(result.Notes, "\n")}
}

// Page runs a plan on a few trajectories, and gives the web page of one of its reports.
func Page(t *testing.T, plan *eval.Plan, report string, variables eval.Map) string {
	t.Helper()
	options := eval.Options{Variables: variables, Settings: eval.Map{"trajectories": eval.Num(32)}}
	run, diags := plan.Run(t.Context(), options)
	if diags.HasErrors() {
		t.Fatal(diags)
	}
	folder := t.TempDir()
	if _, err := stdlib.WriteReports(t.Context(), run, folder, stdlib.Provenance{}); err != nil {
		t.Fatal(err)
	}
	page, err := os.ReadFile(filepath.Join(folder, report+".html"))
	if err != nil {
		t.Fatal(err)
	}
	return strings.Join(strings.Fields(string(page)), " ")
}

// Holds fails the test for each phrase that the text lacks.
func Holds(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("no %q in:\n%s", phrase, text)
		}
	}
}

// Refused fails the test unless the import gives an error that holds a phrase.
func Refused(t *testing.T, format importer.Format, path, want string, files ...string) {
	t.Helper()
	_, err := format.Import(importer.Source{FS: plantest.Files(t, files...), Path: path})
	Holds(t, fmt.Sprint(err), want)
}

// Parses is what fuzzing asks of an import: it fails, or else writes HCL, and no file outside its folder.
func Parses(t *testing.T, format importer.Format, path string, files ...string) {
	result, err := format.Import(importer.Source{FS: plantest.Files(t, files...), Path: path})
	if err != nil {
		return
	}
	if _, diags := dsl.Parse("plan.hcl", result.Files[0].Content); diags.HasErrors() {
		t.Errorf("%v in:\n%s", diags, result.Files[0].Content)
	}
	for _, f := range result.Files[1:] {
		if folder, _ := filepath.Split(f.Name); f.Name != importer.PlanFile && folder != "data/" &&
			folder != importer.GeneratedFolder {
			t.Errorf("writes %s", f.Name)
		}
	}
}
