package mcmc

import (
	"math"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

const (
	maxDepth       = 10   // a path has fewer than 2^maxDepth steps
	maxEnergyError = 1000 // beyond this a path has diverged
)

// A sampler moves one chain. It works in the metric's coordinates z, in which the density is nearly a standard normal.
type sampler struct {
	density Density
	metric  metric
	random  *vec.Rand
	step    float64

	wholePath   tree           // the path so far; its chosen point is the chain's state
	subtrees    [maxDepth]tree // scratch, by depth
	addition    tree
	ends        [2]point // where the path has reached, backwards and forwards
	x, gradient []float64

	energy float64 // at the start of the path
	path   path
}

// A point is a place with its momentum, the log density there and its gradient.
type point struct {
	z, momentum, gradient []float64
	logDensity            float64
}

// A tree is a stretch of a path.
type tree struct {
	chosen           point     // one of its points, drawn in proportion to exp(−energy)
	logWeight        float64   // ln Σ exp(starting energy − energy)
	first, last, sum []float64 // momenta
}

// A path records how a transition went.
type path struct {
	steps      int
	acceptance float64 // summed over the steps
	diverged   bool
}

func newSampler(density Density, x []float64, random *vec.Rand) *sampler {
	vector := func() []float64 { return make([]float64, len(x)) }
	newPoint := func() point { return point{z: vector(), momentum: vector(), gradient: vector()} }
	newTree := func() tree { return tree{chosen: newPoint(), first: vector(), last: vector(), sum: vector()} }
	s := &sampler{
		density: density, random: random, step: 0.1, wholePath: newTree(), addition: newTree(),
		ends: [2]point{newPoint(), newPoint()}, x: vector(), gradient: vector(),
	}
	for i := range s.subtrees {
		s.subtrees[i] = newTree()
	}
	c := newCurvature(len(x))
	c.measure(density, x)
	s.setMetric(c.metric(x))
	return s
}

func (p *point) moveTo(q *point) {
	copy(p.z, q.z)
	copy(p.gradient, q.gradient)
	p.logDensity = q.logDensity
}

func (p *point) energy() float64 {
	return float64(0.5*vec.Inner(p.momentum, p.momentum)) - p.logDensity
}

// position gives the chain's state in the density's own coordinates. It is good until the next step.
func (s *sampler) position() []float64 {
	s.metric.position(s.x, s.wholePath.chosen.z)
	return s.x
}

// setMetric changes coordinates, and puts the chain at their origin.
func (s *sampler) setMetric(m metric) {
	s.metric = m
	clear(s.wholePath.chosen.z)
	s.evaluate(&s.wholePath.chosen)
}

func (s *sampler) evaluate(p *point) {
	s.metric.position(s.x, p.z)
	p.logDensity = s.density(s.x, s.gradient)
	s.metric.transformGradient(p.gradient, s.gradient)
}

func (s *sampler) leapfrog(p *point, step float64) {
	half := 0.5 * step
	for i, g := range p.gradient {
		p.momentum[i] += float64(half * g)
		p.z[i] += float64(step * p.momentum[i])
	}
	s.evaluate(p)
	for i, g := range p.gradient {
		p.momentum[i] += float64(half * g)
	}
}

// transition doubles a path, in random directions, until it turns back on itself, and moves to a point on it.
func (s *sampler) transition(depthLimit int) path {
	whole, addition := &s.wholePath, &s.addition
	for i := range whole.sum {
		whole.sum[i] = s.random.Normal()
	}
	for i := range s.ends {
		s.ends[i].moveTo(&whole.chosen)
		copy(s.ends[i].momentum, whole.sum)
	}
	whole.logWeight = 0
	s.energy = s.ends[0].energy()
	s.path = path{}

	for depth := range depthLimit {
		side := s.random.IntN(2)
		copy(whole.first, s.ends[1-side].momentum)
		copy(whole.last, s.ends[side].momentum)
		if !s.grow(addition, &s.ends[side], depth, float64(2*side-1)*s.step) {
			break
		}
		// Favouring the newer half moves the chain further, and leaves the density invariant.
		if s.random.Float64() < portmath.Exp(addition.logWeight-whole.logWeight) {
			whole.chosen.moveTo(&addition.chosen)
		}
		if !whole.join(addition) {
			break
		}
	}
	return s.path
}

// grow takes 2^depth steps from end and describes them in t. It reports false if they diverge or turn back.
func (s *sampler) grow(t *tree, end *point, depth int, step float64) bool {
	if depth == 0 {
		return s.leaf(t, end, step)
	}
	second := &s.subtrees[depth]
	if !s.grow(t, end, depth-1, step) || !s.grow(second, end, depth-1, step) {
		return false
	}
	noUTurn := t.join(second)
	if s.random.Float64() < portmath.Exp(second.logWeight-t.logWeight) {
		t.chosen.moveTo(&second.chosen)
	}
	return noUTurn
}

func (s *sampler) leaf(t *tree, end *point, step float64) bool {
	s.leapfrog(end, step)
	s.path.steps++
	t.logWeight = s.energy - end.energy()
	if !portmath.Finite(t.logWeight) || t.logWeight < -maxEnergyError {
		s.path.diverged = true
		return false
	}
	s.path.acceptance += portmath.Exp(min(t.logWeight, 0))
	t.chosen.moveTo(end)
	copy(t.first, end.momentum)
	copy(t.last, end.momentum)
	copy(t.sum, end.momentum)
	return true
}

// join appends next to t, and reports whether the ends of the whole are still moving apart. It asks the same of
// each half with the nearest point of the other, to catch a U-turn which falls between the halves.
func (t *tree) join(next *tree) bool {
	noUTurn := movingApart(t.first, next.first, t.sum, next.first) &&
		movingApart(t.last, next.last, next.sum, t.last) &&
		movingApart(t.first, next.last, t.sum, next.sum)
	for i, p := range next.sum {
		t.sum[i] += p
	}
	copy(t.last, next.last)
	t.logWeight = max(t.logWeight, next.logWeight) + portmath.Log1p(portmath.Exp(-math.Abs(t.logWeight-next.logWeight)))
	return noUTurn
}

// movingApart reports whether the momenta at both ends of a stretch point along its summed momentum, a + b.
func movingApart(first, last, a, b []float64) bool {
	var alongFirst, alongLast float64
	for i := range a {
		sum := a[i] + b[i]
		alongFirst += float64(first[i] * sum)
		alongLast += float64(last[i] * sum)
	}
	return alongFirst > 0 && alongLast > 0
}
