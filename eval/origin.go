package eval

import (
	"maps"
	"slices"
	"strconv"
)

// An origin is the call or result that a value has just come from.
type origin struct {
	source      string
	args        []Value
	fingerprint func() fingerprint // called only if needed, since most values hold no Opaque
}

func (o origin) part(key string) origin {
	return origin{
		source:      memberAddress(o.source, key),
		fingerprint: func() fingerprint { return o.fingerprint().derive(key) },
	}
}

// markOpaques gives each new Opaque in v its origin, copying the collections that hold one.
func (o origin) markOpaques(v Value) Value {
	if !holdsNewOpaque(v) {
		return v
	}
	switch v := listIfSet(v).(type) {
	case Opaque:
		return Opaque{Payload: v.Payload, Source: o.source, Args: o.args, fingerprint: o.fingerprint()}
	case List:
		v = slices.Clone(v)
		for i, item := range v {
			v[i] = o.part(strconv.Itoa(i)).markOpaques(item)
		}
		return v
	case Map:
		v = maps.Clone(v)
		for key, item := range v {
			v[key] = o.part(key).markOpaques(item)
		}
		return v
	}
	return v
}

func holdsNewOpaque(v Value) bool {
	switch v := listIfSet(v).(type) {
	case Opaque:
		return v.fingerprint == fingerprint{}
	case List:
		return slices.ContainsFunc(v, holdsNewOpaque)
	case Map:
		for _, item := range v {
			if holdsNewOpaque(item) {
				return true
			}
		}
	}
	return false
}
