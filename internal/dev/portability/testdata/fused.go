package fused

import "math"

func ByAccident(x, y, z float64) float64 { return x*y + z }
func OnPurpose(x, y, z float64) float64  { return math.FMA(x, y, z) }
func Never(x, y, z float64) float64      { return float64(x*y) + z }
