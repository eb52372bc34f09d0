package vec

import (
	"math/bits"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// Rand gives draws one after another, for samplers and bootstraps. It serves one thread.
type Rand struct {
	key     *Key
	index   uint32
	counter uint64
	spare   uint64
}

// NewRand starts sequence number index (a chain, a replicate) of a stream.
func NewRand(seed uint64, stream string, index int) *Rand {
	return &Rand{key: NewKey(seed, stream), index: uint32(index)}
}

// Uint64 gives 64 random bits.
func (r *Rand) Uint64() uint64 {
	n := r.counter
	r.counter++
	if n%2 == 1 {
		return r.spare
	}
	x0, x1, x2, x3 := r.key.philox(uint32(n>>1), uint32(n>>33), r.index, forSequence)
	r.spare = uint64(x2)<<32 | uint64(x3)
	return uint64(x0)<<32 | uint64(x1)
}

// Float64 is uniform between 0 and 1, and never either.
func (r *Rand) Float64() float64 { return float64(float64(r.Uint64()>>11|1) * 0x1p-53) }

// IntN is uniform on 0, 1, …, n − 1.
func (r *Rand) IntN(n int) int {
	high, _ := bits.Mul64(r.Uint64(), uint64(n))
	return int(high)
}

// Pick gives the first IntN(n) of the stream's sequence of that number.
func (k *Key) Pick(index, n int) int { return (&Rand{key: k, index: uint32(index)}).IntN(n) }

// Normal is a standard normal draw.
func (r *Rand) Normal() float64 {
	u := r.Float64()
	if min(u, 1-u) < SmallestDraw {
		return portmath.NormalQuantile(u)
	}
	z := []float64{u}
	normalTable().quantiles(z, z)
	return z[0]
}
