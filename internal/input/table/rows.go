package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/list"
)

// Reasons to leave a row out.
const (
	aComment = "a comment"
	aNote    = "a note"
	aSummary = "a total or a mean"
	skipped  = "listed in skip_rows"
)

// A verdict is what a row is taken for. The zero value is data beyond doubt.
type verdict struct {
	reason string // why the row is left out; empty for data
	doubt  string // why that is not certain
}

func unless(certain bool, doubt string) string {
	if certain {
		return ""
	}
	return doubt
}

// apply is the rule: a row is data, or is left out for a reason that is certain, or is reported. It is true of data.
func (l *layout) apply(r record, v verdict) bool {
	if v.reason != "" {
		l.Reading.LeftOut = append(l.Reading.LeftOut, Line{r.line, text.Clip(r.join(), 60), v.reason})
		l.guess(v.reason == aComment || v.reason == skipped, r.line, "this row looks like "+v.reason,
			fmt.Sprintf("skip_rows = [%d]", r.line))
	}
	if v.doubt == "" {
		return v.reason == ""
	}
	name := cmp.Or(r.label, r.first().text)
	if v.reason == "" {
		l.doubt(problem("Doubtful row", r.line, "%s %s, but is read as data. If it is not, set skip_rows = [%d].",
			quote(name), v.doubt, r.line))
	} else {
		l.warn(problem("Row left out", r.line, "%s %s, and its row is left out. If that is right, set "+
			"skip_rows = [%d]; if it is data, write it like the other rows, or set keep_rows = [%[3]d].",
			quote(name), v.doubt, r.line))
	}
	return v.reason == ""
}

// classifyRows judges each row under the header by its form, and then by its arithmetic.
func (l *layout) classifyRows() *Problem {
	l.findAnchor()
	l.presumeMark()
	verdicts := make([]verdict, len(l.body))
	end := 0 // of the plain data. Notes and totals are usual only from there on
	for i, r := range slices.Backward(l.body) {
		l.body[i].label = summaryLabel(r)
		r.afterGap = r.afterGap || i > 0 && l.body[i-1].first().opensNote() // which sets it apart as well
		if !l.kept[r.line] {
			verdicts[i] = l.judge(r, end == 0 && i > 0)
		}
		if end == 0 && verdicts[i].reason == "" && l.body[i].label == "" {
			end = i + 1
		}
	}
	l.audit(verdicts, end)
	data := make([]record, 0, len(l.body))
	for i, r := range l.body {
		if l.apply(r, verdicts[i]) {
			data = append(data, r)
		}
	}
	if len(data) == 0 {
		return problem("Empty table", l.header.line, "there are no rows below the header.")
	}
	l.survey(data)
	for j := 1; l.Reading.HeaderRows == nil && j <= l.width; j++ { // the names that R would give
		l.header = record{cells: append(l.header.cells, newCell(fmt.Sprint("V", j))), line: data[0].line, fields: j}
	}
	return nil
}

// findAnchor chooses the column that tells data from other rows. A table of names has none.
func (l *layout) findAnchor() {
	valued := list.Count(l.body, record.hasNumber)
	holds := func(j int, test func(cell) bool) bool { return 2*list.Count(l.column(j), test) > valued }
	isSplitYear := func(c cell) bool { return c.isFigure() && lexicon.YearIn(c.text) > 0 }
	for _, k := range []lexicon.Key{lexicon.AgeKey, lexicon.YearKey, lexicon.CohortKey} {
		if j := l.header.find(func(c cell) bool { return c.key() == k }); holds(j, cell.meansNumber) {
			l.keys = append(l.keys, j)
		}
	}
	l.anchor = max(0, slices.IndexFunc([]int{0, 1, 2, 3}, func(j int) bool { return holds(j, cell.isFilled) }))
	if l.keys != nil {
		l.anchor = l.keys[0]
		dated := list.Where(l.body, func(r record) bool { return r.at(l.anchor).isNumber() })
		l.dated = list.Set(list.Map(dated, l.nameOf))
	} else if !l.isNumeric(l.anchor) && !holds(l.anchor, isSplitYear) {
		l.anchor = -1
	}
}

// judge judges a row by its cells alone. It is last if no data follow it.
func (l *layout) judge(r record, last bool) verdict {
	first, anchor, isTop := r.first(), r.at(l.anchor), r.line == l.body[0].line
	switch reason := l.asideReason(r); {
	case first.isWord() && lexicon.IsCutShort(r.join()):
		return verdict{aNote, "says that R printed only some of the rows"}
	case reason != "" && (last || isTop || !text.IsMergeMarker(first.text)):
		return verdict{reason: reason}
	case isTop && r.has(missing.has) && r.all(cell.isUnit): // a dash is either
		return verdict{doubt: "may start a row of units"}
	case first.isWord() && r.join() == l.header.join():
		return verdict{"the header again", unless(l.keys != nil, "may start a second table")}
	case last && first.isWhole() && l.isProse(r): // a footnote, if the column's numbers are much larger
		return verdict{aNote, unless(first.number < 10 && l.body[0].at(0).number > 100, "seems to start a note")}
	case first.isWord() && l.isProse(r):
		return verdict{aNote, unless(last, "stands between the rows")}
	case reason != "", anchor.isValue(), anchor.isLabel(), !first.isWord(), first.isError():
		return verdict{}
	}
	return l.judgeWords(r, last)
}

// judgeWords judges a row that starts with a word. If it is faulty data it stays data, and its column reports it.
func (l *layout) judgeWords(r record, last bool) verdict {
	first, isFull := r.first(), len(r.cells) == l.width
	fits := l.anchor < 0 || r.at(l.anchor).meansNumber() || l.isQuantity(r)
	isNamed := l.anchor < 0 && isFull && l.width > 1 && !first.opensNote() && !r.at(1).spaced
	isApart := last && !isNamed && (r.afterGap || first.isRemark())
	isOneWord := !strings.Contains(r.join(), " ")
	mayHeadTable := !last && (l.keys == nil || r.has(cell.namesKey))
	switch anchor, usual := r.at(l.anchor).text, l.body[len(l.body)/3].at(l.anchor).text; {
	case fits && l.isRow(r) && !first.hasHash():
		return verdict{doubt: unless(!lexicon.IsPeriod(anchor) || lexicon.IsPeriod(usual), "is a period")}
	case !isApart && isFull && (l.width == 1 || mayHeadTable || l.hasFigures(r) && l.isRow(r)),
		!isApart && fits && (r.hasNumber() || l.hasAllCells(r) || isOneWord && l.delimiter != blanks):
		return verdict{doubt: unless(isOneWord && !r.at(l.anchor).isFilled(), "is unlike the other rows")}
	case l.hasFigures(r):
		return verdict{aNote, "has a number in its row, but is taken for a note"}
	}
	return verdict{aNote, unless(last, "stands between the rows")}
}

// hasFigures tells whether a record has a number, or the like of (1500), in a cell of its own.
func (l *layout) hasFigures(r record) bool {
	first := r.first()
	_, rest, _ := strings.Cut(first.text, " ")
	return first.isFigure() && (l.width == 1 || newCell(rest).isFigure()) || r.has(func(c cell) bool {
		return c.isNumber() || c.isJumble() || c != first && c.isFigure() && !c.spaced
	})
}

// isQuantity recognises, in a list of quantities, one that has no year or is for all ages.
func (l *layout) isQuantity(r record) bool {
	anchor := r.at(l.anchor)
	if l.keys == nil || len(r.cells) <= l.anchor+1 || anchor.kind >= word && !anchor.isAllAges() {
		return false
	}
	name := l.nameOf(r)
	return name != "" && !l.dated[name] && !lexicon.Summary.Opens(name) && !lexicon.Statistic.Is(name)
}

// nameOf joins the words before a row's anchor.
func (l *layout) nameOf(r record) string { return list.Where(r.cells[:l.anchor], cell.isWord).join() }

// asideReason recognises comments, ruled lines and the footers of programs, which may stand anywhere.
func (l *layout) asideReason(r record) string {
	switch first := r.first(); {
	case !first.isWord():
	case len(first.text) > 1 && strings.Trim(r.join(), "-+:=_─ ") == "":
		return "a ruled line"
	case lexicon.IsFooter(r.join()):
		return aNote
	case r.at(0).isFilled() && l.isComment(r) && (l.isNumeric(0) || !r.has(cell.isValue)):
		return aComment
	}
	return ""
}

// isComment tells a comment from a header whose first name is #, and from a row that starts with #N/A, or with the
// ##### of a number that was too wide for Excel.
func (l *layout) isComment(r record) bool {
	first, isAlone := r.first(), list.Count(r.cells, cell.isFilled) == 1
	if first.text == "#" {
		return l.delimiter == blanks || isAlone || len(r.cells) != l.width || r.hasNumber() && !r.isRun()
	}
	isRuled := strings.Trim(first.text, "#") == "" &&
		(r.fields != l.width || l.delimiter == blanks && !r.at(1).isValue())
	return first.hasHash() && (!first.isError() || isRuled)
}

// hasAllCells tells whether a record has a cell, if only an empty one, under each name and nothing beyond them.
func (l *layout) hasAllCells(r record) bool {
	width := cmp.Or(len(l.header.cells), l.width)
	return (l.delimiter == 0 || r.fields >= width) && len(r.cells) <= width
}

// isRow tells whether the cells after a record's first are what their columns hold.
func (l *layout) isRow(r record) bool {
	first := r.first()
	isStray := func(c cell) bool { return c != first && c.isWord() && !c.isPlaceholder() && !c.isFigure() }
	return l.hasAllCells(r) && list.Count(r.cells, cell.isFilled) > 1 && !l.overNumbers(r).has(isStray) &&
		(r.has(cell.isValue) || !first.opensNote() && !r.at(1).spaced)
}

// isProse tells whether a record's numbers belong to a sentence that the delimiter has cut up, or date a source.
func (l *layout) isProse(r record) bool {
	first, numbers := r.first(), list.Count(r.cells, cell.isNumber)
	if first.isWhole() { // as in "1 Provisional data"
		return l.delimiter == blanks && len(r.cells) > 2 && l.isNumeric(1) && !l.isRow(r) &&
			list.Count(r.cells, cell.meansNumber) == 1
	} else if numbers == 0 || !first.isWord() || first.isLabel() {
		return false
	}
	words, isRow := len(strings.Fields(r.join()))-numbers, l.isRow(r)
	isDated := list.Count(r.cells, func(c cell) bool { return 1900 < c.number && c.number < 2100 }) == numbers
	isCut := list.Count(r.cells, func(c cell) bool { return c.isNumber() && c.spaced }) == numbers &&
		strings.Contains(first.text, " ") && !l.body[0].at(1).spaced ||
		l.delimiter == blanks && words > numbers && !first.quoted && !isRow
	usual := l.body[0].at(len(r.cells) - 1).number
	mayBeValue := isRow &&
		(l.anchor >= 0 && 500 < usual && usual < 8000 || l.anchor < 0 && !lexicon.IsBareWord(first.text))
	return first.opensNote() && isDated && !mayBeValue ||
		isCut && (isDated || words > 3 || strings.Contains(first.text, ":"))
}
