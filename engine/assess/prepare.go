package assess

import "github.com/stockplan/stockplan/internal/numeric/portmath"

// SumOfProducts is Σ numbers · weight: the weight that a catch at age implies.
// An age with no catch needs no weight.
func SumOfProducts(numbers, weight []float64) (total float64) {
	for age, n := range numbers {
		if n != 0 {
			total += float64(n * weight[age])
		}
	}
	return total
}

// AddAged shares the numbers caught at one length among the ages, as the fish aged at that
// length were, whether those are counts or proportions. It reports false if it needs some and has none.
func AddAged(atAge []float64, caught float64, aged []float64) bool {
	total := portmath.Sum(aged)
	if total == 0 {
		return caught == 0
	}
	for age, count := range aged {
		atAge[age] += caught * count / total
	}
	return true
}

// CatchRatio is the sum-of-products check: a year's total catch over the weight of its catch at age, if it has both.
func (d *Data) CatchRatio(year int) (ratio float64, ok bool) {
	ratio = d.TotalCatch[year] / SumOfProducts(d.Catch[year], d.CatchWeight[year])
	return ratio, portmath.Finite(ratio)
}
