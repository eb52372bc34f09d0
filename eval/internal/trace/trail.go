package trace

import (
	"slices"

	"github.com/stockplan/stockplan/eval/internal/value"
)

// A Trail says which blocks a value was computed from, part by part. A nil trail leads to none.
type Trail struct {
	block    value.Value       // at the end of a trail, the block that was read
	from     []*Trail          // what the value and every part of it depend on
	keysFrom []*Trail          // what decided which keys it has
	parts    map[string]*Trail // what else each part depends on, by key or position; nil if that is not known
}

// OfBlock is the trail of a value that is read from a block.
func OfBlock(block value.Value) *Trail { return &Trail{block: block} }

// OfParts is the trail of a collection whose members have their own trails, by key or position.
func OfParts(parts map[string]*Trail) *Trail { return &Trail{parts: parts} }

// FromAll is the trail of a value that is computed from the whole of others.
func FromAll(sources ...*Trail) *Trail { return (*Trail)(nil).DecidedBy(sources...) }

// DecidedBy is the trail of the same value when other values, such as a condition or an index, selected it.
func (t *Trail) DecidedBy(deciders ...*Trail) *Trail {
	deciders = slices.DeleteFunc(slices.Clone(deciders), func(d *Trail) bool { return d == nil })
	switch {
	case len(deciders) == 0:
		return t
	case t == nil:
		return &Trail{from: deciders}
	case t.parts == nil:
		return &Trail{from: append(deciders, t)}
	}
	return &Trail{from: append(deciders, t.from...), keysFrom: t.keysFrom, parts: t.parts}
}

// Part is the trail of one member.
func (t *Trail) Part(key value.Value) *Trail {
	if t == nil {
		return nil
	}
	part, ok := t.parts[partName(key)]
	if !ok {
		return FromAll(t)
	}
	return part.DecidedBy(t.from...)
}

func partName(key value.Value) string {
	name, _ := value.ToPrinted(key)
	return name
}

// shape is the trail of a collection's keys or length.
func (t *Trail) shape() *Trail {
	if t == nil || t.parts == nil {
		return t
	}
	return FromAll(slices.Concat(t.from, t.keysFrom)...)
}

// Blocks lists the blocks at the ends of the trail.
func (t *Trail) Blocks() (blocks []value.Value) {
	seen := map[*Trail]bool{nil: true}
	for pending := []*Trail{t}; len(pending) > 0; pending = pending[1:] {
		next := pending[0]
		if seen[next] {
			continue
		}
		seen[next] = true
		if next.block != nil {
			blocks = append(blocks, next.block)
		}
		pending = append(append(pending, next.from...), next.keysFrom...)
		for _, part := range next.parts {
			pending = append(pending, part)
		}
	}
	return blocks
}
