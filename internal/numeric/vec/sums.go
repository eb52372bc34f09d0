package vec

import (
	"bytes"
	"math"
	"unsafe"
)

// These sum a whole sample. Each lane keeps a sum of its own, which is faster and rounds less than one sum would.

// Sum is Σ x.
func Sum(x []float64) float64 {
	var sums Lanes
	sumKernel(&sums, Blocks(x))
	total := sums.total()
	for _, v := range leftOver(x) {
		total += v
	}
	return total
}

func sumGo(sums *Lanes, x []Lanes) {
	*sums = Lanes{}
	for a := range x {
		addGo(sums, sums, &x[a])
	}
}

// SumSquares is Σ (x − centre)².
func SumSquares(x []float64, centre float64) float64 {
	var sums Lanes
	sumSquaresKernel(&sums, Blocks(x), centre)
	total := sums.total()
	for _, v := range leftOver(x) {
		total = math.FMA(v-centre, v-centre, total)
	}
	return total
}

func sumSquaresGo(sums *Lanes, x []Lanes, centre float64) {
	*sums = Lanes{}
	for a := range x {
		for i, v := range &x[a] {
			sums[i] = math.FMA(v-centre, v-centre, sums[i])
		}
	}
}

// SumExcess is Σ (z² − 1)², where z = (x − centre) · scale.
func SumExcess(x []float64, centre, scale float64) float64 {
	var sums Lanes
	sumExcessKernel(&sums, Blocks(x), centre, scale)
	total := sums.total()
	for _, v := range leftOver(x) {
		total = addExcess(total, (v-centre)*scale)
	}
	return total
}

func sumExcessGo(sums *Lanes, x []Lanes, centre, scale float64) {
	*sums = Lanes{}
	for a := range x {
		for i, v := range &x[a] {
			sums[i] = addExcess(sums[i], (v-centre)*scale)
		}
	}
}

func addExcess(sum, z float64) float64 {
	excess := math.FMA(z, z, -1)
	return math.FMA(excess, excess, sum)
}

func (v *Lanes) total() float64 {
	var a, b, c, d float64
	for i := 0; i < Width; i += 4 {
		a, b, c, d = a+v[i], b+v[i+1], c+v[i+2], d+v[i+3]
	}
	return (a + b) + (c + d)
}

// AllSame reports whether every value has the bits of the first, of which there must be one.
func AllSame(x []float64) bool {
	raw := unsafe.Slice((*byte)(unsafe.Pointer(&x[0])), 8*len(x))
	return bytes.Equal(raw[8:], raw[:len(raw)-8])
}
