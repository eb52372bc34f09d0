package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func listKernels() {
	kernel("inner", func() {
		Store(inner(slice("x"), slice("y"), listBytes("x")), ReturnIndex(0))
	})
	kernel("lowerTimes", func() {
		dst, rows, x := slice("dst"), slice("rows"), slice("x")
		loop(listBytes("dst"), 8, func(offset reg.Register) {
			length := GP64()
			LEAQ(Mem{Base: offset, Disp: 8}, length)
			VMOVSD(inner(x, rows, length), indexed(dst, offset))
			ADDQ(length, rows)
		})
	})
	kernel("upperTimes", func() {
		dst, rows, x, length := slice("dst"), slice("rows"), slice("x"), listBytes("dst")
		loop(listBytes("dst"), 8, func(offset reg.Register) {
			VMOVSD(inner(x, rows, length), indexed(dst, offset))
			ADDQ(length, rows)
			ADDQ(U8(8), x)
			SUBQ(U8(8), length)
		})
	})
	kernel("usualExp", func() {
		target.unroll = 2 // for want of registers
		overCells(func(c []value) {
			result := portableExp(c[1])
			choose(less(abs(c[1]), named("usualExpBelow")), result, number(math.NaN())).storeTo(c[0])
		}, "dst", "x")
	})
	kernel("usualLog1p", func() {
		target.unroll = 1 // likewise
		overCells(func(c []value) {
			result := portableLog1p(c[1])
			usual := less(number(-1), c[1]).and(less(c[1], named("usualLog1pBelow")))
			choose(usual, result, number(math.NaN())).storeTo(c[0])
		}, "dst", "x")
	})
}

// listBytes is the length in bytes of a []float64.
func listBytes(parameter string) reg.Register {
	n := Load(Param(parameter).Len(), GP64())
	SHLQ(U8(3), n)
	return n
}

// inner keeps its four sums in one vector of AVX2, whatever the target.
func inner(x, y address, bytes reg.Register) reg.Register {
	sums, whole := YMM(), GP64()
	VXORPD(sums, sums, sums)
	MOVQ(bytes, whole)
	ANDQ(I32(-32), whole)
	loop(whole, 32, func(offset reg.Register) {
		product := YMM()
		VMOVUPD(indexed(x, offset), product)
		VMULPD(indexed(y, offset), product, product)
		VADDPD(product, sums, sums)
	})
	low, high := sums.AsX(), XMM()
	VEXTRACTF128(U8(1), sums, high)
	restOfX, restOfY, rest := GP64(), GP64(), GP64()
	LEAQ(indexed(x, whole), restOfX)
	LEAQ(indexed(y, whole), restOfY)
	MOVQ(bytes, rest)
	SUBQ(whole, rest)
	loop(rest, 8, func(offset reg.Register) {
		product := XMM()
		VMOVSD(indexed(restOfX, offset), product)
		VMULSD(indexed(restOfY, offset), product, product)
		VADDSD(product, low, low)
	})
	VHADDPD(high, low, low)
	VHADDPD(low, low, low)
	return low
}

// What follows repeats portmath step by step, so it rounds every product.

const (
	portableLn2     = 0x1.62e42fefap-1
	portableLn2Tail = math.Ln2 - portableLn2
)

// plusProduct is c + x·y, rounded twice.
func plusProduct(c, x, y value) value { return add(mul(x, y), c) }

// cubicIn is c[0] + c[1]·x + c[2]·x² + c[3]·x³, with its terms paired.
func cubicIn(x, squared value, c ...float64) value {
	return plusProduct(linearIn(x, c[0], c[1]), squared, linearIn(x, c[2], c[3]))
}

func linearIn(x value, constant, slope float64) value {
	return plusProduct(number(constant), x, number(slope))
}

func portableExp(x value) value {
	const round = 0x1.8p52
	shifted := linearIn(x, round, math.Log2E)
	n := sub(shifted, number(round))
	power := shiftLeft(addWords(shifted, bits(1023)), 52)
	r := plusProduct(plusProduct(x, n, number(-portableLn2)), n, number(-portableLn2Tail))
	r2 := mul(r, r)
	r4 := mul(r2, r2)
	sum := cubicIn(r, r2, 1./3628800, 1./39916800, 1./479001600, 1./6227020800)
	sum = mul(r4, sum)
	sum = mul(r4, add(sum, cubicIn(r, r2, 1./720, 1./5040, 1./40320, 1./362880)))
	sum = add(sum, cubicIn(r, r2, 1./2, 1./6, 1./24, 1./120))
	return mul(add(plusProduct(r, r2, sum), number(1)), power)
}

func portableLog1p(x value) value {
	sum := add(x, number(1))
	v := sub(sum, number(1))
	tail := add(sub(number(1), sub(sum, v)), sub(x, v))
	return add(portableLog(sum), div(tail, sum))
}

func portableLog(x value) value {
	k, f := splitExponent(x)
	s := div(f, add(f, number(2)))
	t := mul(s, s)
	t2 := mul(t, t)
	t4 := mul(t2, t2)
	remainder := plusProduct(linearIn(t, 2./21, 2./23), t2, number(2./25))
	remainder = plusProduct(cubicIn(t, t2, 2./13, 2./15, 2./17, 2./19), t4, remainder)
	remainder = plusProduct(cubicIn(t, t2, 2./5, 2./7, 2./9, 2./11), t4, remainder)
	series := plusProduct(sub(mul(t, number(2./3)), f), t2, remainder)
	small := plusProduct(mul(k, number(portableLn2Tail)), s, series)
	return plusProduct(add(f, small), k, number(portableLn2))
}
