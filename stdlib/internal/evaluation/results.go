package evaluation

import (
	"cmp"
	"errors"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// A result is made from the objectives' values, by cell and then by objective.
type result struct {
	name, doc string
	from      func(*evaluation, [][]eval.Value) eval.Map
}

func results() []result {
	return []result{
		{"value", "By option, model and objective, the objective's value.", (*evaluation).values},
		{"mean",
			"By option and objective, the mean over the reference models, weighted by `plausibility`. " +
				"It is null if any value is. Its Monte Carlo error is an upper bound.",
			(*evaluation).means},
		{"worst",
			"By option and objective, the worst value among the reference models: a null, or else the lowest, " +
				"or the highest under `at_most` or `lower_is_better`.",
			(*evaluation).worsts},
		{"passes", "By option, whether every mean meets its thresholds.", (*evaluation).passes},
	}
}

func declareResults(k eval.Declaration[*evaluation]) {
	for _, r := range results() {
		k.Result(r.name, r.doc, func(c *eval.Context, e *evaluation) (eval.Value, error) {
			e = e.neededFor(c, r)
			byCell, err := e.score(c)
			return r.from(e, byCell), err
		})
	}
	k.Result("run", "By option and model, the projection. Any block that takes a projection takes it.",
		func(_ *eval.Context, e *evaluation) (eval.Value, error) { return e.runs(), nil })
}

func findings(c *eval.Context, e *evaluation) (found []eval.Finding, err error) {
	byCell, err := e.score(c)
	for _, r := range results() {
		found = append(found, eval.Finding{Name: r.name, Value: r.from(e, byCell)})
	}
	if err != nil && !errors.Is(err, eval.ErrDeferred) {
		return nil, err
	}
	return found, errors.Join(err, e.warnOfRuns(c))
}

func (e *evaluation) values(byCell [][]eval.Value) eval.Map {
	all := eval.Map{}
	for k, cell := range e.cells {
		own := eval.Map{}
		for i, o := range e.objectives {
			own[o.name] = byCell[k][i]
		}
		values.PutAt(all, own, cell.option.name, cell.model.name)
	}
	return all
}

// A modelValue is an objective's value under one reference model.
type modelValue struct {
	model  string
	weight float64
	value  eval.Value
}

// underReferenceModels gives the values of one objective for one option. Both are given by position.
func (e *evaluation) underReferenceModels(byCell [][]eval.Value, option, objective int) (found []modelValue) {
	for m, model := range e.models {
		if model.value.IsReference {
			v := byCell[option*len(e.models)+m][objective]
			found = append(found, modelValue{model.name, model.value.Plausibility, v})
		}
	}
	return found
}

// overModels sums up the reference models, by option and objective.
func (e *evaluation) overModels(byCell [][]eval.Value, sumUp func(objective, []modelValue) eval.Value) eval.Map {
	all := eval.Map{}
	for k, option := range e.options {
		own := eval.Map{}
		for i, o := range e.objectives {
			under := e.underReferenceModels(byCell, k, i)
			// The order in which models are written only lays out the table. It must not pick a remark or break a tie.
			slices.SortFunc(under, func(a, b modelValue) int { return cmp.Compare(a.model, b.model) })
			own[o.name] = eval.Unknown{}
			if !slices.ContainsFunc(under, func(m modelValue) bool { return !eval.Known(m.value) }) {
				own[o.name] = sumUp(o, under)
			}
		}
		all[option.name] = own
	}
	return all
}

func (e *evaluation) means(byCell [][]eval.Value) eval.Map {
	return e.overModels(byCell, func(_ objective, under []modelValue) eval.Value { return mean(under) })
}

func (e *evaluation) worsts(byCell [][]eval.Value) eval.Map {
	return e.overModels(byCell, func(o objective, under []modelValue) eval.Value {
		worst := under[0].value
		for _, m := range under {
			if o.isWorse(m.value, worst) {
				worst = m.value
			}
		}
		return worst
	})
}

func (e *evaluation) passes(byCell [][]eval.Value) eval.Map {
	passes := eval.Map{}
	for option, means := range e.means(byCell) {
		passes[option] = e.verdictOn(means.(eval.Map))
	}
	return passes
}

// verdictOn says whether an option's values, by objective, meet every threshold.
func (e *evaluation) verdictOn(byObjective eval.Map) eval.Value {
	if !eval.Known(byObjective) {
		return eval.Unknown{}
	}
	return eval.Bool(!slices.ContainsFunc(e.objectives, func(o objective) bool {
		return !o.isMetBy(byObjective[o.name])
	}))
}

// mean is the weighted mean of some models' values. A model of weight 0 has no part in it.
//
// The models share their draws, so their errors are correlated and do not average out. The mean's error is the
// weighted mean of theirs, which is exact for a correlation of 1 and an upper bound for any other.
func mean(under []modelValue) eval.Value {
	under = slices.DeleteFunc(slices.Clone(under), func(m modelValue) bool { return m.weight == 0 })
	if len(under) == 1 {
		return under[0].value
	}
	if i := slices.IndexFunc(under, func(m modelValue) bool { return values.IsNull(m.value) }); i >= 0 {
		return values.NoResult(
			phrase.Remark("under %s, %v", under[i].model, cmp.Or(eval.MeasureOf(under[i].value).Remark, "none")))
	}
	note := eval.Measure{Unit: eval.MeasureOf(under[0].value).Unit}
	var xs, errs, weights []float64
	for _, m := range under {
		own := eval.MeasureOf(m.value)
		xs = append(xs, m.value.(eval.Number).X)
		errs = append(errs, own.Error)
		weights = append(weights, m.weight)
		if own.Unit != note.Unit {
			note.Unit = ""
		}
		if note.Remark == "" && own.Remark != "" {
			note.Remark = phrase.Remark("under %s, %v", m.model, own.Remark)
		}
	}
	note.Error = weightedMean(errs, weights)
	return eval.Number{X: weightedMean(xs, weights), Note: note}
}

// weightedMean does not depend on the order of its terms. It is rounded to 15 digits, so that a mean which equals a
// threshold on paper meets it.
func weightedMean(xs, weights []float64) float64 {
	largest := slices.Max(weights) // dividing by it keeps the sums finite
	var terms, shares []float64
	for i, x := range xs {
		shares = append(shares, weights[i]/largest)
		terms = append(terms, float64(x*shares[i]))
	}
	mean := portmath.Tidy(sortedSum(terms) / sortedSum(shares))
	return min(max(mean, slices.Min(xs)), slices.Max(xs))
}

func sortedSum(xs []float64) (sum float64) {
	for _, x := range slices.Sorted(slices.Values(xs)) {
		sum += x
	}
	return sum
}
