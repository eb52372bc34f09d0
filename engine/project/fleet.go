package project

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// gear is what a fleet does to the stock at an F of 1, at each age.
type gear struct {
	deadly    *schedule // the mortality it causes: selectivity, less the discards that survive
	landed    *schedule // weight landed, for each fish alive over the year
	discarded *schedule // likewise the weight of dead discards; nil if it discards nothing
	removed   *schedule // landed and discarded
}

// givenF in place of a quota marks a lane whose F is given, and needs no solving.
const givenF = -1

// A fleet is the state of a Fleet in one block of trajectories.
type fleet struct {
	gear
	spec    Fleet
	amounts []*schedule // of each order

	control Control   // of this year's order
	amount  *schedule // of this year's order; nil before the first
	// f is this year's F. Where there is a quota it is last year's, until it has been solved for.
	f        vec.Lanes
	quota    vec.Lanes
	hasQuota bool // in any lane

	applied vec.Lanes   // the F that the simulation's mortality was last computed for
	exposed []vec.Lanes // numbers × the weight that counts against the quota
	yield   vec.Lanes   // the catch that counts against the quota, for each unit of F

	intendedF, intendedCatch  vec.Lanes
	catch, landings, discards vec.Lanes
}

// newFleets makes the model's fleets. Streams go by a fleet's place in the list, so that a plan with
// one fleet draws what it would have drawn with none named.
func newFleets(src *source, m *Model, catchWeight *schedule) []*fleet {
	stockSelectivity := scaled(src, src.atAge(m.Stock.Selectivity, "selectivity"), &m.Stock, m.Stock.PeakSelectivity)
	fleets := make([]*fleet, len(m.Fleets))
	for k, spec := range m.Fleets {
		prefix := ""
		if k > 0 {
			prefix = fmt.Sprintf("fleet%d/", k+1)
		}
		// The first fleet's own gear takes the stock's streams only if no other fleet is using them.
		own := func(role string, of func(Fleet) dist.Quantity) *schedule {
			if k == 0 && slices.ContainsFunc(m.Fleets, func(other Fleet) bool { return of(other) == nil }) {
				role = "fleet1/" + role
			}
			return src.atAge(of(spec), prefix+role)
		}
		selectivity := cmp.Or(scaled(src, own("selectivity", func(f Fleet) dist.Quantity { return f.Selectivity }),
			&m.Stock, spec.PeakSelectivity), stockSelectivity)
		weight := cmp.Or(own("catch_weight", func(f Fleet) dist.Quantity { return f.CatchWeight }), catchWeight)
		fleets[k] = &fleet{gear: newGear(src, spec, prefix, selectivity, weight), spec: spec, exposed: src.matrix()}
		for _, order := range spec.Orders {
			role := [...]string{ByF: "f", ByCatch: "catch", ByLandings: "landings", ByRule: "share"}[order.Control]
			fleets[k].amounts = append(fleets[k].amounts, src.single(order.Amount, prefix+role))
		}
	}
	return fleets
}

func newGear(src *source, spec Fleet, prefix string, selectivity, weight *schedule) gear {
	share := src.atAge(spec.DiscardShare, prefix+"discard_share")
	if share == nil {
		landed := src.times(selectivity, weight)
		return gear{deadly: selectivity, landed: landed, removed: landed}
	}
	survival := src.atAge(spec.DiscardSurvival, prefix+"discard_survival")
	kept := src.times(selectivity, src.rest(share))
	killed := src.times(src.times(selectivity, share), src.rest(survival))
	g := gear{
		deadly:    selectivity,
		landed:    src.times(kept, weight),
		discarded: src.times(killed, cmp.Or(src.atAge(spec.DiscardWeight, prefix+"discard_weight"), weight)),
	}
	if survival != nil {
		g.deadly = src.plus(kept, killed)
	}
	g.removed = src.plus(g.landed, g.discarded)
	return g
}

// scaled brings a selectivity to a mean of 1 over the stock's ages of mean F, or else, if asked, to a peak of 1.
func scaled(src *source, selectivity *schedule, stock *Stock, toPeak bool) *schedule {
	if selectivity == nil || len(stock.FbarAges) == 0 && !toPeak {
		return selectivity
	}
	var scale vec.Lanes
	zero := src.matrix()
	return src.derive(func(dst []vec.Lanes) {
		scale = vec.Lanes{}
		for _, age := range stock.FbarAges {
			add(&scale, &selectivity.rows[age-stock.FirstAge])
		}
		if len(stock.FbarAges) == 0 {
			vec.Peak(&scale, selectivity.rows)
		}
		for i := range scale {
			scale[i] = ratio(float64(max(len(stock.FbarAges), 1)), scale[i])
		}
		vec.AddScaled(dst, zero, selectivity.rows, &scale)
	}, selectivity)
}

// takeOrder sets the fleet's F or quota for a year. Under the rule, the manager does that afterwards.
func (fl *fleet) takeOrder(year int) {
	fl.control, fl.amount = ByF, nil
	if i := fl.spec.OrderIn(year); i >= 0 {
		fl.control, fl.amount = fl.spec.Orders[i].Control, fl.amounts[i]
	}
	switch {
	case fl.amount == nil:
		fl.setF(&vec.Lanes{})
	case fl.control == ByF:
		fl.setF(fl.amount.value())
	case fl.control != ByRule:
		fl.quota = *fl.amount.value()
		fl.hasQuota = true
	}
}

func (fl *fleet) setF(f *vec.Lanes) {
	fl.f = *f
	if fl.hasQuota {
		fl.quota.Fill(givenF)
		fl.hasQuota = false
	}
}

// counted is the weight that counts against this year's quota.
func (fl *fleet) counted() *schedule {
	if fl.control == ByLandings {
		return fl.landed
	}
	return fl.removed
}

// reset readies the fleet for a new block, so that nothing of the last one steers the solver.
func (fl *fleet) reset() {
	fl.f, fl.hasQuota = vec.Lanes{}, false
	fl.quota.Fill(givenF)
}

// roundToQuota reports a quota that was met as exactly met, so that the solver's last digits never
// decide whether a catch is below it.
func (fl *fleet) roundToQuota() {
	counted := &fl.catch
	if fl.control == ByLandings {
		counted = &fl.landings
	}
	for i, quota := range &fl.quota {
		if math.Abs(counted[i]-quota) > 2*vec.QuotaTolerance*quota {
			continue
		}
		if fl.control == ByLandings {
			fl.landings[i], fl.catch[i] = quota, quota+fl.discards[i]
		} else {
			fl.landings[i], fl.catch[i] = max(quota-fl.discards[i], 0), quota
		}
	}
}

// cut reports whether lane i fell short of its quota.
func (fl *fleet) cut(i int) bool {
	return fl.hasQuota && float64(fl.f[i]*fl.yield[i]) < fl.quota[i]*(1-2*vec.QuotaTolerance)
}
