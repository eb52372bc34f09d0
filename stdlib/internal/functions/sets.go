package functions

import (
	"slices"

	"github.com/stockplan/stockplan/eval"
)

// OfSets declares the functions of sets. As in Terraform, numbers become text in a set that also has text, so that
// years match the keys of a map by year.
func OfSets() []eval.Function {
	first := eval.Arg("list", eval.AnyList)
	others := eval.RestArgs("others", eval.AnyList)
	return []eval.Function{
		conversion("toset", "A list as a set: sorted and without its repeats. In a loop, each element is its own key.",
			"list", eval.AnyList,
			func(_ *eval.Context, list eval.List) (eval.Value, error) { return toSet(list), nil }).Costing(hashingCost),
		eval.Func2("setunion", "The set of the elements that are in any of the lists.", first, others,
			func(_ *eval.Context, list eval.List, others []eval.List) (eval.Value, error) {
				return toSet(slices.Concat(append(others, list)...)), nil
			}).Costing(hashingCost),
		eval.Func2("setintersection", "The set of the elements that are in all of the lists.", first, others,
			filterByMembership(true)).Costing(hashingCost),
		eval.Func2("setsubtract", "The set of the elements of the first list that are in none of the others.", first,
			others, filterByMembership(false)).Costing(hashingCost),
		eval.Func2("setproduct",
			"Every combination of one element from each list, as a list of lists. It is a set if any argument is.",
			first, others, product),
	}
}

func toSet(list eval.List) eval.Set { return eval.NewSet(unifyTypes(list)) }

func isSet(list eval.List) bool {
	_, ok := eval.AsSet(list)
	return ok
}

// filterByMembership keeps the elements of the first list that are in all the others if keepShared is true, and those
// that are in none of them if it is false.
func filterByMembership(keepShared bool) func(*eval.Context, eval.List, []eval.List) (eval.Value, error) {
	return func(_ *eval.Context, list eval.List, others []eval.List) (eval.Value, error) {
		text := textIn(slices.Concat(append(others, list)...))
		kept := eval.ListFrom(list, text.convert)
		for _, other := range others {
			has := map[eval.Identity]bool{}
			for _, item := range other {
				has[eval.Identify(text.convert(item))] = true
			}
			kept = slices.DeleteFunc(kept, func(item eval.Value) bool { return has[eval.Identify(item)] != keepShared })
		}
		return eval.NewSet(kept), nil
	}
}

func product(_ *eval.Context, first eval.List, others []eval.List) (eval.Value, error) {
	lists := append([]eval.List{first}, others...)
	count := 1.0
	for _, list := range lists {
		count = min(count*float64(len(list)), 1e18)
	}
	if err := eval.CheckSize(count * float64(1+len(lists))); err != nil {
		return nil, err
	}
	makesSet := slices.ContainsFunc(lists, isSet)
	if makesSet { // the ways then come in order, and need no sorting
		count = min(count, 1)
		for k, list := range lists {
			lists[k] = eval.NewSet(list).List()
			count *= float64(len(lists[k]))
		}
	}
	ways := make(eval.List, int(count))
	for i := range ways {
		way := make(eval.List, len(lists))
		rest := i
		for k, list := range slices.Backward(lists) {
			way[k] = list[rest%len(list)]
			rest /= len(list)
		}
		ways[i] = way
	}
	if makesSet {
		return eval.NewSet(ways), nil
	}
	return ways, nil
}
