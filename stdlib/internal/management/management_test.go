package management_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// managed gives the yearly catch and F of fixture.ThreeAges under a rule with some tiers.
func managed(t *testing.T, tiers, fishing, management string) *plantest.Outcome {
	attributes, blocks, _ := strings.Cut(fishing, ";")
	return plantest.Text(t,
		fixture.Projected("harvest_rule = harvest_rule.h\n"+attributes+"\nmanagement {\n"+management+"\n}")+
			"harvest_rule \"h\" {\n"+tiers+"\n}\n"+blocks+
			fixture.Showing("catch = median(local.p.catch), f = median(local.p.f)"))
}

// SSB is 1300 in the first year, and over 2000 in the second.
func TestCapsAreLiftedOnLeavingAMoratoriumOfFixedYears(t *testing.T) {
	const tiers = "tier \"closed\" {\n from = 0\n catch = 20\n closed = true\n}\ntier \"open\" {\n from = 2000\n " +
		"catch = 300\n}"
	managed(t, tiers, "first_catch = [20]", "max_increase = 0.1").Near(300, fixture.Exactly, "x", "catch", "2021")
}

func TestCapsStartFromTheWholeTACOfAFleetsShare(t *testing.T) {
	o := managed(t, "tier \"all\" {\n from = 0\n catch = 900\n}",
		"fleets = [fleet.a];fleet \"a\" {\n catch = { 2020 = 250 }\n share = { 2021 = 0.5 }\n}", "max_increase = 0.1")
	o.Near(275, fixture.Exactly, "x", "catch", "2021")
}

func TestATACWaitsForAFleetToTakeIt(t *testing.T) {
	o := managed(t, "tier \"all\" {\n from = 0\n f = 0.3\n}",
		"fleets = [fleet.a];fleet \"a\" {\n f = { 2022 = 0 }\n share = { 2020 = 1, 2023 = 1 }\n}",
		"interval = 2\n as_tac = true")
	o.Near(0.3, fixture.Exactly, "x", "f", "2023")
}

// Each fleet's F at an age is 0.1 times a lognormal with a CV of 0.5, so the sum of two that are independent has an SD
// of 0.05·√2.
func TestAFleetsOwnSelectivityIsIndependentOfTheStocks(t *testing.T) {
	const drawn = "lognormal({ mean = 1, cv = 0.5 })"
	for _, order := range []string{"fleet.own, fleet.plain", "fleet.plain, fleet.own"} {
		plantest.Text(t, strings.Replace(fixture.Projected("fleets = ["+order+"]"), "[0.25, 0.5, 1]", drawn, 1)+
			"fleet \"plain\" { f = 0.1 }\nfleet \"own\" {\n f = 0.1\n selectivity = "+drawn+"\n}"+
			fixture.Showing("sd = sd(local.p.f_at_age[1][2020])")).Near(0.05*math.Sqrt2, 0.05, "x", "sd")
	}
}
