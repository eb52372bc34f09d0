package project

import (
	"cmp"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A simulation carries one block of trajectories through the years. It serves one thread, and
// allocates only when it is made.
type simulation struct {
	scheduler
	population
	model *Model

	firstNumbers, weight, midYearWeight *schedule.Schedule
	processError                        *schedule.Schedule // nil if there is none; it has no value in the first year
	unfishedSurvival                    *schedule.Schedule // exp(−M); nil until SPR is recorded
	// ssbPerFish is the SSB that each fish at the start of the year would give, were there no fishing.
	ssbPerFish     *schedule.Schedule
	spawningOutput *schedule.Schedule // of a fish at spawning
	pastSSB        map[int]dist.Sampler
	recruit        recruit.Sampler

	fleets     []*fleet // the model's, then the one that takes the unreported catch
	unreported *fleet   // nil if there is no such catch
	trial      []*fleet // see trialFleets
	surveys    []*survey
	mortality  mortality
	solver     solver
	manager    manager
	steering   steering
	commonFs   [][]commonF // the run's

	recruitsDependOnF bool // in this year
	parentSearch      parentSearch

	ssb           []vec.Lanes // by year from the first
	memberScratch fleet       // see partOf
	size          vec.Lanes   // scratch for checkFinite
	hasCatches    bool        // the fleets' catch, landings and discards are this year's
	recordsIntent bool        // intended F or catch is being recorded
}

// A scheduler makes schedules with the rows of a population.
type scheduler struct {
	schedule.Maker
	rows layout
}

func newSimulation(m *Model, sampling Sampling) *simulation {
	stock := &m.Stock
	rows := stock.layout()
	maker := schedule.Maker{Site: stock.site(), RowCount: rows.rowCount(), Groups: stock.GroupNames()}
	s := &simulation{
		scheduler:  scheduler{maker, rows},
		population: newPopulation(rows),
		model:      m,
		ssb:        make([]vec.Lanes, m.Years()),
		pastSSB:    map[int]dist.Sampler{},
	}
	s.Site.Seed = sampling.Seed
	s.Site.Kept = sampling.Kept

	s.firstNumbers = s.AtAge(stock.Numbers, "numbers")
	s.processError = s.AtAgeFrom(stock.ProcessError, "process_error", stock.Year+1)
	s.weight = s.AtAge(stock.Weight, "weight")
	catchWeight := cmp.Or(s.AtAge(stock.CatchWeight, "catch_weight"), s.weight)
	s.midYearWeight = cmp.Or(s.AtAge(stock.MidYearWeight, "mid_year_weight"), catchWeight)
	naturalMortality := s.withPredation(s.AtAge(m.M, "m"))
	s.ssbPerFish = s.newSSBPerFish(naturalMortality)

	for year, ssb := range stock.PastSSB {
		s.pastSSB[year] = ssb.Sampler(s.AgelessSite("past_ssb", year))
	}
	s.recruit = m.Recruitment.Sampler(s.AgelessSite("recruitment", stock.Year).From(stock.FirstRecruitYear()))

	s.addFleets(catchWeight)
	var fBeforeSpawning *schedule.Schedule
	if s.canExceedZero(stock.FBeforeSpawning) && len(m.Fleets) > 0 {
		fBeforeSpawning = s.AtAge(stock.FBeforeSpawning, "f_before_spawning")
	}
	s.mortality = newMortality(s.layout, naturalMortality, fBeforeSpawning, s.fleets)
	s.solver = newSolver(len(s.fleets), m.MaxF)
	s.parentSearch.startF = make([]vec.Lanes, len(s.fleets))
	for k := range m.Surveys {
		s.surveys = append(s.surveys, newSurvey(s, k))
	}
	s.manager = newManager(s)
	s.steering = newSteering(s)
	return s
}

// newSSBPerFish is the spawning output, or maturity · spawning weight, times exp(−m_before_spawning · M).
func (s *simulation) newSSBPerFish(naturalMortality *schedule.Schedule) *schedule.Schedule {
	stock := &s.model.Stock
	output := s.AtAge(stock.SpawningOutput, "spawning_output")
	if output == nil {
		weight := cmp.Or(s.AtAge(stock.SpawningWeight, "spawning_weight"), s.weight)
		output = s.Times(s.AtAge(stock.Maturity, "maturity"), weight)
	}
	s.spawningOutput = output
	if !s.canExceedZero(stock.MBeforeSpawning) {
		return output
	}
	early := s.Times(naturalMortality, s.AtAge(stock.MBeforeSpawning, "m_before_spawning"))
	survival := s.Derive(func(dst []vec.Lanes) { vec.Survival(dst, early.Rows) }, early)
	return s.Times(output, survival)
}

// addFleets makes the model's fleets, the one that takes any unreported catch, and a copy of each for trials.
func (s *simulation) addFleets(catchWeight *schedule.Schedule) {
	s.fleets = newFleets(&s.scheduler, s.model, catchWeight)
	if management := &s.model.Management; management.Unreported != nil {
		s.unreported = &fleet{gear: s.fleets[management.UnreportedFleet].gear, exposed: s.newRows()}
		s.unreported.control = ByCatch
		s.fleets = append(s.fleets, s.unreported)
	}
	for _, fl := range s.fleets {
		s.trial = append(s.trial, &fleet{gear: fl.gear, exposed: fl.exposed}) // exposed is refilled by each solve
	}
}

// canExceedZero reports whether q is given, and can be above 0 at some age.
func (s *simulation) canExceedZero(q dist.Quantity) bool { return exceedsZero(q, s.Site.Ages) }

func exceedsZero(q dist.Quantity, ages int) bool {
	for age := 0; q != nil && age < ages; age++ {
		if _, high := q.Bounds(age); high > 0 {
			return true
		}
	}
	return false
}
