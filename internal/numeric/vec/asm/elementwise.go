package main

func elementwiseKernels() {
	ofTwo := func(name string, operation func(x, y value) value) {
		kernel(name, func() {
			overLanes(func(c []value) { operation(c[1], c[2]).storeTo(c[0]) }, "dst", "x", "y")
		})
	}
	ofTwo("add", add)
	ofTwo("subtract", sub)
	ofTwo("multiply", mul)
	ofTwo("divide", div)
	ofTwo("min", func(x, y value) value { return choose(unordered(x, x), x, lesser(x, y)) })
	ofTwo("max", func(x, y value) value { return choose(unordered(x, x), x, greater(x, y)) })
	ofTwo("less", func(x, y value) value {
		holds := choose(less(x, y), number(1), number(0))
		return choose(unordered(x, y), add(x, y), holds)
	})
	kernel("addMultiple", func() {
		factor := scalar("factor")
		overLanes(func(c []value) { add(mul(factor, c[1]), c[0]).storeTo(c[0]) }, "sum", "x")
	})
	kernel("choose", func() {
		overLanes(func(c []value) {
			condition := c[1].loaded()
			chosen := choose(equal(condition, number(0)), c[3], c[2])
			choose(unordered(condition, condition), condition, chosen).storeTo(c[0])
		}, "dst", "condition", "ifTrue", "ifFalse")
	})
	kernel("tidy", func() {
		overLanes(func(c []value) {
			x, zero := c[0].loaded(), number(0)
			add(mul(x, zero), add(x, zero)).storeTo(c[0])
		}, "x")
	})
}
