package assessment

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/data"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// surveyFields are the survey block of an assessment.
type surveyFields struct {
	*eval.Shape
	index, errors                  eval.Field[input]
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

// zerosType gives what takes the place of a zero index. The engine leaves out one that stays 0.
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
		index: eval.Required(s, "index", inputNamed(forms),
			"The indices. Years and cells may be missing. Ages from the plus group on are summed."),
		timing: eval.Required(s, "timing", timingType, "When the survey takes place."),
		measure: eval.Defaulted(s, "measure", eval.Choice("numbers", "biomass", "ssb", "exploitable"),
			eval.Str("numbers"),
			"What the index follows. All but numbers take one value a year. "+
				"Exploitable biomass weighs each age by catch weight and F / Fbar."),
		ages: eval.Optional(s, "ages", attr.Ages,
			"Which ages of a table to use, or which ages a list or a single column covers. By default, all."),
		zeros: eval.Optional(s, "zeros", zerosType,
			"What to do with an index of 0, which has no logarithm: leave it out, or put a number in its place. "+
				"Needed if there are any."),
		errors: eval.Optional(s, "standard_error", inputNamed(forms),
			"The sampling error of each index. Only the survey-based method uses it."),
		powerAges: eval.Optional(s, "power_ages", attr.Ages,
			"The ages whose power is estimated. At the others it is 1."),
		power: eval.Optional(s, "power", priorsType(quantity.AnyValue),
			"The prior of the power at `power_ages`. By default, normal with mean 1 and SD 0.5."),
		catchability: eval.Optional(s, "catchability", priorsType(quantity.AboveZero),
			"The prior of catchability. By default it is all but flat on the log scale. "+
				"A number fixes it, as for an absolute index."),
		precision: eval.Optional(s, "precision", priorsType(quantity.AboveZero),
			"The prior of 1 / the variance of the log index. By default, gamma with shape 2 and rate 0.07."),
	}
}

// A span is the columns of a survey's table that make one index, and the assessed ages that it covers.
type span struct{ firstColumn, endColumn, from, to int }

// indices reads one survey.
func (s surveyFields) indices(b *eval.Body, f frame, plusGroup bool) ([]assess.Index, error) {
	in := s.index.Of(b).byYear()
	spans, ages, err := s.spans(b, in, f, plusGroup)
	if err != nil {
		return nil, err
	}
	values, err := readSurvey(in, f, ages)
	if err != nil {
		return nil, s.index.Blame(b, err)
	}
	errs, err := s.readErrors(b, in, f, ages)
	if err != nil {
		return nil, s.errors.Blame(b, err)
	}
	measure := map[string]assess.Measure{
		"biomass": assess.Biomass, "ssb": assess.SSB, "exploitable": assess.Exploitable,
	}[s.measure.Of(b)]
	var indices []assess.Index
	for _, sp := range spans {
		x := assess.Index{
			Survey: b.Label, Measure: measure, From: sp.from - f.ages[0], To: sp.to - f.ages[0],
			Start: s.timing.Of(b)[0], End: s.timing.Of(b)[1],
			Values: sp.combine(values, func(a, b float64) float64 { return a + b }),
			Errors: sp.combine(errs, func(a, b float64) float64 { return math.Sqrt(float64(a*a) + float64(b*b)) }),
		}
		if err := s.replaceZeros(b, &x, in, f, sp); err != nil {
			return nil, err
		}
		indices = append(indices, x)
	}
	if !slices.ContainsFunc(indices, func(x assess.Index) bool {
		return slices.ContainsFunc(x.Values, func(v float64) bool { return v > 0 })
	}) {
		return nil, s.index.Errorf(b, "There is no index above 0 in %s, from %d to %d. Remove this survey.", in.source,
			f.years[0], f.lastYear())
	}
	return indices, s.setPriors(b, indices, f)
}

// spans matches a survey's columns with the assessed ages. It also gives the columns' own ages, if they have any.
func (s surveyFields) spans(b *eval.Body, in input, f frame, plusGroup bool) (spans []span, ages []int, err error) {
	chosen := s.ages.Of(b)
	inNumbers := s.measure.Of(b) == "numbers"
	if in.flat {
		return nil, nil, s.index.Errorf(b, "An index needs a value by year, not one number.")
	}
	if in.width() == 1 && (in.ages == nil || !inNumbers) {
		chosen = s.ages.Or(b, f.ages)
		if chosen[0] < f.ages[0] || chosen[len(chosen)-1] > f.lastAge() {
			return nil, nil, s.ages.Errorf(b, "These are ages %s, but the assessed ages are %s.",
				words.Range(chosen), words.Range(f.ages))
		}
		return []span{{0, 1, chosen[0], chosen[len(chosen)-1]}}, nil, nil
	} else if !inNumbers {
		return nil, nil, s.measure.Errorf(b, "An index of biomass has one value a year, but %s has %d. Pick a column.",
			in.source, in.width())
	}
	ages = in.ages
	if ages == nil {
		ages = s.ages.Or(b, f.ages)
		if len(ages) != in.width() {
			return nil, nil, s.index.Errorf(b,
				"There are %d values a year, for %d ages (%s). Set \"ages\" to the survey's own.", in.width(),
				len(ages), words.Range(ages))
		}
	}
	if i := slices.IndexFunc(chosen, func(age int) bool { return !slices.Contains(ages, age) }); i >= 0 {
		return nil, nil, s.ages.Errorf(b, "%s has no age %d. It has ages %s.", in.source, chosen[i],
			words.Range(ages))
	}
	for i, age := range ages {
		first := in.rows[0][i]
		switch previous := len(spans) - 1; {
		case chosen != nil && !slices.Contains(chosen, age):
		case age < f.ages[0] ||
			age > f.lastAge() && (!plusGroup || previous < 0 || spans[previous].from != f.lastAge()):
			return nil, nil, s.index.Errorf(b,
				"%s is for age %d, but the assessed ages are %s. Pick the ages to use with \"ages\".",
				in.placeOf(first), age, words.Range(f.ages))
		case previous >= 0 && age != ages[i-1]+1:
			return nil, nil, s.index.Errorf(b,
				"%s is for age %d, which follows age %d. Give every age between a column, blank if need be.",
				in.placeOf(first), age, ages[i-1])
		case age > f.lastAge():
			spans[previous].endColumn++
		case data.CellOf(first) != nil && data.CellOf(first).PlusGroup:
			spans = append(spans, span{i, i + 1, age, f.lastAge()})
		default:
			spans = append(spans, span{i, i + 1, age, age})
		}
	}
	return spans, ages, nil
}

func readSurvey(in input, f frame, ages []int) (assess.Grid, error) {
	rows, err := f.rows(in)
	if err != nil {
		return nil, err
	}
	return f.numbers(rows, ages, quantity.ZeroOrMore)
}

func (s surveyFields) readErrors(b *eval.Body, index input, f frame, ages []int) (assess.Grid, error) {
	if !s.errors.Given(b) {
		return nil, nil
	}
	in := s.errors.Of(b).byYear()
	if in.width() != index.width() || in.ages != nil && !slices.Equal(in.ages, ages) {
		return nil, fmt.Errorf("%s must have the same ages as the indices in %s", in.source, index.source)
	}
	return readSurvey(in, f, ages)
}

// combine reduces the span's columns to one value a year.
func (sp span) combine(grid assess.Grid, add func(a, b float64) float64) (values []float64) {
	for _, row := range grid {
		total := 0.0
		for _, x := range row[sp.firstColumn:sp.endColumn] {
			total = add(total, x)
		}
		values = append(values, total)
	}
	return values
}

func (s surveyFields) replaceZeros(b *eval.Body, x *assess.Index, in input, f frame, sp span) error {
	for year, value := range x.Values {
		if value != 0 {
			continue
		} else if !s.zeros.Given(b) {
			rows, _ := f.rows(in)
			return s.index.Errorf(b,
				"The index for %d is 0 (%s), which has no logarithm. Say what to do with zeros: "+
					"zeros = \"drop\" leaves them out, and zeros = 1 puts that number in their place.",
				f.years[year], in.placeOf(rows[year][sp.firstColumn]))
		}
		x.Values[year] = s.zeros.Of(b)
	}
	return nil
}

func (s surveyFields) setPriors(b *eval.Body, indices []assess.Index, f frame) error {
	ages := values.Seq(f.ages[indices[0].From], f.ages[indices[len(indices)-1].From])
	powerAges := s.powerAges.Of(b)
	if s.power.Given(b) && powerAges == nil {
		return s.power.Errorf(b, "Say at which ages the power is estimated, as in power_ages = [%d].", ages[0])
	} else if i := slices.IndexFunc(powerAges, func(age int) bool { return !slices.Contains(ages, age) }); i >= 0 {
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

// warnOfPriors is for a method that has no use for them.
func (s surveyFields) warnOfPriors(b *eval.Body) {
	for _, prior := range []eval.Field[priors]{s.catchability, s.power, s.precision} {
		if prior.Given(b) {
			b.Context().Warn(prior.Range(b), "Prior not used",
				"Only the Bayesian method uses priors, so %q changes nothing here.", prior.Name)
		}
	}
}
