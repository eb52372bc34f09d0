package refpoint

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync/atomic"

	"github.com/stockplan/stockplan/internal/numeric/parallel"
)

// A Curve is the long-run outcome along a rising grid of F.
type Curve struct {
	Points   []Point
	Unfished Point
	limit    float64
}

// Curve projects the stock at each F of a rising grid, and unfished. Any thread may call progress.
func (r LongRun) Curve(ctx context.Context, grid []float64, progress func(done, total int)) (Curve, error) {
	all := slices.Compact(append([]float64{0}, grid...))
	points := make([]Point, len(all))
	var done atomic.Int64
	project := func(i int) (err error) {
		points[i], err = r.At(ctx, all[i])
		progress(int(done.Add(1)), len(all))
		return err
	}
	// Each F spreads its own trajectories over the threads. Several Fs run at once too, if they take little memory.
	var err error
	if r.Bytes() < 1<<20 {
		err = parallel.For(ctx, len(all), project)
	} else {
		for i := 0; i < len(all) && err == nil; i++ {
			err = project(i)
		}
	}
	return Curve{points[len(all)-len(grid):], points[0], r.Limit}, err
}

// Refine seeks the greatest yield between the neighbours of the curve's peak, to a hundredth of the grid's step.
func (r LongRun) Refine(ctx context.Context, c Curve) (best Point, err error) {
	best, _, err = r.RefineCurve(ctx, c)
	return best, err
}

// RefineCurve is Refine, and also gives the curve with the points that were tried added to it.
func (r LongRun) RefineCurve(ctx context.Context, c Curve) (best Point, refined Curve, err error) {
	i := c.Peak()
	best = c.Points[i]
	refined = Curve{slices.Clone(c.Points), c.Unfished, c.limit}
	yieldAt := func(f float64) float64 {
		p, failure := r.At(ctx, f)
		err = cmp.Or(err, failure)
		if p.Yield.Value > best.Yield.Value {
			best = p
		}
		refined.Points = append(refined.Points, p)
		return p.Yield.Value
	}
	maximise(yieldAt, c.Points[max(i-1, 0)].F, c.Points[min(i+1, len(c.Points)-1)].F, 10)
	slices.SortStableFunc(refined.Points, func(a, b Point) int { return cmp.Compare(a.F, b.F) })
	return best, refined, err
}

// Peak is the index of the first point of greatest yield.
func (c Curve) Peak() (best int) {
	for i, p := range c.Points {
		if p.Yield.Value > c.Points[best].Yield.Value {
			best = i
		}
	}
	return best
}

// Below gives the F under the peak at which yield has fallen to a share of the greatest, if the grid reaches that far.
func (c Curve) Below(share float64) (f float64, ok bool) {
	down := slices.Clone(c.Points[:c.Peak()+1])
	slices.Reverse(down)
	return fallsTo(down, share)
}

// Above is Below, for the other side of the peak.
func (c Curve) Above(share float64) (f float64, ok bool) { return fallsTo(c.Points[c.Peak():], share) }

func fallsTo(fromPeak []Point, share float64) (f float64, ok bool) {
	level := float64(share * fromPeak[0].Yield.Value)
	return crossing(fromPeak, func(p Point) float64 { return level - p.Yield.Value })
}

// FAtRisk gives the F at which the risk of being below the limit first passes a level.
// There is none if it is above that at the first F of the grid, or never gets there.
func (c Curve) FAtRisk(risk float64) (f float64, ok bool) {
	// With nothing random, risk jumps from 0 to 1 within one step of the grid. SSB is then interpolated in its place.
	i := slices.IndexFunc(c.Points, func(p Point) bool { return p.Risk > risk })
	if i > 0 && c.Points[i].Risk-c.Points[i-1].Risk == 1 {
		return crossing(c.Points[i-1:], func(p Point) float64 { return c.limit - p.SSB.Value })
	}
	return crossing(c.Points, func(p Point) float64 { return p.Risk - risk })
}

// collapsedShare is the share of the unfished SSB below which a stock counts as collapsed.
const collapsedShare = 0.01

// FCrash gives the F at which SSB first falls below 1% of its unfished level.
func (c Curve) FCrash() (f float64, ok bool) {
	level := float64(collapsedShare * c.Unfished.SSB.Value)
	return crossing(c.Points, func(p Point) float64 { return level - p.SSB.Value })
}

// crossing interpolates the F at which excess first rises above 0.
func crossing(points []Point, excess func(Point) float64) (f float64, ok bool) {
	i := slices.IndexFunc(points, func(p Point) bool { return excess(p) > 0 })
	if i < 1 {
		return 0, false
	}
	a, b := points[i-1], points[i]
	return math.FMA(excess(a)/(excess(a)-excess(b)), b.F-a.F, a.F), true
}

// Unsettled lists the Fs, from 0 to the first past the peak, at which the stock is still changing. Further out it
// nearly always is, since a stock changes ever more slowly as F nears FCrash.
func (c Curve) Unsettled() (fs []float64) {
	for i, p := range append([]Point{c.Unfished}, c.Points[:min(c.Peak()+2, len(c.Points))]...) {
		collapsed := p.SSB.Value < collapsedShare*c.Unfished.SSB.Value
		if !p.Settled && !collapsed && (i == 0 || p.F > 0) {
			fs = append(fs, p.F)
		}
	}
	return fs
}
