package eval

import "slices"

// A trail says which blocks a value was computed from, part by part. A nil trail leads to none.
type trail struct {
	block    *Instance         // at the end of a trail, the block that was read
	from     []*trail          // what the value and every part of it depend on
	keysFrom []*trail          // what decided which keys it has
	parts    map[string]*trail // what else each part depends on, by key or position; nil if that is not known
}

// fromAll is the trail of a value that is computed from the whole of others.
func fromAll(sources ...*trail) *trail { return (*trail)(nil).decidedBy(sources...) }

// decidedBy is the trail of the same value when other values, such as a condition or an index, selected it.
func (t *trail) decidedBy(deciders ...*trail) *trail {
	deciders = slices.DeleteFunc(slices.Clone(deciders), func(d *trail) bool { return d == nil })
	switch {
	case len(deciders) == 0:
		return t
	case t == nil:
		return &trail{from: deciders}
	case t.parts == nil:
		return &trail{from: append(deciders, t)}
	}
	return &trail{from: append(deciders, t.from...), keysFrom: t.keysFrom, parts: t.parts}
}

// part is the trail of one member.
func (t *trail) part(key Value) *trail {
	if t == nil {
		return nil
	}
	part, ok := t.parts[partName(key)]
	if !ok {
		return fromAll(t)
	}
	return part.decidedBy(t.from...)
}

func partName(key Value) string {
	name, _ := Printed.Decode(nil, key)
	return name
}

// shape is the trail of a collection's keys or length.
func (t *trail) shape() *trail {
	if t == nil || t.parts == nil {
		return t
	}
	return fromAll(slices.Concat(t.from, t.keysFrom)...)
}

// blocks lists the blocks at the ends of the trail.
func (t *trail) blocks() (blocks []*Instance) {
	seen := map[*trail]bool{nil: true}
	for pending := []*trail{t}; len(pending) > 0; pending = pending[1:] {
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
