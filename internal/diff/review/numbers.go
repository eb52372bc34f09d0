package review

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/internal/render/numeral"
)

// absent stands where a plan has no such result.
const absent = "–"

// show gives an effect's two values and their difference as text, with the digits that tell them apart.
func (e effect) show() (old, new, change, percent string) {
	difference, ok := e.difference()
	if !ok {
		old, new = e.showValue(e.old), e.showValue(e.new)
		if old == new {
			old = quotedIfText(e.old, old)
			new = quotedIfText(e.new, new)
		}
		return old, new, "", ""
	}
	x := e.old.(eval.Number).X
	y := e.new.(eval.Number).X
	unit := eval.MeasureOf(e.new).Unit
	size := max(math.Abs(x), math.Abs(y))
	needed := display.Decimals(max(math.Abs(difference), e.standardError), 1)
	decimals := min(max(display.Decimals(size, 4), needed), max(decimalsIn(x), decimalsIn(y)))
	if unit == eval.Probability {
		decimals = max(3, needed)
	}
	if e.isMean() && unit == "" && size < 10_000 { // it may be a mean of years
		decimals = max(decimals, min(1, max(decimalsIn(x), decimalsIn(y))))
	}
	decimals = max(e.numerals().Widened(x, decimals), e.numerals().Widened(y, decimals))
	grouped := size >= 10_000 || unit != "" // otherwise it may be a year
	write := func(x float64) string { return fixed(x, decimals, grouped) }
	change = "+" + write(math.Abs(difference))
	if difference < 0 {
		change = "-" + change[1:]
	}
	if e.standardError > 0 && (decimals > 0 || e.standardError >= 0.05 || x != math.Trunc(x)) {
		change += " ± " + fixed(e.standardError, display.Decimals(e.standardError, 1), grouped)
	}
	// A percentage of a year or of a probability would mislead.
	mayBeYear := unit == "" && (x == math.Trunc(x) || e.isMean() && 1000 <= size && size < 10_000)
	share := 100 * difference / x
	worthShowing := math.Abs(share) >= 0.05 && math.Abs(share) < 1000
	if x > 0 && unit != eval.Probability && !mayBeYear && worthShowing {
		percent = fmt.Sprintf(" (%+.*f%%)", min(1, display.Decimals(share, 2)), share)
	}
	return display.WithUnit(write(x), e.old), display.WithUnit(write(y), e.new), change, percent
}

func (e effect) showValue(v eval.Value) string {
	members, _ := display.Members(v)
	switch {
	case v == nil:
		return absent
	case (e.isCheck() || e.isVerdict()) && v == eval.Bool(true):
		return "passed"
	case e.isCheck() || e.isVerdict():
		return "FAILED"
	case members != nil:
		return count(countValues(v), "value")
	}
	return text.Clip(display.ScalarIn(e.numerals(), v), 60)
}

func (e effect) numerals() numeral.Format { return display.Terminal.KeepingInFull(e.answers...) }

// quotedIfText tells text from the number, boolean or null that reads the same.
func quotedIfText(v eval.Value, shown string) string {
	if _, isText := v.(eval.Text); isText {
		return `"` + shown + `"`
	}
	return shown
}

// countValues counts the single values within a value.
func countValues(v eval.Value) int {
	members, _ := display.Members(v)
	if members == nil {
		return 1
	}
	n := 0
	for _, member := range members {
		n += countValues(member)
	}
	return n
}

// decimalsIn is how many decimals show a number in full.
func decimalsIn(x float64) int {
	_, fraction, _ := strings.Cut(strconv.FormatFloat(portmath.Tidy(x), 'f', -1, 64), ".")
	return len(fraction)
}

// fixed writes a number with so many decimals, or with an exponent if it is very small or very large.
func fixed(x float64, decimals int, grouped bool) string {
	switch {
	case x != 0 && (math.Abs(x) < 1e-6 || math.Abs(x) >= 1e15):
		return strconv.FormatFloat(x, 'g', 4, 64)
	case x == 0 && decimals > 9:
		return "0"
	case grouped:
		return strings.Replace(figure.Grouped(x, decimals), "−", "-", 1)
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}

// count writes a number of things, such as "1 change" or "2 changes".
func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fixed(float64(n), 0, true) + " " + noun + "s"
}
