package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/list"
)

// A Reading is the account of how a file was read.
type Reading struct {
	Format     string // such as "delimited text"
	Encoding   string
	Delimiter  byte     // ' ' for runs of blanks, '\n' in a file of one column, 0 in other formats
	Sheets     []string // all that a workbook has
	HeaderRows []int
	HiddenRows []int // rows of data that a workbook does not show
	RowNames   bool  // the header has no cell above them
	LeftOut    []Line
	Excerpt    []Line     // of a file that is refused: its first rows, and those around the problem
	Guesses    []*Problem // all that Strict refuses: each warning, and choices too usual for one
}

// A Line is the start of a row of a file.
type Line struct {
	Row    int    `json:"row"`
	Text   string `json:"text"`
	Reason string `json:"reason,omitempty"` // why it is left out, such as "a title"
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

const dateForNumber = "Date in place of a number"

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
	return place + unless(p.Column == "", ", column "+p.Column) + ": " + p.Detail
}

func isGiven[T any](pointer *T) bool { return pointer != nil }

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
	const mostOfAKind = 3
	if p == nil || l.kept[p.Row] {
		return
	} else if list.Count(l.Warnings, func(w *Problem) bool { return w.Summary == p.Summary }) < mostOfAKind {
		l.Warnings = append(l.Warnings, p)
	}
	l.Reading.Guesses = append(l.Reading.Guesses, p)
}

// doubt adds a warning, and says that keep_rows settles it.
func (l *layout) doubt(p *Problem) {
	if p != nil {
		p.Detail += fmt.Sprintf(" If it is right as read, set keep_rows = [%d].", p.Row)
		l.warn(p)
	}
}

// guess notes a choice, unless the options or the plain form of a table leave none.
func (l *layout) guess(isSettled bool, row int, what, setting string) {
	if !isSettled {
		l.Reading.Guesses = append(l.Reading.Guesses,
			problem("Table needs a guess", row, "%s. If that is right, set %s.", what, setting))
	}
}

// explain adds a warning. If the file has been refused, that may be the true cause, so the refusal says it too.
func (l *layout) explain(refusal, warning *Problem) {
	const longest = 1000 // bytes of a message that may still grow
	l.warn(warning)
	if refusal != nil && len(refusal.Detail) < longest {
		refusal.Detail += " Also, " + warning.Detail
	}
}

// settle completes the account of a file, which may have been refused. Under Strict it refuses any guess too.
func (l *layout) settle(refusal *Problem) {
	slices.SortStableFunc(l.Warnings, func(a, b *Problem) int { return a.Row - b.Row })
	slices.SortFunc(l.Reading.LeftOut, func(a, b Line) int { return a.Row - b.Row })
	for i, r := range l.records {
		if refusal != nil && (i < 4 || refusal.Row-1 <= r.line && r.line <= refusal.Row+1) {
			shown := text.Clip(strings.Join(r.texts(), " | "), 70)
			l.Reading.Excerpt = append(l.Reading.Excerpt, Line{Row: r.line, Text: shown})
		}
	}
	if refusal == nil && l.options.Strict && l.Reading.Guesses != nil {
		refusal = slices.Concat(l.Warnings, l.Reading.Guesses)[0]
		refusal.Detail += " With strict = true nothing is guessed."
	}
	faults := list.Map(l.Columns, func(c Column) *Problem { return c.Fault })
	for _, p := range list.Where(slices.Concat(faults, l.Warnings, []*Problem{refusal}), isGiven) {
		p.Sheet = l.Sheet
	}
	l.refusal = refusal
}
