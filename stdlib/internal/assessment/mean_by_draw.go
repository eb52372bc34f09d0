package assessment

import (
	"errors"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

// DrawFunctions declares the functions that compute a value within each draw of an assessment.
func DrawFunctions() []eval.Function {
	return []eval.Function{eval.Func2("mean_by_draw",
		"The mean of an assessment's series over some years, computed within each draw. The result is a "+
			"distribution, in which each trajectory gets the value of its own draw.",
		eval.Arg("series", series.Type), eval.Arg("years", eval.OneOrMore(eval.Whole)), meanByDraw)}
}

func meanByDraw(c *eval.Context, s series.Series, years []int) (eval.Value, error) {
	source, assessed := s.Source.(fitSeries)
	if !assessed || len(years) == 0 {
		return nil, errors.New("this takes a whole series of an assessment, and at least one year: " +
			"mean_by_draw(assessment.cod.fbar, seq(1988, 1995))")
	}
	if i := slices.IndexFunc(years, func(year int) bool { return !slices.Contains(s.Years, year) }); i >= 0 {
		return nil, fmt.Errorf("the series has no year %d. It runs from %d to %d", years[i], s.Years[0],
			s.Years[len(s.Years)-1])
	}
	fit, err := source.fit(c)
	if err != nil {
		return nil, err
	}
	byYear := source.byYear(c, fit)
	means := make([]float64, len(fit.Draws))
	for draw := range means {
		for _, year := range years {
			means[draw] += byYear[year-s.Years[0]][draw]
		}
		means[draw] /= float64(len(years))
	}
	return drawnValue(dist.Column(means))
}
