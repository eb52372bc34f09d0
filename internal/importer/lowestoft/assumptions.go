package lowestoft

import (
	"cmp"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/input/lowestoft"
)

// assumptions settles what the files do not say, and notes it.
func (l *fromLowestoft) assumptions() {
	from, to := l.fbarAges()
	l.Note("The files do not say whether the last age is a plus group, nor over which ages F is averaged. "+
		"The plan assumes a plus group, and takes ages %d to %d, which give most of the catch.", from, to)
	if l.unit() == "" {
		l.Note("The files do not give their units. Biomass is in tonnes if fish are in thousands and weights in kg; " +
			"if not, set biomass_unit in the plan block.")
	} else {
		l.Note("The files do not give their units. In tonnes the catch would pass that of any fishery, " +
			"so biomass is taken to be in kg.")
	}
	l.Add(write.Block("locals", "", write.Comment("Assumed: the files do not say."), "plus_group = true",
		write.Set("fbar_ages", write.Seq(from, to))))
	for _, r := range []role{catchWeight, fBeforeSpawning, mBeforeSpawning} {
		if lacking := l.lacks(r); lacking != nil {
			delete(l.files, r)
			l.Note("There is no %s. It is taken to be %s.", lacking[0],
				cmp.Or(write.When(r == catchWeight, "that in the stock"), "0"))
		}
	}
	discards := l.files[discardNumbers]
	isAboveZero := func(row lowestoft.Row) bool { return slices.Max(row.Values) > 0 }
	if l.onlyLandings && discards != nil && slices.ContainsFunc(discards.Rows, isAboveZero) {
		l.Note("There is no file of the whole catch, so the landings stand for it. "+
			"The discards of %s are not counted: add them to the catch.", discards.name())
	} else if l.onlyLandings && l.files[catchNumbers].roleByName() == landedNumbers {
		l.Note("The landings of %s stand for the whole catch.", l.files[catchNumbers].name())
	}
}

// unit is the plan's biomass_unit, if that cannot be tonnes.
func (l *fromLowestoft) unit() string {
	const beyondAnyFishery = 15e6 // tonnes a year
	tooLarge := func(upTo []float64) bool { return slices.Max(upTo) > beyondAnyFishery }
	inKg := l.files[catchNumbers] != nil && slices.ContainsFunc(l.cumulativeCatches(), tooLarge)
	return write.When(inKg, `biomass_unit = "kg"`)
}

// cumulativeCatches gives, for each year that has them, the catch by weight up to each age. Without catches, the stock
// stands in.
func (l *fromLowestoft) cumulativeCatches() (years [][]float64) {
	numbers := cmp.Or(l.files[catchNumbers], l.files[stockNumbers])
	weights := l.files[stockWeight]
	for year := numbers.Years.First; year <= numbers.Years.Last && weights != nil; year++ {
		if n, w := l.row(numbers, year), l.row(weights, year); n != nil && w != nil {
			upTo := make([]float64, len(n))
			sum := 0.0
			for a := range n {
				sum = math.FMA(n[a], w[a], sum)
				upTo[a] = sum
			}
			years = append(years, upTo)
		}
	}
	return years
}

// fbarAges gives the ages that make up the middle 70% of the catch by weight, without the plus group.
func (l *fromLowestoft) fbarAges() (from, to int) {
	upTo := make([]float64, l.ages.Len())
	for _, year := range l.cumulativeCatches() {
		for a, catch := range year {
			upTo[a] += catch
		}
	}
	ageAt := func(share float64) int {
		a, _ := slices.BinarySearch(upTo, share*upTo[len(upTo)-1])
		return l.ages.First + min(a, max(l.ages.Len()-2, 0))
	}
	return ageAt(0.15), ageAt(0.85)
}
