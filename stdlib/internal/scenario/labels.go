package scenario

import (
	"slices"
	"strings"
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
	return c.Say("to reach %s", c.FormatLevel(s.recoveries[0].Value.Target.Level))
}

func (c *composer) neededTerm(s scenario) string {
	if len(s.recoveries) == 0 {
		return ""
	}
	return c.Say("needs %s", c.Numerals.StatedPercent(s.recoveries[0].Value.Target.Probability))
}

func (c *composer) limitTerm(s scenario) string {
	threshold, _ := s.threshold()
	return c.Say("below %s", c.FormatLevel(threshold))
}

func (c *composer) finalYearTerm(s scenario) string { return c.Say("in %d", s.sim.Model.Until) }
