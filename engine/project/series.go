package project

import (
	"fmt"
	"slices"
)

// A Series is something that has a value in each year of each trajectory.
type Series struct {
	Measure Measure
	Fleet   int // counted from 1, for a measure of fishing; 0 for all fleets together
	// Age is that of Numbers, MAtAge, FAtAge or CatchAtAge. WeightedF runs from Age to LastAge.
	Age, LastAge int
	// Group is counted from 1, and is 0 for the whole stock. Its MAtAge and FAtAge are then means over the groups,
	// weighted by their shares of the recruits.
	Group  int
	Survey int // of Index, counted from 1; Age is then that of a survey at age
}

// A Measure is a kind of series.
type Measure int

// The measures. Their values are released, so a new one goes at the end, whatever its kind, and has its traits in the
// table in record.go.
const (
	// The measures of the stock.

	SSB         Measure = iota
	Biomass             // on 1 January
	MeanBiomass         // over the year, at mid-year weights
	Recruits
	Numbers   // at an age, on 1 January
	PeakSSB   // the highest SSB so far
	LowestSSB // the lowest SSB so far

	// The measures of fishing, which can be had by fleet.

	Catch           // all dead fish by weight: landings, dead discards and unreported catch
	CumulativeCatch // up to and including the year
	Landings
	Discards // those that die
	F        // the sum of the fleets' F
	// IntendedF is the F that was ordered or that the rule advised, or else the F that takes the catch
	// ordered, before implementation error and unreported catch.
	IntendedF
	// IntendedCatch is the catch that was ordered, whether or not the stock could give it, or else the
	// catch at the F ordered, before implementation error and unreported catch.
	IntendedCatch
	Cut        // 1 if a catch could not be taken in full, else 0
	Shortfall  // the part of the quotas that could not be taken, and any other catch lost to MaxTotalF
	FAtAge     // the mortality from fishing at an age
	CatchAtAge // in numbers of dead fish
	WeightedF  // mean F at age, weighted by numbers on 1 January

	// The measures of management.

	Unreported
	SeenSSB // at the last decision
	Tier    // of the last decision, counted from 0
	Closed  // 1 if that tier is closed, else 0; before the rule starts, 1 from the first closed tier on
	Shares  // the sum of the fleets' shares of the rule's catch

	// More measures of the stock.

	MAtAge // natural mortality at an age, with any predation
	SPR    // spawning per recruit under the year's F, M and biology, over the same with no fishing

	// The measures of a CatchLimit, and of control by SPR.

	OFL       // the catch at the limit F or SPR
	ABC       // the OFL times the buffer
	MissedSPR // 1 if no F from 0 to MaxF gives an SPR that was asked for, else 0

	// The measures of surveys and procedures.

	Index           // what a survey gives
	ReportedCatch   // Catch without the unreported catch
	FailedDecisions // how many decisions have failed, up to and including the year

	// The measures of an Assessment. Those of a fit are of the last that succeeded, and 0 before it.

	SampledCatch // the reported catch in numbers from Age to LastAge, with its sampling error
	SeenSSBError // SeenSSB over the true SSB that it estimates, less 1
	FittedSSB    // Estimate.LastSSB
	FittedFbar   // Estimate.LastFbar
	MohnsRho     // Estimate.MohnsRho
	FailedFits   // how many fits have failed, up to and including the year
)

func (m *Model) validateSeries(s Series) error {
	if s.Measure < 0 || int(s.Measure) >= len(measures) {
		return fmt.Errorf("there is no measure %d", s.Measure)
	}
	traits := &measures[s.Measure]
	switch {
	case s.Fleet < 0 || s.Fleet > len(m.Fleets) || s.Fleet > 0 && traits.ofFleet == nil:
		return fmt.Errorf("the series cannot be had for fleet %d", s.Fleet)
	case s.Group < 0 || s.Group > len(m.Stock.Groups) || s.Group > 0 && !traits.byGroup:
		return fmt.Errorf("the series cannot be had for group %d", s.Group)
	case traits.needs != nil && !traits.needs.isIn(m):
		return fmt.Errorf("the series needs %s", traits.needs.name)
	case s.Measure == Index && (s.Survey < 1 || s.Survey > len(m.Surveys)):
		return fmt.Errorf("there is no survey %d", s.Survey)
	case s.Measure == Index && m.Surveys[s.Survey-1].Ages != nil && !slices.Contains(m.Surveys[s.Survey-1].Ages, s.Age):
		return fmt.Errorf("survey %d has no age %d", s.Survey, s.Age)
	case traits.hasLastAge && (!m.Stock.hasAge(s.LastAge) || s.LastAge < s.Age):
		return fmt.Errorf("the stock has no ages %d to %d", s.Age, s.LastAge)
	case traits.hasAge && !m.Stock.hasAge(s.Age):
		return fmt.Errorf("the stock has no age %d", s.Age)
	}
	return nil
}

// Simplest maps series that are equal under this model to one of them, so that it is recorded only once. Landings
// are the catch where nothing is discarded or unreported.
func (m *Model) Simplest(s Series) Series {
	discards := slices.ContainsFunc(m.Fleets, func(f Fleet) bool { return f.DiscardShare != nil })
	if s.Measure == Landings && !discards && m.Management.Unreported == nil {
		s.Measure = Catch
	}
	return s
}
