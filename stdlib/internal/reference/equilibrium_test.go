package reference_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

const alikePerRecruit = fixture.AlikeStock + `
per_recruit "p" {
  stock     = stock.s
  mortality = mortality.m
  spr       = [0.4, 0.1]
  f         = [0, 0.3]
}
`

func TestPerRecruitInClosedForm(t *testing.T) {
	o := plantest.Text(t, alikePerRecruit+`output "p" { value = per_recruit.p }`)
	o.Near(0.2*(math.Sqrt(10)-1), 1e-12, "p", "f01")
	o.Near(1/(1-math.Exp(-0.2)), 1e-12, "p", "spr0")
	o.Near(-math.Log(1-(1-math.Exp(-0.2))/0.4)-0.2, 1e-12, "p", "f_spr", "0")
	o.Near(0.3/0.5, 1e-12, "p", "yield", "1")
	o.Is("null", "p", "fmax")
	o.Is("null", "p", "f_spr", "1")
}

// F0.1 is M · (√10 − 1), so a trajectory fished at its own has Z = M · √10, and survival is that unfished to the power
// √10.
func TestEachTrajectoryIsFishedAtItsOwnF01(t *testing.T) {
	o := plantest.Text(t, strings.Replace(alikePerRecruit, "m = 0.2",
		`m = uniform({ low = 0.1, high = 0.3, per = "trajectory" })`, 1)+`
plan { trajectories = 1001 }
recruitment "none" {
  constant { recruits = 0 }
}
projection "at" {
  for_each    = { f01 = per_recruit.p.f01, zero = 0 }
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.none
  f           = each.value
  until       = 2001
}
output "survival" { value = { for name, p in projection.at : name => quantile(p.ssb[2001], 0.9) / 2000 } }
output "f01" { value = [median(per_recruit.p.f01), per_recruit.p.at_mean.f01, median(projection.at["f01"].f[2000])] }
output "fmax" { value = per_recruit.p.fmax }`)
	o.Near(math.Pow(o.Number("survival", "zero"), math.Sqrt(10)), 1e-10, "survival", "f01")
	o.Near(0.2*(math.Sqrt(10)-1), 0.05, "f01", "0")
	o.Near(0.2*(math.Sqrt(10)-1), 1e-9, "f01", "1")
	o.Near(o.Number("f01", "0"), 0, "f01", "2")
	o.Is("null", "fmax")
}

const alikeCurve = "beverton_holt {\na = 1000\nb = 2000\n}"

func TestEquilibriumInClosedForm(t *testing.T) {
	o := plantest.Text(t, fixture.AlikeEquilibrium(alikeCurve,
		"f = seq(0, 0.6, 0.01); years = 1000; average_last = 3; f_ages = [1, 2]; limit = 1000"))
	ssb := func(f float64) float64 { return 1000/(1-math.Exp(-0.2-f)) - 2000 }
	yield := func(f float64) float64 { return ssb(f) * (1 - math.Exp(-0.2-f)) * f / (0.2 + f) }
	fmsy := 0.0
	for f := 0.0; f < 0.5; f += 1e-6 {
		if yield(f) > yield(fmsy) {
			fmsy = f
		}
	}
	onGrid := math.Round(100*fmsy) / 100
	for _, name := range []string{"fmsy", "fmsy_full", "fmsy_bar", "fmsy_weighted"} {
		o.Near(onGrid, 1e-12, "e", name)
		o.Near(fmsy, 1e-5, "e", "exact", name)
	}
	o.Near(yield(onGrid), 1e-9, "e", "msy")
	o.Near(ssb(onGrid), 1e-9, "e", "bmsy")
	o.Near(ssb(0), 1e-9, "e", "b0")
	o.Near(fmsy, 1e-3, "e", "refined", "fmsy")
	o.Near(math.Ln2-0.2, 1e-9, "e", "exact", "fcrash")
	o.Near(-math.Log(1-1000/(2000+ssb(0)/100))-0.2, 1e-3, "e", "fcrash")
	o.Near(math.Log(1.5)-0.2, 1e-3, "e", "f_risk") // without chance, it is where SSB meets the limit
	for _, end := range []string{"fmsy_lower", "fmsy_upper"} {
		if share := yield(o.Number("e", "exact", end)) / yield(fmsy); math.Abs(share-0.95) > 1e-9 {
			t.Errorf("%s gives %v of MSY", end, share)
		}
	}
	if o.Messages != "" {
		t.Error(o.Messages)
	}
}

// Without a lag, the parents are the older fish alone: e^−Z / (1 − e^−Z) of them for each recruit.
func TestExactEquilibriumWithoutALag(t *testing.T) {
	o := plantest.Text(t, fixture.AlikeEquilibrium("lag = 0\n"+alikeCurve,
		"f = seq(0, 0.2, 0.1); years = 1000; average_last = 1"))
	parents := 1000/math.Expm1(0.3) - 2000
	o.Near(parents*math.Exp(0.3), 1e-9, "e", "exact", "ssb", "1")
	o.Near(parents*math.Exp(0.3), 1e-9, "e", "ssb", "1")
	o.Near(math.Log(1.5)-0.2, 1e-9, "e", "exact", "fcrash")
}

func TestReferencePointsFollowTheScaleOfSelectivity(t *testing.T) {
	points := func(selectivity string) *plantest.Outcome {
		return plantest.Text(t, strings.Replace(fixture.Projected(""), "[0.25, 0.5, 1]", selectivity, 1)+
			"per_recruit \"p\" {\n stock = stock.s\n mortality = mortality.m\n}"+
			fixture.Showing("fmax = per_recruit.p.fmax, f01 = per_recruit.p.f01"))
	}
	usual := points("[0.5, 1, 1]")
	for scale, selectivity := range map[float64]string{100: "[50, 100, 100]", 0.01: "[0.005, 0.01, 0.01]"} {
		for _, name := range []string{"fmax", "f01"} {
			points(selectivity).Near(usual.Number("x", name)/scale, 1e-9, "x", name)
		}
	}
}

func TestATriggerScalesF(t *testing.T) {
	o := plantest.Text(t, fixture.AlikeEquilibrium(alikeCurve,
		"f = [0.4]; years = 300; average_last = 1; f_ages = [1, 2]; trigger = 3000; ssb_error = 0.5; f_error = 1.2"))
	o.Near(0.4*1.2*0.5*o.Number("e", "bmsy")/3000, 1e-12, "e", "fmsy_weighted")
}

func TestEquilibriumSaysWhatIsAmiss(t *testing.T) {
	plantest.Text(t, fixture.AlikeEquilibrium(alikeCurve, "f = [0, 0.05]; years = 300; average_last = 1")).Says(
		"the last of the grid")
	plantest.Text(t, fixture.AlikeEquilibrium(alikeCurve, "f = [0.3, 0.4]; years = 300; average_last = 1")).Says(
		"the first of the grid")
	plantest.Text(t, fixture.AlikeEquilibrium(alikeCurve, "f = seq(0, 0.4, 0.1); years = 8; average_last = 1")).Says(
		"has not settled")
	plantest.Text(t, fixture.AlikeEquilibrium(alikeCurve, "f = [0]; years = 300; average_last = 1")).Says("no yield")
	plantest.Text(t, fixture.AlikeEquilibrium("resample { recruits = [5, 9] }",
		"f = [0.1]; years = 9; average_last = 1")).Is(
		"null", "e", "fmsy_lower")
	for attributes, phrase := range map[string]string{
		"f = [0.2, 0.1]; years = 50; average_last = 1":                "must rise",
		"f = []; years = 50; average_last = 1":                        "Give from 1",
		"f = [0.1]; years = 5; average_last = 6":                      "Only 5 years",
		"f = [0.1]; years = 50; average_last = 1; risk = 0.1":         `Add "limit"`,
		"f = [0.1]; years = 50; average_last = 1; ssb_error = 1.1":    `Add "trigger"`,
		"f = [0.1]; years = 50; average_last = 1; f_ages = seq(2, 3)": "no age 3",
	} {
		plantest.Refused(t, fixture.AlikeEquilibrium(alikeCurve, attributes), phrase)
	}
	plantest.Refused(t, strings.Replace(alikePerRecruit, "m = 0.2", "m = 0", 1), "live for ever")
	plantest.Refused(t, strings.Replace(alikePerRecruit, "0.4, 0.1", "40", 1), "such as 0.4")
	plantest.Refused(t, strings.Replace(alikePerRecruit, "selectivity = 1", "", 1), "needs a selectivity")
}
