package population

import (
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Recruitment says how the first age is filled.
type Recruitment struct {
	Sampler   recruit.Sampler
	FirstYear int                  // the first whose recruits come from Sampler
	Lag       int                  // years from spawning to recruitment
	PastSSB   map[int]dist.Sampler // by year, before the population's first
}

// addRecruits puts the year's recruits in the first age. If they depend on this year's F, it leaves it empty.
func (p *Population) addRecruits() {
	p.recruitsDependOnF = false
	if p.Year() < p.recruitment.FirstYear {
		return
	}
	lag := p.recruitment.Lag
	parents := p.EarlierSSB(p.Year() - lag)
	if parents == nil {
		// With a lag, this year's SSB only stands in for one that is not known, so F has no part in it.
		if lag == 0 && p.SpawningDependsOnF() {
			p.recruitsDependOnF = true
			return
		}
		parents = p.thisSSB()
		p.UnfishedSSB(parents)
		if p.Predation != nil && lag > 0 {
			p.maker.Invalidate() // M was read without the recruits, which count as prey
		}
	}
	p.fillFirstAge(parents)
}

// RecruitsDependOnF reports whether the year's recruits wait for its F, and so for a call of RecruitFrom.
func (p *Population) RecruitsDependOnF() bool { return p.recruitsDependOnF }

// RecruitFrom replaces the first age with the recruits of an SSB.
func (p *Population) RecruitFrom(parents *vec.Lanes) {
	p.emptyFirstAge()
	p.fillFirstAge(parents)
}

// fillFirstAge gives each group its share of the recruits of an SSB. The first age must be empty.
func (p *Population) fillFirstAge(parents *vec.Lanes) {
	recruits := &p.Numbers[0]
	p.recruitment.Sampler(recruits, parents, p.maker.First, p.Year())
	if p.Groups() == 1 {
		return
	}
	for group, share := range slices.Backward(p.Shares) { // the first group's row holds them all until last
		youngest := &p.Numbers[p.Row(group, p.FirstAge)]
		for i := range youngest {
			youngest[i] = share * recruits[i]
		}
	}
}

// EarlierSSB gives the SSB of a year up to the present. A year before the first that is not known has the first year's.
// The result is nil where that makes it the present year's, which is not yet known.
func (p *Population) EarlierSSB(year int) *vec.Lanes {
	if year < p.FirstYear() {
		if past, ok := p.recruitment.PastSSB[year]; ok {
			values, _ := past.At(p.maker.First, year)
			return &values[0]
		}
		year = p.FirstYear()
	}
	if year == p.Year() {
		return nil
	}
	return &p.ssb[year-p.FirstYear()]
}

// thisSSB is where the present year's SSB is kept.
func (p *Population) thisSSB() *vec.Lanes { return &p.ssb[p.Year()-p.FirstYear()] }

// SpawningDependsOnF reports whether any of this year's fishing comes before spawning.
func (p *Population) SpawningDependsOnF() bool {
	return p.FBeforeSpawning != nil && (p.FBeforeSpawningIsRandom || p.fishesBeforeSpawning())
}

func (p *Population) fishesBeforeSpawning() bool {
	shares := p.FBeforeSpawning.Now()
	for row := range shares {
		if shares[row][0] > 0 {
			return true
		}
	}
	return false
}

// UnfishedSSB writes this year's SSB as it would be with F = 0.
func (p *Population) UnfishedSSB(ssb *vec.Lanes) { p.SSBPerFish.Factors().Sum(ssb, p.Numbers) }

// FishedSSB writes this year's SSB under the fleets that fished last:
// Σ N · maturity · weight · exp(−f_before_spawning · F − m_before_spawning · M).
func (p *Population) FishedSSB(ssb *vec.Lanes) {
	if p.SpawningDependsOnF() {
		vec.Dot3(ssb, p.Numbers, p.SSBPerFish.Now(), p.Mortality.EscapeToSpawn())
	} else {
		p.UnfishedSSB(ssb)
	}
}

// ParentSSB is FishedSSB without the first age, or UnfishedSSB without it if fished is false.
func (p *Population) ParentSSB(ssb *vec.Lanes, fished bool) {
	for row := 0; row < len(p.Numbers); row += p.Ages {
		p.next[row] = p.Numbers[row]
	}
	p.emptyFirstAge()
	if fished {
		p.FishedSSB(ssb)
	} else {
		p.UnfishedSSB(ssb)
	}
	for row := 0; row < len(p.Numbers); row += p.Ages {
		p.Numbers[row] = p.next[row]
	}
}
