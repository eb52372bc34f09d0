package assessment

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// surveyFields are the survey block of an assessment.
type surveyFields struct {
	*eval.Shape
	index, errors                  eval.Field[rawTable]
	timing                         eval.Field[[2]float64]
	measure                        eval.Field[string]
	ages, powerAges                eval.Field[[]int]
	zeros                          eval.Field[float64]
	catchability, power, precision eval.Field[priors]
}

var timingType = eval.Convert(eval.OneOrMore(eval.Share),
	"a fraction of the year, or [start, end]", func(_ *eval.Context, t []float64) ([2]float64, error) {
		if len(t) == 0 || len(t) > 2 || t[0] > t[len(t)-1] {
			return [2]float64{}, errors.New(
				"give the survey's start and end as fractions of the year, the earlier first: July is [0.5, 0.58]")
		}
		return [2]float64{t[0], t[len(t)-1]}, nil
	})

// zerosType gives the number that replaces an index of 0. "drop" gives 0, because the engine leaves out an index of 0.
var zerosType = eval.Type[float64]{Name: `"drop", or a number above 0`,
	Decode: func(c *eval.Context, v eval.Value) (float64, error) {
		if eval.Equal(v, eval.Str("drop")) {
			return 0, nil
		}
		return eval.NumberWhere(`"drop", or a number above 0`, func(x float64) bool { return x > 0 }).Decode(c, v)
	}}

func declareSurvey(in *eval.Shape) surveyFields {
	s := in.NestNamed("survey",
		"Indices of abundance: index = catchability · (mean abundance during the survey)^power · a lognormal error. "+
			"Each age has parameters of its own.")
	const forms = "a table by year and age, one column by year, or a map by year"
	return surveyFields{
		Shape: s,
		index: eval.Required(s, "index", rawTableTypeNamed(forms),
			"The indices. Years and cells may be missing. Ages from the plus group on are summed."),
		timing: eval.Required(s, "timing", timingType,
			"When in the year the survey takes place: 0 is its start, and 1 its end."),
		measure: eval.Defaulted(s, "measure", eval.Choice("numbers", "biomass", "ssb", "exploitable"),
			eval.Str("numbers"),
			"What the index measures. Every measure except numbers takes one value a year. "+
				"Exploitable biomass is the sum over ages of numbers · catch weight · F / Fbar."),
		ages: eval.Optional(s, "ages", attr.Ages,
			"Which ages of a table to use, or which ages a list or a single column covers. By default, all."),
		zeros: eval.Optional(s, "zeros", zerosType,
			"What to do with an index of 0, which has no logarithm: leave it out, or put a number in its place. "+
				"It is required if any index is 0."),
		errors: eval.Optional(s, "standard_error", rawTableTypeNamed(forms),
			"The sampling error of each index. Only the survey-based method uses it."),
		powerAges: eval.Optional(s, "power_ages", attr.Ages,
			"The ages whose power is estimated. At the others it is 1."),
		power: eval.Optional(s, "power", priorsType(quantity.AnyValue),
			"The prior of the power at `power_ages`. By default, normal with mean 1 and SD 0.5."),
		catchability: eval.Optional(s, "catchability", priorsType(quantity.AboveZero),
			"The prior of catchability. By default it is almost flat on the log scale. "+
				"A number fixes it, as for an absolute index."),
		precision: eval.Optional(s, "precision", priorsType(quantity.AboveZero),
			"The prior of 1 / the variance of the log index. By default, gamma with shape 2 and rate 0.07."),
	}
}

// indices reads one survey.
func (s surveyFields) indices(b *eval.Body, dims dimensions, plusGroup bool) ([]assess.Index, error) {
	in := s.index.Of(b).byYear()
	groups, ages, err := s.groupColumns(b, in, dims, plusGroup)
	if err != nil {
		return nil, err
	}
	values, err := readSurvey(in, dims, ages)
	if err != nil {
		return nil, s.index.Blame(b, err)
	}
	standardErrors, err := s.readErrors(b, in, dims, ages)
	if err != nil {
		return nil, s.errors.Blame(b, err)
	}
	measure := map[string]assess.Measure{
		"biomass": assess.Biomass, "ssb": assess.SSB, "exploitable": assess.Exploitable,
	}[s.measure.Of(b)]
	var indices []assess.Index
	for _, group := range groups {
		x := assess.Index{
			Survey: b.Label, Measure: measure, From: group.from - dims.ages[0], To: group.to - dims.ages[0],
			Start: s.timing.Of(b)[0], End: s.timing.Of(b)[1],
			Values: group.combine(values, func(a, b float64) float64 { return a + b }),
			Errors: group.combine(standardErrors, errorOfSum),
		}
		if err := s.replaceZeros(b, &x, in, dims, group); err != nil {
			return nil, err
		}
		indices = append(indices, x)
	}
	if !slices.ContainsFunc(indices, hasPositiveValue) {
		return nil, s.index.Errorf(b, "There is no index above 0 in %s, from %d to %d. Remove this survey.", in.source,
			dims.years[0], dims.lastYear())
	}
	return indices, s.setPriors(b, indices, dims)
}

func readSurvey(in rawTable, dims dimensions, ages []int) (assess.Grid, error) {
	rows, err := dims.rows(in)
	if err != nil && slices.Contains(in.years, dims.lastYear()+1) && in.years[0] >= dims.years[0] {
		return nil, fmt.Errorf("%w. For one year of surveys after the last catches, set next_year_surveys = true", err)
	} else if err != nil {
		return nil, err
	}
	return dims.numbers(rows, ages, quantity.ZeroOrMore)
}

func (s surveyFields) readErrors(b *eval.Body, index rawTable, dims dimensions, ages []int) (assess.Grid, error) {
	if !s.errors.Given(b) {
		return nil, nil
	}
	in := s.errors.Of(b).byYear()
	if in.width() != index.width() || in.ages != nil && !slices.Equal(in.ages, ages) {
		return nil, fmt.Errorf("%s must have the same ages as the indices in %s", in.source, index.source)
	}
	return readSurvey(in, dims, ages)
}

func (s surveyFields) replaceZeros(
	b *eval.Body, x *assess.Index, in rawTable, dims dimensions, group columnGroup,
) error {
	for year, value := range x.Values {
		if value != 0 {
			continue
		}
		if !s.zeros.Given(b) {
			rows, _ := dims.rows(in)
			return s.index.Errorf(b,
				"The index for %d is 0 (%s), which has no logarithm. Say what to do with zeros: "+
					"zeros = \"drop\" leaves them out, and zeros = 1 puts that number in their place.",
				dims.years[year], in.originOf(rows[year][group.firstColumn]))
		}
		x.Values[year] = s.zeros.Of(b)
	}
	return nil
}

func (s surveyFields) setPriors(b *eval.Body, indices []assess.Index, dims dimensions) error {
	ages := values.Seq(dims.ages[indices[0].From], dims.ages[indices[len(indices)-1].From])
	powerAges := s.powerAges.Of(b)
	if s.power.Given(b) && powerAges == nil {
		return s.power.Errorf(b, "Say at which ages the power is estimated, as in power_ages = [%d].", ages[0])
	}
	if i := slices.IndexFunc(powerAges, func(age int) bool { return !slices.Contains(ages, age) }); i >= 0 {
		return s.powerAges.Errorf(b, "This survey has no index for age %d, only for %s.", powerAges[i],
			words.Range(ages))
	}
	catchability, qErr := s.catchability.Of(b).at(ages)
	precision, precisionErr := s.precision.Of(b).at(ages)
	power, powerErr := s.power.Of(b).at(powerAges)
	priorAt := func(each []assess.Prior, i int) (prior assess.Prior) {
		if 0 <= i && i < len(each) {
			prior = each[i]
		}
		return prior
	}
	for i, age := range ages {
		place := slices.Index(powerAges, age)
		indices[i].HasPower = place >= 0
		indices[i].Priors = assess.IndexPriors{Catchability: priorAt(catchability, i), Precision: priorAt(precision, i),
			Power: priorAt(power, place)}
	}
	return errors.Join(s.catchability.Blame(b, qErr), s.precision.Blame(b, precisionErr), s.power.Blame(b, powerErr))
}

// warnOfPriors warns of each prior that a survey gives. It is called for the methods that use none.
func (s surveyFields) warnOfPriors(b *eval.Body) {
	for _, prior := range []eval.Field[priors]{s.catchability, s.power, s.precision} {
		if prior.Given(b) {
			b.Context().Warn(prior.Range(b), "Prior not used",
				"Only the Bayesian method uses priors, so %q changes nothing here.", prior.Name)
		}
	}
}

// errorOfSum is the standard error of the sum of two independent values.
func errorOfSum(a, b float64) float64 { return math.Sqrt(float64(a*a) + float64(b*b)) }

func hasPositiveValue(x assess.Index) bool {
	return slices.ContainsFunc(x.Values, func(v float64) bool { return v > 0 })
}
