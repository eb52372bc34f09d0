package recruitment_test

import (
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// recruiting projects a stock whose SSB is 100 in 2000, and then the recruits of the year before.
func recruiting(model string) string {
	return `
stock "s" {
  ages       = [1, 2]
  plus_group = false
  year       = 2000
  numbers    = [0, 100]
  weight     = 1
  maturity   = [0, 1]
}
mortality "m" { m = 0 }
recruitment "r" {
` + model + `
}
projection "p" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  until       = 2003
}
output "mean" { value = mean(projection.p.recruits) }
`
}

func TestMarkovFollowsTheClassOfSSB(t *testing.T) {
	const markov = "markov {\nrecruits = [10, 30]\nbreaks = [100]\nprobabilities = "
	o := plantest.Text(t, recruiting(markov+"[[1, 0], [0, 1]]\n}"))
	o.Is("30", "mean", "2001")
	o.Is("10", "mean", "2002")
	plantest.Refused(t, recruiting(markov+"[[1, 0]]\n}"), "the breaks make 2 classes")
	plantest.Refused(t, recruiting(markov+"[[1, 0], [1]]\n}"), "Row 2 has 1 chances for 2 levels")
	plantest.Refused(t, recruiting(markov+"[[1, 0], [0.5, 0.4]]\n}"), "Row 2 adds up to 0.9")
}

func TestStagesSwitchAtTheirBreaks(t *testing.T) {
	const members = `recruitment "level" {
  for_each = { low = 1, middle = 60, high = 5 }
  constant { recruits = each.value }
}`
	const stages = "stages {\nmodels = [for k in [\"low\", \"middle\", \"high\"] : recruitment.level[k]]\nbreaks = "
	o := plantest.Text(t, recruiting(stages+"[5, 100]\n}")+members)
	o.Is("5", "mean", "2001")
	o.Is("1", "mean", "2002")
	o.Is("60", "mean", "2003") // from an SSB of 5
	plantest.Text(t, recruiting(stages+"[5, 101]\n}")+members).Is("60", "mean", "2001")
	plantest.Refused(t, recruiting(stages+"[5]\n}")+members, "1 breaks for 3 models")
}

func TestPredictorReadsCovariatesByYear(t *testing.T) {
	const predictor = "predictor {\nintercept = 10\nslopes = [2, 1]\nsd = 0\ncovariates = "
	o := plantest.Text(t, recruiting(predictor+"[[1, 2], { 1990 = 100, 2003 = 200 }]\n}"))
	o.Is("112", "mean", "2001")
	o.Is("114", "mean", "2002")
	o.Is("214", "mean", "2003")
	plantest.Refused(t, recruiting(predictor+"[[1], { 2002 = 1 }]\n}"),
		"2 starts in 2002, but recruits are needed from 2001")
	plantest.Refused(t, recruiting(predictor+"[[1], [1, null]]\n}"), "2 has a missing value")
	plantest.Refused(t, recruiting(predictor+"[[1], [1, -50]]\n}"), "prediction for 2002 is -38")
	plantest.Refused(t, recruiting(predictor+"[[1]]\n}"), "2 slopes for 1 covariates")
}

func TestEverBeyondALevel(t *testing.T) {
	o := plantest.Text(t, recruiting("constant { recruits = uniform({ low = 0, high = 1 }) }")+`
output "above" { value = p_ever_above(projection.p.recruits, 0.5) }
output "below" { value = p_ever_below(projection.p.ssb, 100) }`)
	o.Near(1-0.5*0.5*0.5, 0.015, "above", "2003")
	o.Is("0", "below", "2000")
	o.Is("1", "below", "2001")
	plantest.Refused(t, recruiting("constant { recruits = 1 }")+
		`output "x" { value = p_ever_above(projection.p.ssb[2001], 1) }`, "a series of all years")
}
