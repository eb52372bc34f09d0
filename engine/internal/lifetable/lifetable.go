// Package lifetable follows one recruit through the ages. Reference points, the SPR of a projected year and the
// generation time are all sums over its survivorship.
package lifetable

// A Layout says which fish each row of a table holds: all the ages of the first group, youngest first, then those of
// the next.
type Layout struct {
	Ages      int
	Shares    []float64 // of the recruits, by group
	PlusGroup bool
}

// Age gives the age of a row, counted from 0.
func (l Layout) Age(row int) int { return row % l.Ages }

// IsPlusGroup reports whether the survivors of a row stay in it.
func (l Layout) IsPlusGroup(row int) bool { return l.PlusGroup && l.Age(row) == l.Ages-1 }

// Survivorship fills entering with the part of one recruit that enters each row: its group's share at the first age,
// and then l[a+1] = l[a] · survival[a].
//
// In a plus group that is the first year alone. The sum of all its years is l / (1 − survival), which is infinite if
// none die, and what that means is for the caller to say.
//
// Each row may hold several values side by side, one for each of several trajectories.
func (l Layout) Survivorship(entering, survival []float64) {
	perGroup := len(entering) / len(l.Shares)
	width := perGroup / l.Ages
	for group, share := range l.Shares {
		own := entering[group*perGroup:][:perGroup]
		for i := range width {
			own[i] = share
		}
		older := own[width:]
		for i, survives := range survival[group*perGroup:][:len(older)] {
			older[i] = own[i] * survives
		}
	}
}
