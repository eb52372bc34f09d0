package refpoint

import (
	"slices"

	"github.com/stockplan/stockplan/engine/internal/lifetable"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// oneGroup is the shares of a stock without groups.
var oneGroup = []float64{1}

func (s Schedule) layout() lifetable.Layout {
	shares := s.Shares
	if len(shares) == 0 {
		shares = oneGroup
	}
	return lifetable.Layout{Ages: len(s.M) / len(shares), Shares: shares, PlusGroup: s.PlusGroup}
}

// Immortal reports whether an unfished plus group never dies, so that nothing per recruit is finite.
// Process error can make up for its deaths.
func (s Schedule) Immortal() bool {
	l := s.layout()
	for row, m := range s.M {
		if l.IsPlusGroup(row) && m-portmath.Log(processFactor(s.ProcessError, l, row)) < 1e-12 {
			return true
		}
	}
	return false
}

// processFactor gives the multiplier of the fish that enter a row.
func processFactor(processError []float64, l lifetable.Layout, row int) float64 {
	if processError == nil || l.Age(row) == 0 {
		return 1
	}
	return processError[row]
}

// forEachRow visits each age of each group with its numbers per recruit, the derivative of their log by F, Z, and the
// share that dies.
func (s Schedule) forEachRow(f float64, visit func(row int, n, logSlope, z, dead float64)) {
	l := s.layout()
	rows := len(s.M)
	// A search calls this very often, so the columns of a stock of ordinary size stay on the stack.
	columns := slices.Grow(make([]float64, 0, 128), 4*rows)[:4*rows]
	z, dead, survival, entering := columns[:rows], columns[rows:2*rows], columns[2*rows:3*rows], columns[3*rows:]
	for row, sel := range s.Selectivity {
		z[row] = s.M[row] + float64(f*sel)
		dead[row] = -portmath.Expm1(-z[row])
		survival[row] = 1 - dead[row]
		if row > 0 {
			survival[row-1] *= processFactor(s.ProcessError, l, row)
		}
	}
	l.Survivorship(entering, survival)

	for first := 0; first < rows; first += l.Ages {
		logSlope := 0.0
		oldest := first + l.Ages - 1
		for row := first; row <= oldest; row++ {
			n := entering[row]
			if l.PlusGroup && row == oldest {
				factor := processFactor(s.ProcessError, l, row)
				leaving := float64(factor*dead[row]) + (1 - factor) // 1 − factor · exp(−Z)
				n /= leaving
				logSlope -= s.Selectivity[row] * (1 - leaving) / leaving
			}
			visit(row, n, logSlope, z[row], dead[row])
			logSlope -= s.Selectivity[row]
		}
	}
}
