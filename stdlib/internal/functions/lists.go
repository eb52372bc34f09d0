package functions

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// OfLists declares Terraform's functions of lists. They are written here, not taken from cty, so that elements keep
// their notes and may be blocks or distributions.
func OfLists() []eval.Function {
	list := eval.Arg("list", eval.AnyList)
	lists := eval.RestArgs("lists", eval.AnyList)
	value := eval.Arg("value", eval.Anything)
	flags := eval.Arg("list", eval.ListOf(eval.Boolean))
	return []eval.Function{
		eval.Func1("length", "The number of elements in a list or a map, or of characters in text.", value,
			length).Rearranging(),
		eval.Func1("concat", "Lists joined end to end.", lists,
			func(_ *eval.Context, lists []eval.List) (eval.Value, error) {
				return append(eval.List{}, slices.Concat(lists...)...), nil
			}).Rearranging(),
		eval.Func1("flatten", "A list with the lists inside it, at any depth, replaced by their elements.", list,
			listFunction(flatten)),
		eval.Func1("reverse", "A list in reverse order.", list, listFunction(reversed)).Rearranging(),
		eval.Func3("slice", "The elements from position `from`, counted from 0, up to but not including `to`.",
			list, eval.Arg("from", eval.Whole), eval.Arg("to", eval.Whole), slice).Rearranging(),
		eval.Func2("element",
			"The element at a position, counted from 0. A position past the end starts again from the first "+
				"element, and −1 is the last.",
			list,
			eval.Arg("position", eval.Whole), element).Rearranging(),
		eval.Func2("index", "The position of the first element that equals a value, counted from 0.", list,
			value, position),
		eval.Func2("contains", "Whether a list contains a value.", list, value, listContains),
		eval.Func1("distinct",
			"A list with each value only once. If it has both text and numbers, the numbers become text.", list,
			listFunction(distinct)).Costing(hashingCost),
		eval.Func1("compact", "A list without its nulls and empty text.", list, listFunction(compact)),
		eval.Func1("sort", "A list of numbers, or of text, from smallest to largest.", list,
			listFunction(sorted)).Costing(costPerElement(2)),
		eval.Func2("chunklist", "A list cut into lists of one size. A size of 0 leaves it in one piece.", list,
			eval.Arg("size", eval.WholeBetween(0, 1e9)), chunk).Rearranging(),
		eval.Func1("one", "The only element of a list, or null if it is empty.", list, one),
		eval.Func1("coalesce", "The first value that is neither null nor empty text.",
			eval.RestArgs("values", eval.Anything), coalesce),
		eval.Func1("coalescelist", "The first list that is not empty.", lists, coalesceList),
		eval.Func1("alltrue", "Whether every element is true.", flags,
			func(_ *eval.Context, flags []bool) (eval.Value, error) {
				return eval.Bool(!slices.Contains(flags, false)), nil
			}),
		eval.Func1("anytrue", "Whether any element is true.", flags,
			func(_ *eval.Context, flags []bool) (eval.Value, error) {
				return eval.Bool(slices.Contains(flags, true)), nil
			}),
		conversion("tolist", "A list or a set as a plain list.", "list", eval.AnyList,
			listFunction(slices.Clone[eval.List])).Rearranging(),
		eval.Try(),
		eval.Can(),
	}
}

// listFunction adapts a function of a list that cannot fail.
func listFunction(f func(eval.List) eval.List) func(*eval.Context, eval.List) (eval.Value, error) {
	return func(_ *eval.Context, list eval.List) (eval.Value, error) { return f(list), nil }
}

func length(c *eval.Context, v eval.Value) (eval.Value, error) {
	switch v := v.(type) {
	case eval.List:
		return eval.Num(len(v)), nil
	case eval.Text:
		return eval.Num(utf8.RuneCountInString(v.S)), nil
	case eval.Map, *eval.Instance:
		members, err := eval.AnyMap.Decode(c, v)
		return values.IfKnown(eval.Num(len(members)), err)
	}
	return nil, eval.Mismatch("a list, a map or text", v)
}

func flatten(list eval.List) eval.List {
	flat := eval.List{}
	for _, item := range list {
		if inner, ok := item.(eval.List); ok {
			flat = append(flat, flatten(inner)...)
		} else {
			flat = append(flat, item)
		}
	}
	return flat
}

func reversed(list eval.List) eval.List {
	list = slices.Clone(list)
	slices.Reverse(list)
	return list
}

func slice(_ *eval.Context, list eval.List, from, to int) (eval.Value, error) {
	if from < 0 || from > to || to > len(list) {
		return nil, fmt.Errorf("positions %d to %d do not fit a list of %d. "+
			"They must rise, from 0 to at most its length", from, to, len(list))
	}
	return slices.Clone(list[from:to]), nil
}

func element(_ *eval.Context, list eval.List, i int) (eval.Value, error) {
	if len(list) == 0 {
		return nil, errors.New("the list is empty")
	}
	return list[(i%len(list)+len(list))%len(list)], nil
}

func indexOf(list eval.List, v eval.Value) int {
	return slices.IndexFunc(list, func(item eval.Value) bool { return eval.Equal(item, v) })
}

func position(_ *eval.Context, list eval.List, v eval.Value) (eval.Value, error) {
	if i := indexOf(list, v); i >= 0 {
		return eval.Num(i), nil
	}
	if containsInOtherType(list, v) {
		return nil, fmt.Errorf("the list does not hold %s. %s", eval.Describe(v), textNeverEqualsNumber)
	}
	return nil, fmt.Errorf("the list does not hold %s", eval.Describe(v))
}

func listContains(c *eval.Context, list eval.List, v eval.Value) (eval.Value, error) {
	found := indexOf(list, v) >= 0
	if !found && containsInOtherType(list, v) {
		c.Warn(hcl.Range{}, "Text compared with a number", "This is false only because the types differ. %s",
			textNeverEqualsNumber)
	}
	return eval.Bool(found), nil
}

const textNeverEqualsNumber = "Text never equals a number, and a map's keys are text. " +
	"Convert the value with tostring() or tonumber()."

// containsInOtherType reports whether a list has v in the other type: "1" for 1, or 1 for "1".
func containsInOtherType(list eval.List, v eval.Value) bool {
	switch v := v.(type) {
	case eval.Number:
		return indexOf(list, asText(v)) >= 0
	case eval.Text:
		x, err := strconv.ParseFloat(v.S, 64)
		return err == nil && indexOf(list, eval.Num(x)) >= 0
	}
	return false
}

func distinct(list eval.List) eval.List {
	seen := map[eval.Identity]bool{}
	return slices.DeleteFunc(unifyTypes(list), func(item eval.Value) bool {
		id := eval.Identify(item)
		repeat := seen[id]
		seen[id] = true
		return repeat
	})
}

func isNullOrEmpty(v eval.Value) bool {
	return eval.Equal(v, eval.Null{}) || eval.Equal(v, eval.Str(""))
}

func compact(list eval.List) eval.List { return slices.DeleteFunc(slices.Clone(list), isNullOrEmpty) }

func sorted(list eval.List) eval.List {
	list = slices.Clone(list)
	slices.SortStableFunc(list, eval.Compare)
	return list
}

func chunk(_ *eval.Context, list eval.List, size int) (eval.Value, error) {
	if size == 0 {
		size = max(1, len(list))
	}
	chunks := eval.List{}
	for part := range slices.Chunk(list, size) {
		chunks = append(chunks, slices.Clone(part))
	}
	return chunks, nil
}

func one(_ *eval.Context, list eval.List) (eval.Value, error) {
	switch len(list) {
	case 0:
		return values.NotApplicable("one() of an empty list"), nil
	case 1:
		return list[0], nil
	}
	return nil, eval.Mismatch("a list of at most one", list)
}

func coalesce(_ *eval.Context, values []eval.Value) (eval.Value, error) {
	if present := compact(values); len(present) > 0 {
		return present[0], nil
	}
	return nil, errors.New("every value is null or empty. End with one that is not")
}

func coalesceList(_ *eval.Context, lists []eval.List) (eval.Value, error) {
	if i := slices.IndexFunc(lists, func(list eval.List) bool { return len(list) > 0 }); i >= 0 {
		return lists[i], nil
	}
	return nil, errors.New("every list is empty. End with one that is not")
}
