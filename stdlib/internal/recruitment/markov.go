package recruitment

import (
	"math"

	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
)

func markovModel(in *eval.Shape) modelBlock {
	shape := in.NestOnce("markov",
		"Draws one of a few levels of recruitment each year, with chances that depend on the class that SSB is in.")
	recruits := eval.Required(shape, "recruits", observationsType, "The levels of recruitment.")
	breaks := eval.Required(shape, "breaks", attr.RisingSSB,
		"The SSBs that separate the classes. An SSB that is on a break is in the class above it.")
	probabilities := eval.Required(shape, "probabilities", eval.ListOf(eval.ListOf(eval.Share)),
		"For each class, lowest first, the chance of each level.")
	return modelBlock{shape, func(b *eval.Body) (m recruitModel, err error) {
		model := recruit.Markov{Recruits: recruits.Of(b), Breaks: breaks.Of(b), Probabilities: probabilities.Of(b)}
		if rows, classes := len(model.Probabilities), len(model.Breaks)+1; rows != classes {
			return m, probabilities.Errorf(b,
				"There are %d rows here, but the breaks make %d classes of SSB. Give a row for each.", rows, classes)
		}
		for i, row := range model.Probabilities {
			total := portmath.Sum(row)
			if len(row) != len(model.Recruits) {
				return m, probabilities.Errorf(b, "Row %d has %d chances for %d levels of recruits. Give one for each.",
					i+1, len(row), len(model.Recruits))
			}
			if math.Abs(total-1) > 1e-4 {
				return m, probabilities.Errorf(b,
					"Row %d adds up to %.6g. The chances in a class must add up to 1.", i+1, total)
			}
		}
		return empirical(model, nil, nil), nil
	}}
}
