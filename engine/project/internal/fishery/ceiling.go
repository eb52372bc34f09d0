package fishery

import (
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// ceilingSlack keeps Fs that add up to the ceiling but for rounding, as 0.1 and 0.2 do to 0.3, from counting as a cut.
const ceilingSlack = 1 + 1e-12

// cutToCeiling lowers every fleet's F by the same share, in the lanes where their sum is above the ceiling.
// That lowers every fleet's catch too, so none passes its quota.
func (f *Fishery) cutToCeiling() {
	var total vec.Lanes
	for _, fl := range f.Fleets {
		lanes.Add(&total, &fl.F)
		fl.forgone = vec.Lanes{}
	}
	var kept vec.Lanes
	anyCut := false
	for i, sum := range &total {
		kept[i] = 1
		if sum > f.MaxTotalF*ceilingSlack {
			kept[i] = f.MaxTotalF / sum
			anyCut = true
		}
	}
	if !anyCut {
		return
	}
	for _, fl := range f.Fleets {
		f.baranovCatch(&fl.forgone, &fl.F, fl.Removed)
	}
	for _, fl := range f.Fleets {
		vec.Multiply(&fl.F, &fl.F, &kept)
	}
	f.UpdateMortality()
	for _, fl := range f.Fleets {
		var taken vec.Lanes
		f.baranovCatch(&taken, &fl.F, fl.Removed)
		for i := range taken {
			fl.forgone[i] = max(fl.forgone[i]-taken[i], 0)
		}
		if fl.HasQuota {
			vec.Dot(&fl.yield, fl.exposed, f.Stock.Mortality.MeanAlive())
		}
	}
}
