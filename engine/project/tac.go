package project

import (
	"math"

	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// turnFIntoTAC sets the TAC, where an F was advised, to the catch that this F would take from the stock as it is seen:
// an assessment's estimate, or else the true numbers at age, scaled to the stock's apparent size.
func (g *manager) turnFIntoTAC() {
	if g.fits != nil {
		g.forecastTAC()
		return
	}
	var catch vec.Lanes
	g.sim.fishery.CatchAtAdvisedF(&catch, &g.advice.f)
	g.observer.apparentSize(&g.apparentSize, &g.seen)
	for i, isCatch := range &g.advice.isCatch {
		if !isCatch {
			g.tac[i] = catch[i] * g.apparentSize[i] * g.advice.catchShare[i]
		}
	}
}

// capChange holds the new TAC within the caps of the last, where they apply.
func (g *manager) capChange() {
	fromSSB := g.capsFrom.Value()
	for i, last := range &g.lastTAC {
		closed := g.advice.closed[i]
		if last > 0 && !closed && !g.wasClosed[i] && g.seen.ssb[i] >= fromSSB[i] {
			g.tac[i] = g.Caps.Hold(g.tac[i], last)
		}
	}
}

// Hold gives the TAC that follows the last one, where another is advised and the caps apply.
func (c *Caps) Hold(advised, last float64) float64 {
	if math.Abs(advised-last) < max(float64(c.Least*last), c.LeastAmount) {
		return last
	}
	tac := min(max(advised, last*(1-c.Decrease)), last*(1+c.Increase))
	if c.IncreaseAmount > 0 {
		tac = min(tac, last+c.IncreaseAmount)
	}
	if c.DecreaseAmount > 0 {
		tac = max(tac, last-c.DecreaseAmount)
	}
	return tac
}

// takeOrdersAsLastDecision runs in the year before the first decision, which has none before it to count from. Unless
// they are given, it sets lastTAC and lastF to what was ordered of the fleets that will follow the rule.
// completeLastDecision completes it a year later.
func (g *manager) takeOrdersAsLastDecision() {
	var catch, f vec.Lanes
	for k, tried := range g.sim.fishery.Try().Ordered {
		if control := g.sim.model.Fleets[k].controlIn(g.firstDecision); control == ByRule || control == ByRatio {
			lanes.Add(&catch, &tried.Catch)
			lanes.Add(&f, &tried.F)
		}
	}
	if g.PreviousTAC == 0 {
		g.lastTAC = catch
	}
	if g.PreviousF == 0 {
		g.lastF = f
	}
	g.wasClosed = g.advice.closed
}

// completeLastDecision puts what takeOrdersAsLastDecision found in the terms of the first decision, in whose year it
// runs. Fleets that caught 80 t and have 80% of the TAC imply a TAC of 100 t; and for fleets in ratio, an advised F
// multiplies each relative F.
func (g *manager) completeLastDecision() {
	if g.PreviousTAC == 0 {
		var shares vec.Lanes
		g.sim.fishery.SumShares(&shares)
		lanes.Divide(&g.lastTAC, &g.lastTAC, &shares)
	}
	if combined := g.sim.fishery.Combined(); combined != nil && g.PreviousF == 0 {
		lanes.Divide(&g.lastF, &g.lastF, combined.TotalRelativeF.Value())
	}
}
