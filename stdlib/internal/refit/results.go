package refit

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// ResultDoc describes the value of [Result].
const ResultDoc = "With an `assessment` under `management`, a map of series. Of the fit in force in each year: " +
	"`ssb_error`, which is `seen_ssb` over the true SSB that it estimates, less 1; `mohns_rho` of SSB; and " +
	"`last_ssb` and `last_fbar`, in the last year of its data. `failed_fits` counts up to each year. " +
	"`catch_numbers` by age, and `index` by survey and age, are the simulated data."

// Result gives the series of a simulation's assessment, or nil if it has none.
func Result(c *eval.Context, s *simulation.Simulation) eval.Value {
	l, assessed := s.Model.Management.Assessment.(*loop)
	if !assessed {
		return nil
	}
	of := func(which project.Series, unit string) eval.Value { return eval.Opaque{Payload: s.Series(which, unit)} }
	catch := eval.Map{}
	for _, which := range l.catchSeries() {
		catch[strconv.Itoa(which.Age)] = of(which, "")
	}
	index := eval.Map{}
	for _, from := range l.sources {
		name := l.Data.Indices[from.index].Survey
		if index[name] == nil {
			index[name] = eval.Map{}
		}
		index[name].(eval.Map)[strconv.Itoa(from.series.Age)] = of(from.series, "")
	}
	return eval.Map{
		"ssb_error":     of(project.Series{Measure: project.SeenSSBError}, ""),
		"mohns_rho":     of(project.Series{Measure: project.MohnsRho}, ""),
		"last_ssb":      of(project.Series{Measure: project.FittedSSB}, s.SSBUnit(c)),
		"last_fbar":     of(project.Series{Measure: project.FittedFbar}, ""),
		"failed_fits":   of(project.Series{Measure: project.FailedFits}, ""),
		"catch_numbers": catch,
		"index":         index,
	}
}

// Findings gives the median error and Mohn's rho of the last fit, and the share of trajectories in which a fit ever
// fails. It warns if there are any, or if the estimates drift. It gives nothing for a simulation without an assessment.
func Findings(c *eval.Context, s *simulation.Simulation) ([]eval.Finding, error) {
	l, assessed := s.Model.Management.Assessment.(*loop)
	if !assessed {
		return nil, nil
	}
	ssbError, errorErr := lastMedian(c, s, project.SeenSSBError)
	rho, rhoErr := lastMedian(c, s, project.MohnsRho)
	drifts, driftErr := warnOfDrift(c, s, l)
	failed, failedErr := warnOfFailures(c, s, remedyForFailures(l.Method, drifts))
	return []eval.Finding{
		{Name: "median_ssb_error", Value: ssbError},
		{Name: "mohns_rho", Value: rho},
		{Name: "fit_failed", Value: failed},
	}, errors.Join(errorErr, rhoErr, failedErr, driftErr, l.warnOfScales(c, s))
}

func lastYearOf(s *simulation.Simulation, measure project.Measure) simulation.Question {
	return simulation.Question{
		Key: fmt.Sprint("last fit ", measure), Series: []project.Series{{Measure: measure}}, Years: s.LastYear(),
	}
}

func lastMedian(c *eval.Context, s *simulation.Simulation, measure project.Measure) (eval.Value, error) {
	return simulation.Ask(c, s, lastYearOf(s, measure), func(values [][][]float64) eval.Value {
		return series.MedianOver(values[0][0], "")
	})
}

type failures struct{ fits, affected, trajectories int }

// remedyForFailures must agree with [remedyForDrift], which asks for a weaker shrinkage.
func remedyForFailures(method assess.Method, drifts bool) string {
	switch _, isXSA := method.(assess.XSA); {
	case !isXSA:
		return "Cohort analysis fails after a year without catch, unless it has zero_catch."
	case drifts:
		return "XSA fails if it does not converge. The estimates also drift from the true stock: mend that first, " +
			"as its warning says. If fits still fail, set iterations, which accepts each fit after so many."
	}
	return "XSA fails if it does not converge. Set iterations, which accepts each fit after so many. A lower " +
		"shrink_se can also help, but it adds bias while F changes, so compare assessed.ssb_error before and after."
}

func warnOfFailures(c *eval.Context, s *simulation.Simulation, remedy string) (eval.Value, error) {
	failed, err := simulation.Ask(c, s, lastYearOf(s, project.FailedFits), func(values [][][]float64) failures {
		counted := failures{trajectories: len(values[0][0])}
		for _, count := range values[0][0] {
			counted.fits += int(count)
			counted.affected += min(int(count), 1)
		}
		return counted
	})
	if err != nil {
		return nil, err
	}
	if failed.affected > 0 {
		where := fmt.Sprintf(", in %d of the %d trajectories", failed.affected, failed.trajectories)
		c.Warn(c.Block().Body.Range, "Assessment failed in the loop",
			"In %s, %d of the %d fits fail%s. The last decision then stands, or 0 if there is none. %s",
			c.Block().Address, failed.fits, failed.trajectories*len(s.Model.DecisionYears()),
			words.If(failed.trajectories > 1, where, ""), remedy)
	}
	return series.ShareOfCount(failed.affected, failed.trajectories), nil
}
