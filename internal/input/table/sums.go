package table

import (
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
)

// summaryLabel gives the cell, before a row's last number, that may call the row a total, a mean or the like.
func summaryLabel(r record) string {
	for j, c := range r.cells[:min(len(r.cells), 20)] {
		if c.isWord() && len(c.text) < 60 && (j == 0 || r.cells[j:].has(cell.isNumber)) &&
			(lexicon.Summary.In(c.text) || j == 0 && lexicon.Statistic.Is(c.text)) {
			return c.text
		}
	}
	return ""
}

// An auditor checks rows against the sums of others, from the top down.
type auditor struct {
	*layout
	whole, above, group tally            // of all plain rows, those so far, and those since the last summary
	byKeys              map[string]tally // of the plain rows of each year and age
	doubted             map[string]bool  // categories that have had their warning, or that keep_rows confirms
}

// audit revises the verdicts on rows that are called a total or a mean, or whose numbers show that they are one.
// The plain data stop before the row end.
func (l *layout) audit(verdicts []verdict, end int) {
	a := auditor{layout: l, byKeys: map[string]tally{}, doubted: map[string]bool{}}
	hasLabels := slices.ContainsFunc(l.body, func(r record) bool { return r.label != "" })
	for i, r := range l.body {
		if hasLabels && r.label == "" && verdicts[i].reason == "" {
			keys, values := l.withoutKeys(r)
			a.whole, a.byKeys[keys] = a.whole.with(values), a.byKeys[keys].with(values)
		} else if l.kept[r.line] {
			a.doubted[r.label] = true
		}
	}
	hasTotal := slices.ContainsFunc(l.body[end:], a.isTotal)
	for i, r := range l.body {
		switch v := &verdicts[i]; {
		case l.kept[r.line]:
		case r.label != "" && (v.reason == "" || v.reason == aNote && !l.isProse(r)):
			a.checkLabelled(r, v, i >= max(end, 1), hasTotal)
			a.group = nil
		case v.reason == "":
			a.checkPlain(r, v, i == end-1)
		}
	}
}

// withoutKeys parts a row into its year and age, and its other cells.
func (l *layout) withoutKeys(r record) (keys string, values cells) {
	if l.keys == nil {
		return "", r.cells
	}
	values = slices.Clone(r.cells)
	for _, j := range l.keys {
		if j < len(values) {
			keys, values[j] = keys+values[j].text+"\n", cell{}
		}
	}
	return keys, values
}

// isTotal asks more of "Total catch" than of "Total", since it may be a row in its own right.
func (a *auditor) isTotal(r record) bool {
	return lexicon.Total.Is(r.label) && a.whole.count(r.cells, isSum(rounding, 1)) > 0 ||
		lexicon.Total.Opens(r.label) && a.whole.count(r.cells, isSum(exact, 2)) > 0
}

// checkLabelled leaves out a summary that lacks the year, age or first number of other rows, or that ends a table of
// names. Elsewhere it may be data, as the scenario "Total closure" is, or a category, as a fleet called Total is.
func (a *auditor) checkLabelled(r record, v *verdict, isLast, hasTotal bool) {
	const disagrees = "is not the sum or the mean of the rows above"
	keys, values := a.withoutKeys(r)
	isBare := lexicon.Total.Is(r.label)
	isMean := !lexicon.Total.In(r.label) && slices.ContainsFunc(strings.Fields(r.label), lexicon.Summary.Is)
	isStatistic := lexicon.Median.Is(r.label) && isLast && a.whole != nil ||
		lexicon.Statistic.Is(r.label) && a.whole.count(values, isSpread) > 0
	// One column proves "Total", but "Total allowable catch" may agree in one because it was all taken.
	agreed := max(a.whole.count(values, isSumOrMean), a.group.count(values, isSumOrMean))
	agrees := agreed > 0 && (isBare || isMean || agreed == count(values, cell.isNumber))
	isCategory := r.first().isNumber() || !isLast && !isBare && r.first().text != r.label
	switch {
	case a.anchor >= 0 && !r.at(a.anchor).meansNumber() && !a.isQuantity(r):
		*v = verdict{aSummary, unless(agrees || isLast && !a.hasFigures(r), disagrees)}
	case isLast && !isCategory && (a.isTotal(r) || isMean && hasTotal):
		*v = verdict{aSummary, unless(agrees || isMean, disagrees)}
	case v.reason != "", a.keys != nil && a.doubted[r.label]:
	case a.group.count(values, isSum(rounding, 2)) > 0, a.byKeys[keys].count(values, isSum(rounding, 2)) > 0,
		!isCategory && (isBare || isStatistic || agreed > 0 && (isMean || isLast)):
		v.doubt, a.doubted[r.label] = "may sum up other rows", true
	}
}

// checkPlain reports a row without a year or an age of its own whose numbers sum up the rows above.
func (a *auditor) checkPlain(r record, v *verdict, isLast bool) {
	_, values := a.withoutKeys(r)
	switch lacksKey := a.keys != nil && r.at(a.anchor).kind < word; {
	case a.keys != nil && r.at(a.anchor).meansNumber():
	case isLast && lacksKey && !a.isQuantity(r) && a.above.count(values, isSumOrMean) > 0:
		*v = verdict{aSummary, "has no year or age, and is taken for a total or a mean"}
	case a.above.givesAll(values, isLast, lacksKey || r.afterGap || !r.at(0).isFilled()),
		a.group.givesAll(values, false, false):
		v.doubt, a.group = "starts a row that is the sum or the mean of those above", nil
		return
	}
	a.above, a.group = a.above.with(values), a.group.with(values)
}

// A tally sums up some rows, by column.
type tally []total

type total struct {
	sum, logs, squares, least, most float64
	n, terms                        int // with and without the zeros
}

// with adds a row, in place if there is room.
func (t tally) with(row cells) tally {
	t = append(t, make(tally, max(0, len(row)-len(t)))...)
	for j, c := range row {
		if c.isNumber() {
			t[j].add(c.number)
		}
	}
	return t
}

func (s *total) add(x float64) {
	if s.n == 0 || x < s.least {
		s.least = x
	}
	if s.n == 0 || x > s.most {
		s.most = x
	}
	if x != 0 {
		s.terms++
	}
	s.n++
	s.sum, s.logs, s.squares = s.sum+x, s.logs+math.Log(x), s.squares+float64(x*x)
}

// count counts the numbers of a row that pass a test against their columns.
func (t tally) count(row cells, test func(cell, total) bool) (n int) {
	for j, s := range t[:min(len(t), len(row))] {
		if row[j].isNumber() && s.n > 0 && test(row[j], s) {
			n++
		}
	}
	return n
}

// How far, relatively, a summary may be from that of the values above it.
const (
	rounding = 0.01 // if they may have been rounded
	exact    = 1e-9
)

// isOneOf compares a cell with some numbers, as far as it has digits.
func (c cell) isOneOf(tolerance float64, numbers ...float64) bool {
	decimals := 0
	if c.number != math.Trunc(c.number) {
		decimals = len(c.text) - strings.LastIndexAny(c.text, ".,") - 1
	}
	return slices.ContainsFunc(numbers, func(x float64) bool {
		return math.Abs(c.number-x) <= max(tolerance*math.Abs(x), 0.51*math.Pow10(-decimals))
	})
}

func (s total) mean() float64    { return s.sum / float64(s.n) }
func (s total) geomean() float64 { return math.Exp(s.logs / float64(s.n)) }

func isSumOrMean(c cell, s total) bool { return c.isOneOf(rounding, s.sum, s.mean(), s.geomean()) }

func isSum(tolerance float64, terms int) func(cell, total) bool {
	return func(c cell, s total) bool {
		return s.terms >= terms && math.Abs(c.number-s.sum) <= tolerance*math.Abs(s.sum)
	}
}

// isSpread recognises the least and the greatest value, the SD and the CV.
func isSpread(c cell, s total) bool {
	sd := math.Sqrt((s.squares - float64(s.mean()*s.sum)) / float64(s.n-1))
	return s.n > 2 && c.isOneOf(rounding, s.least, s.most, sd, sd/s.mean(), 100*sd/s.mean())
}

// givesAll tells whether all the numbers of a row are sums, or in the last row means, beyond chance: 930 under 410 and
// 520 is, but not 300 under 100 and 200. Each digit that agrees is evidence.
func (t tally) givesAll(row cells, isLast, setApart bool) bool {
	evidence := 0
	for j, c := range row {
		if !c.isNumber() {
			continue
		} else if j >= len(t) || t[j].n == 0 {
			return false
		}
		s := t[j]
		isSum, isMean := c.isOneOf(exact, s.sum), isLast && c.isOneOf(exact, s.mean(), s.geomean())
		if !isSum && !isMean {
			return false
		}
		switch figures := len(strings.Trim(lexicon.Bare(c.text), "0")); {
		case !isLast && c.number <= 10: // small counts add up by chance
		case isSum && s.terms > 2:
			evidence += 3
		case isSum && s.terms == 2 && c.number > 20 && s.most != 2*s.least: // not steps such as 150, 300, 450
			evidence += figures + 1
		case isSum && s.terms == 2, isMean && s.n > 1 && s.least != s.most && (setApart || s.terms > 2):
			evidence += figures
		}
	}
	return evidence >= 3 || isLast && setApart && evidence > 0
}
