package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func arithmeticKernels() {
	kernel("mul", func() {
		overCells(func(c []value) { mul(c[1], c[2]).storeTo(c[0]) }, "dst", "x", "y")
	})
	kernel("mulAdd", func() {
		overCells(func(c []value) { fma(c[1], c[2], c[3]).storeTo(c[0]) }, "dst", "x", "y", "z")
	})
	kernel("clamp", func() {
		low, high := scalar("low"), scalar("high")
		overCells(func(c []value) { clamp(c[1], low, high).storeTo(c[0]) }, "dst", "x")
	})
	kernel("spread", func() {
		values := slice("values")
		var v value
		overAges(func(part int, c []value) {
			if part == 0 {
				v = next(values)
			}
			v.storeTo(c[0])
		}, "dst")
	})
	kernel("copyAhead", func() {
		const cacheLine = 64
		dst := pointer("dst")
		for offset := lanesBytes; offset < 2*lanesBytes; offset += cacheLine {
			PREFETCHT1(Mem{Base: dst, Disp: offset})
		}
		overLanes(func(c []value) { c[1].storeTo(c[0]) }, "dst", "x")
	})
	kernel("exp", func() {
		overCells(func(c []value) { exp(c[1]).storeTo(c[0]) }, "dst", "x")
	})
	kernel("mulExp", mulExp)
	kernel("log", func() {
		overCells(func(c []value) { logarithm(c[1]).storeTo(c[0]) }, "dst", "x")
	})
}

// next gives a float64 of a slice in every lane, and moves on to the following one.
func next(p address) value {
	v := broadcast(Mem{Base: p})
	ADDQ(U8(8), p)
	return v
}

func exp(x value) value {
	x = lesser(named("expLimit"), greater(number(-float("expLimit")), x))
	shifted := fma(x, number(math.Log2E), named("expShift"))
	k := sub(shifted, named("expShift"))
	r := x.accumulate(k, number(-float("ln2"))).accumulate(k, number(-float("ln2Tail")))
	power := shiftLeft(shifted, 52)
	return expm1Near0(r, named).mulAdd(power, power)
}

// expm1Near0 is eʳ − 1 for |r| ≤ ln(2)/2.
func expm1Near0(r value, coefficient func(name string) value) value {
	r2 := mul(r, r)
	odd := polynomialOf(coefficient, r2, "expC11", "expC9", "expC7", "expC5", "expC3")
	even := polynomialOf(coefficient, r2, "expC10", "expC8", "expC6", "expC4", "expC2")
	return odd.mulAdd(r, even).mulAdd(r2, r)
}

// mulExp takes a short cut at an age whose exponents are all small, as those of a lognormal with a low CV are. exp
// would find that k is 0, and give the same bits.
func mulExp() {
	const small = 0.34 // under ln(2)/2
	dst, scale, x, y := slice("dst"), slice("scale"), slice("x"), slice("y")
	scratch := Mem{Base: alignedScratch(lanesBytes)}
	exponents := rowAt(scratch)
	loop(size("dst"), lanesBytes, func(offset reg.Register) {
		part := func(p address, i int) value { return rowAt(indexed(p, offset))[i] }
		largest, unsigned := number(0), bits(1<<63-1).loaded()
		for i := range exponents {
			product := mul(part(x, i), part(y, i))
			product.storeTo(exponents[i])
			largest = greater(and(product, unsigned), largest)
		}
		anyLarge := GP32()
		XORL(anyLarge, anyLarge)
		less(largest, number(small)).noteUnset(anyLarge)
		JNZ(LabelRef("large"))
		unroll := target.unroll
		target.unroll = 1 // which leaves registers for the coefficients
		coefficient, one := loadedOnce(), number(1).loaded()
		scales, results := rowAt(indexed(scale, offset)), rowAt(indexed(dst, offset))
		for i, r := range rowAt(scratch) {
			mul(add(expm1Near0(r.loaded(), coefficient), one), scales[i]).storeTo(results[i])
		}
		target.unroll = unroll
		JMP(LabelRef("nextAge"))
		Label("large")
		for i, exponent := range exponents {
			mul(exp(exponent), part(scale, i)).storeTo(part(dst, i))
		}
		Label("nextAge")
	})
}

// splitExponent writes x as 2ᵏ·(1 + f) with 1 + f between √½ and √2.
func splitExponent(x value) (k, f value) {
	sqrtHalf := integer("sqrtHalfBits")
	word := addWords(x, bits(1023<<52-sqrtHalf))
	k = sub(or(shiftRight(word, 52), number(0x1p52)), number(0x1p52+1023))
	return k, sub(addWords(and(word, bits(1<<52-1)), bits(sqrtHalf)), number(1))
}

func logarithm(x value) value {
	k, f := splitExponent(greater(x, named("smallestNormal")))
	s := div(f, add(f, number(2)))
	s2 := mul(s, s)
	p := polynomial(s2, "logC7", "logC6", "logC5", "logC4", "logC3", "logC2", "logC1")
	small := p.mulAdd(s2, negate(f)).mulAdd(s, mul(k, named("ln2Tail")))
	return add(f, small).accumulate(k, named("ln2"))
}
