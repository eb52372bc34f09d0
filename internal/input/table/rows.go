package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/table/internal/grid"
	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/input/text"
)

const (
	rowLeftOut  = "Row left out"
	doubtfulRow = "Doubtful row"

	aComment = "a comment"
	aNote    = "a note"
	aSummary = "a total or a mean"

	maySumUp = "may sum up other rows"
)

// A verdict is what a row under the header is taken for. The zero value is data beyond doubt.
type verdict struct {
	reason string // why the row is left out; empty for data
	doubt  string // why the verdict is not certain, in words that follow the row's label or first cell
}

// classifyRows applies the reader's one rule: a row is data, or is left out for a reason that is certain, or is
// reported. It goes upward, since notes and totals are usual only under the last row of data.
func (l *layout) classifyRows() *Problem {
	l.presumeMark()
	kept := setOf(l.options.KeepRows)
	rows := newClassifier(l, kept)
	var data []record
	for i, r := range slices.Backward(l.body) {
		var v verdict
		if !kept[r.Line] {
			v = rows.classify(i, len(data) == 0 && i > 0)
		}
		if v.reason == "" {
			data = append(data, r)
		} else {
			l.leaveOut(r, v.reason)
		}
		switch name := text.Quote(cmp.Or(rows.summaries[i], r.First().Text)); {
		case v.doubt == "":
		case v.reason == "":
			l.warn(doubtfulRow, r.Line, "%s %s, but is read as data. If it is not, set skip_rows = [%d]. %s",
				name, v.doubt, r.Line, grid.KeepHint(r.Line))
		default:
			l.warn(rowLeftOut, r.Line, "%s %s, and its row is left out. If that is right, set skip_rows = [%d]; "+
				"if it is data, write it like the other rows, or set keep_rows = [%[3]d].", name, v.doubt, r.Line)
		}
	}
	if len(data) == 0 {
		return grid.Problemf("Empty table", l.header.Line, "there are no rows below the header.")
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
		return l.isNumeric(j) || 2*column.Count(test) > column.Count(cell.IsFilled)
	}
	valued := grid.CountOf(l.body, func(r record) bool { return r.Has(cell.IsNumber) })
	l.anchor, l.keyed = -1, false
	for _, k := range []lexicon.Key{lexicon.AgeKey, lexicon.YearKey, lexicon.CohortKey} {
		j := slices.IndexFunc(l.header.Cells, func(c cell) bool { return lexicon.KeyNamed(c.Text) == k })
		if j >= 0 && l.delimiter != 0 && l.width == l.header.Fields+1 {
			j++ // R's row names have no cell in the header
		}
		if mostly(j, l.isValue) && 2*l.column(j).Count(l.isValue) >= valued {
			l.anchor, l.keyed = j, true
			return
		}
	}
	first := slices.IndexFunc(l.header.Cells, cell.IsFilled)
	switch {
	case mostly(0, func(c cell) bool { return c.IsFigure() && yearInText.MatchString(c.Text) }):
		l.anchor = 0
	case l.isNumeric(first) && !l.column(0).Has(cell.IsNumber) && l.width > first+1 && l.filled == l.width-first:
		l.anchor = first // after empty columns
	}
}

// isValue tells whether a cell is meant as a number, an age or a year, though it may not be readable as one.
func (l *layout) isValue(c cell) bool {
	return c.IsNumber() || c.Continues ||
		c.IsWord() && (c.IsFigure() || c.IsError() || c.Stored != grid.AsWritten || l.isLabel(c) ||
			lexicon.IsPlusGroup(c.Text) || lexicon.IsAgeZeroName(lexicon.Bare(c.Text)) || lexicon.StartsAsAge(c.Text))
}

// A classifier judges the rows of a layout's body.
type classifier struct {
	*layout
	keys      []int            // the columns of years and ages
	summaries []string         // by row: the label that calls it a total or a mean
	times     map[string]int   // how many rows have each such label
	series    map[string]int   // how many rows with an anchor have each set of names
	subtotals []bool           // by row: it is the sum of those above, though nothing says so
	whole     tally            // of the rows that are plainly data
	measured  tally            // of those, without the rows called Min, SD and the like; its values are sorted
	byKeys    map[string]tally // of those, for each year and age
	doubted   map[string]bool  // labels that have had their warning, or that keep_rows confirms
}

func newClassifier(l *layout, kept map[int]bool) *classifier {
	c := &classifier{layout: l, summaries: make([]string, len(l.body)), times: map[string]int{},
		series: map[string]int{}, subtotals: make([]bool, len(l.body)), byKeys: map[string]tally{},
		doubted: map[string]bool{}}
	for j, name := range l.header.Cells {
		if l.keyed && (j == l.anchor || name.NamesKey()) {
			c.keys = append(c.keys, j)
		}
	}
	for i, r := range l.body {
		label := summaryLabel(r)
		c.summaries[i] = label
		c.times[label]++
		for _, cell := range r.Cells {
			if kept[r.Line] {
				c.doubted[cell.Text] = true
			}
		}
		if c.isPlain(i) {
			c.subtotals[i] = !c.keyed && c.whole.givesAll(r, false) && c.whole.sumsTo(r)
			c.whole = c.whole.with(r)
			c.byKeys[c.keysOf(r)] = c.byKeys[c.keysOf(r)].with(r)
			c.series[c.names(r)]++
			if c.anchor < 0 && !lexicon.IsStatistic(lexicon.Bare(r.First().Text)) {
				c.measured = c.measured.with(r)
			}
		}
	}
	for _, column := range c.measured {
		slices.Sort(column.values)
	}
	return c
}

// keysOf joins a row's year and age.
func (c *classifier) keysOf(r record) (keys string) {
	for _, j := range c.keys {
		keys += r.At(j).Text + "\n"
	}
	return keys
}

func (c *classifier) isPlain(i int) bool {
	r := c.body[i]
	return c.summaries[i] == "" && (c.anchor < 0 || c.isValue(r.At(c.anchor))) && !c.isComment(r) && !c.isSentence(r)
}

// names joins a row's words, such as its fleet.
func (c *classifier) names(r record) (names string) {
	for j, cell := range r.Cells {
		if cell.IsWord() && !c.isNumeric(j) && j != c.anchor {
			names += cell.Text + "\n"
		}
	}
	return names
}

// classify judges one row. It is last if no data follow it.
func (c *classifier) classify(i int, last bool) verdict {
	r := c.body[i]
	anchor := r.At(c.anchor)
	switch reason := c.asideReason(r); {
	case !last && i > 0 && text.IsMergeMarker(r.First().Text):
		return verdict{} // so that it is refused
	case r.First().IsWord() && lexicon.IsCutShort(r.Join()):
		return verdict{cmp.Or(reason, aNote), "says that R printed only some of the rows"}
	case reason != "":
		return verdict{reason: reason}
	case slices.EqualFunc(r.Cells, c.header.Cells, func(a, b cell) bool { return a.Text == b.Text }) &&
		r.Has(cell.IsWord):
		return verdict{"the header again", doubtUnless(c.keyed, "may start a second table")}
	case c.isSentence(r) && (last || c.anchor >= 0 || !c.hasAllCells(r)):
		return verdict{aNote, doubtUnless(last, "stands between the rows")}
	case c.keyed && strings.EqualFold(anchor.Text, "all") && c.names(r) != "" && c.series[c.names(r)] == 0 &&
		r.Count(cell.IsNumber) > 1:
		return verdict{} // in FLR's long frames, a quantity that has no ages
	case c.summaries[i] != "":
		if v, ok := c.classifySummary(i, last); ok {
			return v
		}
	}
	switch {
	case c.anchor < 0:
		return c.classifyNamed(i, last)
	case last && c.delimiter == blanks && c.isNumeric(1) && !c.isRow(r) && r.At(0).IsWhole() && len(r.Cells) > 2 &&
		r.Count(cell.IsWord) == len(r.Cells)-1 && !r.Has(cell.IsFigure):
		return verdict{aNote, doubtUnless(r.At(0).Number < 10 && c.body[0].At(0).Number > 100, "seems to start a note")}
	case c.keyed && (anchor.IsNumber() || anchor.Continues || c.isLabel(anchor)):
		return verdict{doubt: doubtUnless(!c.isInnerTotal(i), maySumUp)}
	case anchor.IsNumber(), c.isLabel(anchor), anchor.Kind == grid.Missing, !anchor.IsFilled() && !r.First().IsWord():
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
	anchor, first := r.At(c.anchor), r.First()
	isPhrase := strings.ContainsAny(first.Text, " :*") && len(first.Text) > 12
	follows := !r.AfterGap && (i == 0 || c.isPlain(i-1))
	hasValues := r.Has(func(cell cell) bool { return cell != first && (cell.Kind == grid.Missing || c.isValue(cell)) })
	opens := first.OpensNote() || strings.HasSuffix(first.Text, ":")
	switch {
	case c.isValue(anchor) &&
		(hasValues && c.isRow(r) || !isPhrase && (hasValues || len(r.Cells) == 1) && (follows || !last)):
		return c.classifyUnlabelled(i, last)
	case c.width == 1 && (!last || follows && !isPhrase && !opens):
		return verdict{} // a word among numbers, which its column reports
	case !c.hasNumbers(r) && !last && len(r.Cells) == c.width && (!c.keyed || r.Has(cell.NamesKey)):
		return verdict{} // likewise; it may be the header of a second table
	case !c.hasNumbers(r) && (c.width > 1 || !first.IsFigure()):
		return verdict{aNote, doubtUnless(last, "stands between the rows")}
	case c.isRow(r) && (!last && !c.keyed || !c.isNumeric(c.anchor) || len(r.Cells) == c.width && follows && !opens):
		return verdict{doubt: doubtUnless(c.isNumeric(c.anchor) && c.keyed, "is unlike the other rows")}
	}
	return verdict{aNote, "has a number in its row, but is taken for a note"}
}

// classifyNamed judges a row of a table whose rows start with names.
func (c *classifier) classifyNamed(i int, last bool) verdict {
	r := c.body[i]
	first := r.First()
	words := strings.Fields(first.Text)
	isName := len(words) <= 3 && !first.OpensNote() && !strings.Contains(first.Text, ":") && first.Text[0] != '(' &&
		!strings.HasSuffix(first.Text, ".") && !(cell{Text: words[len(words)-1]}).IsUnit() &&
		!slices.ContainsFunc(lexicon.WordsOf(first.Text), lexicon.IsAsideWord)
	isAlone := len(r.Cells) == 1 && len(c.header.Cells) > 1
	switch fits := len(r.Cells) == c.width; {
	case lexicon.IsStatistic(lexicon.Bare(first.Text)) && c.measured.hasStatistic(r):
		return verdict{doubt: maySumUp}
	case first.IsComment(), c.delimiter == blanks && !last && first.OpensNote():
		return verdict{doubt: "may start a note"}
	case isAlone && c.hasAllCells(r) && (!last || isName && !r.AfterGap):
		return verdict{doubt: doubtUnless(len(words) == 1 && isName, "has no values and could be a note")}
	case isAlone && !last && len(words) > 1:
		return verdict{aNote, "stands between the rows"}
	case !last, !first.IsWord(), first.IsLabel(), first.IsError(), c.isRow(r):
	case strings.HasSuffix(first.Text, ":"), !fits && (lexicon.IsRemark(first.Text) || r.AfterGap),
		!fits && !r.HasValues() && (strings.ContainsAny(first.Text, " :*") || c.delimiter == blanks):
		return verdict{aNote, doubtUnless(!c.hasNumbers(r), "has a number in its row, but is taken for a note")}
	}
	return c.classifyUnlabelled(i, last)
}

// hasNumbers tells whether a record has a number, or a short figure such as (1500), in a cell of its own.
func (l *layout) hasNumbers(r record) bool {
	return r.Has(func(c cell) bool {
		_, rest, _ := strings.Cut(c.Text, " ")
		return c.IsNumber() || grid.IsJumble(c) ||
			c.IsFigure() && len(c.Text) < 30 && grid.NewCell(rest, false).IsFigure() ||
			c.IsFigure() && strings.Count(c.Text, " ") < 2 && c != r.At(0)
	})
}

// asideReason recognises comments and ruled lines, which may stand anywhere.
func (l *layout) asideReason(r record) string {
	switch first := r.First(); {
	case !first.IsWord():
	case len(first.Text) > 1 && r.All(func(c cell) bool { return strings.Trim(c.Text, "-+:=_─") == "" }):
		return "a ruled line"
	case lexicon.IsFooter(r.Join()):
		return aNote
	case r.At(0).IsFilled() && l.isComment(r) && (l.isNumeric(0) || !r.HasValues()):
		return aComment
	}
	return ""
}

// isComment tells a comment from a header whose first name is #, and from a row whose first number Excel saved as ###.
func (l *layout) isComment(r record) bool {
	switch first := r.First(); {
	case !first.IsComment():
		return false
	case len(r.Cells) > l.width:
		return true
	case first.Text == "#":
		return l.delimiter == blanks || r.Count(cell.IsFilled) < max(l.width, 2) ||
			r.Has(cell.IsNumber) && !grid.IsRun(r.Cells)
	case !first.IsOverflow(), l.overNumbers(r).Has(func(c cell) bool { return c.IsWord() && !c.IsError() }):
		return true
	}
	hasValues := r.Has(cell.IsNumber) || r.Count(cell.IsOverflow) > 1 && l.delimiter != blanks
	return !hasValues && (r.Fields != l.width || l.commented || l.width > 1 && l.delimiter == blanks)
}

// hasAllCells tells whether a record has a cell, if only an empty one, under each name and nothing beyond them.
func (l *layout) hasAllCells(r record) bool {
	width := l.width
	if named := len(l.header.Cells); named > 0 && width != named+1 { // R's row names have no cell in the header
		width = named
	}
	return (l.delimiter == 0 || r.Fields >= width) && len(r.Cells) <= width
}

// isRow tells whether the cells after a record's first are what their columns hold.
func (l *layout) isRow(r record) bool {
	first := r.First()
	isStray := func(c cell) bool { return c != first && c.IsWord() && !c.IsPlaceholder() && !c.IsFigure() }
	return l.hasAllCells(r) && r.Count(cell.IsFilled) > 1 && !l.overNumbers(r).Has(isStray) &&
		(r.HasValues() || !first.OpensNote() && !r.At(slices.Index(r.Cells, first)+1).Spaced)
}

// isSentence tells whether a record's numbers belong to prose that the delimiter has cut up, or date a source.
func (l *layout) isSentence(r record) bool {
	first := r.First()
	if !first.IsWord() || l.isLabel(first) || !r.Has(cell.IsNumber) {
		return false
	}
	words := 0
	for _, c := range r.Cells {
		if c.IsWord() {
			words += len(strings.Fields(c.Text))
		}
	}
	numbers := r.Count(cell.IsNumber)
	opens, isRow := first.OpensNote(), l.isRow(r)
	dated := r.Count(func(c cell) bool {
		return c.Kind == grid.Number && 1900 < c.Number && c.Number < 2100
	}) == numbers
	cut := r.Count(func(c cell) bool { return c.IsNumber() && c.Spaced }) == numbers &&
		strings.Contains(first.Text, " ") && !l.body[0].At(1).Spaced
	if l.delimiter == blanks {
		cut = words > numbers && !first.Quoted && (opens || r.At(1).IsWord()) && !isRow
	}
	isSource := numbers == 1 && !strings.ContainsAny(strings.TrimSuffix(first.Text, ":"), lexicon.FootnoteMarks)
	usual := l.body[0].At(len(r.Cells) - 1).Number
	if isRow && l.anchor >= 0 && 500 < usual && usual < 8000 && !cut {
		return false // 2019 could be one more value
	}
	return opens && dated && (!isRow || isSource || l.isNumeric(0) && strings.Contains(first.Text, " ")) ||
		cut && (opens && strings.Contains(first.Text, ":") || dated || words > 3 && !isRow)
}
