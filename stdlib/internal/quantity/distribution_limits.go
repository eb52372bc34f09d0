package quantity

import (
	"fmt"
	"math"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// limits reads clip or truncate: one range, or one for each age.
func (p *parameters) limits(key string) []dist.Range {
	l := parameter(p, key, limitsType)
	if l.labelled.AgeLabels != nil {
		p.parts = append(p.parts, l.labelled)
	}
	return l.ranges
}

type limits struct {
	ranges   []dist.Range
	labelled Quantity // holds only the ages of the lists
}

const limitsName = "[low, high], where either may be a number, null or a list at age"

var limitsType = eval.Type[limits]{Name: limitsName, Decode: decodeLimits}

func decodeLimits(c *eval.Context, v eval.Value) (l limits, err error) {
	list, _ := v.(eval.List)
	if len(list) != 2 {
		return l, eval.Mismatch(limitsName, v)
	}
	low, err := l.decodeEnd(c, list[0], math.Inf(-1))
	if err != nil {
		return l, err
	}
	high, err := l.decodeEnd(c, list[1], math.Inf(1))
	if err != nil {
		return l, err
	}
	if len(low) > 1 && len(high) > 1 && len(low) != len(high) {
		return l, fmt.Errorf("the low end has %d values and the high end has %d; lists at age must be the same length",
			len(low), len(high))
	}
	for age := range max(len(low), len(high)) {
		l.ranges = append(l.ranges, dist.Range{Low: low[min(age, len(low)-1)], High: high[min(age, len(high)-1)]})
	}
	return l, nil
}

// decodeEnd gives one end at each age, or one for all. A null stands for no limit.
func (l *limits) decodeEnd(c *eval.Context, v eval.Value, noLimit float64) ([]float64, error) {
	end := eval.Type[float64]{Name: "a number or null", Decode: func(c *eval.Context, v eval.Value) (float64, error) {
		if isWrittenNull(v) {
			return noLimit, nil
		}
		return eval.AnyNumber.Decode(c, v)
	}}
	list, isList := v.(eval.List)
	if !isList {
		x, err := end.Decode(c, v)
		return []float64{x}, err
	}
	if len(list) == 0 {
		return nil, eval.Mismatch("a number, or a value for each age", list)
	}
	if err := refuseYearsAsAges(list); err != nil {
		return nil, err
	}
	l.labelled.addAgeLabels(AgeLabelsOf(list))
	return values.ByPosition(end).Decode(c, list)
}
