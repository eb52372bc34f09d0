package stdlib

import (
	"fmt"

	"github.com/stockplan/stockplan/eval"
)

type output struct{ value eval.Value }

func outputKind() *eval.Kind {
	k := eval.Declare[output]("output", eval.SingleGoal, "A result to print, to lock and to compare between revisions.")
	value := eval.Required(k, "value", eval.Anything, "Numbers, text, lists and maps. A block stands for the map of its attributes and results.")
	k.Build(func(b *eval.Body) (output, error) {
		if err := refuseSeries(value.Of(b)); err != nil {
			return output{}, value.Blame(b, err)
		}
		expanded, err := eval.Expand(b.Context(), value.Of(b))
		return output{expanded}, err
	})
	eval.SetTrait(k.Kind, outputOffer())
	return k.Kind
}

func refuseSeries(v eval.Value) error {
	switch v := v.(type) {
	case eval.Opaque:
		if _, ok := v.Payload.(series); ok {
			return fmt.Errorf("a series has a value in every trajectory. Summarise it, as in median(%s)", eval.Format(v))
		}
		if _, ok := valuesByTrajectory(v); ok {
			return fmt.Errorf("with uncertain inputs, this has a value in every trajectory. Summarise it, as in median(%s)", eval.Format(v))
		}
	case eval.List:
		for _, item := range v {
			if err := refuseSeries(item); err != nil {
				return err
			}
		}
	case eval.Map:
		var first error // by key, without the cost of sorting every map by year
		var firstKey string
		for key, item := range v {
			if err := refuseSeries(item); err != nil && (first == nil || key < firstKey) {
				first, firstKey = err, key
			}
		}
		return first
	}
	return nil
}
