package project

import (
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project/internal/fishery"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A manager runs the yearly cycle of management, which has three steps:
//
//  1. an observer turns the true stock into an observation (observe.go);
//  2. an adviser turns the observation into an F or a catch (advise.go);
//  3. the manager implements that advice: it may turn it into a TAC and cap the change (tac.go), shares it between the
//     fleets, and applies implementation error.
//
// Another kind of procedure needs only another observer or adviser, chosen in newManager.
type manager struct {
	*Management
	sim      *simulation
	fleets   []*fishery.Fleet // the model's, without the one that takes the unreported catch
	observer observer         // nil without a harvest rule or a procedure
	adviser  adviser          // likewise
	history  *Seen            // nil without a procedure or an assessment
	fits     *fitObserver     // the observer, under an assessment; else nil

	implementationError, unreportedCatch *schedule.Schedule
	capsFrom                             *schedule.Schedule // the SSB from which caps apply; nil without caps

	firstDecision int  // a year; after the last one if no fleet follows the rule
	setsTAC       bool // an advised F is turned into a catch
	recordsIntent bool // the intended F or catch is wanted

	// The last decision, which stands until the next.
	seen   observation
	advice advice
	tac    vec.Lanes // where the fleets are given a catch
	// apparentSize is the size of the stock as it was seen, as a multiple of its true size. Only a TAC needs it.
	apparentSize vec.Lanes
	// postponed says that no fleet followed the rule at that decision. A TAC cannot be worked out without a fleet's
	// selectivity, so the decision is taken again each year until there is one.
	postponed bool

	// The decision before it, from which caps count.
	lastTAC   vec.Lanes
	wasClosed [vec.Width]bool
	lastF     vec.Lanes // kept only under a procedure

	failures vec.Lanes // the decisions that have failed so far
}

func newManager(s *simulation) manager {
	m := s.model
	g := manager{
		Management:          &m.Management,
		sim:                 s,
		fleets:              s.fishery.Ordered,
		implementationError: s.Ageless(m.Management.ImplementationError, "implementation_error"),
		unreportedCatch:     s.Ageless(m.Management.Unreported, "unreported_catch"),
		firstDecision:       m.Until + 1,
	}
	if year, ok := m.FirstRuleYear(); ok {
		g.firstDecision = year
	}
	if m.Managed() {
		g.observer = newSSBObserver(s)
		g.setsTAC = m.setsTAC()
	}
	if m.Rule != nil {
		g.adviser = newTierAdviser(s)
	}
	if m.Procedure != nil || g.Assessment != nil {
		g.history = &Seen{sim: s, watches: make([][]*watch, m.Years())}
	}
	if g.Assessment != nil {
		g.fits = newFitObserver(s, g.history)
		g.observer = g.fits
	}
	if m.Procedure != nil {
		g.adviser = procedureAdviser{g.history, m.Procedure.Decider(g.history), m.Procedure.SetsF()}
	}
	if g.Caps != nil {
		from := dist.Constant(g.Caps.FromSSB)
		if g.Caps.DrawnFromSSB != nil {
			from = g.Caps.DrawnFromSSB
		}
		g.capsFrom = s.Sample(from, dist.LevelSite(s.Site.Seed))
	}
	return g
}

// reset forgets the decisions of the last block of trajectories.
func (g *manager) reset() {
	g.advice.status = status{}
	g.wasClosed = [vec.Width]bool{}
	g.postponed = false
	g.failures = vec.Lanes{}
	g.lastF.Fill(g.PreviousF)
	g.lastTAC.Fill(g.PreviousTAC)
	if g.Caps != nil && g.PreviousTAC == 0 {
		g.lastTAC.Fill(g.Caps.PreviousTAC)
	}
	if g.fits != nil {
		g.fits.reset()
	}
}

// giveOrders leaves each fleet with the F or the quota that it will really fish this year.
func (g *manager) giveOrders() {
	s := g.sim
	s.fishery.TakeOrders()
	if g.adviser != nil {
		g.followProcedure()
	}
	if s.steering != nil {
		s.steering.Steer()
	}
	if g.recordsIntent && !g.followsOrders() {
		g.takeIntentFrom(s.fishery.Try()) // on trial, so that recording the intent changes no other result
	}
	if g.implementationError != nil && s.Year >= g.ErrorFrom {
		for _, fl := range g.fleets {
			fl.Scale(g.implementationError.Value())
		}
	}
	if g.unreportedCatch != nil {
		s.fishery.Unreported.SetQuota(g.unreportedCatch.Value())
	}
}

// closeYear takes note of a year that has been fished.
func (g *manager) closeYear() {
	if g.recordsIntent && g.followsOrders() {
		g.takeIntentFrom(g.sim.fishery)
	}
	if g.history != nil {
		g.history.collect(false)
	}
}

// followsOrders reports whether the fleets fish just as they are told, so that the intent needs no trial.
func (g *manager) followsOrders() bool {
	return g.ImplementationError == nil && g.Unreported == nil && g.sim.model.MaxTotalF == 0
}

// takeIntentFrom takes the intended F and catch from fleets that have just followed their orders exactly.
func (g *manager) takeIntentFrom(exact *fishery.Fishery) {
	g.sim.fishery.TakeIntentFrom(exact)
	if g.setsTAC {
		g.sim.fishery.IntendAdvisedF(&g.advice.f, &g.advice.intendsF)
	}
}

// followProcedure takes a decision if one is due, and gives the fleets that follow the rule their shares.
func (g *manager) followProcedure() {
	g.observer.collect()
	if g.history != nil {
		g.history.collect(true)
	}
	needsLast := g.Caps != nil || g.history != nil
	sinceFirst := g.sim.Year - g.firstDecision
	if sinceFirst < 0 {
		g.classifyBeforeRule()
		if needsLast && sinceFirst == -1 {
			g.takeOrdersAsLastDecision()
		}
		return
	}
	if needsLast && sinceFirst == 0 && g.sim.Year > g.sim.Site.FirstYear {
		g.completeLastDecision()
	}
	if sinceFirst%max(g.Interval, 1) == 0 || g.postponed {
		g.decide()
	}
	for _, fl := range g.fleets {
		if fl.FollowsRule() {
			g.allocate(fl)
		}
	}
}

// classifyBeforeRule finds the status in a year before the first decision. Nothing is observed then, so the true SSB
// counts. A fishery that has closed stays closed until the rule can open it.
func (g *manager) classifyBeforeRule() {
	closedBefore := g.advice.closed
	g.sim.stock.UnfishedSSB(&g.seen.ssb)
	g.adviser.classify(&g.advice.status, &g.seen)
	for i, closed := range &closedBefore {
		g.advice.closed[i] = g.advice.closed[i] || closed
	}
}

func (g *manager) decide() {
	if g.fits == nil {
		g.workOutDecision()
	} else {
		standing := g.standingAdvice()
		g.workOutDecision()
		g.undoWhereFitFailed(&standing)
	}
	g.lastTAC = g.tac
	g.wasClosed = g.advice.closed
}

func (g *manager) workOutDecision() {
	g.observer.observe(&g.seen)
	g.adviser.advise(&g.advice, &g.seen)
	g.tac = g.advice.catch
	if g.setsTAC {
		g.postponed = !slices.ContainsFunc(g.fleets, (*fishery.Fleet).FollowsRule)
		g.turnFIntoTAC()
	}
	if g.Caps != nil {
		g.capChange()
	}
}

// allocate gives a fleet the advised F, or its share of the TAC.
func (g *manager) allocate(fl *fishery.Fleet) {
	if !g.setsTAC && g.advice.isCatch == inNoLane {
		fl.OrderF(&g.advice.f)
		return
	}
	var quota vec.Lanes
	vec.Multiply(&quota, &g.tac, fl.Amount.Value())
	fl.SetQuota(&quota)
	if g.setsTAC || g.advice.isCatch == inEveryLane {
		return
	}
	for i, isCatch := range &g.advice.isCatch {
		if !isCatch {
			fl.OnQuota.Set(i, false)
			fl.F[i] = fl.FFor(g.advice.f[i], i)
		}
	}
}

// These must not be changed.
var (
	inNoLane    [vec.Width]bool
	inEveryLane = [vec.Width]bool(slices.Repeat([]bool{true}, vec.Width))
)
