package vec

import (
	"math"
	"sync"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

const (
	// SmallestDraw is the least uniform draw, and 1 − SmallestDraw the greatest.
	SmallestDraw = 0x1p-33
	// NormalLimit is just beyond the greatest normal draw.
	NormalLimit = 6.34

	// The table of the normal quantile has 32 pieces in each power of two from
	// SmallestDraw to ½, so the top bits of a probability are the number of its piece.
	pieceShift   = 52 - 5
	firstPiece   = (1023 - 33) << 5
	normalPieces = 32*32 + 1
)

type quantileTable [normalPieces]cubic

var normalTable = sync.OnceValue(func() *quantileTable {
	var table quantileTable
	edge := func(i int) float64 { return math.Float64frombits(uint64(firstPiece+i) << pieceShift) }
	for i := range normalPieces - 1 {
		table[i] = fitCubic(portmath.NormalQuantile, edge(i), edge(i+1)).stretch(edge(i+1) - edge(i))
	}
	return &table
})

// Normal is Uniform followed by NormalQuantile.
func Normal(dst []Lanes, key *Key, first, year, firstAge int) {
	Uniform(dst, key, first, year, firstAge)
	NormalQuantile(dst, dst)
}

// NormalQuantile sets dst to the standard normal quantile of u, within 2·10⁻⁹.
// It rises with u, and stops at that of SmallestDraw in either tail.
func NormalQuantile(dst, u []Lanes) { normalQuantileKernel(dst, u[:len(dst)], normalTable()) }

func normalQuantileGo(dst, u []Lanes, table *quantileTable) {
	for a := range dst {
		table.quantiles(dst[a][:], u[a][:])
	}
}

func (t *quantileTable) quantiles(dst, uniforms []float64) {
	dst = dst[:len(uniforms)]
	for i, u := range uniforms {
		// The side is chosen by arithmetic, since a branch would be mispredicted half the time.
		side := math.Float64bits(0.5-u) & (1 << 63)
		p := min(u, 1-u)
		if !(p > SmallestDraw) {
			p = SmallestDraw
		}
		piece := math.Float64bits(p) >> pieceShift
		z := t[piece-firstPiece].at(p - math.Float64frombits(piece<<pieceShift))
		dst[i] = math.Float64frombits(math.Float64bits(z) ^ side)
	}
}
