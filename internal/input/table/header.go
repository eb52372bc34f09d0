package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const maxHeaderRows = 4

// readHeader parts the records into titles, the rows of the header, and the body.
func (l *layout) readHeader() *Problem {
	l.survey(l.records)
	top, p := l.findHeader()
	if p != nil {
		return p
	}
	l.body = l.records[top+1:]
	l.survey(l.body)
	l.Reading.Pinned.Header = new(top >= 0)
	if top < 0 {
		l.findAnchor()
		return nil
	}
	l.header = l.uncommented(l.records[top])
	l.findAnchor()
	end := min(top+max(l.options.HeaderRows, 1), len(l.records))
	if l.options.HeaderRows == 0 {
		for end < min(top+maxHeaderRows, len(l.records)-1) && l.isSubheading(l.records[end]) {
			end++
		}
		if top > 0 && l.completes(l.records[top-1]) {
			top--
		}
	}
	for _, r := range l.records[:top] {
		l.leaveOut(r, cmp.Or(l.asideReason(r), "a title"))
	}
	for _, r := range l.records[top:end] {
		l.Reading.HeaderRows = append(l.Reading.HeaderRows, r.line)
	}
	l.Reading.Pinned.HeaderRows = end - top
	l.body = l.records[end:]
	l.survey(l.body)
	l.header = l.uncommented(l.records[top])
	if end > top+1 && !l.namesAll(l.header) {
		l.header = l.joinTiers(l.header, l.records[top+1])
	}
	l.findAnchor()
	return nil
}

// findHeader gives the index of the likeliest header above the first row that is clearly data, or -1.
func (l *layout) findHeader() (int, *Problem) {
	switch given := l.options.Header; {
	case given != nil && !*given:
		return -1, nil
	case given != nil, l.options.HeaderRows > 0:
		return 0, nil
	case !slices.Contains(l.numeric, true):
		return max(0, slices.IndexFunc(l.records, l.covers)), nil
	}
	best, bestRank := -1, 0
	for i, r := range l.records {
		rank := l.headerRank(r)
		if rank > bestRank || rank == bestRank && rank > 0 && l.winsTie(r, best) {
			best, bestRank = i, rank
		}
		switch {
		case rank > 0 && i < 1000 && (best == i || !l.isData(r)), rank == 0 && !l.isData(r):
		case best >= 0:
			return best, nil
		case slices.ContainsFunc(l.records[:i], func(r record) bool { return !l.isComment(r) }):
			return i - 1, nil
		case r.count(cell.isLabel) == r.count(cell.isFilled):
			return 0, problem("Doubtful header", r.line,
				"the first row could be ages or years that name the columns, or it could be data. "+
					"Set header = true or header = false.")
		default:
			return -1, nil
		}
	}
	return max(best, 0), nil
}

// isData tells whether most of the numeric columns have a number in a record.
func (l *layout) isData(r record) bool {
	words := 0
	for j, c := range r.cells {
		if c.isWord() && l.isNumeric(j) && !c.isLabel() {
			words++
		}
	}
	return r.count(cell.isNumber) > words && !l.isComment(r) &&
		(r.first().isNumber() && words == 0 || l.covers(r) && (words == 0 || len(r.cells) == l.width))
}

func (l *layout) covers(r record) bool {
	filled := r.count(cell.isFilled)
	return 2*filled > l.filled || filled == l.filled-1 && !r.at(0).isFilled()
}

// headerRank is 0 for a record that cannot be the header, and higher the more it looks like one.
func (l *layout) headerRank(r record) int {
	rank := 1
	if !l.isComment(r) {
		rank += 16
	}
	r = l.uncommented(r)
	first := r.first()
	numbers := r.count(cell.isNumber)
	// A header above R's row names is a cell short; "closed,NA" is not.
	lacksValues := (r.fields >= l.width || l.delimiter == 0) &&
		!l.amongNumbers(r, func(c cell) bool { return !c.isPlaceholder() })
	switch {
	case !l.covers(r), first.isError(), r.count(cell.isWord)+numbers == 0:
		return 0
	case numbers == 0 && (lacksValues || isUnits(r) && len(r.cells) > 1 && keyNamed(r.at(0).text) != yearKey):
		return 1
	case r.has(func(c cell) bool { return c.isNumber() && !c.isLabel() }):
		return 0
	case numbers == 0, isRun(r.cells):
		rank++
	case !l.isKeyed(r) && r.at(0).isFilled() && !(first.isWord() && !first.isLabel() && l.isNumeric(0)):
		return 0
	}
	if l.isKeyed(r) {
		rank += 2
	}
	if n := len(r.cells); n == l.width || n == l.width-1 || l.delimiter != blanks && n > l.width {
		rank += 8
	}
	if r.count(func(c cell) bool { return c.text == first.text }) > 1 && !r.at(0).isFilled() {
		return 1 // the upper tier of a header, such as Age above each age
	}
	return rank
}

// winsTie tells whether a record is the header, and an earlier one of the same rank a title. If not, it is a row of
// units, or data with words for its numbers.
func (l *layout) winsTie(r record, i int) bool {
	earlier := l.records[i]
	title := earlier.first().text
	isNoName := func(c cell) bool {
		return c.isWord() && (c.isPlaceholder() || l.width == 1 && c.isFigure() && !c.isLabel())
	}
	switch {
	case isUnits(r) && l.isKeyed(earlier), !l.isKeyed(r) && r.has(cell.isNumber):
		return false
	case l.isComment(r), l.isKeyed(r), isRun(r.cells), l.amongNumbers(r, cell.namesQuantity):
		return true
	case l.amongNumbers(r, isNoName):
		return false
	case l.records[i+1].afterGap, len(earlier.cells) < len(r.cells), strings.HasSuffix(title, ":"):
		return true
	case l.width == 1, l.delimiter == blanks: // any title may have as many cells as the table
		return l.width == 1 && strings.Contains(title, " ") || isCapital(title) && !earlier.all(cell.namesQuantity)
	}
	return earlier.at(1).spaced && !r.at(1).spaced
}

func isCapital(name string) bool {
	initial, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(initial)
}

func (c cell) namesQuantity() bool {
	words := strings.FieldsFunc(c.text, func(r rune) bool { return strings.ContainsRune(" _()", r) })
	return c.isWord() && !c.isFigure() && slices.ContainsFunc(words, func(w string) bool {
		return !strings.ContainsAny(w, "./") &&
			(isQuantityWord(bare(w)) || isExtraWord(bare(w)) || isSummaryWord(bare(w)))
	})
}

// isKeyed tells whether a record names a column of ages or years. Blanks cut "Numbers at age" into
// cells too, so with them only the first cell counts.
func (l *layout) isKeyed(r record) bool {
	i := slices.IndexFunc(r.cells, cell.namesKey)
	if i < 0 || l.delimiter == blanks && r.at(i) != r.first() {
		return false
	}
	return l.isNumeric(i) || !r.has(cell.isNumber) // not "year,2019" in a table of settings
}

func (c cell) namesKey() bool { return c.isWord() && keyNamed(c.text) != "" }

// uncommented copies a header, without a # such as NumPy writes, and with the names that blanks have cut made whole.
func (l *layout) uncommented(r record) record {
	r.cells = slices.Clone(r.cells)
	if r.at(0).isFilled() && l.isComment(r) {
		r.cells[0] = newCell(strings.TrimLeft(r.cells[0].text, "#"), false)
		if !r.cells[0].isFilled() && len(r.cells) > 1 {
			r.cells, r.fields = r.cells[1:], r.fields-1
		}
	}
	for j := len(r.cells) - 1; j > 0 && l.delimiter == blanks; j-- {
		before, name := r.at(j-1).text, r.at(j).text
		if strings.Count(name, ")") > strings.Count(name, "(") && strings.Contains(before, "(") ||
			len(r.cells) > l.width && r.at(j).isBracketed() && !l.isComment(r) {
			r.cells = slices.Replace(r.cells, j-1, j+1, newCell(before+" "+name, false))
			r.fields--
		}
	}
	return r
}

// isUnits tells whether a record holds only units, and perhaps the age of the recruits.
func isUnits(r record) bool {
	ages := r.count(func(c cell) bool { return c.isAgeOfColumn() && !c.isUnit() })
	return r.count(cell.isUnit)+ages == len(r.cells) && ages <= 1 && ages < r.count(cell.isFilled)
}

// isSubheading tells whether a record under the header says more of the columns, and is not their first values.
func (l *layout) isSubheading(r record) bool {
	isValue := func(c cell) bool {
		isBound := strings.Contains(c.text, "%") && !l.namesAll(l.header) // 97.5%
		return c.isError() || !c.isUnit() && !c.isSpan() && !isBound && (c.isNumber() || c.isFigure())
	}
	described := l.amongNumbers(r, cell.isWord)
	switch label := r.at(l.anchor); {
	case slices.Contains(l.options.KeepRows, r.line), l.isComment(r), label.isFigure() && !isUnitName(bare(label.text)):
		return false
	case !l.namesAll(l.header) && !r.at(0).isFilled() && isRun(r.cells):
		return true
	case r.has(isValue):
		return false
	case l.keyed: // a row without its year or age can hold no values
		return label.isUnit() && !label.isNumber() && (described || isUnits(r) && !r.has(cell.isNumber))
	}
	return described && (isUnits(r) || !l.namesAll(l.header) && !r.at(0).isFilled())
}

// namesAll tells whether a record gives each column of numbers, but the first, a name of its own.
func (l *layout) namesAll(r record) bool {
	for j := 1; j < min(l.width, r.fields+1); j++ {
		if l.isNumeric(j) && !r.at(j).isFilled() && (j < r.fields || l.delimiter == 0) {
			return false
		}
	}
	return !r.hasRepeats()
}

// completes tells whether the record above the header is its upper tier.
func (l *layout) completes(above record) bool {
	return !l.header.afterGap && l.delimiter != blanks && !l.isComment(above) && !above.has(cell.isNumber) &&
		(above.count(cell.isFilled) > 1 && !l.namesAll(l.header) ||
			above.at(0).namesKey() && !l.header.at(0).isFilled() && l.isNumeric(0) && !l.namesAll(above))
}

// joinTiers names the columns from two rows, of which the upper spans groups: SSB over High is "SSB High".
func (l *layout) joinTiers(upper, lower record) record {
	joined := record{line: upper.line, fields: max(upper.fields, lower.fields)}
	describes := func(c cell) bool { return c.isWord() && (c.isUnit() || c.isAgeOfColumn() || c.isSpan()) }
	standsAlone := l.namesAll(lower) && !lower.has(describes)
	isLabels := isRun(lower.cells)
	group := ""
	for j := range max(len(upper.cells), len(lower.cells)) {
		above, name := upper.at(j), lower.at(j)
		group = cmp.Or(above.text, group)
		switch {
		case name.isFilled() && (standsAlone || isLabels && name.isLabel()), name.namesKey() && !above.isFilled():
		case !name.isFilled(), above.isFilled() &&
			(describes(name) || above.namesKey()):
			name = above
		case Fold(name.text) != Fold(group):
			name = newCell(group+" "+name.text, false)
		}
		joined.cells = append(joined.cells, name)
	}
	return joined
}

// numberColumns gives a table without a header the names that R would.
func (l *layout) numberColumns() {
	l.header = record{line: l.body[0].line, fields: l.width}
	for j := range l.width {
		l.header.cells = append(l.header.cells, cell{text: fmt.Sprintf("V%d", j+1), kind: word})
	}
}
