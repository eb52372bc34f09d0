package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A mask says in which lanes a condition holds. AVX-512 has registers for it.
type mask value

func masking(instruction func(a, b, result Op), a, b value) mask {
	return mask(each(func(i int) Op {
		result := vector()
		if isAVX512() {
			result = K()
		}
		instruction(b[i], a[i], result)
		return result
	}))
}

func compare(predicate U8, a, b value) mask {
	return masking(func(a, b, result Op) { VCMPPD(predicate, a, b, result) }, a.loaded(), b)
}

func (m mask) and(other mask) mask {
	if isAVX512() {
		return masking(KANDB, value(m), value(other))
	}
	return mask(and(value(m), value(other)))
}

func (m mask) or(other mask) mask {
	if isAVX512() {
		return masking(KORB, value(m), value(other))
	}
	return mask(or(value(m), value(other)))
}

// maskBits has a bit for each lane of one vector's mask.
func maskBits(m Op) reg.GPVirtual {
	set := GP64()
	if isAVX512() {
		KMOVB(m, set.As32())
	} else {
		VMOVMSKPD(m, set.As32())
	}
	return set
}

// noteUnset makes a register nonzero if the mask is unset in any lane.
func (m mask) noteUnset(register Op) {
	for _, op := range m {
		set := maskBits(op).As32()
		XORL(U32(1<<(target.bytes/8)-1), set)
		ORL(set, register)
	}
}

func equal(a, b value) mask     { return compare(0x00, a, b) }
func unordered(a, b value) mask { return compare(0x03, a, b) }
func notLess(a, b value) mask   { return compare(0x15, a, b) }
func less(a, b value) mask      { return compare(0x11, a, b) }
func atMost(a, b value) mask    { return compare(0x12, a, b) }

// choose is yes where the mask is set, and no elsewhere.
func choose(m mask, yes, no value) value {
	no, result := no.loaded(), fresh()
	for i := range result {
		if isAVX512() {
			VBLENDMPD(yes[i], no[i], m[i], result[i])
		} else {
			VBLENDVPD(m[i], yes[i], no[i], result[i])
		}
	}
	return result
}
