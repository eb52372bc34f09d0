package signal

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// Spectrum is the power of a series at the frequencies 1/n, 2/n, … up to 1/2, in cycles per step.
type Spectrum struct {
	Frequency, Power []float64
}

// Periodogram gives |Σ d[t]·exp(−2πi·f·t)|² / n, d being the departure from the mean:
// R's spec.pgram(taper = 0, detrend = FALSE, demean = TRUE, fast = FALSE). It is empty for a series that does not vary.
func Periodogram(series []float64) Spectrum {
	var s Spectrum
	if !varies(series) {
		return s
	}
	d := centred(series)
	n := len(series)
	cos := make([]float64, n)
	sin := make([]float64, n)
	for t := range n {
		angle := 2 * math.Pi * float64(t) / float64(n)
		cos[t] = portmath.Cos(angle)
		sin[t] = portmath.Sin(angle)
	}
	for k := 1; k <= n/2; k++ {
		var re, im float64
		for t, x := range d {
			re += float64(x * cos[k*t%n])
			im += float64(x * sin[k*t%n])
		}
		s.Frequency = append(s.Frequency, float64(k)/float64(n))
		s.Power = append(s.Power, (float64(re*re)+float64(im*im))/float64(n))
	}
	return s
}

// Period is the length, in steps, of the strongest cycle. The spectrum must not be empty.
func (s Spectrum) Period() float64 {
	return 1 / s.Frequency[slices.Index(s.Power, slices.Max(s.Power))]
}

// PValue is the chance that white noise puts as large a share g of its power at one of the m frequencies below 1/2
// (Fisher's exact test): Σ (−1)^(j−1) · C(m, j) · (1 − j·g)^(m−1), over j from 1 to 1/g.
func (s Spectrum) PValue() float64 {
	power := s.Power
	if m := len(power); m > 0 && s.Frequency[m-1] == 0.5 {
		power = power[:m-1] // it has one degree of freedom where the others have two
	}
	total := portmath.Sum(power)
	if len(power) < 2 || total == 0 {
		return 1
	}
	m := float64(len(power))
	g := slices.Max(power) / total
	p, sign, logChoose := 0.0, 1.0, 0.0
	for j := 1.0; j*g < 1 && j <= m; j++ {
		logChoose += portmath.Log((m - j + 1) / j)
		term := portmath.Exp(logChoose + float64((m-1)*portmath.Log1p(-j*g)))
		if term > 1e7 {
			return 1 // the sum would cancel to noise, and is within 1e-7 of 1
		}
		p += float64(sign * term)
		sign = -sign
	}
	return min(max(p, 0), 1)
}
