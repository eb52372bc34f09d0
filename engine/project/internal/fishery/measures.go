package fishery

import (
	"math"

	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/engine/project/internal/population"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A Measure adds one fleet's share of a series to a sum, once the year has been fished.
type Measure func(f *Fishery, sum *vec.Lanes, fl *Fleet, part population.Part)

// Total writes a measure of all the fleets together.
func (f *Fishery) Total(dst *vec.Lanes, measure Measure, part population.Part) {
	*dst = vec.Lanes{}
	for _, fl := range f.Fleets {
		if fl.Control != ByRatio { // the combined fleet counts in its place
			measure(f, dst, fl, part)
		}
	}
}

// OfFleet writes a measure of the fleet with index k.
func (f *Fishery) OfFleet(dst *vec.Lanes, measure Measure, k int, part population.Part) {
	*dst = vec.Lanes{}
	measure(f, dst, f.asRecorded(k), part)
}

// Reported is a measure without the unreported catch.
func Reported(measure Measure) Measure {
	return func(f *Fishery, sum *vec.Lanes, fl *Fleet, part population.Part) {
		if fl != f.Unreported {
			measure(f, sum, fl, part)
		}
	}
}

// AddF adds a fleet's F.
func AddF(_ *Fishery, sum *vec.Lanes, fl *Fleet, _ population.Part) {
	lanes.Add(sum, &fl.F)
}

// AddIntendedF adds the F that TakeIntentFrom found.
func AddIntendedF(_ *Fishery, sum *vec.Lanes, fl *Fleet, _ population.Part) {
	lanes.Add(sum, &fl.IntendedF)
}

// AddIntendedCatch adds the catch that TakeIntentFrom found.
func AddIntendedCatch(_ *Fishery, sum *vec.Lanes, fl *Fleet, _ population.Part) {
	lanes.Add(sum, &fl.IntendedCatch)
}

// AddCatch adds a fleet's landings and dead discards.
func AddCatch(f *Fishery, sum *vec.Lanes, fl *Fleet, part population.Part) {
	f.addTaken(sum, fl, &fl.Catch, fl.Removed, part.Group)
}

// AddLandings adds a fleet's landings.
func AddLandings(f *Fishery, sum *vec.Lanes, fl *Fleet, part population.Part) {
	f.addTaken(sum, fl, &fl.Landings, fl.Landed, part.Group)
}

// AddDiscards adds a fleet's dead discards.
func AddDiscards(f *Fishery, sum *vec.Lanes, fl *Fleet, part population.Part) {
	if fl.Discarded != nil {
		f.addTaken(sum, fl, &fl.Discards, fl.Discarded, part.Group)
	}
}

// addTaken adds the whole of a fleet's catch, landings or discards, or what one group gives at the matching weight.
func (f *Fishery) addTaken(sum *vec.Lanes, fl *Fleet, whole *vec.Lanes, weight *schedule.Schedule, group int) {
	if group == 0 {
		f.FindCatches()
		lanes.Add(sum, whole)
		return
	}
	var perF vec.Lanes
	f.Stock.MeanOverYear(&perF, weight, population.Part{Group: group})
	vec.AddScaled(vec.One(sum), vec.One(sum), vec.One(&perF), &fl.F)
}

// MarkCut sets the lanes in which the fleet could not take its catch in full to 1.
func MarkCut(_ *Fishery, sum *vec.Lanes, fl *Fleet, _ population.Part) {
	for i, missing := range fl.shortfalls {
		if missing > 0 {
			sum[i] = 1
		}
	}
}

// AddShortfall adds the catch that the fleet could not take.
func AddShortfall(_ *Fishery, sum *vec.Lanes, fl *Fleet, _ population.Part) {
	for i, missing := range fl.shortfalls {
		sum[i] += missing
	}
}

// AddFAtAge adds the mortality that a fleet causes at one age.
func AddFAtAge(f *Fishery, sum *vec.Lanes, fl *Fleet, part population.Part) {
	selectivity := f.Stock.RateAtAge(fl.DeadSelectivity.Now(), part)
	vec.AddScaled(vec.One(sum), vec.One(sum), vec.One(&selectivity), &fl.F)
}

// AddCatchAtAge adds the number of fish of one age that a fleet kills.
func AddCatchAtAge(f *Fishery, sum *vec.Lanes, fl *Fleet, part population.Part) {
	s := f.Stock
	for group, end := s.GroupsOf(part); group < end; group++ {
		atAge := func(rows []vec.Lanes) []vec.Lanes { return s.AgeRange(rows, group, part.Age, part.Age) }
		var perF vec.Lanes
		vec.Dot3(&perF, atAge(s.Numbers), atAge(fl.DeadSelectivity.Now()), atAge(s.Mortality.MeanAlive()))
		for i := range sum {
			sum[i] = math.FMA(fl.F[i], perF[i], sum[i])
		}
	}
}

// AddWeightedF adds a fleet's mean F over a range of ages, weighted by the numbers on 1 January.
func AddWeightedF(f *Fishery, sum *vec.Lanes, fl *Fleet, part population.Part) {
	s := f.Stock
	var selected, total vec.Lanes
	for group, end := s.GroupsOf(part); group < end; group++ {
		numbers := s.AgeRange(s.Numbers, group, part.Age, part.LastAge)
		var inGroup vec.Lanes
		vec.Dot(&inGroup, numbers, s.AgeRange(fl.DeadSelectivity.Now(), group, part.Age, part.LastAge))
		lanes.Add(&selected, &inGroup)
		for row := range numbers {
			lanes.Add(&total, &numbers[row])
		}
	}
	for i := range sum {
		sum[i] = math.FMA(fl.F[i], lanes.Ratio(selected[i], total[i]), sum[i])
	}
}
