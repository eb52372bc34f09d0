package table

import (
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/table/internal/grid"
	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
)

// summaryLabel gives the cell, before any number but a year or a row's number, that may call a row a total or a mean.
func summaryLabel(r record) string {
	for j, c := range r.Cells {
		if c.IsNumber() && (j > 0 || !c.IsWhole()) {
			break
		}
		if c.IsWord() && len(c.Text) < 60 && slices.ContainsFunc(lexicon.WordsOf(c.Text), lexicon.IsSummaryWord) {
			return c.Text
		}
	}
	return ""
}

// classifySummary judges a row with such a label. Among names it may be data, as the scenario "Total closure" is.
func (c *classifier) classifySummary(i int, last bool) (v verdict, ok bool) {
	const disagrees = "is not the sum or the mean of the rows above"
	r, label := c.body[i], c.summaries[i]
	anchor, opening := r.At(c.anchor), lexicon.FirstWord(label)
	var above tally // since the last such row
	for j := i - 1; j >= 0 && c.isPlain(j); j-- {
		above = above.with(c.body[j])
	}
	isBare, isTotal := lexicon.IsTotalWord(lexicon.Bare(label)), lexicon.IsTotalWord(opening)
	isMean := !isTotal && lexicon.IsSummaryWord(opening)
	isCategory := r.First().IsNumber() || c.keyed && c.times[label] > 1 // as a fleet is
	// One column proves "Total", but "Total allowable catch" may agree in one because it was all taken.
	needed := 1
	if isTotal && !isBare {
		needed = max(1, r.Count(func(c cell) bool { return c.IsNumber() && c != anchor }))
	}
	agrees := max(c.whole.explained(r, c.anchor), above.explained(r, c.anchor)) >= needed
	switch {
	case c.anchor >= 0 && !c.isValue(anchor) && (c.keyed || anchor.IsWord() || r.First().Text == label):
		return verdict{aSummary, doubtUnless(agrees || !c.hasNumbers(r) && last, disagrees)}, true
	case last && !r.First().IsNumber() && (c.isTrueTotal(i) || isMean && (c.isTrueTotal(i-1) || c.isTrueTotal(i+1))):
		return verdict{aSummary, doubtUnless(agrees || isBare || isMean, disagrees)}, true
	case isCategory && c.doubted[label]:
	case above.hasSum(r, c.anchor, rounding, 2), c.byKeys[c.keysOf(r)].hasSum(r, c.anchor, rounding, 2),
		!isCategory && (isBare || c.whole.explained(r, c.anchor) > 0):
		c.doubted[label] = true
		return verdict{doubt: maySumUp}, true
	}
	return v, false
}

// isTrueTotal asks more of "Total catch" than of "Total", since it may be a row in its own right.
func (c *classifier) isTrueTotal(i int) bool {
	switch {
	case i >= len(c.body):
		return false
	case lexicon.IsTotalWord(lexicon.Bare(c.summaries[i])):
		return c.whole.hasSum(c.body[i], c.anchor, rounding, 1)
	}
	return lexicon.IsTotalWord(lexicon.FirstWord(c.summaries[i])) && c.whole.hasSum(c.body[i], c.anchor, exact, 2)
}

// isInnerTotal recognises, once for each label, a total whose label follows its year and age. Such a row counts as
// plain, so it is half of the sum for that year and age.
func (c *classifier) isInnerTotal(i int) bool {
	r, neighbour := c.body[i], c.neighbour(i)
	isHalf := false
	for j, s := range c.byKeys[c.keysOf(r)] {
		isHalf = isHalf || s.terms > 2 && r.At(j).IsNumber() && isNear(2*r.At(j).Number, s.sum, rounding)
	}
	for j, label := range r.Cells {
		if isHalf && label.IsWord() && label.Text != neighbour.At(j).Text && !c.doubted[label.Text] &&
			lexicon.IsSummaryWord(lexicon.Bare(label.Text)) {
			c.doubted[label.Text] = true
			return true
		}
	}
	return false
}

// classifyUnlabelled judges a row that is data unless its numbers show that it sums up the others.
func (c *classifier) classifyUnlabelled(i int, last bool) verdict {
	r := c.body[i]
	const sumsUp = "starts a row that is the sum or the mean of those above"
	if !last {
		return verdict{doubt: doubtUnless(!c.subtotals[i], sumsUp)}
	}
	var above tally
	for j := range i {
		if c.isPlain(j) || !c.keyed && !c.body[j].First().IsWord() {
			above = above.with(c.body[j])
		}
	}
	lacksKey := c.keyed && r.At(c.anchor).Kind < grid.Word
	switch {
	case lacksKey && above.explained(r, c.anchor) > 0:
		return verdict{aSummary, "has no year or age, and is taken for a total or a mean"}
	case above.givesAll(r, r.AfterGap || !r.At(0).IsFilled()):
		return verdict{doubt: sumsUp}
	}
	return verdict{}
}

// How far, relatively, a summary may be from that of the values above it.
const (
	rounding = 0.01 // if they may have been rounded
	exact    = 1e-9
)

func isNear(x, y, tolerance float64) bool { return math.Abs(x-y) <= tolerance*math.Abs(y) }

// isWrittenAs tells whether a cell is one of some numbers, as far as it has digits.
func isWrittenAs(c cell, tolerance float64, numbers ...float64) bool {
	decimals := 0
	if mark := strings.LastIndexAny(c.Text, ".,"); mark >= 0 && c.Number != math.Trunc(c.Number) {
		decimals = len(c.Text) - mark - 1
	}
	return c.IsNumber() && slices.ContainsFunc(numbers, func(x float64) bool {
		return isNear(c.Number, x, tolerance) || math.Abs(c.Number-x) <= 0.51*math.Pow10(-decimals)
	})
}

// A tally sums up some rows, by column.
type tally []struct {
	values                          []float64
	sum, logs, squares, least, most float64
	terms                           int // that are not zero
}

// with adds a row, in place if there is room.
func (t tally) with(r record) tally {
	t = append(t, make(tally, max(0, len(r.Cells)-len(t)))...)
	for j, c := range r.Cells {
		if s, x := &t[j], c.Number; c.IsNumber() {
			if s.values == nil {
				s.least, s.most = x, x
			}
			s.least, s.most = min(s.least, x), max(s.most, x)
			s.values = append(s.values, x)
			s.sum += x
			s.logs += math.Log(x)
			s.squares += float64(x * x)
			if x != 0 {
				s.terms++
			}
		}
	}
	return t
}

// matches tells whether a cell is its column's sum, or its arithmetic or geometric mean.
func (t tally) matches(j int, c cell, tolerance float64) (sum, mean bool) {
	if j >= len(t) || t[j].values == nil {
		return false, false
	}
	n := float64(len(t[j].values))
	return isWrittenAs(c, tolerance, t[j].sum), isWrittenAs(c, tolerance, t[j].sum/n, math.Exp(t[j].logs/n))
}

// hasStatistic tells whether a row has some column's least, greatest, median, SD or CV. The values must be sorted.
func (t tally) hasStatistic(r record) bool {
	for j, s := range t {
		if n := len(s.values); n > 2 {
			mean, median := s.sum/float64(n), (s.values[(n-1)/2]+s.values[n/2])/2
			sd := math.Sqrt((s.squares - float64(mean*s.sum)) / float64(n-1))
			if isWrittenAs(r.At(j), rounding, s.least, s.most, median, sd, sd/mean, 100*sd/mean) {
				return true
			}
		}
	}
	return false
}

// explained counts the numbers of a row, beside its anchor, that are a sum or a mean.
func (t tally) explained(r record, anchor int) (n int) {
	for j, c := range r.Cells {
		sum, mean := t.matches(j, c, rounding)
		isYear := mean && c.IsYear() && t[j].most-t[j].least < 100 // any year is near the mean of years
		if j != anchor && (sum || mean) && !isYear {
			n++
		}
	}
	return n
}

// hasSum tells whether some number of a row, beside its anchor, is the sum of at least so many terms.
func (t tally) hasSum(r record, anchor int, tolerance float64, terms int) bool {
	for j, s := range t {
		if c := r.At(j); c.IsNumber() && j != anchor && s.terms >= terms && isNear(c.Number, s.sum, tolerance) {
			return true
		}
	}
	return false
}

// sumsTo tells whether a row's last cell is a sum.
func (t tally) sumsTo(r record) bool {
	sum, _ := t.matches(len(r.Cells)-1, r.At(len(r.Cells)-1), exact)
	return sum && r.At(len(r.Cells)-1).Number > 10 // small counts add up by chance
}

// givesAll tells whether all the numbers of a row are sums or means, beyond chance: 0.3 under 0.1 and 0.2 is not.
func (t tally) givesAll(r record, setApart bool) bool {
	digits := 0
	for j, c := range r.Cells {
		switch sum, mean := t.matches(j, c, exact); {
		case !c.IsNumber():
		case sum && t[j].terms > 2:
			digits += 3
		case sum && t[j].terms > 1, mean && t[j].least < t[j].most && len(t[j].values) > 2:
			digits += len(strings.Trim(strings.NewReplacer(".", "", ",", "").Replace(c.Text), "0"))
		case !sum && !mean:
			return false
		}
	}
	return digits >= 3 || setApart && digits > 0
}
