package grid

import (
	"fmt"

	"github.com/stockplan/stockplan/internal/input/limit"
	"github.com/stockplan/stockplan/internal/input/text"
)

// The limits on a table. Whoever reads the file limits its size.
const (
	MaxCellBytes = 1 << 15
	MaxColumns   = 16384
)

// A Problem is a fault or a doubt, with its place in the file as far as it has one.
type Problem struct {
	Summary string
	Detail  string // the cause and the remedy
	Sheet   string
	Row     int
	Line    int    // in place of Row, for a format whose lines are not all rows
	Column  string // as it should be printed
}

// KeepHint ends a warning that keep_rows settles.
func KeepHint(row int) string {
	return fmt.Sprintf("If it is right as read, set keep_rows = [%d].", row)
}

// In says where in a file the problem lies, and what it is.
func (p *Problem) In(file string) string {
	place := file
	if p.Sheet != "" {
		place += ", sheet " + text.Quote(p.Sheet)
	}
	if p.Row > 0 {
		place += fmt.Sprintf(", row %d", p.Row)
	}
	if p.Line > 0 {
		place += fmt.Sprintf(", line %d", p.Line)
	}
	if p.Column != "" {
		place += ", column " + p.Column
	}
	return place + ": " + p.Detail
}

func Problemf(summary string, row int, format string, args ...any) *Problem {
	return &Problem{Summary: summary, Row: row, Detail: fmt.Sprintf(format, args...)}
}

func TooManyCells(row int) *Problem {
	return Problemf("Table too large", row,
		"the limit on a table is %d cells, in at most %d columns and of at most %d characters each. "+
			"Keep only the part that the plan needs.", limit.TableCells, MaxColumns, MaxCellBytes)
}
