package recruitment

import (
	"fmt"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

// Functions declares stock_recruit, which pairs SSB with recruits for a model.
func Functions() []eval.Function {
	return []eval.Function{eval.Func4("stock_recruit",
		"Pairs each year's SSB with the recruits that enter `lag` years later, leaving out years that lack either. "+
			"It gives a table with the columns `year` (of spawning), `recruit_year`, `ssb` and `recruits`. "+
			"`years` is needed only for lists that are not columns of a table with years.",
		eval.Arg("ssb", series.AnnualType(eval.NonNegative)), eval.Arg("recruits", series.AnnualType(eval.NonNegative)),
		eval.Arg("lag", eval.WholeBetween(0, 100)), eval.OptionalArg("years", eval.ListOf(eval.Whole), nil), pairByLag)}
}

func pairByLag(_ *eval.Context, givenSSB, givenRecruits series.Undated, lag int, years []int) (eval.Value, error) {
	ssb, err := givenSSB.Dated(years)
	if err != nil {
		return nil, fmt.Errorf("ssb: %w", err)
	}
	recruits, err := givenRecruits.Dated(years)
	if err != nil {
		return nil, fmt.Errorf("recruits: %w", err)
	}
	var spawned, entered, parents, offspring eval.List
	for i, year := range ssb.Years {
		if r, ok := recruits.At(year + lag); ok {
			spawned = append(spawned, eval.Num(year))
			entered = append(entered, eval.Num(year+lag))
			parents = append(parents, eval.Num(ssb.Values[i]))
			offspring = append(offspring, eval.Number{X: r, Note: pairedAt(lag)})
		}
	}
	if spawned == nil {
		return nil, fmt.Errorf("SSB runs from %d to %d and recruits from %d to %d, so a lag of %d makes no pairs",
			ssb.Years[0], ssb.LastYear(), recruits.Years[0], recruits.LastYear(), lag)
	}
	return eval.Map{"year": spawned, "recruit_year": entered, "ssb": parents, "recruits": offspring}, nil
}

// pairedAt is the note on recruits that stock_recruit has paired with SSB: the lag that it used.
type pairedAt int

func (pairedAt) Origin() string { return "" }

// pairedLagIn finds that note on the recruits of a model block.
func pairedLagIn(model *eval.Body) *int {
	inputs := model.Inputs()
	if recruits, _ := inputs["recruits"].(eval.List); len(recruits) > 0 {
		if lag, ok := eval.NoteOf(recruits[0]).(pairedAt); ok && inputs["ssb"] != nil {
			return new(int(lag))
		}
	}
	return nil
}
