package reference

import (
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
)

// warnOfWalks warns of a random walk that spreads without end. The median SSB may still look settled.
func warnOfWalks(b *eval.Body, m *project.Model) {
	s := m.Stock
	inputs := []dist.Quantity{
		m.M, s.Weight, s.SpawningWeight, s.CatchWeight, s.Maturity, s.Selectivity, s.ProcessError,
		s.SpawningOutput, m.Management.ImplementationError, m.Management.SSBError,
	}
	for _, fl := range m.Fleets {
		inputs = append(inputs,
			fl.Orders[0].Amount, fl.Selectivity, fl.CatchWeight, fl.DiscardWeight, fl.DiscardShare, fl.DiscardSurvival)
	}
	if slices.ContainsFunc(append(inputs, deviationsOf(m.Recruitment)...), dist.WalksFreely) {
		b.Context().Warn(b.Range, "Equilibrium with a random walk",
			"An input is a random walk that keeps spreading, so these results depend on the number of years. "+
				"Give it clip = [low, high] with both ends, or use a distribution with rho.")
	}
}

func deviationsOf(m recruit.Model) []dist.Quantity {
	switch m := m.(type) {
	case recruit.Known:
		return deviationsOf(m.Then)
	case recruit.Deviated:
		return append(deviationsOf(m.Model), m.Deviation)
	}
	return nil
}
