package project

import (
	"github.com/stockplan/stockplan/engine/project/internal/fishery"
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/engine/project/internal/population"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// measureTraits says what a measure needs, and how it is recorded. Each has just one of the first three.
type measureTraits struct {
	ofStock func(p *population.Population, dst *vec.Lanes, part population.Part)
	ofFleet fishery.Measure // a measure that has it can be had by fleet
	value   func(s *simulation, dst *vec.Lanes, series *Series)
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
	SSB:         {ofStock: (*population.Population).SSB, byGroup: true},
	Biomass:     {ofStock: (*population.Population).Biomass, byGroup: true},
	MeanBiomass: {ofStock: (*population.Population).MeanBiomass, byGroup: true},
	Recruits:    {ofStock: (*population.Population).Recruits, byGroup: true},
	Numbers:     {ofStock: (*population.Population).NumbersAtAge, hasAge: true, byGroup: true},
	PeakSSB:     {ofStock: (*population.Population).SSB, accumulate: keepHighest, byGroup: true},
	LowestSSB:   {ofStock: (*population.Population).SSB, accumulate: keepLowest, byGroup: true},
	MAtAge:      {ofStock: (*population.Population).MAtAge, hasAge: true, byGroup: true},
	SPR:         {value: recordSPR},

	OFL:       {value: recordOFL, needs: aLimit},
	ABC:       {value: recordABC, needs: aLimit},
	MissedSPR: {value: recordMissedSPR},

	Catch:           {ofFleet: fishery.AddCatch, byGroup: true},
	CumulativeCatch: {ofFleet: fishery.AddCatch, accumulate: lanes.Add, byGroup: true},
	Landings:        {ofFleet: fishery.Reported(fishery.AddLandings), byGroup: true},
	Discards:        {ofFleet: fishery.Reported(fishery.AddDiscards), byGroup: true},
	F:               {ofFleet: fishery.AddF},
	IntendedF:       {ofFleet: fishery.AddIntendedF, isIntent: true},
	IntendedCatch:   {ofFleet: fishery.AddIntendedCatch, isIntent: true},
	Cut:             {ofFleet: fishery.MarkCut},
	Shortfall:       {ofFleet: fishery.AddShortfall},
	FAtAge:          {ofFleet: fishery.AddFAtAge, hasAge: true, byGroup: true},
	CatchAtAge:      {ofFleet: fishery.AddCatchAtAge, hasAge: true, byGroup: true},
	WeightedF:       {ofFleet: fishery.AddWeightedF, hasAge: true, hasLastAge: true, byGroup: true},

	Unreported: {value: recordUnreported},
	SeenSSB:    {value: recordSeenSSB, needs: decisions},
	Tier:       {value: recordTier, needs: aRule},
	Closed:     {value: recordClosed, needs: aRule},
	Shares:     {value: recordShares, needs: decisions},

	Index:           {value: recordIndex},
	ReportedCatch:   {ofFleet: fishery.Reported(fishery.AddCatch)},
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
	part := population.Part{Group: series.Group, Age: series.Age, LastAge: series.LastAge}
	switch traits := &measures[series.Measure]; {
	case traits.ofStock != nil:
		traits.ofStock(s.stock, dst, part)
	case traits.ofFleet == nil:
		traits.value(s, dst, series)
	case series.Fleet > 0:
		s.fishery.OfFleet(dst, traits.ofFleet, series.Fleet-1, part)
	default:
		s.fishery.Total(dst, traits.ofFleet, part)
	}
}

func recordSPR(s *simulation, dst *vec.Lanes, _ *Series)      { s.stock.SPR(dst) }
func recordOFL(s *simulation, dst *vec.Lanes, _ *Series)      { *dst = s.steering.OFL }
func recordABC(s *simulation, dst *vec.Lanes, _ *Series)      { *dst = s.steering.ABC }
func recordSeenSSB(s *simulation, dst *vec.Lanes, _ *Series)  { *dst = s.manager.seen.ssb }
func recordTier(s *simulation, dst *vec.Lanes, _ *Series)     { *dst = s.manager.advice.tier }
func recordShares(s *simulation, dst *vec.Lanes, _ *Series)   { s.fishery.SumShares(dst) }
func recordFailures(s *simulation, dst *vec.Lanes, _ *Series) { *dst = s.manager.failures }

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

func keepHighest(dst, before *vec.Lanes) { vec.Max(dst, dst, before) }
func keepLowest(dst, before *vec.Lanes)  { vec.Min(dst, dst, before) }
