package table

import (
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"
)

const rowLeftOut = "Row left out"

// isSourceWord matches the words, beside those of a remark, with which a note says where and when a table was made.
var isSourceWord = whole(
	`updated?|revised|last|date|accessed|extracted|version|mise|actualizado|fecha|table|tableau|tabla|cuadro`)

// isAsideWord matches the words that make a short phrase a note rather than a name.
var isAsideWord = whole(
	`see|voir|ver|data|donnees|datos|values|provisional|provisoires?|preliminary|preliminaires?|preliminar(?:es)?|estimated`)

// dropNotes takes the notes and the totals off the end of the body. No value goes without a warning, unless it sums up
// others.
func (l *layout) dropNotes() {
	rows, totals := l.body, l.newTotals()
	isExtra := func(i int) bool { return totals.sumsUp(i) || l.isNote(rows[i], rows[i].line > rows[i-1].line+1) }
	// After the last row that starts with a number, a note takes all that follows with it.
	end := len(rows)
	for l.isNumeric(0) && end > 1 && rows[end-1].at(0).kind == word && !rows[end-1].at(0).isLabel() {
		end--
	}
	if 0 < end && end < len(rows) && !isExtra(end) {
		end = len(rows)
	}
	for end > 1 && isExtra(end-1) {
		end--
	}
	l.body = rows[:end]
	for i := end; i < len(rows); i++ {
		if r := rows[i]; slices.ContainsFunc(r.cells, cell.isNumber) && !l.isProse(r) && !totals.sumsUp(i) {
			l.warn(rowLeftOut, r, "%s has a number in its row, but is taken for a note under the table and left out. "+
				"If it is data, write it like the rows above; if not, start it with # or end the table with range.")
			break
		}
	}
	if end > 1 && l.isBareLabel(rows[end-1]) && strings.Contains(rows[end-1].first().text, " ") {
		l.warn("Doubtful row", rows[end-1],
			"%s could be a note, but is read as a row without values. If it is one, write NA in its cells; "+
				"if it is a note, put an empty row above it.")
	}
	totals.warnOfKept(end)
}

// warn takes a format with a place for the record's first cell.
func (l *layout) warn(summary string, r record, format string) {
	l.warnings = append(l.warnings, problem(summary, r.line, format, text.Quote(r.first().text)))
}

// isNote tells whether the last record is a note. When in doubt it is data, and so gets an error rather than being
// lost.
func (l *layout) isNote(r record, afterBlank bool) bool {
	first := r.first()
	column := slices.IndexFunc(r.cells, cell.isFilled)
	if first.kind != word || first.isLabel() || first.isError() || isPlusGroup(first.text) {
		return false
	}
	hasValues := r.hasValues()
	isPhrase := strings.ContainsAny(first.text, " :*")
	startsAsNumber := first.startsAsNumber()
	fits := len(r.cells) == l.width
	switch {
	case slices.ContainsFunc(r.cells, cell.isNumber) && l.isProse(r):
		return true
	case !l.isNumeric(column) && (l.isRow(r) || !afterBlank && l.isBareLabel(r)):
		return false
	case isRemark(first.text) && (l.isNumeric(column) || !fits), strings.HasSuffix(first.text, ":"):
		return true
	case !l.isNumeric(column):
		return !fits && !hasValues && (isPhrase || afterBlank || l.delimiter == blanks) || !fits && afterBlank
	case !hasValues:
		return l.width > 1 && !startsAsNumber || afterBlank || isPhrase && len(first.text) > 12
	case fits && !afterBlank && l.isRow(r):
		return false
	}
	words := r.count(func(c cell) bool { return c.kind == word })
	return !startsAsNumber && (words > r.count(cell.isNumber) || !fits && (isPhrase || afterBlank))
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
	first := slices.IndexFunc(r.cells, cell.isFilled)
	for j := first + 1; j < len(r.cells); j++ {
		if c := r.cells[j]; c.kind == word && l.isNumeric(j) && !c.isPlaceholder() {
			return false
		}
	}
	return l.hasAllCells(r) && r.count(cell.isFilled) > 1 && !l.lacksKey(r) &&
		(r.hasValues() || !r.first().opensNote() && !r.at(first+1).spaced)
}

// isBareLabel recognises "F status quo," in a table of names: too short for a sentence, and with its empty cells.
func (l *layout) isBareLabel(r record) bool {
	label := r.at(0)
	if len(r.cells) > 1 || len(l.header.cells) < 2 || l.keyColumn >= 0 || l.isNumeric(0) || !l.hasAllCells(r) ||
		label.opensNote() {
		return false
	}
	words := strings.Fields(label.text)
	if slices.ContainsFunc(wordsOf(label.text), isAsideWord) || strings.HasPrefix(label.text, "(") {
		return false
	}
	return 0 < len(words) && len(words) <= 3 && !strings.Contains(label.text, ":") &&
		!strings.HasSuffix(label.text, ".") && !isUnit(cell{text: words[len(words)-1]})
}

// lacksKey tells whether a record has nothing in the table's column of ages or years.
func (l *layout) lacksKey(r record) bool {
	c := r.at(l.keyColumn)
	return l.keyColumn >= 0 && c.kind != word && !c.isNumber()
}

// isProse tells whether a record's numbers belong to a sentence that the delimiter has cut up, or are the date of a
// source.
func (l *layout) isProse(r record) bool {
	first := r.first()
	words := 0
	numbers := r.count(cell.isNumber)
	for _, c := range r.cells {
		if c.kind == word {
			words += len(strings.Fields(c.text))
		}
	}
	opens := first.opensNote()
	dated := r.count(func(c cell) bool { return c.kind == number && 1900 < c.number && c.number < 2100 }) == numbers
	cut := r.count(func(c cell) bool { return c.isNumber() && c.spaced }) == numbers &&
		strings.Contains(first.text, " ") && !l.body[0].at(1).spaced
	if l.delimiter == blanks {
		cut = words > numbers && !first.quoted && (opens || r.at(1).kind == word) && !l.isRow(r)
	}
	// A footnote's mark may also stand before a row's name.
	cites := opens && dated &&
		(l.isNumeric(0) || !l.isRow(r) ||
			numbers == 1 && !first.isMarked() && !strings.Contains(strings.TrimSuffix(first.text, ":"), " "))
	return cites || cut && (opens && strings.Contains(first.text, ":") || dated || words > 3 && !l.isRow(r))
}

func (c cell) opensNote() bool {
	return c.isMarked() || isRemark(c.text) || isSourceWord(firstWord(c.text))
}

func (c cell) isMarked() bool { return strings.TrimLeft(c.text, footnoteMarks) != c.text }
