package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A packedPhilox draws for two ages at once with AVX2. A vector holds one word of all eight counters of an age, which
// takes half the registers that [philox] needs, and fewer instructions.
//
// Words 0 and 1 hold the counters in the order 0 1 4 5 2 3 6 7, so that unpacking gives 0 to 3 and 4 to 7. In words 2
// and 3 the middle two of each four change places, because [multiplyPacked] swaps them, and each round moves its
// products from one pair of words to the other.
type packedPhilox struct {
	key, year reg.Register
	// shared is the part of words 0, 1 and 2 after two rounds that does not depend on the age.
	shared [3]Mem
}

func newPackedPhilox(key address, group, year reg.Register) packedPhilox {
	target.unroll = 1
	p := packedPhilox{key: key, year: year}
	order := at(words([8]uint64{0 | 1<<32, 4 | 5<<32, 2 | 3<<32, 6 | 7<<32}))
	high, low := multiplyPacked(binary(VPADDD, packedWord(group), order), "philoxM0")
	if integer("forCells") != 0 {
		panic("the last word of the counter is left out of the first round")
	}
	secondHigh, secondLow := multiplyPacked(xorWords(high, p.roundKey(0, 1)), "philoxM1")
	for i, word := range []value{xorWords(secondHigh, p.roundKey(1, 0)), secondLow, xorWords(low, p.roundKey(1, 1))} {
		p.shared[i] = AllocLocal(target.bytes)
		word.storeTo(at(p.shared[i]))
	}
	return p
}

// drawTwo stores the draws of an age and the next, and moves age past them.
func (p packedPhilox) drawTwo(dst address, age reg.Register) {
	var c [4]value
	for range 2 {
		target.unroll = 1
		for w, word := range p.afterTwoRounds(age) {
			c[w] = append(c[w], word...)
		}
		INCQ(age)
	}
	target.unroll = 2
	for round := 2; round < int(integer("philoxRounds")); round++ {
		first, third := xorWords(c[1], p.roundKey(round, 0)), xorWords(c[3], p.roundKey(round, 1))
		high0, low0 := multiplyPacked(c[0], "philoxM0")
		third = xorWords(high0, third)
		high2, low2 := multiplyPacked(c[2], "philoxM1")
		c = [4]value{xorWords(high2, first), low2, third, low0}
	}
	const swapMiddle = U8(0xd8)
	exponent := bits(0x41300000_41300000) // the high half of 2²⁰; see [toUniform]
	for w, word := range c {
		if w >= 2 {
			word = binary(VPSHUFD, word, same(swapMiddle))
		}
		for half, unpack := range []func(...Op){VPUNPCKLDQ, VPUNPCKHDQ} {
			for a, draws := range sub(binary(unpack, word, exponent), number(0x1p20-0x1p-33)) {
				VMOVUPD(draws, Mem{Base: dst, Disp: a*lanesBytes + 8*(16*half+4*w)})
			}
		}
	}
}

// afterTwoRounds does the part of the first two rounds that depends on the age. That is the same in all counters.
func (p packedPhilox) afterTwoRounds(age reg.Register) [4]value {
	high, low := multiplyWord(age, "philoxM1")
	XORQ(p.year, high)
	XORQ(Mem{Base: p.key}, high)
	secondHigh, secondLow := multiplyWord(high, "philoxM0")
	return [4]value{
		xorWords(packedWord(low), at(p.shared[0])), at(p.shared[1]).loaded(),
		xorWords(packedWord(secondHigh), at(p.shared[2])), packedWord(secondLow),
	}
}

func (p packedPhilox) roundKey(round, half int) value {
	key := vector()
	VPBROADCASTD(Mem{Base: p.key, Disp: 16*round + 8*half}, key)
	return same(key)
}

// multiplyWord gives the halves of the product of a register's low word and a constant.
func multiplyWord(word reg.Register, constant string) (high, low reg.Register) {
	product, factor, top := GP64(), GP64(), GP64()
	MOVL(U32(1<<32-1), product.As32()) // a MOVL of the word itself would not do, since avo may drop it
	ANDQ(word, product)
	MOVL(U32(integer(constant)), factor.As32())
	IMULQ(factor, product)
	MOVQ(product, top)
	SHRQ(U8(32), top)
	return top, product
}

// multiplyPacked gives the halves of each word's product with a constant. The middle two of each four change places.
func multiplyPacked(x value, constant string) (high, low value) {
	const oddWords, evenWords = U8(0xdd), U8(0x88)
	factor := bits(integer(constant))
	high, low = fresh(), fresh()
	for i := range x {
		even, odd := vector(), vector()
		VPSRLQ(U8(32), x[i], odd)
		VPMULUDQ(factor[i], x[i], even)
		VPMULUDQ(factor[i], odd, odd)
		VSHUFPS(oddWords, odd, even, high[i])
		VSHUFPS(evenWords, odd, even, low[i])
	}
	return high, low
}

// packedWord is a register's low word in every word of a vector.
func packedWord(r reg.Register) value {
	x, all := XMM(), vector()
	VMOVQ(r, x)
	VPBROADCASTD(x, all)
	return same(all)
}
