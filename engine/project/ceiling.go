package project

import (
	"math"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// ceilingSlack keeps Fs that add up to the ceiling but for rounding, as 0.1 and 0.2 do to 0.3, from counting as a cut.
const ceilingSlack = 1 + 1e-12

// solveF finds the Fs that take the fleets' quotas, and holds the real fleets under Model.MaxTotalF. A trial has no
// such ceiling, since it asks what the orders would take.
func (s *simulation) solveF(fleets []*fleet) {
	s.solver.solve(fleets, s.numbers, &s.mortality)
	if s.model.MaxTotalF > 0 && len(fleets) > 0 && fleets[0] == s.fleets[0] {
		s.cutToCeiling()
	}
}

// cutToCeiling lowers every fleet's F by the same share, in the lanes where their sum is above the ceiling.
// That lowers every fleet's catch too, so none passes its quota.
func (s *simulation) cutToCeiling() {
	var total vec.Lanes
	for _, fl := range s.fleets {
		add(&total, &fl.f)
		fl.forgone = vec.Lanes{}
	}
	var kept vec.Lanes
	anyCut := false
	for i, f := range &total {
		kept[i] = 1
		if f > s.model.MaxTotalF*ceilingSlack {
			kept[i] = s.model.MaxTotalF / f
			anyCut = true
		}
	}
	if !anyCut {
		return
	}
	for _, fl := range s.fleets {
		s.baranovCatch(&fl.forgone, &fl.f, fl.removed)
	}
	for _, fl := range s.fleets {
		multiply(&fl.f, &fl.f, &kept)
	}
	s.mortality.update(s.fleets)
	for _, fl := range s.fleets {
		var taken vec.Lanes
		s.baranovCatch(&taken, &fl.f, fl.removed)
		for i := range taken {
			fl.forgone[i] = max(fl.forgone[i]-taken[i], 0)
		}
		if fl.hasQuota {
			vec.Dot(&fl.yield, fl.exposed, s.mortality.meanAlive())
		}
	}
}

// shortfall is the part of its quota that the fleet could not take in lane i. Without a quota, it is the catch that
// the ceiling on total F took away.
func (fl *fleet) shortfall(i int) float64 {
	switch {
	case !fl.onQuota.Has(i):
		return fl.forgone[i]
	case fl.fellShort(i):
		return math.FMA(-fl.f[i], fl.yield[i], fl.quota[i])
	}
	return 0
}
