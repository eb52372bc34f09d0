// Package vec holds the inner loops. They work on blocks of trajectories, one
// trajectory to a lane, so that they map onto vector instructions.
//
// Each kernel is defined by its portable Go version. On amd64 with AVX2 and FMA,
// or AVX-512, generated assembly (its "twin") runs in its place unless the
// build tag purego is set; all give the same bits.
// No lane's result depends on another lane.
package vec

import "unsafe"

//go:generate go -C asm run . -out ../kernels_amd64.s

// Width is the number of trajectories in a block. No trajectory depends on it, but the last bits of a Sum do.
const Width = 32

// Lanes holds one value for each trajectory of a block. A []Lanes is by age.
type Lanes [Width]float64

// Fill sets every lane to x.
func (v *Lanes) Fill(x float64) {
	for i := 0; i < Width; i += 4 {
		v[i], v[i+1], v[i+2], v[i+3] = x, x, x, x
	}
}

// Same reports whether two hold the same bits, which is several times faster to tell than ==.
func (v *Lanes) Same(other *Lanes) bool {
	return *(*[Width]uint64)(unsafe.Pointer(v)) == *(*[Width]uint64)(unsafe.Pointer(other))
}

// CopyAhead is copy for a long row that is filled block by block, in turn with many others. The processor cannot follow
// so many rows itself, so this asks it to fetch the memory of the next block.
func CopyAhead(dst, values []float64) {
	if len(values) == Width && len(dst) >= Width {
		copyAheadKernel((*Lanes)(dst), (*Lanes)(values))
	} else {
		copy(dst, values)
	}
}

func copyAheadGo(dst, x *Lanes) { *dst = *x }

// A Mask is a set of lanes. It holds 1 for a lane in the set and 0 for any other, so that kernels can load it like
// Lanes. The zero value is empty.
type Mask Lanes

// Has reports whether lane i is in the set.
func (m *Mask) Has(i int) bool { return m[i] > 0 }

// Set puts lane i in the set, or takes it out.
func (m *Mask) Set(i int, in bool) {
	m[i] = 0
	if in {
		m[i] = 1
	}
}

// SetAll puts every lane in the set.
func (m *Mask) SetAll() { (*Lanes)(m).Fill(1) }

// One views v as a list of one, for the kernels that take lists.
func One(v *Lanes) []Lanes { return unsafe.Slice(v, 1) }

// Flat views lanes as plain numbers.
func Flat(x []Lanes) []float64 {
	return unsafe.Slice((*float64)(unsafe.Pointer(unsafe.SliceData(x))), len(x)*Width)
}

// Blocks views plain numbers as lanes, leaving out any that do not fill a block.
func Blocks(x []float64) []Lanes {
	if len(x) < Width {
		return nil
	}
	return unsafe.Slice((*Lanes)(x), len(x)/Width)
}

// leftOver gives the numbers that Blocks leaves out.
func leftOver(x []float64) []float64 { return x[len(x)-len(x)%Width:] }
