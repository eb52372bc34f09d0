package sam

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/importer/internal/importtest"
)

// An illustrativeFit is an invented fit of ages 1 to 3 in 2019 and 2020, as the text that R's dput writes.
// In 2020 it has the numbers 1000, 500 and 200. Age 1 has an F of 0.1, and the others share one of 0.4.
// M rises from 0.1 to 0.3, so that its mean is 0.2.
const illustrativeFit = `structure(list(
	conf = list(minAge = 1, maxAge = 3, maxAgePlusGroup = c(1, 0), fbarRange = c(2, 3), corFlag = 2,
		keyLogFsta = structure(c(0, -1, 1, -1, 1, -1), dim = c(2, 3)),
		keyVarF = structure(c(0, -1, 0, -1, 0, -1), dim = c(2, 3)),
		keyVarLogN = c(0, 1, 1), matureModel = 0),
	data = list(years = c(2019, 2020), fleetTypes = c(0, 2),
		natMor = structure(c(0.1, 0.3, 0.1, 0.3, 0.1, 0.3), dim = c(2, 3)),
		stockMeanWeight = structure(c(1, 1, 2, 2, 4, 4), dim = c(2, 3)),
		propMat = structure(c(0, 0, 0.5, 0.5, 1, 1), dim = c(2, 3)),
		propF = structure(c(0, 0, 0, 0, 0, 0), dim = c(2, 3)),
		propM = structure(c(0, 0, 0, 0, 0, 0), dim = c(2, 3)),
		catchMeanWeight = structure(c(1, 2, 5), dim = c(1, 3)),
		landMeanWeight = structure(c(1.5, 2, 5), dim = c(1, 3)),
		landFrac = structure(c(0.2, 1, 1), dim = c(1, 3))),
	pl = list(logN = structure(c(ln(800), 6, 5, ln(1000), ln(500), ln(200)), dim = c(3, 2)),
		logF = structure(c(-2, -1, ln(0.1), ln(0.4)), dim = c(2, 2)),
		logSdLogN = c(0, ln(0.05)), logSdLogFsta = ln(0.2), itrans_rho = ln(2),
		logitMO = structure(c(-99, -99, ln(3), ln(3), 99, 99), dim = c(2, 3))),
	sdrep = list(pdHess = TRUE,
		value = c(logssb = 7, logssb = ln(1300), logfbar = -1, logfbar = ln(0.4), logR = ln(800), logR = ln(1000),
			logCatch = ln(400)),
		sd = c(0.1, 0.1, 0.1, 0.3, 0.2, 0.5, 0.1),
		estY = c(ln(1000), ln(500), ln(200), ln(0.1), ln(0.4)),
		covY = structure(c(0.25, 0, 0, 0, 0,  0, 0.01, 0, 0, 0,  0, 0, 0.04, 0, -0.03,  0, 0, 0, 0.01, 0,
			0, 0, -0.03, 0, 0.09), dim = c(5, 5)))
), class = "sam")`

// fitWith gives the illustrative fit after some pairs of old and new text, with each ln(x) worked out.
func fitWith(edits ...string) string {
	parts := strings.Split(strings.NewReplacer(edits...).Replace(illustrativeFit), "ln(")
	for i, part := range parts[1:] {
		var x float64
		number, rest, _ := strings.Cut(part, ")")
		fmt.Sscan(number, &x)
		parts[i+1] = fmt.Sprint(math.Log(x), rest)
	}
	return strings.Join(parts, "")
}

const shown = `
locals { p = projection.forecast }
output "x" {
  value = {
    ssb = median(projection.estimate.ssb), catch = median(projection.estimate.catch)
    f = median(local.p.f), sd_f = sd(log(local.p.f)), sd_pattern = sd(log(local.p.f_at_age[1] / local.p.f_at_age[3]))
    sd_product = sd(log(local.p.numbers[3] * local.p.f)), recruits = mean(local.p.recruits)
    survival = median(local.p.numbers[2] / lag(local.p.numbers[1] * exp(-local.p.f_at_age[1]), 1))
    sd_survival = sd(log(local.p.numbers[2] / lag(local.p.numbers[1] * exp(-local.p.f_at_age[1]), 1)))
    landed = median(local.p.landings / (0.3 * local.p.catch_at_age[1] + 2 * local.p.catch_at_age[2] +
      5 * local.p.catch_at_age[3]))
    gap = max(values(local.source_gap)), option = evaluation.catch_options.value.status_quo.advice
  }
}`

func run(t *testing.T, edits ...string) importtest.Imported {
	t.Helper()
	o := importtest.Run(t, Format, "fit.R", shown, "fit.R", fitWith(edits...))
	if gap := o.Number("x", "gap"); gap > exactly {
		t.Errorf("the plan's checks find a gap of %v", gap)
	}
	return o
}

const (
	exactly = 1e-9
	// byChance is more than five standard errors of an SD from the plan's 40,000 trajectories.
	byChance = 0.02
)

func caught(n, f, m float64) float64 { return n * f / (f + m) * -math.Expm1(-f-m) }

func TestTheForecastIsSAMs(t *testing.T) {
	o := run(t)
	o.Near(1300, exactly, "x", "ssb", "2020")
	o.Near(caught(1000, 0.1, 0.3)+2*caught(500, 0.4, 0.3)+5*caught(200, 0.4, 0.3), exactly, "x", "catch", "2020")
	o.Near(1, exactly, "x", "landed", "2022")
	o.Near(0.4, exactly, "x", "f", "2023")
	o.Near(900, byChance, "x", "recruits", "2021")
	o.Near(math.Sqrt(0.04+0.09-2*0.03), byChance, "x", "sd_product", "2020")
	o.Near(math.Sqrt(0.09+3*0.04), byChance, "x", "sd_f", "2023")
	o.Near(0.05, byChance, "x", "sd_survival", "2021")
	// Fish enter 2021 under its own M, the mean. The median's standard error is 0.03%.
	o.Near(math.Exp(-0.2), 0.002, "x", "survival", "2021")
	o.Near(0.4, exactly, "x", "option", "f")
	if low, high := o.Number("x", "option", "catch_low"), o.Number("x", "option", "catch_high"); high < 2*low {
		t.Errorf("with an SD of 0.36 in log F, the catch runs only from %v to %v", low, high)
	}
	importtest.Holds(t, o.Notes, "later year's M", "mean of 2019 to 2020")
}

func TestEachCorrelationOfF(t *testing.T) {
	// With a third state, ages 1 and 3 are two apart. A parameter of ln 2 is a correlation of 0.6.
	threeStates := []string{
		"c(0, -1, 1, -1, 1, -1)", "c(0, -1, 1, -1, 2, -1)", "c(-2, -1, ln(0.1), ln(0.4)), dim = c(2, 2)",
		"c(-2, -1, -1, ln(0.1), ln(0.4), ln(0.4)), dim = c(3, 2)", "ln(0.1), ln(0.4)),\n\t\tcovY = structure(c(0.25,",
		"ln(0.1), ln(0.4), ln(0.4)),\n\t\tcovY = structure(c(0.25" + strings.Repeat(", 0", 35) +
			"), dim = c(6, 6)),\n\t\tunused = structure(c(0.25,",
	}
	for flag, rho := range map[int]float64{independent: 0, oneCorrelation: 0.6, fallingWithDistance: 0.36} {
		o := run(t, append(threeStates, "corFlag = 2", fmt.Sprint("corFlag = ", flag))...)
		o.Near(0.2*math.Sqrt(2-2*rho), byChance, "x", "sd_pattern", "2021")
	}
}

func TestSmoothedMaturityIsCheckedAndOffered(t *testing.T) {
	o := run(t, "matureModel = 0", "matureModel = 1", "ln(1300)", "ln(1550)")
	o.Near(1550, exactly, "x", "ssb", "2020")
	importtest.Holds(t, o.Notes, "matureModel", "SSB in 2020 is 1300, which is -16.1% from the fit's 1550")
	importtest.Holds(t, o.Text, "var.smoothed_biology ? local.smoothed_maturity")
	page := importtest.Page(t, o.Run.Plan(), "advice", nil)
	importtest.Holds(t, page, "This SSB is the median of the simulated futures",
		"<strong>1,550 t</strong> given above for", "changes SSB in 2020 by <strong>−16.1%</strong>")
}

func TestSeveralFisheriesAreSummed(t *testing.T) {
	// The first takes age 1 alone, and the second the others. Each has no weights at the ages that it leaves.
	o := run(t, "fleetTypes = c(0, 2)", "fleetTypes = c(0, 0)", "corFlag = 2", "corFlag = c(2, 2)",
		"c(0, -1, 1, -1, 1, -1)", "c(0, -1, -1, 1, -1, 1)", "c(0, -1, 0, -1, 0, -1)", "c(0, -1, -1, 0, -1, 0)",
		"c(1, 2, 5), dim = c(1, 3)", "c(1, NA, NA, NA, 2, 5), dim = c(1, 3, 2)")
	o.Near(caught(1000, 0.1, 0.3)+2*caught(500, 0.4, 0.3)+5*caught(200, 0.4, 0.3), exactly, "x", "catch", "2020")
	o.Near(math.Sqrt(0.01+0.09+2*0.04), byChance, "x", "sd_pattern", "2021")
	importtest.Holds(t, o.Notes, "The 2 fisheries")
}

func TestWhatIsLeftOutIsNamed(t *testing.T) {
	o := run(t, "c(1, 0), fbarRange", "0, fracMixN = c(0, 0.1), logNMeanAssumption = c(0, 2), fbarRange",
		"pdHess = TRUE", "pdHess = FALSE", "c(0.2, 1, 1), dim = c(1, 3)", "numeric(0), dim = c(0, 3)")
	importtest.Holds(t, o.Notes, "no plus group", "fracMixN", "did not converge", "whole catch counts as landed")
	importtest.Holds(t, o.Text, "plus_group = false", "exp(sd * sd)")
}

func TestWhatCannotBeImportedIsRefused(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"corFlag = 2", "corFlag = 3", "corFlag is 3, a separable F"},
		{"corFlag = 2", "corFlag = 2, seasonTimes = c(0, 0.5, 1)", "seasons"},
		{"corFlag = 2", "corFlag = 2, keyScaleMModel = 1", "keyScaleMModel"},
		{"fleetTypes = c(0, 2)", "fleetTypes = c(0, 2), sampleTimesEnd = c(0.5, 1)", "a part of the year"},
		{"fleetTypes = c(0, 2)", "fleetTypes = c(2, 2)", "no fishery"},
		{"estY =", "other =", "lacks estY"},
		{"0.04, 0, -0.03", "0.04, 0, 0.03", "must be symmetric"},
		{"c(0.25, 0", "c(NA, 0", "some of it is missing"},
		{"fbarRange = c(2, 3)", "fbarRange = c(2, 4)", "fbarRange is 2 to 4"},
		{"c(1, 1, 2, 2, 4, 4)", "c(1, 1, NA, NA, 4, 4)", "stockMeanWeight is NaN at age 2"},
		{"keyVarLogN = c(0, 1, 1)", "keyVarLogN = c(0, 1, 2)", "logSdLogN[[3]] is missing"},
	} {
		importtest.Refused(t, Format, "fit.R", c.want, "fit.R", fitWith(c.old, c.new))
	}
	importtest.Refused(t, Format, "fit.R", "not a SAM fit", "fit.R", "list(a = 1)")
}

func FuzzImport(f *testing.F) {
	f.Add(fitWith())
	f.Add(fitWith("matureModel = 0", "matureModel = 1"))
	f.Fuzz(func(t *testing.T, fit string) { importtest.Parses(t, Format, "fit.R", "fit.R", fit) })
}
