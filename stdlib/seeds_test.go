package stdlib_test

import (
	"flag"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

const quickSeeds = 40

var seedCount = flag.Int("seeds", quickSeeds, "how many seeds the stated Monte Carlo errors are held against")

// This illustrative stock has nearly the same yield at F = 0.16 and 0.18, and recovers on the edge between two years.
const closeCalls = `
plan { trajectories = 500 }
stock "cod" {
  ages        = seq(2, 8)
  plus_group  = true
  year        = 2025
  numbers     = [12000, 7000, 4000, 2000, 1000, 500, 400]
  weight      = [0.3, 0.7, 1.2, 1.9, 2.7, 3.5, 4.8]
  maturity    = [0, 0.1, 0.4, 0.8, 1, 1, 1]
  selectivity = [0.05, 0.3, 0.7, 1, 1, 1, 1]
  fbar_ages   = seq(4, 6)
}
mortality "base" { m = 0.2 }
per_recruit "cod" {
  stock     = stock.cod
  mortality = mortality.base
}
recruitment "base" {
  deviation = lognormal({ mean = 1, sd_log = 0.5, rho = 0.3 })
  beverton_holt {
    steepness = 0.7
    r0        = 30000
    spr0      = per_recruit.cod.spr0
  }
}
equilibrium "cod" {
  stock        = stock.cod
  mortality    = mortality.base
  recruitment  = recruitment.base
  f            = seq(0.1, 0.3, 0.02)
  years        = 200
  average_last = 50
  limit        = 60000
  # more
}
projection "p" {
  stock       = stock.cod
  mortality   = mortality.base
  recruitment = recruitment.base
  f           = 0.1
  until       = 2045
}
target "fixed" { ssb = 76500 }
recovery "r" {
  projection = projection.p
  target     = target.fixed
}
output "e" {
  value = { for name in ["fmsy", "msy", "bmsy", "fmsy_lower", "fmsy_upper", "f_risk"] : name => equilibrium.cod[name] }
}
output "removals" { value = recovery.r.removals }
output "year" { value = recovery.r.year }
`

func underSeed(t *testing.T, plan string, seed int) *plantest.Outcome {
	t.Helper()
	options := eval.Options{Settings: eval.Map{"seed": eval.Num(seed)}}
	return plantest.Try(t, plantest.Files(t, "plan.hcl", plan), ".", options).Must()
}

func findingOf(o *plantest.Outcome, address, name string) eval.Value {
	row := o.Findings[slices.IndexFunc(o.Findings, func(r eval.Row) bool { return r.Block.Address == address })]
	return row.Findings[slices.IndexFunc(row.Findings, func(f eval.Finding) bool { return f.Name == name })].Value
}

// A result that jumps in one seed of ten has an SD that 40 seeds give only to about a quarter, and an error from one
// run cannot know on which side of the truth the run fell. So a factor of 2.5 is allowed, where leaving out the jumps
// is wrong by a factor of 5 or more.
func TestStatedErrorsIncludeJumps(t *testing.T) {
	const refined = `output "refined" { value = equilibrium.cod.refined }`
	settings := []string{`statistic = "median"`}
	if *seedCount > quickSeeds {
		settings = append(settings, `statistic = "mean"`, `pool_years = true`)
	}
	for _, setting := range settings {
		plan := strings.Replace(closeCalls, "# more", setting, 1) + refined
		results := map[string][]eval.Number{}
		for seed := 1; seed <= *seedCount; seed++ {
			o := underSeed(t, plan, seed)
			own := eval.Map{"removals": o.Value("removals"), "probability": findingOf(o, "recovery.r", "probability")}
			for _, output := range []string{"e", "refined"} {
				for name, v := range o.Value(output).(eval.Map) {
					own[output+"."+name] = v
				}
			}
			for name, v := range own {
				results[name] = append(results[name], v.(eval.Number))
			}
		}
		for _, name := range slices.Sorted(maps.Keys(results)) {
			var values []float64
			squares, remarked := 0.0, 0
			for _, number := range results[name] {
				measure := eval.MeasureOf(number)
				values = append(values, number.X)
				squares = squares + measure.Error*measure.Error
				remarked += min(len(measure.Remark), 1)
			}
			stated := math.Sqrt(squares / float64(len(values)))
			sd := stat.StdDev(values, nil)
			report := fmt.Sprintf("%s, %s: stated %.3g, SD %.3g, ratio %.2f, with a remark in %d",
				setting, name, stated, sd, stated/sd, remarked)
			t.Log(report)
			jumped := slices.Min(values) != slices.Max(values)
			if jumped && (stated < sd/2.5 || stated > sd*2.5) {
				t.Error(report)
			}
		}
	}
}

func TestAJumpOfFmsyIsToldWhereverItMatters(t *testing.T) {
	plan := closeCalls + `
target "made" { ssb = round(0.8 * equilibrium.cod.bmsy) }
target "direct" { ssb = equilibrium.cod.bmsy }
target "unfished" { ssb = 0.2 * equilibrium.cod.b0 }
recovery "made" {
  projection = projection.p
  target     = target.made
}
output "made" { value = [target.made.ssb, target.direct.ssb, recovery.made.year, recovery.made.removals] }
output "unfished" { value = target.unfished.ssb }`
	seven := underSeed(t, plan, 7)
	eight := underSeed(t, plan, 8)
	if seven.Number("e", "fmsy") == eight.Number("e", "fmsy") {
		t.Fatal("the two seeds no longer show a jump")
	}
	for o, other := range map[*plantest.Outcome]*plantest.Outcome{seven: eight, eight: seven} {
		want := fmt.Sprint("another seed could give fmsy ", other.Number("e", "fmsy"))
		told := append(o.Value("made").(eval.List), o.Value("e", "bmsy"), findingOf(o, "equilibrium.cod", "fmsy"))
		for i, v := range told {
			if remark := eval.MeasureOf(v).Remark; !strings.Contains(remark, "another seed could give") ||
				i != 3 && !strings.Contains(remark, want) { // removals may tell of its own year instead
				t.Errorf("result %d has the remark %q, want %q", i, remark, want)
			}
		}
		if eval.MeasureOf(told[1]).Error != eval.MeasureOf(o.Value("e", "bmsy")).Error {
			t.Error("a target of bmsy lacks its error")
		}
		if remark := eval.MeasureOf(o.Value("unfished")).Remark; remark != "" {
			t.Errorf("a target made from b0 has the remark %q", remark)
		}
	}
}

func TestWhatIsReadInADoubtfulYearSaysSo(t *testing.T) {
	o := underSeed(t, closeCalls+`
output "read" {
  value = [
    recovery.r.removals, recovery.r.years, recovery.r.year - 2025, recovery.r.probability[recovery.r.year],
    median(projection.p.ssb)[recovery.r.year], median(projection.p.ssb[recovery.r.year]),
  ]
}`, 1)
	for i, v := range o.Value("read").(eval.List) {
		if remark := eval.MeasureOf(v).Remark; !strings.HasPrefix(remark, "another seed could give the year 203") {
			t.Errorf("result %d has the remark %q", i, remark)
		}
	}
}

func TestAClearPeakAndACertainRunHaveNoDoubt(t *testing.T) {
	coarse := strings.Replace(closeCalls, "seq(0.1, 0.3, 0.02)", "[0.05, 0.17, 0.4]", 1)
	certain := strings.Replace(closeCalls, "sd_log = 0.5", "sd_log = 0", 1)
	for _, plan := range []string{coarse, certain} {
		if measure := eval.MeasureOf(underSeed(t, plan, 1).Value("e", "fmsy")); measure != (eval.Measure{}) {
			t.Errorf("fmsy has %+v", measure)
		}
	}
}
