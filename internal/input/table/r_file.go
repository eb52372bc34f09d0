package table

import (
	"bytes"
	"cmp"
	"errors"
	"math"

	"github.com/stockplan/stockplan/internal/input/rdata"
	"github.com/stockplan/stockplan/internal/input/table/internal/rtable"
	"github.com/stockplan/stockplan/internal/input/text"
)

// rBytesPerWork makes the largest R file count for less than a plan's default limit on work.
const rBytesPerWork = 8

// readR reads an object of an R file. Its header is row 1.
func (l *layout) readR(f *File) *Problem {
	l.Reading.Format = "R file"
	options := &l.options
	if options.Sheet != "" || options.Range != "" || options.Delimiter != 0 {
		return problem("An R file", 0, "an R file has no sheet, range or delimiter. Use object instead.")
	}
	if f.objects == nil {
		objects, err := rdata.Decode(bytes.NewReader(f.raw), "x")
		if err != nil {
			return problem("Unreadable R file", 0, "%v.", err)
		}
		options.Unpacking(objects.Memory / rBytesPerWork)
		f.objects = &objects
	}
	object, err := f.objects.Object(options.Object, rtable.IsTable)
	var columns []rtable.Column
	if err == nil {
		columns, err = rtable.Columns(object)
	}
	if choice, isChoice := errors.AsType[*rdata.ChoiceError](err); isChoice && len(choice.Choices) > 0 {
		return problem("Which object?", 0, "%s. Choose one, as in object = %s.",
			choice.Problem(), text.Quote(choice.Choices[0].Path()))
	}
	if err != nil {
		return problem("Not a table", 0, "%v.", err)
	}
	options.Header = new(true)
	options.HeaderRows = cmp.Or(options.HeaderRows, 1)
	return l.readRecords(recordsOf(columns), area{1, 1, math.MaxInt32, math.MaxInt32})
}

func recordsOf(columns []rtable.Column) []record {
	if len(columns) == 0 {
		return nil
	}
	records := make([]record, 1+len(columns[0].Texts))
	for _, column := range columns {
		records[0].cells = append(records[0].cells, quotedCell(column.Header))
		for i, content := range column.Texts {
			c := quotedCell(cmp.Or(content, "NA"))
			if column.Numbers != nil && math.Abs(column.Numbers[i]) <= math.MaxFloat64 {
				c = cell{text: content, number: column.Numbers[i], kind: number}
			}
			records[i+1].cells = append(records[i+1].cells, c)
		}
	}
	for i := range records {
		records[i].line = i + 1
		records[i].fields = len(columns)
	}
	return records
}
