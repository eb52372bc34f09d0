package dist

import (
	"cmp"
	"fmt"
)

// Pert is a beta from Low to High, with its peak at Mode: a = 1 + 4·(mode − low) / (high − low) and b = 6 − a. Its
// mean is (low + 4·mode + high) / 6.
type Pert struct {
	Low, Mode, High Quantity // neither random nor by year
}

// New checks the parameters and makes the distribution.
func (p Pert) New(o Options) (Quantity, error) {
	if err := cmp.Or(checkFixed("low", p.Low), checkFixed("mode", p.Mode), checkFixed("high", p.High)); err != nil {
		return nil, err
	}
	shape, err := commonShape(p.Low, p.Mode, p.High)
	if err != nil {
		return nil, err
	}
	var a, b, width []float64
	for age := range max(shape.Ages, 1) {
		low := p.Low.Mean(Site{}, 0, age)
		mode := p.Mode.Mean(Site{}, 0, age)
		high := p.High.Mean(Site{}, 0, age)
		if !(low <= mode && mode <= high) {
			return nil, fmt.Errorf("%s is %v, but must be from low (%v) to high (%v)",
				nameAt("mode", shape, age), mode, low, high)
		}
		place := 0.5 // any will do where there is no spread
		if low < high {
			place = (mode - low) / (high - low)
		}
		a = append(a, 1+float64(4*place))
		b = append(b, 6-a[age])
		width = append(width, high-low)
	}
	return Beta{
		A: fixed{a, shape.Ages}, B: fixed{b, shape.Ages}, Shift: p.Low, Scale: fixed{width, shape.Ages},
	}.New(o)
}
