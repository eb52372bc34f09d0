package survey

import (
	"maps"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// FittedCatchabilities gives, by name, the catchability of each survey that has it fitted. It is nil if none has.
func FittedCatchabilities(surveys []*Survey) eval.Value {
	byName := eval.Map{}
	for _, s := range surveys {
		if s.PastStock != nil {
			byName[s.Name] = s.fittedCatchability()
		}
	}
	if len(byName) == 0 {
		return nil
	}
	return byName
}

// fittedCatchability is the geometric mean of index / stock^power. A past stock that is drawn counts at its mean.
func (s *Survey) fittedCatchability() eval.Value {
	var logs []float64
	for _, year := range slices.Sorted(maps.Keys(s.PastStock)) {
		stock := s.PastStock[year].Mean(dist.Site{FirstYear: year, Ages: 1}, year, 0)
		logs = append(logs, portmath.Log(s.Past[0][year])-float64(s.Power*portmath.Log(stock)))
	}
	return values.NumberOrNull(portmath.Exp(portmath.Mean(logs)))
}

// catchabilityOf gives the result catchability. It is nil where the attribute answers.
func catchabilityOf(_ *eval.Context, v *block) (eval.Value, error) {
	b, f := v.body, v.fields
	switch {
	case !v.isFitted():
		return nil, nil
	case !f.pastStock.Given(b):
		return values.NoResult(phrase.Remark("fitted to each stock, and so a result of the projection")), nil
	}
	s := &Survey{Survey: project.Survey{Power: f.power.Of(b), Past: v.past}}
	if err := v.calibrate(s, &population.Stock{}); err != nil {
		return nil, err
	}
	return s.fittedCatchability(), nil
}

func (v *block) isFitted() bool {
	return v.fields.pastIndex.Given(v.body) && !v.fields.catchability.Given(v.body)
}
