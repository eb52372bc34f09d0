package value

import (
	"reflect"
	"runtime"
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
	return replaceSets(v)
}

func replaceSets(v Value) Value {
	if set, ok := AsSet(v); ok {
		return ListForSet(Set{ListFrom(set.elements, replaceSets)})
	}
	replaced, _ := MapMembers(v, func(_, item Value) Value { return replaceSets(item) })
	return replaced
}
