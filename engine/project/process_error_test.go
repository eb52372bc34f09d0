package project

import (
	"math"
	"slices"
	"testing"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/stat"
)

var numbersAtEachAge = []Series{{Measure: Numbers, Age: 1}, {Measure: Numbers, Age: 2}, {Measure: Numbers, Age: 3}}

func TestProcessErrorMultipliesSurvivorsAsTheyEnterAnAge(t *testing.T) {
	m := small()
	m.Stock.ProcessError = must(dist.Yearly([]dist.Quantity{list(9, 2, 3), list(9, 5, 7)}))
	got := collect(t, m, Sampling{Count: 1}, numbersAtEachAge...)
	s := math.Exp(-0.2)
	second := []float64{800, 2 * 1000 * s, 3 * (500 + 200) * s}
	third := []float64{800, 5 * 800 * s, 7 * (second[1] + second[2]) * s}
	for y, numbers := range [][]float64{{1000, 500, 200}, second, third} {
		for age, want := range numbers {
			if n := got[age][y][0]; math.Abs(n-want) > 1e-12*want {
				t.Errorf("year %d has %g fish of age %d, want %g", 2020+y, n, age+1, want)
			}
		}
	}
}

func TestProcessErrorHasItsOwnDraws(t *testing.T) {
	const count, sd, rho = 20000, 0.4, 0.6
	m := small()
	m.M = lognormal(list(0.2, 0.2, 0.2), 0.3, dist.Options{})
	without := collect(t, m, Sampling{Count: count}, numbersAtEachAge...)
	m.Stock.ProcessError = lognormal(list(1, 1, 1), sd, dist.Options{Rho: number(rho)})
	with := collect(t, m, Sampling{Count: count}, numbersAtEachAge...)
	shocks := func(age, y int) []float64 {
		logs := slices.Clone(with[age][y])
		for i := range logs {
			logs[i] = math.Log(logs[i]/without[age][y][i]) / sd
		}
		return logs
	}
	// Age 2 comes from the recruits, which are the same in both runs, so it shows each year's shock alone.
	for _, c := range []struct {
		name string
		x, y []float64
		want float64
	}{
		{"variance", shocks(1, 1), shocks(1, 1), 1},
		{"correlation of ages", shocks(1, 1), shocks(2, 1), 0},
		{"correlation of years", shocks(1, 1), shocks(1, 2), rho},
	} {
		products := make([]float64, count)
		for i := range products {
			products[i] = c.x[i] * c.y[i]
		}
		if got := stat.Mean(products); math.Abs(got-c.want) > 4*stat.MeanError(products) {
			t.Errorf("the %s is %g, want %g within four standard errors", c.name, got, c.want)
		}
	}
}
