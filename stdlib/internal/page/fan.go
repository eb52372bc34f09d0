package page

import (
	"slices"

	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

// A Fan is the spread of a series by year.
type Fan struct {
	Years                           []float64
	Low, Lower, Median, Upper, High []float64 // the quantiles at 5, 25, 50, 75 and 95%
}

// FanQuantiles gives the five quantiles of a series' fan, each by year. In a rehearsal it gives nil.
func (c *Composer) FanQuantiles(s series.Series) [][]series.Estimate {
	found, err := s.Source.Quantiles(c.Context, []float64{0.05, 0.25, 0.5, 0.75, 0.95})
	if !c.Succeeded(err) {
		return nil
	}
	return found
}

// FanOf gives the quantiles of a series. In a rehearsal the fan is empty.
func (c *Composer) FanOf(s series.Series) Fan {
	found := c.FanQuantiles(s)
	if found == nil {
		return Fan{}
	}
	at := func(i int) (values []float64) {
		for _, e := range found[i] {
			values = append(values, e.Value)
		}
		return values
	}
	return Fan{AsFloats(s.Years), at(0), at(1), at(2), at(3), at(4)}
}

// Marks draws the two bands, then any marks that go behind the median, then the median. A fan without spread is one
// line.
func (f Fan) Marks(c *Composer, behind ...figure.Mark) []figure.Mark {
	if slices.Equal(f.Low, f.High) {
		return []figure.Mark{figure.Line{X: f.Years, Y: f.Median}}
	}
	bands := []figure.Mark{
		figure.Band{Label: c.Say("90% range"), X: f.Years, Low: f.Low, High: f.High},
		figure.Band{Label: c.Say("50% range"), X: f.Years, Low: f.Lower, High: f.Upper, Inner: true},
	}
	return slices.Concat(bands, behind, []figure.Mark{figure.Line{Label: c.Say("Median"), X: f.Years, Y: f.Median}})
}
