package figure

import (
	"math"
	"slices"
)

// UpTo gives the figure without what lies beyond a value on the horizontal axis, so that its scales suit the rest.
func (f Figure) UpTo(last float64) Figure { return f.between(math.Inf(-1), last) }

// From is like UpTo, for what lies before a value.
func (f Figure) From(first float64) Figure { return f.between(first, math.Inf(1)) }

func (f Figure) between(first, last float64) Figure {
	// cut blanks the values whose x is outside.
	cut := func(x, values []float64) []float64 {
		values = slices.Clone(values)
		for i := range min(len(x), len(values)) {
			if x[i] < first || x[i] > last {
				values[i] = math.NaN()
			}
		}
		return values
	}
	f.Panels = slices.Clone(f.Panels)
	for i, p := range f.Panels {
		var marks []Mark
		for _, mark := range p.Marks {
			switch m := mark.(type) {
			case Line:
				m.X, m.Y = cut(m.X, m.X), cut(m.X, m.Y)
				mark = m
			case Band:
				m.X, m.Low, m.High = cut(m.X, m.X), cut(m.X, m.Low), cut(m.X, m.High)
				mark = m
			case Bars:
				m.X, m.Y = cut(m.X, m.X), cut(m.X, m.Y)
				mark = m
			case Points:
				m.X, m.Y = cut(m.X, m.X), cut(m.X, m.Y)
				mark = m
			case Bubbles:
				m.X = cut(m.X, m.X)
				mark = m
			case Upright:
				if m.X < first || m.X > last {
					continue
				}
			}
			marks = append(marks, mark)
		}
		f.Panels[i].Marks = marks
	}
	return f
}
