package mcmc

import (
	"context"
	"math"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// A window is a stretch of the warm-up, at whose end the metric is renewed.
type window struct {
	percent  int // of the warm-up
	hessians int // measured in its course; with none the metric stays
	depth    int // paths are kept short while the metric is poor
}

// windows begin short, so that the metric follows the chain on its way in from the
// starting point. The last tunes the step size alone.
func windows() []window {
	return []window{{2, 1, 5}, {2, 1, 5}, {4, 1, 6}, {7, 2, 6}, {15, 4, 7}, {40, 20, 8}, {30, 0, maxDepth}}
}

func (s *sampler) warmUp(ctx context.Context, settings Settings) error {
	for _, w := range windows() {
		length := max(settings.Warmup*w.percent/100, 1)
		c := newCurvature(len(s.x))
		tuner := newStepTuner(s.step, settings.Acceptance)
		for i := range length {
			if err := ctx.Err(); err != nil {
				return err
			}
			path := s.transition(w.depth)
			s.step = tuner.update(path.acceptance / float64(path.steps))
			if (i+1)*w.hessians/length > c.points {
				c.measure(s.density, s.position())
			}
		}
		s.step = portmath.Exp(tuner.logAverage)
		if c.points > 0 {
			s.setMetric(c.metric(s.position()))
		}
	}
	return nil
}

// A stepTuner seeks the step size that gives a mean acceptance, by Nesterov's dual
// averaging as Hoffman and Gelman (2014, section 3.2) apply it.
type stepTuner struct {
	target, logCentre     float64
	n                     float64
	shortfall, logAverage float64
}

func newStepTuner(step, target float64) *stepTuner {
	return &stepTuner{target: target, logCentre: portmath.Log(2 * step)}
}

// update takes the last path's mean acceptance and gives the next step size to try.
func (t *stepTuner) update(acceptance float64) float64 {
	const t0, gamma, kappa = 10, 0.1, 0.75 // as the paper names them
	t.n++
	t.shortfall += (t.target - acceptance - t.shortfall) / (t.n + t0)
	logStep := t.logCentre - math.Sqrt(t.n)*t.shortfall/gamma
	t.logAverage += float64(portmath.Pow(t.n, -kappa) * (logStep - t.logAverage))
	return portmath.Exp(logStep)
}
