package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/table/internal/grid"
	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
)

const (
	maxHeaderRows  = 4
	doubtfulHeader = "Doubtful header"
)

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
		l.Reading.HeaderRows = append(l.Reading.HeaderRows, r.Line)
	}
	l.Reading.Pinned.HeaderRows = end - top
	l.body = l.records[end:]
	l.survey(l.body)
	l.header = l.uncommented(l.records[top])
	if end > top+1 && !l.namesAll(l.header) {
		l.header = l.joinTiers(l.header, l.records[top+1])
	}
	l.findAnchor()
	if l.options.Header == nil && l.options.HeaderRows == 0 && end == top+1 && l.mayBeData(l.header) {
		l.warn(doubtfulHeader, l.header.Line, "this row is read as the header, but looks like data. "+
			"Set header = true or header = false.")
	}
	return nil
}

// mayBeData tells whether a header continues the years or ages under it, or has only marked and missing numbers, such
// as 410* and n.d., over the numbers.
func (l *layout) mayBeData(header record) bool {
	if len(l.body) == 0 || header.Has(cell.NamesKey) || grid.IsRun(header.Cells) {
		return false
	}
	first, below := header.At(0), l.body[0].At(0)
	isName := func(c cell) bool {
		unmarked := grid.NewCell(strings.Trim(c.Text, lexicon.FootnoteMarks+"()<>~"), false)
		return !c.IsWord() || !c.IsPlaceholder() && (!unmarked.IsNumber() || c.IsYear())
	}
	return first.IsNumber() && (first.IsYear() && below.IsYear() || grid.IsRun([]cell{first, below})) ||
		l.overNumbers(header).Has(cell.IsWord) && !l.overNumbers(header).Has(isName) && !l.isComment(header)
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
		case r.Count(cell.IsLabel) == r.Count(cell.IsFilled):
			return 0, grid.Problemf(doubtfulHeader, r.Line,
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
	words := l.overNumbers(r).Count(func(c cell) bool { return c.IsWord() && !c.IsLabel() })
	return r.Count(cell.IsNumber) > words && !l.isComment(r) &&
		(r.First().IsNumber() && words == 0 || l.covers(r) && (words == 0 || len(r.Cells) == l.width))
}

func (l *layout) covers(r record) bool {
	filled := r.Count(cell.IsFilled)
	return 2*filled > l.filled || filled == l.filled-1 && !r.At(0).IsFilled()
}

// headerRank is 0 for a record that cannot be the header, and higher the more it looks like one.
func (l *layout) headerRank(r record) int {
	rank := 1
	if !l.isComment(r) {
		rank += 16
	}
	r = l.uncommented(r)
	first := r.First()
	numbers := r.Count(cell.IsNumber)
	// A header above R's row names is a cell short; "closed,NA" is not.
	lacksValues := (r.Fields >= l.width || l.delimiter == 0) && l.overNumbers(r).All(cell.IsPlaceholder)
	// "year" above years starts a header, even one of lengths such as 10.5.
	isOverKeys := first.NamesKey() && l.isNumeric(0) && len(r.Cells) == l.width && l.width > 2
	switch {
	case !l.covers(r), first.IsError(), r.Count(cell.IsWord)+numbers == 0:
		return 0
	case numbers == 0 &&
		(lacksValues || isUnits(r) && len(r.Cells) > 1 && lexicon.KeyNamed(r.At(0).Text) != lexicon.YearKey):
		return 1
	case r.Has(func(c cell) bool { return c.IsNumber() && !c.IsLabel() }) && !isOverKeys:
		return 0
	case numbers == 0, grid.IsRun(r.Cells):
		rank++
	case !l.isKeyed(r) && r.At(0).IsFilled() && !(first.IsWord() && !first.IsLabel() && l.isNumeric(0)):
		return 0
	}
	if l.isKeyed(r) {
		rank += 2
	}
	if n := len(r.Cells); n == l.width || n == l.width-1 || l.delimiter != blanks && n > l.width {
		rank += 8
	}
	if r.Count(func(c cell) bool { return c.Text == first.Text }) > 1 && !r.At(0).IsFilled() {
		return 1 // the upper tier of a header, such as Age above each age
	}
	return rank
}

// winsTie tells whether a record is the header, and an earlier one of the same rank a title. If not, it is a row of
// units, or data with words for its numbers.
func (l *layout) winsTie(r record, i int) bool {
	earlier := l.records[i]
	title := earlier.First().Text
	isNoName := func(c cell) bool {
		return c.IsWord() && (c.IsPlaceholder() || l.width == 1 && c.IsFigure() && !c.IsLabel())
	}
	switch {
	case isUnits(r) && l.isKeyed(earlier), !l.isKeyed(r) && r.Has(cell.IsNumber):
		return false
	case l.isComment(r), l.isKeyed(r), grid.IsRun(r.Cells), l.overNumbers(r).Has(cell.NamesQuantity):
		return true
	case l.overNumbers(r).Has(isNoName):
		return false
	case l.records[i+1].AfterGap, len(earlier.Cells) < len(r.Cells), strings.HasSuffix(title, ":"):
		return true
	case l.width == 1, l.delimiter == blanks: // any title may have as many cells as the table
		return l.width == 1 && strings.Contains(title, " ") ||
			lexicon.IsCapital(title) && !earlier.All(cell.NamesQuantity)
	}
	return earlier.At(1).Spaced && !r.At(1).Spaced
}

// isKeyed tells whether a record names a column of ages or years. Blanks cut "Numbers at age" into
// cells too, so with them only the first cell counts.
func (l *layout) isKeyed(r record) bool {
	i := slices.IndexFunc(r.Cells, cell.NamesKey)
	if i < 0 || l.delimiter == blanks && r.At(i) != r.First() {
		return false
	}
	return l.isNumeric(i) || !r.Has(cell.IsNumber) // not "year,2019" in a table of settings
}

// uncommented copies a header, without a # such as NumPy writes, and with the names that blanks have cut made whole.
func (l *layout) uncommented(r record) record {
	r.Cells = slices.Clone(r.Cells)
	if r.At(0).IsFilled() && l.isComment(r) {
		r.Cells[0] = grid.NewCell(strings.TrimLeft(r.Cells[0].Text, "#"), false)
		if !r.Cells[0].IsFilled() && len(r.Cells) > 1 {
			r.Cells, r.Fields = r.Cells[1:], r.Fields-1
		}
	}
	for j := len(r.Cells) - 1; j > 0 && l.delimiter == blanks; j-- {
		before, name := r.At(j-1).Text, r.At(j).Text
		if strings.Count(name, ")") > strings.Count(name, "(") && strings.Contains(before, "(") ||
			len(r.Cells) > l.width && r.At(j).IsBracketed() && !l.isComment(r) {
			r.Cells = slices.Replace(r.Cells, j-1, j+1, grid.NewCell(before+" "+name, false))
			r.Fields--
		}
	}
	return r
}

// isUnits tells whether a record holds only units, and perhaps the age of the recruits.
func isUnits(r record) bool {
	ages := r.Count(func(c cell) bool { return c.IsAgeOfColumn() && !c.IsUnit() })
	return r.Count(cell.IsUnit)+ages == len(r.Cells) && ages <= 1 && ages < r.Count(cell.IsFilled)
}

// isSubheading tells whether a record under the header says more of the columns, and is not their first values.
func (l *layout) isSubheading(r record) bool {
	isValue := func(c cell) bool {
		isBound := strings.Contains(c.Text, "%") && !l.namesAll(l.header) // 97.5%
		return c.IsError() || !c.IsUnit() && !c.IsSpan() && !isBound && (c.IsNumber() || c.IsFigure())
	}
	isPercentile := func(c cell) bool { return !c.IsFilled() || strings.HasSuffix(c.Text, "%") }
	described := l.overNumbers(r).Has(cell.IsWord)
	switch label := r.At(l.anchor); {
	case slices.Contains(l.options.KeepRows, r.Line), l.isComment(r), label.IsFigure() &&
		!lexicon.IsUnitName(lexicon.Bare(label.Text)):
		return false
	case !l.namesAll(l.header) && !r.At(0).IsFilled() && (grid.IsRun(r.Cells) || l.keyed && r.All(isPercentile)):
		return true
	case r.Has(isValue):
		return false
	case l.keyed: // a row without its year or age can hold no values
		return label.IsUnit() && !label.IsNumber() && (described || isUnits(r) && !r.Has(cell.IsNumber))
	}
	return described && (isUnits(r) || !l.namesAll(l.header) && !r.At(0).IsFilled())
}

// namesAll tells whether a record gives each column of numbers, but the first, a name of its own.
func (l *layout) namesAll(r record) bool {
	for j := 1; j < min(l.width, r.Fields+1); j++ {
		if l.isNumeric(j) && !r.At(j).IsFilled() && (j < r.Fields || l.delimiter == 0) {
			return false
		}
	}
	return !r.HasRepeats()
}

// completes tells whether the record above the header is its upper tier.
func (l *layout) completes(above record) bool {
	return !l.header.AfterGap && l.delimiter != blanks && !l.isComment(above) && !above.Has(cell.IsNumber) &&
		(above.Count(cell.IsFilled) > 1 && !l.namesAll(l.header) ||
			above.At(0).NamesKey() && !l.header.At(0).IsFilled() && l.isNumeric(0) && !l.namesAll(above))
}

// joinTiers names the columns from two rows, of which the upper spans groups: SSB over High is "SSB High".
func (l *layout) joinTiers(upper, lower record) record {
	joined := record{Line: upper.Line, Fields: max(upper.Fields, lower.Fields)}
	describes := func(c cell) bool { return c.IsWord() && (c.IsUnit() || c.IsAgeOfColumn() || c.IsSpan()) }
	standsAlone := l.namesAll(lower) && !lower.Has(describes)
	isLabels := grid.IsRun(lower.Cells)
	group := ""
	for j := range max(len(upper.Cells), len(lower.Cells)) {
		above, name := upper.At(j), lower.At(j)
		group = cmp.Or(above.Text, group)
		switch {
		case name.IsFilled() && (standsAlone || isLabels && name.IsLabel()), name.NamesKey() && !above.IsFilled():
		case !name.IsFilled(), above.IsFilled() &&
			(describes(name) || above.NamesKey()):
			name = above
		case Fold(name.Text) != Fold(group):
			name = grid.NewCell(group+" "+name.Text, false)
		}
		joined.Cells = append(joined.Cells, name)
	}
	return joined
}

// numberColumns gives a table without a header the names that R would.
func (l *layout) numberColumns() {
	l.header = record{Line: l.body[0].Line, Fields: l.width}
	for j := range l.width {
		l.header.Cells = append(l.header.Cells, cell{Text: fmt.Sprintf("V%d", j+1), Kind: grid.Word})
	}
}
