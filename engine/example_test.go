package engine_test

import (
	"context"
	"fmt"
	"log"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/fit"
	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/engine/stat"
)

// An illustrative stock whose one age lives for a year, so that its SSB is twice its recruits. Those are lognormal
// about a median of 500, and so SSB is below 1,000 half the time.
func Example_projection() {
	recruits, err := dist.Lognormal{Median: dist.Constant(500), SDLog: dist.Constant(0.4)}.New(dist.Options{})
	if err != nil {
		log.Fatal(err)
	}
	model := project.Model{
		Stock: project.Stock{
			FirstAge: 1, Ages: 1, Year: 2030,
			Numbers: dist.Constant(100), Weight: dist.Constant(2), Maturity: dist.Constant(1),
			Selectivity: dist.Constant(1),
		},
		M:           dist.Constant(0.2),
		Recruitment: recruit.Constant{Recruits: recruits},
		Lag:         1,
		Fleets:      project.OneFleet(project.ByF, dist.Constant(0.1)),
		MaxF:        5,
		Until:       2031,
	}
	var table project.Table
	wants := []project.Want{{Series: project.Series{Measure: project.SSB}}}
	if err := model.Collect(context.Background(), project.Sampling{Seed: 1, Count: 100_000}, wants,
		&table); err != nil {
		log.Fatal(err)
	}
	ssb := table.Values[0] // by year, then by trajectory
	fmt.Printf("SSB in 2030: %.0f\n", stat.Median(ssb[0]))
	fmt.Printf("P(SSB < 1,000) in 2031: %.2f\n", stat.ShareBelow(ssb[1], 1000))
	// Output:
	// SSB in 2030: 200
	// P(SSB < 1,000) in 2031: 0.50
}

// The ICES rule: F falls in a straight line to zero below a trigger.
func Example_harvestRule() {
	rule := harvest.Rule{Tiers: []harvest.Tier{
		{Name: "below the trigger", From: 0, Value: 0, Ramp: true},
		{Name: "above it", From: 40_000, Value: 0.3},
	}}
	if err := rule.Validate(); err != nil {
		log.Fatal(err)
	}
	fmt.Println(rule.Advise(20_000).Value, rule.Advise(90_000).Value)
	// Output: 0.15 0.3
}

// These illustrative pairs lie a factor of 1.1 above and below 900 · S / (200 + S).
func Example_fit() {
	var pairs fit.Data
	for _, ssb := range []float64{50, 100, 200, 400, 700} {
		curve := 900 * ssb / (200 + ssb)
		pairs.SSB = append(pairs.SSB, ssb, ssb)
		pairs.Recruits = append(pairs.Recruits, curve*1.1, curve/1.1)
	}
	fitted, err := fit.Curve(fit.BevertonHolt(), pairs, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("a = %.0f, b = %.0f\n", fitted.Values[0], fitted.Values[1])
	// Output: a = 900, b = 200
}
