package value

import (
	"cmp"
	"slices"
)

// A Set holds values in order and without repeats. In a loop over it, each element is its own key. In every other way
// it is the list of its elements: it can be indexed, equals that list, and is accepted wherever a list is.
//
// Go code may return a Set, but is always given one as a [List], which [AsSet] recognises.
type Set struct{ elements List }

// NewSet sorts the elements of a list and drops its repeats.
func NewSet(list List) Set {
	elements := make(List, 0, len(list))
	if risesStrictly(list) {
		return Set{append(elements, list...)}
	}
	seen := map[Identity]bool{}
	for _, item := range list {
		if id := Identify(item); !seen[id] {
			seen[id] = true
			elements = append(elements, item)
		}
	}
	slices.SortStableFunc(elements, compareInSet)
	return Set{elements}
}

// risesStrictly reports whether a list is sure to be in order and without repeats, which is much quicker to tell than
// to arrange. Blocks and opaque values can be the same under different names, so their order does not show it.
func risesStrictly(list List) bool {
	for i := 1; i < len(list); i++ {
		if compareInSet(list[i-1], list[i]) >= 0 {
			return false
		}
	}
	found := Scan(list)
	return !found.hasNamed && found.Size <= MaxSize
}

// AsSet gives the set that a value is or stands for, if any.
func AsSet(v Value) (Set, bool) {
	if list, ok := v.(List); ok && StandsForSet(list) {
		return Set{list}, true
	}
	set, ok := v.(Set)
	return set, ok
}

// List gives the elements as a plain list.
func (s Set) List() List { return slices.Clone(s.elements) }

// ListIfSet gives a set's elements, and any other value as it is. It is for code that treats a set as a list.
func ListIfSet(v Value) Value {
	if set, ok := v.(Set); ok {
		return set.elements
	}
	return v
}

// AsList gives the elements of a list or a set.
func AsList(v Value) (List, bool) {
	list, ok := ListIfSet(v).(List)
	return list, ok
}

// compareInSet is [Compare] without ties, so that a set is the same in whatever order its elements were given. Maps are
// ordered by their keys and then by their values; blocks and opaque values by how [Format] writes them.
func compareInSet(a, b Value) int {
	switch a.(type) {
	case Number, Text, Bool:
		return Compare(a, b)
	}
	listA, aIsList := AsList(a)
	listB, bIsList := AsList(b)
	if aIsList && bIsList {
		return slices.CompareFunc(listA, listB, compareInSet)
	}
	mapA, aIsMap := a.(Map)
	mapB, bIsMap := b.(Map)
	if aIsMap && bIsMap {
		keys := mapA.Keys()
		order := slices.Compare(keys, mapB.Keys())
		for i := 0; order == 0 && i < len(keys); i++ {
			order = compareInSet(mapA[keys[i]], mapB[keys[i]])
		}
		return order
	}
	if order := Compare(a, b); order != 0 {
		return order
	}
	return cmp.Compare(Format(a), Format(b))
}

// Compare orders numbers first, then text, then false and true, then lists. Anything else is last, and ties.
func Compare(a, b Value) int {
	if x, ok := a.(Number); ok {
		if y, ok := b.(Number); ok {
			return cmp.Compare(x.X, y.X)
		}
	}
	rank := func(v Value) (class int, x float64, s string, list List) {
		switch v := ListIfSet(v).(type) {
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
