package population_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// twoSexes is an illustrative stock whose females spawn eggs.
const twoSexes = `
stock "s" {
  ages            = [1, 2]
  plus_group      = true
  year            = 2030
  groups          = { female = 0.5, male = 0.5 }
  numbers         = by_group({ female = [100, 50], male = [100, 20] })
  weight          = [1, 2]
  spawning_output = by_group({ female = [0, 10], male = 0 })
  spawning_unit   = "eggs"
  selectivity     = 1
}
mortality "m" {
  m = by_group({ female = 0.2, male = 0.4 })
}
recruitment "r" {
  constant { recruits = 200 }
}
projection "p" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  until       = 2032
}
`

const sexesM = "by_group({ female = 0.2, male = 0.4 })"

func twoSexesWith(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(twoSexes) }

func TestByGroupComposes(t *testing.T) {
	for m, want := range map[string][2]float64{ // the males' M in 2030 and in 2031
		sexesM: {0.4, 0.4},
		"0.3":  {0.3, 0.3},
		"[0.1, 0.2] * by_group({ female = 1, male = 2 }) + 0.1":         {0.5, 0.5},
		"{ 2030 = 0.3, 2031 = " + sexesM + " }":                         {0.3, 0.4},
		"by_group({ female = 0.2, male = { 2030 = 0.5, 2031 = 0.6 } })": {0.5, 0.6},
		"by_group({ female = 0.2, male = [[1, 0.5], [1, 0.6]] })":       {0.5, 0.6},
		"[0.9, " + sexesM + "]":                                         {0.4, 0.4},
		"lognormal({ median = " + sexesM + ", sd_log = 0 })":            {0.4, 0.4},
		"0.1\n scale { by = by_group({ female = 1, male = 3 }) }":       {0.3, 0.3},
	} {
		o := plantest.Text(t, twoSexesWith(sexesM, m)+
			`output "m" { value = mean(projection.p.group.male.m_at_age[2]) }`)
		o.Near(want[0], 1e-12, "m", "2030")
		o.Near(want[1], 1e-12, "m", "2031")
	}
}

func TestASurveyCanSeeOneSex(t *testing.T) {
	plan := twoSexesWith("until ", "surveys = [survey.males]\n until ") + `
survey "males" {
  measure     = "biomass"
  selectivity = by_group({ female = 0, male = 1 })
}
output "index" { value = mean(projection.p.index.males[2030]) }`
	plantest.Text(t, plan).Is("140", "index")
	plantest.Refused(t, strings.Replace(plan, "selectivity = by", "catchability = by", 1), "one index for all groups")
}

func TestTminOfTwoSexes(t *testing.T) {
	// The old females go from 50 towards 100 · s / (1 − s) = 451.7, and their gap shrinks by s = exp(−0.2) a year.
	// It must fall from 401.7 to 151.7, which takes ln(401.7 / 151.7) / 0.2 = 4.9 years.
	o := plantest.Text(t, twoSexes+`
target "t" { ssb = 3000 }
tmin "t" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  target      = target.t
}
output "tmin" { value = [tmin.t.years, tmin.t.generation_time] }`)
	o.Is("5", "tmin", "0")
	o.Near(2+1/math.Expm1(0.2), 1e-12, "tmin", "1")
}

func TestMistakesWithGroups(t *testing.T) {
	const shares = "{ female = 0.5, male = 0.5 }"
	for _, c := range []struct{ old, new, phrase string }{
		{"male = 0.4", "mael = 0.4", `no group "mael". Did you mean "male"`},
		{", male = 0.4", "", `no value for the group "male"`},
		{"groups          = " + shares, "", "the stock has no groups"},
		{shares, "{ female = 0.5, male = 0.6 }", "come to 1.1"},
		{"by_group({ female = [100, 50], male = [100, 20] })", "[200, 70]", "give each group's numbers"},
		{"[100, 20]", "[100, 20, 5]", "must be the same length"},
		{"male = 0.4", "male = -0.4", "below 0"},
		{sexesM, "{ female = 0.2, male = 0.4 }", "write by_group"},
		{sexesM, "by_group({ female = 0.2, male = " + sexesM + " })", "itself by group"},
		{sexesM, "mean(" + sexesM + ")", "no single mean"},
		{sexesM, "gamma({ shape = " + sexesM + ", rate = 1 })", "a distribution for each group"},
		{sexesM, "0.2\n scale { by = by_group({ female = 1 }) }", `no value for the group "male"`},
		{"recruits = 200", "recruits = " + sexesM, "one for the whole stock"},
		{"until ", "f = " + sexesM + "\n until ", "one for the whole stock"},
		{"spawning_output", "mid_year_weight", `"maturity", or else "spawning_output"`},
		{"spawning_unit ", "spawning_weight = 1\n spawning_unit ", "nothing would read it"},
	} {
		t.Run(c.new, func(t *testing.T) { plantest.Refused(t, twoSexesWith(c.old, c.new), c.phrase) })
	}
	plantest.Refused(t, twoSexes+`target "t" { ssb = `+sexesM+` }`, "one for the whole stock")
	plantest.Refused(t, twoSexes+`output "x" { value = mean(projection.p.ssb * `+sexesM+`) }`, "the whole stock")
}

func TestMissingMaturityIsReportedWithOtherMistakes(t *testing.T) {
	plantest.Refused(t, twoSexesWith("spawning_output", "mid_year_weight", "selectivity     = 1", "selectivity = -1"),
		`needs "maturity"`, "0 or more")
	o := plantest.Try(t, plantest.Files(t, "plan.hcl", twoSexesWith("[0, 10]", "local.missing")), "plan.hcl",
		eval.Options{})
	if strings.Contains(o.Messages, "maturity") {
		t.Errorf("a faulty spawning_output is taken for a missing one:\n%s", o.Messages)
	}
}

func TestMaturityBesideSpawningOutputIsWarnedOf(t *testing.T) {
	o := plantest.Text(t, twoSexesWith("spawning_unit ", "maturity = 0.5\n spawning_unit ")+
		`output "ssb" { value = mean(projection.p.ssb[2030]) }`)
	o.Says("Maturity that is not used")
	o.Is("500", "ssb")
}

func TestSSBHasTheStocksUnit(t *testing.T) {
	const plan = `
target "t" { ssb = 600 }
output "x" {
  value = [mean(projection.p.peak_ssb[2030]), mean(projection.p.biomass[2030]), target.t.ssb]
}`
	for unit, want := range map[string][3]string{
		`"eggs"`:        {"eggs", "t", "eggs"},
		`lower("EGGS")`: {"eggs", "t", ""}, // a target cannot wait for a unit that is computed
	} {
		o := plantest.Text(t, twoSexesWith(`"eggs"`, unit)+plan)
		for i, v := range o.Value("x").(eval.List) {
			if got := eval.MeasureOf(v).Unit; got != want[i] {
				t.Errorf("with %s, value %d is in %q, want %q", unit, i, got, want[i])
			}
		}
	}
}

func TestEggsAreNotComparedWithTonnesInSilence(t *testing.T) {
	const target = `target "t" { ssb = 600 }` + "\n"
	for block, phrase := range map[string]string{
		`output "x" { value = probability(projection.p.ssb > projection.p.biomass) }`: "in eggs and another in t",
		target + `output "x" { value = p_below(projection.p.biomass, target.t.ssb) }`: "in t and another in eggs",
		`target "t" { ssb = mean(projection.p.biomass[2030]) }`:                       "SSB, which is in eggs",
		`stock "old" {
		   ages       = [1, 2]
		   plus_group = true
		   year       = 2030
		   numbers    = 1
		   weight     = 1
		   maturity   = 1
		 }`: "Stocks with different units of SSB",
	} {
		plantest.Text(t, twoSexes+block).Says(phrase)
	}
}
