package forecast_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// withReference has a rule that reads an SSB of 100 against a reference with a median of 100. local.high is 1 in the
// trajectories whose b0 is above that. ln(b0) and ln(share) are normal with an SD of 0.5.
func withReference(rest string) string {
	plan := onGrowing("harvest_rule = harvest_rule.h", `
locals {
  b0    = lognormal({ median = 100, sd_log = 0.5, per = "trajectory" })
  share = lognormal({ median = 1, sd_log = 0.5, per = "trajectory" })
  other = resample([1, 2], { per = "trajectory" })
  one   = projection.p.ssb[2020] / 100
  high  = projection.p.tier[2020] < 0.5
}
harvest_rule "h" {
  reference = local.b0
  tier "low" {
    from = 0
    f    = 0
  }
  tier "high" {
    from = 1
    f    = 0
  }
}
`+rest)
	return strings.Replace(plan, "trajectories = 40", "trajectories = 4000", 1)
}

func TestADistributionInASeriesHasOneValueWhereverItStands(t *testing.T) {
	o := plantest.Text(t, withReference(fixture.Showing(`
second  = probability(local.one * local.share > 0 && local.one * local.b0 > 100 ? local.high : !local.high)
factor  = sd(log(local.one * (local.share * local.b0) / local.b0 / local.share)) < 1e-12
later   = sd(local.one * (local.other * local.b0) / (local.share * local.b0) * local.share / local.other) < 1e-12
nested  = sd(log(local.one * lognormal({ median = local.b0, sd_log = 0.1, per = "trajectory" }) / local.b0))
apart   = sd(log(local.one * local.share / local.b0))
squared = sd(log(local.one * (local.b0 * local.b0)))`)))
	o.SaysNothing()
	o.Near(1, 0, "x", "second")
	o.Is("true", "x", "factor")
	o.Is("true", "x", "later")
	for name, sd := range map[string]float64{"nested": 0.1, "apart": math.Sqrt(0.5), "squared": math.Sqrt(0.5)} {
		o.Near(sd, 4/math.Sqrt(2*4000), "x", name) // four standard errors
	}
}

func TestLevelsThatDoNotPairWithTheRulesAsTheySeemToAreWarnedOf(t *testing.T) {
	target := func(ssb string) *plantest.Outcome {
		return plantest.Text(t, withReference(`target "t" { ssb = `+ssb+" }\n"+recoveryToT))
	}
	target("local.share * local.b0").Says("Reference points drawn apart")
	target("100 * local.share").Says("Different distributions drawn together")
	target("local.b0 * local.share").SaysNothing()
	target(`lognormal({ median = 100, sd_log = 0.2, per = "trajectory", stream = "own" })`).SaysNothing()
	plantest.Text(t, withReference(`output "y" { value = probability(local.one > local.share) }`)).
		Says("Different distributions drawn together")
}

func TestStatisticsOfADrawnB0(t *testing.T) {
	o := plantest.Text(t, ownB0(drawnR0, "recruitment.r.b0")+`
output "median" { value = median(recruitment.r.b0) }
output "mean" { value = mean(0.4 * recruitment.r.b0) }
output "high" { value = quantile(recruitment.r.b0, 0.975) }
output "none" { value = sd(recruitment.r.b0 - recruitment.r.b0) }`)
	o.Near(0, 0, "none")
	o.Near(200, fixture.Exactly, "median")
	o.Near(80*math.Exp(0.125), fixture.Exactly, "mean")
	o.Near(200*math.Exp(0.5*1.959963984540054), fixture.Exactly, "high")
}

func TestASeriesAsAReferencePointIsRefusedWithARemedy(t *testing.T) {
	plantest.Refused(t, onGrowing("", `target "t" { ssb = projection.p.ssb[2020] }`), "mean_by_draw(", "first_year()")
}
