package recruit

import "github.com/stockplan/stockplan/engine/dist"

// Fitted is a curve estimated from data, simulated with some of the estimate's uncertainty: the parameters of a
// bootstrap replicate, noise like the residuals, or both. Its [Curve] is the estimate alone.
type Fitted struct {
	Model
	Estimate Model
}

func (m Fitted) curve(value func(dist.Quantity) float64) func(float64) float64 {
	return curveOf(m.Estimate, value)
}
