package procedure

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"sync"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/vec"
	"github.com/stockplan/stockplan/internal/sharing"
	"github.com/stockplan/stockplan/stdlib/internal/survey"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// Manage puts a model under the procedure. Once the model has its fleets, surveys and management, it needs
// [Procedure.Compile].
func (p *Procedure) Manage(model *project.Model) { model.Procedure = program{setsF: p.setsF} }

// A compilation holds the decisions for one view, once they have been worked out without a mistake.
type compilation struct {
	sync.Mutex
	decisions    map[int]*term
	yearsAssumed []hcl.Range // as in a [calculation], for all the decisions
}

// Compile works the procedure out for each decision of a model that it manages. The data that a decision sees end
// dataLag years before it.
func (p *Procedure) Compile(c *eval.Context, model *project.Model, surveys []*survey.Survey, dataLag int) error {
	decisions, err := p.decisionsIn(c, p.viewOf(model, surveys, dataLag))
	model.Procedure = program{p.setsF, decisions}
	return err
}

// CheckEarly finds the mistakes that [Procedure.Compile] would, on the outline of a model that cannot be built yet.
func (p *Procedure) CheckEarly(
	c *eval.Context, outline *project.Model, surveys []*survey.Survey, dataLag int, catchesKnown bool,
) error {
	p.Manage(outline)
	v := p.viewOf(outline, surveys, dataLag)
	v.catchesUnknown = !catchesKnown
	_, err := p.decisionsIn(c, v)
	if mistake := new(hcl.Diagnostic); !errors.As(err, &mistake) { // any other error only says that it is unknown
		return nil
	}
	return err
}

// decisionsIn gives a view's decisions by year.
func (p *Procedure) decisionsIn(c *eval.Context, v view) (decisions map[int]*term, err error) {
	work := &compilation{}
	if !sharing.IsOff(c) {
		shared, _ := p.compiled.LoadOrStore(v.key(), work)
		work = shared.(*compilation)
	}
	work.Lock()
	defer work.Unlock()
	if work.decisions == nil {
		err = work.fill(c, p, v)
	}
	warnOfYearsAssumed(c, work.yearsAssumed)
	return work.decisions, err
}

// fill works out each of a view's decisions.
func (work *compilation) fill(c *eval.Context, p *Procedure, v view) error {
	catches := v.catch.history()
	indices := make([]eval.List, len(v.indices))
	for i, index := range v.indices {
		indices[i] = index.history()
	}
	ssb := (&term{source: func(seen *project.Seen) *vec.Lanes { return &seen.SSB }}).value()
	advice := (&term{source: func(seen *project.Seen) *vec.Lanes { return &seen.Advice }}).value()
	decisions := map[int]*term{}
	var yearsAssumed []hcl.Range
	for i, year := range v.decisionYears {
		seen := sight{
			year:   eval.Num(year),
			index:  v.indicesSeen(indices, year),
			catch:  upTo(catches, year-v.catch.lag),
			advice: advice,
			ssb:    ssb,
		}
		if v.catchesUnknown {
			seen.catch = eval.Unknown{}
		}
		if i == 0 && v.noLastAdvice {
			attribute := words.If(p.setsF, "previous_f", "previous_tac")
			seen.advice = notSeen("there is no earlier decision; give " + attribute + " in management")
		}
		calculation := p.newCalculation(seen)
		decision, err := calculation.decide(c)
		if err != nil {
			return eval.Annotate(err, fmt.Sprintf("This is in the decision for %d of %s.", year, c.Block().Address))
		}
		decisions[year] = decision
		yearsAssumed = append(yearsAssumed, calculation.yearsAssumed...)
	}
	work.decisions = decisions
	work.yearsAssumed = yearsAssumed
	return nil
}

// history lists the real and the simulated values, oldest first.
func (r record) history() eval.List {
	byYear := map[int]eval.Value{}
	for _, year := range r.simulated {
		watch := func(seen *project.Seen) *vec.Lanes { return seen.Watch(r.series, year) }
		byYear[year] = (&term{source: watch, date: &date{Year: year}, isLasting: true}).value()
	}
	for year, real := range r.real {
		byYear[year] = dated(eval.Num(real), date{Year: year})
	}
	return eval.ListFrom(slices.Sorted(maps.Keys(byYear)), func(year int) eval.Value { return byYear[year] })
}

// indicesSeen gives seen.index in a year, from the history of each of the view's indices.
func (v view) indicesSeen(histories []eval.List, year int) eval.Value {
	if v.indices == nil {
		return notSeen("the projection has no surveys")
	}
	seen := eval.Map{}
	for i, index := range v.indices {
		known := upTo(histories[i], year-index.lag)
		if index.atAge {
			values.PutAt(seen, known, index.survey, strconv.Itoa(index.series.Age))
		} else {
			seen[index.survey] = known
		}
	}
	return seen
}

// upTo cuts a list by year after a year.
func upTo(history eval.List, lastYear int) eval.List {
	end, _ := slices.BinarySearchFunc(history, lastYear+1, func(v eval.Value, year int) int {
		d, _ := dateOf(v)
		return d.Year - year
	})
	return slices.Clip(history[:end])
}
