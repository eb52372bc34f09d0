// Package list has the few operations on slices that the standard library lacks.
package list

import (
	"cmp"
	"slices"
)

// Map converts each item.
func Map[T, U any](items []T, convert func(T) U) []U {
	converted := make([]U, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// Where gives the items that pass a test, or nil.
func Where[S ~[]T, T any](items S, test func(T) bool) (passed S) {
	for _, item := range items {
		if test(item) {
			passed = append(passed, item)
		}
	}
	return passed
}

// Count counts the items that pass a test.
func Count[S ~[]T, T any](items S, test func(T) bool) (n int) {
	for _, item := range items {
		if test(item) {
			n++
		}
	}
	return n
}

// Pick gives the items at some places. Nil stays nil.
func Pick[T any](items []T, places []int) []T {
	if items == nil {
		return nil
	}
	return Map(places, func(i int) T { return items[i] })
}

// Distinct gives each value once, NaN too, in rising order.
func Distinct[T cmp.Ordered](values []T) []T {
	return slices.CompactFunc(slices.Sorted(slices.Values(values)), func(a, b T) bool { return cmp.Compare(a, b) == 0 })
}

// Set is true of the items.
func Set[T comparable](items []T) map[T]bool {
	set := make(map[T]bool, len(items))
	for _, item := range items {
		set[item] = true
	}
	return set
}
