package table

import (
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"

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
	isBare := lexicon.IsTotalWord(lexicon.Bare(label))
	isMean := !lexicon.IsTotalWord(opening) && lexicon.IsSummaryWord(opening)
	isCategory := r.First().IsNumber() || c.keyed && c.times[label] > 1 // as a fleet is
	switch {
	case c.anchor >= 0 && !c.isValue(anchor) && (c.keyed || anchor.IsWord() || r.First().Text == label):
		agrees := !c.hasNumbers(r) && last || c.whole.explains(r, c.anchor) || above.explains(r, c.anchor)
		return verdict{aSummary, doubtUnless(agrees, disagrees)}, true
	case last && !r.First().IsNumber() && (c.isTrueTotal(i) || isMean && (c.isTrueTotal(i-1) || c.isTrueTotal(i+1))):
		return verdict{
			aSummary, doubtUnless(isBare || isMean || c.whole.explainsAll(r), disagrees+" in every column"),
		}, true
	case isCategory && c.doubted[label]:
	case above.hasSum(r, c.anchor, rounding, 2), c.byKeys[c.keysOf(r)].hasSum(r, c.anchor, rounding, 2),
		!isCategory && (isBare || c.whole.explains(r, c.anchor)):
		c.doubted[label] = true
		return verdict{doubt: "starts a row that may sum up others, as " + text.Quote(label) + " suggests"}, true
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

// isStatistic tells whether a row is labelled Min, SD or the like, and has such a figure of the other rows.
func (c *classifier) isStatistic(r record) bool {
	isLabelled := func(r record) bool { return lexicon.IsStatistic(lexicon.Bare(r.First().Text)) }
	if !isLabelled(r) {
		return false
	}
	if c.statistics == nil {
		c.statistics = make([][]float64, c.width)
		for i, other := range c.body {
			for j := range min(c.width, len(other.Cells)) {
				if other.At(j).IsNumber() && c.summaries[i] == "" && !isLabelled(other) {
					c.statistics[j] = append(c.statistics[j], other.At(j).Number)
				}
			}
		}
		for j, values := range c.statistics {
			c.statistics[j] = statisticsOf(values)
		}
	}
	for j, figures := range c.statistics {
		if slices.ContainsFunc(figures, func(x float64) bool { return isWrittenAs(r.At(j), x, rounding) }) {
			return true
		}
	}
	return false
}

// statisticsOf gives the least, the greatest, the median, the SD, and the CV as a fraction and in per cent.
func statisticsOf(values []float64) []float64 {
	n := len(values)
	if n < 3 {
		return nil
	}
	slices.Sort(values)
	var mean, squares float64
	for i, x := range values { // Welford's method
		step := x - mean
		mean += step / float64(i+1)
		squares += float64(step * (x - mean))
	}
	sd := math.Sqrt(squares / float64(n-1))
	return []float64{values[0], values[n-1], (values[(n-1)/2] + values[n/2]) / 2, sd, sd / mean, 100 * sd / mean}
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
	case lacksKey && above.explains(r, c.anchor):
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

// isWrittenAs tells whether a cell is a number, as far as the cell has digits.
func isWrittenAs(c cell, x, tolerance float64) bool {
	decimals := 0
	if mark := strings.LastIndexAny(c.Text, ".,"); mark >= 0 && c.Number != math.Trunc(c.Number) {
		decimals = len(c.Text) - mark - 1
	}
	return c.IsNumber() && (isNear(c.Number, x, tolerance) || math.Abs(c.Number-x) <= 0.51*math.Pow10(-decimals))
}

// A tally sums up some rows, by column.
type tally []struct {
	sum, logs, least, most float64
	count, terms           int // terms are not zero
}

// with adds a row, in place if there is room.
func (t tally) with(r record) tally {
	t = append(t, make(tally, max(0, len(r.Cells)-len(t)))...)
	for j, c := range r.Cells {
		if s := &t[j]; c.IsNumber() {
			if s.count == 0 {
				s.least, s.most = c.Number, c.Number
			}
			s.least, s.most = min(s.least, c.Number), max(s.most, c.Number)
			s.sum += c.Number
			s.logs += math.Log(c.Number)
			s.count++
			if c.Number != 0 {
				s.terms++
			}
		}
	}
	return t
}

// matches tells whether a cell is its column's sum, or its arithmetic or geometric mean, as far as it is written.
func (t tally) matches(j int, c cell, tolerance float64) (sum, mean bool) {
	if j >= len(t) || !c.IsNumber() || t[j].count == 0 {
		return false, false
	}
	is := func(x float64) bool { return isWrittenAs(c, x, tolerance) }
	n := float64(t[j].count)
	return is(t[j].sum), is(t[j].sum/n) || is(math.Exp(t[j].logs/n))
}

// explains tells whether some number of a row, beside its anchor, is a sum or a mean.
func (t tally) explains(r record, anchor int) bool {
	for j, c := range r.Cells {
		sum, mean := t.matches(j, c, rounding)
		// any year is near the mean of years
		isYear := mean && c.IsYear() && t[j].most-t[j].least < 100
		if j != anchor && (sum || mean) && !isYear {
			return true
		}
	}
	return false
}

// explainsAll tells whether each number of a row is a sum or a mean.
func (t tally) explainsAll(r record) bool {
	for j, c := range r.Cells {
		if sum, mean := t.matches(j, c, rounding); c.IsNumber() && !sum && !mean {
			return false
		}
	}
	return true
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
		case sum && t[j].terms > 1, mean && t[j].least < t[j].most && t[j].count > 2:
			digits += len(strings.Trim(strings.NewReplacer(".", "", ",", "").Replace(c.Text), "0"))
		case !sum && !mean:
			return false
		}
	}
	return digits >= 3 || setApart && digits > 0
}
