package table

import (
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/table/internal/grid"
	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/input/text"
)

// noteLeftOut marks each column that would be lost if the table were read by year and age.
func (l *layout) noteLeftOut() {
	if (l.Years == nil) == (l.Ages == nil) {
		return
	}
	wanted, oldest := "an age, such as 8 or 8+", -1
	if l.Years == nil {
		wanted = "a year, such as 2019"
	}
	for _, c := range l.Columns {
		if c.Age.Known {
			oldest = max(oldest, c.Age.Value)
		}
	}
	for i := range l.Columns {
		c := &l.Columns[i]
		const summary = "Column left out"
		leftOut := func(cause string) *Problem {
			return c.problem(summary, l.header.Line, "its numbers are left out of the values by year and age, "+
				"since %s. Rename it; or, if that is meant, set other_columns = [%s].", cause, text.Quote(c.Name))
		}
		switch labelled := c.Age.Known || c.Year.Known; {
		case c.key != "", isAmong(l.options.OtherColumns, c), labelled && c.Numbers != nil:
		case labelled:
			c.LeftOut = c.problem(summary, l.header.Line, "most of its cells are words, so it is left out of the "+
				"values by year and age. Correct them, or list them in missing.")
		case l.Ages == nil && lexicon.ParseAge(c.Header).Plus:
			c.LeftOut = leftOut("a plus group must be the oldest age")
		case slices.ContainsFunc(c.Numbers, func(x float64) bool { return !math.IsNaN(x) }) &&
			!isOtherQuantity(c.Name, oldest):
			c.LeftOut = leftOut("its header is not " + wanted)
		}
	}
}

func isAmong(names []string, c *Column) bool {
	return slices.ContainsFunc(names, func(name string) bool { return Fold(name) == c.Name })
}

// isOtherQuantity recognises Total, Effort, and a summary of ages that have their own columns, such as F2-4.
func isOtherQuantity(name string, oldest int) bool {
	_, to, isSpan := lexicon.ParseSpan(strings.Trim(name, "f ()"))
	isOther := func(word string) bool { return lexicon.IsSummaryWord(word) || lexicon.IsExtraWord(word) }
	_, likeAge := lexicon.SplitAge(name)
	return name == "#" || isSpan && to <= oldest ||
		!likeAge && !grid.NewCell(name, false).IsFigure() && slices.ContainsFunc(lexicon.WordsOf(name), isOther)
}

// A Lookalike is a column that may hold the rows' ages, in a table where no header says which does.
type Lookalike struct {
	Column int // among the table's
	Ages   []Label
	Named  bool // its header or its cells speak of age
}

const maxLookalikes = 8

// noteLookalike keeps a column for whoever knows which ages to expect.
func (t *Table) noteLookalike(column *Column, cells []cell) {
	if len(t.Lookalikes) == maxLookalikes || len(cells) > 20*lexicon.OldestAge ||
		cells[0].IsNumber() && !cells[0].IsWhole() {
		return
	}
	if ages := grid.AgesOf(cells); ages != nil {
		named := lexicon.MentionsAge(column.Name) || slices.ContainsFunc(cells, func(c cell) bool {
			return c.Kind == grid.Word && lexicon.MentionsAge(c.Text)
		})
		t.Lookalikes = append(t.Lookalikes, Lookalike{len(t.Columns), ages, named})
	}
}

// doubtUnsorted reports a column of years that cannot put the rows in order, if it has empty cells or does not rise.
func (l *layout) doubtUnsorted(c *Column) {
	previous := -1
	for i, cell := range l.column(c.Position - 1 - l.offset).Cells {
		_, start, _, ok := lexicon.SplitLabel(cell.Text)
		switch {
		case !cell.IsFilled() && previous >= 0 && l.Ages != nil:
			l.report(c.missingKey(l.Rows[i]))
			return
		case ok && start <= previous && (previous != 99 || start != 0) && (start < previous || len(l.Columns) == 2):
			l.report(c.problem(yearsOutOfOrder, l.Rows[i],
				"these years do not rise, and the rows stay as the file has "+
					"them, since not every cell has a year of four digits. Write them as 2021 or 2021/22."))
			return
		case ok:
			previous = start
		}
	}
}

// doubtYearOrder notices years that stay out of order because their header is not read as that of years.
func (l *layout) doubtYearOrder() {
	for i, c := range l.Columns {
		if c.Numbers == nil && !grid.NewCell(c.Words[0], false).IsFigure() {
			continue
		}
		years := c.dates()
		n := len(years)
		if n < 3 || years[0] < 1800 || years[0] > 2200 || slices.IsSorted(years) {
			continue
		}
		if grid.IsConsecutive(years) && (i == 0 || isFalling(years)) {
			l.report(c.problem(yearsOutOfOrder, l.header.Line, "this looks like years, but under this header the rows "+
				`stay as the file has them, from %v to %v. To have them sorted, head it "year" or "year class".`,
				years[0], years[n-1]))
			return
		}
	}
}

// doubtPasting notices, where no year or age would show it, rows that repeat earlier ones beyond chance.
func (l *layout) doubtPasting() {
	const mostRows, fewestDigits = 500, 6 // longer tables are samples, in which rows do recur
	if len(l.body) > mostRows || l.options.AllowRepeats {
		return
	}
	seen := map[string]int{}
	digits, start := 0, 0
	for i, r := range l.body {
		row := strings.Join(r.Texts(), "")
		earlier, again := seen[row]
		if !again || earlier == i-1 && len(r.Cells) == 1 {
			digits, start = 0, i+1
		} else {
			digits += len(strings.ReplaceAll(row, ".", ""))
		}
		if digits >= fewestDigits && (len(r.Cells) > 1 || i > start) {
			l.warn(repeatedRows, r.Line, "this row is the same as row %d. If rows were pasted twice, delete them; "+
				"if not, set allow_repeats = true.", l.body[earlier].Line)
			return
		}
		seen[row] = i
	}
}
