package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/table/internal/grid"
	"github.com/stockplan/stockplan/internal/input/text"
)

// A Reading is the account of how a file was read.
type Reading struct {
	Format     string // "delimited text", "workbook" or "Lowestoft"
	Encoding   string // of a text file
	Delimiter  byte   // ' ' for runs of blanks, '\n' in a file of one column, 0 in other formats
	HeaderRows []int  // empty if there is no header
	HiddenRows []int  // rows of data that a workbook does not show
	LeftOut    []Omission
	// Pinned are the options with which the file reads the same under Strict.
	Pinned Options

	guessedDelimiter bool
	assumed          []*Problem // readings too usual for a warning, which Strict refuses all the same
}

// An Omission is a row that is neither header nor data.
type Omission struct {
	Row    int
	Text   string // the start of the row
	Reason string // such as "a title"
}

func (t *Table) leaveOut(r record, reason string) {
	t.Reading.LeftOut = append(t.Reading.LeftOut, Omission{r.Line, text.Clip(r.Join(), 60), reason})
}

// report adds a warning, unless it is nil.
func (t *Table) report(p *Problem) {
	if p != nil {
		t.Warnings = append(t.Warnings, p)
	}
}

func (t *Table) warn(summary string, row int, format string, args ...any) {
	t.report(grid.Problemf(summary, row, format, args...))
}

// settle completes the account, drops the warnings that keep_rows answers, and under Strict refuses any guess.
func (t *Table) settle(options Options) *Problem {
	const mostOfAKind = 3
	kept := setOf(options.KeepRows)
	t.Warnings = slices.DeleteFunc(t.Warnings, func(p *Problem) bool {
		return kept[cmp.Or(p.Row, p.Line)] && p.Summary != rowLeftOut
	})
	slices.SortStableFunc(t.Warnings, func(a, b *Problem) int { return a.Row - b.Row })
	slices.SortFunc(t.Reading.LeftOut, func(a, b Omission) int { return a.Row - b.Row })
	t.pin()
	if guess := t.firstGuess(options); options.Strict && guess != nil {
		guess.Sheet = t.Sheet
		guess.Detail = strings.Split(guess.Detail, " Until then")[0] + " With strict = true nothing is guessed."
		return guess
	}
	times := map[string]int{}
	t.Warnings = slices.DeleteFunc(t.Warnings, func(p *Problem) bool {
		times[p.Summary]++
		return times[p.Summary] > mostOfAKind
	})
	return nil
}

// pin completes the options that answer each guess and each warning.
func (t *Table) pin() {
	pinned := &t.Reading.Pinned
	pinned.Strict, pinned.SkipRows, pinned.KeepRows = true, nil, slices.Clone(pinned.KeepRows)
	reported := map[int]bool{}
	for _, p := range t.Warnings {
		reported[p.Row] = true
	}
	for _, o := range t.Reading.LeftOut {
		if o.Reason != aComment || o.Row < t.Rows[0] || reported[o.Row] {
			pinned.SkipRows = append(pinned.SkipRows, o.Row)
		}
	}
	var marks []byte
	for _, c := range t.Columns {
		if c.Decimal != 0 {
			marks = append(marks, c.Decimal)
		}
	}
	if len(grid.Distinct(marks)) == 1 && !slices.ContainsFunc(t.Columns, func(c Column) bool {
		return c.Fault != nil
	}) {
		pinned.Decimal = marks[0]
	}
	for _, p := range append(t.Reading.assumed, t.Warnings...) {
		row := cmp.Or(p.Row, p.Line)
		if row > 0 && p.Summary != rowLeftOut && (p.Summary != ambiguousNumber || pinned.Decimal == 0) {
			pinned.KeepRows = append(pinned.KeepRows, row)
		}
	}
	pinned.KeepRows = grid.Distinct(pinned.KeepRows)
}

// firstGuess gives the first thing that the reader chose, and neither the file nor the options say.
func (t *Table) firstGuess(given Options) *Problem {
	r := t.Reading
	guess := func(row int, what, setting string, value any) *Problem {
		return grid.Problemf("Table needs a guess", row, "%s. If that is right, set %s = %v.", what, setting, value)
	}
	skipped := setOf(given.SkipRows)
	omitted := slices.IndexFunc(r.LeftOut, func(o Omission) bool { return o.Reason != aComment && !skipped[o.Row] })
	assumed := slices.IndexFunc(r.assumed, func(p *Problem) bool { return !slices.Contains(given.KeepRows, p.Row) })
	switch {
	case len(t.Warnings) > 0:
		return new(*t.Warnings[0])
	case assumed >= 0:
		return new(*r.assumed[assumed])
	case r.Pinned.Encoding != given.Encoding:
		return guess(0, "the file is not Unicode, and looks like "+r.Encoding, "encoding", text.Quote(r.Encoding))
	case r.guessedDelimiter:
		return guess(0, "commas do not seem to part the cells", "delimiter", fmt.Sprintf("%q", string(r.Delimiter)))
	case omitted >= 0:
		rows := strings.ReplaceAll(fmt.Sprint(r.Pinned.SkipRows[:min(len(r.Pinned.SkipRows), 20)]), " ", ", ")
		return guess(r.LeftOut[omitted].Row, "this row looks like "+r.LeftOut[omitted].Reason, "skip_rows", rows)
	case given.Header == nil && r.Pinned.Header != nil && !*r.Pinned.Header:
		return guess(t.Rows[0], "the table seems to have no header", "header", false)
	case len(r.HeaderRows) > max(given.HeaderRows, 1):
		return guess(r.HeaderRows[1], "this row looks like part of the header", "header_rows", len(r.HeaderRows))
	case r.Pinned.RowNames != given.RowNames:
		return guess(t.Rows[0], "the rows seem to start with R's row names", "row_names", true)
	}
	return nil
}
