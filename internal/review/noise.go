package review

import (
	"context"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/exact"
	"github.com/stockplan/stockplan/internal/meaning"
	"github.com/stockplan/stockplan/internal/parallel"
	"github.com/stockplan/stockplan/internal/vec"
	"github.com/stockplan/stockplan/stdlib"
)

// The Monte Carlo error of a difference is found by batches: both plans are evaluated again on each of a few disjoint
// ranges of their trajectories, and the spread of the differences is scaled to the whole number. That holds for any
// expression, and the draws' pairing is kept.
const (
	mostBatches   = 12
	fewestBatches = 4 // in which a result must exist
	// A batch is a fortieth of the trajectories, so that all of them cost under a third of a simulation, but not so
	// small that its quantiles are too coarse to scale.
	batchShare, smallestBatch = 40, 8 * vec.Width
	// A difference of up to this many standard errors could be chance.
	chance = 2
)

// effectsBetween lists the results that differ, each with its Monte Carlo error.
func effectsBetween(ctx context.Context, old, new *results) []effect {
	effects := moved(old, new)
	batches, size := batchesOf(min(old.Trajectories, new.Trajectories))
	oldBatches, newBatches := make([]*results, batches), make([]*results, batches)
	var roots []string
	for _, e := range effects {
		if _, ok := e.difference(); ok {
			roots = append(roots, e.path[0])
		}
	}
	if roots = slices.Compact(roots); len(roots) == 0 {
		return effects
	}
	if parallel.For(ctx, batches, func(k int) error {
		oldBatches[k], newBatches[k] = old.batch(ctx, k*size, size, roots), new.batch(ctx, k*size, size, roots)
		return nil
	}) != nil {
		return effects
	}
	held := map[string]bool{}
	for _, root := range roots {
		held[root] = slices.ContainsFunc(new.run.Plan().Upstream(new.nodes[root]), isHeld)
	}
	for i, e := range effects {
		if _, ok := e.difference(); ok {
			before, after := sample{whole: e.old.(eval.Number).X, of: old.Trajectories}, sample{whole: e.new.(eval.Number).X, of: new.Trajectories}
			for k := range batches {
				x, wasNumber := oldBatches[k].at(e.path).(eval.Number)
				if y, isNumber := newBatches[k].at(e.path).(eval.Number); wasNumber && isNumber {
					before.batches, after.batches = append(before.batches, x.X), append(after.batches, y.X)
				}
			}
			effects[i].estimate(before, after, size, held[e.path[0]], old.Seed == new.Seed)
		}
	}
	return effects
}

// batchesOf divides trajectories into batches, of whole vectors where there are enough.
func batchesOf(trajectories int) (batches, size int) {
	size = min(trajectories/mostBatches, max(smallestBatch, trajectories/batchShare))
	if trajectories >= 2*fewestBatches*vec.Width {
		size = max(1, size/vec.Width) * vec.Width
	}
	size = max(1, size)
	return min(mostBatches, trajectories/size), size
}

func (r *results) batch(ctx context.Context, first, count int, roots []string) *results {
	wanted := make([]*eval.Node, len(roots))
	for i, root := range roots {
		wanted[i] = r.nodes[root]
	}
	return resultsOf(stdlib.Batch(ctx, r.run, first, count, wanted), r.renames)
}

// isHeld reports whether a node may have noise of its own that batches do not show.
func isHeld(node *eval.Node) bool { return node.Kind.Name == "solve" || node.Kind.Name == "assessment" }

// A sample is one result on all of a plan's trajectories, and on each batch.
type sample struct {
	whole   float64
	of      int // trajectories
	batches []float64
}

func (e *effect) estimate(old, new sample, size int, held, paired bool) {
	enough := len(old.batches) >= fewestBatches
	if enough {
		e.err = pairedError(old, new, size)
	}
	a, b := eval.MeasureOf(e.old).Error, eval.MeasureOf(e.new).Error
	// The results' own errors serve where the draws differ, and for a posterior or a rare event, which batches miss.
	if varied := e.err > meaning.Tolerance*max(math.Abs(old.whole), math.Abs(new.whole)); !varied || !paired && a+b > 0 {
		e.err = math.Sqrt(float64(a*a) + float64(b*b))
	}
	e.estimated = e.err > 0 || enough && !held
}

// pairedError is the standard error of new less old. Where one plan has more trajectories, those that both have make
// only a share of its result, and the rest add their noise unpaired.
func pairedError(old, new sample, size int) float64 {
	n, paired := float64(size), float64(min(old.of, new.of))
	share := func(s sample) float64 { return paired / float64(s.of) }
	differences := make([]float64, len(old.batches))
	for k := range differences {
		differences[k] = float64(share(new)*new.batches[k]) - float64(share(old)*old.batches[k])
	}
	total := variance(differences) * n / paired
	for _, s := range []sample{old, new} {
		total += variance(s.batches) * n * (1 - share(s)) / float64(s.of)
	}
	if total > 0 {
		total = max(total, old.stepVariance(size)+new.stepVariance(size))
	}
	return math.Sqrt(total)
}

// stepVariance is the noise in a whole number, such as a year, that lies near the step to the next. However many
// trajectories there are, another seed may tip it over. The batches' mean says how near it lies.
func (s sample) stepVariance(size int) float64 {
	isFraction := func(x float64) bool { return x != math.Trunc(x) }
	spread := variance(s.batches) * (1/float64(len(s.batches)) + float64(size)/float64(s.of))
	if isFraction(s.whole) || slices.ContainsFunc(s.batches, isFraction) || spread == 0 {
		return 0
	}
	margin := max(0, 0.5-math.Abs(stat.Mean(s.batches)-s.whole))
	tips := exact.NormalCDF(-margin / math.Sqrt(spread))
	return float64(tips * (1 - tips))
}

func variance(x []float64) float64 {
	sd := stat.SD(x)
	return sd * sd
}

// within reports whether the difference is no more than so many standard errors.
func (e effect) within(errors float64) bool {
	difference, ok := e.difference()
	return ok && math.Abs(difference) <= errors*e.err
}
