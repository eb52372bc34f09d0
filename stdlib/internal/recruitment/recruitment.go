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
	kind string    // the name of its model block
	At   hcl.Range // where the block stands in the plan
}

// Type is the type of an attribute that refers to a recruitment block.
var Type = eval.BlockOf[*Recruitment]("recruitment")

// recruitmentFields are the attributes and the model blocks of a recruitment block.
type recruitmentFields struct {
	lag           eval.Field[int]
	deviation     eval.Field[quantity.Quantity]
	firstRecruits eval.Field[[]quantity.Quantity]
	models        []modelBlock
}

// Kind declares the recruitment block.
func Kind() *eval.Kind {
	k := eval.Declare[*Recruitment]("recruitment", eval.Step,
		"How many fish enter the first age, given the SSB of their parents. It holds one model block. "+
			"A list by year in this block starts in the first year for which the block supplies recruits.")
	fields := recruitmentFields{
		lag: eval.Optional(k, "lag", eval.WholeBetween(0, attr.MaxAge),
			"The years from spawning to recruitment. By default, the stock's first age."),
		deviation: eval.Optional(k, "deviation", quantity.ByYearType(quantity.ZeroOrMore),
			"Multiplies the model's recruits. Give a distribution for random variation, "+
				"or multipliers by year for a regime shift."),
		firstRecruits: eval.Optional(k, "first_recruits", eval.OneOrMore(quantity.UncertainType(quantity.ZeroOrMore)),
			"Recruits that are already known, for each of the first years that this block supplies. "+
				"The model, its deviation and their lists by year start in the year after them."),
		models: modelBlocks(&k.Shape),
	}
	k.Build(fields.build)
	k.MoreResults("The model's parameters, given or fitted, under their own names, and a curve's `equation`. "+
		"A curve with steepness adds `b0`, which is each trajectory's own if `r0` or `spr0` is drawn. "+
		"A fit adds `sd_log`, `autocorrelation`, `log_likelihood`, `aic`, `determined`, and the lists `fitted` and "+
		"`residuals`. A bootstrap adds the table `replicates`. A mixture with `best_fit` gives `shares`: "+
		"for each model, the share of the resamples that it fits best.",
		func(_ *eval.Context, r *Recruitment) (eval.Map, error) { return r.results, nil })
	k.Findings(recruitmentFindings)
	eval.SetTrait(k.Kind, recruitmentOffer())
	eval.SetTrait(k.Kind, trait.Ingredient(true))
	return k.Kind
}

func (fields recruitmentFields) build(b *eval.Body) (*Recruitment, error) {
	if err := requireOneModel(b, fields.models); err != nil {
		return nil, err
	}
	chosen := b.Nested[0]
	i := slices.IndexFunc(fields.models, func(m modelBlock) bool { return m.shape == chosen.Shape })
	model, err := fields.models[i].build(chosen)
	r := &Recruitment{recruitModel: model, kind: chosen.Shape.Name, At: b.Range}
	r.pairedLag = cmp.Or(r.pairedLag, pairedLagIn(chosen))
	if fields.lag.Given(b) {
		r.lag = new(fields.lag.Of(b))
	}
	if fields.deviation.Given(b) {
		r.multiplyBy(fields.deviation, b)
	}
	if len(fields.firstRecruits.Of(b)) > 0 {
		r.startWith(fields.firstRecruits, b)
	}
	return r, err
}

// multiplyBy applies a deviation to the model's recruits.
func (r *Recruitment) multiplyBy(deviation eval.Field[quantity.Quantity], b *eval.Body) {
	inner := r.recruitModel
	r.deviations++
	r.from = func(year int) (recruit.Model, error) {
		expected, modelErr := inner.from(year)
		factor, factorErr := deviation.Of(b).From(year)
		model := recruit.Deviated{Model: expected, Deviation: factor, Within: inner.deviations}
		return model, errors.Join(modelErr, deviation.Blame(b, factorErr))
	}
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

func requireOneModel(b *eval.Body, models []modelBlock) error {
	if len(b.Nested) > 1 {
		return eval.Errorf(b.Nested[1].Range, "Too many models",
			"A recruitment block takes one model, and line %d has it. Give each model a recruitment block of its own.",
			b.Nested[0].Range.Start.Line)
	}
	if len(b.Nested) == 1 {
		return nil
	}
	var names []string
	for _, m := range models {
		names = append(names, m.shape.Name)
	}
	return eval.Errorf(b.Range, "Missing model", "A recruitment block needs one model block inside it: %s.",
		dsl.Enumerate(names, "or"))
}

// On gives the engine's model for a stock, and the years from spawning to recruitment.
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

// LacksDensityDependence reports whether the model is a fitted curve whose recruits stay in proportion to SSB, or a
// mixture of such curves only. A stock with such recruitment has no equilibrium.
func (r *Recruitment) LacksDensityDependence() bool { return r.proportional }
