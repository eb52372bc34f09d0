package survey

import (
	"cmp"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// Outlines gives the names, ages and years of the surveys in the value of an attribute, even if their blocks cannot be
// built yet, as when a catchability comes from an assessment. The value is nil if the attribute is not set.
func Outlines(v eval.Value, stock *population.Stock) (surveys []*Survey, known bool) {
	var names []string
	blocks := eval.List{v}
	switch v := v.(type) {
	case nil:
		return nil, true
	case eval.List:
		blocks = v
	case eval.Map:
		names = v.Keys()
		blocks = values.InKeyOrder(v)
	}
	for i, each := range blocks {
		instance, isBlock := each.(*eval.Instance)
		if !isBlock || instance.Kind.Name != "survey" {
			return nil, false
		}
		name := *cmp.Or(instance.Key, &instance.Node.Label)
		if names != nil {
			name = names[i]
		}
		s, known := eval.TraitOf[fields](instance.Kind).outline(instance.Body, stock, name)
		if !known {
			return nil, false
		}
		surveys = append(surveys, s)
	}
	return surveys, true
}

func (f fields) outline(b *eval.Body, stock *population.Stock, name string) (s *Survey, known bool) {
	if !f.measure.Ready(b) || !attr.Settled(b, f.ages, f.years, f.missed, f.interval, f.timing, f.pastIndex) {
		return nil, false
	}
	past, err := f.pastIndex.Of(b).atAges(f.measure.Of(b) == numbersAtAge, f.ages.Of(b))
	if err != nil {
		return nil, false
	}
	s, err = (&block{name, b, f, past}).outlineOn(stock, name)
	return s, err == nil
}
