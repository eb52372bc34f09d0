package table

import (
	"math"
	"slices"
	"strings"
)

// summaryLabel gives the cell, before any number but a year or a row's number, that may call a row a total or a mean.
func summaryLabel(r record) string {
	for j, c := range r.cells {
		if c.isNumber() && (j > 0 || !c.isWhole()) {
			break
		}
		if c.isWord() && len(c.text) < 60 && slices.ContainsFunc(wordsOf(c.text), isSummaryWord) {
			return c.text
		}
	}
	return ""
}

// classifySummary judges a row with such a label. Among names it may be data, as the scenario "Total closure" is.
func (c *classifier) classifySummary(i int, last bool) (v verdict, ok bool) {
	r, label := c.body[i], c.summaries[i]
	anchor := r.at(c.anchor)
	if c.anchor >= 0 && !c.isValue(anchor) && (c.keyed || anchor.isWord() || r.first().text == label) {
		var above tally
		for j := i - 1; j >= 0 && c.isPlain(j); j-- {
			above.add(c.body[j])
		}
		agrees := !c.hasNumbers(r) && last || c.whole.explains(r, c.anchor) || above.explains(r, c.anchor)
		return verdict{aSummary, doubtUnless(agrees, "is not the sum or the mean of the rows above")}, true
	}
	switch {
	case r.first().isNumber():
		return v, false
	case last && (c.isTrueTotal(i) || !isTotalWord(firstWord(label)) && isSummaryWord(firstWord(label)) &&
		(c.isTrueTotal(i-1) || c.isTrueTotal(i+1))):
		return verdict{reason: aSummary}, true
	case c.keyed && c.times[label] > 1: // a category, as a fleet is
		return v, false
	case isTotalWord(bare(label)), c.whole.explains(r, c.anchor):
		return verdict{doubt: "may sum up other rows"}, true
	}
	return v, false
}

// isTrueTotal asks more of "Total catch" than of "Total", since it may be a row in its own right.
func (c *classifier) isTrueTotal(i int) bool {
	if i >= len(c.body) || !isTotalWord(firstWord(c.summaries[i])) && !isTotalWord(bare(c.summaries[i])) {
		return false
	}
	tolerance, fewest := 1e-9, 2
	if isTotalWord(bare(c.summaries[i])) {
		tolerance, fewest = rounding, 1
	}
	for j, cell := range c.body[i].cells[:min(len(c.whole), len(c.body[i].cells))] {
		s := c.whole[j]
		if cell.isNumber() && j != c.anchor && s.terms >= fewest && isNear(cell.number, s.sum, tolerance) {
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
		if c.isPlain(j) || !c.keyed && !c.body[j].first().isWord() {
			above.add(c.body[j])
		}
	}
	lacksKey := c.keyed && r.at(c.anchor).kind < word
	switch {
	case lacksKey && above.explains(r, c.anchor):
		return verdict{aSummary, "has no year or age, and is taken for a total or a mean"}
	case above.givesAll(r, r.afterGap || !r.at(0).isFilled()):
		return verdict{doubt: sumsUp}
	}
	return verdict{}
}

// A summary may be this far, relatively, from that of the rounded values above it.
const rounding = 0.01

func isNear(x, y, tolerance float64) bool { return math.Abs(x-y) <= tolerance*math.Abs(y) }

// A tally sums up some rows, by column.
type tally []struct {
	sum, logs, least, most float64
	count, terms           int // terms are not zero
}

func (t *tally) add(r record) {
	*t = append(*t, make(tally, max(0, len(r.cells)-len(*t)))...)
	for j, c := range r.cells {
		if s := &(*t)[j]; c.isNumber() {
			if s.count == 0 {
				s.least, s.most = c.number, c.number
			}
			s.least, s.most = min(s.least, c.number), max(s.most, c.number)
			s.sum += c.number
			s.logs += math.Log(c.number)
			s.count++
			if c.number != 0 {
				s.terms++
			}
		}
	}
}

// matches tells whether a cell is its column's sum, or its arithmetic or geometric mean, as far as it is written.
func (t tally) matches(j int, c cell, tolerance float64) (sum, mean bool) {
	if j >= len(t) || !c.isNumber() || t[j].count == 0 {
		return false, false
	}
	decimals := 0
	if mark := strings.LastIndexAny(c.text, ".,"); mark >= 0 && c.number != math.Trunc(c.number) {
		decimals = len(c.text) - mark - 1
	}
	is := func(x float64) bool {
		return isNear(c.number, x, tolerance) || math.Abs(c.number-x) <= 0.51*math.Pow10(-decimals)
	}
	n := float64(t[j].count)
	return is(t[j].sum), is(t[j].sum/n) || is(math.Exp(t[j].logs/n))
}

// explains tells whether some number of a row, beside its anchor, is a sum or a mean.
func (t tally) explains(r record, anchor int) bool {
	for j, c := range r.cells {
		sum, mean := t.matches(j, c, rounding)
		isYear := mean && parseYear(c.text).Known && t[j].most-t[j].least < 100 // any year is near the mean of years
		if j != anchor && (sum || mean) && !isYear {
			return true
		}
	}
	return false
}

// sumsTo tells whether a row's last cell is a sum.
func (t tally) sumsTo(r record) bool {
	sum, _ := t.matches(len(r.cells)-1, r.at(len(r.cells)-1), 1e-9)
	return sum && r.at(len(r.cells)-1).number > 10 // small counts add up by chance
}

// givesAll tells whether all the numbers of a row are sums or means, beyond chance: 0.3 under 0.1 and 0.2 is not.
func (t tally) givesAll(r record, setApart bool) bool {
	digits := 0
	for j, c := range r.cells {
		switch sum, mean := t.matches(j, c, 1e-9); {
		case !c.isNumber():
		case sum && t[j].terms > 2:
			digits += 3
		case sum && t[j].terms > 1, mean && t[j].least < t[j].most && t[j].count > 2:
			digits += len(strings.Trim(strings.NewReplacer(".", "", ",", "").Replace(c.text), "0"))
		case !sum && !mean:
			return false
		}
	}
	return digits >= 3 || setApart && digits > 0
}
