package procedure_test

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// rehearsedAfterSlowWork rehearses a plan whose stock and survey both wait for a result of slow work.
func rehearsedAfterSlowWork(t *testing.T, procedure, projection string, edits ...string) *plantest.Outcome {
	t.Helper()
	edits = append(edits, "[1000, 600, 900]", "[1000, 600, solve.slow.value]", "0.001", "solve.slow.value")
	plan := strings.NewReplacer(edits...).Replace(managed(procedure, projection, "1")) + `
variable "k" { default = 1 }
solve "slow" {
  vary          = var.k
  between       = [0, 2]
  largest_where = var.k < 1
}`
	return plantest.Try(t, plantest.Files(t, "plan.hcl", plan), ".", eval.Options{Rehearse: true})
}

func TestMistakesAreFoundBeforeTheStockIsKnown(t *testing.T) {
	const four = "catch = mean(last(seen.index.trawl, 4))"
	rehearsedAfterSlowWork(t, four, "").FailsWith("only 3", "decision for 2020 of projection.p")
	rehearsedAfterSlowWork(t, four, "first_f = 0.1").SaysNothing()
	rehearsedAfterSlowWork(t, four, "first_f = 0.1\nmanagement { data_lag = 2 }").FailsWith("decision for 2021")
	rehearsedAfterSlowWork(t, four, "", "surveys     = [survey.trawl]", "").FailsWith("the projection has no surveys")

	const lastYears = "catch = in_years(seen.index.trawl, seen.year - 1)"
	rehearsedAfterSlowWork(t, lastYears, "", "past_index ", "missed = 2023\npast_index ").FailsWith("decision for 2024")

	rehearsedAfterSlowWork(t, "catch = seen.advice", "").FailsWith("give previous_tac")
	rehearsedAfterSlowWork(t, "catch = seen.advice", "management { previous_tac = solve.slow.value }").SaysNothing()

	const catches = "catch = mean(last(seen.catch, 3))"
	rehearsedAfterSlowWork(t, catches, "").FailsWith("only 2")
	rehearsedAfterSlowWork(t, catches, "", "2019 = 400", "2019 = solve.slow.value").SaysNothing()
}

func TestANameWithoutLetOrSeenIsExplained(t *testing.T) {
	for name, hint := range map[string]string{
		"slope": "let.slope?", "local.slope": "let.slope?", "year": "seen.year?", "index.trawl": "seen.index?",
		"other": "local.other",
	} {
		plantest.Refused(t, "procedure \"p\" {\n let { slope = 1 }\n catch = "+name+"\n}", hint)
	}
}
