package numeral

import (
	"math"
	"testing"
)

func TestEveryFormFollowsTheFormat(t *testing.T) {
	other := Format{Point: ",", Separator: "\u202f", Minus: "-", PercentSign: " %", YearsFrom: 1800, YearsBefore: 2200}
	for _, c := range []struct {
		write          func(Format) string
		english, other string
	}{
		{func(f Format) string { return f.Fixed(-1234567.891, 2) }, "−1,234,567.89", "-1\u202f234\u202f567,89"},
		{func(f Format) string { return f.Fixed(-0.001, 1) }, "0.0", "0,0"},
		{func(f Format) string { return f.Fixed(3451, -2) }, "3,500", "3\u202f500"},
		{func(f Format) string { return f.Rounded(3300.4) }, "3,300", "3\u202f300"},
		{func(f Format) string { return f.Rounded(99.99) }, "100", "100"},
		{func(f Format) string { return f.Rounded(0.25) }, "0.25", "0,25"},
		{func(f Format) string { return f.Rounded(1.5e-7) }, "1.5e-07", "1,5e-07"},
		{func(f Format) string { return f.Rounded(math.NaN()) }, "–", "–"},
		{func(f Format) string { return f.Significant(24318, 3) }, "24,300", "24\u202f300"},
		{func(f Format) string { return f.Significant(0.5, 3) }, "0.500", "0,500"},
		{func(f Format) string { return f.Percent(0.125) }, "12.5%", "12,5 %"},
		{func(f Format) string { return f.Count(2000) }, "2,000", "2\u202f000"},
		{func(f Format) string { return f.For(2030, 2034.5).Fixed(2034.5, 1) }, "2034.5", "2034,5"},
		{func(f Format) string { return f.For(0, 2000).Rounded(2000) }, "2,000", "2\u202f000"},
	} {
		if got := c.write(English); got != c.english {
			t.Errorf("got %q, want %q", got, c.english)
		}
		if got := c.write(other); got != c.other {
			t.Errorf("got %q, want %q", got, c.other)
		}
	}
}
