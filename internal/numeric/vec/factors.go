package vec

import "math"

// Factors multiply numbers at age, as weights and survivals do. They are often the same in every lane. The kernels then
// read only the first lane, which halves their loads and spares the cache. The results are the same either way.
type Factors struct {
	Rows   []Lanes
	Shared bool // every lane has the values of the first
}

// Ages gives the rows from first up to, but not including, end.
func (f Factors) Ages(first, end int) Factors { return Factors{f.Rows[first:end], f.Shared} }

// Scale sets dst to x·f.
func (f Factors) Scale(dst, x []Lanes) {
	if f.Shared {
		mulSharedKernel(dst, x[:len(dst)], f.Rows[:len(dst)])
	} else {
		Mul(dst, x, f.Rows)
	}
}

func mulSharedGo(dst, x, y []Lanes) {
	for a := range dst {
		out, factor := &dst[a], y[a][0]
		for i, v := range &x[a] {
			out[i] = v * factor
		}
	}
}

// Sum sets sum to Σ x·f over ages.
func (f Factors) Sum(sum *Lanes, x []Lanes) {
	if f.Shared {
		dotSharedKernel(sum, x, f.Rows[:len(x)])
	} else {
		Dot(sum, x, f.Rows)
	}
}

func dotSharedGo(sum *Lanes, x, y []Lanes) {
	*sum = Lanes{}
	for a := range x {
		factor := y[a][0]
		for i, v := range &x[a] {
			sum[i] = math.FMA(v, factor, sum[i])
		}
	}
}

// SumWith sets sum to Σ (x·f)·g over ages.
func (f Factors) SumWith(sum *Lanes, x []Lanes, g Factors) {
	if f.Shared && g.Shared {
		dot3SharedKernel(sum, x, f.Rows[:len(x)], g.Rows[:len(x)])
	} else {
		Dot3(sum, x, f.Rows, g.Rows)
	}
}

func dot3SharedGo(sum *Lanes, x, y, z []Lanes) {
	*sum = Lanes{}
	for a := range x {
		first, second := y[a][0], z[a][0]
		for i, v := range &x[a] {
			sum[i] = math.FMA(v*first, second, sum[i])
		}
	}
}
