package project

import (
	"cmp"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project/internal/fishery"
	"github.com/stockplan/stockplan/engine/project/internal/population"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/engine/project/internal/steering"
	"github.com/stockplan/stockplan/engine/project/internal/survey"
)

// A simulation carries one block of trajectories through the years. It serves one thread, and
// allocates only when it is made.
type simulation struct {
	schedule.Maker
	model *Model

	stock    *population.Population
	fishery  *fishery.Fishery
	steering *steering.Steering // nil unless the model has an SPR, a multiple of F or a catch limit
	surveys  []*survey.Survey
	manager  manager
}

func newSimulation(m *Model, sampling Sampling) *simulation {
	site := m.Stock.site()
	site.Seed = sampling.Seed
	site.Kept = sampling.Kept
	s := &simulation{
		Maker: schedule.Maker{Site: site, RowCount: m.Stock.layout().RowCount(), Groups: m.Stock.GroupNames()},
		model: m,
	}
	weight := s.AtAge(m.Stock.Weight, "weight")
	catchWeight := cmp.Or(s.AtAge(m.Stock.CatchWeight, "catch_weight"), weight)
	biology := s.newBiology(weight, catchWeight)
	s.stock = population.New(&s.Maker, m.Stock.layout(), biology, s.newRecruitment(), m.Years())
	s.fishery = s.newFishery(catchWeight)
	s.steering = s.newSteering()
	for k := range m.Surveys {
		s.surveys = append(s.surveys, s.newSurvey(k))
	}
	s.manager = newManager(s)
	return s
}

func (s *simulation) newBiology(weight, catchWeight *schedule.Schedule) population.Biology {
	stock := &s.model.Stock
	b := population.Biology{
		FirstNumbers:   s.AtAge(stock.Numbers, "numbers"),
		ProcessError:   s.AtAgeFrom(stock.ProcessError, "process_error", stock.Year+1),
		Weight:         weight,
		MidYearWeight:  cmp.Or(s.AtAge(stock.MidYearWeight, "mid_year_weight"), catchWeight),
		M:              s.AtAge(s.model.M, "m"),
		Predation:      s.newPredation(),
		SpawningOutput: s.AtAge(stock.SpawningOutput, "spawning_output"),
	}
	if b.SpawningOutput == nil {
		spawningWeight := cmp.Or(s.AtAge(stock.SpawningWeight, "spawning_weight"), weight)
		b.SpawningOutput = s.Times(s.AtAge(stock.Maturity, "maturity"), spawningWeight)
	}
	if stock.canExceedZero(stock.MBeforeSpawning) {
		b.MBeforeSpawning = s.AtAge(stock.MBeforeSpawning, "m_before_spawning")
	}
	if stock.canExceedZero(stock.FBeforeSpawning) && len(s.model.Fleets) > 0 {
		b.FBeforeSpawning = s.AtAge(stock.FBeforeSpawning, "f_before_spawning")
		b.FBeforeSpawningIsRandom = stock.FBeforeSpawning.Shape().ByTrajectory
	}
	return b
}

func (s *simulation) newRecruitment() population.Recruitment {
	stock := &s.model.Stock
	r := population.Recruitment{FirstYear: stock.FirstRecruitYear(), Lag: s.model.Lag, PastSSB: map[int]dist.Sampler{}}
	for year, ssb := range stock.PastSSB {
		r.PastSSB[year] = ssb.Sampler(s.AgelessSite("past_ssb", year))
	}
	r.Sampler = s.model.Recruitment.Sampler(s.AgelessSite("recruitment", stock.Year).From(r.FirstYear))
	return r
}
