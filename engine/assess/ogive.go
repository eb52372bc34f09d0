package assess

import "github.com/stockplan/stockplan/engine/assess/internal/ogive"

// An Ogive is a logistic curve of the share mature against age or length:
//
//	logit(share) = Level + Slope · (x − Centre)
//
// Centre is where the errors of Level and Slope, LevelSE and SlopeSE, are uncorrelated. Its methods are:
//
//	Share(x float64) float64    // the proportion mature
//	Limit(x, z float64) float64 // the confidence limit of Share that lies z standard errors away
//	Midpoint() (x, se float64)  // where half are mature, with its standard error
//	Spread() []Ogive            // equally likely curves that span the estimate's sampling distribution
type Ogive = ogive.Ogive

// FitOgive fits the numbers mature among those sampled at each x, by binomial maximum likelihood.
func FitOgive(x, mature, sampled []float64) (Ogive, error) { return ogive.Fit(x, mature, sampled) }
