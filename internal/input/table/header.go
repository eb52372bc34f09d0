package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/list"
)

// readHeader parts the records into titles, the rows of the header, and the body.
func (l *layout) readHeader() *Problem {
	const mostRows = 4
	l.survey(l.records)
	top, first := l.findHeader(), l.records[0]
	if top < 0 && l.options.Header == nil && list.Where(first.cells, cell.isFilled).all(cell.isLabel) {
		return problem("Doubtful header", first.line, "the first row could be ages or years that name the columns, "+
			"or it could be data. Set header = true or header = false.")
	} else if top < 0 {
		l.guess(l.options.Header != nil, first.line, "the table seems to have no header", "header = false")
		return nil
	}
	end := min(top+max(l.options.HeaderRows, 1), len(l.records))
	l.survey(l.records[end:])
	l.header = l.names(l.records[top])
	if l.options.HeaderRows == 0 {
		for end < min(top+mostRows, len(l.records)-1) && l.isSubheading(l.records[end]) {
			end++
		}
		if top > 0 && l.isUpperTier(l.records[top-1]) {
			top--
		}
		l.doubtHeader(l.records[end-1])
		l.guess(end == top+1, l.records[end-1].line, "the header seems to end here",
			fmt.Sprint("header_rows = ", end-top))
	}
	for _, r := range l.records[:top] {
		l.apply(r, verdict{reason: cmp.Or(l.asideReason(r), "a title")})
	}
	l.Reading.HeaderRows = list.Map(l.records[top:end], record.number)
	l.survey(l.records[end:])
	l.header = l.names(l.records[top])
	if end > top+1 && l.isIndexName(l.records[top+1]) {
		l.header.cells, l.header.fields = slices.Concat(l.records[top+1].cells, l.header.cells), l.width
	} else if end > top+1 && !l.namesAll(l.header) {
		l.joinTier(l.records[top+1])
	}
	l.alignRowNames()
	return nil
}

// findHeader gives the likeliest header above the first row that is clearly data, or -1.
func (l *layout) findHeader() int {
	switch given := l.options.Header; {
	case given != nil && !*given:
		return -1
	case given != nil, l.options.HeaderRows > 0:
		return 0
	case !slices.Contains(l.numeric, true):
		return max(0, slices.IndexFunc(l.records, l.covers))
	}
	best, bestRank, above := -1, 0, -1
	for i, r := range l.records[:min(len(l.records), 1000)] {
		words := list.Count(l.overNumbers(r), func(c cell) bool { return c.isWord() && !c.isLabel() })
		switch rank := l.rank(r); {
		case rank > bestRank, rank == bestRank && rank > 0 && l.isTitle(best, r):
			best, bestRank = i, rank
		case l.isComment(r):
		case list.Count(r.cells, cell.isNumber) <= words, !l.covers(r) && !r.first().isNumber():
			above = i
		default:
			return cmp.Or(best+1, above+1) - 1
		}
	}
	return max(best, 0)
}

func (l *layout) covers(r record) bool {
	filled := list.Count(r.cells, cell.isFilled)
	return 2*filled > l.filled || filled == l.filled-1 && !r.at(0).isFilled()
}

// rank is 0 for a record that cannot be the header, and higher the more it looks like one. Its numbers must be ages or
// years, or else stand beside "year" above years, as lengths such as 10.5 do.
func (l *layout) rank(raw record) (rank int) {
	r := l.names(raw)
	n, isKeyed := len(r.cells), l.isKeyed(r)
	areLabels := list.Where(r.cells, cell.isNumber).all(cell.isLabel) &&
		(isKeyed || r.isRun() || !r.at(0).isValue() && !r.at(0).isLabel() && l.isNumeric(0))
	if !l.covers(r) || r.hasNumber() && !areLabels && !(isKeyed && n == l.width && n > 2) {
		return 0
	} else if !r.at(0).isFilled() && r.at(1).isFilled() && r.at(1).text == r.at(2).text {
		return 1 // an upper tier, such as "Age" above each age
	}
	fits := n == l.width || n == l.width-1 || n > l.width && l.delimiter != blanks
	for i, merit := range []bool{true, !r.hasNumber() || r.isRun(), isKeyed, fits, !l.isComment(raw)} { // by weight
		if merit {
			rank += 1 << i
		}
	}
	return rank
}

// isKeyed tells whether a record names a column of ages or years, as "year,2019" and "Numbers at age" do not.
func (l *layout) isKeyed(r record) bool {
	j := r.find(cell.namesKey)
	return j >= 0 && (l.delimiter != blanks || r.at(j) == r.first()) && (l.isNumeric(j) || !r.hasNumber())
}

// isTitle tells whether a record is a title above a header of the same rank, or else the header above units or data.
func (l *layout) isTitle(i int, below record) bool {
	r, title := l.records[i], l.records[i].first().text
	over := list.Where(l.overNumbers(below), cell.isFilled)
	switch {
	case below.all(cell.describes), !l.isKeyed(below) && below.hasNumber():
		return false
	case l.isComment(below), l.isKeyed(below), below.isRun(), over.has(cell.namesQuantity):
		return true
	}
	isLoose := l.width == 1 || l.delimiter == blanks // so that any title may have as many cells as the table
	return !over.has(cell.isPlaceholder) && !over.has(cell.isFigure) &&
		(isLoose && (strings.Contains(title, " ") || lexicon.IsCapital(title) && !r.all(cell.namesQuantity)) ||
			l.records[i+1].afterGap || len(r.cells) < len(below.cells) || strings.HasSuffix(title, ":") ||
			r.at(1).spaced && !below.at(1).spaced)
}

// names copies a header, without a # such as NumPy writes, and with the brackets that blanks have cut off.
func (l *layout) names(r record) record {
	r.cells = slices.Clone(r.cells)
	if r.at(0).isFilled() && l.isComment(r) {
		r.cells[0] = newCell(strings.TrimLeft(r.at(0).text, "#"))
		if !r.at(0).isFilled() {
			r.cells, r.fields = r.cells[1:], r.fields-1
		}
	}
	for j := len(r.cells) - 1; j > 0 && l.delimiter == blanks; j-- {
		name := r.at(j).text
		if strings.Count(name, ")") > strings.Count(name, "(") && strings.Contains(r.at(j-1).text, "(") ||
			len(r.cells) > l.width && lexicon.IsBracketed(name) {
			r.cells, r.fields = slices.Replace(r.cells, j-1, j+1, newCell(r.at(j-1).text+" "+name)), r.fields-1
		}
	}
	return r
}

// isSubheading tells whether a record under the header says more of the columns, and is not their first values.
func (l *layout) isSubheading(r record) bool {
	isTier := !l.namesAll(l.header) && !r.at(0).isFilled()
	isValue := func(c cell) bool {
		isBound := isTier && strings.HasSuffix(c.text, "%") // 97.5%
		return c.isError() || (c.isNumber() || c.isFigure()) && !c.describes() && !isBound
	}
	label := r.at(l.header.find(cell.namesKey))
	lacksKey := l.header.has(cell.namesKey) && label.isUnit() && !label.meansNumber()
	if l.kept[r.line] || l.isComment(r) || r.has(isValue) && !(isTier && r.isRun()) {
		return false
	} else if l.overNumbers(r).has(cell.isWord) {
		return isTier || lacksKey || l.isIndexName(r) || r.all(cell.describes) && !label.isFilled()
	}
	return isTier && r.isRun() || l.isIndexName(r) || lacksKey && (isTier || !r.hasNumber())
}

// isIndexName recognises the name of the first column, which pandas prints under those of the others.
func (l *layout) isIndexName(r record) bool {
	return len(r.cells) == 1 && l.header.fields == l.width-1 && (r.at(0).namesKey() || lexicon.Extra.Is(r.at(0).text))
}

// namesAll tells whether a record gives each column of numbers, but the first, a name of its own.
func (l *layout) namesAll(r record) bool {
	for j := 1; j < l.width && (j < r.fields || l.delimiter == 0); j++ {
		if l.isNumeric(j) && !r.at(j).isFilled() {
			return false
		}
	}
	return !r.hasRepeats()
}

// isUpperTier tells whether the record above the header has names that the header lacks.
func (l *layout) isUpperTier(r record) bool {
	if l.delimiter == blanks {
		return len(l.header.cells) == 1 && r.fields == l.width-1
	}
	hasGroups := list.Count(r.cells, cell.isFilled) > 1 && !l.namesAll(l.header)
	return !l.header.afterGap && !l.isComment(r) && !r.hasNumber() &&
		(hasGroups || r.at(0).namesKey() && !l.header.at(0).isFilled())
}

// joinTier completes a header that spans groups of columns from the row under it: SSB over High is "SSB High".
func (l *layout) joinTier(lower record) {
	upper, group, isRun := l.header, "", lower.isRun()
	l.header.cells, l.header.fields = nil, max(upper.fields, lower.fields)
	standsAlone := l.namesAll(lower) && !list.Where(lower.cells, cell.isWord).has(cell.describes)
	for j := range max(len(upper.cells), len(lower.cells)) {
		above, name := upper.at(j), lower.at(j)
		group = cmp.Or(above.text, group)
		switch {
		case name.isFilled() && standsAlone, isRun && name.isLabel():
		case !name.isFilled(), above.isFilled() && name.isWord() && name.describes():
			name = above
		case Fold(name.text) != Fold(group):
			name = newCell(group + " " + name.text)
		}
		l.header.cells = append(l.header.cells, name)
	}
}

// doubtHeader reports a header whose last row could be data: it continues the years under it, or has only the likes
// of 410*, 1000 t and n.d. above the numbers.
func (l *layout) doubtHeader(r record) {
	isData := func(c cell) bool { return c.isWord() && !c.isYear() && (c.isPlaceholder() || lexicon.IsFigure(c.text)) }
	over, start := l.overNumbers(r), cells{r.at(0), l.column(0).at(0)}
	if l.options.Header == nil && !l.header.has(cell.namesKey) && !r.isRun() && !l.isComment(r) &&
		(start[0].isNumber() && (start.all(cell.isYear) || start.isRun()) || over != nil && over.all(isData)) {
		l.warn(problem("Doubtful header", r.line, "this row is read as part of the header, but looks like data. "+
			"Set header_rows to say how many rows the header has, or header = false."))
	}
}

// alignRowNames recognises R's write.table, whose header has no cell above the row names. A column split by unquoted
// commas looks much the same, so the names must be beyond doubt.
func (l *layout) alignRowNames() {
	rows := list.Where(l.body, func(r record) bool { return r.has(cell.isValue) && !l.isProse(r) && !l.isComment(r) })
	long := list.Where(rows, func(r record) bool { return l.delimiter != 0 && r.fields == l.header.fields+1 })
	names, second := columnOf(long, 0), columnOf(long, 1)
	isQuoted := names.all(func(c cell) bool { return c.quoted })
	areNames := isQuoted || names.countsRows() || !l.isNumeric(0) || l.header.all(cell.isLabel) ||
		names.isRun() && (len(names) > 2 || l.delimiter == blanks)
	if l.header.at(0).namesKey() {
		areNames = second.isRun() || isQuoted && second.at(0).isLabel() ||
			names.countsRows() && (second.at(0).isYear() || len(l.Reading.HeaderRows) > 1)
	}
	if 2*len(long) > len(rows) && columnOf(long, l.header.fields).has(cell.isFilled) &&
		(l.options.RowNames || areNames && names.all(cell.isFilled) && !names.hasRepeats()) {
		l.header.cells, l.header.fields = slices.Insert(l.header.cells, 0, cell{}), l.header.fields+1
		l.Reading.RowNames = true
		l.guess(l.options.RowNames, long[0].line, "the rows seem to start with R's row names", "row_names = true")
	} else if l.options.RowNames && len(l.header.cells) > 0 {
		l.header.cells[0] = cell{}
	}
}
