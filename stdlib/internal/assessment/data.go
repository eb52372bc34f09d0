package assessment

import (
	"errors"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/data"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

const (
	minAssessedYears = 3
	maxAssessedCells = 20_000
)

// assessedFields are an assessment's catches and biology.
type assessedFields struct {
	catch, totalCatch             eval.Field[input]
	weight, catchWeight, maturity eval.Field[input]
	fBefore, mBefore              eval.Field[input]
	m                             eval.Field[naturalMortality]
	ages, fbarAges, totalOnly     eval.Field[[]int]
	plusGroup                     eval.Field[bool]
	lastYear                      eval.Field[int]
	zeroCatch                     eval.Field[float64]
}

// naturalMortality is either known, or to be estimated from priors.
type naturalMortality struct {
	known  input
	priors priors
}

var naturalMortalityType = eval.Type[naturalMortality]{Name: inputName + "; or a prior",
	Decode: func(c *eval.Context, v eval.Value) (m naturalMortality, err error) {
		if list, _ := v.(eval.List); quantity.IsDistribution(v) || slices.ContainsFunc(list, quantity.IsDistribution) {
			m.priors, err = priorsType(quantity.AboveZero).Decode(c, v)
		} else {
			m.known, err = decodeInput(c, v)
		}
		return m, err
	}}

func declareAssessed(k eval.Holder) assessedFields {
	return assessedFields{
		catch: eval.Required(k, "catch_numbers",
			inputNamed("a table by year and age, or a map by year of lists at age"),
			"Catch at age. Its rows and columns set the assessed years and ages. "+
				"A year without catch at age has a blank row."),
		ages: eval.Optional(k, "ages", attr.Ages,
			"The ages of `catch_numbers`, if that does not come from a table."),
		plusGroup: eval.Required(k, "plus_group", eval.Boolean, "Whether the last age holds all older fish."),
		fbarAges:  eval.Required(k, "fbar_ages", attr.Ages, "The ages whose mean F is Fbar."),
		lastYear: eval.Optional(k, "last_year", attr.Year,
			"Ends the assessment in this year, leaving out the later rows of every table."),
		zeroCatch: eval.Optional(k, "zero_catch", eval.Positive,
			"Takes the place of each catch at age of 0. By default zeros stay."),
		totalCatch: eval.Optional(k, "total_catch", inputNamed("a column of a table with years, or a map by year"),
			"The catch in weight. It informs F in years without catch at age. A year may have neither."),
		totalOnly: eval.Optional(k, "ignore_catch_at_age", eval.ListOf(attr.Year),
			"Years to treat as if they had no catch at age."),
		weight: eval.Required(k, "weight", inputType, "The weight of a fish in the stock."),
		catchWeight: eval.Optional(k, "catch_weight", inputType,
			"The weight of a fish in the catch, by default `weight`. It may be blank where the catch is 0."),
		maturity: eval.Required(k, "maturity", inputType, "The share that is mature."),
		m: eval.Required(k, "m", naturalMortalityType,
			"Natural mortality. A distribution is a prior, and has it estimated: one M for all years, "+
				"and for all ages unless its parameters are lists."),
		fBefore: eval.Defaulted(k, "f_before_spawning", inputType, eval.Num(0),
			"The share of the year's F that acts before spawning."),
		mBefore: eval.Defaulted(k, "m_before_spawning", inputType, eval.Num(0),
			"The share of the year's M that acts before spawning."),
	}
}

// frame reads the years and ages from the catches.
func (a assessedFields) frame(b *eval.Body) (f frame, err error) {
	catch := a.catch.Of(b)
	f = frame{
		context: b.Context(), ages: a.ages.Or(b, catch.ages), source: catch.source, endsEarly: a.lastYear.Given(b),
	}
	if catch.years == nil || f.ages == nil {
		return f, a.catch.Errorf(b,
			"The catches must say which years and ages they are for. Give a table by year and age; or a map by year, "+
				"{ 2001 = […], … }, together with \"ages\".")
	}
	if _, err := attr.Ages.Decode(f.context, eval.Nums(f.ages)); err != nil {
		return f, a.catch.Errorf(b, "%s has ages %s. It needs a column for every age from the first to the last.",
			catch.source, words.Range(f.ages))
	}
	for i, year := range catch.years {
		if year != catch.years[0]+i {
			return f, a.catch.Errorf(b,
				"%s is for %d, which follows %d. Give every year a row, left blank if it has no catch at age.",
				catch.placeOf(catch.rows[i][0]), year, catch.years[i-1])
		}
	}
	f.years = catch.years
	if last := a.lastYear.Of(b); f.endsEarly {
		if _, err := f.places([]int{last}, 0); err != nil {
			return f, a.lastYear.Blame(b, err)
		}
		f.years = values.Seq(f.years[0], last)
	}
	return f, a.checkFrame(b, f)
}

func (a assessedFields) checkFrame(b *eval.Body, f frame) error {
	catch := a.catch.Of(b)
	plus := a.plusGroup.Of(b)
	fbar := a.fbarAges.Of(b)
	oldest := data.CellOf(catch.rows[0][catch.width()-1])
	switch {
	case catch.width() != len(f.ages) && slices.ContainsFunc(catch.rows, func(row eval.List) bool {
		return !values.IsNull(row[0])
	}):
		return a.ages.Errorf(b, "There are %d ages here, but %s has %d values a year.", len(f.ages), catch.source,
			catch.width())
	case len(f.years) < minAssessedYears || len(f.ages) < 2 || plus && len(f.ages) < 3:
		return a.catch.Errorf(b, "An assessment needs at least %d years, and 2 ages beside any plus group.",
			minAssessedYears)
	case len(f.years)*len(f.ages) > maxAssessedCells:
		return a.catch.Errorf(b,
			"There are %d years of %d ages, and the limit is %d values. Start later, or use a younger plus group.",
			len(f.years), len(f.ages), maxAssessedCells)
	case oldest != nil && oldest.PlusGroup && !plus:
		return a.plusGroup.Errorf(b,
			"The last age of the catches is written as a plus group (%s). "+
				"Set plus_group = true, or leave that column out.", oldest.Origin())
	case fbar[0] < f.ages[0] || fbar[len(fbar)-1] > f.lastAge():
		return a.fbarAges.Errorf(b, "These are ages %s, but the assessed ages are %s.", words.Range(fbar),
			words.Range(f.ages))
	}
	return a.catch.Blame(b, f.checkAges(catch))
}

// data reads all but the surveys. The biology has some older ages that the catches lack.
func (a assessedFields) data(b *eval.Body, f frame, older int) (*assess.Data, error) {
	fbar := a.fbarAges.Of(b)
	d := &assess.Data{
		FirstYear: f.years[0], FirstAge: f.ages[0], PlusGroup: a.plusGroup.Of(b),
		FbarFrom: fbar[0] - f.ages[0], FbarTo: fbar[len(fbar)-1] - f.ages[0],
	}
	errs := []error{a.readCatch(b, f, d, older)}
	f.ages = values.Seq(f.ages[0], f.lastAge()+older)
	read := func(field eval.Field[input], r quantity.Range, mayLack func(year, age int) bool) assess.Grid {
		grid, err := f.grid(field.Of(b), r, mayLack)
		errs = append(errs, field.Blame(b, err))
		return grid
	}
	d.Weight = read(a.weight, quantity.ZeroOrMore, nil)
	d.Maturity = read(a.maturity, quantity.ZeroToOne, nil)
	d.FBeforeSpawning = read(a.fBefore, quantity.ZeroToOne, nil)
	d.MBeforeSpawning = read(a.mBefore, quantity.ZeroToOne, nil)
	d.CatchWeight = d.Weight
	if a.catchWeight.Given(b) {
		d.CatchWeight = read(a.catchWeight, quantity.ZeroOrMore, func(year, age int) bool {
			return errs[0] != nil || d.Catch[year] != nil && d.Catch[year][age] == 0
		})
	}
	var err error
	d.M, err = a.m.Of(b).grid(f)
	if err = errors.Join(append(errs, a.m.Blame(b, err))...); err != nil {
		return nil, err
	}
	return d, a.settleCatch(b, d, older)
}

// grid gives M, or the medians of its priors.
func (m naturalMortality) grid(f frame) (assess.Grid, error) {
	if m.priors.each == nil {
		return f.grid(m.known, quantity.AboveZero, nil)
	}
	each, err := m.priors.at(f.ages)
	medians := make([]float64, len(each))
	for age, prior := range each {
		medians[age] = prior.Quantile(0.5)
	}
	return slices.Repeat(assess.Grid{medians}, len(f.years)), err
}

func (a assessedFields) readCatch(b *eval.Body, f frame, d *assess.Data, older int) (err error) {
	catch := a.catch.Of(b)
	if d.Catch, err = f.numbers(catch.rows[:len(f.years)], f.ages, quantity.ZeroOrMore); err != nil {
		return a.catch.Blame(b, err)
	}
	for y, row := range d.Catch {
		if !slices.ContainsFunc(row, func(x float64) bool { return x >= 0 }) {
			d.Catch[y] = nil
		} else if gap := slices.IndexFunc(row, math.IsNaN); gap >= 0 {
			return a.catch.Errorf(b,
				"The catch in %d at age %d is missing (%s), though other ages have one. "+
					"Write 0 if none was caught, or blank the whole row.",
				f.years[y], f.ages[gap], catch.placeOf(catch.rows[y][gap]))
		} else {
			d.Catch[y] = append(row, make([]float64, older)...)
		}
	}
	ignored, err := f.places(a.totalOnly.Of(b), 0)
	for _, y := range ignored {
		d.Catch[y] = nil
	}
	d.TotalCatch = slices.Repeat([]float64{math.NaN()}, len(f.years))
	if err != nil || !a.totalCatch.Given(b) {
		return a.totalOnly.Blame(b, err)
	}
	d.TotalCatch, err = f.yearly(a.totalCatch.Of(b), quantity.ZeroOrMore)
	return a.totalCatch.Blame(b, err)
}

// settleCatch compares the two kinds of catch, takes a total of 0 as 0 at every age, and replaces zeros.
func (a assessedFields) settleCatch(b *eval.Body, d *assess.Data, older int) error {
	var ratios []float64
	for year, total := range d.TotalCatch {
		if ratio, ok := d.CatchRatio(year); ok {
			ratios = append(ratios, ratio)
		}
		if d.Catch[year] == nil && total == 0 {
			d.Catch[year] = make([]float64, d.Ages())
		} else if d.Catch[year] == nil && total > 0 && slices.Max(d.CatchWeight[year]) == 0 {
			return a.catchWeight.Errorf(b,
				"The weights of %d are all 0, so its total catch cannot be turned into fish. Fill them in.",
				d.FirstYear+year)
		}
		for age := 0; d.Catch[year] != nil && age < d.Ages()-older; age++ {
			if d.Catch[year][age] == 0 {
				d.Catch[year][age] = a.zeroCatch.Of(b)
			}
		}
	}
	if ratios == nil {
		return nil
	}
	if ratio := stat.Median(ratios); ratio < 0.5 || ratio > 2 {
		b.Context().Warn(a.totalCatch.Range(b), "Catches disagree",
			"The total catch is typically %.3g times the sum of catch numbers × catch weight. "+
				"Check that the three are in matching units.", ratio)
	}
	return nil
}
