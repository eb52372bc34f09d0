package recruitment

import (
	"errors"
	"slices"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/fit"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

const maxFittedPairs = 2000

// observedPairs gives the data of a fit.
func observedPairs(b *eval.Body, ssb, recruits eval.Field[[]float64]) (fit.Data, error) {
	if n := len(ssb.Of(b)); n > maxFittedPairs {
		return fit.Data{}, ssb.Errorf(b, "There are %d pairs, and a fit takes at most %d.", n, maxFittedPairs)
	}
	return fit.Data{SSB: ssb.Of(b), Recruits: recruits.Of(b)}, checkPairs(b, ssb, recruits, false)
}

func (f fittingFields) fitted(b *eval.Body, c curveForm) (m recruitModel, err error) {
	data, err := observedPairs(b, f.ssb, f.recruits)
	held := fit.Held{}
	for _, p := range c.parameters {
		if p.Given(b) {
			var heldErr error
			held[p.Name], heldErr = heldValue(b, p)
			err = errors.Join(err, heldErr)
		}
	}
	if err != nil {
		return m, err
	}
	best, err := fitOnce(b, data, func() (fit.Fit, error) { return fit.Curve(c.form, data, held) })
	if err != nil {
		return m, err
	}
	warnOfDoubts(b, c, best)
	replicates := []fit.Fit{best}
	if f.bootstrap.Given(b) {
		replicates, err = eval.Defer(b, "bootstrap", func(ctx *eval.Context) ([]fit.Fit, error) {
			return fit.Bootstrap(ctx, c.form, data, held, f.bootstrap.Of(b), simulation.SettingsOf(ctx).Sampling.Seed)
		}).Get(b.Context())
		if err != nil {
			return m, err
		}
	}
	estimate, estimateErr := c.ofFits([]fit.Fit{best})
	drawn, drawnErr := c.ofFits(replicates)
	if err := errors.Join(estimateErr, drawnErr); err != nil {
		return m, err
	}
	m, err = f.noise.fittedModel(b, estimate, drawn, data, best.Scatter, replicates)
	c.describe(m.results, best)
	m.proportional = best.Doubts != nil &&
		staysProportional(recruit.Curve(estimate, dist.Site{}, 0), slices.Max(data.SSB))
	if f.bootstrap.Given(b) {
		m.replicates = replicates
		m.results["replicates"] = c.tabulate(replicates)
	}
	return m, err
}

// staysProportional reports whether recruits are still in proportion to SSB far beyond the highest observed.
func staysProportional(curve func(ssb float64) float64, highest float64) bool {
	return curve(100*highest) > 99*curve(highest)
}

// heldValue gives a parameter that the plan fixes while the others are fitted.
func heldValue(b *eval.Body, p eval.Field[quantity.Quantity]) (float64, error) {
	if n, ok := p.Value(b).(eval.Number); ok && n.X > 0 {
		return n.X, nil
	}
	return 0, p.Errorf(b, "A parameter that is held while the rest are fitted must be one number above 0, "+
		"but this is %s. Give a number, or leave it out to fit it too.", eval.Describe(p.Value(b)))
}

// fitOnce computes a fit once for the block. With few pairs it does so at once, so that `validate` reports a fit that
// fails. With many, the fit is slow and is left to the run.
func fitOnce[T any](b *eval.Body, data fit.Data, compute func() (T, error)) (T, error) {
	const mostQuickPairs = 200
	type outcome struct {
		fitted T
		err    error
	}
	attempt := func() (o outcome) {
		o.fitted, o.err = compute()
		return o
	}
	var o outcome
	var err error
	if len(data.SSB) <= mostQuickPairs {
		o = eval.Shared(b, "fit", attempt)
	} else {
		o, err = eval.Defer(b, "fit", func(*eval.Context) (outcome, error) { return attempt(), nil }).Get(b.Context())
	}
	if o.err != nil {
		err = eval.Errorf(b.Range, "The fit failed", "This %s cannot be fitted: %s.", b.Shape.Name, o.err)
	}
	return o.fitted, err
}

// ofFits is the model in which each trajectory has the parameters of one of the fits.
func (c curveForm) ofFits(fits []fit.Fit) (recruit.Model, error) {
	parameters := make([]dist.Quantity, len(c.parameters))
	errs := make([]error, len(c.parameters))
	for i := range parameters {
		parameters[i], errs[i] = byReplicate(fits, func(f fit.Fit) float64 { return f.Values[i] })
	}
	return c.combine(parameters...), errors.Join(errs...)
}

// byReplicate gives each trajectory a value from one of the fits.
func byReplicate(fits []fit.Fit, value func(fit.Fit) float64) (dist.Quantity, error) {
	if len(fits) == 1 {
		return dist.Constant(value(fits[0])), nil
	}
	rows := make([][]float64, len(fits))
	for i, f := range fits {
		rows[i] = []float64{value(f)}
	}
	return dist.Draws(rows)
}

// describe adds the fitted parameters to a block's results. A parameter that the data do not determine is null.
func (c curveForm) describe(results eval.Map, best fit.Fit) {
	results["determined"] = eval.Bool(best.Doubts == nil)
	for i, p := range c.parameters {
		results[p.Name] = eval.Num(best.Values[i])
		if slices.ContainsFunc(best.Doubts, func(d fit.Doubt) bool { return slices.Contains(d.Arbitrary, p.Name) }) {
			results[p.Name] = values.NoResult("not determined")
		}
	}
}

func (c curveForm) tabulate(fits []fit.Fit) eval.Map {
	column := func(value func(fit.Fit) float64) eval.List {
		return eval.ListFrom(fits, func(f fit.Fit) eval.Number { return eval.Num(value(f)) })
	}
	table := eval.Map{
		"sd_log":          column(func(f fit.Fit) float64 { return f.SDLog }),
		"autocorrelation": column(func(f fit.Fit) float64 { return f.Autocorrelation }),
	}
	for i, p := range c.parameters {
		table[p.Name] = column(func(f fit.Fit) float64 { return f.Values[i] })
	}
	return table
}

// warnOfDoubts warns of the parameters on which the data set no bound.
func warnOfDoubts(b *eval.Body, c curveForm, best fit.Fit) {
	if best.Doubts == nil {
		return
	}
	var open, names, arbitrary []string
	consequence := "The best values are used, but others fit nearly as well."
	for _, d := range best.Doubts {
		open = append(open, missingBound(d)+" on "+d.Parameter)
		names = append(names, d.Parameter)
		if d.AtLimit {
			consequence = "The best fit lies at the very end of what the data can show, " +
				"and that limiting curve is used."
			arbitrary = append(arbitrary, d.Arbitrary...)
		}
	}
	slices.Sort(arbitrary)
	if arbitrary != nil {
		consequence += " It has no meaningful " + dsl.Enumerate(slices.Compact(arbitrary), "or") + "."
	}
	b.Context().Warn(b.Range, "The data do not determine the curve",
		"For R = %s, these pairs set %s (at 95%% confidence). %s Give %s a value of your own, or use another model.",
		c.equation, dsl.Enumerate(open, "and"), consequence, dsl.Enumerate(dsl.Quoted(names), "or"))
}

func missingBound(d fit.Doubt) string {
	switch {
	case d.NoLower && d.NoUpper:
		return "no bound"
	case d.NoLower:
		return "no lower bound"
	}
	return "no upper bound"
}
