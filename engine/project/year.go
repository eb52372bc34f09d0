package project

import (
	"cmp"
	"fmt"
	"math/bits"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A simulation carries one block of trajectories through the years. It serves one thread, and
// allocates only when it is made.
type simulation struct {
	source
	model *Model

	start, weight, midYearWeight *schedule
	// spawners is the SSB that each fish at the start of the year would give, were there no fishing.
	spawners *schedule
	pastSSB  map[int]dist.Sampler
	recruit  recruit.Sampler

	fleets     []*fleet // the model's, then the one that takes the unreported catch
	unreported *fleet
	mortality  mortality
	solver     solver
	manager    manager

	recruitsWait bool // this year's recruits depend on its F
	parentSearch parentSearch

	numbers, next []vec.Lanes // at the start of this year and of the next
	ssb           []vec.Lanes // by year from the first
	size          vec.Lanes   // scratch
	hasCatch      bool        // the fleets' catch, landings and discards are this year's
	wantsIntent   bool        // intended F or catch is being recorded
}

func newSimulation(m *Model, sampling Sampling) *simulation {
	stock := &m.Stock
	s := &simulation{model: m, ssb: make([]vec.Lanes, m.Years()), pastSSB: map[int]dist.Sampler{}}
	s.site = stock.site()
	s.site.Seed, s.site.Kept = sampling.Seed, sampling.Kept
	s.numbers, s.next = s.matrix(), s.matrix()
	s.start, s.weight = s.atAge(stock.Numbers, "numbers"), s.atAge(stock.Weight, "weight")
	catchWeight := cmp.Or(s.atAge(stock.CatchWeight, "catch_weight"), s.weight)
	s.midYearWeight = cmp.Or(s.atAge(stock.MidYearWeight, "mid_year_weight"), catchWeight)

	natural := s.atAge(m.M, "m")
	s.spawners = s.times(s.atAge(stock.Maturity, "maturity"),
		cmp.Or(s.atAge(stock.SpawningWeight, "spawning_weight"), s.weight))
	if s.canExceedZero(stock.MBeforeSpawning) {
		early := s.times(natural, s.atAge(stock.MBeforeSpawning, "m_before_spawning"))
		s.spawners = s.times(s.spawners, s.derive(func(dst []vec.Lanes) { vec.Survival(dst, early.rows) }, early))
	}
	var fBeforeSpawning *schedule
	if s.canExceedZero(stock.FBeforeSpawning) && len(m.Fleets) > 0 {
		fBeforeSpawning = s.atAge(stock.FBeforeSpawning, "f_before_spawning")
	}

	for year, ssb := range stock.PastSSB {
		s.pastSSB[year] = ssb.Sampler(s.ageless("past_ssb", year))
	}
	s.recruit = m.Recruitment.Sampler(s.ageless("recruitment", stock.Year).From(stock.FirstRecruitYear()))

	s.fleets = newFleets(&s.source, m, catchWeight)
	s.manager = newManager(s)
	if m.Management.Unreported != nil {
		s.unreported = &fleet{gear: s.fleets[m.Management.UnreportedFleet].gear, control: ByCatch, exposed: s.matrix()}
		s.fleets = append(s.fleets, s.unreported)
	}
	s.mortality = newMortality(&s.source, natural, fBeforeSpawning, s.fleets)
	s.solver = newSolver(len(s.fleets), m.MaxF)
	s.parentSearch.startF = make([]vec.Lanes, len(s.fleets))
	return s
}

func (s *simulation) canExceedZero(q dist.Quantity) bool {
	for age := 0; q != nil && age < s.site.Ages; age++ {
		if _, high := q.Bounds(age); high > 0 {
			return true
		}
	}
	return false
}

// step runs one year of the block that starts at first, up to the point where it can be recorded.
// A block's years come in order.
func (s *simulation) step(first, year int) error {
	s.advance(first, year)
	s.recruitsWait = year >= s.model.Stock.FirstRecruitYear() && !s.recruitFromPast()
	// With a lag, this year's SSB only stands in for one that is not known, so the recruits need not wait for F.
	if s.recruitsWait && (s.model.Lag > 0 || !s.spawningDependsOnF()) {
		s.unfishedSSB(s.thisSSB())
		s.recruit(&s.numbers[0], s.thisSSB(), first, year)
		s.recruitsWait = false
	}

	s.manager.remember()
	s.manager.giveOrders()
	s.fish()
	s.spawn()
	return s.checkFinite()
}

// fish settles each fleet's F under its present order, and with it any recruits that wait for F.
func (s *simulation) fish() {
	if s.recruitsWait {
		s.fishWithRecruits()
	} else {
		s.solver.solve(s.numbers, &s.mortality)
	}
}

// advance moves to the start of a year: N[a+1] = N[a] · exp(−Z[a]), and the first age is empty.
func (s *simulation) advance(first, year int) {
	stock := &s.model.Stock
	if year > stock.Year {
		survival := s.mortality.survivors()
		last := stock.Ages - 1
		vec.Mul(s.next[1:], s.numbers[:last], survival[:last])
		s.next[0] = vec.Lanes{}
		if stock.PlusGroup {
			vec.MulAdd(s.next[last:], s.numbers[last:], survival[last:], s.next[last:])
		}
		s.numbers, s.next = s.next, s.numbers
	}
	s.moveTo(first, year)
	s.hasCatch = false
	if year == stock.Year {
		copy(s.numbers, s.start.now())
		if stock.ModelFirstRecruits {
			s.numbers[0] = vec.Lanes{}
		}
		for _, fl := range s.fleets {
			fl.reset()
		}
		s.manager.reset()
	}
}

// recruitFromPast adds the year's recruits, unless their parents spawn in this very year.
func (s *simulation) recruitFromPast() (done bool) {
	parents := s.ssbOf(s.year - s.model.Lag)
	if parents != nil {
		s.recruit(&s.numbers[0], parents, s.first, s.year)
	}
	return parents != nil
}

// ssbOf gives the SSB of an earlier year, or nil if this year's has to stand for it.
func (s *simulation) ssbOf(year int) *vec.Lanes {
	if year < s.site.FirstYear {
		if past, ok := s.pastSSB[year]; ok {
			values, _ := past.At(s.first, year)
			return &values[0]
		}
		year = s.site.FirstYear
	}
	if year == s.year {
		return nil
	}
	return &s.ssb[year-s.site.FirstYear]
}

func (s *simulation) thisSSB() *vec.Lanes { return &s.ssb[s.year-s.site.FirstYear] }

// spawningDependsOnF reports whether any of this year's fishing comes before spawning.
func (s *simulation) spawningDependsOnF() bool {
	share := s.mortality.fBeforeSpawning
	if share == nil || s.model.Stock.FBeforeSpawning.Shape().ByTrajectory {
		return share != nil
	}
	for age := range share.now() {
		if share.rows[age][0] > 0 {
			return true
		}
	}
	return false
}

// unfishedSSB is this year's SSB as it would be with F = 0.
func (s *simulation) unfishedSSB(ssb *vec.Lanes) { vec.Dot(ssb, s.numbers, s.spawners.now()) }

// spawn sets SSB = Σ N · maturity · weight · exp(−f_before_spawning · F − m_before_spawning · M).
func (s *simulation) spawn() {
	if s.spawningDependsOnF() {
		vec.Dot3(s.thisSSB(), s.numbers, s.spawners.now(), s.mortality.escapeToSpawn())
	} else {
		s.unfishedSSB(s.thisSSB())
	}
}

// checkFinite stops a stock that grows without bound, well before its numbers overflow.
func (s *simulation) checkFinite() error {
	const absurd = 1e100
	vec.Add(&s.size, s.thisSSB(), &s.numbers[0])
	if bits.OnesCount32(vec.Below(s.size[:], absurd)) < vec.Width {
		return fmt.Errorf("the stock grows without bound, passing %g in %d", absurd, s.year)
	}
	return nil
}

// land works out each fleet's catch by Baranov's equation: F · selectivity · weight · N · (1 − exp(−Z)) / Z.
func (s *simulation) land() {
	if s.hasCatch {
		return
	}
	s.hasCatch = true
	for _, fl := range s.fleets {
		s.caught(&fl.landings, fl, fl.landed)
		fl.catch = fl.landings
		if fl.discarded != nil {
			s.caught(&fl.discards, fl, fl.discarded)
			add(&fl.catch, &fl.discards)
		}
		if fl.hasQuota {
			fl.roundToQuota()
		}
	}
}

func (s *simulation) caught(dst *vec.Lanes, fl *fleet, weight *schedule) {
	if fl.f.Same(&s.mortality.zero[0]) {
		*dst = fl.f
		return
	}
	vec.Dot3(dst, s.numbers, weight.now(), s.mortality.meanAlive())
	multiply(dst, dst, &fl.f)
}
