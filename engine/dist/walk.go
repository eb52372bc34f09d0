package dist

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// RandomWalk is Start in a site's first year, and takes a normal step in each later one. With SD it is
// x[t] = x[t−1] + Drift + SD·z[t], and with SDLog it is x[t] = x[t−1]·exp(Drift + SDLog·z[t]).
type RandomWalk struct {
	Start     Quantity
	SD, SDLog Quantity // it needs one of them
	Drift     Quantity // 0 unless given
	AgeRho    Quantity // links the steps of neighbouring ages, as in Options
	// Correlation links the steps of any two ages, in place of AgeRho. Ages with a correlation of 1 step together.
	Correlation [][]float64
	// Clip is one range, or one for each age. A step beyond it stops at its end, and the next step starts there.
	Clip   []Range
	Stream string // unless empty, takes the place of the site's
}

// New checks the parameters and makes the walk.
func (p RandomWalk) New() (Quantity, error) {
	w := &walk{start: p.Start, log: p.SDLog != nil, limits: Limits{Clip: slices.Clone(p.Clip)}, stream: p.Stream}
	if err := cmp.Or(
		oneOf("start", p.Start != nil), oneOf("sd or sd_log", p.SD != nil, p.SDLog != nil),
		checkFinite("start", p.Start), checkFinite("drift", p.Drift),
		checkNonNegative("sd", p.SD), checkLogSpread("sd_log", p.SDLog, maxSDLog), w.limits.check(),
	); err != nil {
		return nil, err
	}
	if err := checkNonNegative("with sd_log, start", p.Start); w.log && err != nil {
		return nil, err
	}
	var err error
	if w.step, err = p.newStep(); err != nil {
		return nil, err
	}
	if w.shape, err = commonShape(append(w.parts(), w.limits.lists()...)...); err != nil {
		return nil, err
	}
	w.shape.ByYear = true
	for age := range max(w.shape.Ages, 1) {
		low, high := p.Start.Bounds(age)
		if clip := w.limits.clipAt(age); high < clip.Low || low > clip.High {
			return nil, fmt.Errorf("%s is outside clip, which runs from %v to %v",
				nameAt("start", w.shape, age), clip.Low, clip.High)
		}
	}
	return w, nil
}

// newStep makes the distribution of one year's step.
func (p RandomWalk) newStep() (Quantity, error) {
	step := Normal{Mean: orDefault(p.Drift, Constant(0)), SD: orDefault(p.SD, p.SDLog)}
	options := Options{AgeRho: p.AgeRho, Stream: p.Stream}
	switch {
	case p.Correlation != nil:
		return step.newCorrelated(p.Correlation, options)
	case p.AgeRho == nil && (p.Start.Shape().Ages > 0 || HasAgeRho(p.Start) || len(p.Clip) > 1):
		options.AgeRho = Constant(0) // any list gives each age its own steps
	}
	return step.New(options)
}

type walk struct {
	start, step Quantity
	log         bool
	limits      Limits
	stream      string
	shape       Shape
	means       meanCache
}

// farthestWalk keeps a walk on the log scale, and what is computed from it, from overflowing.
const farthestWalk = 1e100

func (w *walk) Shape() Shape                          { return w.shape }
func (w *walk) parts() []Quantity                     { return []Quantity{w.start, w.step} }
func (w *walk) Mean(site Site, year, age int) float64 { return w.means.of(w, site, year, age) }

func (w *walk) Bounds(age int) (low, high float64) {
	low, high = w.start.Bounds(age)
	reach := everything()
	if w.log {
		reach = Range{0, times(high, math.Inf(1))}
	}
	down, up := w.step.Bounds(age)
	if down < 0 {
		low = reach.Low
	}
	if up > 0 {
		high = reach.High
	}
	return w.limits.apply(low, age), w.limits.apply(high, age)
}

func (w *walk) Sampler(site Site) Sampler {
	own := site
	own.Stream = cmp.Or(w.stream, site.Stream)
	return &walkSampler{
		walk: w, firstYear: site.FirstYear, starts: w.start.Sampler(own.part("start")), steps: w.step.Sampler(site),
		ones: filled(site.Ages, 1), values: make([]vec.Lanes, site.Ages),
	}
}

type walkSampler struct {
	*walk
	firstYear     int
	starts, steps Sampler
	held          cursor
	ones, values  []vec.Lanes
}

func (s *walkSampler) At(first, year int) ([]vec.Lanes, bool) {
	year = max(year, s.firstYear) // a moving average asks for earlier years
	last := s.held
	if !s.held.move(first, year) {
		return s.values, false
	}
	if !last.set || last.first != first || last.year > year {
		start, _ := s.starts.At(first, s.firstYear)
		copy(s.values, start)
		s.limits.clamp(s.values)
		last.year = s.firstYear
	}
	for y := last.year + 1; y <= year; y++ {
		step, _ := s.steps.At(first, y)
		if s.log {
			vec.MulExp(s.values, s.values, s.ones, step)
			vec.Clamp(s.values, s.values, 0, farthestWalk)
		} else {
			vec.MulAdd(s.values, s.ones, step, s.values)
		}
		s.limits.clamp(s.values)
	}
	return s.values, true
}

// WalksFreely reports whether a part of q is a random walk that lacks a limit on one side, and so never settles.
func WalksFreely(q Quantity) bool {
	return anyPart(q, func(part Quantity) bool {
		w, is := part.(*walk)
		if !is {
			return false
		}
		for age := range max(w.shape.Ages, 1) {
			low, high := w.Bounds(age)
			if low < high && (math.IsInf(high-low, 0) || w.log && low == 0) {
				return true
			}
		}
		return false
	})
}
