package project

import (
	"fmt"
	"math/bits"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// step runs one year of the block that starts at trajectory first, up to the point where it can be recorded.
// A block's years come in order.
func (s *simulation) step(first, year int) error {
	s.openYear(first, year)
	return s.closeYear()
}

// openYear is the part of a step that comes before the year's fishing is decided.
func (s *simulation) openYear(first, year int) {
	s.startYear(first, year)
	s.addRecruits()
}

// closeYear is the rest of a step.
func (s *simulation) closeYear() error {
	s.manager.giveOrders()
	s.fish(s.fleets)
	if s.recordsIntent && s.manager.followsOrders() {
		s.ensureCatches()
		s.manager.takeIntentFrom(s.fleets)
	}
	s.rememberF()
	s.fishedSSB(s.thisSSB())
	if seen := s.manager.history; seen != nil {
		seen.collect(false)
	}
	return s.checkFinite()
}

// startYear moves the clock and the population to 1 January of a year, before its recruits.
func (s *simulation) startYear(first, year int) {
	stock := &s.model.Stock
	if year > stock.Year {
		s.growOlder(s.mortality.survivors()) // before the clock moves, as this is last year's mortality
	}
	s.MoveTo(first, year)
	s.hasCatches = false
	if year != stock.Year {
		if s.processError != nil {
			s.scaleSurvivors(s.processError.Now())
		}
		return
	}
	s.setNumbers(s.firstNumbers.Now())
	if stock.ModelFirstRecruits {
		s.emptyFirstAge()
	}
	for _, fl := range s.fleets {
		fl.setF(&vec.Lanes{}) // or the solver would start from the last block's F
	}
	s.manager.reset()
}

// addRecruits puts the year's recruits in the first age. If they depend on this year's F, it leaves that to fish.
func (s *simulation) addRecruits() {
	s.recruitsDependOnF = false
	if s.Year < s.model.Stock.FirstRecruitYear() {
		return
	}
	parents := s.earlierSSB(s.Year - s.model.Lag)
	if parents == nil {
		// With a lag, this year's SSB only stands in for one that is not known, so F has no part in it.
		if s.model.Lag == 0 && s.spawningDependsOnF() {
			s.recruitsDependOnF = true
			return
		}
		parents = s.thisSSB()
		s.unfishedSSB(parents)
		if s.model.Predation != nil && s.model.Lag > 0 {
			s.Invalidate() // M was read without the recruits, which count as prey
		}
	}
	s.recruitFrom(parents)
}

// recruitFrom puts the recruits of an SSB in the first age.
func (s *simulation) recruitFrom(parents *vec.Lanes) {
	s.recruits = vec.Lanes{}
	s.recruit(&s.recruits, parents, s.First, s.Year)
	s.shareRecruits()
}

// earlierSSB gives the SSB of a year up to the present. A year before the first that Stock.PastSSB lacks has the first
// year's. The result is nil where that makes it the present year's, which is not yet known.
func (s *simulation) earlierSSB(year int) *vec.Lanes {
	if year < s.Site.FirstYear {
		if past, ok := s.pastSSB[year]; ok {
			values, _ := past.At(s.First, year)
			return &values[0]
		}
		year = s.Site.FirstYear
	}
	if year == s.Year {
		return nil
	}
	return &s.ssb[year-s.Site.FirstYear]
}

// thisSSB is where the present year's SSB is kept.
func (s *simulation) thisSSB() *vec.Lanes { return &s.ssb[s.Year-s.Site.FirstYear] }

// spawningDependsOnF reports whether any of this year's fishing comes before spawning.
func (s *simulation) spawningDependsOnF() bool {
	share := s.mortality.fBeforeSpawning
	if share == nil || s.model.Stock.FBeforeSpawning.Shape().ByTrajectory {
		return share != nil
	}
	for row := range share.Now() {
		if share.Rows[row][0] > 0 {
			return true
		}
	}
	return false
}

// unfishedSSB writes this year's SSB as it would be with F = 0.
func (s *simulation) unfishedSSB(ssb *vec.Lanes) { vec.Dot(ssb, s.numbers, s.ssbPerFish.Now()) }

// fishedSSB writes this year's SSB under the fleets that fished last:
// Σ N · maturity · weight · exp(−f_before_spawning · F − m_before_spawning · M).
func (s *simulation) fishedSSB(ssb *vec.Lanes) {
	if s.spawningDependsOnF() {
		vec.Dot3(ssb, s.numbers, s.ssbPerFish.Now(), s.mortality.escapeToSpawn())
	} else {
		s.unfishedSSB(ssb)
	}
}

// checkFinite stops a stock that grows without bound, well before its numbers overflow.
func (s *simulation) checkFinite() error {
	const limit = 1e100
	vec.Add(&s.size, s.thisSSB(), &s.recruits)
	if bits.OnesCount32(vec.Below(s.size[:], limit)) < vec.Width {
		return fmt.Errorf("the stock grows without bound, passing %g in %d", limit, s.Year)
	}
	return nil
}
