package assessment

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// plusAges gives the age at which each year's catch is pooled: that of its last value. It is the last age of all in a
// year without catch at age, where there is no plus group, and where no younger age is left to split the catch by.
func plusAges(catch assess.Grid, ages int, plusGroup bool) []int {
	plus := slices.Repeat([]int{ages - 1}, len(catch))
	for year, row := range catch {
		last := len(row) - 1
		for last >= 0 && math.IsNaN(row[last]) {
			last--
		}
		if plusGroup && last > 0 {
			plus[year] = last
		}
	}
	return plus
}

// splitPlusGroup spreads a year's pooled catch over the ages from plus on. before is the year before's catch, or nil.
//
// All ages from the one below the plus group share an F, so their catches are in the ratio of their numbers, and the
// same cohorts keep that ratio a year later. Without such catches the stock is taken to be steady, so that the catch
// falls with age by a constant factor.
func splitPlusGroup(row, before []float64, plus int) {
	pooled := row[plus]
	last := len(row) - 1
	clear(row[plus:])
	if pooled == 0 {
		return
	}
	if before != nil && portmath.Sum(before[plus-1:]) > 0 {
		cohorts := portmath.Sum(before[plus-1:])
		for age := plus - 1; age <= last; age++ {
			row[min(age+1, last)] += pooled * before[age] / cohorts
		}
		return
	}
	survival := pooled / (row[plus-1] + pooled)
	for age := plus; age < last; age++ {
		row[age] = float64(pooled * (1 - survival))
		pooled = float64(pooled * survival)
	}
	row[last] = pooled
}

// splitPlusGroups gives every year the ages of the table, and says in which years that took an assumption.
func (fields dataFields) splitPlusGroups(b *eval.Body, dims dimensions, catch assess.Grid, plus []int) {
	var years []int
	var before []float64
	for year, row := range catch {
		if row != nil && plus[year] < len(dims.ages)-1 {
			splitPlusGroup(row, before, plus[year])
			years = append(years, dims.years[year])
		}
		before = row
	}
	if years != nil {
		b.Context().Warn(fields.catch.Range(b), "Plus group changes",
			"The oldest ages have no catch in %s, so the last value of each such year is taken as its plus group. "+
				"It is split among the older ages by the catches of the same cohorts a year before. "+
				"Surveys are not split: blank any index that was pooled. If no older fish were caught, write 0.",
			words.Range(years))
	}
}

// warnOfZerosAfterPlusGroup looks for a younger plus group that was filled out with zeros: several years in which the
// catch stops at the same age, though that age has a fair part of it, and over half that of the age below.
func (fields dataFields) warnOfZerosAfterPlusGroup(b *eval.Body, dims dimensions, catch assess.Grid) {
	const leastYears, leastShare = 3, 0.02
	for plus := 1; plus < len(dims.ages)-1; plus++ {
		var years []int
		var pooled, below float64
		for year, row := range catch {
			if row != nil && row[plus] > leastShare*portmath.Sum(row) && portmath.Sum(row[plus+1:]) == 0 {
				years = append(years, dims.years[year])
				pooled += row[plus]
				below += row[plus-1]
			}
		}
		if len(years) >= leastYears && pooled > 0.5*below {
			b.Context().Warn(fields.catch.Range(b), "Plus group may change",
				"In %s the catch is large at age %d, and 0 at all older ages. If that age was then the plus group, "+
					"leave the older ages blank: zeros there can make the stock far too large.",
				words.Range(years), dims.ages[plus])
		}
	}
}
