package project

import (
	"math"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// sharingRounds is enough to divide an F between fleets so that their catches are in the given shares.
// Each round gains about a digit. The number is fixed, so that no lane's result depends on another's.
const sharingRounds = 10

// turnFIntoTAC sets the TAC, where an F was advised, to the catch that this F would take from the stock as it is seen:
// an assessment's estimate, or else the true numbers at age, scaled to the stock's apparent size.
func (g *manager) turnFIntoTAC() {
	if g.fits != nil {
		g.forecastTAC()
		return
	}
	trial := g.fishAdvisedF()
	g.observer.apparentSize(&g.apparentSize, &g.seen)
	for i, isCatch := range &g.advice.isCatch {
		if isCatch {
			continue
		}
		catch := 0.0
		for _, fl := range trial {
			if fl.followsRule() {
				catch += float64(fl.f[i] * fl.yield[i])
			}
		}
		g.tac[i] = catch * g.apparentSize[i] * g.advice.catchShare[i]
	}
	// The Fs of the trial are close to those that will take the quotas, so the solver starts from them.
	for k, fl := range g.fleets {
		fl.f = trial[k].f
	}
}

// fishAdvisedF fishes the year on trial, with the advised F divided between the fleets that follow the rule so that
// they catch in their shares. It gives the trial's fleets, with the F and yield of those.
func (g *manager) fishAdvisedF() []*fleet {
	s := g.sim
	trial := s.trialFleets()
	followers := 0
	for _, fl := range trial {
		if fl.followsRule() {
			followers++
			fl.orderF(&g.advice.f)
			fl.yield.Fill(1)
		}
	}
	rounds := 1
	if followers > 1 {
		rounds = sharingRounds
	}
	for range rounds {
		if followers > 1 {
			divideF(&g.advice.f, trial)
		}
		s.fish(trial)
		for _, fl := range trial {
			if fl.followsRule() {
				vec.Dot3(&fl.yield, s.numbers, fl.removed.Now(), s.mortality.meanAlive())
			}
		}
	}
	return trial
}

// divideF divides f between the fleets that follow the rule, in proportion to share / yield.
func divideF(f *vec.Lanes, fleets []*fleet) {
	var total vec.Lanes
	for _, fl := range fleets {
		if fl.followsRule() {
			for i, share := range fl.amount.Value() {
				fl.f[i] = ratio(share, fl.yield[i])
			}
			add(&total, &fl.f)
		}
	}
	for _, fl := range fleets {
		if fl.followsRule() {
			for i := range fl.f {
				fl.f[i] = f[i] * ratio(fl.f[i], total[i])
			}
		}
	}
}

// capChange holds the new TAC within the caps of the last, where they apply.
func (g *manager) capChange() {
	fromSSB := g.capsFrom.Value()
	for i, last := range &g.lastTAC {
		closed := g.advice.closed[i]
		if last > 0 && !closed && !g.wasClosed[i] && g.seen.ssb[i] >= fromSSB[i] {
			g.tac[i] = g.Caps.hold(g.tac[i], last)
		}
	}
}

// hold gives the TAC that follows the last one, where another is advised.
func (c *Caps) hold(advised, last float64) float64 {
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
	trial := g.sim.trialFleets()
	g.sim.fish(trial)
	g.sim.findCatches(trial)
	var catch, f vec.Lanes
	for k, fl := range g.fleets {
		order := fl.spec.OrderIn(g.firstDecision)
		if order >= 0 && (fl.spec.Orders[order].Control == ByRule || fl.spec.Orders[order].Control == ByRatio) {
			add(&catch, &trial[k].catch)
			add(&f, &trial[k].f)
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
		g.sumShares(&shares)
		divide(&g.lastTAC, &g.lastTAC, &shares)
	}
	if combined := g.sim.combined(); combined != nil && g.PreviousF == 0 {
		divide(&g.lastF, &g.lastF, combined.totalRelativeF.Value())
	}
}
