package vec

import (
	"crypto/sha256"
	"encoding/binary"
)

// The generator is Philox4x32-10 (Salmon, Moraes, Dror and Shaw 2011): a keyed
// permutation of a 128-bit counter. Any change to this file changes every
// user's numbers.
const (
	philoxRounds = 10
	philoxM0     = 0xD2511F53
	philoxM1     = 0xCD9E8D57
	philoxW0     = 0x9E3779B9
	philoxW1     = 0xBB67AE85
)

// The last word of the counter keeps the two uses of a key apart.
const (
	forCells    = 0
	forSequence = 1
)

// A Key names a stream of draws under a seed. It holds the key of each round.
type Key [philoxRounds][2]uint64

// NewKey takes the first 64 bits of the SHA-256 of the seed and the stream's name.
func NewKey(seed uint64, stream string) *Key {
	sum := sha256.Sum256(append(binary.LittleEndian.AppendUint64(nil, seed), stream...))
	return expandKey(binary.LittleEndian.Uint32(sum[:]), binary.LittleEndian.Uint32(sum[4:]))
}

func expandKey(k0, k1 uint32) *Key {
	var key Key
	for round := range key {
		key[round] = [2]uint64{uint64(k0), uint64(k1)}
		k0, k1 = k0+philoxW0, k1+philoxW1
	}
	return &key
}

func (k *Key) philox(c0, c1, c2, c3 uint32) (_, _, _, _ uint32) {
	for round := range k {
		c0, c1, c2, c3 = philoxRound(c0, c1, c2, c3, &k[round])
	}
	return c0, c1, c2, c3
}

func philoxRound(c0, c1, c2, c3 uint32, key *[2]uint64) (_, _, _, _ uint32) {
	p := uint64(c0) * philoxM0
	q := uint64(c2) * philoxM1
	return c1 ^ uint32(key[0]) ^ uint32(q>>32), uint32(q), c3 ^ uint32(key[1]) ^ uint32(p>>32), uint32(p)
}

// Uniform sets dst, which is by age from firstAge, to the draws of a year for
// the block of trajectories that starts at first, a multiple of Width.
//
// Trajectory 16g + 4w + j takes word w of the counter (4g + j, year, age, 0), so
// that four counters side by side fill sixteen lanes. A word x gives
// (x + ½)/2³², which is never 0 or 1.
func Uniform(dst []Lanes, key *Key, first, year, firstAge int) {
	uniformKernel(dst, key, first, year, firstAge)
}

func uniformGo(dst []Lanes, key *Key, first, year, firstAge int) {
	for a := range dst {
		for start := 0; start < Width; start += 16 {
			out := (*[16]float64)(dst[a][start:])
			for j := 0; j < 4; j += 2 { // two counters at once, since each round waits on the last
				x0 := uint32((first+start)/4 + j)
				x1 := uint32(year)
				x2 := uint32(firstAge + a)
				x3 := uint32(forCells)
				y0, y1, y2, y3 := x0+1, x1, x2, x3
				for round := range key {
					x0, x1, x2, x3 = philoxRound(x0, x1, x2, x3, &key[round])
					y0, y1, y2, y3 = philoxRound(y0, y1, y2, y3, &key[round])
				}
				out[j], out[4+j], out[8+j], out[12+j] = toUniform(x0), toUniform(x1), toUniform(x2), toUniform(x3)
				out[j+1], out[5+j], out[9+j], out[13+j] = toUniform(y0), toUniform(y1), toUniform(y2), toUniform(y3)
			}
		}
	}
}

// toUniform is (x + ½)/2³².
func toUniform(x uint32) float64 { return float64(2*int64(x)+1) * 0x1p-33 }
