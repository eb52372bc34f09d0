package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/input/table/internal/xlsx"
	"github.com/stockplan/stockplan/internal/input/text"
)

// Reasons to leave a row out.
const (
	aComment = "a comment"
	aNote    = "a note"
	aSummary = "a total or a mean"
	skipped  = "listed in skip_rows"
)

// A verdict is what a row under the header is taken for. The zero value is data beyond doubt.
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

// classifyRows applies the rule: a row is data, or is left out for a reason that is certain, or is reported. Each is
// judged by its form, and then by its arithmetic.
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
	var data []record
	for i, r := range l.body {
		v, name := verdicts[i], cmp.Or(r.label, r.first().text)
		if v.reason == "" {
			data = append(data, r)
		} else {
			l.leaveOut(r, v.reason)
		}
		if v.doubt != "" && v.reason == "" {
			l.doubt(problem(doubtfulRow, r.line, "%s %s, but is read as data. If it is not, set skip_rows = [%d].",
				quote(name), v.doubt, r.line))
		} else if v.doubt != "" {
			l.warnLeftOut(r, quote(name)+" "+v.doubt)
		}
	}
	if data == nil {
		return problem("Empty table", l.header.line, "there are no rows below the header.")
	}
	l.survey(data)
	for j := 1; l.Reading.HeaderRows == nil && j <= l.width; j++ { // the names that R would give
		l.header = record{cells: append(l.header.cells, newCell(fmt.Sprint("V", j))), line: data[0].line, fields: j}
	}
	return nil
}

func (l *layout) warnLeftOut(r record, why string) {
	l.warn(problem(rowLeftOut, r.line, "%s, and its row is left out. If that is right, set skip_rows = [%d]; if it is "+
		"data, write it like the other rows, or set keep_rows = [%[2]d].", why, r.line))
}

// findAnchor chooses the column that tells data from other rows. A table of names has none.
func (l *layout) findAnchor() {
	valued := count(l.body, func(r record) bool { return r.has(cell.isNumber) })
	holds := func(j int, test func(cell) bool) bool { return 2*count(l.column(j), test) > valued }
	isSplitYear := func(c cell) bool { return c.isFigure() && yearIn(c.text) > 0 }
	for _, k := range []key{lexicon.AgeKey, lexicon.YearKey, lexicon.CohortKey} {
		if j := l.header.find(func(c cell) bool { return c.key() == k }); holds(j, cell.meansNumber) {
			l.keys = append(l.keys, j)
		}
	}
	l.anchor = max(0, slices.IndexFunc([]int{0, 1, 2, 3}, func(j int) bool { return holds(j, cell.isFilled) }))
	if l.keys != nil {
		l.anchor = l.keys[0]
		l.dated = setOf(each(where(l.body, func(r record) bool { return r.at(l.anchor).isNumber() }), l.nameOf))
	} else if !l.isNumeric(l.anchor) && !holds(l.anchor, isSplitYear) {
		l.anchor = -1
	}
}

// meansNumber tells whether a cell is meant as a number, an age or a year, though it may not be readable as one.
func (c cell) meansNumber() bool {
	return c.isNumber() || c.stored != xlsx.Text || c.isFigure() || c.isError() ||
		c.isWord() && (c.isYear() || lexicon.StartsAsAge(c.text) || lexicon.PlusGroup.Is(c.text) ||
			lexicon.AgeZero.Is(c.text))
}

// judge judges a row by its cells alone. It is last if no data follow it.
func (l *layout) judge(r record, last bool) verdict {
	first, anchor := r.first(), r.at(l.anchor)
	switch reason := l.asideReason(r); {
	case first.isWord() && lexicon.IsCutShort(r.join()):
		return verdict{cmp.Or(reason, aNote), "says that R printed only some of the rows"}
	case !last && r.line > l.body[0].line && text.IsMergeMarker(first.text):
		return verdict{} // so that it is refused
	case reason != "":
		return verdict{reason: reason}
	case r.line == l.body[0].line && r.has(isKind(missing)) && r.all(cell.isUnit): // a dash is either
		return verdict{doubt: "may start a row of units"}
	case first.isWord() && r.join() == l.header.join():
		return verdict{"the header again", unless(l.keys != nil, "may start a second table")}
	case l.isProse(r):
	case last && l.delimiter == blanks && first.isWhole() && len(r.cells) > 2 && l.isNumeric(1) && !l.isRow(r) &&
		count(r.cells, cell.meansNumber) == 1:
		return verdict{aNote, unless(first.number < 10 && l.body[0].at(0).number > 100, "seems to start a note")}
	case anchor.isValue(), anchor.isLabel(), !first.isWord(), first.isError():
		return verdict{}
	case !l.standsApart(r, last):
		mayBeNote := len(r.cells) == 1 && l.width > 1 && strings.Contains(first.text, " ") || first.hasHash() ||
			l.delimiter == blanks && first.opensNote() ||
			(l.keys == nil || !l.isNumeric(l.anchor)) && anchor.isWord() && !anchor.meansNumber()
		return verdict{doubt: unless(!mayBeNote || l.isQuantity(r), "is unlike the other rows")}
	case l.hasFigures(r):
		return verdict{aNote, "has a number in its row, but is taken for a note"}
	}
	return verdict{aNote, unless(last, "stands between the rows")}
}

// standsApart tells a note from a row of data that starts with a word. If such data is faulty, its column reports it.
func (l *layout) standsApart(r record, last bool) bool {
	first := r.first()
	fits := l.anchor < 0 || r.at(l.anchor).meansNumber() || l.isQuantity(r)
	isFull := len(r.cells) == l.width
	switch {
	case fits && l.isRow(r), !slices.Contains(l.numeric, true) && l.hasAllCells(r) && !r.afterGap && !first.opensNote():
		return false
	case l.anchor < 0 && isFull && l.width > 1 && !strings.HasSuffix(first.text, ":"):
		return false
	case last && (r.afterGap || isNote(first) && !first.isPlaceholder()):
		return true
	case l.anchor < 0:
		return !l.hasFigures(r) && !l.hasAllCells(r) &&
			(strings.Contains(first.text, " ") || last && l.delimiter == blanks)
	case l.hasFigures(r):
		return !(isFull && l.isRow(r) || l.width == 1 || fits && !isNote(first))
	}
	// A full row of words may head a second table.
	return l.width > 1 && !(fits && len(r.cells) == 1 && !isNote(first)) &&
		(last || !isFull || l.keys != nil && !r.has(cell.namesKey))
}

// hasFigures tells whether a record has a number, or the like of (1500), in a cell of its own.
func (l *layout) hasFigures(r record) bool {
	first := r.first()
	_, rest, _ := strings.Cut(first.text, " ")
	return first.isFigure() && (l.width == 1 || newCell(rest).isFigure()) || r.has(func(c cell) bool {
		return c.isNumber() || c.isJumble() || c != first && c.isFigure() && !c.spaced
	})
}

// isNote tells a remark from a name.
func isNote(c cell) bool {
	return strings.Count(c.text, " ") > 2 || c.opensNote() || strings.ContainsAny(c.text, ":)") ||
		strings.HasSuffix(c.text, ".") || lexicon.Aside.In(c.text) || strings.Contains(c.text, " in ")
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
func (l *layout) nameOf(r record) string { return where(r.cells[:l.anchor], cell.isWord).join() }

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
	first, isAlone := r.first(), count(r.cells, cell.isFilled) == 1
	if first.text == "#" {
		return l.delimiter == blanks || isAlone || len(r.cells) != l.width || r.has(cell.isNumber) && !r.isRun()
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
	return l.hasAllCells(r) && count(r.cells, cell.isFilled) > 1 && !l.overNumbers(r).has(isStray) &&
		(r.has(cell.isValue) || !first.opensNote() && !r.at(1).spaced)
}

// isProse tells whether a record's numbers belong to a sentence that the delimiter has cut up, or date a source.
func (l *layout) isProse(r record) bool {
	first, numbers := r.first(), count(r.cells, cell.isNumber)
	if numbers == 0 || !first.isWord() || first.isLabel() {
		return false
	}
	words, isRow := len(strings.Fields(r.join()))-numbers, l.isRow(r)
	hasSpace := strings.Contains(first.text, " ")
	isDated := count(r.cells, func(c cell) bool { return 1900 < c.number && c.number < 2100 }) == numbers
	isCut := count(r.cells, func(c cell) bool { return c.isNumber() && c.spaced }) == numbers && hasSpace &&
		!l.body[0].at(1).spaced || l.delimiter == blanks && words > numbers && !first.quoted && !isRow
	usual := l.body[0].at(len(r.cells) - 1).number
	mayBeValue := isRow &&
		(l.anchor >= 0 && 500 < usual && usual < 8000 || l.anchor < 0 && !lexicon.IsBareWord(first.text))
	return first.opensNote() && isDated && !mayBeValue ||
		isCut && (isDated || words > 3 || strings.Contains(first.text, ":"))
}
