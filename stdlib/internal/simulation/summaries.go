package simulation

import (
	"maps"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

// summaries are the statistics by year that have been asked of one simulated series. Each is nil until it is found.
type summaries struct {
	quantiles map[float64][]series.Estimate
	others    map[string]*yearlyStatistic
}

type yearlyStatistic struct {
	of    func([]float64) series.Estimate
	found []series.Estimate
}

// A summaryJob finds all the summaries of a year at once, while that year's values are in the processor's cache.
type summaryJob struct {
	which      project.Series
	ps         []float64
	statistics []*yearlyStatistic
	found      [][]series.Estimate // by p and then by statistic, and within those by year
}

// due gives the job that finds whatever is not found yet, or nil.
func (s *summaries) due(which project.Series, years int) *summaryJob {
	job := &summaryJob{which: which}
	for _, p := range slices.Sorted(maps.Keys(s.quantiles)) {
		if s.quantiles[p] == nil {
			job.ps = append(job.ps, p)
		}
	}
	for _, statistic := range s.others {
		if statistic.found == nil {
			job.statistics = append(job.statistics, statistic)
		}
	}
	job.found = series.EstimateRows(len(job.ps)+len(job.statistics), years)
	if len(job.found) == 0 {
		return nil
	}
	return job
}

func (j *summaryJob) do(y int, values []float64) {
	for i, statistic := range j.statistics {
		j.found[len(j.ps)+i][y] = statistic.of(values)
	}
	series.SetQuantiles(j.found, y, values, j.ps)
}

func (s *summaries) keep(job *summaryJob) {
	for i, p := range job.ps {
		s.quantiles[p] = job.found[i]
	}
	for i, statistic := range job.statistics {
		statistic.found = job.found[len(job.ps)+i]
	}
}
