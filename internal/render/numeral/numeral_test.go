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

func TestDigitsThatMatterAreKept(t *testing.T) {
	kept := English.KeepingInFull(1.009, 2345.5, 0.12345, 1.2345e-7)
	atMost := func(x float64) bool { return x <= 0.05 }
	for _, c := range []struct{ got, want string }{
		{kept.Rounded(1.009), "1.009"},
		{kept.Rounded(1.008), "1.01"},
		{kept.Rounded(2345.5), "2,345.5"},
		{kept.Rounded(1.2345e-7), "1.2345e-07"},
		{kept.Percent(0.12345), "12.345%"},
		{kept.Fixed(1.009, 1), "1.0"},
		{kept.StatedPercent(0.9995), "99.95%"},
		{kept.Fixed(0.05004, DecimalsToJudge(0.05004, 3, atMost)), "0.05004"},
		{kept.Fixed(0.0496, DecimalsToJudge(0.0496, 3, atMost)), "0.050"},
		// The nearest float64 to 0.6025 is above it, but 100 times that is exactly 60.25.
		{kept.Fixed(0.6025, 3) + " " + kept.FixedPercent(0.6025, 1) + " " + kept.Percent(0.6025), "0.603 60.3% 60.3%"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
