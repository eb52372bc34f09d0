package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

var lanesBytes = 8 * int(integer("Width"))

// An address is a register holding a pointer that a loop moves through.
type address = reg.Register

func pointer(parameter string) address { return Load(Param(parameter), GP64()) }
func slice(parameter string) address   { return Load(Param(parameter).Base(), GP64()) }

// size is the length in bytes of a []Lanes.
func size(parameter string) reg.Register {
	n := Load(Param(parameter).Len(), GP64())
	IMUL3Q(U32(lanesBytes), n, n)
	return n
}

var labels int

// loop runs body with an offset that rises from 0, by step, while it is below end.
func loop(end Op, step int, body func(offset reg.Register)) {
	labels++
	again, test := fmt.Sprint("loop", labels), fmt.Sprint("test", labels)
	offset := GP64()
	XORQ(offset, offset)
	JMP(LabelRef(test))
	Label(again)
	body(offset)
	ADDQ(U32(step), offset)
	Label(test)
	CMPQ(offset, end)
	JLT(LabelRef(again))
}

func indexed(p address, offset reg.Register) Mem { return Mem{Base: p, Index: offset, Scale: 1} }

// overCells runs body along some []Lanes parameters, for the length of the first.
func overCells(body func(cells []value), parameters ...string) {
	along(size(parameters[0]), slice, body, parameters)
}

// overLanes runs body along some *Lanes parameters.
func overLanes(body func(cells []value), parameters ...string) {
	along(U32(lanesBytes), pointer, body, parameters)
}

func along(end Op, find func(string) address, body func(cells []value), parameters []string) {
	var addresses []address
	for _, name := range parameters {
		addresses = append(addresses, find(name))
	}
	loop(end, valueBytes(), func(offset reg.Register) {
		var cells []value
		for _, p := range addresses {
			cells = append(cells, at(indexed(p, offset)))
		}
		body(cells)
	})
}

// A row is a whole Lanes.
type row []value

func rowAt(m Mem) (r row) {
	for offset := 0; offset < lanesBytes; offset += valueBytes() {
		r = append(r, at(m.Offset(offset)))
	}
	return r
}

// overAges runs body on each part of each age of some []Lanes parameters, for the length of the first.
func overAges(body func(part int, cells []value), parameters ...string) {
	var addresses []address
	for _, name := range parameters {
		addresses = append(addresses, slice(name))
	}
	loop(size(parameters[0]), lanesBytes, func(offset reg.Register) {
		for part := range rowAt(Mem{}) {
			var cells []value
			for _, p := range addresses {
				cells = append(cells, rowAt(indexed(p, offset))[part])
			}
			body(part, cells)
		}
	})
}

// sumOverAges keeps a row of sums in registers, from zero, and stores them in the parameter dst.
func sumOverAges(dst string, body func(sum value, cells []value), parameters ...string) {
	sumOverParts(dst, func(_ int, sum value, cells []value) { body(sum, cells) }, parameters...)
}

// sumOverParts is sumOverAges for a body that must know which part of a row it is given.
func sumOverParts(dst string, body func(part int, sum value, cells []value), parameters ...string) {
	var sums row
	for range rowAt(Mem{}) {
		sums = append(sums, number(0).copied())
	}
	overAges(func(part int, cells []value) { body(part, sums[part], cells) }, parameters...)
	for part, out := range rowAt(Mem{Base: pointer(dst)}) {
		sums[part].storeTo(out)
	}
}

// alignedScratch gives room on the stack that is aligned for vectors, as the stack itself is not.
func alignedScratch(bytes int) address {
	room := GP64()
	LEAQ(AllocLocal(bytes+target.bytes).Offset(target.bytes), room)
	ANDQ(I32(-target.bytes), room)
	return room
}
