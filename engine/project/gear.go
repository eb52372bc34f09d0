package project

import (
	"cmp"

	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// gear is what a fleet does to the stock at an F of 1, at each age.
type gear struct {
	deadSelectivity *schedule.Schedule // the mortality it causes: selectivity, less the discards that survive
	landed          *schedule.Schedule // weight landed, for each fish alive on average over the year
	discarded       *schedule.Schedule // likewise the weight of dead discards; nil if it discards nothing
	removed         *schedule.Schedule // landed + discarded
	totalRelativeF  *schedule.Schedule // of the fleets in ratio, if this is their combined gear; else nil
}

// newGear makes a fleet's gear. Its random streams are named from prefix.
func newGear(src *scheduler, spec Fleet, prefix string, selectivity, weight *schedule.Schedule) gear {
	share := src.AtAge(spec.DiscardShare, prefix+"discard_share")
	if share == nil {
		landed := src.Times(selectivity, weight)
		return gear{deadSelectivity: selectivity, landed: landed, removed: landed}
	}
	survival := src.AtAge(spec.DiscardSurvival, prefix+"discard_survival")
	discardWeight := cmp.Or(src.AtAge(spec.DiscardWeight, prefix+"discard_weight"), weight)
	retained := src.Times(selectivity, src.OneMinus(share))
	discardedDead := src.Times(src.Times(selectivity, share), src.OneMinus(survival))
	g := gear{
		deadSelectivity: selectivity,
		landed:          src.Times(retained, weight),
		discarded:       src.Times(discardedDead, discardWeight),
	}
	if survival != nil {
		g.deadSelectivity = src.Plus(retained, discardedDead)
	}
	g.removed = src.Plus(g.landed, g.discarded)
	return g
}

// scaleSelectivity brings a selectivity to a mean of 1 over fbarAges. With no such ages it brings it to a peak of 1 if
// toPeak is set, and otherwise leaves it as it is. All groups have one scale.
func scaleSelectivity(src *scheduler, selectivity *schedule.Schedule, fbarAges []int, toPeak bool) *schedule.Schedule {
	if selectivity == nil || len(fbarAges) == 0 && !toPeak {
		return selectivity
	}
	var scale vec.Lanes
	zero := src.rows.newRows()
	compute := func(dst []vec.Lanes) {
		scale = vec.Lanes{}
		for _, age := range fbarAges {
			src.rows.addMeanAtAge(&scale, selectivity.Rows, age)
		}
		if len(fbarAges) == 0 {
			vec.Peak(&scale, selectivity.Rows)
		}
		for i := range scale {
			scale[i] = ratio(float64(max(len(fbarAges), 1)), scale[i])
		}
		vec.AddScaled(dst, zero, selectivity.Rows, &scale)
	}
	return src.Derive(compute, selectivity)
}
