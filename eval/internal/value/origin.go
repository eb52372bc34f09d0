package value

import (
	"maps"
	"slices"
	"strconv"
)

// An Origin is the call or result that a value has just come from.
type Origin struct {
	Source string
	Args   []Value
	Digest func() Digest // called only if needed, since most values hold no Opaque
}

// OriginOf gives the origin of the parts that are picked from an opaque value.
func OriginOf(v Opaque) Origin {
	return Origin{Source: Format(v), Digest: func() Digest { return v.digest }}
}

// Part gives the origin of one member.
func (o Origin) Part(key string) Origin {
	return Origin{
		Source: MemberAddress(o.Source, key),
		Digest: func() Digest { return o.Digest().Derive(key) },
	}
}

// MarkOpaques gives each new Opaque in v its origin, copying the collections that hold one.
func (o Origin) MarkOpaques(v Value) Value {
	if !holdsNewOpaque(v) {
		return v
	}
	switch v := ListIfSet(v).(type) {
	case Opaque:
		return Opaque{Payload: v.Payload, Source: o.Source, Args: o.Args, digest: o.Digest()}
	case List:
		v = slices.Clone(v)
		for i, item := range v {
			v[i] = o.Part(strconv.Itoa(i)).MarkOpaques(item)
		}
		return v
	case Map:
		v = maps.Clone(v)
		for key, item := range v {
			v[key] = o.Part(key).MarkOpaques(item)
		}
		return v
	}
	return v
}

func holdsNewOpaque(v Value) bool {
	switch v := ListIfSet(v).(type) {
	case Opaque:
		return v.digest == Digest{}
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
