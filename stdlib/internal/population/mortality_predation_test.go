package population_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

const parts = "stock = stock.s\nmortality = mortality.m\nrecruitment = recruitment.r\n"

// annualStock lives for one year and spawns at its end. Each unit of SSB gives 2 recruits, up to 10,000. So a stock of
// B becomes 2 · B · exp(−0.2 − F − predation), which is B where predation is ln 2 − 0.2 − F. P · c is 600 and h is 200.
func annualStock(response int, numbers float64) string {
	return fmt.Sprintf(`
stock "s" {
  ages              = [1]
  plus_group        = false
  year              = 2020
  numbers           = %v
  weight            = 1
  maturity          = 1
  selectivity       = 1
  f_before_spawning = 1
  m_before_spawning = 1
}
mortality "m" {
  m = 0.2
  predation {
    type            = %d
    predators       = 30
    max_consumption = 20
    half_saturation = 200
  }
}
recruitment "r" {
  hockey_stick {
    breakpoint = 5000
    plateau    = 10000
  }
}
`, numbers, response)
}

// threshold is the biomass at which annualStock just replaces itself. Under type III, refuge is the lower root.
func threshold(response int, f float64) (biomass, refuge float64) {
	spare := math.Ln2 - 0.2 - f
	if response == 2 {
		return 600/spare - 200, 0
	}
	root := math.Sqrt(600*600 - 4*spare*spare*200*200)
	return (600 + root) / (2 * spare), (600 - root) / (2 * spare)
}

func TestAProjectionTurnsAtTheThresholdOfPredation(t *testing.T) {
	for response := 2; response <= 3; response++ {
		level, refuge := threshold(response, 0.1)
		run := func(numbers float64) *plantest.Outcome {
			return plantest.Text(t, annualStock(response, numbers)+`projection "p" {`+"\n"+parts+`
  f     = 0.1
  until = 2320
}
output "b" { value = median(projection.p.biomass) }
output "m" { value = median(projection.p.m_at_age[1]) }`)
		}
		at := run(level)
		at.Near(level, 1e-12, "b", "2023")
		at.Near(math.Ln2-0.1, 1e-12, "m", "2020")
		run(level*1.001).Near(10000, 1e-12, "b", "2320")
		if got := run(level*0.999).Number("b", "2320"); math.Abs(got-refuge) > 1e-9*level {
			t.Errorf("under type %d, a stock just below the threshold ends at %g, want %g", response, got, refuge)
		}
	}
}

func TestAnExactEquilibriumFindsTheThresholdOfPredation(t *testing.T) {
	for response := 2; response <= 3; response++ {
		o := plantest.Text(t, annualStock(response, 10000)+`equilibrium "e" {`+"\n"+parts+`
  f            = [0, 0.1, 0.3]
  years        = 50
  average_last = 5
}
output "exact" { value = equilibrium.e.exact }
output "ssb" { value = equilibrium.e.ssb }`)
		atPlateau := 600 / (200 + 1e4)
		if response == 3 {
			atPlateau = 600 * 1e4 / (200*200 + 1e8)
		}
		for i, f := range []float64{0, 0.1, 0.3} {
			place := fmt.Sprint(i)
			level, refuge := threshold(response, f)
			o.Near(level/2, 1e-9, "exact", "threshold_ssb", place, "0")
			o.Near(1e4*math.Exp(-0.2-f-atPlateau), 1e-9, "exact", "ssb", place)
			o.Near(1e4*math.Exp(-0.2-f-atPlateau), 1e-9, "ssb", place)
			if response == 3 {
				o.Near(refuge/2, 1e-9, "exact", "stable_ssb", place, "0")
			}
		}
		if response == 2 {
			o.Near(math.Ln2-0.2-atPlateau, 1e-8, "exact", "fcrash")
		} else { // predators leave a small stock alone
			o.Near(math.Ln2-0.2, 1e-8, "exact", "fcrash")
		}
	}
}

func TestTminIsNeverBelowTheThresholdOfPredation(t *testing.T) {
	level, _ := threshold(2, 0)
	const tmin = `
target "t" {
  ssb         = 4000
  probability = 0.5
}
tmin "x" {
` + parts + `target = target.t
}
output "x" { value = [tmin.x.year] }`
	plantest.Text(t, annualStock(2, 0.99*level)+tmin).Is("[null]", "x")
	year := 2020.0
	for b := 1.01 * level; ; year++ {
		if b *= 2 * math.Exp(-0.2-600/(200+b)); b/2 >= 4000 {
			break
		}
	}
	plantest.Text(t, annualStock(2, 1.01*level)+tmin).Near(year, 0, "x", "0")
}

// eatenStock has ages 0 to 3, of which 2 and 3 are eaten. They start at a biomass of 800, where predation is 0.1.
const eatenStock = `
stock "s" {
  ages              = seq(0, 3)
  plus_group        = true
  year              = 2020
  numbers           = [900, 500, 200, 100]
  weight            = [0.1, 1, 2, 4]
  maturity          = [0, 0.2, 0.7, 1]
  selectivity       = [0.1, 0.5, 1, 0.8]
  f_before_spawning = 0.3
  m_before_spawning = 0.4
}
mortality "m" {
  m = 0.3
  predation {
    type            = 2
    predators       = { 2020 = 1, 2030 = 2 }
    max_consumption = 100
    half_saturation = 200
    ages            = [2, 3]
  }
}
mortality "held" { m = [0.3, 0.3, 0.4, 0.4] }
recruitment "r" {
  beverton_holt {
    a = 1000
    b = 100
  }
}
`

// A long projection and the exact solution share only the equations.
func TestExactAndSimulatedEquilibriaAgreeUnderPredationAndProcessError(t *testing.T) {
	for _, edit := range [][]string{
		{},
		{"type            = 2", "type = 3"},
		{"ages            = [2, 3]", ""},
		{"ages            = [2, 3]", "", "beverton_holt {", "lag = 2\nbeverton_holt {"},
		{"plus_group        = true", "plus_group = true\nprocess_error = [5, 0.9, 1.2, 1.1]"},
	} {
		o := plantest.Text(t, strings.NewReplacer(edit...).Replace(eatenStock)+`equilibrium "e" {`+"\n"+parts+`
  f            = [0, 0.1, 0.2]
  years        = 300
  average_last = 2
}
output "e" { value = equilibrium.e }`)
		for _, name := range []string{"ssb", "yield", "biomass", "recruits"} {
			for _, place := range []string{"0", "1", "2"} {
				o.Near(o.Number("e", name, place), 1e-8, "e", "exact", name, place)
			}
		}
	}
}

func TestWhatNeedsOneMHoldsPredationAtTheFirstNumbers(t *testing.T) {
	o := plantest.Text(t, eatenStock+`
target "t" {
  ssb         = 1
  probability = 0.5
}
per_recruit "x" {
  for_each  = { eaten = mortality.m, held = mortality.held }
  stock     = stock.s
  mortality = each.value
}
tmin "x" {
  for_each    = { eaten = mortality.m, held = mortality.held }
  stock       = stock.s
  mortality   = each.value
  recruitment = recruitment.r
  target      = target.t
}
output "x" {
  value = { for k, p in per_recruit.x : k => [p.at_mean.spr0, p.at_mean.f01, tmin.x[k].generation_time] }
}`)
	for _, place := range []string{"0", "1", "2"} {
		o.Near(o.Number("x", "held", place), 1e-12, "x", "eaten", place)
	}
	o.Says("Per recruit with predation", "on the numbers of 2020")
}

func TestSteepnessWarnsOfPredation(t *testing.T) {
	plan := strings.Replace(eatenStock, "a = 1000\n    b = 100", "steepness = 0.7\nr0 = 1000\nspr0 = 3", 1)
	plantest.Text(t, plan+"projection \"p\" {\n"+parts+"until = 2021\n}").Says("Steepness with predation")
	mixed := strings.Replace(plan, `recruitment "r"`, `recruitment "part"`, 1) + `
recruitment "r" {
  mixture { models = [recruitment.part] }
}
`
	plantest.Text(t, mixed+"projection \"p\" {\n"+parts+"until = 2021\n}").Says("Steepness with predation")
}

// An index of twice the projection's SSB means 1,600 of prey, on which predation is 100 / 1,800.
func TestAnIndicatorsCatchHasThePredationOfItsOwnBiomass(t *testing.T) {
	o := plantest.Text(t, eatenStock+"projection \"p\" {\n"+parts+`until = 2021
}
harvest_rule "h" {
  tier "all" {
    from = 0
    f    = 0.2
  }
}
indicator "i" {
  index        = { for y in seq(2010, 2020) : y => 2 }
  scale        = median(projection.p.ssb[2020])
  span         = 1
  harvest_rule = harvest_rule.h
  projection   = projection.p
}
output "catch" { value = indicator.i.catch }`)
	want := 0.0
	for _, age := range []struct{ biomass, f, m float64 }{
		{90, 0.02, 0.3}, {500, 0.1, 0.3}, {400, 0.2, 0.3 + 1./18}, {400, 0.16, 0.3 + 1./18},
	} {
		want += 2 * age.biomass * age.f / (age.f + age.m) * (1 - math.Exp(-age.f-age.m))
	}
	o.Near(want, 1e-9, "catch")
}

func TestMistakesInPredation(t *testing.T) {
	for _, c := range [][3]string{
		{"type            = 2", "type = 1", "from 2 to 3"},
		{"half_saturation = 200", "half_saturation = 0", "above 0"},
		{"{ 2020 = 1, 2030 = 2 }", "{ 2030 = 2 }", "one is needed from 2020"},
		{"= [2, 3]", "= [3, 4]", "no age 4"},
		{"= [2, 3]", "= []", "List the ages that are eaten"},
		{"= [2, 3]", "= [0]", "at a lag of 0 the first age does not"},
	} {
		plan := strings.Replace(eatenStock, c[0], c[1], 1)
		plantest.Refused(t, plan+"projection \"p\" {\n"+parts+"until = 2021\n}", c[2])
	}
}
