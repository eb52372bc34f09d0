package recruitment

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// A predictor is L = intercept + Σ slope · covariate, with an error.
type predictor struct {
	intercept  float64
	slopes     []float64
	covariates []series.Undated
	spread     float64 // the SD of the error, on the log scale if log is set
	log        bool
}

func predictorModel(in *eval.Shape) modelBlock {
	shape := in.NestOnce("predictor",
		"Recruits from covariates, such as temperature, by the linear prediction L = intercept + Σ slope · covariate.")
	intercept := eval.Required(shape, "intercept", eval.AnyNumber, "L where every covariate is 0.")
	slopes := eval.Required(shape, "slopes", eval.ListOf(eval.AnyNumber), "One for each covariate.")
	covariates := eval.Required(shape, "covariates", eval.ListOf(series.AnnualType(eval.AnyNumber)),
		"The values of each covariate, by the year in which the recruits enter. "+
			"A value applies until the next year that has one.")
	sd := eval.Optional(shape, "sd", eval.NonNegative,
		"Makes recruits normal, with mean L and this standard deviation, truncated at 0.")
	sdLog := eval.Optional(shape, "sd_log", eval.NonNegative,
		"Makes recruits lognormal instead, with mean exp(L) and this standard deviation of their log.")
	perSpawner := eval.Defaulted(shape, "per_spawner", eval.Boolean, eval.Bool(false),
		"Predicts recruits per spawner, and multiplies by the simulated SSB.")
	return modelBlock{shape, func(b *eval.Body) (m recruitModel, err error) {
		p := predictor{intercept.Of(b), slopes.Of(b), covariates.Of(b), sd.Or(b, sdLog.Of(b)), sdLog.Given(b)}
		if len(p.slopes) != len(p.covariates) {
			err = slopes.Errorf(b, "There are %d slopes for %d covariates. Give one for each.", len(p.slopes),
				len(p.covariates))
		}
		m.results = eval.Map{"intercept": intercept.Value(b), "slopes": slopes.Value(b)}
		m.from = func(year int) (recruit.Model, error) {
			q, err := p.from(year)
			if perSpawner.Of(b) {
				return recruit.Proportional{RecruitsPerSpawner: q}, covariates.Blame(b, err)
			}
			return recruit.Constant{Recruits: q}, covariates.Blame(b, err)
		}
		return m, errors.Join(err, eval.ExactlyOne(b, sd, sdLog))
	}}
}

// from gives the prediction with its error, from a first year on.
func (p predictor) from(first int) (dist.Quantity, error) {
	covariates, years, err := p.dated(first)
	if err != nil {
		return nil, err
	}
	predictions := make([]dist.Quantity, len(years))
	for t, year := range years {
		prediction := p.intercept
		for i, covariate := range covariates {
			after, _ := slices.BinarySearch(covariate.Years, year+1)
			prediction = math.FMA(p.slopes[i], covariate.Values[after-1], prediction)
		}
		if !portmath.Finite(prediction) {
			return nil, fmt.Errorf("the prediction for %d is beyond any number. Check the slopes and covariates", year)
		}
		if predictions[t], err = p.withError(prediction); err != nil {
			return nil, fmt.Errorf("the prediction for %d is %.6g, which gives no usable recruits. "+
				"Check the slopes, and the covariates' units", year, prediction)
		}
	}
	return dist.ByYear(years, predictions)
}

func (p predictor) withError(prediction float64) (dist.Quantity, error) {
	if p.log {
		return dist.Lognormal{
			Mean: dist.Constant(portmath.Exp(prediction)), SDLog: dist.Constant(p.spread),
		}.New(dist.Options{})
	}
	normal := dist.Normal{Mean: dist.Constant(prediction), SD: dist.Constant(p.spread)}
	return normal.New(dist.Options{Truncate: &quantity.ZeroOrMore.Range})
}

// dated gives the covariates their years, and lists the first year and those after it in which any changes.
func (p predictor) dated(first int) (covariates []series.Annual, years []int, err error) {
	years = []int{first}
	for i, undated := range p.covariates {
		covariate, err := undated.Dated(values.Seq(first, first+len(undated.Values)-1))
		switch {
		case err != nil:
			return nil, nil, fmt.Errorf("in covariate %d: %w", i+1, err)
		case slices.Contains(undated.Values, nil):
			return nil, nil, fmt.Errorf(
				"covariate %d has a missing value. Fill it in, or leave out the years before the projection", i+1)
		case covariate.Years[0] > first:
			return nil, nil, fmt.Errorf("covariate %d starts in %d, but recruits are needed from %d. "+
				"Give it a value for that year", i+1, covariate.Years[0], first)
		}
		covariates = append(covariates, covariate)
		years = append(years, covariate.Years...)
	}
	years = slices.DeleteFunc(years, func(year int) bool { return year < first })
	return covariates, slices.Compact(slices.Sorted(slices.Values(years))), nil
}
