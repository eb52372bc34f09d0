package project

import (
	"github.com/stockplan/stockplan/engine/project/internal/fishery"
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// measureTraits says what a measure needs, and how it is recorded. Each has either value or fleetPart.
type measureTraits struct {
	// value writes the present year's values.
	value func(s *simulation, dst *vec.Lanes, series *Series)
	// fleetPart adds one fleet's part to them. A measure that has it can be had by fleet.
	fleetPart func(f *fishery.Fishery, sum *vec.Lanes, fl *fishery.Fleet, series *Series)
	// accumulate, if set, joins the values of the year before to this year's. No year of such a measure can be skipped.
	accumulate func(dst, before *vec.Lanes)

	hasAge, hasLastAge bool          // it reads Series.Age, and Series.LastAge
	byGroup            bool          // it reads Series.Group
	isIntent           bool          // the manager has to find it, which may take a trial in each year
	needs              *prerequisite // nil if any model has the measure
}

// A prerequisite is a part of a model that some measures need.
type prerequisite struct {
	name string
	isIn func(*Model) bool
}

var (
	aRule     = &prerequisite{"a harvest rule", func(m *Model) bool { return m.Rule != nil }}
	aLimit    = &prerequisite{"a catch limit", func(m *Model) bool { return m.CatchLimit != nil }}
	decisions = &prerequisite{"a harvest rule or a procedure", (*Model).Managed}
	fits      = &prerequisite{"an assessment", func(m *Model) bool { return m.Management.Assessment != nil }}
)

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

	OFL:       {value: recordOFL, needs: aLimit},
	ABC:       {value: recordABC, needs: aLimit},
	MissedSPR: {value: recordMissedSPR},

	Catch:           {fleetPart: addCatch, byGroup: true},
	CumulativeCatch: {fleetPart: addCatch, accumulate: lanes.Add, byGroup: true},
	Landings:        {fleetPart: addLandings, byGroup: true},
	Discards:        {fleetPart: addDiscards, byGroup: true},
	F:               {fleetPart: addF},
	IntendedF:       {fleetPart: addIntendedF, isIntent: true},
	IntendedCatch:   {fleetPart: addIntendedCatch, isIntent: true},
	Cut:             {fleetPart: addCut},
	Shortfall:       {fleetPart: addShortfall},
	FAtAge:          {fleetPart: addFAtAge, hasAge: true, byGroup: true},
	CatchAtAge:      {fleetPart: addCatchAtAge, hasAge: true, byGroup: true},
	WeightedF:       {fleetPart: addWeightedF, hasAge: true, hasLastAge: true, byGroup: true},

	Unreported: {value: recordUnreported},
	SeenSSB:    {value: recordSeenSSB, needs: decisions},
	Tier:       {value: recordTier, needs: aRule},
	Closed:     {value: recordClosed, needs: aRule},
	Shares:     {value: recordShares, needs: decisions},

	Index:           {value: recordIndex},
	ReportedCatch:   {fleetPart: addReportedCatch},
	FailedDecisions: {value: recordFailures, needs: decisions},

	SampledCatch: {value: recordSampledCatch, needs: fits, hasAge: true, hasLastAge: true},
	SeenSSBError: {value: recordSSBError, needs: fits},
	FittedSSB:    {value: recordEstimate, needs: fits},
	FittedFbar:   {value: recordEstimate, needs: fits},
	MohnsRho:     {value: recordEstimate, needs: fits},
	FailedFits:   {value: recordFailedFits, needs: fits},
}

// record writes a series' values in the present year.
func (s *simulation) record(dst *vec.Lanes, series *Series) {
	traits := &measures[series.Measure]
	if traits.value != nil {
		traits.value(s, dst, series)
		return
	}
	*dst = vec.Lanes{}
	if series.Fleet > 0 {
		traits.fleetPart(s.fishery, dst, s.fishery.AsRecorded(series.Fleet-1), series)
		return
	}
	for _, fl := range s.fishery.Fleets {
		if fl.Control != fishery.ByRatio { // the combined fleet counts in its place
			traits.fleetPart(s.fishery, dst, fl, series)
		}
	}
}

func recordSSB(s *simulation, dst *vec.Lanes, series *Series)     { s.stock.SSB(dst, series.Group) }
func recordBiomass(s *simulation, dst *vec.Lanes, series *Series) { s.stock.Biomass(dst, series.Group) }
func recordSPR(s *simulation, dst *vec.Lanes, _ *Series)          { s.stock.SPR(dst) }
func recordOFL(s *simulation, dst *vec.Lanes, _ *Series)          { *dst = s.steering.OFL }
func recordABC(s *simulation, dst *vec.Lanes, _ *Series)          { *dst = s.steering.ABC }
func recordSeenSSB(s *simulation, dst *vec.Lanes, _ *Series)      { *dst = s.manager.seen.ssb }
func recordTier(s *simulation, dst *vec.Lanes, _ *Series)         { *dst = s.manager.advice.tier }
func recordShares(s *simulation, dst *vec.Lanes, _ *Series)       { s.fishery.SumShares(dst) }
func recordFailures(s *simulation, dst *vec.Lanes, _ *Series)     { *dst = s.manager.failures }

func recordMeanBiomass(s *simulation, dst *vec.Lanes, series *Series) {
	s.stock.MeanOverYear(dst, s.stock.MidYearWeight, series.Group)
}

func recordRecruits(s *simulation, dst *vec.Lanes, series *Series) {
	s.stock.NumbersAt(dst, series.Group, s.stock.FirstAge)
}

func recordNumbers(s *simulation, dst *vec.Lanes, series *Series) {
	s.stock.NumbersAt(dst, series.Group, series.Age)
}

func recordMAtAge(s *simulation, dst *vec.Lanes, series *Series) {
	*dst = s.stock.RateAtAge(s.stock.Mortality.Natural.Now(), series.Group, series.Age)
}

func recordIndex(s *simulation, dst *vec.Lanes, series *Series) {
	s.surveys[series.Survey-1].Index(dst, series.Age)
}

func recordMissedSPR(s *simulation, dst *vec.Lanes, _ *Series) {
	*dst = vec.Lanes{}
	if s.steering != nil {
		*dst = s.steering.MissedSPR
	}
}

func recordUnreported(s *simulation, dst *vec.Lanes, _ *Series) {
	*dst = vec.Lanes{}
	if unreported := s.fishery.Unreported; unreported != nil {
		s.fishery.FindCatches()
		*dst = unreported.Catch
	}
}

func recordClosed(s *simulation, dst *vec.Lanes, _ *Series) {
	for i, closed := range &s.manager.advice.closed {
		dst[i] = lanes.Indicator(closed)
	}
}

func addF(_ *fishery.Fishery, sum *vec.Lanes, fl *fishery.Fleet, _ *Series)   { lanes.Add(sum, &fl.F) }
func addCut(_ *fishery.Fishery, sum *vec.Lanes, fl *fishery.Fleet, _ *Series) { fl.MarkCut(sum) }
func addShortfall(_ *fishery.Fishery, sum *vec.Lanes, fl *fishery.Fleet, _ *Series) {
	fl.AddShortfall(sum)
}

func addIntendedF(_ *fishery.Fishery, sum *vec.Lanes, fl *fishery.Fleet, _ *Series) {
	lanes.Add(sum, &fl.IntendedF)
}

func addIntendedCatch(_ *fishery.Fishery, sum *vec.Lanes, fl *fishery.Fleet, _ *Series) {
	lanes.Add(sum, &fl.IntendedCatch)
}

func addCatch(f *fishery.Fishery, sum *vec.Lanes, fl *fishery.Fleet, series *Series) {
	f.AddTaken(sum, fl, &fl.Catch, fl.Removed, series.Group)
}

func addReportedCatch(f *fishery.Fishery, sum *vec.Lanes, fl *fishery.Fleet, series *Series) {
	if fl != f.Unreported {
		addCatch(f, sum, fl, series)
	}
}

func addLandings(f *fishery.Fishery, sum *vec.Lanes, fl *fishery.Fleet, series *Series) {
	if fl != f.Unreported {
		f.AddTaken(sum, fl, &fl.Landings, fl.Landed, series.Group)
	}
}

func addDiscards(f *fishery.Fishery, sum *vec.Lanes, fl *fishery.Fleet, series *Series) {
	if fl != f.Unreported && fl.Discarded != nil {
		f.AddTaken(sum, fl, &fl.Discards, fl.Discarded, series.Group)
	}
}

func addFAtAge(f *fishery.Fishery, sum *vec.Lanes, fl *fishery.Fleet, series *Series) {
	f.AddFAtAge(sum, fl, series.Group, series.Age)
}

func addCatchAtAge(f *fishery.Fishery, sum *vec.Lanes, fl *fishery.Fleet, series *Series) {
	f.AddCatchAtAge(sum, fl, series.Group, series.Age)
}

func addWeightedF(f *fishery.Fishery, sum *vec.Lanes, fl *fishery.Fleet, series *Series) {
	f.AddWeightedF(sum, fl, series.Group, series.Age, series.LastAge)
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
