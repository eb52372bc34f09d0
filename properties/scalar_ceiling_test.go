package properties

import "math"

// settleUnder is settle under a ceiling on the sum of the Fs, as in "A ceiling on total F" of docs/fleets.md. The
// ceiling is 0 if there is none. It also reports whether the Fs were lowered.
func (s *season) settleUnder(ceiling float64, demands []demand) (y fishing, lowered bool) {
	y = s.settle(demands, 0)
	if ceiling == 0 || sum(y.f) <= ceiling*(1+1e-12) {
		return y, false
	}
	// Where recruits depend on F, the Fs that are lowered are those that would take the quotas from the final recruits.
	withRecruits := *s
	withRecruits.recruits = nil
	for range 10_000 {
		withRecruits.numbers = y.n
		f := withRecruits.settle(demands, 0).f
		last := y.n[0]
		y = s.fished(each(len(f), func(k int) float64 { return f[k] * min(1, ceiling/sum(f)) }))
		if math.Abs(y.n[0]-last) <= 1e-12*last {
			break
		}
	}
	return y, true
}
