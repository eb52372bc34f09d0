package project

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A fleet is the state of a Fleet in one block of trajectories.
type fleet struct {
	gear
	spec    Fleet
	amounts []*schedule.Schedule // of each order
	members []member             // of the combined fleet; nil for any other
	drawnF  *schedule.Schedule   // the F that gives the selectivity as drawn, before it is scaled
	effort

	// These are the solver's, and hold only while the fleet has a quota.
	exposed []vec.Lanes // numbers × the weight that counts against the quota
	yield   vec.Lanes   // the catch that counts against the quota, for each unit of F

	intendedF, intendedCatch  vec.Lanes
	catch, landings, discards vec.Lanes
	forgone                   vec.Lanes // the catch that the ceiling on total F took away this year
}

// effort says how hard a fleet fishes this year. In each lane it has either a given F or a quota.
type effort struct {
	control Control            // of this year's order
	amount  *schedule.Schedule // of this year's order; nil before the first

	f        vec.Lanes // in a lane with a quota, this is the solver's starting value until it has been solved for
	quota    vec.Lanes // it means nothing outside onQuota
	onQuota  vec.Mask  // the lanes that have a quota
	hasQuota bool      // whether any lane has
}

// orderStreams names the random stream of an order's amount.
var orderStreams = [...]string{
	ByF: "f", ByCatch: "catch", ByLandings: "landings", ByRule: "share", ByRatio: "relative_f",
	BySPR: "spr", ByMultiple: "f_multiple",
}

// fleetPrefix starts the names of the random streams of the fleet with index k. The first has none, so that a plan with
// one fleet draws what it would have drawn with none named.
func fleetPrefix(k int) string {
	if k == 0 {
		return ""
	}
	return fmt.Sprintf("fleet%d/", k+1)
}

// newFleets makes the model's fleets. Their random streams are named by their place in the list.
func newFleets(src *scheduler, m *Model, catchWeight *schedule.Schedule) []*fleet {
	stock := &m.Stock
	stockDrawn := src.AtAge(stock.Selectivity, "selectivity")
	stockSelectivity := scaleSelectivity(src, stockDrawn, stock.FbarAges, stock.PeakSelectivity)
	fleets := make([]*fleet, len(m.Fleets))
	for k, spec := range m.Fleets {
		if spec.Combined {
			fleets[k] = newCombinedFleet(src, spec, fleets[:k])
			continue
		}
		prefix := fleetPrefix(k)
		// own is the schedule of a quantity that a fleet may have in place of the stock's. The first fleet's takes the
		// stock's stream, unless another fleet uses the stock's quantity.
		own := func(stream string, of func(Fleet) dist.Quantity) *schedule.Schedule {
			usesStocks := func(other Fleet) bool { return of(other) == nil && !other.Combined }
			if k == 0 && slices.ContainsFunc(m.Fleets, usesStocks) {
				stream = "fleet1/" + stream
			}
			return src.AtAge(of(spec), prefix+stream)
		}
		drawn := own("selectivity", func(f Fleet) dist.Quantity { return f.Selectivity })
		selectivity := cmp.Or(scaleSelectivity(src, drawn, stock.FbarAges, spec.PeakSelectivity), stockSelectivity)
		weight := own("catch_weight", func(f Fleet) dist.Quantity { return f.CatchWeight })
		fl := &fleet{
			gear:    newGear(src, spec, prefix, selectivity, cmp.Or(weight, catchWeight)),
			spec:    spec,
			drawnF:  newDrawnF(src, cmp.Or(drawn, stockDrawn), selectivity),
			exposed: src.rows.newRows(),
		}
		for _, order := range spec.Orders {
			fl.amounts = append(fl.amounts, src.Ageless(order.Amount, prefix+orderStreams[order.Control]))
		}
		fleets[k] = fl
	}
	return fleets
}

// takeOrder sets the fleet's F or quota for a year. Under the rule, an SPR or a multiple, that is done afterwards.
func (fl *fleet) takeOrder(year int) {
	fl.control = ByF
	fl.amount = nil
	if i := fl.spec.OrderIn(year); i >= 0 && !fl.isIdle() {
		fl.control = fl.spec.Orders[i].Control
		fl.amount = fl.amounts[i]
	}
	switch {
	case fl.amount == nil || fl.control == ByRatio:
		fl.setF(&vec.Lanes{})
	case fl.control == ByF:
		fl.orderF(fl.amount.Value())
	case fl.control == ByCatch || fl.control == ByLandings:
		fl.setQuota(fl.amount.Value())
	}
}

func (fl *fleet) followsRule() bool { return fl.control == ByRule }

// setF gives every lane an F, and none a quota.
func (fl *fleet) setF(f *vec.Lanes) {
	fl.f = *f
	if fl.hasQuota {
		fl.onQuota = vec.Mask{}
		fl.hasQuota = false
	}
}

// setQuota gives every lane a quota.
func (fl *fleet) setQuota(quota *vec.Lanes) {
	fl.quota = *quota
	fl.onQuota.SetAll()
	fl.hasQuota = true
}

// quotaWeight is the weight that counts against this year's quota.
func (fl *fleet) quotaWeight() *schedule.Schedule {
	if fl.control == ByLandings {
		return fl.landed
	}
	return fl.removed
}

// roundToQuota reports a quota that was met as exactly met, so that the solver's last digits never
// decide whether a catch is below it.
func (fl *fleet) roundToQuota() {
	counted := &fl.catch
	if fl.control == ByLandings {
		counted = &fl.landings
	}
	for i, quota := range &fl.quota {
		if !fl.onQuota.Has(i) || math.Abs(counted[i]-quota) > 2*vec.QuotaTolerance*quota {
			continue
		}
		if fl.control == ByLandings {
			fl.landings[i], fl.catch[i] = quota, quota+fl.discards[i]
		} else {
			fl.landings[i], fl.catch[i] = max(quota-fl.discards[i], 0), quota
		}
	}
}

// fellShort reports whether lane i has a quota that it could not take in full.
func (fl *fleet) fellShort(i int) bool {
	return fl.onQuota.Has(i) && float64(fl.f[i]*fl.yield[i]) < fl.quota[i]*(1-2*vec.QuotaTolerance)
}
