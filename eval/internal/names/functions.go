package names

import (
	"strings"

	"github.com/stockplan/stockplan/dsl"
)

// AdviseOnFunction says what to write in place of an unknown function. Habits has advice on those of other languages.
func AdviseOnFunction(name string, known []string, habits map[string]string) string {
	if advice := habits[strings.ToLower(name)]; advice != "" {
		return advice
	}
	if _, near := dsl.Nearest(name, known); near || strings.Contains(name, "-") {
		return dsl.Suggest(name, known)
	}
	return "The command stockplan doc lists them all."
}
