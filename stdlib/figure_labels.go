package stdlib

import (
	"fmt"
	"slices"
	"strings"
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
		labels[i] = s.name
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
	return "target " + p.amount(s.recoveries[0].value.target.ssb)
}

func neededTerm(s scenario) string {
	if len(s.recoveries) == 0 {
		return ""
	}
	return "needs " + percent(s.recoveries[0].value.target.probability)
}

func (p *scenarioComposer) limitTerm(s scenario) string {
	threshold, _ := s.threshold()
	return "below " + p.amount(threshold)
}

func finalYearTerm(s scenario) string { return fmt.Sprint("in ", s.sim.model.Until) }
