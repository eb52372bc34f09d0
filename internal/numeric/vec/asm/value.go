package main

import (
	"fmt"
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

type instructionSet struct {
	name   string
	bytes  int // in a vector
	unroll int // how many vectors are worked on side by side, to hide the latency of each step
}

var (
	avx2   = instructionSet{"AVX2", 32, 2}
	avx512 = instructionSet{"AVX512", 64, 4}
	// target is the one being written.
	target instructionSet
)

func isAVX512() bool { return target.bytes == avx512.bytes }

func vector() Op {
	if isAVX512() {
		return ZMM()
	}
	return YMM()
}

// valueBytes is the size of a value in memory.
func valueBytes() int { return target.unroll * target.bytes }

// A value is some neighbouring lanes, in registers or in memory. Operations
// give new values and leave their operands as they are.
type value []Op

func each(f func(i int) Op) (v value) {
	for i := range target.unroll {
		v = append(v, f(i))
	}
	return v
}

func same(op Op) value { return each(func(int) Op { return op }) }
func fresh() value     { return each(func(int) Op { return vector() }) }
func at(m Mem) value   { return each(func(i int) Op { return m.Offset(i * target.bytes) }) }

var pool = map[[8]uint64]Mem{}

// words is a constant vector.
func words(w [8]uint64) Mem {
	if _, ok := pool[w]; !ok {
		pool[w] = GLOBL(fmt.Sprintf("constant%d", len(pool)), RODATA|NOPTR)
		for i, word := range w {
			DATA(8*i, U64(word))
		}
	}
	return pool[w]
}

// bits is a word in every lane. The linker aligns data to only 32 bytes, so a
// 64-byte constant could straddle two cache lines, and is broadcast instead.
func bits(b uint64) value {
	constant := words([8]uint64{b, b, b, b, b, b, b, b})
	if isAVX512() {
		return broadcast(constant)
	}
	return same(constant)
}

func number(x float64) value  { return bits(math.Float64bits(x)) }
func named(name string) value { return number(float(name)) }

func broadcast(op Op) value {
	y := vector()
	VBROADCASTSD(op, y)
	return same(y)
}

// scalar is a float64 parameter in every lane.
func scalar(parameter string) value { return broadcast(Load(Param(parameter), XMM())) }

func (v value) storeTo(dst value) {
	for i, op := range v.loaded() {
		VMOVUPD(op, dst[i])
	}
}

func (v value) copied() value {
	c := fresh()
	for i := range c {
		VMOVUPD(v[i], c[i])
	}
	return c
}

func (v value) loaded() value {
	switch {
	case !IsMem(v[0]):
		return v
	case v[0] == v[len(v)-1]:
		y := vector()
		VMOVUPD(v[0], y)
		return same(y)
	}
	return v.copied()
}

// binary applies an instruction, whose operands come in the assembler's reversed order.
func binary(instruction func(...Op), a, b value) value {
	a, result := a.loaded(), fresh()
	for i := range result {
		instruction(b[i], a[i], result[i])
	}
	return result
}

func add(a, b value) value      { return binary(VADDPD, a, b) }
func sub(a, b value) value      { return binary(VSUBPD, a, b) }
func mul(a, b value) value      { return binary(VMULPD, a, b) }
func div(a, b value) value      { return binary(VDIVPD, a, b) }
func and(a, b value) value      { return binary(VANDPD, a, b) }
func or(a, b value) value       { return binary(VORPD, a, b) }
func xor(a, b value) value      { return binary(VXORPD, a, b) }
func addWords(a, b value) value { return binary(VPADDQ, a, b) }
func negate(a value) value      { return xor(a, bits(1<<63)) }
func abs(a value) value         { return and(a, bits(1<<63-1)) }

// The truth tables of AVX-512's instruction for logic on three operands.
const (
	andOrTable  = U8(0xea) // a & b | c
	andXorTable = U8(0x6a) // a & b ^ c
)

// andThen is then(a & b, c), which AVX-512 does in one instruction from its truth table. It may overwrite a, which must
// be in registers.
func andThen(then func(a, b value) value, table U8, a, b, c value) value {
	if !isAVX512() {
		return then(and(a, b), c)
	}
	for i := range a {
		VPTERNLOGQ(table, c[i], b[i], a[i])
	}
	return a
}

// greater is a if a > b, and otherwise b; lesser likewise.
func greater(a, b value) value { return binary(VMAXPD, a, b) }
func lesser(a, b value) value  { return binary(VMINPD, a, b) }

func clamp(x, low, high value) value { return lesser(greater(x, low), high) }

func shiftLeft(a value, n uint8) value  { return binary(VPSLLQ, a, same(U8(n))) }
func shiftRight(a value, n uint8) value { return binary(VPSRLQ, a, same(U8(n))) }

// accumulate adds a·b to v, in place and rounded once.
func (v value) accumulate(a, b value) value {
	a = a.loaded()
	for i := range v {
		VFMADD231PD(b[i], a[i], v[i])
	}
	return v
}

// mulAdd sets v to v·x + c, in place and rounded once: a step of Horner's rule.
func (v value) mulAdd(x, c value) value {
	for i := range v {
		VFMADD213PD(c[i], x[i], v[i])
	}
	return v
}

func fma(a, b, c value) value { return c.copied().accumulate(a, b) }

// polynomial takes the names of its coefficients from the highest power down.
func polynomial(x value, coefficients ...string) value {
	return polynomialOf(named, x, coefficients...)
}

func polynomialOf(constant func(name string) value, x value, coefficients ...string) value {
	sum := constant(coefficients[0]).copied()
	for _, c := range coefficients[1:] {
		sum.mulAdd(x, constant(c))
	}
	return sum
}

// loadedOnce is [named] for code without branches. It keeps each constant in a register from its first use, since a
// processor can load only two vectors a cycle.
func loadedOnce() func(name string) value {
	loaded := map[string]value{}
	return func(name string) value {
		if loaded[name] == nil {
			loaded[name] = named(name).loaded()
		}
		return loaded[name]
	}
}
