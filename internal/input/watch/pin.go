package watch

import (
	"cmp"
	"slices"

	"github.com/stockplan/stockplan/internal/input/table"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/list"
)

// Pinned completes the options, so that a file that they can read is read the same under Strict.
func (u Use) Pinned() table.Options {
	o := u.Options
	t, _ := u.File.Read(o)
	r := t.Reading
	if r.Format != "Lowestoft" {
		o.Sheet, o.RowNames = t.Sheet, o.RowNames || r.RowNames
		o.Header, o.HeaderRows = new(r.HeaderRows != nil), len(r.HeaderRows)
		o.SkipRows = list.Map(r.LeftOut, func(l table.Line) int { return l.Row })
	}
	if slices.Contains(text.CodePages, r.Encoding) {
		o.Encoding = r.Encoding
	}
	if r.Delimiter != '\n' { // a file of one column has none
		o.Delimiter = r.Delimiter
	}
	marked := list.Where(t.Columns, func(c table.Column) bool { return c.Decimal != 0 || c.Fault != nil })
	if marks := list.Distinct(list.Map(marked, func(c table.Column) byte { return c.Decimal })); len(marks) == 1 {
		o.Decimal = cmp.Or(o.Decimal, marks[0])
	}
	t, _ = u.File.Read(o) // what is still in doubt is right as read
	doubts := list.Where(t.Reading.Guesses, func(p *table.Problem) bool { return p.Row > 0 })
	o.KeepRows = list.Distinct(append(list.Map(doubts, func(p *table.Problem) int { return p.Row }), o.KeepRows...))
	o.Strict = true
	return o
}
