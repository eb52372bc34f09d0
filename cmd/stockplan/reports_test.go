package main

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/browser"
	"github.com/stockplan/stockplan/internal/dev/testkit"
)

func examplePlans(t *testing.T) (folders []string) {
	root := testkit.Root(t, "examples")
	err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".hcl" && !slices.Contains(folders, filepath.Dir(path)) {
			folders = append(folders, filepath.Dir(path))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return folders
}

// TestExampleReportsInABrowser opens every example's reports as on a desk and on a phone.
func TestExampleReportsInABrowser(t *testing.T) {
	t.Parallel()
	testkit.SkipUnlessThorough(t)
	chromium := browser.Start(t)
	var drawn []string
	for _, plan := range examplePlans(t) {
		out := t.TempDir()
		var messages strings.Builder
		// So few trajectories may fail a check, which still gives the reports.
		code := execute(t.Context(), []string{"run", plan, "--trajectories", "64", "--out", out},
			&terminal{stdout: io.Discard, stderr: &messages})
		pages, _ := filepath.Glob(filepath.Join(out, "*.html"))
		if len(pages) == 0 {
			t.Errorf("%s wrote no page, and exited with %d:\n%s", plan, code, &messages)
		}
		for _, page := range pages {
			views, err := chromium.Open(page, 1200, 360)
			if err != nil {
				t.Fatal(err)
			}
			source, _ := os.ReadFile(page)
			for _, view := range views {
				want := strings.Count(string(source), "<figure>")
				if len(view.Figures) != want || want == 0 || len(view.Faults) > 0 {
					t.Errorf("%s shows %d figures of %d, with the faults %q", filepath.Base(page), len(view.Figures),
						want, view.Faults)
				}
			}
			drawn = append(drawn, views[0].Figures...)
		}
	}
	for _, title := range []string{
		"Spawning stock biomass, scenarios compared", "Catch", "Fishing mortality", "Recruitment",
		"Probability of recovery", "Time to recover",
		"Catch against risk", "Harvest rule", "Stock and recruits", "Long-run yield", "Path of the search",
		"The survey against the plan", "Periodogram", "Autocorrelation", "The stock's history", "Survey residuals",
		"Prior against posterior", "Traces", "Retrospective",
	} {
		if !slices.ContainsFunc(drawn, func(figure string) bool { return strings.HasPrefix(figure, title) }) {
			t.Errorf("no example draws %q", title)
		}
	}
}
