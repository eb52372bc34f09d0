package indicator

import (
	"fmt"
	"math"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// An envelope is where one survey's index is expected in one year. An end that is not tested is infinite.
type envelope struct{ low, median, high series.Estimate }

func (e envelope) excludes(index float64) bool { return index < e.low.Value || index > e.high.Value }

// envelopeOf gives the envelope of one year's simulated values: what is within both the band and the tolerance.
func (p *protocol) envelopeOf(simulated []float64) envelope {
	quantiles := series.QuantilesOf(simulated, append([]float64{0.5}, p.band...))
	e := envelope{series.Estimate{Value: math.Inf(-1)}, quantiles[0], series.Estimate{Value: math.Inf(1)}}
	if p.band != nil && p.band[0] > 0 {
		e.low = quantiles[1]
	}
	if p.band != nil && p.band[1] < 1 {
		e.high = quantiles[2]
	}
	if !math.IsInf(p.tolerance, 0) {
		ofMedian := func(factor float64) series.Estimate {
			return series.Estimate{Value: factor * e.median.Value, Err: factor * e.median.Err}
		}
		if low := ofMedian(1 - p.tolerance); low.Value > e.low.Value {
			e.low = low
		}
		if high := ofMedian(1 + p.tolerance); high.Value < e.high.Value {
			e.high = high
		}
	}
	return e
}

// A chance is that of the protocol's firing in one year, and in any year up to it.
type chance struct{ inYear, soFar series.Estimate }

// An outlook holds what the projection says of the protocol. Its years are the projection's.
type outlook struct {
	envelopes   [][]envelope // by survey and year
	falseAlarms []chance     // by year
}

// outlook finds the envelopes, and how often the projection's own trajectories leave them.
func (p *protocol) outlook(c *eval.Context) (outlook, error) {
	return simulation.Ask(c, p.expected.sim, p.question(p.expected, nil), func(values [][][]float64) (o outlook) {
		o.envelopes = make([][]envelope, len(values))
		for k, byYear := range values {
			for _, simulated := range byYear {
				o.envelopes[k] = append(o.envelopes[k], p.envelopeOf(simulated))
			}
		}
		o.falseAlarms = p.chances(o.envelopes, values)
		return o
	})
}

// power finds how often the alternative's trajectories leave the projection's envelopes. It is nil without one.
func (p *protocol) power(c *eval.Context) ([]chance, error) {
	if p.alternative == nil {
		return nil, nil
	}
	o, err := p.outlook(c)
	if err != nil {
		return nil, err
	}
	q := p.question(*p.alternative, o.envelopes)
	return simulation.Ask(c, p.alternative.sim, q, func(values [][][]float64) []chance {
		return p.chances(o.envelopes, values)
	})
}

func (p *protocol) question(w world, envelopes [][]envelope) simulation.Question {
	return simulation.Question{
		Key:    fmt.Sprint("protocol ", w.series, p.band, p.tolerance, p.minSurveys, p.inARow, p.tested(), envelopes),
		Series: w.series, Years: p.expected.sim.AllYears(),
	}
}

// tested lists, for each year of the projection, the surveys that have a value.
func (p *protocol) tested() (byYear [][]int) {
	for _, year := range p.expected.sim.Years() {
		var surveys []int
		for k := range p.surveys {
			if p.hasValue(k, year) {
				surveys = append(surveys, k)
			}
		}
		byYear = append(byYear, surveys)
	}
	return byYear
}

// apply runs the protocol on one history, real or simulated, and calls fire with the position of each year in which it
// fires. index gives the k-th survey's value in the y-th year.
func (p *protocol) apply(envelopes [][]envelope, tested [][]int, index func(k, y int) float64, fire func(y int)) {
	run := 0
	for y, surveys := range tested {
		if len(surveys) < p.minSurveys {
			continue
		}
		outside := 0
		for _, k := range surveys {
			if envelopes[k][y].excludes(index(k, y)) {
				outside++
			}
		}
		run++
		if outside < p.minSurveys {
			run = 0
		}
		if run >= p.inARow {
			fire(y)
		}
	}
}

// chances applies the protocol to each trajectory. The values are by survey, year and trajectory.
func (p *protocol) chances(envelopes [][]envelope, values [][][]float64) []chance {
	tested := p.tested()
	trajectories := len(values[0][0])
	fired := make([]int, len(tested))
	firstFired := make([]int, len(tested))
	for i := range trajectories {
		first := true
		p.apply(envelopes, tested, func(k, y int) float64 { return values[k][y][i] }, func(y int) {
			fired[y]++
			if first {
				firstFired[y]++
			}
			first = false
		})
	}
	share := func(count int) series.Estimate {
		return series.Share(float64(count)/float64(trajectories), trajectories)
	}
	byYear := make([]chance, len(tested))
	ever := 0
	for y := range byYear {
		ever += firstFired[y]
		byYear[y] = chance{share(fired[y]), share(ever)}
	}
	return byYear
}

// firedIn lists the years in which the protocol fires on the real values.
func (p *protocol) firedIn(o outlook) (years []int) {
	first := p.firstYear()
	past := p.tested()[:max(p.lastYear-first+1, 0)]
	real := func(k, y int) float64 { return p.surveys[k].real[first+y] }
	p.apply(o.envelopes, past, real, func(y int) { years = append(years, first+y) })
	return years
}

func (p *protocol) firstYear() int { return p.expected.sim.AllYears().First }

// departures says how each survey is outside its envelope in the last year.
func (p *protocol) departures(o outlook) (phrases []string) {
	for k, s := range p.surveys {
		e := o.envelopes[k][p.lastYear-p.firstYear()]
		if index, made := s.real[p.lastYear]; made && e.excludes(index) {
			side, end := "above", e.high
			if index < e.low.Value {
				side, end = "below", e.low
			}
			phrases = append(phrases, fmt.Sprintf("%s is %s, %s its limit of %s",
				s.Name, words.Roughly(index), side, words.Roughly(end.Value)))
		}
	}
	return phrases
}
