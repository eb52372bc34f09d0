package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// A cubic takes 2^cubicShift bytes.
const cubicShift = 5

func normalQuantile() {
	table := pointer("table")
	SUBQ(U32(integer("firstPiece")<<cubicShift), table)
	shift := uint8(integer("pieceShift"))
	if !isAVX512() {
		target.unroll = 1 // which leaves registers for the constants
	}
	half, one, least := number(0.5).loaded(), number(1).loaded(), named("SmallestDraw").loaded()
	pieceBits, sign := bits(^uint64(0)<<shift).loaded(), bits(1<<63).loaded()
	overCells(func(c []value) {
		u := c[1].loaded()
		side := sub(half, u)
		p := greater(lesser(u, sub(one, u)), least)
		edge := and(p, pieceBits)
		z := cubics(table, shiftRight(edge, shift-cubicShift), sub(p, edge), c[0])
		andThen(xor, andXorTable, side, sign, z).storeTo(c[0])
	}, "dst", "u")
}

func curve() {
	table := slice("pieces")
	last, scale, offset := lastIndex("pieces"), scalar("scale"), scalar("offset")
	overCells(func(c []value) {
		position := clamp(fma(scale, c[1], offset), number(0), last)
		piece := floor(position)
		cubics(table, byteOffsets(piece, cubicShift), sub(position, piece), c[0]).storeTo(c[0])
	}, "dst", "x")
}

// lastIndex is a slice's length less 1, as a number in every lane.
func lastIndex(parameter string) value {
	count, x := Load(Param(parameter).Len(), GP64()), XMM()
	DECQ(count)
	VXORPD(x, x, x)
	VCVTSI2SDQ(count, x, x)
	return broadcast(x)
}

// byteOffsets turns whole numbers into offsets in a table whose items take 2^shift bytes. Adding 2⁵² leaves a number in
// the low bits.
func byteOffsets(whole value, shift uint8) value {
	return shiftRight(shiftLeft(add(whole, number(0x1p52)), 32), 32-shift)
}

func floor(x value) value {
	const down = U8(9)
	result := fresh()
	for i := range result {
		if isAVX512() {
			VRNDSCALEPD(down, x[i], result[i])
		} else {
			VROUNDPD(down, x[i], result[i])
		}
	}
	return result
}

// cubics evaluates at t the cubic that each lane finds at its offset in a table.
// Loading whole cubics and transposing them is faster than four gathers. The offsets
// pass through scratch, which should be aligned as the stack is not.
func cubics(table address, offsets, t, scratch value) value {
	offsets.storeTo(scratch)
	return each(func(i int) Op {
		var rows []Mem
		for lane := 0; lane < target.bytes; lane += 8 {
			offset := GP64()
			MOVQ(scratch[i].(Mem).Offset(lane), offset)
			rows = append(rows, indexed(table, offset))
		}
		transpose := transposeFour
		if isAVX512() {
			transpose = transposeEight
		}
		c := transpose(rows)
		for power := 2; power >= 0; power-- {
			VFMADD213PD(c[power], t[i], c[3])
		}
		return c[3]
	})
}

func unpack(even, odd Op) (low, high Op) {
	low, high = vector(), vector()
	VUNPCKLPD(odd, even, low)
	VUNPCKHPD(odd, even, high)
	return low, high
}

func transposeFour(rows []Mem) (c [4]Op) {
	halves := func(row, column int) Op {
		y := YMM()
		VBROADCASTF128(rows[row].Offset(8*column), y)
		VINSERTF128(U8(1), rows[row+2].Offset(8*column), y, y)
		return y
	}
	c[2], c[3] = unpack(halves(0, 2), halves(1, 2))
	c[0], c[1] = unpack(halves(0, 0), halves(1, 0))
	return c
}

func transposeEight(rows []Mem) (c [4]Op) {
	two := func(row int) Op {
		z := ZMM()
		VBROADCASTF64X4(rows[row], z)
		VINSERTF64X4(U8(1), rows[row+2], z, z)
		return z
	}
	var first, second [2]Op // the even and the odd coefficients of rows 0 to 3, and of rows 4 to 7
	first[0], first[1] = unpack(two(0), two(1))
	second[0], second[1] = unpack(two(4), two(5))
	for i, quarters := range []U8{0x88, 0x88, 0xdd, 0xdd} {
		c[i] = ZMM()
		VSHUFF64X2(quarters, second[i%2], first[i%2], c[i])
	}
	return c
}
