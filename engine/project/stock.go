package project

import (
	"cmp"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project/internal/population"
)

// A Stock is a population at the start of a year, and its biology.
type Stock struct {
	FirstAge, Ages int
	PlusGroup      bool // the oldest fish stay in the last age, and do not leave
	Year           int
	Numbers        dist.Quantity
	Maturity       dist.Quantity // not needed with a SpawningOutput
	Weight         dist.Quantity // on 1 January

	// The rest is optional. A quantity that defaults to another shares its draws.

	SpawningWeight  dist.Quantity // default: Weight
	CatchWeight     dist.Quantity // default: Weight
	MidYearWeight   dist.Quantity // default: CatchWeight
	Selectivity     dist.Quantity // for the fleets that have none of their own
	PeakSelectivity bool          // Selectivity is scaled to a peak of 1 after it is drawn
	// FbarAges has every selectivity scaled to a mean of 1 over these ages, so that F is their mean F.
	FbarAges []int
	// The shares of the year's F and M that act before spawning; default 0.
	FBeforeSpawning, MBeforeSpawning dist.Quantity
	// PastSSB is by year. A year that it lacks is taken to have had the first year's SSB.
	PastSSB map[int]dist.Quantity
	// PastCatch is the reported catch of years before the first.
	PastCatch map[int]dist.Quantity
	// ProcessError multiplies the survivors as they enter each age, and the plus group once, after summing. Its years
	// count from the stock's second. Its value at the first age is not used. Rates and GenerationTime leave it out.
	ProcessError dist.Quantity
	// ModelFirstRecruits takes the first year's first age from the recruitment model, and not from Numbers.
	ModelFirstRecruits bool
	// Groups divides the stock, as into sexes. A quantity at age that is not by group holds for each of them, even
	// Numbers. A mean over groups, as over FbarAges, is weighted by their shares of the recruits.
	Groups []Group
	// SpawningOutput is what a fish adds to SSB, in place of Maturity times SpawningWeight.
	SpawningOutput dist.Quantity
	// SpawningUnit labels SSB where it is not a biomass. It changes no number.
	SpawningUnit string
}

// FirstRecruitYear is the first year whose recruits come from the recruitment model.
func (s *Stock) FirstRecruitYear() int {
	if s.ModelFirstRecruits {
		return s.Year
	}
	return s.Year + 1
}

// Means gives a quantity's expected value at each of the stock's ages in a year. With groups, it gives all the ages of
// the first group, then those of the next.
func (s *Stock) Means(q dist.Quantity, year int) (means []float64) {
	site := s.site()
	if len(s.Groups) == 0 {
		return dist.Means(q, site, year)
	}
	for _, group := range s.Groups {
		site.Group = group.Name
		means = append(means, dist.Means(q, site, year)...)
	}
	return means
}

// spawningFactors gives the two quantities whose product is what a fish adds to SSB.
func (s *Stock) spawningFactors() (maturity, weight dist.Quantity) {
	if s.SpawningOutput != nil {
		return dist.Constant(1), s.SpawningOutput
	}
	return s.Maturity, cmp.Or(s.SpawningWeight, s.Weight)
}

func (s *Stock) site() dist.Site {
	return dist.Site{FirstYear: s.Year, FirstAge: s.FirstAge, Ages: s.Ages}
}

func (s *Stock) hasAge(age int) bool { return age >= s.FirstAge && age < s.FirstAge+s.Ages }

func (s *Stock) layout() *population.Layout {
	return &population.Layout{FirstAge: s.FirstAge, Ages: s.Ages, PlusGroup: s.PlusGroup, Shares: s.RecruitShares()}
}

// canExceedZero reports whether q is given, and can be above 0 at some age.
func (s *Stock) canExceedZero(q dist.Quantity) bool {
	for age := 0; q != nil && age < s.Ages; age++ {
		if _, high := q.Bounds(age); high > 0 {
			return true
		}
	}
	return false
}
