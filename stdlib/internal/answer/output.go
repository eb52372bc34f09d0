package answer

import (
	"fmt"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

// An Output is an output block. In its Value, each block has been replaced by the map of its attributes and results.
type Output struct{ Value eval.Value }

// OutputKind declares the output block.
func OutputKind() *eval.Kind {
	k := eval.Declare[Output]("output", eval.SingleGoal, "A result to print, to lock and to compare between revisions.")
	value := eval.Required(k, "value", eval.Anything,
		"Numbers, text, lists and maps. A block is replaced by the map of its attributes and results.")
	k.Build(func(b *eval.Body) (Output, error) {
		if err := RefuseSeries(value.Of(b)); err != nil {
			return Output{}, value.Blame(b, err)
		}
		expanded, err := eval.Expand(b.Context(), value.Of(b))
		return Output{expanded}, err
	})
	eval.SetTrait(k.Kind, outputOffer())
	return k.Kind
}

// RefuseSeries returns an error if a value holds, at any depth, something that differs by trajectory and so cannot be
// printed until it is summarised.
func RefuseSeries(v eval.Value) error {
	switch v := v.(type) {
	case eval.Opaque:
		if s, ok := series.In(v); ok {
			return fmt.Errorf("a series has a value in every trajectory. %s", s.Advice(eval.Format(v)))
		}
		if _, ok := quantity.ValuesByTrajectory(v); ok {
			return fmt.Errorf("with uncertain inputs, this has a value in every trajectory. "+
				"Summarise it, as in median(%s)", eval.Format(v))
		}
	case eval.List:
		for _, item := range v {
			if err := RefuseSeries(item); err != nil {
				return err
			}
		}
	case eval.Map:
		// The error of the smallest key is reported, so that it is the same in every run. Sorting would cost more.
		var first error
		var firstKey string
		for key, item := range v {
			if err := RefuseSeries(item); err != nil && (first == nil || key < firstKey) {
				first = err
				firstKey = key
			}
		}
		return first
	}
	return nil
}
