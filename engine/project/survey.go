package project

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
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
func (m *Model) PrecedesFishing(survey *Survey) bool {
	fishesBeforeSpawning := exceedsZero(m.Stock.FBeforeSpawning, m.Stock.Ages)
	atSpawning := survey.Of == SSB && !survey.MatureAtTiming
	return survey.Timing == 0 && !(fishesBeforeSpawning && (atSpawning || m.Lag == 0))
}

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

// A survey is the state of a Survey in one block of trajectories.
type survey struct {
	*Survey
	// perFish is selectivity · weight, or nil where both are 1.
	perFish, catchability, error *schedule.Schedule
	found                        []vec.Lanes // scratch for foundPerFish
	precedesFishing              bool
}

// newSurvey makes the k-th survey. Like a fleet's, its random streams are named by its place in the list.
func newSurvey(s *simulation, k int) *survey {
	spec := &s.model.Surveys[k]
	prefix := fmt.Sprintf("survey%d/", k+1)
	atOwnAges := func(q dist.Quantity, stream string) *schedule.Schedule {
		site := s.AgelessSite(prefix+stream, s.Site.FirstYear)
		if spec.Ages != nil {
			site.FirstAge, site.Ages = spec.Ages[0], len(spec.Ages)
		}
		return s.Sample(cmp.Or(q, dist.Constant(1)), site)
	}
	v := &survey{
		Survey:          spec,
		perFish:         s.AtAge(cmp.Or(spec.Selectivity, dist.Constant(1)), prefix+"selectivity"),
		catchability:    atOwnAges(spec.Catchability, "catchability"),
		error:           atOwnAges(spec.Error, "error"),
		found:           s.newRows(),
		precedesFishing: s.model.PrecedesFishing(spec),
	}
	switch {
	case spec.Of == Biomass:
		v.perFish = s.Times(v.perFish, s.weight)
	case spec.Of == SSB && spec.MatureAtTiming:
		v.perFish = s.Times(v.perFish, s.spawningOutput)
	case spec.Of == SSB:
		v.perFish = s.Times(v.perFish, s.ssbPerFish)
	}
	if spec.PastStock != nil {
		v.catchability = fitCatchability(s, spec)
	}
	return v
}

// fitCatchability draws the past stock on the stream of Stock.PastSSB, so that the same draws stay paired.
func fitCatchability(s *simulation, spec *Survey) *schedule.Schedule {
	years := slices.Sorted(maps.Keys(spec.PastStock))
	stocks := make([]*schedule.Schedule, len(years))
	for y, year := range years {
		stocks[y] = s.InYear(spec.PastStock[year], "past_ssb", year)
	}
	return s.Derive(func(dst []vec.Lanes) {
		for i := range dst[0] {
			sum := 0.0
			for y, year := range years {
				sum += portmath.Log(spec.Past[0][year]) - float64(spec.Power*portmath.Log(stocks[y].Rows[0][i]))
			}
			dst[0][i] = capOverflow(portmath.Exp(sum / float64(len(years))))
		}
	}, stocks...)
}

// recordIndex writes what a survey gives in the present year, whether or not it is sampled then.
func recordIndex(s *simulation, dst *vec.Lanes, series Series) {
	v := s.surveys[series.Survey-1]
	first, last := s.model.Stock.FirstAge, s.model.Stock.FirstAge+s.model.Stock.Ages-1
	which := 0
	if v.Ages != nil {
		first, last = series.Age, series.Age
		which = series.Age - v.Ages[0]
	}
	if v.Past != nil {
		if real, known := v.Past[which][s.Year]; known {
			dst.Fill(real)
			return
		}
	}
	found := v.foundPerFish(s)
	*dst = vec.Lanes{}
	for group := range s.groups() {
		var ofGroup vec.Lanes
		vec.Dot(&ofGroup, s.ageRange(s.numbers, group, first, last), s.ageRange(found, group, first, last))
		add(dst, &ofGroup)
	}
	if v.Power != 1 {
		for i, amount := range dst {
			dst[i] = portmath.Pow(amount, v.Power)
		}
	}
	drift := 1.0
	if v.Creep != 0 {
		drift = portmath.Pow(1+v.Creep, float64(s.Year-s.Site.FirstYear))
	}
	catchability, err := &v.catchability.Now()[which], &v.error.Now()[which]
	for i, amount := range dst {
		dst[i] = capOverflow(capOverflow(catchability[i]*drift) * capOverflow(capOverflow(amount)*err[i]))
	}
}

// foundPerFish is what each fish that was alive on 1 January adds to the index, before catchability.
func (v *survey) foundPerFish(s *simulation) []vec.Lanes {
	switch {
	case v.Timing > 0:
		var timing vec.Lanes
		timing.Fill(v.Timing)
		vec.AddScaled(v.found, s.mortality.zero, s.mortality.z, &timing)
		vec.Survival(v.found, v.found)
		vec.Mul(v.found, v.found, v.perFish.Now())
	case v.Of == SSB && !v.MatureAtTiming && s.spawningDependsOnF():
		vec.Mul(v.found, s.mortality.escapeToSpawn(), v.perFish.Now())
	default:
		return v.perFish.Now()
	}
	return v.found
}
