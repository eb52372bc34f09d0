package inp

import (
	"fmt"
	"slices"
)

// A Table is a quantity at age. Its values are those of another table, or in a file, or given by Means and CVs.
type Table struct {
	ByYear bool // it is drawn each year, and not once for each trajectory

	SameAs Section // it has the same draws as that table
	File   *Path   // of ready-made draws

	Means [][][]float64 // by fleet, year and age; there is one fleet unless PerFleet, and one year unless ByYear
	CVs   [][]float64   // by fleet and age
}

// PerFleet reports whether each fleet has its own values in a table.
func (s Section) PerFleet() bool {
	return s == Selectivity || s == DiscardShare || s == CatchWeight || s == DiscardWeight
}

// IsShare reports whether a table's values have no meaning above 1.
func (s Section) IsShare() bool { return s == Maturity || s == DiscardShare }

// roundedShare is the most that rounding or smoothing makes of a share of 1. More is a mistake, such as percent.
const roundedShare = 1.1

// Cap is the greatest value that AGEPRO lets a table take.
func (in *Input) Cap(s Section) float64 {
	switch s {
	case Maturity, Selectivity, DiscardShare:
		return 1
	case Mortality:
		return in.MaxM
	}
	return in.MaxWeight
}

// Origin follows SameAs to the table that holds a table's values.
func (in *Input) Origin(s Section) Section {
	for in.Tables[s].SameAs != "" {
		s = in.Tables[s].SameAs
	}
	return s
}

func (r *reader) table() {
	// A negative source makes a weight the same as an earlier one in this list: -1 is the first, -2 the second.
	weights := []Section{StockWeight, SSBWeight, MeanWeight, CatchWeight, DiscardWeight}
	v := r.numbers(2, "the source and the time-varying flag")
	source := r.whole(v[0], -max(slices.Index(weights, r.section), 0), 1, "the source")
	t := &Table{ByYear: r.flag(v[1], "the time-varying flag")}
	switch {
	case source < 0:
		t.SameAs = weights[-source-1]
	case source == 1:
		t.File = new(r.path("the path of the file of draws"))
	default:
		r.meansAndCVs(t)
	}
	r.in.Tables[r.section] = t
}

func (r *reader) meansAndCVs(t *Table) {
	fleets, years := 1, 1
	if r.section.PerFleet() {
		fleets = r.in.Fleets
	}
	if t.ByYear {
		years = r.in.Years()
	}
	ofFleet := func(what string, k int) string {
		if fleets > 1 {
			return fmt.Sprintf("%s of fleet %d", what, k+1)
		}
		return what
	}
	for k := range fleets {
		t.Means = append(t.Means, r.rows(years, func(y int) []float64 {
			what := ofFleet("the means at age", k)
			if t.ByYear {
				what += fmt.Sprint(" in ", r.in.FirstYear+y)
			}
			means := r.amounts(r.in.Ages(), what)
			if most := slices.Max(means); r.section.IsShare() && most > roundedShare {
				r.fail("%s must be from 0 to 1, not %v.", what, most)
			}
			if r.section == Selectivity && slices.Max(means) == 0 {
				r.fail("%s are all 0. To stop a fleet, give it a harvest of 0.", what)
			}
			return means
		}))
	}
	t.CVs = r.rows(fleets, func(k int) []float64 {
		return r.between(r.in.Ages(), 0, 100, ofFleet("the CVs at age", k))
	})
}

// Draws is a bootstrap, or a file of ready-made draws.
type Draws struct {
	Rows    [][]float64
	Lines   []int // of each row
	Remarks []Remark
}

// ReadDraws reads a file that has no header, and width values on each line. Like AGEPRO, it does not look beyond
// the most rows that are needed.
func ReadDraws(raw []byte, width, most int, what string) (*Draws, error) {
	s := newScanner(raw)
	draws := &Draws{}
	for !s.atEnd() && len(draws.Rows) < most {
		draws.Rows = append(draws.Rows, s.numbers(width, what))
		draws.Lines = append(draws.Lines, s.line)
	}
	if len(draws.Rows) == 0 {
		s.fail("the file is empty.")
	}
	if s.err != nil {
		return nil, s.err
	}
	s.endSection()
	if !s.atEnd() {
		s.remark(s.line+1, "Only the first %d rows are needed, so the rest is left out, as in AGEPRO.", most)
	}
	draws.Remarks = s.remarks
	return draws, nil
}
