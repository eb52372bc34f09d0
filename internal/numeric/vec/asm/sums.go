package main

func sumKernels() {
	kernel("sum", func() {
		sumOverAges("sums", func(sum value, c []value) { add(sum, c[0]).storeTo(sum) }, "x")
	})
	kernel("sumSquares", func() {
		centre := scalar("centre")
		sumOverAges("sums", func(sum value, c []value) {
			d := sub(c[0], centre)
			sum.accumulate(d, d)
		}, "x")
	})
	kernel("sumExcess", func() {
		centre, scale := scalar("centre"), scalar("scale")
		sumOverAges("sums", func(sum value, c []value) {
			z := mul(sub(c[0], centre), scale)
			excess := z.mulAdd(z, number(-1))
			sum.accumulate(excess, excess)
		}, "x")
	})
}
