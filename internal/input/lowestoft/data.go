package lowestoft

import "fmt"

// Data is one quantity by year and age, such as catch in numbers.
type Data struct {
	Title       string
	Code        int // says which quantity, but is often wrong
	Years, Ages Span
	Total       bool  // the file has one number a year, for no age in particular
	Rows        []Row // one for each year, with a value for each age unless Total; they may share Values
	Warnings    []*Problem
}

// The layouts of a data file, by the code on its fifth line.
const (
	byYearAndAge = 1
	byAge        = 2
	oneNumber    = 3
	byYear       = 5
)

// ReadData reads a data file, repeating the values that it gives once for all years or ages.
func ReadData(raw []byte) (*Data, error) {
	s, err := newScanner(raw)
	if err != nil {
		return nil, err
	}
	codes, err := s.header("two codes, for the sex and the quantity", 2)
	if err != nil {
		return nil, err
	}
	data := &Data{Title: s.title, Code: codes[1]}
	if data.Years, err = s.span("year", 0, 9999, maxYears); err != nil {
		return nil, err
	}
	if data.Ages, err = s.span("age", 0, maxAge, maxAge+1); err != nil {
		return nil, err
	}
	layout, err := s.header("the layout code (1, 2, 3 or 5)", 1)
	if err != nil {
		return nil, err
	}
	if err := data.readRows(s, layout[0]); err != nil {
		return nil, err
	}
	data.Warnings = s.warnings
	return data, nil
}

func (d *Data) readRows(s *scanner, layout int) (err error) {
	years := d.Years
	width := d.Ages.Len()
	describe := fmt.Sprintf("ages %d to %d", d.Ages.First, d.Ages.Last)
	switch layout {
	case byYearAndAge:
	case byAge:
		years.Last = years.First
	case oneNumber:
		years.Last = years.First
		width = 1
		describe = "layout 3: one number"
	case byYear:
		d.Total = true
		width = 1
		describe = "layout 5: one number a year"
	default:
		return problem(s.line, "The layout code is %d. The known ones are 1 (by year and age), 2 (by age), "+
			"3 (one number) and 5 (by year).", layout)
	}
	if d.Rows, err = s.rows(years, width, describe); err != nil {
		return err
	}
	s.skipSpareRows(years.Len())
	first := d.Rows[0]
	for !d.Total && len(first.Values) < d.Ages.Len() {
		first.Values = append(first.Values, first.Values[0])
	}
	d.Rows[0] = first
	for len(d.Rows) < d.Years.Len() {
		d.Rows = append(d.Rows, first)
	}
	return nil
}
