package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"
)

// A Reading is the account of how a file was read.
type Reading struct {
	Format     string // "delimited text", "workbook" or "Lowestoft"
	Encoding   string
	Delimiter  byte // ' ' for runs of blanks, '\n' in a file of one column, 0 in other formats
	HeaderRows []int
	HiddenRows []int // rows of data that a workbook does not show
	LeftOut    []Omission
	Pinned     Options // with which the file reads the same under Strict
}

// An Omission is a row that is neither header nor data.
type Omission struct {
	Row    int
	Text   string // the start of the row
	Reason string // such as "a title"
}

// A Problem is a fault or a doubt, with its place in the file as far as it has one.
type Problem struct {
	Summary string
	Detail  string // the cause and the remedy
	Sheet   string
	Row     int
	Line    int    // in place of Row, for a format whose lines are not all rows
	Column  string // as it should be printed
}

// In says where in a file the problem lies, and what it is.
func (p *Problem) In(place string) string {
	if p.Sheet != "" {
		place += ", sheet " + quote(p.Sheet)
	}
	if p.Row > 0 {
		place += fmt.Sprint(", row ", p.Row)
	}
	if p.Line > 0 {
		place += fmt.Sprint(", line ", p.Line)
	}
	if p.Column != "" {
		place += ", column " + p.Column
	}
	return place + ": " + p.Detail
}

var quote = text.Quote

func problem(summary string, row int, format string, args ...any) *Problem {
	return &Problem{Summary: summary, Row: row, Detail: fmt.Sprintf(format, args...)}
}

func (p *Problem) at(column string) *Problem {
	p.Column = column
	return p
}

func (c *Column) problem(summary string, row int, format string, args ...any) *Problem {
	return problem(summary, row, format, args...).at(quote(c.Header))
}

// warn adds a warning, unless it is nil.
func (t *Table) warn(p *Problem) {
	if p != nil {
		p.Sheet = t.Sheet
		t.Warnings = append(t.Warnings, p)
	}
}

// doubt adds a warning that keep_rows settles.
func (t *Table) doubt(p *Problem) {
	p.Detail += fmt.Sprintf(" If it is right as read, set keep_rows = [%d].", p.Row)
	t.warn(p)
}

func (l *layout) leaveOut(r record, reason string) {
	l.Reading.LeftOut = append(l.Reading.LeftOut, Omission{r.line, text.Clip(r.join(), 60), reason})
}

// settle completes the account, drops the warnings that keep_rows answers, and under Strict refuses any guess.
func (l *layout) settle() *Problem {
	const mostOfAKind = 3
	slices.SortStableFunc(l.Warnings, func(a, b *Problem) int { return a.Row - b.Row })
	slices.SortFunc(l.Reading.LeftOut, func(a, b Omission) int { return a.Row - b.Row })
	l.pin()
	isOpen := func(p *Problem) bool { return !l.kept[cmp.Or(p.Row, p.Line)] || p.Summary == rowLeftOut }
	times := map[string]int{}
	l.Warnings = where(where(l.Warnings, isOpen), func(p *Problem) bool {
		times[p.Summary]++
		return times[p.Summary] <= mostOfAKind
	})
	p := cmp.Or(cmp.Or(l.Warnings...), cmp.Or(where(l.assumed, isOpen)...), l.firstGuess())
	if p == nil || !l.options.Strict {
		return nil
	}
	p.Detail = strings.Split(p.Detail, " Until then")[0] + " With strict = true nothing is guessed."
	return p
}

// firstGuess gives the first thing that the reader chose, and neither the file nor the options say.
func (l *layout) firstGuess() *Problem {
	given, pinned := l.options, l.Reading.Pinned
	guess := func(row int, what, setting string, value any) *Problem {
		return problem("Table needs a guess", row, "%s. If that is right, set %s = %v.", what, setting, value)
	}
	omitted := where(l.Reading.LeftOut, func(o Omission) bool { return o.Reason != aComment && o.Reason != skipped })
	switch {
	case pinned.Encoding != given.Encoding:
		return guess(0, "the file is not Unicode", "encoding", quote(pinned.Encoding))
	case l.guessedDelimiter:
		return guess(0, "commas do not seem to part the cells", "delimiter", strconv.Quote(string(l.delimiter)))
	case len(omitted) > 0:
		rows := strings.ReplaceAll(fmt.Sprint(pinned.SkipRows[:min(len(pinned.SkipRows), 20)]), " ", ", ")
		return guess(omitted[0].Row, "this row looks like "+omitted[0].Reason, "skip_rows", rows)
	case given.Header == nil && pinned.Header != nil && !*pinned.Header:
		return guess(l.Rows[0], "the table seems to have no header", "header", false)
	case pinned.HeaderRows > max(given.HeaderRows, 1):
		return guess(l.Reading.HeaderRows[1], "this row looks like part of the header", "header_rows",
			pinned.HeaderRows)
	case pinned.RowNames != given.RowNames:
		return guess(l.Rows[0], "the rows seem to start with R's row names", "row_names", true)
	}
	return nil
}

// pin completes the options that answer each guess and each warning.
func (l *layout) pin() {
	pinned := &l.Reading.Pinned
	pinned.Strict, pinned.SkipRows = true, nil
	marked := where(l.Columns, func(c Column) bool { return c.Decimal != 0 || c.Fault != nil })
	if marks := distinct(each(marked, func(c Column) byte { return c.Decimal })); len(marks) == 1 {
		pinned.Decimal = cmp.Or(pinned.Decimal, marks[0])
	}
	rowOf := func(p *Problem) int { return cmp.Or(p.Row, p.Line) }
	doubts := where(slices.Concat(l.Warnings, l.assumed), func(p *Problem) bool {
		return rowOf(p) > 0 && p.Summary != rowLeftOut && (p.Summary != ambiguousNumber || pinned.Decimal == 0)
	})
	pinned.KeepRows = distinct(append(each(doubts, rowOf), pinned.KeepRows...))
	reported := setOf(each(l.Warnings, rowOf))
	for _, o := range l.Reading.LeftOut {
		if o.Reason != aComment || o.Row < l.Rows[0] || reported[o.Row] {
			pinned.SkipRows = append(pinned.SkipRows, o.Row)
		}
	}
}

// The summaries of problems that the code looks for, or gives in several places.
const (
	ambiguousNumber = "Ambiguous number"
	dateForNumber   = "Date in place of a number"
	doubtfulHeader  = "Doubtful header"
	doubtfulRow     = "Doubtful row"
	raggedRow       = "Ragged row"
	rowLeftOut      = "Row left out"
	unnamedColumn   = "Column without a name"
	yearsOutOfOrder = "Years out of order"
)
