package project

import (
	"math"

	"github.com/stockplan/stockplan/engine/project/internal/schedule"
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
	byGroup            bool // it reads Series.Group
	needsRule          bool
	needsLimit         bool
	needsDecisions     bool // of a rule or a procedure
	needsFits          bool // of an assessment
	needsIntent        bool // it needs manager.findIntent, which fishes each year once more
}

// measures has the traits of every measure.
var measures = [...]measureTraits{
	SSB:         {value: recordSSB, byGroup: true},
	Biomass:     {value: recordBiomass, byGroup: true},
	MeanBiomass: {value: recordMeanBiomass, byGroup: true},
	Recruits:    {value: recordRecruits, byGroup: true},
	Numbers:     {value: recordNumbers, hasAge: true, byGroup: true},
	PeakSSB:     {value: recordSSB, accumulate: keepHighest, byGroup: true},
	LowestSSB:   {value: recordSSB, accumulate: keepLowest, byGroup: true},
	MAtAge:      {value: recordMAtAge, hasAge: true, byGroup: true},
	SPR:         {value: recordSPR},

	OFL:       {value: recordOFL, needsLimit: true},
	ABC:       {value: recordABC, needsLimit: true},
	MissedSPR: {value: recordMissedSPR},

	Catch:           {fleetPart: addCatch, byGroup: true},
	CumulativeCatch: {fleetPart: addCatch, accumulate: add, byGroup: true},
	Landings:        {fleetPart: addLandings, byGroup: true},
	Discards:        {fleetPart: addDiscards, byGroup: true},
	F:               {fleetPart: addF},
	IntendedF:       {fleetPart: addIntendedF, needsIntent: true},
	IntendedCatch:   {fleetPart: addIntendedCatch, needsIntent: true},
	Cut:             {fleetPart: addCut},
	Shortfall:       {fleetPart: addShortfall},
	FAtAge:          {fleetPart: addFAtAge, hasAge: true, byGroup: true},
	CatchAtAge:      {fleetPart: addCatchAtAge, hasAge: true, byGroup: true},
	WeightedF:       {fleetPart: addWeightedF, hasAge: true, hasLastAge: true, byGroup: true},

	Unreported: {value: recordUnreported},
	SeenSSB:    {value: recordSeenSSB, needsDecisions: true},
	Tier:       {value: recordTier, needsRule: true},
	Closed:     {value: recordClosed, needsRule: true},
	Shares:     {value: recordShares, needsDecisions: true},

	Index:           {value: recordIndex},
	ReportedCatch:   {fleetPart: addReportedCatch},
	FailedDecisions: {value: recordFailures, needsDecisions: true},

	SampledCatch: {value: recordSampledCatch, needsFits: true, hasAge: true, hasLastAge: true},
	SeenSSBError: {value: recordSSBError, needsFits: true},
	FittedSSB:    {value: recordEstimate, needsFits: true},
	FittedFbar:   {value: recordEstimate, needsFits: true},
	MohnsRho:     {value: recordEstimate, needsFits: true},
	FailedFits:   {value: recordFailedFits, needsFits: true},
}

// record writes a series' values in the present year.
func (s *simulation) record(dst *vec.Lanes, series Series) {
	traits := &measures[series.Measure]
	if traits.value != nil {
		traits.value(s, dst, series)
		return
	}
	*dst = vec.Lanes{}
	if series.Fleet > 0 {
		traits.fleetPart(s, dst, s.asRecorded(s.fleets[series.Fleet-1]), series)
		return
	}
	for _, fl := range s.fleets {
		if fl.control != ByRatio { // the combined fleet counts in its place
			traits.fleetPart(s, dst, fl, series)
		}
	}
}

func recordSeenSSB(s *simulation, dst *vec.Lanes, _ Series) { *dst = s.manager.seen.ssb }
func recordTier(s *simulation, dst *vec.Lanes, _ Series)    { *dst = s.manager.advice.tier }
func recordShares(s *simulation, dst *vec.Lanes, _ Series)  { s.manager.sumShares(dst) }

func recordSSB(s *simulation, dst *vec.Lanes, series Series) {
	if series.Group > 0 {
		s.groupSSB(dst, series)
		return
	}
	*dst = *s.thisSSB()
}

func recordBiomass(s *simulation, dst *vec.Lanes, series Series) {
	vec.Dot(dst, s.rowsOf(s.numbers, series), s.rowsOf(s.weight.Now(), series))
}

func recordMeanBiomass(s *simulation, dst *vec.Lanes, series Series) {
	weight := s.rowsOf(s.midYearWeight.Now(), series)
	vec.Dot3(dst, s.rowsOf(s.numbers, series), weight, s.rowsOf(s.mortality.meanAlive(), series))
}

func recordRecruits(s *simulation, dst *vec.Lanes, series Series) {
	series.Age = s.firstAge
	recordNumbers(s, dst, series)
}

func recordNumbers(s *simulation, dst *vec.Lanes, series Series) {
	first, end := s.groupsOf(series)
	*dst = s.numbers[s.row(first, series.Age)]
	for group := first + 1; group < end; group++ {
		add(dst, &s.numbers[s.row(group, series.Age)])
	}
}

func recordMAtAge(s *simulation, dst *vec.Lanes, series Series) {
	*dst = s.rateAtAge(s.mortality.natural.Now(), series)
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

func addCatch(s *simulation, sum *vec.Lanes, fl *fleet, series Series) {
	s.addTaken(sum, fl, &fl.catch, fl.removed, series)
}

func addLandings(s *simulation, sum *vec.Lanes, fl *fleet, series Series) {
	if fl != s.unreported {
		s.addTaken(sum, fl, &fl.landings, fl.landed, series)
	}
}

func addDiscards(s *simulation, sum *vec.Lanes, fl *fleet, series Series) {
	if fl != s.unreported && fl.discarded != nil {
		s.addTaken(sum, fl, &fl.discards, fl.discarded, series)
	}
}

// addTaken adds the whole of a fleet's catch, landings or discards, or else the part that the series' group gives at
// the matching weight.
func (s *simulation) addTaken(sum *vec.Lanes, fl *fleet, whole *vec.Lanes, weight *schedule.Schedule, series Series) {
	if series.Group > 0 {
		s.addGroupCatch(sum, fl, weight.Now(), series)
		return
	}
	s.ensureCatches()
	add(sum, whole)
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
	selectivity := s.rateAtAge(fl.deadSelectivity.Now(), series)
	vec.AddScaled(vec.One(sum), vec.One(sum), vec.One(&selectivity), &fl.f)
}

func addCatchAtAge(s *simulation, sum *vec.Lanes, fl *fleet, series Series) {
	for group, end := s.groupsOf(series); group < end; group++ {
		atAge := func(rows []vec.Lanes) []vec.Lanes { return s.ageRange(rows, group, series.Age, series.Age) }
		var perF vec.Lanes
		vec.Dot3(&perF, atAge(s.numbers), atAge(fl.deadSelectivity.Now()), atAge(s.mortality.meanAlive()))
		for i := range sum {
			sum[i] = math.FMA(fl.f[i], perF[i], sum[i])
		}
	}
}

func addWeightedF(s *simulation, sum *vec.Lanes, fl *fleet, series Series) {
	var selected, total vec.Lanes
	for group, end := s.groupsOf(series); group < end; group++ {
		numbers := s.ageRange(s.numbers, group, series.Age, series.LastAge)
		var inGroup vec.Lanes
		vec.Dot(&inGroup, numbers, s.ageRange(fl.deadSelectivity.Now(), group, series.Age, series.LastAge))
		add(&selected, &inGroup)
		for row := range numbers {
			add(&total, &numbers[row])
		}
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
