package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func compareKernels() {
	kernel("below", below)
	kernel("countBelow", countBelow)
	kernel("split", split)
	kernel("pickInBin", pickInBin)
}

func pickInBin() {
	count, values := Load(Param("edges").Len(), GP64()), slice("values")
	last := lastIndex("values")
	overLanes(func(c []value) {
		edges, starts, sizes := slice("edges"), slice("starts"), slice("sizes")
		start, size := next(starts).copied(), next(sizes).copied()
		loop(count, 1, func(reg.Register) {
			reached := atMost(next(edges), c[1])
			choose(reached, next(starts), start).storeTo(start)
			choose(reached, next(sizes), size).storeTo(size)
		})
		byteOffsets(floor(clamp(start.accumulate(size, c[2]), number(0), last)), 3).storeTo(c[0])
	}, "dst", "x", "u")
	dst := pointer("dst")
	for lane := 0; lane < lanesBytes; lane += 8 {
		word := GP64()
		MOVQ(Mem{Base: dst, Disp: lane}, word)
		MOVQ(indexed(values, word), word)
		MOVQ(word, Mem{Base: dst, Disp: lane})
	}
}

func below() {
	limit := scalar("limit")
	returnBits(func(c []value) mask { return less(c[0], limit) }, "x")
}

// returnBits tests each lane of some *Lanes parameters, and returns a bit for each.
func returnBits(test func(cells []value) mask, parameters ...string) {
	target.unroll = 1
	var rows []row
	for _, name := range parameters {
		rows = append(rows, rowAt(Mem{Base: pointer(name)}))
	}
	all := GP32()
	XORL(all, all)
	for part := range rows[0] {
		var cells []value
		for _, r := range rows {
			cells = append(cells, r[part])
		}
		set := maskBits(test(cells)[0]).As32()
		SHLL(U8(part*target.bytes/8), set)
		ORL(set, all)
	}
	Store(all, ReturnIndex(0))
}

func countBelow() {
	limit, count := scalar("limit"), GP64()
	XORQ(count, count)
	overCells(func(c []value) {
		for _, m := range less(c[0], limit) {
			set := maskBits(m)
			POPCNTQ(set, set)
			ADDQ(set, count)
		}
	}, "x")
	Store(count, ReturnIndex(0))
}

func split() {
	target.unroll = 1
	pivot, low, high := scalar("pivot"), slice("low"), slice("high")
	compress := compressor()
	overCells(func(c []value) {
		x := c[0].loaded()
		for side, m := range []mask{less(x, pivot), notLess(x, pivot)} {
			to, set := []address{low, high}[side], maskBits(m[0])
			VMOVUPD(compress(x[0], m[0], set), Mem{Base: to})
			POPCNTQ(set, set)
			LEAQ(Mem{Base: to, Index: set, Scale: 8}, to)
		}
	}, "x")
	SUBQ(slice("low"), low)
	SHRQ(U8(3), low)
	Store(low, ReturnIndex(0))
}

// compressor gives the operation that moves the lanes under a mask to the front. AVX2 looks up a permutation for it.
func compressor() func(x, mask Op, set reg.Register) Op {
	if isAVX512() {
		return func(x, mask Op, _ reg.Register) Op {
			packed := vector()
			VCOMPRESSPD_Z(x, mask, packed)
			return packed
		}
	}
	orders, table := GLOBL("compressOrders", RODATA|NOPTR), GP64()
	for set := range 16 {
		var order [4]uint64
		front := 0
		for lane := range uint64(4) {
			if set>>lane&1 == 1 {
				order[front] = 2*lane | (2*lane+1)<<32
				front++
			}
		}
		for i, halves := range order {
			DATA(32*set+8*i, U64(halves))
		}
	}
	LEAQ(orders, table)
	return func(x, _ Op, set reg.Register) Op {
		offset, packed := GP64(), vector()
		IMUL3Q(U32(32), set, offset)
		VMOVDQU(indexed(table, offset), packed)
		VPERMD(x, packed, packed)
		return packed
	}
}
