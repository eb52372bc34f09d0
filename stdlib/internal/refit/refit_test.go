package refit_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// converged allows for XSA's stopping at a step of 1e-9, when the steps still to come add up to some tens of those.
const converged = 1e-6

func outputs(pairs ...string) (text string) {
	for i := 0; i < len(pairs); i += 2 {
		text += fmt.Sprintf("output %q { value = %s }\n", pairs[i], pairs[i+1])
	}
	return text
}

// exported makes the locals of the real data followed by a lone trajectory's, up to 2026.
const exported = `
locals {
  seen     = projection.p.assessed
  years    = seq(2020, 2026)
  catch2   = merge(local.catch, {
    for y in local.years : y => [for a in local.ages : mean(local.seen.catch_numbers[a][y])]
  })
  spring2  = merge(local.spring, {
    for y in local.years : y => [for a in local.ages : a < 10 ? mean(local.seen.index.spring[a][y]) : 1]
  })
  autumn2  = merge(local.autumn, {
    for y in local.years : y => [for a in local.ages : a < 10 ? mean(local.seen.index.autumn[a][y]) : 1]
  })
}
`

const surveyBlocks = `
survey "spring" {
  measure      = "numbers_at_age"
  timing       = 0.25
  catchability = 0.01
  error        = lognormal({ median = 1, sd_log = 0.3, age_rho = 0 })
}
survey "autumn" {
  measure      = "numbers_at_age"
  timing       = 0.75
  catchability = 0.01
  creep        = 0.03
}
`

const withSurveys = "\nsurveys = [survey.autumn, survey.spring]"

func TestAFitInTheLoopIsTheBlocksOnTheSameData(t *testing.T) {
	for name, p := range map[string]plan{
		"made surveys":  {method: xsa + "\npeels = 5", projection: byRule},
		"survey blocks": {method: xsa + "\npeels = 3", projection: byRule + withSurveys, rest: surveyBlocks},
		"as FLXSA": {projection: byRule,
			method: "peels = 5\nxsa {\niterations = 30\nshrink_equation = \"baranov\"\ntaper_years = 20\n}"},
		"cohort analysis": {method: "cohort_analysis { terminal_f = 0.3 }", projection: byRule},
	} {
		t.Run(name, func(t *testing.T) {
			p.noise = 1
			p.management = sampled + "\nas_tac = true\nunreported_catch = 50"
			tables := exported
			if name == "cohort analysis" {
				tables = exported[:strings.Index(exported, "  spring2")] + "}"
			} else {
				p.rest += outputs("rho", "[mean(local.seen.mohns_rho[2027]), assessment.again.mohns_rho.ssb]")
			}
			p.rest += tables + assessment("again", "2", p.method) + `
locals {
  n = assessment.again.next_numbers
  f = [for s in assessment.again.selectivity : 0.35 * s]
}
` + outputs(
				"last_ssb", "[mean(local.seen.last_ssb[2027]), median(assessment.again.ssb[2026])]",
				"last_fbar", "[mean(local.seen.last_fbar[2027]), median(assessment.again.fbar[2026])]",
				"seen", "[mean(projection.p.seen_ssb[2027]), "+
					"sum([for i, n in local.n : n * local.weight[i] * local.maturity[i]])]",
				"error", "[1 + mean(local.seen.ssb_error[2027]), "+
					"mean(projection.p.seen_ssb[2027] / projection.p.ssb[2027])]",
				"tac", "[mean(projection.p.intended_catch[2027]), "+
					"sum([for i, f in local.f : local.n[i] * local.weight[i] * f / (f + 0.2) * (1 - exp(-f - 0.2))])]")
			got := plantest.Text(t, p.String())
			for _, output := range []string{"last_ssb", "last_fbar", "seen", "error", "tac"} {
				got.Near(got.Number(output, "1"), 1e-8, output, "0") // one step of XSA more or less
			}
			if name != "cohort analysis" && math.Abs(got.Number("rho", "0")-got.Number("rho", "1")) > 1e-8 {
				t.Errorf("Mohn's rho is %g, not %g", got.Number("rho", "0"), got.Number("rho", "1"))
			}
		})
	}
}

// The stock is in equilibrium, and XSA's assumptions all hold: its oldest ages have one F, and recruits are constant.
func TestPerfectDataGiveTheTrueStock(t *testing.T) {
	const fleets = `
fleet "a" { share = 0.7 }
fleet "b" { share = 0.3 }
`
	const procedure = `procedure "q" { f = 0.35 * seen.ssb / seen.ssb }` + "\n"
	for name, p := range map[string]plan{
		"a yearly TAC":         {projection: byRule, management: "as_tac = true"},
		"an intermediate year": {projection: byRule, management: "as_tac = true\ndata_lag = 3"},
		"a delay": {projection: byRule + "\nfirst_f = 0.35",
			management: "as_tac = true\ndelay = 1\ninterval = 2"},
		"caps":   {projection: byRule, management: "max_increase = 0.1"},
		"fleets": {projection: byRule + "\nfleets = [fleet.a, fleet.b]", rest: fleets},
		"a procedure": {projection: "procedure = procedure.q",
			management: "as_tac = true\ndata_lag = 0", rest: procedure},
	} {
		t.Run(name, func(t *testing.T) {
			p.method = exactXSA
			p.rest += outputs("seen", "mean(projection.p.seen_ssb[2027])", "true", "mean(projection.p.ssb[2020])",
				"f", "mean(projection.p.f[2027])")
			got := plantest.Text(t, p.String())
			got.Near(got.Number("true"), converged, "seen")
			got.Near(0.35, converged, "f")
		})
	}
}

func TestATACMeansTheSameFOnAnyScaleOfSelectivity(t *testing.T) {
	text := plan{method: exactXSA, projection: byRule, management: "as_tac = true",
		rest: outputs("f", "mean(projection.p.f[2027])")}.String()
	text = strings.Replace(text, "selectivity = local.selectivity\n  fbar_ages   = [4, 5, 6, 7]",
		"selectivity = [for s in local.selectivity : 2 * s]", 1)
	plantest.Text(t, strings.Replace(text, "f    = 0.35", "f = 0.175", 1)).Near(0.175, converged, "f")
}

func TestGroupsAndOlderAgesArePooled(t *testing.T) {
	text := plan{method: exactXSA, projection: byRule, management: "as_tac = true",
		rest: outputs("f", "mean(projection.p.f[2027])",
			"error", "1 + mean(projection.p.assessed.ssb_error[2027])")}.String()
	start, end := strings.Index(text, `stock "s"`), strings.Index(text, `mortality "m"`)
	got := plantest.Text(t, text[:start]+`
locals {
  whole = concat(slice(local.numbers, 0, 9), [local.numbers[9] / 4, 3 * local.numbers[9] / 4])
}
stock "s" {
  ages        = seq(1, 11)
  plus_group  = true
  year        = 2020
  groups      = { female = 0.5, male = 0.5 }
  numbers     = by_group({ female = [for n in local.whole : n / 2], male = [for n in local.whole : n / 2] })
  weight      = concat(local.weight, [5.5])
  maturity    = concat(local.maturity, [1])
  selectivity = concat(local.selectivity, [1])
  fbar_ages   = [4, 5, 6, 7]
}
`+text[end:])
	got.Near(0.35, converged, "f")
	got.Near(1, converged, "error")
}

func TestTheAssessmentKnowsOnlyReportedCatchAndItsOwnBiology(t *testing.T) {
	p := plan{method: exactXSA, projection: byRule, management: "unreported_catch = 200", rest: outputs(
		"reported",
		"sum([for i, a in local.ages : local.weight[i] * mean(projection.p.assessed.catch_numbers[a][2022])])",
		"landings", "mean(projection.p.landings[2022])", "error", "mean(projection.p.assessed.ssb_error[2020])")}
	got := plantest.Text(t, p.String())
	got.Near(got.Number("landings"), rounding, "reported")

	// The true fish weigh twice what the assessment believes.
	heavier := strings.Replace(p.String(), "weight      = local.weight", "weight = [for w in local.weight : 2 * w]", 1)
	plantest.Text(t, heavier).Near(-0.5, converged, "error")
}

// Cohort analysis cannot tell the size of a cohort that was not caught in its last year.
func TestAFailedFitLeavesTheLastDecision(t *testing.T) {
	p := plan{
		noise: 1, trajectories: 40, method: "cohort_analysis { terminal_f = 0.3 }", projection: byRule,
		management: "as_tac = true\ncatch_at_age_error = { 2020 = 1, 2023 = 0 }",
		rest: outputs("failed", "mean(projection.p.assessed.failed_fits)", "tac", "mean(projection.p.intended_catch)",
			"seen", "mean(projection.p.seen_ssb)"),
	}
	got := plantest.Text(t, p.String())
	got.Is("0", "failed", "2023")
	got.Is("4", "failed", "2027")
	got.Near(got.Number("tac", "2023"), 0, "tac", "2027")
	got.Near(got.Number("seen", "2023"), 0, "seen", "2027")
	got.Says("160 of the 320 fits fail, in 40 of the 40 trajectories")

	p.method += "\nzero_catch = 0.1"
	plantest.Text(t, p.String()).Is("0", "failed", "2027")
}

func TestAFailedFirstFitLeavesTheFixedYearsF(t *testing.T) {
	got := plantest.Text(t, plan{
		method: "cohort_analysis { terminal_f = 0.3 }", projection: byRule + "\nfirst_f = 0.2",
		management: "catch_at_age_error = 0", rest: outputs("f", "mean(projection.p.f[2027])"),
	}.String())
	got.Near(0.2, rounding, "f")
}

func TestAYearNotSampledIsLeftOut(t *testing.T) {
	blocks := strings.NewReplacer("creep        = 0.03", "missed = 2024\nerror = { 2020 = 1, 2024 = 50, 2025 = 1 }",
		"error        = lognormal({ median = 1, sd_log = 0.3, age_rho = 0 })", "").Replace(surveyBlocks)
	plantest.Text(t, plan{method: exactXSA, projection: byRule + withSurveys,
		rest: blocks + outputs("x", "1 + mean(projection.p.assessed.ssb_error[2025])"),
	}.String()).Near(1, converged, "x")
}

func TestATrajectoryDoesNotDependOnTheOthers(t *testing.T) {
	lowest := func(trajectories int) float64 {
		p := plan{noise: 1, trajectories: trajectories, method: xsa, projection: byRule,
			management: sampled + "\ninterval = 3",
			rest: outputs("x", "probability(abs(projection.p.assessed.mohns_rho[2027] - var.rho) < 1e-14)",
				"rho", "mean(projection.p.assessed.mohns_rho[2027])") + `variable "rho" { default = 0 }`}
		alone := p
		alone.trajectories = 1
		rho := eval.FormatNumber(plantest.Text(t, alone.String()).Number("rho"))
		return plantest.Text(t, strings.Replace(p.String(), "default = 0 ", "default = "+rho+" ", 1)).Number("x")
	}
	if share := lowest(70); math.Abs(70*share-1) > rounding {
		t.Errorf("%g of 70 trajectories have the first one's result", 70*share)
	}
}

func TestWhatDoesNotLineUpIsRefused(t *testing.T) {
	base := plan{method: xsa, projection: byRule}
	surveyed := plan{method: xsa, projection: byRule + withSurveys, rest: surveyBlocks}
	for _, c := range []struct {
		plan
		old, new, says string
	}{
		{base, "year        = 2020", "year = 2021", "the stock starts in 2021"},
		{base, "ages          = local.ages", "ages = seq(2, 11)", "the stock has only 1 to 10"},
		{base, "plus_group    = true", "plus_group = false", "a plus group in the stock"},
		{base, xsa, "bayesian {}", "bayesian method cannot be fitted at each decision"},
		{base, byRule, "f = 0.2", "An assessment informs a harvest rule or a procedure"},
		{base, "assessment = assessment.x", sampled, `Add "assessment"`},
		{base, "management {", "management {\nssb_error = 1.1", "is that of the assessment"},
		{base, "management {", "management {\ndata_lag = 29", "fewer than 3 years"},
		{base, "management {", "management {\ndelay = 31", "Shorten the delay"},
		{base, "management {", "management {\ncatch_at_age_error = [1, 1]", "2 values"},
		{base, "management {", "management {\ncatch_at_age_error = lognormal({ mean = 1, cv = 0.1 })", "age_rho"},
		{surveyed, "survey.autumn, ", "", `the survey "autumn", but none`},
		{surveyed, "catchability = 0.01", "", "on the same scale"},
		{surveyed, "catchability = 0.01", "catchability = 0.01\nages = [1, 2]", "only the ages 1 to 2"},
		{surveyed, "\"numbers_at_age\"\n  timing       = 0.75", `"biomass"`, "has one index"},
	} {
		plantest.Refused(t, strings.Replace(c.String(), c.old, c.new, 1), c.says)
	}
	plantest.Text(t, strings.Replace(surveyed.String(), "timing       = 0.75", "", 1)).Says("at a timing of 0,")
}

func TestARehearsalChecksAStockThatStartsFromTheAssessment(t *testing.T) {
	text := plan{method: xsa, projection: byRule + withSurveys, rest: surveyBlocks}.String()
	text = strings.Replace(text, "numbers     = local.numbers", "numbers = assessment.x.next_numbers", 1)
	rehearse := func(text string) *plantest.Outcome {
		return plantest.Try(t, plantest.Files(t, "plan.hcl", text), "plan.hcl", eval.Options{Rehearse: true})
	}
	rehearse(text).Must()
	rehearse(strings.Replace(text, "year        = 2020", "year = 2021", 1)).Says("the stock starts in 2021")
	rehearse(strings.Replace(text, "survey.autumn, ", "", 1)).Says(`the survey "autumn", but none`)
}

// The rule's F keeps the stock where it is, so a search for the highest F that does so must find it.
func TestASearchAndAnOptionRefitTheAssessment(t *testing.T) {
	text := plan{method: exactXSA, projection: byRule, rest: `
variable "f" { default = 0.1 }
option "o" {
  harvest_rule = harvest_rule.r
  management {
    assessment = assessment.x
    as_tac     = true
  }
}
projection "q" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  option      = option.o
  until       = 2022
}
solve "highest" {
  vary          = var.f
  between       = [0.05, 0.65]
  step          = 0.05
  largest_where = mean(projection.q.assessed.last_ssb[2022]) > 0.999 * mean(projection.q.ssb[2020])
}
` + outputs("f", "solve.highest.value")}.String()
	plantest.Text(t, strings.Replace(text, "f    = 0.35", "f = var.f", 1)).Near(0.35, rounding, "f")
}
