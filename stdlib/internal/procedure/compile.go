package procedure

import (
	"fmt"
	"maps"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/vec"
	"github.com/stockplan/stockplan/stdlib/internal/survey"
)

// Manage puts a model under the procedure. Once the model has its fleets, surveys and management, it needs
// [Procedure.Compile].
func (p *Procedure) Manage(model *project.Model) {
	model.Procedure = program{setsF: p.setsF, decisions: map[int]*term{}}
}

// Compile works the procedure out for each decision of a model that it manages. The data that a decision sees end
// dataLag years before it.
func (p *Procedure) Compile(c *eval.Context, model *project.Model, surveys []*survey.Survey, dataLag int) error {
	indices := survey.ByName(surveys, func(s *survey.Survey, index int, series project.Series) eval.Value {
		return indexHistory(model, s, index, series)
	})
	catches := catchHistory(model)
	ssb := (&term{source: func(seen *project.Seen) *vec.Lanes { return &seen.SSB }}).value()
	for _, year := range model.DecisionYears() {
		seen := sight{
			year:   eval.Num(year),
			index:  notSeen("the projection has no surveys"),
			catch:  upTo(catches, year-max(dataLag, 1)),
			advice: p.lastAdvice(model, year),
			ssb:    ssb,
		}
		if surveys != nil {
			seen.index = indicesSeen(model, surveys, indices, year, dataLag)
		}
		decision, err := p.newCalculation(seen).decide(c)
		if err != nil {
			return eval.Annotate(err, fmt.Sprintf("This is in the decision for %d of %s.", year, c.Block().Address))
		}
		model.Procedure.(program).decisions[year] = decision
	}
	return nil
}

// lastAdvice gives seen.advice.
func (p *Procedure) lastAdvice(model *project.Model, year int) eval.Value {
	previous, attribute := model.Management.PreviousTAC, "previous_tac"
	if p.setsF {
		previous, attribute = model.Management.PreviousF, "previous_f"
	}
	if first, _ := model.FirstRuleYear(); year == first && previous == 0 && !hasOrdersBefore(model, year) {
		return notSeen("there is no earlier decision; give " + attribute + " in management")
	}
	return (&term{source: func(seen *project.Seen) *vec.Lanes { return &seen.Advice }}).value()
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

// simulated stands for a series' value in one year.
func simulated(series project.Series, year int) eval.Value {
	watch := func(seen *project.Seen) *vec.Lanes { return seen.Watch(series, year) }
	return (&term{source: watch, date: &date{Year: year}}).value()
}

// indexHistory lists an index's real values, and then those that are sampled up to the model's last year.
func indexHistory(model *project.Model, s *survey.Survey, index int, series project.Series) eval.List {
	history := eval.List{}
	for _, year := range slices.Sorted(maps.Keys(s.Past[index])) {
		history = append(history, dated(eval.Num(s.Past[index][year]), date{Year: year}))
	}
	for year := model.Stock.Year; year <= model.Until; year++ {
		if s.IsSampledIn(year) {
			history = append(history, simulated(series, year))
		}
	}
	return history
}

// catchHistory lists the past catches, and then the reported ones up to the model's last year.
func catchHistory(model *project.Model) eval.List {
	reported := project.Series{Measure: project.ReportedCatch}
	history := eval.List{}
	for _, year := range slices.Sorted(maps.Keys(model.Stock.PastCatch)) {
		if low, high := model.Stock.PastCatch[year].Bounds(0); low == high {
			history = append(history, dated(eval.Num(low), date{Year: year}))
		} else {
			history = append(history, simulated(reported, year))
		}
	}
	for year := model.Stock.Year; year <= model.Until; year++ {
		history = append(history, simulated(reported, year))
	}
	return history
}

// indicesSeen cuts the surveys' histories to what the decision of a year sees. Without a lag, that has the same year's
// value only of a survey which comes before the fishing.
func indicesSeen(model *project.Model, surveys []*survey.Survey, histories eval.Map, year, dataLag int) eval.Map {
	seen := eval.Map{}
	for _, s := range surveys {
		last := year - dataLag
		if dataLag == 0 && !model.PrecedesFishing(&s.Survey) {
			last--
		}
		seen[s.Name] = upTo(histories[s.Name], last)
	}
	return seen
}

// upTo cuts a list by year, or each of a map of them, after a year.
func upTo(history eval.Value, lastYear int) eval.Value {
	if byAge, ok := history.(eval.Map); ok {
		cut := eval.Map{}
		for age, list := range byAge {
			cut[age] = upTo(list, lastYear)
		}
		return cut
	}
	list := history.(eval.List)
	end, _ := slices.BinarySearchFunc(list, lastYear+1, func(v eval.Value, year int) int {
		d, _ := dateOf(v)
		return d.Year - year
	})
	return slices.Clip(list[:end])
}
