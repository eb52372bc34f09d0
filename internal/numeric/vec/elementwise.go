package vec

import "math"

// These kernels work on one block, and dst may be one of their arguments. Each gives NaN where it reads one.

// Add sets dst to x + y.
func Add(dst, x, y *Lanes) { addKernel(dst, x, y) }

func addGo(dst, x, y *Lanes) {
	for i := range dst {
		dst[i] = x[i] + y[i]
	}
}

// Subtract sets dst to x − y.
func Subtract(dst, x, y *Lanes) { subtractKernel(dst, x, y) }

func subtractGo(dst, x, y *Lanes) {
	for i := range dst {
		dst[i] = x[i] - y[i]
	}
}

// Multiply sets dst to x·y.
func Multiply(dst, x, y *Lanes) { multiplyKernel(dst, x, y) }

func multiplyGo(dst, x, y *Lanes) {
	for i := range dst {
		dst[i] = x[i] * y[i]
	}
}

// Divide sets dst to x / y.
func Divide(dst, x, y *Lanes) { divideKernel(dst, x, y) }

func divideGo(dst, x, y *Lanes) {
	for i := range dst {
		dst[i] = x[i] / y[i]
	}
}

// AddMultiple adds factor·x to sum. It rounds the product first.
func AddMultiple(sum, x *Lanes, factor float64) { addMultipleKernel(sum, x, factor) }

func addMultipleGo(sum, x *Lanes, factor float64) {
	for i := range sum {
		sum[i] += float64(factor * x[i])
	}
}

// Min sets dst to the lesser of x and y. Of two zeros it gives y.
func Min(dst, x, y *Lanes) { minKernel(dst, x, y) }

func minGo(dst, x, y *Lanes) {
	for i, least := range x {
		if !(least < y[i]) && !math.IsNaN(least) {
			least = y[i]
		}
		dst[i] = least
	}
}

// Max sets dst to the greater of x and y. Of two zeros it gives y.
func Max(dst, x, y *Lanes) { maxKernel(dst, x, y) }

func maxGo(dst, x, y *Lanes) {
	for i, greatest := range x {
		if !(greatest > y[i]) && !math.IsNaN(greatest) {
			greatest = y[i]
		}
		dst[i] = greatest
	}
}

// Less sets dst to 1 where x < y, and to 0 where x ≥ y.
func Less(dst, x, y *Lanes) { lessKernel(dst, x, y) }

func lessGo(dst, x, y *Lanes) {
	for i := range dst {
		if math.IsNaN(x[i]) || math.IsNaN(y[i]) {
			dst[i] = math.NaN()
		} else {
			dst[i] = float64(OneIf(x[i] < y[i]))
		}
	}
}

// Choose sets dst to ifFalse where the condition is 0, and to ifTrue where it is any other number.
func Choose(dst, condition, ifTrue, ifFalse *Lanes) { chooseKernel(dst, condition, ifTrue, ifFalse) }

func chooseGo(dst, condition, ifTrue, ifFalse *Lanes) {
	for i, holds := range condition {
		switch {
		case math.IsNaN(holds):
			dst[i] = holds
		case holds != 0:
			dst[i] = ifTrue[i]
		default:
			dst[i] = ifFalse[i]
		}
	}
}

// Tidy turns an infinity into NaN, and −0 into 0.
func Tidy(x *Lanes) { tidyKernel(x) }

func tidyGo(x *Lanes) {
	for i, v := range x {
		x[i] = float64(v*0) + (v + 0)
	}
}
