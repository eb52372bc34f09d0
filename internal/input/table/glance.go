package table

import (
	"cmp"
	"strings"

	"github.com/stockplan/stockplan/internal/input/lowestoft"
	"github.com/stockplan/stockplan/internal/input/text"
)

// Sheets lists the sheets of a workbook that has been read.
func (f *File) Sheets() []string {
	f.busy.Lock()
	defer f.busy.Unlock()
	return f.book.SheetNames()
}

// A Line is the start of a row of a file.
type Line struct {
	Row  int    `json:"row"`
	Text string `json:"text"`
}

// Glance gives what is known of a file that was refused, with its first rows and those around the problem.
func (f *File) Glance(options Options, p *Problem) (reading Reading, excerpt []Line) {
	f.busy.Lock()
	defer f.busy.Unlock()
	if t := f.results[options.Key()].table; t != nil {
		reading = t.Reading
	}
	show := func(row int, content func() string) {
		if at := cmp.Or(p.Row, p.Line); len(excerpt) < 4 || at-1 <= row && row <= at+1 {
			excerpt = append(excerpt, Line{row, text.Clip(content(), 70)})
		}
	}
	if f.book != nil {
		if f.book.SheetNames() != nil {
			reading.Format = "workbook"
		}
		if p.Sheet != "" {
			whole, _ := f.book.Cut(p.Sheet, "", func(int) {})
			for _, r := range whole.Records {
				show(r.Line, func() string { return strings.Join(r.Texts(), " | ") })
			}
		}
		return reading, excerpt
	}
	reading.Encoding = encodingOf(f.raw, options)
	decoded, binaryAt := text.DecodeAs(f.raw, reading.Encoding)
	switch {
	case binaryAt >= 0:
		return Reading{}, nil
	case lowestoft.Detect(f.raw) != lowestoft.Unknown && reading.Format == "":
		reading.Format = "Lowestoft"
	default:
		reading.Format = "delimited text"
	}
	row := 0
	for line := range strings.Lines(string(decoded)) {
		row++
		if line = strings.TrimRight(line, "\n"); strings.TrimSpace(line) != "" {
			show(row, func() string { return line })
		}
	}
	return reading, excerpt
}
