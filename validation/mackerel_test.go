package validation

import (
	"math"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/testkit"
)

func TestMackerelDecisionTable(t *testing.T) {
	const ourDraws, theirDraws = 20_000, 200_000
	path := testkit.Shared(t, "plans/mackerel.hcl")
	const cells = "\noutput \"cells\" { value = evaluation.advice.value }\n"
	o := runAt(t, path, readText(t, path)+cells)

	s := newSheet(t, "mackerel")
	s.within("year of Tmin", "", o.Number("tmin"), 2029, sameYear)
	for _, row := range testkit.Rows(t, testkit.Shared(t, "stocks/atlantic-mackerel-2022/separate.csv")) {
		for _, objective := range []struct{ name, what string }{
			{"above_lrp", "P(SSB above the limit), 2025"},
			{"status", "median SSB over the limit, 2025"},
			{"growth", "P(SSB grows), 2023 to 2025"},
			{"collapse", "P(collapse by 2033)"},
		} {
			keys := []string{row["tac"], row["model"], objective.name}
			ourError := eval.MeasureOf(o.Value("cells", keys...)).Error
			ofGap := ourError * math.Sqrt(ourDraws/drawsOfGap(ourDraws, theirDraws))
			s.within(objective.what, row["tac"]+" t, "+row["model"], o.Number("cells", keys...),
				row.Number(t, objective.name), monteCarlo(ofGap).atMost(0.015))
		}
	}
}
