package simulation_test

import (
	"fmt"
	"sync/atomic"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// withGrowth is an illustrative stock of one age with no mortality, whose SSB starts at 1 in 2030 and is multiplied by
// a factor each year. With a factor of 1000 it passes the engine's limit of 1e100 after 34 years.
func withGrowth(factor float64, rest string) string {
	return fmt.Sprintf(`
stock "s" {
  ages       = [1]
  plus_group = false
  year       = 2030
  numbers    = 1
  weight     = 1
  maturity   = 1
}
mortality "m" { m = 0 }
recruitment "r" {
  proportional { recruits_per_spawner = %g }
}
target "t" { ssb = 5e5 }
`, factor) + rest
}

const tmin = `
tmin "t" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  target      = target.t
}
`

const projection = `
projection "p" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  until       = 2100
}
`

// runCounting also counts the runs of the model. Each has one trajectory, and so reports its progress once.
func runCounting(t *testing.T, plan string) (*plantest.Outcome, int64) {
	t.Helper()
	var runs atomic.Int64
	options := eval.Options{Progress: func(string, int, int) { runs.Add(1) }}
	outcome := plantest.Try(t, plantest.Files(t, "plan.hcl", plan), ".", options).Must()
	return outcome, runs.Load()
}

func TestTheModelRunsNoFurtherThanItsQuestions(t *testing.T) {
	outcome, runs := runCounting(t, withGrowth(1000, tmin+`output "year" { value = tmin.t.year }`))
	outcome.Is("2032", "year")
	if runs != 1 {
		t.Errorf("the model ran %d times, want 1", runs)
	}
}

func TestOneRunAnswersQuestionsOfDifferentYears(t *testing.T) {
	outcome, runs := runCounting(t, withGrowth(2, tmin+`
output "year" { value = tmin.t.year }
output "never" { value = tmin.t.p_never }`))
	outcome.Is("2049", "year") // 2^19 is the first power of 2 above 5e5
	if runs != 1 {
		t.Errorf("the model ran %d times, want 1", runs)
	}
}

func TestATargetOutOfReachTakesOneMoreRun(t *testing.T) {
	// The second run finds both that the target is never reached, and the level at which the stock settles.
	if _, runs := runCounting(t, withGrowth(1, tmin)); runs != 2 {
		t.Errorf("the model ran %d times, want 2", runs)
	}
}

func TestAFailureInLaterYearsSparesAQuestionOfEarlierOnes(t *testing.T) {
	plantest.Refused(t, withGrowth(1000, tmin+`output "never" { value = tmin.t.p_never }`), "grows without bound")
	// The rehearsal asks the questions of both branches.
	plan := withGrowth(1000, tmin+`output "year" { value = tmin.t.reached ? tmin.t.year : tmin.t.p_never }`)
	plantest.Text(t, plan).Is("2032", "year")
}

func TestASearchOverYearsDoesNotRunTheModelForEach(t *testing.T) {
	outcome, runs := runCounting(t, withGrowth(2, projection+`
variable "year" { default = 2030 }
solve "year" {
  vary          = var.year
  between       = [2030, 2100]
  step          = 1
  largest_where = median(projection.p.ssb[var.year]) < 1000
}
output "year" { value = solve.year.value }`))
	outcome.Is("2039", "year") // 2^9 is the last power of 2 below 1000
	// At most one for the projection's findings, one for the first year tried, and one for all the others.
	if runs > 3 {
		t.Errorf("the model ran %d times, want at most 3", runs)
	}
}
