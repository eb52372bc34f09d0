package project

import (
	"cmp"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// gear is what a fleet does to the stock at an F of 1, at each age.
type gear struct {
	deadSelectivity *schedule // the mortality it causes: selectivity, less the discards that survive
	landed          *schedule // weight landed, for each fish alive on average over the year
	discarded       *schedule // likewise the weight of dead discards; nil if it discards nothing
	removed         *schedule // landed + discarded
}

// newGear makes a fleet's gear. Its random streams are named from prefix.
func newGear(src *scheduler, spec Fleet, prefix string, selectivity, weight *schedule) gear {
	share := src.atAge(spec.DiscardShare, prefix+"discard_share")
	if share == nil {
		landed := src.times(selectivity, weight)
		return gear{deadSelectivity: selectivity, landed: landed, removed: landed}
	}
	survival := src.atAge(spec.DiscardSurvival, prefix+"discard_survival")
	discardWeight := cmp.Or(src.atAge(spec.DiscardWeight, prefix+"discard_weight"), weight)
	retained := src.times(selectivity, src.oneMinus(share))
	discardedDead := src.times(src.times(selectivity, share), src.oneMinus(survival))
	g := gear{
		deadSelectivity: selectivity,
		landed:          src.times(retained, weight),
		discarded:       src.times(discardedDead, discardWeight),
	}
	if survival != nil {
		g.deadSelectivity = src.plus(retained, discardedDead)
	}
	g.removed = src.plus(g.landed, g.discarded)
	return g
}

// scaleSelectivity brings a selectivity to a mean of 1 over fbarAges. With no such ages it brings it to a peak of 1 if
// toPeak is set, and otherwise leaves it as it is.
func scaleSelectivity(src *scheduler, selectivity *schedule, fbarAges []int, toPeak bool) *schedule {
	if selectivity == nil || len(fbarAges) == 0 && !toPeak {
		return selectivity
	}
	var scale vec.Lanes
	zero := src.rows.newRows()
	compute := func(dst []vec.Lanes) {
		scale = vec.Lanes{}
		for _, age := range fbarAges {
			add(&scale, &selectivity.rows[src.rows.rowOf(age)])
		}
		if len(fbarAges) == 0 {
			vec.Peak(&scale, selectivity.rows)
		}
		for i := range scale {
			scale[i] = ratio(float64(max(len(fbarAges), 1)), scale[i])
		}
		vec.AddScaled(dst, zero, selectivity.rows, &scale)
	}
	return src.derive(compute, selectivity)
}
