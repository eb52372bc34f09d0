package forecast_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

func sprPlan(fishing string) string {
	return `
recruitment "r" {
  constant { recruits = 100 }
}
projection "p" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  until       = 2002
  ` + fishing + `
}
output "spr" { value = median(projection.p.spr) }
`
}

// Where all ages are alike, SSB per recruit is 1 / (1 − exp(−Z)).
func TestSPRCountsEveryFishThatDies(t *testing.T) {
	o := plantest.Text(t, fixture.AlikeStock+sprPlan(`fleets = [fleet.trawl, fleet.line]
  management { unreported_catch = 50 }`)+`
fleet "trawl" {
  f                = { 2000 = 0.4, 2002 = 0 }
  discard_share    = 0.5
  discard_survival = 0.5
}
fleet "line" { landings = 100 }
output "f" { value = median(projection.p.f_at_age[1]) }`)
	for _, year := range []string{"2000", "2001", "2002"} {
		o.Near((1-math.Exp(-0.2))/(1-math.Exp(-0.2-o.Number("f", year))), 1e-12, "spr", year)
	}
	plantest.Text(t, fixture.AlikeStock+sprPlan("")).Near(1, 0, "spr", "2001")
}

func TestSPRIsThatOfPerRecruitInEachTrajectory(t *testing.T) {
	const plan = `
plan { trajectories = 40 }
stock "s" {
  ages              = seq(1, 4)
  plus_group        = true
  year              = 2000
  numbers           = 100
  weight            = { 2000 = [1, 2, 3, 4], 2002 = [2, 2, 5, 9] }
  maturity          = [0, 0.3, 0.8, 1]
  selectivity       = [0.2, 0.7, 1, 0.6]
  f_before_spawning = 0.3
  m_before_spawning = 0.6
}
mortality "m" { m = lognormal({ median = [0.5, 0.3, 0.2, 0.2], sd_log = 0.3 }) }
per_recruit "x" {
  stock     = stock.s
  mortality = mortality.m
  spr       = 0.6
  year      = 2002
}
output "range" { value = quantile(projection.p.spr[2002], [0, 1]) }
`
	for _, plusGroup := range []string{"true", "false"} {
		o := plantest.Text(t, strings.Replace(plan, "true", plusGroup, 1)+sprPlan("f = per_recruit.x.f_spr[0]"))
		o.Near(0.6, 1e-9, "range", "0")
		o.Near(0.6, 1e-9, "range", "1")
	}
}

func TestSPRWhereSpawningIsEndlessOrNil(t *testing.T) {
	immortal := strings.Replace(fixture.AlikeStock, "m = 0.2", "m = 0", 1)
	o := plantest.Text(t, immortal+sprPlan("f = [0, 0.1]"))
	o.Near(1, 0, "spr", "2000")
	o.Near(0, 0, "spr", "2001")
	barren := strings.Replace(fixture.AlikeStock, "maturity    = 1", "maturity = 0", 1)
	plantest.Text(t, barren+sprPlan("f = 0.1")).Near(1, 0, "spr", "2001")
}
