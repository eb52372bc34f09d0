package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func yearKernels() {
	kernel("dot", func() {
		sumOverAges("sum", func(sum value, c []value) { sum.accumulate(c[0], c[1]) }, "x", "y")
	})
	kernel("dot3", func() {
		sumOverAges("sum", func(sum value, c []value) { sum.accumulate(mul(c[0], c[1]), c[2]) }, "x", "y", "z")
	})
	kernel("mulShared", func() {
		y := firstLane()
		overAges(func(part int, c []value) { mul(y(part, c[2]), c[1]).storeTo(c[0]) }, "dst", "x", "y")
	})
	kernel("dotShared", func() {
		y := firstLane()
		sumOverParts("sum", func(part int, sum value, c []value) { sum.accumulate(y(part, c[1]), c[0]) }, "x", "y")
	})
	kernel("dot3Shared", func() {
		y, z := firstLane(), firstLane()
		sumOverParts("sum", func(part int, sum value, c []value) {
			sum.accumulate(mul(y(part, c[1]), c[0]), z(part, c[2]))
		}, "x", "y", "z")
	})
	kernel("addScaled", func() {
		scale := loadRow("scale")
		overAges(func(part int, c []value) { fma(scale[part], c[2], c[1]).storeTo(c[0]) }, "dst", "base", "x")
	})
	kernel("peak", func() {
		peak := loadRow("peak")
		overAges(func(part int, c []value) { greater(c[0], peak[part]).storeTo(peak[part]) }, "x")
		for part, out := range rowAt(Mem{Base: pointer("peak")}) {
			peak[part].storeTo(out)
		}
	})
	kernel("survival", func() {
		overCells(func(c []value) { exp(negate(c[1])).storeTo(c[0]) }, "dst", "z")
	})
	kernel("meanAlive", func() {
		overCells(func(c []value) { meanAlive(c) }, "z", "survival", "alive", "slope")
	})
	kernel("yield", yield)
	kernel("offQuota", func() {
		returnBits(func(c []value) mask {
			return less(mul(c[1], named("quotaSlack")), abs(sub(c[0], c[1])))
		}, "catch", "quota")
	})
	kernel("shortOfQuota", func() {
		returnBits(func(c []value) mask {
			return less(mul(c[0], c[1]), mul(c[2], named("leastOfQuota")))
		}, "f", "yield", "quota")
	})
	kernel("quotaStep", quotaStep)
	kernel("cauchyPick", cauchyPick)
}

// firstLane gives a function that takes each part of a row in turn, and gives the row's first lane in every lane.
func firstLane() func(part int, cell value) value {
	var first value
	return func(part int, cell value) value {
		if part == 0 {
			first = broadcast(cell[0])
		}
		return first
	}
}

// loadRow puts a *Lanes parameter in registers.
func loadRow(parameter string) (r row) {
	for _, v := range rowAt(Mem{Base: pointer(parameter)}) {
		r = append(r, v.copied())
	}
	return r
}

// meanAlive reads z and the survival from the first two cells, and fills the next two.
func meanAlive(c []value) (alive, slope value) {
	z, s, one := c[0].loaded(), c[1].loaded(), number(1).loaded()
	r := div(one, z)
	mean := mul(sub(one, s), r)
	change := mul(sub(s, mean), r)
	small := less(z, named("smallZ"))
	alive = choose(small, z.mulAdd(number(-0.5).loaded(), one), mean)
	slope = choose(small, number(-0.5), change)
	alive.storeTo(c[2])
	slope.storeTo(c[3])
	return alive, slope
}

// yield takes a few lanes at a time through all the ages, since there are not registers enough for two rows of sums.
func yield() {
	target.unroll = 2
	var rows []address
	for _, name := range []string{"z", "survival", "alive", "slope", "exposed", "selectivity"} {
		rows = append(rows, slice(name))
	}
	end := size("z")
	overLanes(func(sums []value) {
		yield, yieldSlope := number(0).copied(), number(0).copied()
		loop(end, lanesBytes, func(offset reg.Register) {
			var c []value
			for _, p := range rows {
				c = append(c, at(indexed(p, offset)))
			}
			alive, slope := meanAlive(c)
			exposed := c[4].loaded()
			yield.accumulate(exposed, alive)
			yieldSlope.accumulate(mul(exposed, c[5]), slope)
		})
		yield.storeTo(sums[0])
		yieldSlope.storeTo(sums[1])
		for _, p := range rows {
			ADDQ(U32(valueBytes()), p)
		}
	}, "yield", "yieldSlope")
}

func quotaStep() {
	target.unroll = 2 // there are only seven mask registers
	maxF, zero, moved := scalar("maxF"), number(0), GP32()
	XORL(moved, moved)
	overLanes(func(c []value) {
		f, g, slope, q, onQuota := c[0], c[1], c[2], c[3], c[4]
		over := fma(f, g, negate(q))
		met := atMost(abs(over), mul(q, named("QuotaTolerance")))
		settled := met.or(atMost(onQuota, zero)).or(atMost(maxF, f).and(less(over, zero)))
		denominator := fma(q, slope, mul(g, g))
		step := choose(less(zero, denominator), div(mul(fma(slope, f, g), q), denominator), maxF)
		choose(settled, f, greater(zero, lesser(maxF, step))).storeTo(f)
		settled.noteUnset(moved)
	}, "f", "yield", "slope", "quota", "onQuota")
	result := GP8()
	TESTL(moved, moved)
	SETNE(result)
	Store(result, ReturnIndex(0))
}

func cauchyPick() {
	scale, end := scalar("scale"), size("cumulative")
	cumulative, allButLast := slice("cumulative"), GP64()
	LEAQ(Mem{Base: end, Disp: -lanesBytes}, allButLast)
	overLanes(func(c []value) {
		x, total, centres := c[1].loaded(), number(0).copied(), slice("centres")
		loop(end, lanesBytes, func(offset reg.Register) {
			d := mul(sub(x, next(centres)), scale)
			add(total, div(number(1), fma(d, d, number(1)))).storeTo(total)
			total.storeTo(at(indexed(cumulative, offset)))
		})
		drawn, passed := mul(total, c[2]), number(0).copied()
		loop(allButLast, lanesBytes, func(offset reg.Register) {
			choose(less(at(indexed(cumulative, offset)), drawn), add(passed, number(1)), passed).storeTo(passed)
		})
		passed.storeTo(c[0])
		ADDQ(U32(valueBytes()), cumulative)
	}, "index", "x", "u")
}
