package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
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
	kernel("exp", func() {
		overCells(func(c []value) { exp(c[1]).storeTo(c[0]) }, "dst", "x")
	})
	kernel("mulExp", func() {
		overCells(func(c []value) { mul(exp(mul(c[2], c[3])), c[1]).storeTo(c[0]) }, "dst", "scale", "x", "y")
	})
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
	r2 := mul(r, r)
	odd := polynomial(r2, "expC11", "expC9", "expC7", "expC5", "expC3")
	even := polynomial(r2, "expC10", "expC8", "expC6", "expC4", "expC2")
	power := shiftLeft(shifted, 52)
	return odd.mulAdd(r, even).mulAdd(r2, r).mulAdd(power, power)
}

func logarithm(x value) value {
	sqrtHalf := integer("sqrtHalfBits")
	word := addWords(greater(x, named("smallestNormal")), bits(1023<<52-sqrtHalf))
	k := sub(or(shiftRight(word, 52), number(0x1p52)), number(0x1p52+1023))
	f := sub(addWords(and(word, bits(1<<52-1)), bits(sqrtHalf)), number(1))
	s := div(f, add(f, number(2)))
	s2 := mul(s, s)
	p := polynomial(s2, "logC7", "logC6", "logC5", "logC4", "logC3", "logC2", "logC1")
	small := p.mulAdd(s2, negate(f)).mulAdd(s, mul(k, named("ln2Tail")))
	return add(f, small).accumulate(k, named("ln2"))
}
