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

// dataFields are the attributes that give an assessment's catches and biology.
type dataFields struct {
	catch, totalCatch             eval.Field[rawTable]
	weight, catchWeight, maturity eval.Field[rawTable]
	fBefore, mBefore              eval.Field[rawTable]
	m                             eval.Field[naturalMortality]
	ages, fbarAges, ignoredYears  eval.Field[[]int]
	plusGroup                     eval.Field[bool]
	lastYear                      eval.Field[int]
	zeroCatch                     eval.Field[float64]
}

// naturalMortality is either known, or to be estimated from priors.
type naturalMortality struct {
	known  rawTable
	priors priors
}

var naturalMortalityType = eval.Type[naturalMortality]{Name: rawTableForms + "; or a prior",
	Decode: func(c *eval.Context, v eval.Value) (m naturalMortality, err error) {
		if list, _ := v.(eval.List); quantity.IsDistribution(v) || slices.ContainsFunc(list, quantity.IsDistribution) {
			m.priors, err = priorsType(quantity.AboveZero).Decode(c, v)
		} else {
			m.known, err = decodeRawTable(c, v)
		}
		return m, err
	}}

func declareData(k eval.Holder) dataFields {
	return dataFields{
		catch: eval.Required(k, "catch_numbers",
			rawTableTypeNamed("a table by year and age, or a map by year of lists at age"),
			"Catch at age. Its rows and columns set the assessed years and ages. "+
				"A year without catch at age has a blank row. In a year with a younger plus group, the older ages "+
				"are blank."),
		ages: eval.Optional(k, "ages", attr.Ages,
			"The ages of `catch_numbers`, if that does not come from a table."),
		plusGroup: eval.Required(k, "plus_group", eval.Boolean, "Whether the last age holds all older fish."),
		fbarAges:  eval.Required(k, "fbar_ages", attr.Ages, "The ages whose mean F is Fbar."),
		lastYear: eval.Optional(k, "last_year", attr.Year,
			"Ends the assessment in this year, leaving out the later rows of every table."),
		zeroCatch: eval.Optional(k, "zero_catch", eval.Positive,
			"A number that replaces every 0 in the catch at age. By default, zeros are kept."),
		totalCatch: eval.Optional(k, "total_catch",
			rawTableTypeNamed("a column of a table with years, or a map by year"),
			"The total catch in weight. It is used to estimate F in years without catch at age. "+
				"A year may lack both kinds of catch."),
		ignoredYears: eval.Optional(k, "ignore_catch_at_age", eval.ListOf(attr.Year),
			"Years to treat as if they had no catch at age."),
		weight: eval.Required(k, "weight", rawTableType, "The weight of a fish in the stock."),
		catchWeight: eval.Optional(k, "catch_weight", rawTableType,
			"The weight of a fish in the catch, by default `weight`. It may be blank where the catch is 0 "+
				"or unknown."),
		maturity: eval.Required(k, "maturity", rawTableType, "The share of the fish that are mature."),
		m: eval.Required(k, "m", naturalMortalityType,
			"Natural mortality. Give a distribution to have M estimated, with that distribution as its prior. M is "+
				"then the same in all years, and at all ages unless the distribution's parameters are lists."),
		fBefore: eval.Defaulted(k, "f_before_spawning", rawTableType, eval.Num(0),
			"The share of the year's F that acts before spawning."),
		mBefore: eval.Defaulted(k, "m_before_spawning", rawTableType, eval.Num(0),
			"The share of the year's M that acts before spawning."),
	}
}

// readDimensions takes the assessed years and ages from the catches.
func (fields dataFields) readDimensions(b *eval.Body) (dims dimensions, err error) {
	catch := fields.catch.Of(b)
	dims = dimensions{
		context: b.Context(), ages: fields.ages.Or(b, catch.ages), source: catch.source,
		endsEarly: fields.lastYear.Given(b),
	}
	if catch.years == nil || dims.ages == nil {
		return dims, fields.catch.Errorf(b,
			"The catches must say which years and ages they are for. Give a table by year and age; or a map by year, "+
				"{ 2001 = […], … }, together with \"ages\".")
	}
	if _, err := attr.Ages.Decode(dims.context, eval.Nums(dims.ages)); err != nil {
		return dims, fields.catch.Errorf(b,
			"%s has ages %s. It needs a column for every age from the first to the last.",
			catch.source, words.Range(dims.ages))
	}
	for i, year := range catch.years {
		if year != catch.years[0]+i {
			return dims, fields.catch.Errorf(b,
				"%s is for %d, which follows %d. Give every year a row, left blank if it has no catch at age.",
				catch.originOf(catch.rows[i][0]), year, catch.years[i-1])
		}
	}
	dims.years = catch.years
	if dims.endsEarly {
		last := fields.lastYear.Of(b)
		if _, err := dims.yearOffsets([]int{last}, 0); err != nil {
			return dims, fields.lastYear.Blame(b, err)
		}
		dims.years = values.Seq(dims.years[0], last)
	}
	return dims, fields.checkDimensions(b, dims)
}

func (fields dataFields) checkDimensions(b *eval.Body, dims dimensions) error {
	catch := fields.catch.Of(b)
	plus := fields.plusGroup.Of(b)
	fbar := fields.fbarAges.Of(b)
	oldest := data.CellOf(catch.rows[0][catch.width()-1])
	hasValues := slices.ContainsFunc(catch.rows, func(row eval.List) bool { return !values.IsNull(row[0]) })
	switch {
	case catch.width() != len(dims.ages) && hasValues:
		return fields.ages.Errorf(b, "There are %d ages here, but %s has %d values a year.", len(dims.ages),
			catch.source,
			catch.width())
	case len(dims.years) < minAssessedYears || len(dims.ages) < 2 || plus && len(dims.ages) < 3:
		return fields.catch.Errorf(b, "An assessment needs at least %d years, and 2 ages beside any plus group.",
			minAssessedYears)
	case len(dims.years)*len(dims.ages) > maxAssessedCells:
		return fields.catch.Errorf(b,
			"There are %d years of %d ages, and the limit is %d values. Start later, or use a younger plus group.",
			len(dims.years), len(dims.ages), maxAssessedCells)
	case oldest != nil && oldest.PlusGroup && !plus:
		return fields.plusGroup.Errorf(b,
			"The last age of the catches is written as a plus group (%s). "+
				"Set plus_group = true, or leave that column out.", oldest.Origin())
	case fbar[0] < dims.ages[0] || fbar[len(fbar)-1] > dims.lastAge():
		return fields.fbarAges.Errorf(b, "These are ages %s, but the assessed ages are %s.", words.Range(fbar),
			words.Range(dims.ages))
	}
	return fields.catch.Blame(b, dims.checkAges(catch))
}

// read gives the catches and the biology. older is how many ages are followed beyond the last age of the catches: the
// biology must cover them too.
func (fields dataFields) read(b *eval.Body, dims dimensions, older int) (*assess.Data, error) {
	fbar := fields.fbarAges.Of(b)
	d := &assess.Data{
		FirstYear: dims.years[0], FirstAge: dims.ages[0], PlusGroup: fields.plusGroup.Of(b),
		FbarFrom: fbar[0] - dims.ages[0], FbarTo: fbar[len(fbar)-1] - dims.ages[0],
	}
	plus, catchErr := fields.readCatch(b, dims, d, older)
	errs := []error{catchErr}
	dims.ages = values.Seq(dims.ages[0], dims.lastAge()+older)
	if d.PlusGroup {
		dims.plusAges = plus
	}
	read := func(field eval.Field[rawTable], r quantity.Range, mayLack func(year, age int) bool) assess.Grid {
		grid, err := dims.grid(field.Of(b), r, mayLack)
		errs = append(errs, field.Blame(b, err))
		return grid
	}
	d.Weight = read(fields.weight, quantity.ZeroOrMore, nil)
	d.Maturity = read(fields.maturity, quantity.ZeroToOne, nil)
	d.FBeforeSpawning = read(fields.fBefore, quantity.ZeroToOne, nil)
	d.MBeforeSpawning = read(fields.mBefore, quantity.ZeroToOne, nil)
	d.CatchWeight = d.Weight
	if fields.catchWeight.Given(b) {
		d.CatchWeight = read(fields.catchWeight, quantity.ZeroOrMore, func(year, age int) bool {
			if catchErr != nil {
				return true
			} else if d.Catch[year] == nil {
				return !(d.TotalCatch[year] > 0)
			}
			return d.Catch[year][age] == 0
		})
	}
	var err error
	d.M, err = fields.m.Of(b).grid(dims)
	if err = errors.Join(append(errs, fields.m.Blame(b, err))...); err != nil {
		return nil, err
	}
	return d, fields.reconcileCatch(b, d, older)
}

// grid gives M, or the medians of its priors.
func (m naturalMortality) grid(dims dimensions) (assess.Grid, error) {
	if m.priors.each == nil {
		return dims.grid(m.known, quantity.AboveZero, nil)
	}
	each, err := m.priors.at(dims.ages)
	medians := make([]float64, len(each))
	for age, prior := range each {
		medians[age] = prior.Quantile(0.5)
	}
	return slices.Repeat(assess.Grid{medians}, len(dims.years)), err
}

// readCatch reads both kinds of catch, and gives the age of each year's plus group, counted from 0.
func (fields dataFields) readCatch(b *eval.Body, dims dimensions, d *assess.Data, older int) (plus []int, err error) {
	catch := fields.catch.Of(b)
	if d.Catch, err = dims.numbers(catch.rows[:len(dims.years)], dims.ages, quantity.ZeroOrMore); err != nil {
		return nil, fields.catch.Blame(b, err)
	}
	ignored, err := dims.yearOffsets(fields.ignoredYears.Of(b), 0)
	if err != nil {
		return nil, fields.ignoredYears.Blame(b, err)
	}
	plus = plusAges(d.Catch, len(dims.ages), d.PlusGroup)
	for y, row := range d.Catch {
		if slices.Contains(ignored, y) || !slices.ContainsFunc(row, func(x float64) bool { return x >= 0 }) {
			d.Catch[y] = nil // the year has no catch at age
			continue
		}
		if gap := slices.IndexFunc(row[:plus[y]+1], math.IsNaN); gap >= 0 {
			return nil, fields.catch.Errorf(b,
				"The catch in %d at age %d is missing (%s), though other ages have one. "+
					"Write 0 if none was caught, or blank the whole row.",
				dims.years[y], dims.ages[gap], catch.originOf(catch.rows[y][gap]))
		}
		d.Catch[y] = append(row, make([]float64, older)...)
	}
	if d.PlusGroup {
		fields.warnOfZerosAfterPlusGroup(b, dims, d.Catch)
		fields.splitPlusGroups(b, dims, d.Catch, plus)
	}
	d.TotalCatch = slices.Repeat([]float64{math.NaN()}, len(dims.years))
	if fields.totalCatch.Given(b) {
		d.TotalCatch, err = dims.yearly(fields.totalCatch.Of(b), quantity.ZeroOrMore)
	}
	return plus, fields.totalCatch.Blame(b, err)
}

// reconcileCatch compares the two kinds of catch, takes a total of 0 as 0 at every age, and replaces zeros.
func (fields dataFields) reconcileCatch(b *eval.Body, d *assess.Data, older int) error {
	var ratios []float64
	for year, total := range d.TotalCatch {
		if ratio, ok := d.CatchRatio(year); ok {
			ratios = append(ratios, ratio)
		}
		if d.Catch[year] == nil && total == 0 {
			d.Catch[year] = make([]float64, d.Ages())
		} else if d.Catch[year] == nil && total > 0 && slices.Max(d.CatchWeight[year]) == 0 {
			return fields.catchWeight.Errorf(b,
				"The weights of %d are all 0, so its total catch cannot be turned into fish. Fill them in.",
				d.FirstYear+year)
		}
		for age := 0; d.Catch[year] != nil && age < d.Ages()-older; age++ {
			if d.Catch[year][age] == 0 {
				d.Catch[year][age] = fields.zeroCatch.Of(b)
			}
		}
	}
	fields.warnOfCatchRatios(b, ratios)
	return nil
}

// warnOfCatchRatios warns if the total catches are far from the sums of catch numbers × catch weight.
func (fields dataFields) warnOfCatchRatios(b *eval.Body, ratios []float64) {
	if ratios == nil {
		return
	}
	if ratio := stat.Median(ratios); ratio < 0.5 || ratio > 2 {
		b.Context().Warn(fields.totalCatch.Range(b), "Catches disagree",
			"The total catch is typically %.3g times the sum of catch numbers × catch weight. "+
				"Check that the three are in matching units.", ratio)
	}
}
