package vec

import "math"

// CauchyPick draws one of the centres in each lane, and writes its index. A centre's weight is
// 1 / (1 + ((x − centre) · scale)²), and u is uniform. cumulative is scratch, one row for each centre.
func CauchyPick(index *Lanes, cumulative []Lanes, x, u *Lanes, centres []float64, scale float64) {
	cauchyPickKernel(index, cumulative[:len(centres)], x, u, centres, scale)
}

func cauchyPickGo(index *Lanes, cumulative []Lanes, x, u *Lanes, centres []float64, scale float64) {
	var total Lanes
	for c, centre := range centres {
		for i := range total {
			d := (x[i] - centre) * scale
			total[i] += 1 / math.FMA(d, d, 1)
		}
		cumulative[c] = total
	}
	for i := range index {
		drawn := u[i] * total[i]
		passed := 0
		for c := range len(centres) - 1 {
			if cumulative[c][i] < drawn {
				passed++
			}
		}
		index[i] = float64(passed)
	}
}
