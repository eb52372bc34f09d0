package refpoint

import (
	"context"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/stat"
)

// LongRun finds where a stock ends up at a constant F, by projecting it. Every F uses the same random draws.
type LongRun struct {
	Model    project.Model // its fleets and rule are replaced
	Fishery  Fishery
	Sampling project.Sampling
	Last     int // how many of the last years stand for the equilibrium
	// Pool takes statistics over all those years of all trajectories together, as EqSim does,
	// and not over each trajectory's average.
	Pool      bool
	Mean      bool      // the typical value is the mean, not the median
	Quantiles []float64 // of yield and SSB, to keep beside the typical values
	Trigger   float64   // an SSB below which F falls in proportion to it, or 0
	Limit     float64   // the SSB whose risk is wanted
	FAges     []int     // the ages, without gaps, over which to weight F by numbers; may be empty

	// These, if set, take the place of Trigger and Limit in each trajectory. Limit should then be a typical value.
	DrawnTrigger, DrawnLimit dist.Quantity
}

// Random reports whether trajectories can differ.
func (r LongRun) Random() bool { return r.fishedAt(0).Random() || r.hasDrawnLevel() }

func (r LongRun) hasDrawnLevel() bool { return r.DrawnTrigger != nil || r.DrawnLimit != nil }

func (r LongRun) sampling() project.Sampling {
	sampling := r.Sampling
	sampling.Every = sampling.Every || r.hasDrawnLevel()
	return sampling
}

// limits gives the limit of each of count trajectories.
func (r LongRun) limits(count int) []float64 {
	if r.DrawnLimit == nil {
		return slices.Repeat([]float64{r.Limit}, count)
	}
	return dist.Levels(r.DrawnLimit, r.Sampling.Seed, r.Sampling.First, count)
}

// A Point is the outcome at one F.
type Point struct {
	F                                        float64
	Yield, SSB, Biomass, Recruits, WeightedF Summary
	Risk, RiskError                          float64 // the share of the last years that are below the limit
	Settled                                  bool    // mean SSB is no longer changing
	// Taken has the Landings, Discards and Catch of all fleets together, and of each. It is empty without fleets.
	Taken map[project.Series]Summary

	riskReplicates []float64
}

// A Summary is a typical value, with its Monte Carlo standard error and any quantiles asked for.
type Summary struct {
	Value, Error float64
	Quantiles    []float64

	replicates []float64 // of Value, for yield and SSB
}

// The order of the series recorded.
const (
	yieldSeries = iota
	ssbSeries
	earlierSSBSeries
	biomassSeries
	recruitsSeries
	weightedFSeries // only with FAges; with fleets, the parts of the catch come last
)

// Bytes is about the memory that one F takes.
func (r LongRun) Bytes() float64 {
	perTrajectory := 13 // totals, means, shares and limits
	if r.Pool {
		perTrajectory += 7 * r.Last // the series, and their copies for quantiles
	}
	perPart := 1
	if r.Pool {
		perPart += r.Last
	}
	perTrajectory += perPart * len(r.recordedParts())
	return 8 * float64(perTrajectory) * float64(r.fishedAt(0).Trajectories(r.sampling()))
}

// At projects the stock at one F.
func (r LongRun) At(ctx context.Context, f float64) (Point, error) {
	model := r.fishedAt(f)
	wants := r.wants()
	count := model.Trajectories(r.sampling())
	samples := make([]sample, len(wants))
	for w := range samples {
		samples[w] = newSample(count, len(wants[w].Years), r.Pool && w != earlierSSBSeries)
	}
	risks := make([]float64, count)
	limits := r.limits(count)
	err := model.Visit(ctx, r.sampling(), wants, func(b *project.Block) error {
		first := b.First - r.Sampling.First
		for w, want := range wants {
			for y, year := range want.Years {
				samples[w].add(first, y, b.Values(w, year))
			}
		}
		for _, year := range wants[ssbSeries].Years {
			for i, ssb := range b.Values(ssbSeries, year) {
				if ssb < limits[first+i] {
					risks[first+i]++
				}
			}
		}
		return nil
	})
	if err != nil {
		return Point{}, err
	}
	halves := newHalfSamples(count)
	p := Point{
		F: f, Settled: settled(samples[earlierSSBSeries].means(), samples[ssbSeries].means()),
		Yield:    r.summarise(samples[yieldSeries], r.Quantiles, halves),
		SSB:      r.summarise(samples[ssbSeries], r.Quantiles, halves),
		Biomass:  r.summarise(samples[biomassSeries], nil, nil),
		Recruits: r.summarise(samples[recruitsSeries], nil, nil),
		Risk:     stat.Mean(risks) / float64(r.Last), RiskError: stat.MeanError(risks) / float64(r.Last),
	}
	for _, years := range halves.means(risks) {
		p.riskReplicates = append(p.riskReplicates, years/float64(r.Last))
	}
	if len(r.FAges) > 0 {
		p.WeightedF = r.summarise(samples[weightedFSeries], nil, nil)
	}
	p.Taken = r.taken(samples)
	return p, nil
}

// recordedParts lists the parts of the catch that are simulated. Without fleets the yield is all of it.
func (r LongRun) recordedParts() []project.Series {
	if len(r.Fishery.Fleets) == 0 {
		return nil
	}
	return r.Fishery.parts()
}

// taken summarises the parts of the catch, which are the last of the samples.
func (r LongRun) taken(samples []sample) map[project.Series]Summary {
	taken := map[project.Series]Summary{}
	parts := r.recordedParts()
	for i, s := range samples[len(samples)-len(parts):] {
		taken[parts[i]] = r.summarise(s, nil, nil)
	}
	return taken
}

func (r LongRun) fishedAt(f float64) *project.Model {
	model := r.Model
	model.Fleets = r.Fishery.ordered(project.ByF, f)
	model.Rule = nil
	if r.Trigger > 0 || r.DrawnTrigger != nil {
		model.Fleets = r.Fishery.ordered(project.ByRule, 1)
		model.Rule = &harvest.Rule{Tiers: []harvest.Tier{
			{Name: "below", Ramp: true}, {Name: "above", From: r.Trigger, Value: f},
		}}
	}
	if r.DrawnTrigger != nil {
		model.Rule.Reference = r.DrawnTrigger
		model.Rule.Tiers[1].From = 1
	}
	return &model
}

// wants asks for the last years, and for SSB in as many years somewhat earlier, to see whether it has moved.
func (r LongRun) wants() []project.Want {
	var last, earlier []int
	back := max(r.Last, r.Model.Years()/5)
	for year := r.Model.Until - r.Last + 1; year <= r.Model.Until; year++ {
		last = append(last, year)
		earlier = append(earlier, max(year-back, r.Model.Stock.Year))
	}
	want := func(measure project.Measure, years []int) project.Want {
		return project.Want{Series: project.Series{Measure: measure}, Years: years}
	}
	yield := project.Catch
	if r.Fishery.YieldIsLandings {
		yield = project.Landings
	}
	wants := []project.Want{
		yieldSeries: want(yield, last), ssbSeries: want(project.SSB, last),
		earlierSSBSeries: want(project.SSB, earlier),
		biomassSeries:    want(project.Biomass, last), recruitsSeries: want(project.Recruits, last),
	}
	if len(r.FAges) > 0 {
		weighted := project.Series{Measure: project.WeightedF, Age: slices.Min(r.FAges), LastAge: slices.Max(r.FAges)}
		wants = append(wants, project.Want{Series: weighted, Years: last})
	}
	for _, part := range r.recordedParts() {
		wants = append(wants, project.Want{Series: part, Years: last})
	}
	return wants
}

// settled reports whether the mean has changed by no more than 1% plus four standard errors.
func settled(before, after []float64) bool {
	change := make([]float64, len(after))
	for i := range change {
		change[i] = after[i] - before[i]
	}
	return math.Abs(stat.Mean(change)) <= float64(0.01*stat.Mean(after))+float64(4*stat.MeanError(change))
}

// A sample holds one series in the last years: each trajectory's total, and if pooled its single years too.
type sample struct {
	years  int
	totals []float64
	pooled []float64 // by trajectory, then year
}

func newSample(trajectories, years int, pool bool) sample {
	s := sample{years: years, totals: make([]float64, trajectories)}
	if pool {
		s.pooled = make([]float64, trajectories*years)
	}
	return s
}

func (s sample) add(first, year int, values []float64) {
	for i, v := range values {
		s.totals[first+i] += v
		if s.pooled != nil {
			s.pooled[(first+i)*s.years+year] = v
		}
	}
}

func (s sample) means() []float64 {
	means := make([]float64, len(s.totals))
	for i, total := range s.totals {
		means[i] = total / float64(s.years)
	}
	return means
}

func (r LongRun) summarise(s sample, quantiles []float64, halves halfSamples) (summary Summary) {
	means := s.means()
	values := s.pooled
	if values == nil {
		values = means
	}
	if len(quantiles) > 0 {
		summary.Quantiles = stat.Quantiles(values, quantiles...)
	}
	if r.Mean {
		summary.Value = stat.Mean(means)
		summary.Error = stat.MeanError(means)
		summary.replicates = halves.means(means)
		return summary
	}
	// A trajectory's years are not independent, so the median's error comes from how the trajectories' shares below it
	// differ.
	summary.Value = stat.Median(values)
	shares := make([]float64, 0, len(means))
	for own := range slices.Chunk(values, len(values)/len(means)) {
		shares = append(shares, stat.ShareBelow(own, summary.Value))
	}
	spread := min(stat.MeanError(shares), 0.5)
	around := stat.Quantiles(values, 0.5-spread, 0.5+spread)
	summary.Error = (around[1] - around[0]) / 2
	summary.replicates = halves.medians(values, summary.Value)
	return summary
}
