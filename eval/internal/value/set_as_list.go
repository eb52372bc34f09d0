package value

import (
	"maps"
	"reflect"
	"runtime"
	"slices"
	"sync"
	"weak"
)

// The first release had no Set type, so Go code written for it expects a set to be a List. This file keeps that code
// working. The evaluator hands a set to Go code as a list of its own, and remembers which lists stand for sets.

// setLists holds a setList under the address of each list that stands for a set, until that list is garbage.
var setLists sync.Map

type setList struct {
	first  weak.Pointer[Value] // tells the list from a later one at the same address
	length int
}

// ListForSet copies a set's elements into a list, and records that the list stands for a set.
func ListForSet(set Set) List {
	list := make(List, len(set.elements), max(1, len(set.elements))) // an empty list needs an address too
	copy(list, set.elements)
	first := &list[:1][0]
	address := reflect.ValueOf(list).Pointer()
	record := setList{weak.Make(first), len(list)}
	setLists.Store(address, record)
	runtime.AddCleanup(first, func(address uintptr) { setLists.CompareAndDelete(address, record) }, address)
	return list
}

// StandsForSet reports whether a list came from [ListForSet]. A copy or a part of such a list did not.
func StandsForSet(list List) bool {
	found, _ := setLists.Load(reflect.ValueOf(list).Pointer())
	record, ok := found.(setList)
	return ok && record.length == len(list) && cap(list) > 0 && record.first.Value() == &list[:1][0]
}

// SetsAsLists prepares a value for Go code: each [Set] in it, at any depth, becomes a list that stands for that set.
func SetsAsLists(v Value) Value {
	if found := Scan(v); !found.hasSet || found.Size > MaxSize {
		return v
	}
	replaced, _ := replaceSets(v)
	return replaced
}

// replaceSets copies only the collections that hold a set, and reports whether v is one of them.
func replaceSets(v Value) (replaced Value, changed bool) {
	switch collection := v.(type) {
	case Set:
		elements, _ := replaceSetsInList(collection.elements)
		return ListForSet(Set{elements}), true
	case List:
		list, changed := replaceSetsInList(collection)
		if changed && StandsForSet(collection) {
			return ListForSet(Set{list}), true
		} else if changed {
			return list, true
		}
	case Map:
		var members Map
		for key, item := range collection {
			if item, changed := replaceSets(item); changed {
				if members == nil {
					members = maps.Clone(collection)
				}
				members[key] = item
			}
		}
		if members != nil {
			return members, true
		}
	}
	return v, false
}

func replaceSetsInList(list List) (replaced List, changed bool) {
	replaced = list
	for i, item := range list {
		if item, isNew := replaceSets(item); isNew {
			if !changed {
				replaced, changed = slices.Clone(list), true
			}
			replaced[i] = item
		}
	}
	return replaced, changed
}
