package quantity

import (
	"fmt"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
)

func jointFunction() eval.Function {
	return eval.Func2("joint",
		"Splits one draw of a list into named parts, which stay together in each trajectory wherever they are used. "+
			"`parts` gives each name its places in the list, counted from 0, as in "+
			"`{ numbers = [0, 1, 2], f = [3, 4, 4] }`. The result is a map of distributions.",
		eval.Arg("distribution", eval.Wrapped[Quantity]("a distribution")), eval.Arg("parts", eval.AnyMap), joint)
}

func joint(c *eval.Context, whole Quantity, given eval.Map) (eval.Value, error) {
	placesType := eval.OneOrMore(eval.WholeBetween(0, maxQuantitySize))
	places := map[string][]int{}
	for _, name := range given.Keys() {
		var err error
		if places[name], err = placesType.Decode(c, given[name]); err != nil {
			return nil, fmt.Errorf("in the part %q: %w", name, err)
		}
	}
	parts, err := dist.Joint(whole.Quantity, places)
	if err != nil {
		return nil, err
	}
	byName := eval.Map{}
	for name, part := range parts {
		// The whole's labels are left behind, since its places are not ages.
		if byName[name], err = asValue(fromParts(part, nil, Quantity{size: whole.size})); err != nil {
			return nil, err
		}
	}
	return byName, nil
}
