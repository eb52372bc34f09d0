package fishery

import (
	"cmp"

	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/engine/project/internal/population"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Gear is what a fleet does to the stock at an F of 1, at each age.
type Gear struct {
	DeadSelectivity *schedule.Schedule // the mortality it causes: selectivity, less the discards that survive
	Landed          *schedule.Schedule // weight landed, for each fish alive on average over the year
	Discarded       *schedule.Schedule // likewise the weight of dead discards; nil if it discards nothing
	Removed         *schedule.Schedule // Landed + Discarded
	DrawnF          *schedule.Schedule // the F that gives the selectivity as drawn, before it is scaled
	TotalRelativeF  *schedule.Schedule // of the fleets in ratio, if this is their combined gear; else nil
}

// Discards says what becomes of the fish that are caught and not landed. Each is optional.
type Discards struct {
	Share, Survival *schedule.Schedule // default 0
	Weight          *schedule.Schedule // default: that of landed fish
}

// NewGear makes a fleet's gear. weight is that of landed fish.
func NewGear(src *schedule.Maker, selectivity *Selectivity, weight *schedule.Schedule, discards Discards) Gear {
	scaled := selectivity.scaled
	g := Gear{DeadSelectivity: scaled, DrawnF: selectivity.drawnF(src)}
	retained := src.Times(scaled, src.OneMinus(discards.Share))
	g.Landed = src.Times(retained, weight)
	if discards.Share != nil {
		dead := src.Times(src.Times(scaled, discards.Share), src.OneMinus(discards.Survival))
		g.Discarded = src.Times(dead, cmp.Or(discards.Weight, weight))
		if discards.Survival != nil {
			g.DeadSelectivity = src.Plus(retained, dead)
		}
	}
	g.Removed = src.Plus(g.Landed, g.Discarded)
	return g
}

// A Selectivity is kept as it is drawn, and as it is scaled.
type Selectivity struct{ drawn, scaled *schedule.Schedule }

// NewSelectivity brings a drawn selectivity to a mean of 1 over fbarAges. With no such ages it brings it to a peak of 1
// if toPeak is set, and otherwise leaves it as it is. All groups have one scale. The result is nil if drawn is.
func NewSelectivity(
	src *schedule.Maker, rows *population.Layout, drawn *schedule.Schedule, fbarAges []int, toPeak bool,
) *Selectivity {
	if drawn == nil {
		return nil
	}
	if len(fbarAges) == 0 && !toPeak {
		return &Selectivity{drawn, drawn}
	}
	var scale vec.Lanes
	zero := rows.NewRows()
	compute := func(dst []vec.Lanes) {
		scale = vec.Lanes{}
		for _, age := range fbarAges {
			rows.AddMeanAtAge(&scale, drawn.Rows, age)
		}
		if len(fbarAges) == 0 {
			vec.Peak(&scale, drawn.Rows)
		}
		for i := range scale {
			scale[i] = lanes.Ratio(float64(max(len(fbarAges), 1)), scale[i])
		}
		vec.AddScaled(dst, zero, drawn.Rows, &scale)
	}
	return &Selectivity{drawn, src.Derive(compute, drawn)}
}
