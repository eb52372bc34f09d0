// Package fishery turns the orders of fleets into fishing mortality and catches, in one block of trajectories. It
// solves F from quotas, and can fish a year on trial. It allocates only while a simulation is being made.
package fishery

import (
	"slices"

	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/engine/project/internal/population"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A Fishery is all the fleets that fish one population.
type Fishery struct {
	Stock      *population.Population
	Fleets     []*Fleet // those that take orders, then any that takes the unreported catch
	Ordered    []*Fleet // those that take orders
	Unreported *Fleet   // nil if there is no such catch
	Limits
	// CommonFs replace some orders. They are by year from the first, then by fleet; nil if there are none.
	CommonFs [][]CommonF

	fs         []*vec.Lanes // each fleet's F
	hasCatches bool         // the fleets' catch, landings and discards are those of the last Fish
	trial      *Fishery
	*scratch
}

// Limits bound the fleets' F.
type Limits struct {
	MaxF      float64 // the most that a fleet may use to take a quota
	MaxTotalF float64 // unless 0, a ceiling on the sum of all Fs
}

// scratch is shared by a fishery and its trial.
type scratch struct {
	solver  solver
	parents parentSearch
	member  Fleet // see partOf
}

// New sets some fleets to fish a stock. If unreported is not nil, one more fleet takes the unreported catch with it.
func New(stock *population.Population, ordered []*Fleet, unreported *Gear, limits Limits) *Fishery {
	fleets := slices.Clone(ordered)
	if unreported != nil {
		fleets = append(fleets, &Fleet{Gear: *unreported, effort: effort{Control: ByCatch}})
	}
	var copies []*Fleet
	for _, fl := range fleets {
		fl.exposed = stock.NewRows()
		copies = append(copies, &Fleet{Gear: fl.Gear, exposed: fl.exposed}) // exposed is refilled by each solve
		stock.Mortality.AddFleet(fl.DeadSelectivity)
	}
	shared := &scratch{solver: newSolver(len(fleets), limits.MaxF, stock.NewRows())}
	shared.parents.startF = make([]vec.Lanes, len(fleets))
	of := func(fleets []*Fleet, limits Limits) *Fishery {
		f := &Fishery{Stock: stock, Fleets: fleets, Ordered: fleets[:len(ordered)], Limits: limits, scratch: shared}
		for _, fl := range fleets {
			f.fs = append(f.fs, &fl.F)
		}
		return f
	}
	f := of(fleets, limits)
	f.trial = of(copies, Limits{MaxF: limits.MaxF})
	if unreported != nil {
		f.Unreported = fleets[len(ordered)]
	}
	return f
}

// Reset forgets the last block of trajectories, from whose F the solver would otherwise start.
func (f *Fishery) Reset() {
	for _, fl := range f.Fleets {
		fl.stop()
	}
}

// TakeOrders gives each fleet the F or the quota that it is ordered this year. Under the rule, an SPR or a multiple,
// that is left to be done afterwards. No unreported catch is taken yet, as managers do not know of it.
func (f *Fishery) TakeOrders() {
	year := f.Stock.Year()
	for _, fl := range f.Ordered {
		fl.takeOrder(year)
	}
	if f.CommonFs != nil {
		for k, common := range f.CommonFs[year-f.Stock.FirstYear()] {
			f.Ordered[k].takeCommonF(common)
		}
	}
	if f.Unreported != nil {
		f.Unreported.stop()
	}
}

// Trial gives a copy of the fishery under its present orders. Fishing with it answers "what if", and leaves the real
// fleets as they are. It has no ceiling on total F, since it asks what the orders would take. It is good until the next
// call.
func (f *Fishery) Trial() *Fishery {
	for k, fl := range f.Fleets {
		f.trial.Fleets[k].effort = fl.effort
	}
	return f.trial
}

// Try gives a Trial that has been fished, with its catches.
func (f *Fishery) Try() *Fishery {
	trial := f.Trial()
	trial.Fish()
	trial.FindCatches()
	return trial
}

// TryOrders is Try in a year whose orders have not been taken. It leaves them so.
func (f *Fishery) TryOrders() *Fishery {
	trial := f.Trial()
	f.TakeOrders()
	for k, fl := range f.Fleets {
		fl.effort, trial.Fleets[k].effort = trial.Fleets[k].effort, fl.effort
	}
	trial.Fish()
	trial.FindCatches()
	return trial
}

// Fish solves for F wherever a fleet has a quota. It leaves the stock's mortality, and any recruits that depend on F,
// as these fleets make them. So the real fleets must fish after any trial.
func (f *Fishery) Fish() {
	f.hasCatches = false
	if f.Stock.RecruitsDependOnF() {
		f.fishWithRecruits()
	} else {
		f.solveF()
	}
}

// solveF finds the Fs that take the fleets' quotas, and holds them under any ceiling.
func (f *Fishery) solveF() {
	f.solver.solve(f)
	if f.MaxTotalF > 0 {
		f.cutToCeiling()
	}
}

// UpdateMortality sets the stock's mortality from the fleets' F as it stands, without solving for any quota.
func (f *Fishery) UpdateMortality() { f.Stock.Mortality.Update(f.fs) }

// FindCatches sets the landings, discards and catch of the fleets, which must be the last to have fished.
func (f *Fishery) FindCatches() {
	if f.hasCatches {
		return
	}
	f.hasCatches = true
	for _, fl := range f.Fleets {
		f.findCatch(fl)
	}
}

func (f *Fishery) findCatch(fl *Fleet) {
	if fl.HasQuota && fl.quotaWeight() == fl.Landed && !lanes.IsZero(&fl.F) {
		vec.Multiply(&fl.Landings, &fl.yield, &fl.F) // the solver has made the sum
	} else {
		f.baranovCatch(&fl.Landings, &fl.F, fl.Landed)
	}
	fl.Catch = fl.Landings
	if fl.Discarded != nil {
		f.baranovCatch(&fl.Discards, &fl.F, fl.Discarded)
		lanes.Add(&fl.Catch, &fl.Discards)
	}
	if fl.HasQuota {
		fl.roundToQuota()
	}
}

// baranovCatch sets dst to Σ F · weight · N · (1 − exp(−Z)) / Z, where weight includes the selectivity.
func (f *Fishery) baranovCatch(dst, fleetF *vec.Lanes, weight *schedule.Schedule) {
	if lanes.IsZero(fleetF) {
		*dst = *fleetF
		return
	}
	f.Stock.MeanOverYear(dst, weight, population.Part{})
	vec.Multiply(dst, dst, fleetF)
}
