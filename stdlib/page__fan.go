package stdlib

import (
	"slices"

	"github.com/stockplan/stockplan/internal/render/figure"
)

// A fan is the spread of a series by year.
type fan struct {
	years                           []float64
	low, lower, median, upper, high []float64 // the points at 5, 25, 50, 75 and 95%
}

func (p *composer) fan(s series) fan {
	found, err := s.source.quantiles(p.c, []float64{0.05, 0.25, 0.5, 0.75, 0.95})
	if !p.ok(err) {
		return fan{}
	}
	at := func(i int) (values []float64) {
		for _, e := range found[i] {
			values = append(values, e.value)
		}
		return values
	}
	return fan{asFloats(s.years), at(0), at(1), at(2), at(3), at(4)}
}

// marks draws a fan. One without spread is just a line.
func (f fan) marks(behind ...figure.Mark) []figure.Mark {
	if slices.Equal(f.low, f.high) {
		return []figure.Mark{figure.Line{X: f.years, Y: f.median}}
	}
	bands := []figure.Mark{
		figure.Band{Label: "90% range", X: f.years, Low: f.low, High: f.high},
		figure.Band{Label: "50% range", X: f.years, Low: f.lower, High: f.upper, Inner: true},
	}
	return slices.Concat(bands, behind, []figure.Mark{figure.Line{Label: "Median", X: f.years, Y: f.median}})
}
