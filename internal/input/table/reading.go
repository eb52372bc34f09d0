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
	Format     string // such as "delimited text"
	Encoding   string
	Delimiter  byte     // ' ' for runs of blanks, '\n' in a file of one column, 0 in other formats
	Sheets     []string // all that a workbook has
	HeaderRows []int
	HiddenRows []int // rows of data that a workbook does not show
	LeftOut    []Omission
	Excerpt    []Line  // of a file that is refused: its first rows, and those around the problem
	Pinned     Options // with which the file reads the same under Strict
}

// A Line is the start of a row of a file.
type Line struct {
	Row  int    `json:"row"`
	Text string `json:"text"`
}

// An Omission is a row that is neither header nor data.
type Omission struct {
	Line
	Reason string `json:"reason"` // such as "a title"
}

// A Problem is a fault or a doubt, with its place in the file as far as it has one.
type Problem struct {
	Summary string
	Detail  string // the cause and the remedy
	Sheet   string
	Row     int
	isLine  bool   // in a format whose lines are not all rows
	Column  string // as it should be printed
}

// The summaries of problems that the code looks for, or gives in several places.
const (
	ambiguousNumber = "Ambiguous number"
	dateForNumber   = "Date in place of a number"
	doubtfulRow     = "Doubtful row"
	rowLeftOut      = "Row left out"
	yearsOutOfOrder = "Years out of order"
)

// In says where in a file the problem lies, and what it is.
func (p *Problem) In(place string) string {
	if p.Sheet != "" {
		place += ", sheet " + quote(p.Sheet)
	}
	if p.isLine {
		place += fmt.Sprint(", line ", p.Row)
	} else if p.Row > 0 {
		place += fmt.Sprint(", row ", p.Row)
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

// warn adds a warning, unless it is nil or keep_rows confirms its row.
func (l *layout) warn(p *Problem) {
	if p != nil && !l.kept[p.Row] {
		l.Warnings = append(l.Warnings, p)
	}
}

// doubt adds a warning, and says that keep_rows settles it.
func (l *layout) doubt(p *Problem) {
	if p != nil {
		p.Detail += fmt.Sprintf(" If it is right as read, set keep_rows = [%d].", p.Row)
		l.warn(p)
	}
}

// warning gives the first with a summary, or nil.
func (t *Table) warning(summary string) *Problem {
	return cmp.Or(where(t.Warnings, func(p *Problem) bool { return p.Summary == summary })...)
}

// explain adds a warning. If the file has been refused, that may be the true cause, so the refusal says it too.
func (l *layout) explain(refusal, warning *Problem) {
	const longest = 1000 // bytes of a message that may still grow
	l.warn(warning)
	if refusal != nil && len(refusal.Detail) < longest {
		refusal.Detail += " Also, " + warning.Detail
	}
}

func (l *layout) leaveOut(r record, reason string) {
	l.Reading.LeftOut = append(l.Reading.LeftOut, Omission{Line{r.line, text.Clip(r.join(), 60)}, reason})
}

// settle completes the account of a file, which may have been refused. Under Strict it refuses any guess too.
func (l *layout) settle(refusal *Problem) {
	const mostOfAKind = 3
	slices.SortStableFunc(l.Warnings, func(a, b *Problem) int { return a.Row - b.Row })
	slices.SortFunc(l.Reading.LeftOut, func(a, b Omission) int { return a.Row - b.Row })
	for i, r := range l.records {
		if refusal != nil && (i < 4 || refusal.Row-1 <= r.line && r.line <= refusal.Row+1) {
			l.Reading.Excerpt = append(l.Reading.Excerpt, Line{r.line, text.Clip(strings.Join(r.texts(), " | "), 70)})
		}
	}
	l.refusal = refusal
	if refusal == nil {
		l.pin()
		if guess := l.firstGuess(); l.options.Strict && guess != nil {
			guess.Detail = strings.Split(guess.Detail, " Until then")[0] + " With strict = true nothing is guessed."
			l.refusal = guess
		}
	}
	times := map[string]int{}
	l.Warnings = where(l.Warnings, func(p *Problem) bool {
		times[p.Summary]++
		return times[p.Summary] <= mostOfAKind
	})
	faults := append(each(l.Columns, func(c Column) *Problem { return c.Fault }), l.refusal)
	for _, p := range where(append(faults, l.Warnings...), func(p *Problem) bool { return p != nil }) {
		p.Sheet = l.Sheet
	}
}

// firstGuess gives the first thing that the reader chose, and neither the file nor the options say; or nil.
func (l *layout) firstGuess() *Problem {
	given, pinned := l.options, l.Reading.Pinned
	guess := func(row int, what, setting string, value any) *Problem {
		return problem("Table needs a guess", row, "%s. If that is right, set %s = %v.", what, setting, value)
	}
	omitted := where(l.Reading.LeftOut, func(o Omission) bool { return o.Reason != aComment && o.Reason != skipped })
	switch {
	case len(l.Warnings)+len(l.assumed) > 0:
		return slices.Concat(l.Warnings, l.assumed)[0]
	case pinned.Encoding != given.Encoding:
		return guess(0, "the file is not Unicode", "encoding", quote(pinned.Encoding))
	case pinned.Delimiter != given.Delimiter && pinned.Delimiter != ',':
		return guess(0, "commas do not seem to part the cells", "delimiter", strconv.Quote(string(l.delimiter)))
	case len(omitted) > 0:
		rows := strings.ReplaceAll(fmt.Sprint(pinned.SkipRows[:min(len(pinned.SkipRows), 20)]), " ", ", ")
		return guess(omitted[0].Row, "this row looks like "+omitted[0].Reason, "skip_rows", rows)
	case given.Header == nil && pinned.Header != nil && !*pinned.Header:
		return guess(l.Rows[0], "the table seems to have no header", "header", false)
	case pinned.HeaderRows > max(given.HeaderRows, 1):
		return guess(l.Reading.HeaderRows[1], "the header seems to go on here", "header_rows", pinned.HeaderRows)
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
	rowOf := func(p *Problem) int { return p.Row }
	doubts := where(slices.Concat(l.Warnings, l.assumed), func(p *Problem) bool {
		return p.Row > 0 && p.Summary != rowLeftOut && (p.Summary != ambiguousNumber || pinned.Decimal == 0)
	})
	pinned.KeepRows = distinct(append(each(doubts, rowOf), pinned.KeepRows...))
	reported := setOf(each(l.Warnings, rowOf))
	for _, o := range l.Reading.LeftOut {
		if o.Reason != aComment || o.Row < l.Rows[0] || reported[o.Row] {
			pinned.SkipRows = append(pinned.SkipRows, o.Row)
		}
	}
}
