package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func drawKernels() {
	kernel("uniform", uniform)
	kernel("normalQuantile", normalQuantile)
	kernel("curve", curve)
}

// uniform works on eight counters at once, which fill 32 lanes. Each word of a
// counter is in the low half of a 64-bit lane. The high halves hold rubbish,
// which the multiplications ignore.
func uniform() {
	target.side = 64 / target.bytes
	word := func(r reg.Register) value {
		x := XMM()
		VMOVQ(r, x)
		return broadcast(x)
	}
	key, dst := pointer("key"), slice("dst")
	group, year, age := pointer("first"), pointer("year"), pointer("firstAge")
	SARQ(U8(2), group)
	loop(size("dst"), lanesBytes, func(offset reg.Register) {
		for lane := 0; lane < lanesBytes/8; lane += 32 {
			g := uint64(lane / 4)
			counters := at(words([8]uint64{g, g + 1, g + 2, g + 3, g + 4, g + 5, g + 6, g + 7}))
			c := philox(key, [4]value{addWords(word(group), counters), word(year), word(age), bits(integer("forCells"))})
			for w := 0; w < len(c); w += 2 {
				storeWords(unit(c[w]), unit(c[w+1]), indexed(dst, offset).Offset(8*(lane+4*w)))
			}
		}
		INCQ(age)
	})
}

func philox(key place, c [4]value) [4]value {
	m0, m1 := bits(integer("philoxM0")), bits(integer("philoxM1"))
	for round := range int(integer("philoxRounds")) {
		p, q := binary(VPMULUDQ, c[0], m0), binary(VPMULUDQ, c[2], m1)
		roundKey := Mem{Base: key, Disp: 16 * round}
		c = [4]value{mix(q, c[1], roundKey), q, mix(p, c[3], roundKey.Offset(8)), p}
	}
	return c
}

// mix is the exclusive or of a product's high half, another word and a key.
func mix(product, other value, key Mem) value {
	high := shiftRight(product, 32)
	if wide() {
		const xorOfThree = U8(0x96)
		VPTERNLOGQ_BCST(xorOfThree, key, other.loaded()[0], high[0])
		return high
	}
	xor := func(ops ...Op) { VPXOR(ops[0], ops[1], ops[2]) }
	return binary(xor, high, binary(xor, broadcast(key), other))
}

// unit makes x the last 32 bits of 2²⁰, which adds x/2³² to it.
func unit(x value) value {
	return sub(or(and(x, bits(1<<32-1)), number(0x1p20)), number(0x1p20-0x1p-33))
}

// storeWords puts two successive words of four counters side by side, and those of the other four 16 lanes on.
func storeWords(first, second value, to Mem) {
	for half, halves := range []U8{0x44, 0xee} {
		at := to.Offset(8 * 16 * half)
		if wide() {
			both := ZMM()
			VSHUFF64X2(halves, second[0], first[0], both)
			VMOVUPD(both, at)
		} else {
			VMOVUPD(first[half], at)
			VMOVUPD(second[half], at.Offset(target.bytes))
		}
	}
}
