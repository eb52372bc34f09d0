package forecast

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// labelsWith names the scenarios that share a figure, each with those of the terms on which they differ. A term is
// empty where it does not apply.
func labelsWith(scenarios []scenario, terms ...func(scenario) string) []string {
	differing := slices.DeleteFunc(terms, func(term func(scenario) string) bool {
		said := map[string]bool{}
		for _, s := range scenarios {
			said[term(s)] = true
		}
		delete(said, "")
		return len(said) < 2
	})
	labels := make([]string, len(scenarios))
	for i, s := range scenarios {
		var own []string
		for _, term := range differing {
			if words := term(s); words != "" {
				own = append(own, words)
			}
		}
		labels[i] = s.Name
		if own != nil {
			labels[i] += " (" + strings.Join(own, ", ") + ")"
		}
	}
	return labels
}

func (p *scenarioComposer) targetTerm(s scenario) string {
	if len(s.recoveries) == 0 {
		return ""
	}
	return "target " + p.FormatBiomass(s.recoveries[0].Value.target.SSB)
}

func neededTerm(s scenario) string {
	if len(s.recoveries) == 0 {
		return ""
	}
	return "needs " + words.Percent(s.recoveries[0].Value.target.Probability)
}

func (p *scenarioComposer) limitTerm(s scenario) string {
	threshold, _ := s.threshold()
	return "below " + p.FormatBiomass(threshold)
}

func finalYearTerm(s scenario) string { return fmt.Sprint("in ", s.sim.Model.Until) }
