package validation

import (
	"fmt"
	"path"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
	"github.com/stockplan/stockplan/internal/importer/agepro"
)

// The columns of a table of percentiles in AGEPRO's report.
const p1, p5, p10, p25, p50, p75, p90, p95, p99 = 0, 1, 2, 3, 4, 5, 6, 7, 8

// A reportRow holds the percentiles of one series in one year.
type reportRow struct {
	series, year string
	percentiles  []float64
	rounding     float64 // half of the last digit printed
}

// readReport reads SSB, catch and F from the report beside an input.
func readReport(t *testing.T, input string) (rows []reportRow) {
	report := readText(t, testkit.Shared(t, "formats/agepro/"+path.Dir(input)+"/expected.out"))
	for _, table := range []struct {
		series, title string
		unit          float64
	}{{"ssb", "Spawning Stock Biomass", 1000}, {"catch", "Combined Catch", 1000}, {"f", "Total Fishing Mortality", 1}} {
		_, rest, _ := strings.Cut(report, table.title+" Distribution")
		_, rest, _ = strings.Cut(rest, "99%")
		lines, _, found := strings.Cut(strings.TrimSpace(rest), "\n\n")
		if !found {
			t.Fatalf("no table of %s for %s", table.title, input)
		}
		for line := range strings.Lines(lines) {
			fields := strings.Fields(line)
			row := reportRow{series: table.series, year: fields[0], rounding: 0.00005 * table.unit}
			for _, field := range fields[1:] {
				x, _ := strconv.ParseFloat(field, 64)
				row.percentiles = append(row.percentiles, x*table.unit)
			}
			rows = append(rows, row)
		}
	}
	return rows
}

// compareAGEPRO compares the percentiles of a case in every year. Both programs run the same number of trajectories.
func compareAGEPRO(
	t *testing.T, s *sheet, input string, trajectories float64, variables eval.Map, more string,
) *plantest.Outcome {
	o := runImported(t, agepro.Format, "agepro/"+input, variables, more)
	name := path.Dir(input)
	n := drawsOfGap(trajectories, trajectories)
	for _, row := range readReport(t, input) {
		where, theirs := row.series+" in "+row.year, row.percentiles
		s.near(name+": medians", where, o.Number("median_"+row.series, row.year), theirs[p50],
			monteCarlo(medianError(theirs[p25], theirs[p75], n)).plusRounding(row.rounding).atMost(0.03*theirs[p50]))
		for _, tail := range []struct {
			name             string
			below, at, above int
		}{{"p5", p1, p5, p10}, {"p95", p90, p95, p99}} {
			// The error of a percentile is that of its share, times the slope between its neighbours.
			slope := (theirs[tail.above] - theirs[tail.below]) / 0.09
			ours := o.Number("statistics", row.series, tail.name, row.year)
			s.near(name+": 5% and 95% points", where, ours, theirs[tail.at],
				monteCarlo(slope*shareError(0.05, n)).plusRounding(row.rounding).atMost(0.06*theirs[tail.at]))
		}
	}
	return o
}

func TestAGEPRO(t *testing.T) {
	s := newSheet(t, "agepro")
	compareAGEPRO(t, s, "redfish/Example1.INP", 100000, nil, "")
	compareAGEPRO(t, s, "marlin-constant-f/Constant_F.inp", 10000, nil, "")
	compareAGEPRO(t, s, "yellowtail-long/FREF025_LONG.INP", 10000, nil, "")
	compareRebuildingF(t, s)
	comparePStar(t, s)

	const input = "marlin-quota/quota.inp"
	o := runImported(t, agepro.Format, "agepro/"+input, nil, "")
	for _, row := range readReport(t, input) {
		ours := o.Number("median_"+row.series, row.year)
		theirs := row.percentiles
		err := medianError(theirs[p25], theirs[p75], drawsOfGap(1000, 1000))
		s.near("marlin-quota: medians", row.series+" in "+row.year, ours, theirs[p50],
			monteCarlo(err).plusRounding(row.rounding).atMost(3*err+1e-4*theirs[p50]))
	}
}

// Two searches agree if the answer of one meets the other's goal, within the error of a share.
func compareRebuildingF(t *testing.T, s *sheet) {
	const (
		input   = "haddock-rebuild/Example3.INP"
		rebuilt = `output "rebuilt" { value = p_above(projection.main.ssb[2020], 11000) }`
		theirF  = 0.0445
		step    = 0.01
	)
	o := compareAGEPRO(t, s, input, 10000, eval.Map{"rebuild_f": eval.Num(theirF)}, rebuilt)
	higher := runImported(t, agepro.Format, "agepro/"+input, eval.Map{"rebuild_f": eval.Num(theirF + step)}, rebuilt)
	slope := step / (o.Number("rebuilt") - higher.Number("rebuilt"))
	err := shareError(0.75, drawsOfGap(10000, 10000))
	s.near("haddock-rebuild: rebuilding F", "", o.Number("rebuild_f"), theirF, monteCarlo(slope*err))
	s.within("haddock-rebuild: chance of rebuilding at AGEPRO's F", "", o.Number("rebuilt"), 0.75, monteCarlo(err))
}

// The error of a quota is that of its share, times the slope to the neighbouring quota.
func comparePStar(t *testing.T, s *sheet) {
	lastQuota := eval.Map{"pstar_catch": eval.Num(2496.6)} // as the report's table of catch has it
	o := compareAGEPRO(t, s, "haddock-pstar/Example2.INP", 10000, lastQuota, "")
	quotas := []float64{1780, 1998, 2176, 2332, 2497}
	for i, quota := range quotas {
		p := float64(i+1) / 10
		next := min(i+1, len(quotas)-1)
		slope := (quotas[next] - quotas[next-1]) / 0.1
		err := slope * shareError(p, drawsOfGap(10000, 10000))
		s.within("haddock-pstar: quotas", fmt.Sprint("P* = ", p), o.Number("pstar_catch", fmt.Sprint(p)), quota,
			monteCarlo(err).atMost(3*err))
	}
}

// BenchmarkAGEPRO times each imported plan, with all the statistics of AGEPRO's report.
func BenchmarkAGEPRO(b *testing.B) {
	inputs, _ := filepath.Glob(testkit.Shared(b, "formats/agepro") + "/*/*.[iI][nN][pP]")
	for _, input := range inputs {
		b.Run(filepath.Base(filepath.Dir(input)), func(b *testing.B) {
			plan := imported(b, agepro.Format, input, "")
			for b.Loop() {
				plantest.Try(b, plan, ".", eval.Options{}).Must()
			}
		})
	}
}
