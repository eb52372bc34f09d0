package fishery

import (
	"slices"

	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A CommonF sets a fleet's F in all trajectories in one year: F in one whose DrawnF is Drawn, and in proportion in the
// others. It has no effect unless Set.
type CommonF struct {
	F, Drawn float64
	Set      bool
}

// takeCommonF replaces the order that the fleet has taken, if this year's is met through one multiplier.
func (fl *Fleet) takeCommonF(common CommonF) {
	if !common.Set {
		return
	}
	var f vec.Lanes
	for i, drawn := range fl.DrawnF.Value() {
		f[i] = lanes.CapOverflow(common.F * lanes.Ratio(drawn, common.Drawn))
	}
	fl.Control = ByF
	fl.SetF(&f)
}

// drawnF is the schedule of the F at which a scaled selectivity gives the selectivity as drawn.
func (s *Selectivity) drawnF(src *schedule.Maker) *schedule.Schedule {
	drawn, scaled := s.drawn, s.scaled
	var drawnSum, scaledSum vec.Lanes
	compute := func(dst []vec.Lanes) {
		drawnSum, scaledSum = vec.Lanes{}, vec.Lanes{}
		for row := range drawn.Rows {
			lanes.Add(&drawnSum, &drawn.Rows[row])
			lanes.Add(&scaledSum, &scaled.Rows[row])
		}
		for i := range drawnSum {
			dst[0][i] = lanes.Ratio(drawnSum[i], scaledSum[i])
		}
	}
	return src.Derive(compute, drawn, scaled)
}

// totalDrawnF is the drawn F of fleets in ratio: the sum of their own, each times its relative F.
func totalDrawnF(src *schedule.Maker, members []Member, relativeFs []*schedule.Schedule) *schedule.Schedule {
	from := slices.Clone(relativeFs)
	for _, m := range members {
		from = append(from, m.DrawnF)
	}
	var term vec.Lanes
	return src.Derive(func(dst []vec.Lanes) {
		dst[0] = vec.Lanes{}
		for j, m := range members {
			vec.Multiply(&term, &m.DrawnF.Rows[0], &relativeFs[j].Rows[0])
			lanes.Add(&dst[0], &term)
		}
	}, from...)
}
