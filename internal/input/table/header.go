package table

import (
	"cmp"
	"slices"
	"strings"
)

// findHeader gives the index of the header among the records, or -1 if there is none. It is the
// likeliest of the rows above the first that is clearly data.
func (l *layout) findHeader() (int, *Problem) {
	if header := l.options.Header; header != nil && *header {
		return 0, nil
	} else if header != nil {
		return -1, nil
	}
	if !slices.Contains(l.numeric, true) {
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

// winsTie tells whether a record is the header rather than an earlier one of the same rank.
func (l *layout) winsTie(r record, earlier int) bool {
	return !(isUnits(r) && l.isKeyed(l.records[earlier])) &&
		(l.isKeyed(r) || !slices.ContainsFunc(r.cells, cell.isNumber)) && !l.isStrayRow(r, earlier)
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
	keyed := l.isKeyed(r)
	switch {
	case !l.covers(r), first.isError(), r.count(func(c cell) bool { return c.kind == word }) == 0 && numbers == 0:
		return 0
	case numbers == 0 && (isUnits(r) && len(r.cells) > 1 && !isNames(r) || l.lacksValues(r)):
		return 1
	case numbers == 0:
		rank++
	case r.count(func(c cell) bool { return c.isNumber() && !c.isLabel() }) > 0:
		return 0
	case isRun(r.cells):
		rank++
	case !keyed && r.at(0).isFilled() && !(first.kind == word && !first.isLabel() && l.isNumeric(0)):
		return 0
	}
	if keyed {
		rank += 2
	}
	if n := len(r.cells); n == l.width || n == l.width-1 || l.delimiter != blanks && n > l.width {
		rank += 8
	}
	if r.count(func(c cell) bool { return c.isFilled() && c.text == first.text }) > 1 && !r.at(0).isFilled() {
		return 1 // the upper tier of a header, such as Age above each age
	}
	return rank
}

// lacksValues recognises a row such as "closed,NA", which has no numbers only because they are missing.
func (l *layout) lacksValues(r record) bool {
	for j, c := range r.cells {
		if l.isNumeric(j) && !c.isPlaceholder() {
			return false
		}
	}
	return r.fields >= l.width || l.delimiter == 0 // a header above R's row names is a cell short
}

// isKeyed tells whether a record names a column of ages or years. Blanks cut "Numbers at age" into
// cells too, so with them only the first cell counts.
func (l *layout) isKeyed(r record) bool {
	i := slices.IndexFunc(r.cells, func(c cell) bool { return c.kind == word && keyNamed(c.text) != "" })
	if i < 0 || l.delimiter == blanks && r.at(i) != r.first() {
		return false
	}
	return l.isNumeric(i) || !slices.ContainsFunc(r.cells, cell.isNumber) // not "year,2019" in a table of settings
}

// isNames tells the header "year,t" from a row of units.
func isNames(r record) bool {
	return keyNamed(r.at(0).text) == yearKey && !strings.ContainsAny(r.at(0).text, "([")
}

// isRun tells whether the labels among some cells are two or more consecutive ages or years, in any order.
func isRun(cells []cell) bool {
	ages := make([]Label, len(cells))
	for i, c := range cells {
		ages[i] = parseAge(c.text)
	}
	var values []int
	for i, age := range withoutInnerPlus(ages) {
		if label := cmp.Or(age, parseYear(cells[i].text)); label.Known {
			values = append(values, label.Value)
		}
	}
	slices.Sort(values)
	n := len(values)
	return n > 1 && values[n-1]-values[0] == n-1 && len(slices.Compact(values)) == n
}

// uncommented takes the # off a header such as NumPy writes.
func (l *layout) uncommented(r record) record {
	if r.at(0).isFilled() && l.isComment(r) {
		r.cells = slices.Clone(r.cells)
		r.cells[0] = newCell(strings.TrimLeft(r.cells[0].text, "#"), false)
		if !r.cells[0].isFilled() && len(r.cells) > 1 {
			r.cells, r.fields = r.cells[1:], r.fields-1
		}
	}
	return r
}
