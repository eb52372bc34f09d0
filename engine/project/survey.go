package project

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/engine/project/internal/survey"
)

// A Survey measures the stock once a year:
//
//	index = catchability · (1 + creep)^(year − first year) · found^power · error
//	found = Σ selectivity · weight · N · exp(−timing · Z)
type Survey struct {
	// Of is Biomass, SSB or Numbers. The SSB is that at spawning, unless MatureAtTiming is set.
	Of             Measure
	MatureAtTiming bool
	// Ages, which must be consecutive, each have an index of their own. Without them there is one for all ages.
	Ages []int

	Selectivity  dist.Quantity // at the stock's ages; default 1
	Timing       float64       // the share of the year that has gone
	Power, Creep float64
	// These two are at the survey's Ages, if it has any. Each is 1 by default.
	Catchability, Error dist.Quantity

	// Past has the real values by year: one map for each of Ages, or one for all. They replace simulated ones.
	Past []map[int]float64
	// PastStock, if set, is what the survey measured in some years of Past. The catchability is then fitted in each
	// trajectory, as the geometric mean of index / stock^power.
	PastStock map[int]dist.Quantity
}

// PrecedesFishing reports whether the survey can be seen by a decision of the same year.
func (m *Model) PrecedesFishing(v *Survey) bool {
	fishesBeforeSpawning := m.Stock.canExceedZero(m.Stock.FBeforeSpawning)
	return v.Timing == 0 && !(fishesBeforeSpawning && (v.atSpawning() || m.Lag == 0))
}

func (v *Survey) atSpawning() bool { return v.Of == SSB && !v.MatureAtTiming }

func (v *Survey) inputs(k int) []input {
	of := fmt.Sprint(" of survey ", k+1)
	return append(pastInputs("stock"+of+" in", v.PastStock),
		input{"selectivity" + of, &v.Selectivity, byAge},
		input{"catchability" + of, &v.Catchability, ownAges},
		input{"error" + of, &v.Error, ownAges})
}

func (v *Survey) validate(stock *Stock) error {
	indices := max(len(v.Ages), 1)
	otherAges := func(q dist.Quantity) bool { return q != nil && q.Shape().Ages > 1 && q.Shape().Ages != indices }
	switch {
	case v.Of != Biomass && v.Of != SSB && v.Of != Numbers:
		return errors.New("a survey measures biomass, SSB or numbers")
	case !(v.Timing >= 0 && v.Timing <= 1 && v.Power > 0 && v.Creep > -1):
		return errors.New("a survey needs a timing from 0 to 1, a power above 0, and a creep above −1")
	case v.Ages != nil && !(stock.hasAge(v.Ages[0]) && stock.hasAge(v.Ages[0]+indices-1)):
		return errors.New("the ages of a survey are not all ages of the stock")
	case otherAges(v.Catchability) || otherAges(v.Error) || v.Past != nil && len(v.Past) != indices:
		return errors.New("a survey's catchability, error and past values must each fit its ages")
	}
	for year := range v.PastStock {
		if v.Ages != nil || v.Past == nil || !(v.Past[0][year] > 0) {
			return fmt.Errorf("a survey has no index above 0, for all ages together, to fit in %d", year)
		}
	}
	return nil
}

// newSurvey makes the k-th survey. Like a fleet's, its random streams are named by its place in the list.
func (s *simulation) newSurvey(k int) *survey.Survey {
	v := &s.model.Surveys[k]
	prefix := fmt.Sprintf("survey%d/", k+1)
	atOwnAges := func(q dist.Quantity, stream string) *schedule.Schedule {
		site := s.AgelessSite(prefix+stream, s.Site.FirstYear)
		if v.Ages != nil {
			site.FirstAge, site.Ages = v.Ages[0], len(v.Ages)
		}
		return s.Sample(cmp.Or(q, dist.Constant(1)), site)
	}
	var weight *schedule.Schedule // nil for numbers
	switch {
	case v.Of == Biomass:
		weight = s.stock.Weight
	case v.atSpawning():
		weight = s.stock.SSBPerFish
	case v.Of == SSB:
		weight = s.stock.SpawningOutput
	}
	design := survey.Design{
		PerFish:      s.Times(s.AtAge(cmp.Or(v.Selectivity, dist.Constant(1)), prefix+"selectivity"), weight),
		Catchability: atOwnAges(v.Catchability, "catchability"),
		Error:        atOwnAges(v.Error, "error"),
		AtSpawning:   v.atSpawning(), Ages: v.Ages, Timing: v.Timing, Power: v.Power, Creep: v.Creep, Past: v.Past,
	}
	if v.PastStock != nil {
		design.Catchability = survey.FitCatchability(&s.Maker, v.Past[0], v.PastStock, v.Power)
	}
	return survey.New(s.stock, design)
}
