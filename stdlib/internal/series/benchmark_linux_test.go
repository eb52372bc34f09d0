package series_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
)

// BenchmarkObjectives compares the processor time of the mackerel plan's 18 projections under its four objectives with
// that under a median alone. The two take turns, since a shared machine's speed drifts.
func BenchmarkObjectives(b *testing.B) {
	path := testkit.Shared(b, filepath.Join("plans", "mackerel.hcl"))
	raw, err := os.ReadFile(path)
	if err != nil {
		b.Fatal(err)
	}
	// The rest of the plan would add the same time to both.
	objectives, _, _ := strings.Cut(string(raw), `output "tmin"`)
	objectives = regexp.MustCompile(`(?ms)^tmin .*?^}`).ReplaceAllString(objectives, "")
	objectives += `output "mean" { value = evaluation.advice.mean }`
	medians := regexp.MustCompile(`(?ms)^  objective .*^  }`).
		ReplaceAllString(objectives, `objective "ssb" { value = median(run.ssb)[2033] }`)

	secondsFor := func(plan string) float64 {
		files := afero.NewCopyOnWriteFs(afero.NewOsFs(), afero.NewMemMapFs())
		if err := afero.WriteFile(files, path, []byte(plan), 0o644); err != nil {
			b.Fatal(err)
		}
		before := processorSeconds(b)
		plantest.Try(b, files, path, eval.Options{NoFindings: true}).Must()
		return processorSeconds(b) - before
	}
	var withMedians, withObjectives float64
	for b.Loop() {
		withMedians += secondsFor(medians)
		withObjectives += secondsFor(objectives)
	}
	b.ReportMetric(withMedians/float64(b.N), "medians-cpu-s")
	b.ReportMetric(withObjectives/float64(b.N), "objectives-cpu-s")
	b.ReportMetric(withObjectives/withMedians, "ratio")
}

func processorSeconds(b *testing.B) float64 {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e9
}
