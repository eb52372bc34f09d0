package project

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A Series is something that has a value in each year of each trajectory.
type Series struct {
	Measure Measure
	Fleet   int // counted from 1, for a measure of fishing; 0 for all fleets together
	// Age is that of Numbers, FAtAge or CatchAtAge. WeightedF runs from Age to LastAge.
	Age, LastAge int
}

// A Measure is a kind of series.
type Measure int

// The measures of the stock.
const (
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
	Shortfall  // the part of the quotas that could not be taken
	FAtAge     // the mortality from fishing at an age
	CatchAtAge // in numbers of dead fish
	WeightedF  // mean F at age, weighted by numbers on 1 January

	// The measures of management.

	Unreported
	SeenSSB // at the decision that stands
	Tier    // of the decision that stands, counted from 0
	Closed  // 1 if that tier is closed, else 0; before the rule starts, 1 from the first closed tier on
	Shares  // the sum of the fleets' shares of the rule's catch
)

func (m *Model) validateSeries(s Series) error {
	switch {
	case s.Measure < SSB || s.Measure > Shares:
		return fmt.Errorf("there is no measure %d", s.Measure)
	case s.Fleet < 0 || s.Fleet > len(m.Fleets) || s.Fleet > 0 && (s.Measure < Catch || s.Measure > WeightedF):
		return fmt.Errorf("the series cannot be had for fleet %d", s.Fleet)
	case s.Measure >= SeenSSB && m.Rule == nil:
		return errors.New("the series needs a harvest rule")
	case s.Measure == WeightedF && (!m.Stock.hasAge(s.LastAge) || s.LastAge < s.Age):
		return fmt.Errorf("the stock has no ages %d to %d", s.Age, s.LastAge)
	case (s.Measure == Numbers || s.Measure >= FAtAge && s.Measure <= WeightedF) && !m.Stock.hasAge(s.Age):
		return fmt.Errorf("the stock has no age %d", s.Age)
	}
	return nil
}

// Simplest gives the series that stands for all that the model makes equal to s, so that it is recorded only once:
// landings are the catch where nothing is discarded or unreported.
func (m *Model) Simplest(s Series) Series {
	discards := slices.ContainsFunc(m.Fleets, func(f Fleet) bool { return f.DiscardShare != nil })
	if s.Measure == Landings && !discards && m.Management.Unreported == nil {
		s.Measure = Catch
	}
	return s
}

// running reports whether a measure builds on its value of the year before, so that no year can be skipped.
func (m Measure) running() bool {
	return m == PeakSSB || m == LowestSSB || m == CumulativeCatch
}

// record writes a series' values in the present year. before is its values a year ago, or nil in the first year.
func (s *simulation) record(dst, before *vec.Lanes, series Series) {
	switch series.Measure {
	case SSB, PeakSSB, LowestSSB:
		*dst = *s.thisSSB()
	case Biomass:
		vec.Dot(dst, s.numbers, s.weight.now())
	case MeanBiomass:
		vec.Dot3(dst, s.numbers, s.midYearWeight.now(), s.mortality.meanAlive())
	case Recruits:
		*dst = s.numbers[0]
	case Numbers:
		*dst = s.numbers[series.Age-s.site.FirstAge]
	case Unreported:
		*dst = (vec.Lanes{})
		if s.unreported != nil {
			s.land()
			*dst = s.unreported.catch
		}
	case SeenSSB:
		*dst = s.manager.seen
	case Tier:
		*dst = s.manager.tier
	case Closed:
		for i, closed := range &s.manager.closed {
			dst[i] = indicator(closed)
		}
	case Shares:
		s.manager.sumShares(dst)
	default:
		*dst = vec.Lanes{}
		for k, fl := range s.fleets {
			if series.Fleet == 0 || series.Fleet == k+1 {
				s.addFishing(dst, fl, series)
			}
		}
	}
	if before != nil {
		carryOn(dst, before, series.Measure)
	}
}

// addFishing adds one fleet's part of a measure of fishing.
func (s *simulation) addFishing(sum *vec.Lanes, fl *fleet, series Series) {
	age := series.Age - s.site.FirstAge
	switch series.Measure {
	case Catch, CumulativeCatch:
		s.land()
		add(sum, &fl.catch)
	case Landings:
		s.land()
		if fl != s.unreported {
			add(sum, &fl.landings)
		}
	case Discards:
		s.land()
		if fl != s.unreported {
			add(sum, &fl.discards)
		}
	case F:
		add(sum, &fl.f)
	case IntendedF:
		add(sum, &fl.intendedF)
	case IntendedCatch:
		add(sum, &fl.intendedCatch)
	case Cut:
		for i := 0; fl.hasQuota && i < vec.Width; i++ {
			sum[i] = max(sum[i], indicator(fl.cut(i)))
		}
	case Shortfall:
		for i := 0; fl.hasQuota && i < vec.Width; i++ {
			if fl.cut(i) {
				sum[i] += math.FMA(-fl.f[i], fl.yield[i], fl.quota[i])
			}
		}
	case FAtAge:
		vec.AddScaled(vec.One(sum), vec.One(sum), fl.deadly.now()[age:], &fl.f)
	case CatchAtAge:
		var perF vec.Lanes
		vec.Dot3(&perF, s.numbers[age:age+1], fl.deadly.now()[age:], s.mortality.meanAlive()[age:])
		for i := range sum {
			sum[i] = math.FMA(fl.f[i], perF[i], sum[i])
		}
	case WeightedF:
		numbers := s.numbers[age : series.LastAge-s.site.FirstAge+1]
		var weighted, total vec.Lanes
		vec.Dot(&weighted, numbers, fl.deadly.now()[age:])
		for a := range numbers {
			add(&total, &numbers[a])
		}
		for i := range sum {
			sum[i] = math.FMA(fl.f[i], ratio(weighted[i], total[i]), sum[i])
		}
	}
}

// carryOn joins this year's values of a running measure to those of the years before.
func carryOn(dst, before *vec.Lanes, measure Measure) {
	switch measure {
	case CumulativeCatch:
		add(dst, before)
	case PeakSSB:
		for i := range dst {
			dst[i] = max(dst[i], before[i])
		}
	case LowestSSB:
		for i := range dst {
			dst[i] = min(dst[i], before[i])
		}
	}
}

func indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
