package project

import "github.com/stockplan/stockplan/engine/dist"

// DrawsApart gives the stream on which a valid model draws a distribution that is also part of a reference point,
// without the two being paired. It is empty if there is none.
func (m *Model) DrawsApart(level dist.Quantity) string {
	return dist.DrawnApart(level, func(kept *dist.Kept) { newSimulation(m, Sampling{Kept: kept}) })
}

// DrawnLevels lists the reference points that the model draws once a trajectory.
func (m *Model) DrawnLevels() (levels []dist.Quantity) {
	if m.Rule != nil && m.Rule.Reference != nil {
		levels = append(levels, m.Rule.Reference)
	}
	if caps := m.Management.Caps; caps != nil && caps.DrawnFromSSB != nil {
		levels = append(levels, caps.DrawnFromSSB)
	}
	return levels
}
