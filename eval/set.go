package eval

import (
	"cmp"
	"slices"
)

// setMark lies just past the end of a set. So a set is a [List] to all that reads it, and stays a set while it is
// handed on whole, but any list made from it is a plain one. Like any value, it must not be appended to.
type setMark struct{}

func (setMark) value() {}

// SetOf gives a list sorted and without its repeats. In a loop over it, each element is its own key.
func SetOf(list List) List {
	set := make(List, 0, len(list)+1)
	seen := map[Identity]bool{}
	for _, item := range list {
		if id := Identify(item); !seen[id] {
			set, seen[id] = append(set, item), true
		}
	}
	slices.SortStableFunc(set, compareInSet)
	return append(set, setMark{})[:len(set)]
}

// IsSet reports whether a list came from [SetOf].
func IsSet(list List) bool {
	return cap(list) > len(list) && list[:len(list)+1][len(list)] == setMark{}
}

// compareInSet is [Compare] without ties, so that a set is the same in whatever order its elements were given.
// Maps go by their keys and then by their values; blocks and opaque values go by their spelling.
func compareInSet(a, b Value) int {
	listA, aIsList := a.(List)
	listB, bIsList := b.(List)
	if aIsList && bIsList {
		return slices.CompareFunc(listA, listB, compareInSet)
	}
	mapA, aIsMap := a.(Map)
	mapB, bIsMap := b.(Map)
	if aIsMap && bIsMap {
		keysA, valuesA := mapA.Entries()
		keysB, valuesB := mapB.Entries()
		return compareInSet(List{keysA, valuesA}, List{keysB, valuesB})
	}
	if order := Compare(a, b); order != 0 {
		return order
	}
	return cmp.Compare(Format(a), Format(b))
}

// Compare orders numbers first, then text, then false and true, then lists. Anything else is last, and ties.
func Compare(a, b Value) int {
	rank := func(v Value) (class int, x float64, s string, list List) {
		switch v := v.(type) {
		case Number:
			return 0, v.X, "", nil
		case Text:
			return 1, 0, v.S, nil
		case Bool:
			return 2, 0, Format(v), nil
		case List:
			return 3, 0, "", v
		}
		return 4, 0, "", nil
	}
	classA, x, s, p := rank(a)
	classB, y, t, q := rank(b)
	return cmp.Or(cmp.Compare(classA, classB), cmp.Compare(x, y), cmp.Compare(s, t), slices.CompareFunc(p, q, Compare))
}
