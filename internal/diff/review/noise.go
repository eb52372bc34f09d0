package review

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/plandiff"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib"
)

// The Monte Carlo error of a difference is its standard deviation when both plans are evaluated again on the same parts
// of their trajectories. This works for any expression, and it keeps the two plans' draws paired.
//
// The parts are halves where possible, since the spread among halves needs no scaling. Small batches serve only for
// what is too costly to halve. Their spread must be scaled to the whole run, which is less exact: the error of a small
// change in a quantile hardly shrinks as the number of trajectories grows.
const (
	// fewestParts is the number of halves or batches in which a result must exist for its error to be estimated.
	fewestParts = 4
	// chanceErrors is the number of standard errors up to which a difference could be due to the draws alone.
	chanceErrors = 2
)

// effectsBetween lists the results that differ, each with its Monte Carlo error.
func effectsBetween(ctx context.Context, old, new *results) []effect {
	effects := moved(old, new)
	blocks, sources := noiseSources(old, new, effects)
	batched := slices.DeleteFunc(slices.Clone(blocks), func(block string) bool { return !sources[block].needsBatches })
	trajectories := min(old.Trajectories, new.Trajectories)
	count, size := batchesOf(trajectories)
	// What no trajectory reaches is the same in every half.
	halves := parts{slices.Repeat([]*results{old}, fewestParts), slices.Repeat([]*results{new}, fewestParts)}
	if slices.ContainsFunc(blocks, func(block string) bool { return sources[block].halved }) {
		halves = partsOf(old, new, blocks, func(run *eval.Run, wanted []*eval.Node) []*eval.Run {
			return stdlib.Halves(ctx, run, wanted)
		})
	}
	batches := partsOf(old, new, batched, func(run *eval.Run, wanted []*eval.Node) []*eval.Run {
		return stdlib.Batches(ctx, run, count, size, wanted)
	})
	for i, e := range effects {
		if !e.isNumeric() || ctx.Err() != nil {
			continue
		}
		from := sources[e.path[0]]
		before, after := halves.at(e.path)
		enough := len(before) >= fewestParts
		if enough {
			e.standardError = stat.SD(differences(before, after, 1, 1))
		}
		if from.needsBatches {
			before, after = e.withoutJumps(batches.at(e.path))
			enough = len(before) >= fewestParts
			if enough {
				scaled := batchError(before, after, size, old.Trajectories, new.Trajectories, from.medians)
				e.standardError = max(e.standardError, scaled)
			}
		}
		e.standardError = e.finalError(old.Seed == new.Seed, from, trajectories)
		e.estimated = e.standardError > 0 || enough && !from.search && !from.fit && !e.isHeldIn(before, after)
		if e.standardError < math.Inf(1) { // the spread of numbers near the largest float64 overflows
			effects[i] = e
		}
	}
	return effects
}

// A noiseSource says where the Monte Carlo error of a block's results comes from, in either plan.
type noiseSource struct {
	// Searches and fits are not repeated on the parts, so the parts do not show their own error.
	search, fit  bool
	simulation   bool
	halved       bool // a block whose error is found by halves
	needsBatches bool // see [stdlib.NeedsBatches]
	medians      bool // see [stdlib.RestsOnMedians]; found only where batches are needed
}

// noiseSources gives the addresses of the blocks in which a number moved, and the source of each.
func noiseSources(old, new *results, effects []effect) (blocks []string, sources map[string]noiseSource) {
	sources = map[string]noiseSource{}
	oldSources := noiseByNode(old.run)
	newSources := noiseByNode(new.run)
	for _, e := range effects {
		block := e.path[0]
		if _, seen := sources[block]; seen || !e.isNumeric() {
			continue
		}
		from := oldSources[old.nodes[block]].and(newSources[new.nodes[block]])
		from.medians = newSources[new.nodes[block]].medians
		blocks = append(blocks, block)
		sources[block] = from
	}
	return blocks, sources
}

// noiseByNode finds the sources of all nodes in one walk, each from those of the nodes that it refers to.
func noiseByNode(run *eval.Run) map[*eval.Node]noiseSource {
	sources := map[*eval.Node]noiseSource{}
	for _, node := range run.Plan().Nodes {
		traits := trait.Of(node.Kind)
		from := noiseSource{
			search: traits.Error == trait.HeldSearch, fit: traits.Error == trait.HeldFit, simulation: traits.Simulates,
			halved: traits.Error == trait.ByHalves,
		}
		for _, link := range node.Links {
			from = from.and(sources[link.To])
		}
		if traits.Error != trait.FromInputs { // any other block only passes on the randomness of its inputs
			from.needsBatches = stdlib.NeedsBatches(run, node)
			from.medians = from.needsBatches && stdlib.RestsOnMedians(run, node)
		}
		sources[node] = from
	}
	return sources
}

func (s noiseSource) and(other noiseSource) noiseSource {
	return noiseSource{
		search: s.search || other.search, fit: s.fit || other.fit, simulation: s.simulation || other.simulation,
		halved:       s.halved || other.halved,
		needsBatches: s.needsBatches || other.needsBatches, medians: s.medians || other.medians,
	}
}

// parts are the two plans' results on the same parts of their trajectories.
type parts struct{ old, new []*results }

// partsOf evaluates some blocks of both plans again, on the parts that divide makes.
func partsOf(old, new *results, roots []string, divide func(*eval.Run, []*eval.Node) []*eval.Run) (p parts) {
	if len(roots) == 0 {
		return p
	}
	of := func(r *results) (own []*results) {
		wanted := make([]*eval.Node, len(roots))
		for i, root := range roots {
			wanted[i] = r.nodes[root]
		}
		for _, run := range divide(r.run, wanted) {
			own = append(own, resultsOf(run, r.renames))
		}
		return own
	}
	var both sync.WaitGroup
	both.Go(func() { p.old = of(old) })
	both.Go(func() { p.new = of(new) })
	both.Wait()
	return p
}

// at gives a result in each part where it is a number on both sides.
func (p parts) at(path []string) (old, new []float64) {
	for k := range p.old {
		x, wasNumber := p.old[k].at(path).(eval.Number)
		y, isNumber := p.new[k].at(path).(eval.Number)
		if wasNumber && isNumber {
			old = append(old, x.X)
			new = append(new, y.X)
		}
	}
	return old, new
}

// differences gives newWeight · new − oldWeight · old, element by element.
func differences(old, new []float64, oldWeight, newWeight float64) []float64 {
	all := make([]float64, len(old))
	for k := range all {
		all[k] = float64(newWeight*new[k]) - float64(oldWeight*old[k])
	}
	return all
}

// finalError gives the error from the parts or, where they cannot show it, a substitute, or else 0. The results' own
// errors are used only where the draws are not paired, since they can be a hundred times the error of a paired change.
func (e effect) finalError(sameSeed bool, from noiseSource, trajectories int) float64 {
	a := eval.MeasureOf(e.old).Error
	b := eval.MeasureOf(e.new).Error
	unpaired := math.Sqrt(float64(a*a) + float64(b*b))
	size := max(math.Abs(e.old.(eval.Number).X), math.Abs(e.new.(eval.Number).X))
	switch {
	case !sameSeed && unpaired > 0:
		return unpaired
	case e.standardError > plandiff.Tolerance*size:
		return e.standardError
	case from.search:
		return 0
	case from.fit && !from.simulation: // after any change, a posterior's chains take other draws
		return unpaired
	case eval.MeasureOf(e.new).Unit == eval.Probability:
		// The few trajectories that changed sides may lie in every part, or in none. Their count is taken as Poisson.
		return min(unpaired, math.Sqrt(e.size()/float64(trajectories)))
	}
	return 0
}

// isHeldIn reports whether a result has a Monte Carlo error, but is the same in all the parts. It then comes from draws
// that the parts do not divide, as the median of a drawn reference point does, and they say nothing of its error.
func (e effect) isHeldIn(old, new []float64) bool {
	isConstant := func(parts []float64) bool { return slices.Min(parts) == slices.Max(parts) }
	return eval.MeasureOf(e.old).Error+eval.MeasureOf(e.new).Error > 0 && isConstant(old) && isConstant(new)
}

// lacksError reports whether the results have Monte Carlo errors, but none is known for their difference.
func (e effect) lacksError() bool {
	return e.isNumeric() && !e.estimated && eval.MeasureOf(e.old).Error+eval.MeasureOf(e.new).Error > 0
}

// within reports whether the difference is no more than so many standard errors.
func (e effect) within(errors float64) bool {
	difference, ok := e.difference()
	return ok && math.Abs(difference) <= errors*e.standardError
}
