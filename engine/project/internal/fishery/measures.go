package fishery

import (
	"math"

	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Each function here adds one fleet's part to a sum, once the year has been fished. For a part of the stock, see
// [population.Layout.GroupsOf].

// AddTaken adds the whole of a fleet's catch, landings or discards, or what one group gives at the matching weight.
func (f *Fishery) AddTaken(sum *vec.Lanes, fl *Fleet, whole *vec.Lanes, weight *schedule.Schedule, part int) {
	if part == 0 {
		f.FindCatches()
		lanes.Add(sum, whole)
		return
	}
	var perF vec.Lanes
	f.Stock.MeanOverYear(&perF, weight, part)
	vec.AddScaled(vec.One(sum), vec.One(sum), vec.One(&perF), &fl.F)
}

// MarkCut sets the lanes in which the fleet could not take its catch in full to 1.
func (fl *Fleet) MarkCut(sum *vec.Lanes) {
	if !fl.HasQuota && lanes.IsZero(&fl.forgone) {
		return
	}
	for i := range sum {
		if fl.shortfall(i) > 0 {
			sum[i] = 1
		}
	}
}

// AddShortfall adds the catch that the fleet could not take.
func (fl *Fleet) AddShortfall(sum *vec.Lanes) {
	if !fl.HasQuota && lanes.IsZero(&fl.forgone) {
		return
	}
	for i := range sum {
		sum[i] += fl.shortfall(i)
	}
}

// AddFAtAge adds the mortality that a fleet causes at one age.
func (f *Fishery) AddFAtAge(sum *vec.Lanes, fl *Fleet, part, age int) {
	selectivity := f.Stock.RateAtAge(fl.DeadSelectivity.Now(), part, age)
	vec.AddScaled(vec.One(sum), vec.One(sum), vec.One(&selectivity), &fl.F)
}

// AddCatchAtAge adds the number of fish of one age that a fleet kills.
func (f *Fishery) AddCatchAtAge(sum *vec.Lanes, fl *Fleet, part, age int) {
	s := f.Stock
	for group, end := s.GroupsOf(part); group < end; group++ {
		atAge := func(rows []vec.Lanes) []vec.Lanes { return s.AgeRange(rows, group, age, age) }
		var perF vec.Lanes
		vec.Dot3(&perF, atAge(s.Numbers), atAge(fl.DeadSelectivity.Now()), atAge(s.Mortality.MeanAlive()))
		for i := range sum {
			sum[i] = math.FMA(fl.F[i], perF[i], sum[i])
		}
	}
}

// AddWeightedF adds a fleet's mean F over a range of ages, weighted by the numbers on 1 January.
func (f *Fishery) AddWeightedF(sum *vec.Lanes, fl *Fleet, part, firstAge, lastAge int) {
	s := f.Stock
	var selected, total vec.Lanes
	for group, end := s.GroupsOf(part); group < end; group++ {
		numbers := s.AgeRange(s.Numbers, group, firstAge, lastAge)
		var inGroup vec.Lanes
		vec.Dot(&inGroup, numbers, s.AgeRange(fl.DeadSelectivity.Now(), group, firstAge, lastAge))
		lanes.Add(&selected, &inGroup)
		for row := range numbers {
			lanes.Add(&total, &numbers[row])
		}
	}
	for i := range sum {
		sum[i] = math.FMA(fl.F[i], lanes.Ratio(selected[i], total[i]), sum[i])
	}
}
