package vec

import "math"

// In every kernel the arguments must be at least as long as dst, and dst may be one of them.

// Mul sets dst to x·y.
func Mul(dst, x, y []Lanes) { mulKernel(dst, x[:len(dst)], y[:len(dst)]) }

func mulGo(dst, x, y []Lanes) {
	for a := range dst {
		out, x, y := &dst[a], &x[a], &y[a]
		for i := range out {
			out[i] = x[i] * y[i]
		}
	}
}

// MulAdd sets dst to x·y + z, rounded once.
func MulAdd(dst, x, y, z []Lanes) { mulAddKernel(dst, x[:len(dst)], y[:len(dst)], z[:len(dst)]) }

func mulAddGo(dst, x, y, z []Lanes) {
	for a := range dst {
		out, x, y, z := &dst[a], &x[a], &y[a], &z[a]
		for i := range out {
			out[i] = math.FMA(x[i], y[i], z[i])
		}
	}
}

// MulExp sets dst to scale·exp(x·y): a lognormal from its median, its SD on
// the log scale and a standard normal.
func MulExp(dst, scale, x, y []Lanes) {
	mulExpKernel(dst, scale[:len(dst)], x[:len(dst)], y[:len(dst)])
}

func mulExpGo(dst, scale, x, y []Lanes) {
	for a := range dst {
		out, scale, x, y := &dst[a], &scale[a], &x[a], &y[a]
		for i := 0; i < Width; i += 2 {
			e0, e1 := exp(float64(x[i]*y[i]), float64(x[i+1]*y[i+1]))
			out[i], out[i+1] = scale[i]*e0, scale[i+1]*e1
		}
	}
}

// Clamp sets dst to x, moved to the nearer bound where it is outside them.
func Clamp(dst, x []Lanes, low, high float64) { clampKernel(dst, x[:len(dst)], low, high) }

func clampGo(dst, x []Lanes, low, high float64) {
	for a := range dst {
		out := &dst[a]
		for i, v := range &x[a] {
			out[i] = clamp(v, low, high)
		}
	}
}

// clamp takes NaN to low, as the vector instructions do.
func clamp(x, low, high float64) float64 {
	if !(x > low) {
		x = low
	}
	if !(x < high) {
		x = high
	}
	return x
}

// Spread fills each of dst with its own one of values.
func Spread(dst []Lanes, values []float64) { spreadKernel(dst, values[:len(dst)]) }

func spreadGo(dst []Lanes, values []float64) {
	for a := range dst {
		dst[a].Fill(values[a])
	}
}
