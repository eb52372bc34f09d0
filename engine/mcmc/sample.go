// Package mcmc draws from a differentiable density with the No-U-Turn Sampler
// (Hoffman and Gelman 2014, in the multinomial form of Betancourt 2017), and
// judges whether the chains have converged.
//
// A chain is a pure function of the seed and its own number, so draws are the
// same on any platform and with any number of threads.
package mcmc

import (
	"context"
	"errors"
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/parallel"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A Density gives the log density at x, up to a constant, and writes its gradient.
// It serves one thread. Where it is not finite, the sampler turns back.
type Density func(x, gradient []float64) float64

// Settings say how much to sample.
type Settings struct {
	Seed       uint64
	Chains     int
	Warmup     int     // iterations of each chain that tune it and are thrown away
	Draws      int     // iterations of each chain that are kept
	Acceptance float64 // the step size is tuned to this mean acceptance; higher takes smaller steps
}

// A Chain is the draws of one run after its warm-up.
type Chain struct {
	Draws       [][]float64
	Divergences int // paths abandoned because the energy error exploded
	Gradients   int // leapfrog steps taken
}

// errNoStart says that the density was not finite at any starting point tried.
var errNoStart = errors.New("the posterior density is not finite at the starting values")

// Sample runs the chains side by side, each from its own point scattered about start.
func Sample(ctx context.Context, newDensity func() Density, start []float64, settings Settings) ([]Chain, error) {
	chains := make([]Chain, settings.Chains)
	err := parallel.For(ctx, len(chains), func(i int) (err error) {
		random := vec.NewRand(settings.Seed, "mcmc", i)
		chains[i], err = runChain(ctx, newDensity(), start, settings, random)
		return err
	})
	return chains, err
}

func runChain(
	ctx context.Context, density Density, start []float64, settings Settings, random *vec.Rand,
) (Chain, error) {
	x, err := randomStart(density, start, random)
	if err != nil {
		return Chain{}, err
	}
	s := newSampler(density, x, random)
	if err := s.warmUp(ctx, settings); err != nil {
		return Chain{}, err
	}
	var chain Chain
	for range settings.Draws {
		if err := ctx.Err(); err != nil {
			return Chain{}, err
		}
		path := s.transition(maxDepth)
		chain.Draws = append(chain.Draws, slices.Clone(s.position()))
		chain.Gradients += path.steps
		if path.diverged {
			chain.Divergences++
		}
	}
	return chain, nil
}

// randomStart finds a point within 1 of start in each coordinate, or nearer if it must, where the density is finite.
func randomStart(density Density, start []float64, random *vec.Rand) ([]float64, error) {
	x := make([]float64, len(start))
	gradient := make([]float64, len(start))
	for width := 2.0; width > 1e-6; width *= 0.75 {
		for i := range x {
			x[i] = start[i] + float64(width*(random.Float64()-0.5))
		}
		if portmath.Finite(density(x, gradient)) && portmath.Finite(vec.Inner(gradient, gradient)) {
			return x, nil
		}
	}
	return nil, errNoStart
}
