package scenario

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// labelsWith names the scenarios that share a figure. It adds to each name the terms, such as the target, on which the
// scenarios differ. A term is empty where it does not apply.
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

func (c *composer) targetTerm(s scenario) string {
	if len(s.recoveries) == 0 {
		return ""
	}
	return fmt.Sprintf("to reach %s", c.FormatLevel(s.recoveries[0].Value.Target.Level))
}

func neededTerm(s scenario) string {
	if len(s.recoveries) == 0 {
		return ""
	}
	return "needs " + words.Percent(s.recoveries[0].Value.Target.Probability)
}

func (c *composer) limitTerm(s scenario) string {
	threshold, _ := s.threshold()
	return "below " + c.FormatLevel(threshold)
}

func finalYearTerm(s scenario) string { return fmt.Sprint("in ", s.sim.Model.Until) }
