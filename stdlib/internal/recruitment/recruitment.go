// Package recruitment declares the recruitment block, with a file for each model, and the diagnostics of a fitted
// curve.
package recruitment

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/fit"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

// A Recruitment is a recruitment block.
type Recruitment struct {
	recruitModel
	kind string // the name of its model block
	At   hcl.Range
}

// A recruitModel is what a model block builds.
type recruitModel struct {
	// from gives the model for a projection in which it first supplies recruits in a year.
	from          func(year int) (recruit.Model, error)
	results       eval.Map  // its parameters, given or fitted
	ssb, recruits []float64 // the observations that it rests on, if any
	lag           *int      // nil: the stock's first age
	pairedLag     *int      // the lag at which its observations were paired, if that is known
	parameters    []string  // the results that are its parameters, for a curve
	replicates    []fit.Fit // of a bootstrapped curve
	Endless       bool      // it is a fit that found no density dependence
	deviations    int       // how many multiply its recruits, one within another
	mixed         int       // how many models it mixes, those of nested mixtures included
}

// A modelBlock declares one kind of model inside a recruitment block.
type modelBlock struct {
	shape *eval.Shape
	build func(*eval.Body) (recruitModel, error)
}

// modelBlocks declares every recruitment model. Each has a file of its own.
func modelBlocks(in *eval.Shape) []modelBlock {
	return []modelBlock{
		constantModel(in),
		resampleModel(in),
		binsModel(in),
		kernelModel(in),
		hockeyStickModel(in),
		bevertonHoltModel(in),
		rickerModel(in),
		shepherdModel(in),
		logisticModel(in),
		smootherModel(in),
		cycleModel(in),
		markovModel(in),
		predictorModel(in),
		stagesModel(in),
		mixtureModel(in),
		proportionalModel(in),
	}
}

var Type = eval.BlockOf[*Recruitment]("recruitment")

func Kind() *eval.Kind {
	k := eval.Declare[*Recruitment]("recruitment", eval.Step,
		"How many fish enter the first age, given the SSB of their parents. It holds one model block. "+
			"A list by year in it starts in the first year that it supplies.")
	lag := eval.Optional(k, "lag", eval.WholeBetween(0, attr.MaxAge),
		"The years from spawning to recruitment. By default, the stock's first age.")
	deviation := eval.Optional(k, "deviation", quantity.ByYearType(quantity.ZeroOrMore),
		"Multiplies the model's recruits: a distribution, or multipliers by year for a regime shift.")
	known := eval.Optional(k, "first_recruits", eval.OneOrMore(quantity.UncertainType(quantity.ZeroOrMore)),
		"Recruits that are already known, for each of the first years that this block supplies. "+
			"The model, its deviation and their lists by year start in the year after them.")
	models := modelBlocks(&k.Shape)
	k.Build(func(b *eval.Body) (*Recruitment, error) {
		if err := oneModel(b, models); err != nil {
			return nil, err
		}
		chosen := b.Nested[0]
		model, err := models[slices.IndexFunc(models, func(m modelBlock) bool {
			return m.shape == chosen.Shape
		})].build(
			chosen)
		r := &Recruitment{recruitModel: model, kind: chosen.Shape.Name, At: b.Range}
		r.pairedLag = cmp.Or(r.pairedLag, pairedLagIn(chosen))
		if lag.Given(b) {
			r.lag = new(lag.Of(b))
		}
		if deviation.Given(b) {
			r.deviations++
			r.from = func(year int) (recruit.Model, error) {
				expected, err := model.from(year)
				by, byErr := deviation.Of(b).From(year)
				return recruit.Deviated{Model: expected, Deviation: by, Within: model.deviations}, errors.Join(err,
					deviation.Blame(b, byErr))
			}
		}
		if len(known.Of(b)) > 0 {
			r.startWith(known, b)
		}
		return r, err
	})
	k.MoreResults("The model's parameters, given or fitted, under their own names, and a curve's `equation`. "+
		"A fit adds `sd_log`, `autocorrelation`, `log_likelihood`, `aic`, `determined`, and the lists `fitted` and "+
		"`residuals`; a bootstrap adds the table `replicates`; a mixture by best fit gives the `shares` of its models.",
		func(_ *eval.Context, r *Recruitment) (eval.Map, error) {
			return r.results, nil
		})
	k.Findings(recruitmentFindings)
	eval.SetTrait(k.Kind, recruitmentOffer())
	eval.SetTrait(k.Kind, trait.Ingredient(true))
	return k.Kind
}

// startWith puts known recruits before the model's.
func (r *Recruitment) startWith(known eval.Field[[]quantity.Quantity], b *eval.Body) {
	list, _ := known.Value(b).(eval.List)
	first := known.Of(b)
	dates := quantity.YearLabelsOf(list)
	then := r.from
	r.from = func(year int) (recruit.Model, error) {
		model, err := then(year + len(first))
		err = errors.Join(err, known.Blame(b, dates.RunFrom(year)))
		for i, q := range first {
			err = errors.Join(err, known.Blame(b, q.Fits(0, 1, year+i)))
		}
		return recruit.Known{First: quantity.Distributions(first), Then: model}, err
	}
}

// recruitmentFindings reports a fit. A model that is given has nothing to report.
func recruitmentFindings(_ *eval.Context, r *Recruitment) ([]eval.Finding, error) {
	if r.results["sd_log"] == nil {
		return nil, nil
	}
	var values []string
	for _, name := range r.parameters {
		if n, ok := r.results[name].(eval.Number); ok {
			values = append(values, fmt.Sprintf("%s = %.6g", name, n.X))
		} else {
			values = append(values, name+" not determined")
		}
	}
	findings := []eval.Finding{
		{Name: "model", Value: eval.Str(r.kind)}, {Name: "parameters", Value: eval.Str(strings.Join(values, ", "))},
	}
	for _, name := range []string{"sd_log", "autocorrelation", "aic"} {
		findings = append(findings, eval.Finding{Name: name, Value: r.results[name]})
	}
	return findings, nil
}

func oneModel(b *eval.Body, models []modelBlock) error {
	if len(b.Nested) > 1 {
		return eval.Errorf(b.Nested[1].Range, "Too many models",
			"A recruitment block takes one model, and line %d has it. Give each model a recruitment block of its own.",
			b.Nested[0].Range.Start.Line)
	} else if len(b.Nested) == 1 {
		return nil
	}
	var names []string
	for _, m := range models {
		names = append(names, m.shape.Name)
	}
	return eval.Errorf(b.Range, "Missing model", "A recruitment block needs one model block inside it: %s.",
		dsl.Enumerate(names, "or"))
}

// On gives the model and the lag for a stock.
func (r *Recruitment) On(c *eval.Context, s *population.Stock) (model recruit.Model, lag int, err error) {
	lag = s.FirstAge
	if r.lag != nil {
		lag = *r.lag
	} else if r.pairedLag != nil && *r.pairedLag != lag {
		c.Warn(r.At, "Lags differ",
			"These recruits were paired with the SSB of %d years before, but are projected with a lag of %d, "+
				"the stock's first age. Add lag = %d, or lag = %d if that is meant.", *r.pairedLag, lag,
			*r.pairedLag, lag)
	}
	model, err = r.from(s.FirstRecruitYear())
	return model, lag, err
}

// parametric builds a model from parameters that are quantities, which combine receives in the order of their fields.
func parametric(
	b *eval.Body, combine func(p ...dist.Quantity) recruit.Model, fields ...eval.Field[quantity.Quantity],
) recruitModel {
	m := recruitModel{results: eval.Map{}}
	for _, f := range fields {
		m.results[f.Name] = f.Value(b)
	}
	m.from = func(year int) (recruit.Model, error) {
		var parameters []dist.Quantity
		var errs []error
		for _, f := range fields {
			q, err := f.Of(b).From(year)
			parameters = append(parameters, q)
			errs = append(errs, f.Blame(b, err))
		}
		return combine(parameters...), errors.Join(errs...)
	}
	return m
}

// empirical builds a model that draws from observations, and is the same whenever it starts.
func empirical(model recruit.Model, ssb, recruits []float64) recruitModel {
	return recruitModel{from: func(int) (recruit.Model, error) {
		return model, nil
	}, ssb: ssb, recruits: recruits, results: eval.Map{}}
}

// observationsType takes a list of SSBs or of recruitments.
var observationsType = eval.Convert(eval.ListOf(eval.NonNegative), "",
	func(_ *eval.Context, values []float64) ([]float64, error) {
		if len(values) == 0 {
			return nil,
				errors.New("this list is empty, so there is nothing to draw from. Check any subset that it comes from")
		}
		return values, nil
	})

const (
	observedSSBDoc = "The SSB of the parents of each of `recruits`."
	perSpawnerDoc  = "Draws recruits per spawner, and multiplies by the simulated SSB."
)

// checkPairs refuses SSBs and recruits that do not pair up, or that cannot give recruits per spawner if that is wanted.
func checkPairs(b *eval.Body, ssb, recruits eval.Field[[]float64], perSpawner bool) error {
	if s, r := len(ssb.Of(b)), len(recruits.Of(b)); s != r {
		return ssb.Errorf(b, "There are %d values of ssb for %d of recruits. Give one SSB for each recruitment, "+
			"that of its parents.", s, r)
	}
	if i := slices.Index(ssb.Of(b), 0); perSpawner && i >= 0 {
		return ssb.Errorf(b, "Value %d is %s, which gives no recruits per spawner. Leave that pair out.", i+1,
			eval.Describe(ssb.Value(b).(eval.List)[i]))
	}
	return nil
}
