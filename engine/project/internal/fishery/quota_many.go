package fishery

import (
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// mostFleetsInFull is the number of fleets up to which a [jointStep] always writes out its whole matrix. The two
// methods round differently, so a change of this number moves the last digits of results.
const mostFleetsInFull = 32

// solvesThroughAges reports whether [throughAges] is used. Its work is 3 · rows² for each fleet, against
// fleets · rows + fleets² / 3 for the whole matrix.
func solvesThroughAges(fleets, rows int) bool { return fleets > mostFleetsInFull && fleets > 2*rows }

// throughAges solves a [jointStep]'s equations with work in proportion to the number of fleets.
//
// Fleets affect one another only through the mortality at each age. So the matrix is D + U Vᵀ, where D is diagonal,
// row u[k] is quota[k] · exposed[k] · slope at each age, and row v[k] is the fleet's selectivity. As Gaussian
// elimination takes out one fleet after another, the matrix of the others stays D + U W Vᵀ, and their right side r − U
// z. Only W and z change, and their size is that of the ages.
type throughAges struct {
	w [][]vec.Lanes // by row
	z []vec.Lanes
	// Fleet k's equation ends as ΔF[k] = alone[k] + response[k] · Σ v[j] ΔF[j], over the fleets j after it.
	alone    []vec.Lanes
	response [][]vec.Lanes

	u, wv, zero []vec.Lanes
	later       []vec.Lanes // that sum
}

func newThroughAges(fleets, rows int) *throughAges {
	newRows := func() []vec.Lanes { return make([]vec.Lanes, rows) }
	m := &throughAges{
		z: newRows(), alone: make([]vec.Lanes, fleets), u: newRows(), wv: newRows(), zero: newRows(), later: newRows(),
	}
	for range rows {
		m.w = append(m.w, newRows())
	}
	for range fleets {
		m.response = append(m.response, newRows())
	}
	return m
}

// step moves every fleet's F.
func (m *throughAges) step(s *jointStep, slope []vec.Lanes) {
	clear(m.z)
	for a, row := range m.w {
		clear(row)
		row[a].Fill(1)
	}
	for k := range s.fleets {
		m.eliminate(s, k, slope)
	}
	clear(m.later)
	for k := len(s.fleets) - 1; k >= 0; k-- {
		vec.Dot(&s.change[k], m.response[k], m.later)
		lanes.Add(&s.change[k], &m.alone[k])
		s.move(k)
		vec.AddScaled(m.later, m.later, s.fleets[k].DeadSelectivity.Rows, &s.change[k])
	}
}

// eliminate does what [jointStep.eliminate] does, with the same pivot.
func (m *throughAges) eliminate(s *jointStep, k int, slope []vec.Lanes) {
	fl := s.fleets[k]
	v := fl.DeadSelectivity.Rows
	response := m.response[k]
	alone := &m.alone[k]
	var diagonal, right, pivot vec.Lanes
	s.setOwnTerms(k, &diagonal, &right)
	vec.Mul(m.u, fl.exposed, slope)
	vec.AddScaled(m.u, m.zero, m.u, &s.scale)
	clear(response)
	for a, row := range m.w {
		vec.AddScaled(response, response, row, &m.u[a])
		vec.Dot(&m.wv[a], row, v)
	}
	vec.Dot(&pivot, m.u, m.wv)
	lanes.Add(&pivot, &diagonal)
	vec.Dot(alone, m.u, m.z)
	for i := range pivot {
		if pivot[i] > 0 {
			s.scale[i] = -1 / pivot[i]
			alone[i] = (right[i] - alone[i]) / pivot[i]
		} else {
			s.scale[i] = 0
			alone[i] = s.maxF - fl.F[i]
		}
	}
	vec.AddScaled(response, m.zero, response, &s.scale)
	vec.AddScaled(m.z, m.z, m.wv, alone)
	for a, row := range m.w {
		vec.AddScaled(row, row, response, &m.wv[a])
	}
}
