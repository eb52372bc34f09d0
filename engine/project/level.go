package project

import "github.com/stockplan/stockplan/engine/dist"

// DrawsApart gives the stream on which a valid model draws a distribution that is also part of a reference point,
// without the two being paired. It is empty if there is none.
func (m *Model) DrawsApart(level dist.Quantity) string {
	return dist.DrawnApart(level, func(kept *dist.Kept) { newSimulation(m, Sampling{Kept: kept}) })
}
