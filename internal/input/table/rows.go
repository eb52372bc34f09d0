package table

import (
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"
)

const (
	rowLeftOut  = "Row left out"
	doubtfulRow = "Doubtful row"

	aComment = "a comment"
	aNote    = "a note"
	aSummary = "a total or a mean"
)

// A verdict is what a row under the header is taken for. The zero value is data beyond doubt.
type verdict struct {
	reason string // why the row is left out; empty for data
	doubt  string // why the verdict is not certain, in words that follow the row's first cell
}

// classifyRows applies the reader's one rule: a row is data, or is left out for a reason that is certain, or is
// reported. It goes upward, since notes and totals are usual only under the last row of data.
func (l *layout) classifyRows() *Problem {
	l.presumeMark()
	rows := newClassifier(l)
	kept := setOf(l.options.KeepRows)
	var data []record
	for i, r := range slices.Backward(l.body) {
		var v verdict
		if !kept[r.line] {
			v = rows.classify(i, len(data) == 0 && i > 0)
		}
		if v.reason == "" {
			data = append(data, r)
		} else {
			l.leaveOut(r, v.reason)
		}
		switch name := text.Quote(r.first().text); {
		case v.doubt == "":
		case v.reason == "":
			l.warn(doubtfulRow, r.line, "%s %s, but is read as data. If it is not, set skip_rows = [%d]. %s",
				name, v.doubt, r.line, keepHint(r.line))
		default:
			l.warn(rowLeftOut, r.line, "%s %s, and its row is left out. If that is right, set skip_rows = [%d]; "+
				"if it is data, write it like the other rows.", name, v.doubt, r.line)
		}
	}
	if len(data) == 0 {
		return problem("Empty table", l.header.line, "there are no rows below the header.")
	}
	slices.Reverse(data)
	l.body = data
	l.survey(data)
	if len(l.Reading.HeaderRows) == 0 {
		l.numberColumns()
	}
	return nil
}

// findAnchor chooses the column that tells data from other rows. A table of names has none.
func (l *layout) findAnchor() {
	mostly := func(j int, test func(cell) bool) bool {
		column := l.column(j)
		return l.isNumeric(j) || 2*column.count(test) > column.count(cell.isFilled)
	}
	valued := countOf(l.body, func(r record) bool { return r.has(cell.isNumber) })
	l.anchor, l.keyed = -1, false
	for _, k := range []key{ageKey, yearKey, cohortKey} {
		j := slices.IndexFunc(l.header.cells, func(c cell) bool { return keyNamed(c.text) == k })
		if j >= 0 && l.delimiter != 0 && l.width == l.header.fields+1 {
			j++ // R's row names have no cell in the header
		}
		if mostly(j, l.isValue) && 2*l.column(j).count(l.isValue) >= valued {
			l.anchor, l.keyed = j, true
			return
		}
	}
	first := slices.IndexFunc(l.header.cells, cell.isFilled)
	switch {
	case mostly(0, func(c cell) bool { return c.isFigure() && yearInText.MatchString(c.text) }):
		l.anchor = 0
	case l.isNumeric(first) && !l.column(0).has(cell.isNumber) && l.width > first+1 && l.filled == l.width-first:
		l.anchor = first // after empty columns
	}
}

// isValue tells whether a cell is meant as a number, an age or a year, though it may not be readable as one.
func (l *layout) isValue(c cell) bool {
	return c.isNumber() || c.continues ||
		c.isWord() && (c.isFigure() || c.isError() || c.stored != asWritten || l.isLabel(c) ||
			isPlusGroup(c.text) || isAgeZeroName(bare(c.text)) || startsAsAge(c.text))
}

// A classifier judges the rows of a layout's body.
type classifier struct {
	*layout
	summaries []string       // by row: the label that calls it a total or a mean
	times     map[string]int // how many rows have each such label
	series    map[string]int // how many rows with an anchor have each set of names
	subtotals []bool         // by row: it is the sum of those above, though nothing says so
	whole     tally          // of the rows that are plainly data
}

func newClassifier(l *layout) *classifier {
	c := &classifier{layout: l, summaries: make([]string, len(l.body)), times: map[string]int{},
		series: map[string]int{}, subtotals: make([]bool, len(l.body))}
	for i, r := range l.body {
		c.summaries[i] = summaryLabel(r)
		c.times[c.summaries[i]]++
		if c.isPlain(i) {
			c.subtotals[i] = !c.keyed && c.whole.givesAll(r, false) && c.whole.sumsTo(r)
			c.whole.add(r)
			c.series[c.names(r)]++
		}
	}
	return c
}

func (c *classifier) isPlain(i int) bool {
	r := c.body[i]
	return c.summaries[i] == "" && (c.anchor < 0 || c.isValue(r.at(c.anchor))) && !c.isComment(r) && !c.isSentence(r)
}

// names joins a row's words, such as its fleet.
func (c *classifier) names(r record) (names string) {
	for j, cell := range r.cells {
		if cell.isWord() && !c.isNumeric(j) && j != c.anchor {
			names += cell.text + "\n"
		}
	}
	return names
}

// classify judges one row. It is last if no data follow it.
func (c *classifier) classify(i int, last bool) verdict {
	r := c.body[i]
	anchor := r.at(c.anchor)
	switch reason := c.asideReason(r); {
	case !last && i > 0 && text.IsMergeMarker(r.first().text):
		return verdict{} // so that it is refused
	case reason == aComment && strings.Contains(strings.Join(r.texts(), " "), " more row"):
		return verdict{reason, "says that R printed only some of the rows"}
	case reason != "":
		return verdict{reason: reason}
	case slices.EqualFunc(r.cells, c.header.cells, func(a, b cell) bool { return a.text == b.text }) &&
		r.has(cell.isWord):
		return verdict{"the header again", doubtUnless(c.keyed, "may start a second table")}
	case c.isSentence(r) && (last || c.anchor >= 0 || !c.hasAllCells(r)):
		return verdict{aNote, doubtUnless(last, "stands between the rows")}
	case c.keyed && strings.EqualFold(anchor.text, "all") && c.names(r) != "" && c.series[c.names(r)] == 0 &&
		r.count(cell.isNumber) > 1:
		return verdict{} // in FLR's long frames, a quantity that has no ages
	case c.summaries[i] != "":
		if v, ok := c.classifySummary(i, last); ok {
			return v
		}
	}
	switch {
	case c.anchor < 0:
		return c.classifyNamed(i, last)
	case last && c.delimiter == blanks && c.isNumeric(1) && !c.isRow(r) && r.at(0).isWhole() && len(r.cells) > 2 &&
		r.count(cell.isWord) == len(r.cells)-1 && !r.has(cell.isFigure):
		return verdict{aNote, doubtUnless(r.at(0).number < 10 && c.body[0].at(0).number > 100, "seems to start a note")}
	case c.keyed && (anchor.isNumber() || anchor.continues || c.isLabel(anchor)):
		return verdict{}
	case anchor.isNumber(), c.isLabel(anchor), anchor.kind == missing, !anchor.isFilled() && !r.first().isWord():
		return c.classifyUnlabelled(i, last)
	}
	return c.classifyOdd(i, last)
}

func doubtUnless(certain bool, doubt string) string {
	if certain {
		return ""
	}
	return doubt
}

// classifyOdd judges a row that has no plain number where the others have their year, age or first number.
func (c *classifier) classifyOdd(i int, last bool) verdict {
	r := c.body[i]
	anchor, first := r.at(c.anchor), r.first()
	isPhrase := strings.ContainsAny(first.text, " :*") && len(first.text) > 12
	follows := !r.afterGap && (i == 0 || c.isPlain(i-1))
	hasValues := r.has(func(cell cell) bool { return cell != first && (cell.kind == missing || c.isValue(cell)) })
	opens := first.opensNote() || strings.HasSuffix(first.text, ":")
	switch {
	case c.isValue(anchor) &&
		(hasValues && c.isRow(r) || !isPhrase && (hasValues || len(r.cells) == 1) && (follows || !last)):
		return c.classifyUnlabelled(i, last)
	case c.width == 1 && (!last || follows && !isPhrase && !opens):
		return verdict{} // a word among numbers, which its column reports
	case !c.hasNumbers(r) && !last && len(r.cells) == c.width && (!c.keyed || r.has(cell.namesKey)):
		return verdict{} // likewise; it may be the header of a second table
	case !c.hasNumbers(r) && (c.width > 1 || !first.isFigure()):
		return verdict{aNote, doubtUnless(last, "stands between the rows")}
	case c.isRow(r) && (!last && !c.keyed || !c.isNumeric(c.anchor) || len(r.cells) == c.width && follows && !opens):
		return verdict{doubt: doubtUnless(c.isNumeric(c.anchor) && c.keyed, "is unlike the other rows")}
	}
	return verdict{aNote, "has a number in its row, but is taken for a note"}
}

// classifyNamed judges a row of a table whose rows start with names.
func (c *classifier) classifyNamed(i int, last bool) verdict {
	r := c.body[i]
	first := r.first()
	words := strings.Fields(first.text)
	isName := len(words) <= 3 && !first.opensNote() && !strings.Contains(first.text, ":") && first.text[0] != '(' &&
		!strings.HasSuffix(first.text, ".") && !(cell{text: words[len(words)-1]}).isUnit() &&
		!slices.ContainsFunc(wordsOf(first.text), isAsideWord)
	isAlone := len(r.cells) == 1 && len(c.header.cells) > 1
	switch fits := len(r.cells) == c.width; {
	case first.isComment(), c.delimiter == blanks && !last && first.opensNote():
		return verdict{doubt: "may start a note"}
	case isAlone && c.hasAllCells(r) && (!last || isName && !r.afterGap):
		return verdict{doubt: doubtUnless(len(words) == 1 && isName, "has no values and could be a note")}
	case isAlone && !last && len(words) > 1:
		return verdict{aNote, "stands between the rows"}
	case !last, !first.isWord(), first.isLabel(), first.isError(), c.isRow(r):
	case strings.HasSuffix(first.text, ":"), !fits && (isRemark(first.text) || r.afterGap),
		!fits && !r.hasValues() && (strings.ContainsAny(first.text, " :*") || c.delimiter == blanks):
		return verdict{aNote, doubtUnless(!c.hasNumbers(r), "has a number in its row, but is taken for a note")}
	}
	return c.classifyUnlabelled(i, last)
}

// hasNumbers tells whether a record has a number, or a short figure such as (1500), in a cell of its own.
func (l *layout) hasNumbers(r record) bool {
	return r.has(func(c cell) bool {
		_, rest, _ := strings.Cut(c.text, " ")
		return c.isNumber() || isJumble(c) || c.isFigure() && len(c.text) < 30 && newCell(rest, false).isFigure() ||
			c.isFigure() && strings.Count(c.text, " ") < 2 && c != r.at(0)
	})
}

// asideReason recognises comments and ruled lines, which may stand anywhere.
func (l *layout) asideReason(r record) string {
	switch first := r.first(); {
	case !first.isWord():
	case len(first.text) > 1 && r.all(func(c cell) bool { return strings.Trim(c.text, "-+:=_─") == "" }):
		return "a ruled line"
	case r.at(0).isFilled() && l.isComment(r) && (l.isNumeric(0) || !r.hasValues()):
		return aComment
	}
	return ""
}

// isComment tells a comment from a header whose first name is #, and from a row whose first number Excel saved as ###.
func (l *layout) isComment(r record) bool {
	switch first := r.first(); {
	case !first.isComment():
		return false
	case len(r.cells) > l.width:
		return true
	case first.text == "#":
		return l.delimiter == blanks || r.count(cell.isFilled) < max(l.width, 2) ||
			r.has(cell.isNumber) && !isRun(r.cells)
	case !first.isOverflow(), l.amongNumbers(r, func(c cell) bool { return c.isWord() && !c.isError() }):
		return true
	}
	hasValues := r.has(cell.isNumber) || r.count(cell.isOverflow) > 1 && l.delimiter != blanks
	return !hasValues && (r.fields != l.width || l.commented || l.width > 1 && l.delimiter == blanks)
}

// hasAllCells tells whether a record has a cell, if only an empty one, under each name and nothing beyond them.
func (l *layout) hasAllCells(r record) bool {
	width := l.width
	if named := len(l.header.cells); named > 0 && width != named+1 { // R's row names have no cell in the header
		width = named
	}
	return (l.delimiter == 0 || r.fields >= width) && len(r.cells) <= width
}

// isRow tells whether the cells after a record's first are what their columns hold.
func (l *layout) isRow(r record) bool {
	first := r.first()
	isStray := func(c cell) bool { return c != first && c.isWord() && !c.isPlaceholder() && !c.isFigure() }
	return l.hasAllCells(r) && r.count(cell.isFilled) > 1 && !l.amongNumbers(r, isStray) &&
		(r.hasValues() || !first.opensNote() && !r.at(slices.Index(r.cells, first)+1).spaced)
}

// isSentence tells whether a record's numbers belong to prose that the delimiter has cut up, or date a source.
func (l *layout) isSentence(r record) bool {
	first := r.first()
	if !first.isWord() || l.isLabel(first) || !r.has(cell.isNumber) {
		return false
	}
	words := 0
	for _, c := range r.cells {
		if c.isWord() {
			words += len(strings.Fields(c.text))
		}
	}
	numbers := r.count(cell.isNumber)
	opens, isRow := first.opensNote(), l.isRow(r)
	dated := r.count(func(c cell) bool { return c.kind == number && 1900 < c.number && c.number < 2100 }) == numbers
	cut := r.count(func(c cell) bool { return c.isNumber() && c.spaced }) == numbers &&
		strings.Contains(first.text, " ") && !l.body[0].at(1).spaced
	if l.delimiter == blanks {
		cut = words > numbers && !first.quoted && (opens || r.at(1).isWord()) && !isRow
	}
	isSource := numbers == 1 && !strings.ContainsAny(strings.TrimSuffix(first.text, ":"), footnoteMarks)
	usual := l.body[0].at(len(r.cells) - 1).number
	if isRow && l.anchor >= 0 && 500 < usual && usual < 8000 && !cut {
		return false // 2019 could be one more value
	}
	return opens && dated && (!isRow || isSource || l.isNumeric(0) && strings.Contains(first.text, " ")) ||
		cut && (opens && strings.Contains(first.text, ":") || dated || words > 3 && !isRow)
}
