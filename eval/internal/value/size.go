package value

import (
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// The limits on one value.
const (
	MaxSize         = 5_000_000 // elements, nested ones included
	BytesPerElement = 8         // bytes of text that count as one element
	maxDepth        = 1000      // lists and maps inside one another
)

// Size counts the elements of a value, nested ones included, as the limits do.
func Size(v Value) int { return Scan(v).Size }

// CheckSize refuses a value of n elements, before a function makes it.
func CheckSize(n float64) error {
	if n > MaxSize {
		return fmt.Errorf("the result would pass the limit on the size of a value, %d elements in at most %d levels",
			MaxSize, maxDepth)
	}
	return nil
}

// Known reports whether a value holds no [Unknown], at any depth.
func Known(v Value) bool {
	return !Scan(v).HasUnknown
}

// Contents is what one walk through a value finds.
type Contents struct {
	Size       int // in elements, nested ones included
	Members    int // those of the elements that are in maps
	InSets     int // and those that are in sets
	HasUnknown bool
	hasSet     bool
	hasNamed   bool // a block or an opaque value
}

// Scan walks through a value. It stops counting past maxValueSize, because a value whose parts are shared can have
// far more elements than could ever be visited.
func Scan(v Value) (found Contents) {
	found.add(v, 0)
	return found
}

func (found *Contents) add(v Value, depth int) {
	if depth > maxDepth {
		found.Size = MaxSize
	}
	found.Size++
	if found.Size > MaxSize {
		return
	}
	switch v := v.(type) {
	case Text:
		found.Size += len(v.S) / BytesPerElement
	case List:
		for _, item := range v {
			found.add(item, depth+1)
		}
	case Set:
		found.hasSet = true
		found.InSets += len(v.elements)
		for _, item := range v.elements {
			found.add(item, depth+1)
		}
	case Map:
		found.Members += len(v)
		for key, item := range v {
			found.Size += len(key) / BytesPerElement
			found.add(item, depth+1)
		}
	case Unknown:
		found.HasUnknown = true
	case Opaque:
		found.hasNamed = true
	case blockValue:
		found.hasNamed = true
		found.HasUnknown = found.HasUnknown || !v.block().Built
	}
}

// Finite reports whether v holds no infinity and no NaN.
func Finite(v Value) bool {
	switch v := ListIfSet(v).(type) {
	case Number:
		return portmath.Finite(v.X)
	case List:
		return !slices.ContainsFunc(v, func(item Value) bool { return !Finite(item) })
	case Map:
		for _, item := range v {
			if !Finite(item) {
				return false
			}
		}
	}
	return true
}
