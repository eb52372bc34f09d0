package validation

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/plantest"
	"github.com/stockplan/stockplan/internal/testkit"
)

type reader = func(afero.Fs, string) (*importer.Result, error)

// imported gives the files of an import, with any more blocks.
func imported(t testing.TB, read reader, path, more string) afero.Fs {
	t.Helper()
	result, err := read(afero.NewOsFs(), path)
	if err != nil {
		t.Fatal(err)
	}
	files := []string{"more.hcl", more}
	for _, f := range result.Files {
		files = append(files, f.Name, string(f.Content))
	}
	return plantest.Files(t, files...)
}

// runImported imports a path under ../shared/formats, and runs the plan unedited.
func runImported(t *testing.T, read reader, path string, variables eval.Map, more string) *plantest.Outcome {
	t.Helper()
	return plantest.Try(t, imported(t, read, testkit.Shared(t, "formats/"+path), more), ".", eval.Options{Variables: variables}).Must()
}

// The columns of a table of percentiles in AGEPRO's report.
const p5, p25, p50, p75, p95 = 1, 3, 4, 5, 7

// eachPercentiles visits the percentiles of SSB, catch and F in each year of the report beside an input.
func eachPercentiles(t *testing.T, input string, visit func(series, year string, percentiles []float64)) {
	report, err := os.ReadFile(testkit.Shared(t, "formats/agepro/"+filepath.Dir(input)+"/expected.out"))
	if err != nil {
		t.Fatal(err)
	}
	for _, table := range []struct {
		series, title string
		unit          float64
	}{{"ssb", "Spawning Stock Biomass", 1000}, {"catch", "Combined Catch", 1000}, {"f", "Total Fishing Mortality", 1}} {
		_, rest, _ := strings.Cut(string(report), table.title+" Distribution")
		_, rest, _ = strings.Cut(rest, "99%")
		rows, _, found := strings.Cut(strings.TrimSpace(rest), "\n\n")
		if !found {
			t.Fatalf("no table of %s for %s", table.title, input)
		}
		for row := range strings.Lines(rows) {
			fields := strings.Fields(row)
			percentiles := make([]float64, len(fields)-1)
			for i := range percentiles {
				x, _ := strconv.ParseFloat(fields[i+1], 64)
				percentiles[i] = x * table.unit
			}
			visit(table.series, fields[0], percentiles)
		}
	}
}

// bothErrors is three standard errors of the gap between two runs, given the error of one.
func bothErrors(one float64) float64 { return 3 * math.Sqrt2 * one }

func TestAGEPRO(t *testing.T) {
	s := newSheet(t, "agepro")
	compare := func(input string, variables eval.Map, more string) *plantest.Outcome {
		o, name := runImported(t, importer.AGEPRO, "agepro/"+input, variables, more), filepath.Dir(input)
		eachPercentiles(t, input, func(series, year string, theirs []float64) {
			s.near(name+": medians", series+" in "+year, o.Number("median_"+series, year), theirs[p50], 0.03)
			s.near(name+": 5% and 95% points", series+" in "+year, o.Number("statistics", series, "p5", year), theirs[p5], 0.06)
			s.near(name+": 5% and 95% points", series+" in "+year, o.Number("statistics", series, "p95", year), theirs[p95], 0.06)
		})
		return o
	}
	for _, input := range []string{"redfish/Example1.INP", "marlin-constant-f/Constant_F.inp", "yellowtail-long/FREF025_LONG.INP"} {
		compare(input, nil, "")
	}

	// Two searches agree if the answer of one meets the other's goal, within the error of a share.
	o := compare("haddock-rebuild/Example3.INP", eval.Map{"rebuild_f": eval.Num(0.0445)}, `output "rebuilt" { value = p_above(projection.main.ssb[2020], 11000) }`)
	s.near("haddock-rebuild: rebuilding F", "", o.Number("rebuild_f"), 0.0445, noted)
	s.within("haddock-rebuild: chance of rebuilding at AGEPRO's F", "", o.Number("rebuilt"), 0.75, bothErrors(math.Sqrt(0.75*0.25/10000)))

	// The error of a quota is that of its share, times the slope to the neighbouring quota.
	o = compare("haddock-pstar/Example2.INP", eval.Map{"pstar_catch": eval.Num(2497)}, "")
	quotas := []float64{1780, 1998, 2176, 2332, 2497}
	for i, quota := range quotas {
		p, next := float64(i+1)/10, min(i+1, len(quotas)-1)
		slope := (quotas[next] - quotas[next-1]) / 0.1
		s.within("haddock-pstar: quotas", fmt.Sprint("P* = ", p), o.Number("pstar_catch", fmt.Sprint(p)), quota, bothErrors(slope*math.Sqrt(p*(1-p)/10000)))
	}

	// The error of a median of n is 0.93 · the interquartile range / √n. The report is rounded too.
	o = runImported(t, importer.AGEPRO, "agepro/marlin-quota/quota.inp", nil, "")
	eachPercentiles(t, "marlin-quota/quota.inp", func(series, year string, theirs []float64) {
		allowed := bothErrors(0.93*(theirs[p75]-theirs[p25])/math.Sqrt(1000))/theirs[p50] + 1e-4
		s.near("marlin-quota: medians", series+" in "+year, o.Number("median_"+series, year), theirs[p50], allowed)
	})
}

// BenchmarkAGEPRO times each imported plan, with all the statistics of AGEPRO's report.
func BenchmarkAGEPRO(b *testing.B) {
	inputs, _ := filepath.Glob(testkit.Shared(b, "formats/agepro") + "/*/*.[iI][nN][pP]")
	for _, input := range inputs {
		b.Run(filepath.Base(filepath.Dir(input)), func(b *testing.B) {
			plan := imported(b, importer.AGEPRO, input, "")
			for b.Loop() {
				plantest.Try(b, plan, ".", eval.Options{}).Must()
			}
		})
	}
}
