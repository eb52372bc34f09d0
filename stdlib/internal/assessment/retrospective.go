package assessment

import (
	"strconv"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

func retrospective(c *eval.Context, a *assessment) (eval.Value, error) {
	peels := eval.Map{}
	for i := range a.peelCount {
		peel := func(c *eval.Context) (*assess.Fit, error) {
			fits, err := a.peels.Get(c)
			if err != nil {
				return nil, err
			}
			return fits[i], nil
		}
		years := a.years[:len(a.years)-1-i]
		own := eval.Map{}
		for _, t := range yearlyResults() {
			own[t.name] = t.of(c, peel, years)
		}
		peels[strconv.Itoa(a.lastYear()-1-i)] = own
	}
	return peels, nil
}

func mohnsRho(c *eval.Context, a *assessment) (eval.Value, error) {
	if a.peelCount == 0 {
		return values.NotApplicable("Mohn's rho needs peels, such as peels = 5"), nil
	}
	fit, peels, err := a.withPeels(c)
	rho := eval.Map{}
	for _, t := range yearlyResults() {
		rho[t.name] = eval.Unknown{}
		if err == nil {
			rho[t.name] = values.NumberOrNull(assess.MohnsRho(fit, peels, t.summary))
		}
	}
	return rho, err
}
