package project

import (
	"math"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// measureTraits says what a measure needs, and how it is recorded. Each has either value or fleetPart.
type measureTraits struct {
	// value writes the present year's values.
	value func(s *simulation, dst *vec.Lanes, series Series)
	// fleetPart adds one fleet's part to them. A measure that has it can be had by fleet.
	fleetPart func(s *simulation, sum *vec.Lanes, fl *fleet, series Series)
	// accumulate, if set, joins the values of the year before to this year's. No year of such a measure can be skipped.
	accumulate func(dst, before *vec.Lanes)

	hasAge, hasLastAge bool // it reads Series.Age, and Series.LastAge
	needsRule          bool
	needsIntent        bool // it needs manager.findIntent, which fishes each year once more
}

// measures has the traits of every measure.
var measures = [...]measureTraits{
	SSB:         {value: recordSSB},
	Biomass:     {value: recordBiomass},
	MeanBiomass: {value: recordMeanBiomass},
	Recruits:    {value: recordRecruits},
	Numbers:     {value: recordNumbers, hasAge: true},
	PeakSSB:     {value: recordSSB, accumulate: keepHighest},
	LowestSSB:   {value: recordSSB, accumulate: keepLowest},
	MAtAge:      {value: recordMAtAge, hasAge: true},
	SPR:         {value: recordSPR},

	Catch:           {fleetPart: addCatch},
	CumulativeCatch: {fleetPart: addCatch, accumulate: add},
	Landings:        {fleetPart: addLandings},
	Discards:        {fleetPart: addDiscards},
	F:               {fleetPart: addF},
	IntendedF:       {fleetPart: addIntendedF, needsIntent: true},
	IntendedCatch:   {fleetPart: addIntendedCatch, needsIntent: true},
	Cut:             {fleetPart: addCut},
	Shortfall:       {fleetPart: addShortfall},
	FAtAge:          {fleetPart: addFAtAge, hasAge: true},
	CatchAtAge:      {fleetPart: addCatchAtAge, hasAge: true},
	WeightedF:       {fleetPart: addWeightedF, hasAge: true, hasLastAge: true},

	Unreported: {value: recordUnreported},
	SeenSSB:    {value: recordSeenSSB, needsRule: true},
	Tier:       {value: recordTier, needsRule: true},
	Closed:     {value: recordClosed, needsRule: true},
	Shares:     {value: recordShares, needsRule: true},
}

// record writes a series' values in the present year.
func (s *simulation) record(dst *vec.Lanes, series Series) {
	traits := &measures[series.Measure]
	if traits.value != nil {
		traits.value(s, dst, series)
		return
	}
	*dst = vec.Lanes{}
	for k, fl := range s.fleets {
		if series.Fleet == 0 || series.Fleet == k+1 {
			traits.fleetPart(s, dst, fl, series)
		}
	}
}

func recordSSB(s *simulation, dst *vec.Lanes, _ Series)      { *dst = *s.thisSSB() }
func recordBiomass(s *simulation, dst *vec.Lanes, _ Series)  { vec.Dot(dst, s.numbers, s.weight.Now()) }
func recordRecruits(s *simulation, dst *vec.Lanes, _ Series) { *dst = *s.recruits() }
func recordSeenSSB(s *simulation, dst *vec.Lanes, _ Series)  { *dst = s.manager.seen.ssb }
func recordTier(s *simulation, dst *vec.Lanes, _ Series)     { *dst = s.manager.advice.tier }
func recordShares(s *simulation, dst *vec.Lanes, _ Series)   { s.manager.sumShares(dst) }

func recordMeanBiomass(s *simulation, dst *vec.Lanes, _ Series) {
	vec.Dot3(dst, s.numbers, s.midYearWeight.Now(), s.mortality.meanAlive())
}

func recordNumbers(s *simulation, dst *vec.Lanes, series Series) {
	*dst = s.numbers[s.rowOf(series.Age)]
}

func recordMAtAge(s *simulation, dst *vec.Lanes, series Series) {
	*dst = s.mortality.natural.Now()[s.rowOf(series.Age)]
}

func recordUnreported(s *simulation, dst *vec.Lanes, _ Series) {
	*dst = vec.Lanes{}
	if s.unreported != nil {
		s.ensureCatches()
		*dst = s.unreported.catch
	}
}

func recordClosed(s *simulation, dst *vec.Lanes, _ Series) {
	for i, closed := range &s.manager.advice.closed {
		dst[i] = indicator(closed)
	}
}

func addF(_ *simulation, sum *vec.Lanes, fl *fleet, _ Series)         { add(sum, &fl.f) }
func addIntendedF(_ *simulation, sum *vec.Lanes, fl *fleet, _ Series) { add(sum, &fl.intendedF) }
func addIntendedCatch(_ *simulation, sum *vec.Lanes, fl *fleet, _ Series) {
	add(sum, &fl.intendedCatch)
}

func addCatch(s *simulation, sum *vec.Lanes, fl *fleet, _ Series) {
	s.ensureCatches()
	add(sum, &fl.catch)
}

func addLandings(s *simulation, sum *vec.Lanes, fl *fleet, _ Series) {
	if fl != s.unreported {
		s.ensureCatches()
		add(sum, &fl.landings)
	}
}

func addDiscards(s *simulation, sum *vec.Lanes, fl *fleet, _ Series) {
	if fl != s.unreported {
		s.ensureCatches()
		add(sum, &fl.discards)
	}
}

func addCut(_ *simulation, sum *vec.Lanes, fl *fleet, _ Series) {
	if !fl.hasQuota && isZero(&fl.forgone) {
		return
	}
	for i := range sum {
		if fl.shortfall(i) > 0 {
			sum[i] = 1
		}
	}
}

func addShortfall(_ *simulation, sum *vec.Lanes, fl *fleet, _ Series) {
	if !fl.hasQuota && isZero(&fl.forgone) {
		return
	}
	for i := range sum {
		sum[i] += fl.shortfall(i)
	}
}

func addFAtAge(s *simulation, sum *vec.Lanes, fl *fleet, series Series) {
	selectivity := &fl.deadSelectivity.Now()[s.rowOf(series.Age)]
	vec.AddScaled(vec.One(sum), vec.One(sum), vec.One(selectivity), &fl.f)
}

func addCatchAtAge(s *simulation, sum *vec.Lanes, fl *fleet, series Series) {
	atAge := func(rows []vec.Lanes) []vec.Lanes { return s.ageRange(rows, series.Age, series.Age) }
	var perF vec.Lanes
	vec.Dot3(&perF, atAge(s.numbers), atAge(fl.deadSelectivity.Now()), atAge(s.mortality.meanAlive()))
	for i := range sum {
		sum[i] = math.FMA(fl.f[i], perF[i], sum[i])
	}
}

func addWeightedF(s *simulation, sum *vec.Lanes, fl *fleet, series Series) {
	numbers := s.ageRange(s.numbers, series.Age, series.LastAge)
	selectivity := s.ageRange(fl.deadSelectivity.Now(), series.Age, series.LastAge)
	var selected, total vec.Lanes
	vec.Dot(&selected, numbers, selectivity)
	for row := range numbers {
		add(&total, &numbers[row])
	}
	for i := range sum {
		sum[i] = math.FMA(fl.f[i], ratio(selected[i], total[i]), sum[i])
	}
}

func keepHighest(dst, before *vec.Lanes) {
	for i := range dst {
		dst[i] = max(dst[i], before[i])
	}
}

func keepLowest(dst, before *vec.Lanes) {
	for i := range dst {
		dst[i] = min(dst[i], before[i])
	}
}
