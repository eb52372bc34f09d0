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

// uniform keeps each word of a counter in the low half of a 64-bit lane. The
// high halves hold rubbish, which the multiplications ignore.
func uniform() {
	word := func(r reg.Register) value {
		x := XMM()
		VMOVQ(r, x)
		return broadcast(x)
	}
	key, dst := pointer("key"), slice("dst")
	group, year, age := pointer("first"), pointer("year"), pointer("firstAge")
	SARQ(U8(2), group)
	loop(size("dst"), lanesBytes, func(offset reg.Register) {
		for lane := 0; lane < lanesBytes/8; lane += 16 * side {
			counters := each(func(i int) Op {
				g := uint64(lane/4 + 4*i)
				return words([4]uint64{g, g + 1, g + 2, g + 3})
			})
			c := [4]value{addWords(word(group), counters), word(year), word(age), bits(integer("forCells"))}
			for round := range int(integer("philoxRounds")) {
				p, q := binary(VPMULUDQ, c[0], bits(integer("philoxM0"))), binary(VPMULUDQ, c[2], bits(integer("philoxM1")))
				mix := func(product, other value, half int) value {
					keyed := xorWords(broadcast(Mem{Base: key, Disp: 16*round + 8*half}), other)
					return xorWords(shiftRight(product, 32), keyed)
				}
				c = [4]value{mix(q, c[1], 0), q, mix(p, c[3], 1), p}
			}
			for w, x := range c {
				unit(x).storeTo(each(func(i int) Op { return indexed(dst, offset).Offset(8 * (lane + 16*i + 4*w)) }))
			}
		}
		INCQ(age)
	})
}

// unit makes x the last 32 bits of 2²⁰, which adds x/2³² to it.
func unit(x value) value {
	const highHalves = U8(0b10101010)
	sum := binary(func(ops ...Op) { VPBLENDD(highHalves, ops[0], ops[1], ops[2]) }, x, number(0x1p20))
	return sub(sum, number(0x1p20-0x1p-33))
}

func normalQuantile() {
	table, scratch := pointer("table"), AllocLocal(side*vectorBytes)
	SUBQ(U32(vectorBytes*integer("firstPiece")), table)
	shift := uint8(integer("pieceShift"))
	overCells(func(c []value) {
		u := c[1].loaded()
		sign := and(sub(number(0.5), u), bits(1<<63))
		p := clamp(lesser(u, sub(number(1), u)), named("SmallestDraw"), number(0.5))
		edge := and(p, bits(^uint64(0)<<shift))
		xor(cubics(table, shiftRight(edge, shift-5), sub(p, edge), scratch), sign).storeTo(c[0])
	}, "dst", "u")
}

func curve() {
	table, scratch := slice("pieces"), AllocLocal(side*vectorBytes)
	count, x := Load(Param("pieces").Len(), GP64()), XMM()
	DECQ(count)
	VXORPD(x, x, x)
	VCVTSI2SDQ(count, x, x)
	last, scale, offset := broadcast(x), scalar("scale"), scalar("offset")
	overCells(func(c []value) {
		const down = U8(9)
		position, piece := clamp(fma(scale, c[1], offset), number(0), last), fresh()
		for i := range piece {
			VROUNDPD(down, position[i], piece[i])
		}
		// Adding 2⁵² leaves the piece's number in the low bits.
		offsets := shiftRight(shiftLeft(add(piece, number(0x1p52)), 32), 32-5)
		cubics(table, offsets, sub(position, piece), scratch).storeTo(c[0])
	}, "dst", "x")
}

// cubics evaluates at t the cubic that each lane finds at its offset in a table.
// Loading half rows and transposing them is faster than four gathers.
func cubics(table place, offsets, t value, scratch Mem) value {
	offsets.storeTo(at(scratch))
	return each(func(i int) Op {
		var rows [4]Mem
		for lane := range rows {
			offset := GP64()
			MOVQ(scratch.Offset(i*vectorBytes+8*lane), offset)
			rows[lane] = indexed(table, offset)
		}
		pair := func(first int) (low, high reg.VecVirtual) {
			even, odd, low, high := YMM(), YMM(), YMM(), YMM()
			for lane, y := range []reg.VecVirtual{even, odd} {
				VBROADCASTF128(rows[lane].Offset(8*first), y)
				VINSERTF128(U8(1), rows[lane+2].Offset(8*first), y, y)
			}
			VUNPCKLPD(odd, even, low)
			VUNPCKHPD(odd, even, high)
			return low, high
		}
		c2, sum := pair(2)
		VFMADD213PD(c2, t[i], sum)
		c0, c1 := pair(0)
		VFMADD213PD(c1, t[i], sum)
		VFMADD213PD(c0, t[i], sum)
		return sum
	})
}

func xorWords(a, b value) value {
	return binary(func(ops ...Op) { VPXOR(ops[0], ops[1], ops[2]) }, a, b)
}
