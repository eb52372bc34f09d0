package vec

func expKernel(dst, x []Lanes)                      { expGo(dst, x) }
func logKernel(dst, x []Lanes)                      { logGo(dst, x) }
func mulKernel(dst, x, y []Lanes)                   { mulGo(dst, x, y) }
func mulAddKernel(dst, x, y, z []Lanes)             { mulAddGo(dst, x, y, z) }
func mulExpKernel(dst, scale, x, y []Lanes)         { mulExpGo(dst, scale, x, y) }
func clampKernel(dst, x []Lanes, low, high float64) { clampGo(dst, x, low, high) }
func uniformKernel(dst []Lanes, key *Key, first, year, firstAge int) {
	uniformGo(dst, key, first, year, firstAge)
}
func normalQuantileKernel(dst, u []Lanes, table *quantileTable) { normalQuantileGo(dst, u, table) }
func curveKernel(dst, x []Lanes, pieces []cubic, scale, offset float64) {
	curveGo(dst, x, pieces, scale, offset)
}
func spreadKernel(dst []Lanes, values []float64) { spreadGo(dst, values) }
