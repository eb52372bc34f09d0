package procedure

import (
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/stdlib/internal/survey"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// A view is all that compiling a procedure needs of a model. It is plain data, so that models with the same view, such
// as the cells of one option, can share their decisions.
type view struct {
	decisionYears []int
	// noLastAdvice says that nothing was decided or ordered before the first decision.
	noLastAdvice bool
	// catchesUnknown says that the past catches wait for slow work.
	catchesUnknown bool
	catch          record
	indices        []indexView
}

// A record is a series by year, as managers get it.
type record struct {
	series    project.Series
	real      map[int]float64
	simulated []int // the years that have a simulated value
	lag       int   // the data that a decision sees end so many years before it
}

// An indexView is the record of a survey, or of one of its ages.
type indexView struct {
	record
	survey string
	atAge  bool
}

func (v view) key() [sha256.Size]byte { return sha256.Sum256(fmt.Appendf(nil, "%#v", v)) }

func (p *Procedure) viewOf(model *project.Model, surveys []*survey.Survey, dataLag int) view {
	previous := model.Management.PreviousTAC
	if p.setsF {
		previous = model.Management.PreviousF
	}
	first, _ := model.FirstRuleYear()
	v := view{
		decisionYears: model.DecisionYears(),
		noLastAdvice:  previous == 0 && !hasOrdersBefore(model, first),
		catch:         catchRecord(model, max(dataLag, 1)),
	}
	for k, s := range surveys {
		lag := dataLag
		if lag == 0 && !model.PrecedesFishing(&s.Survey) {
			lag = 1
		}
		sampled := s.SampledUpTo(model.Until)
		for index, real := range s.Past {
			own := record{s.Series(k, index), real, sampled, lag}
			v.indices = append(v.indices, indexView{own, s.Name, s.Ages != nil})
		}
	}
	return v
}

// catchRecord has the past catches, and then the reported ones. A past catch that is drawn counts as simulated.
func catchRecord(model *project.Model, lag int) record {
	r := record{
		series: project.Series{Measure: project.ReportedCatch}, real: map[int]float64{},
		simulated: values.Seq(model.Stock.Year, model.Until), lag: lag,
	}
	for year, catch := range model.Stock.PastCatch {
		if low, high := catch.Bounds(0); low == high {
			r.real[year] = low
		} else {
			r.simulated = append(r.simulated, year)
		}
	}
	slices.Sort(r.simulated)
	return r
}

// hasOrdersBefore reports whether a fleet that takes part in a year's decision had an order in the year before.
func hasOrdersBefore(model *project.Model, year int) bool {
	return year > model.Stock.Year && slices.ContainsFunc(model.Fleets, func(fl project.Fleet) bool {
		if fl.OrderIn(year-1) < 0 {
			return false
		}
		control := fl.Orders[fl.OrderIn(year)].Control
		return control == project.ByRule || control == project.ByRatio
	})
}
