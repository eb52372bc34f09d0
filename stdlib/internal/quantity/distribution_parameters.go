package quantity

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// parameters reads the map that a distribution is given, gathering all its mistakes.
type parameters struct {
	context  *eval.Context
	function string
	given    eval.Map

	known        []string          // the keys asked for so far
	hints        map[string]string // advice for the keys that other software uses
	parts        []Quantity        // the parameters read so far
	lastResidual dist.Quantity
	errs         []error
}

func readParameters(c *eval.Context, function string, given eval.Map) *parameters {
	return &parameters{context: c, function: function, given: given, hints: map[string]string{}}
}

func (p *parameters) hint(key, advice string) { p.hints[key] = advice }

// parameter gives one key's value, or the zero value if it is absent, null or wrong.
func parameter[T any](p *parameters, key string, t eval.Type[T]) (value T) {
	p.known = append(p.known, key)
	v, given := p.given[key]
	if !given || isWrittenNull(v) {
		return value
	}
	decoded, err := t.Decode(p.context, v)
	if err != nil {
		p.errs = append(p.errs, fmt.Errorf("in %s: %w", key, err))
		return value
	}
	return decoded
}

func (p *parameters) quantity(key string, r Range) dist.Quantity {
	q := parameter(p, key, AtAgeType(r))
	p.parts = append(p.parts, q)
	return q.Quantity
}

func (p *parameters) matrix(key string) [][]float64 {
	matrix := parameter(p, key, matrixType)
	p.parts = append(p.parts, matrix.Labelled)
	return matrix.Values
}

func (p *parameters) perTrajectory() bool {
	return parameter(p, "per", eval.Choice("year", "trajectory")) == "trajectory"
}

func (p *parameters) stream() string {
	return parameter(p, "stream", eval.Convert(eval.String, "", func(_ *eval.Context, name string) (string, error) {
		if name == "" {
			return "", errors.New("a stream needs a name")
		}
		return name, nil
	}))
}

// isWrittenNull tells a null that the plan wrote, to leave something out, from a missing cell or result.
func isWrittenNull(v eval.Value) bool {
	null, isNull := v.(eval.Null)
	return isNull && null.Note == nil
}

// finish reports the keys that nothing asked for, and the values that were wrong.
func (p *parameters) finish() error {
	var unknown []error
	for _, key := range p.given.Keys() {
		if !slices.Contains(p.known, key) {
			advice := cmp.Or(p.hints[key], dsl.Suggest(key, p.known))
			unknown = append(unknown, fmt.Errorf("there is no %q in %s(). %s", key, p.function, advice))
		}
	}
	return errors.Join(append(unknown, p.errs...)...)
}

// build reads the options that all families share, and makes the distribution.
func (p *parameters) build(f family) (eval.Value, error) {
	options := dist.Options{
		PerTrajectory: p.perTrajectory(),
		Rho:           p.quantity("rho", AnyValue),
		AgeRho:        p.quantity("age_rho", AnyValue),
		LastResidual:  p.lastResidual,
		AtAge:         &dist.Limits{Clip: p.limits("clip"), Truncate: p.limits("truncate")},
		ClipSD:        parameter(p, "clip_sd", eval.Positive),
		Stream:        p.stream(),
	}
	if err := p.finish(); err != nil {
		return nil, err
	}
	q, err := f.New(options)
	return asValue(fromParts(q, err, p.parts...))
}

// leastPercentSpread is a CV, or an SD of a logarithm, far beyond any real one but usual as a percentage.
const leastPercentSpread = 10

// warnOfPercent warns, at the call, of a distribution's spread that seems to be in percent.
func warnOfPercent(p *parameters, keys ...string) {
	for _, key := range keys {
		if x, found := findAtLeast(p.given[key], leastPercentSpread); found {
			p.context.Warn(hcl.Range{}, "Spread that looks like a percentage",
				"A %s here has %s = %s. If that is in percent, write %.12g.",
				p.function, key, eval.FormatNumber(x), x/100)
		}
	}
}

// findAtLeast finds the first number that is at least so large, in a number or in lists and maps at any depth.
func findAtLeast(v eval.Value, least float64) (x float64, found bool) {
	switch v := v.(type) {
	case eval.Map:
		return findAtLeast(values.InKeyOrder(v), least)
	case eval.List:
		for _, item := range v {
			if x, found := findAtLeast(item, least); found {
				return x, true
			}
		}
	case eval.Number, eval.Text:
		x, err := eval.AnyNumber.Decode(nil, v)
		return x, err == nil && x >= least
	}
	return 0, false
}
