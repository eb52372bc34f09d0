// Package law works out the moments and quantiles of random values, and of their sums and products, without drawing.
package law

import (
	"math"
	"slices"
	"sync"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// A Law is what is known without simulation of a random value. A function is nil where it is not.
type Law struct {
	Mean, Variance func() float64
	// Quantile gives the value that has these probabilities below and above it.
	Quantile func(below, above float64) float64

	form  form
	value float64 // of a certain law, or the mean of a normal or of a lognormal's logarithm
	sigma float64 // the SD of the same
	picks []float64
}

// A form is a family that stays closed under some operations.
type form int

const (
	otherForm form = iota
	certainForm
	normalForm
	lognormalForm
	pickForm // one of picks, each as likely
)

// Known makes a moment of a number.
func Known(x float64) func() float64 { return func() float64 { return x } }

// Certain is the law of a number.
func Certain(x float64) Law {
	return Law{
		Mean: Known(x), Variance: Known(0), Quantile: func(_, _ float64) float64 { return x },
		form: certainForm, value: x,
	}
}

// Normal is the normal law with a mean and an SD.
func Normal(mu, sigma float64) Law {
	if sigma == 0 {
		return Certain(mu)
	}
	return Law{
		Mean: Known(mu), Variance: Known(sigma * sigma),
		Quantile: func(below, above float64) float64 { return math.FMA(sigma, score(below, above), mu) },
		form:     normalForm, value: mu, sigma: sigma,
	}
}

// Lognormal takes both centres, so that the one that was given comes back to the last bit.
func Lognormal(median, mean, sigma float64) Law {
	return Law{
		Mean: Known(mean), Variance: Known(mean * mean * portmath.Expm1(sigma*sigma)),
		Quantile: func(below, above float64) float64 { return median * portmath.Exp(sigma*score(below, above)) },
		form:     lognormalForm, value: portmath.Log(median), sigma: sigma,
	}
}

// score is the standard normal value that has these probabilities below and above it.
func score(below, above float64) float64 {
	if below > above {
		return -portmath.NormalQuantile(above)
	}
	return portmath.NormalQuantile(below)
}

// Pick is that of one of some values. Its quantile is the least of them that has so much probability at or below it.
func Pick(values []float64) Law {
	sorted := slices.Sorted(slices.Values(values))
	if sorted[0] == sorted[len(sorted)-1] {
		return Certain(sorted[0])
	}
	n := float64(len(sorted))
	mean := stat.Mean(sorted)
	squares := 0.0
	for _, x := range sorted {
		squares = math.FMA(x-mean, x-mean, squares)
	}
	return Law{
		Mean: Known(mean), Variance: Known(squares / n),
		Quantile: func(below, _ float64) float64 {
			return sorted[max(int(math.Ceil(portmath.WithoutDust(below*n))), 1)-1]
		},
		form: pickForm, picks: sorted,
	}
}

// FromQuantile finds the moments by integrating a quantile function.
func FromQuantile(quantile func(below, above float64) float64) Law {
	mean := sync.OnceValue(func() float64 { return expectation(quantile) })
	variance := func() float64 {
		return expectation(func(below, above float64) float64 {
			deviation := quantile(below, above) - mean()
			return deviation * deviation
		})
	}
	return Law{Mean: mean, Variance: variance, Quantile: quantile}
}

// Through gives the law of a function of l that rises, or else falls.
func (l Law) Through(f func(float64) float64, rises bool) Law {
	switch {
	case l.form == certainForm:
		return Certain(f(l.value))
	case l.form == pickForm:
		picks := make([]float64, len(l.picks))
		for i, x := range l.picks {
			picks[i] = f(x)
		}
		return Pick(picks)
	case l.Quantile == nil:
		return Law{}
	case rises:
		return FromQuantile(func(below, above float64) float64 { return f(l.Quantile(below, above)) })
	}
	return FromQuantile(func(below, above float64) float64 { return f(l.Quantile(above, below)) })
}

// Exp gives the law of e to the power of a value.
func (l Law) Exp() Law {
	if l.form != normalForm {
		return l.Through(portmath.Exp, true)
	}
	return Lognormal(portmath.Exp(l.value), portmath.Exp(math.FMA(l.sigma, l.sigma/2, l.value)), l.sigma)
}

// Log gives the law of the logarithm of a value.
func (l Law) Log() Law {
	if l.form != lognormalForm {
		return l.Through(portmath.Log, true)
	}
	return Normal(l.value, l.sigma)
}

// Number gives the value of a law that has no spread.
func (l Law) Number() (x float64, ok bool) { return l.value, l.form == certainForm }

// IsNormal reports whether a law is normal, with or without a spread.
func (l Law) IsNormal() bool { return l.form == normalForm || l.form == certainForm }

// Sum gives the law of the sum of two independent values.
func Sum(a, b Law) (sum Law) {
	if a.form == certainForm {
		a, b = b, a
	}
	switch {
	case a.form == normalForm && b.IsNormal():
		return Normal(a.value+b.value, hypotenuse(a.sigma, b.sigma))
	case b.form == certainForm:
		sum = a.Through(func(x float64) float64 { return x + b.value }, true)
	}
	if a.Mean != nil && b.Mean != nil {
		sum.Mean = func() float64 { return a.Mean() + b.Mean() }
	}
	if a.Variance != nil && b.Variance != nil {
		sum.Variance = func() float64 { return a.Variance() + b.Variance() }
	}
	return sum
}

// Product gives the law of the product of two independent values.
func Product(a, b Law) (product Law) {
	if a.form == certainForm {
		a, b = b, a
	}
	switch {
	case b.form == certainForm && b.value == 0:
		return b
	case b.form == certainForm && a.form == normalForm:
		return Normal(a.value*b.value, a.sigma*math.Abs(b.value))
	case a.form == lognormalForm && (b.form == lognormalForm || b.form == certainForm && b.value > 0):
		return Lognormal(a.Quantile(0.5, 0.5)*b.Quantile(0.5, 0.5), a.Mean()*b.Mean(), hypotenuse(a.sigma, b.sigma))
	case b.form == certainForm:
		product = a.Through(func(x float64) float64 { return x * b.value }, b.value > 0)
	}
	if a.Mean != nil && b.Mean != nil {
		product.Mean = func() float64 { return a.Mean() * b.Mean() }
	}
	if a.Variance != nil && b.Variance != nil {
		product.Variance = func() float64 {
			meanSquareOfB := math.FMA(b.Mean(), b.Mean(), b.Variance())
			return math.FMA(a.Variance(), meanSquareOfB, a.Mean()*a.Mean()*b.Variance())
		}
	}
	return product
}

func hypotenuse(x, y float64) float64 { return math.Sqrt(math.FMA(x, x, y*y)) }
