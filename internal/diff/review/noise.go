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

// The Monte Carlo error of a difference is its spread when both plans are evaluated again on the same parts of their
// trajectories. That holds for any expression, and the draws' pairing is kept.
//
// The parts are halves, whose spread needs no scaling. Small batches do, and the error of a small change in a quantile
// hardly shrinks with their size, so they serve only for what is too costly to halve.
const (
	fewestParts = 4 // in which a result must exist
	// A difference of up to this many standard errors could be chance.
	chance = 2
)

// effectsBetween lists the results that differ, each with its Monte Carlo error.
func effectsBetween(ctx context.Context, old, new *results) []effect {
	effects := moved(old, new)
	var roots []string
	for _, e := range effects {
		if _, ok := e.difference(); ok {
			roots = append(roots, e.path[0])
		}
	}
	roots = slices.Compact(roots)
	sources := map[string]source{}
	batched := map[string]bool{}
	medians := map[string]bool{}
	for _, root := range roots {
		sources[root] = sourceOf(
			slices.Concat(old.run.Plan().Upstream(old.nodes[root]), new.run.Plan().Upstream(new.nodes[root])))
		batched[root] = stdlib.NeedsBatches(old.run, old.nodes[root]) || stdlib.NeedsBatches(new.run, new.nodes[root])
		medians[root] = stdlib.RestsOnMedians(new.run, new.nodes[root])
	}
	count, size := batchesOf(min(old.Trajectories, new.Trajectories))
	halves := partsOf(old, new, roots, func(run *eval.Run, wanted []*eval.Node) []*eval.Run {
		return stdlib.Halves(ctx, run, wanted)
	})
	batches := partsOf(old, new, slices.DeleteFunc(roots, func(root string) bool { return !batched[root] }),
		func(run *eval.Run, wanted []*eval.Node) []*eval.Run {
			return stdlib.Batches(ctx, run, count, size, wanted)
		})
	for i, e := range effects {
		if _, ok := e.difference(); !ok || ctx.Err() != nil {
			continue
		}
		before, after := halves.at(e.path)
		enough := len(before) >= fewestParts
		if enough {
			e.err = stat.SD(differences(before, after, 1, 1))
		}
		if batched[e.path[0]] {
			before, after = e.withoutJumps(batches.at(e.path))
			enough = len(before) >= fewestParts
			if enough {
				e.err = max(e.err, batchError(before, after, size, old.Trajectories, new.Trajectories,
					medians[e.path[0]]))
			}
		}
		from := sources[e.path[0]]
		e.err = e.settledError(old.Seed == new.Seed, from, min(old.Trajectories, new.Trajectories))
		e.estimated = e.err > 0 || enough && !from.search && !from.fit
		if e.err < math.Inf(1) { // the spread of numbers near the largest overflows
			effects[i] = e
		}
	}
	return effects
}

// A source says what a result rests on. Searches and fits may have noise of their own that no part shows.
type source struct{ search, fit, simulation bool }

func sourceOf(upstream []*eval.Node) (from source) {
	for _, node := range upstream {
		traits := trait.Of(node.Kind)
		from.search = from.search || traits.Error == trait.HeldSearch
		from.fit = from.fit || traits.Error == trait.HeldFit
		from.simulation = from.simulation || traits.Simulates
	}
	return from
}

// parts are the two plans' results on the same parts of their trajectories.
type parts struct{ old, new []*results }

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
		if y, isNumber := p.new[k].at(path).(eval.Number); wasNumber && isNumber {
			old = append(old, x.X)
			new = append(new, y.X)
		}
	}
	return old, new
}

func differences(old, new []float64, oldWeight, newWeight float64) []float64 {
	all := make([]float64, len(old))
	for k := range all {
		all[k] = float64(newWeight*new[k]) - float64(oldWeight*old[k])
	}
	return all
}

// settledError is the error that the parts gave, or what stands in where they miss it, or else 0. The results' own
// errors serve only where nothing is paired, since they can be a hundred times that of a paired change.
func (e effect) settledError(sameSeed bool, from source, trajectories int) float64 {
	a := eval.MeasureOf(e.old).Error
	b := eval.MeasureOf(e.new).Error
	unpaired := math.Sqrt(float64(a*a) + float64(b*b))
	size := max(math.Abs(e.old.(eval.Number).X), math.Abs(e.new.(eval.Number).X))
	switch {
	case !sameSeed && unpaired > 0:
		return unpaired
	case e.err > plandiff.Tolerance*size:
		return e.err
	case from.search:
		return 0
	case from.fit && !from.simulation: // a posterior's chains part ways after any change
		return unpaired
	// the few trajectories that crossed may lie in every part, or in none
	case eval.MeasureOf(e.new).Unit == eval.Probability:
		return min(unpaired, math.Sqrt(e.size()/float64(trajectories)))
	}
	return 0
}

// lacksError reports whether the results have Monte Carlo errors, but none is known for their difference.
func (e effect) lacksError() bool {
	_, ok := e.difference()
	return ok && !e.estimated && eval.MeasureOf(e.old).Error+eval.MeasureOf(e.new).Error > 0
}

// within reports whether the difference is no more than so many standard errors.
func (e effect) within(errors float64) bool {
	difference, ok := e.difference()
	return ok && math.Abs(difference) <= errors*e.err
}
