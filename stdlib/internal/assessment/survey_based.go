package assessment

import (
	"errors"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
)

func surveyBasedMethod(in *eval.Shape) methodBlock {
	shape := in.NestOnce("survey_based",
		"Estimates numbers from one survey alone: each index is divided by its catchability. The catchabilities "+
			"come from an XSA of the early years, so this block also takes the settings of `xsa`. Its uncertainty "+
			"is the survey's sampling error and the change in catchability from year to year.")
	until := eval.Optional(shape, "xsa_until", attr.Year,
		"The XSA's last year. By default, the year before the first year without catch at age.")
	years := eval.Defaulted(shape, "selectivity_years", eval.WholeBetween(1, 1000), eval.Num(3),
		"The years after the XSA have the mean selectivity of its last years. This is how many are averaged.")
	draws := eval.Defaulted(shape, "draws", eval.WholeBetween(20, 1_000_000), eval.Num(4000),
		"How many histories to draw.")
	read := declareXSA(shape)
	return methodBlock{shape: shape, build: func(b *eval.Body, a *assessment) (assess.Method, error) {
		xsa, err := read(b, a)
		lastYear := until.Or(b, a.years[0]+max(a.data.YearsWithCatchAtAge(), minAssessedYears)-1)
		offsets, untilErr := a.yearOffsets([]int{lastYear}, minAssessedYears-1)
		if err = errors.Join(err, until.Blame(b, untilErr), a.reserveMemory(b, draws.Of(b))); err != nil {
			return nil, err
		}
		return assess.SurveyBased{
			XSA: xsa, XSAYears: offsets[0] + 1, SelectivityYears: years.Of(b), Draws: draws.Of(b), Seed: a.seed,
		}, nil
	}}
}
