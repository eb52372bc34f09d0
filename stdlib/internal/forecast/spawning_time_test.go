package forecast_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// fishedBeforeSpawning is a projection of fixture.ThreeAges in which half of F comes before spawning, so SSB depends on
// F.
func fishedBeforeSpawning(stock, attributes string) string {
	return strings.Replace(fixture.Projected(attributes), "plus_group ",
		"f_before_spawning = 0.5\n"+stock+"\nplus_group ", 1)
}

// steadyAtHalf is that with the numbers at which an F of 0.5 holds the stock, under a rule that gives that F.
func steadyAtHalf(past bool, attributes string) (plan string, catch float64) {
	n2 := 800 * math.Exp(-0.325)
	n3 := n2 * math.Exp(-0.45) / -math.Expm1(-0.7)
	pastSSB := ""
	if past {
		pastSSB = fmt.Sprintf("past_ssb = { 2018 = %[1]v, 2019 = %[1]v }", n2*math.Exp(-0.125)+4*n3*math.Exp(-0.25))
	}
	plan = strings.Replace(fishedBeforeSpawning(pastSSB, "harvest_rule = harvest_rule.h\n"+attributes),
		"[1000, 500, 200]", fmt.Sprintf("[800, %v, %v]", n2, n3), 1)
	return plan + "harvest_rule \"h\" {\n tier \"all\" {\n from = 0\n f = 0.5\n }\n}\n",
		caughtOf(800, 0.125, 0.325) + 2*caughtOf(n2, 0.25, 0.45) + 4*caughtOf(n3, 0.5, 0.7)
}

func TestADelayDoesNotBiasTheTACOfASteadyStock(t *testing.T) {
	for _, past := range []bool{false, true} {
		plan, catch := steadyAtHalf(past, "management {\n delay = 2\n as_tac = true\n}")
		o := plantest.Text(t, plan+fixture.Showing("f = median(local.p.f), catch = median(local.p.catch)"))
		for _, year := range []string{"2020", "2021", "2022", "2030"} {
			o.Near(0.5, fixture.Exactly, "x", "f", year)
			o.Near(catch, fixture.Exactly, "x", "catch", year)
		}
	}
}

func TestAnIndicatorOnCourseGivesTheProjectedCatch(t *testing.T) {
	plan, catch := steadyAtHalf(false, "")
	plantest.Text(t, plan+`
indicator "i" {
  index        = median(local.p.ssb)
  scale        = 1
  span         = 1
  harvest_rule = harvest_rule.h
  projection   = local.p
}`+fixture.Showing("catch = indicator.i.catch")).Near(catch, fixture.Exactly, "x", "catch")
}

func TestModelledFirstRecruitsCountTowardsTheCatch(t *testing.T) {
	o := plantest.Text(t, fishedBeforeSpawning("model_first_recruits = true", "catch = 300")+
		fixture.Showing("f = median(local.p.f), catch = median(local.p.catch)"))
	o.Near(300, fixture.Exactly, "x", "catch", "2020")
	if f := o.Number("x", "f", "2020"); math.Abs(firstCatchAt(f)-caughtOf(200, f/4, 0.2+f/4)-300) > 1e-5 {
		t.Errorf("an F of %v does not take 300 from 800 recruits and the older ages", f)
	}
}

func TestACatchIsMetWithoutALag(t *testing.T) {
	plan := strings.Replace(fishedBeforeSpawning("", "catch = 300"), "seq(1, 3)", "seq(0, 2)", 1)
	o := plantest.Text(t, plan+fixture.Showing("catch = median(local.p.catch), asked = median(local.p.intended_catch)"))
	for _, year := range []string{"2020", "2021", "2030"} {
		o.Is("300", "x", "catch", year)
		o.Is("300", "x", "asked", year)
	}
	o.SaysNothing()
}

func TestAMatureFirstAgeWithoutALagDrawsAWarning(t *testing.T) {
	mature := strings.NewReplacer("[0, 0.5, 1]", "[0.2, 0.5, 1]", "projection.p", "0").Replace(fixture.ThreeAges)
	fromAgeZero := strings.Replace(mature, "seq(1, 3)", "seq(0, 2)", 1)
	for _, block := range []string{
		`projection "p" {` + fixture.OfThreeAges + "until = 2030\n}",
		"target \"t\" { ssb = 2000 }\n" + tminNamed("t", ""),
		`equilibrium "e" {` + fixture.OfThreeAges + "f = [0, 0.5]\n years = 20\n average_last = 5\n}",
	} {
		plantest.Text(t, fromAgeZero+block).Says("Mature first age at a lag of 0")
		unlagged := strings.Replace(mature, "constant {", "lag = 0\n constant {", 1)
		plantest.Text(t, unlagged+block).Says("first age, 1, is mature")
		lagged := plantest.Text(t, strings.Replace(fromAgeZero, "constant {", "lag = 1\n constant {", 1)+block)
		if strings.Contains(lagged.Messages, "Mature") {
			t.Errorf("with a lag of 1:\n%s", lagged.Messages)
		}
	}
}

func TestADelayDoesNotBiasATACWithoutALag(t *testing.T) {
	plan, _ := steadyAtHalf(false, "management {\n delay = 1\n as_tac = true\n}")
	plan = strings.NewReplacer("constant {", "lag = 0\n constant {", "[0, 0.5, 1]", "[0.5, 0.5, 1]", "until = 2030",
		"until = 2100").Replace(plan)
	plantest.Text(t, plan+fixture.Showing("f = median(local.p.f)")).Near(0.5, fixture.Exactly, "x", "f", "2100")
}
