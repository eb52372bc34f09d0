package project

import "github.com/stockplan/stockplan/engine/dist"

// A Stock is a population at the start of a year, and its biology.
type Stock struct {
	FirstAge, Ages int
	PlusGroup      bool // the oldest fish stay in the last age, and do not leave
	Year           int
	Numbers        dist.Quantity
	Maturity       dist.Quantity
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
}

// FirstRecruitYear is the first year whose recruits come from the recruitment model.
func (s *Stock) FirstRecruitYear() int {
	if s.ModelFirstRecruits {
		return s.Year
	}
	return s.Year + 1
}

// Means gives a quantity's expected value at each of the stock's ages in a year.
func (s *Stock) Means(q dist.Quantity, year int) []float64 { return dist.Means(q, s.site(), year) }

func (s *Stock) site() dist.Site {
	return dist.Site{FirstYear: s.Year, FirstAge: s.FirstAge, Ages: s.Ages}
}

func (s *Stock) hasAge(age int) bool { return age >= s.FirstAge && age < s.FirstAge+s.Ages }
