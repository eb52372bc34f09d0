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
// counter is in the low half of a 64-bit lane. The high halves hold leftovers,
// which the multiplications ignore.
func uniform() {
	key, dst := pointer("key"), slice("dst")
	group, year, age := pointer("first"), pointer("year"), pointer("firstAge")
	SARQ(U8(2), group)
	perAge, left := 64/target.bytes, size("dst")
	word := func(r reg.Register) value {
		x := XMM()
		VMOVQ(r, x)
		return broadcast(x)
	}
	inSteps := func(ages int, body func()) {
		end := GP64()
		LEAQ(Mem{Base: left, Disp: -(ages - 1) * lanesBytes}, end)
		loop(end, ages*lanesBytes, func(reg.Register) {
			body()
			ADDQ(U32(ages*lanesBytes), dst)
			SUBQ(U32(ages*lanesBytes), left)
		})
	}
	draw := func(ages int) {
		target.unroll = ages * perAge
		inSteps(ages, func() {
			counters := at(words([8]uint64{0, 1, 2, 3, 4, 5, 6, 7}))
			var ageOf value
			for range ages {
				ageOf = append(ageOf, word(age)[:perAge]...)
				INCQ(age)
			}
			groups := addWords(word(group), each(func(i int) Op { return counters[i%perAge] }))
			c := philox(key, [4]value{groups, word(year), ageOf, bits(integer("forCells"))})
			for w := 0; w < len(c); w += 2 {
				first, second := toUniform(c[w]), toUniform(c[w+1])
				for a := range ages {
					storeWords(first[a*perAge:], second[a*perAge:], Mem{Base: dst, Disp: a*lanesBytes + 32*w})
				}
			}
		})
	}
	if lanesBytes != 8*32 {
		panic("uniform is written for blocks of 32")
	}
	// Each round waits on the last, so several ages are drawn side by side.
	if isAVX512() {
		draw(4)
	} else {
		CMPQ(left, U32(2*lanesBytes))
		JLT(LabelRef("lastAge"))
		packed := newPackedPhilox(key, group, year)
		inSteps(2, func() { packed.drawTwo(dst, age) })
		Label("lastAge")
	}
	draw(1)
}

func philox(key address, c [4]value) [4]value {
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
	if isAVX512() {
		const xorOfThree = U8(0x96)
		for i, word := range other.loaded() {
			VPTERNLOGQ_BCST(xorOfThree, key, word, high[i])
		}
		return high
	}
	return xorWords(high, xorWords(broadcast(key), other))
}

func xorWords(a, b value) value {
	return binary(func(ops ...Op) { VPXOR(ops[0], ops[1], ops[2]) }, a, b)
}

// toUniform is (x + ½)/2³². Putting x in the last 32 bits of the float64 2²⁰ gives 2²⁰ + x/2³².
func toUniform(x value) value {
	return sub(andThen(or, andOrTable, x, bits(1<<32-1), number(0x1p20)), number(0x1p20-0x1p-33))
}

// storeWords puts two successive words of four counters side by side, and those of the other four 16 lanes on.
func storeWords(first, second value, to Mem) {
	for half, halves := range []U8{0x44, 0xee} {
		at := to.Offset(8 * 16 * half)
		if isAVX512() {
			both := ZMM()
			VSHUFF64X2(halves, second[0], first[0], both)
			VMOVUPD(both, at)
		} else {
			VMOVUPD(first[half], at)
			VMOVUPD(second[half], at.Offset(target.bytes))
		}
	}
}
