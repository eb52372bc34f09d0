package project

import (
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// AsDrawn is the amount of an order by F. F at age is the multiplier times the selectivity before it is scaled, so a
// selectivity that is drawn as F at age keeps its level as well as its pattern.
//
// It must be the whole amount, or one year's value in [dist.Yearly] or [dist.ByYear].
func AsDrawn(multiplier float64) dist.Quantity { return asDrawn{dist.Constant(multiplier)} }

// AtMedian is the amount of an order by F, catch or landings. It stands for the [AsDrawn] amount with which the median
// of the sampled trajectories meets the target, so their results depend on one another. A catch that half of them
// cannot take within MaxF is a quota in each.
//
// It must be the whole amount, or one year's value in [dist.Yearly] or [dist.ByYear].
func AtMedian(target float64) dist.Quantity { return atMedian{dist.Constant(target), target} }

type asDrawn struct{ dist.Quantity }

type atMedian struct {
	dist.Quantity
	target float64
}

// A commonF sets a fleet's F in all trajectories in one year: f in one whose drawn F is drawn, and in proportion in the
// others.
type commonF struct {
	f, drawn float64
	set      bool
}

// newDrawnF is the schedule of the F at which a scaled selectivity gives the selectivity as drawn.
func newDrawnF(src *scheduler, drawn, scaled *schedule.Schedule) *schedule.Schedule {
	if drawn == nil {
		return nil
	}
	var drawnSum, scaledSum vec.Lanes
	compute := func(dst []vec.Lanes) {
		drawnSum, scaledSum = vec.Lanes{}, vec.Lanes{}
		for row := range drawn.Rows {
			add(&drawnSum, &drawn.Rows[row])
			add(&scaledSum, &scaled.Rows[row])
		}
		for i := range drawnSum {
			dst[0][i] = ratio(drawnSum[i], scaledSum[i])
		}
	}
	return src.Derive(compute, drawn, scaled)
}

// totalDrawnF is the drawn F of fleets in ratio: the sum of their own, each times its relative F.
func totalDrawnF(src *scheduler, members []member, relativeFs []*schedule.Schedule) *schedule.Schedule {
	from := slices.Clone(relativeFs)
	for _, m := range members {
		from = append(from, m.drawnF)
	}
	var term vec.Lanes
	return src.Derive(func(dst []vec.Lanes) {
		dst[0] = vec.Lanes{}
		for j, m := range members {
			multiply(&term, &m.drawnF.Rows[0], &relativeFs[j].Rows[0])
			add(&dst[0], &term)
		}
	}, from...)
}

// takeCommonF replaces the order that the fleet has taken, if this year's is met through one multiplier.
func (fl *fleet) takeCommonF(common commonF) {
	if !common.set {
		return
	}
	var f vec.Lanes
	for i, drawn := range fl.drawnF.Value() {
		f[i] = capOverflow(common.f * ratio(drawn, common.drawn))
	}
	fl.control = ByF
	fl.setF(&f)
}

// takeCommonFs follows takeOrder, for the fleets whose F is set through one multiplier this year.
func (s *simulation) takeCommonFs() {
	if s.commonFs != nil {
		for k, common := range s.commonFs[s.Year-s.Site.FirstYear] {
			s.fleets[k].takeCommonF(common)
		}
	}
}
