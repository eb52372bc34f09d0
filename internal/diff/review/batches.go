package review

import (
	"math"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

const (
	mostBatches = 12
	// A batch is a fortieth of the trajectories, so that all the batches cost under a third of a simulation.
	batchShare = 40
	// The quantiles of a smaller batch than this are too coarse to scale.
	smallestBatch = 8 * vec.Width
)

// batchesOf gives the number and the size of the batches. With enough trajectories, the size is a multiple of the
// number that the engine simulates together.
func batchesOf(trajectories int) (batches, size int) {
	size = min(trajectories/mostBatches, max(smallestBatch, trajectories/batchShare))
	if trajectories >= 2*fewestParts*vec.Width {
		size = max(1, size/vec.Width) * vec.Width
	}
	size = max(1, size)
	return min(mostBatches, trajectories/size), size
}

// withoutJumps leaves out the batches in which a result falls on another grid point or year than it does in the run.
// Such jumps become rare far faster than ordinary noise shrinks, so scaling them would overstate the error. If over a
// third of the batches jump, the run itself may be near a jump, and all are kept.
func (e effect) withoutJumps(old, new []float64) (steadyOld, steadyNew []float64) {
	if len(old) < 2*fewestParts {
		return old, new
	}
	oldJumps := jumps(old, e.old.(eval.Number).X)
	newJumps := jumps(new, e.new.(eval.Number).X)
	for k := range old {
		if !oldJumps[k] && !newJumps[k] {
			steadyOld = append(steadyOld, old[k])
			steadyNew = append(steadyNew, new[k])
		}
	}
	if 3*len(steadyOld) < 2*len(old) {
		return old, new
	}
	return steadyOld, steadyNew
}

// jumps marks the batches that lie too far from the whole run's value to be noise. If most batches equal that value,
// there is no noise to compare with, and none is marked.
func jumps(batches []float64, whole float64) []bool {
	const far = 12 // median distances, or 8 SDs of a normal
	distances := make([]float64, len(batches))
	for k, x := range batches {
		distances[k] = math.Abs(x - whole)
	}
	usual := stat.Median(distances)
	marks := make([]bool, len(batches))
	for k, distance := range distances {
		marks[k] = usual > 0 && distance > far*usual
	}
	return marks
}

// batchError scales the spread of new − old among the batches to all the trajectories. If one plan has more
// trajectories, the shared ones make only a part of its result, and the others add unpaired noise.
func batchError(old, new []float64, size, oldCount, newCount int, medians bool) float64 {
	paired := float64(min(oldCount, newCount))
	oldShare := paired / float64(oldCount)
	newShare := paired / float64(newCount)
	shrink := float64(size) / paired
	changes := differences(old, new, oldShare, newShare)
	total := float64(shrink * (variance(changes) + float64(variance(old)*oldShare*(1-oldShare)) +
		float64(variance(new)*newShare*(1-newShare))))
	if rough := residualVariance(changes, old); medians && rough > 0 {
		gap := 2 * stat.SD(old) / math.Sqrt(float64(size))
		total += scaleMedianVariance(rough, gap, shrink) - float64(rough*shrink)
	}
	return math.Sqrt(total)
}

// scaleMedianVariance scales the variance of a change in a median from a batch to the whole run, in which the gap
// between neighbouring trajectories is shrink times as wide. If a change shifts each trajectory with an SD of s, that
// variance is s²/2 while the middle two keep their places, and gap · s · √(2/π) once many change places. In between,
// its reciprocal is about the sum of those two reciprocals. That equation is solved for 1/s.
func scaleMedianVariance(variance, gap, shrink float64) float64 {
	b := math.Sqrt(math.Pi/2) / gap
	perS := 2 / variance / (b + math.Sqrt(float64(b*b)+8/variance))
	return 1 / (float64(2*perS*perS) + b*perS/shrink)
}

// residualVariance is the variance of y about its regression on x, or 0 if x does not vary.
func residualVariance(y, x []float64) float64 {
	if variance(x) == 0 {
		return 0
	}
	meanX := stat.Mean(x)
	meanY := stat.Mean(y)
	n := float64(len(x))
	products := 0.0
	for k := range x {
		products += float64((x[k] - meanX) * (y[k] - meanY))
	}
	return variance(differences(x, y, products/(n-1)/variance(x), 1)) * (n - 1) / (n - 2)
}

func variance(x []float64) float64 {
	sd := stat.SD(x)
	return sd * sd
}
