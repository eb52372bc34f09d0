package table

import (
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/list"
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

// audit revises the verdicts on rows that are called a total or a mean, or whose numbers show that they are one.
// The plain data stop before the row end.
func (l *layout) audit(verdicts []verdict, end int) {
	var above, group tally       // of the plain rows so far, and of those since the last summary
	doubted := map[string]bool{} // a fleet called Total has one warning for all its rows
	hasTotal := false
	for i, r := range l.body {
		hasTotal = hasTotal || i == end && slices.ContainsFunc(l.body[end:], above.isTotal)
		hasKey := l.keys != nil && r.at(l.anchor).meansNumber()
		switch v := &verdicts[i]; {
		case l.kept[r.line]:
			doubted[r.label] = l.keys != nil
		case r.label != "" && end > 0 && (v.reason == "" || v.reason == aNote && !l.isProse(r)):
			if i == 0 { // a total may head its rows
				group = l.tallyOf(l.body[1:end])
			}
			revised := l.judgeSummary(r, above, group, i >= end, hasTotal)
			if revised.reason != "" || revised.doubt != "" && v.reason == "" && !doubted[r.label] {
				*v, doubted[r.label] = revised, l.keys != nil
			}
			group = nil
		case v.reason != "":
		case i == end-1 && l.keys != nil && r.at(l.anchor).kind < word && !l.isQuantity(r) &&
			above.count(r, isSumOrMean) > 0:
			*v = verdict{aSummary, "has no year or age, and is taken for a total or a mean"}
		case !hasKey &&
			(above.givesAll(r, i == end-1, l.keys != nil || r.afterGap || !r.at(0).isFilled()) ||
				group.givesAll(r, false, false)):
			v.doubt, group = "starts a row that is the sum or the mean of those above", nil
		default:
			above, group = above.with(r, l.keys), group.with(r, l.keys)
		}
	}
}

// judgeSummary leaves out a row with a label that lacks the year, age or first number of other rows, or that ends a
// table of names. Elsewhere it may be data, as the scenario "Total closure" is, or a fleet called Total.
func (l *layout) judgeSummary(r record, above, group tally, isLast, hasTotal bool) verdict {
	const disagrees = "is not the sum or the mean of the other rows"
	isBare := lexicon.Total.Is(r.label)
	isMean := !lexicon.Total.In(r.label) && slices.ContainsFunc(strings.Fields(r.label), lexicon.Summary.Is)
	// One column proves "Total", but "Total allowable catch" may agree in one because it was all taken.
	agreed := max(above.count(r, isSumOrMean), group.count(r, isSumOrMean))
	agrees := agreed > 0 && (isBare || isMean || agreed == list.Count(r.cells, cell.isNumber))
	isCategory := r.first().isNumber() || l.keys != nil || !isLast && r.first().text != r.label
	switch {
	case l.anchor >= 0 && !r.at(l.anchor).meansNumber() && !l.isQuantity(r):
		isBlank := !l.hasFigures(r) || r.has(cell.isUncalculated)
		return verdict{aSummary, unless(agrees || isLast && isBlank, disagrees)}
	case isLast && !r.first().isNumber() && (above.isTotal(r) || isMean && hasTotal):
		return verdict{aSummary, unless(agrees || isMean, disagrees)}
	}
	isStatistic := lexicon.Statistic.Is(r.label) && (lexicon.Bare(r.label) != "cv" || group == nil) // or a parameter
	maySumUp := isBare || lexicon.All.Is(r.label) || group.count(r, isSum(rounding, 2)) > 0 ||
		!isCategory && (agreed > 0 && (isMean || isLast) || isLast && isStatistic)
	return verdict{doubt: unless(!maySumUp, "may sum up other rows")}
}

// A tally sums up some rows, by column.
type tally []total

type total struct {
	sum, logs, last float64
	n, terms        int // with and without the zeros
}

// with adds a row but for its year and age, in place if there is room.
func (t tally) with(r record, keys []int) tally {
	t = append(t, make(tally, max(0, len(r.cells)-len(t)))...)
	for j, c := range r.cells {
		if s := t[j]; !c.isNumber() || slices.Contains(keys, j) {
			continue
		} else if c.number == 0 {
			t[j].n++
		} else {
			t[j] = total{s.sum + c.number, s.logs + math.Log(c.number), c.number, s.n + 1, s.terms + 1}
		}
	}
	return t
}

func (l *layout) tallyOf(rows []record) (t tally) {
	for _, r := range rows {
		t = t.with(r, l.keys)
	}
	return t
}

// count counts the numbers of a row that pass a test against their columns.
func (t tally) count(r record, test func(cell, total) bool) (n int) {
	for j, s := range t {
		if r.at(j).isNumber() && s.n > 0 && test(r.at(j), s) {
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

// isTotal asks more of "Total catch" than of "Total", since it may be a row in its own right.
func (t tally) isTotal(r record) bool {
	return lexicon.Total.Is(r.label) && t.count(r, isSum(rounding, 1)) > 0 ||
		lexicon.Total.Opens(r.label) && t.count(r, isSum(exact, 2)) > 0
}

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
func (s total) geomean() float64 { return math.Exp(s.logs / float64(s.terms)) }

func isSumOrMean(c cell, s total) bool { return c.isOneOf(rounding, s.sum, s.mean(), s.geomean()) }

func isSum(tolerance float64, terms int) func(cell, total) bool {
	return func(c cell, s total) bool {
		return s.terms >= terms && math.Abs(c.number-s.sum) <= tolerance*math.Abs(s.sum)
	}
}

// givesAll tells whether all the numbers of a row are sums, or in the last row means, beyond chance: 930 under 410 and
// 520 is, but not 300 under 100 and 200. Each digit that agrees is evidence.
func (t tally) givesAll(r record, isLast, setApart bool) bool {
	evidence := 0
	for j, c := range r.cells {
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
		case isSum && s.terms == 2 && c.number > 20 && s.sum != 1.5*s.last: // not steps such as 150, 300, 450
			evidence += figures + 1
		case isSum && s.terms == 2, isMean && s.n > 1 && c.number != s.last && (setApart || s.terms > 2):
			evidence += figures
		}
	}
	return evidence >= 3 || isLast && setApart && evidence > 0
}
