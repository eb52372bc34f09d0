package document

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/stockplan/stockplan/internal/render/outdir"
)

// WriteWorkbook writes an Excel workbook with a sheet for each table. Text is stored as text, so it is never a formula.
// The sheet of a table that does not fit holds its [Table.WhyTooLarge] instead.
func WriteWorkbook(w io.Writer, tables []Table) error {
	book := excelize.NewFile()
	defer book.Close()
	bold, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	if err != nil {
		return err
	}
	names := outdir.Names{Longest: 26} // Excel allows 31
	names.For("history")               // Excel reserves this name
	for i, t := range tables {
		name := names.For(cmp.Or(t.Name, t.Title))
		if i == 0 {
			err = book.SetSheetName(book.GetSheetName(0), name)
		} else {
			_, err = book.NewSheet(name)
		}
		if reason := t.WhyTooLarge(); reason != "" {
			t = Table{Columns: []string{"This table is left out"}, Rows: [][]Cell{{Text(reason)}}}
		}
		if err == nil {
			err = t.fillSheet(book, name, bold)
		}
		if err != nil {
			return fmt.Errorf("sheet %s: %w", name, err)
		}
	}
	packed, err := book.WriteToBuffer()
	if err != nil {
		return err
	}
	return writeSorted(w, packed.Bytes())
}

// WhyTooLarge says why a table does not fit on a sheet of a workbook, and what to do. It is empty if the table fits.
func (t Table) WhyTooLarge() string {
	overLimit := func(count, limit int, what string) string {
		return fmt.Sprintf("It needs %s %s, and the limit of a sheet is %s. "+
			"Add \"csv\" to the report's formats to get it whole.",
			Rounded(float64(count)), what, Rounded(float64(limit)))
	}
	switch rows := t.RowCount() + 1; { // with the headings
	case rows > excelize.TotalRows:
		return overLimit(rows, excelize.TotalRows, "rows")
	case len(t.Columns) > excelize.MaxColumns:
		return overLimit(len(t.Columns), excelize.MaxColumns, "columns")
	}
	return ""
}

// writeSorted copies an archive with its parts in order of name, since excelize packs streamed sheets in any order.
// "[Content_Types].xml" sorts first, where readers look for it.
func writeSorted(w io.Writer, archive []byte) error {
	in, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		return err
	}
	slices.SortFunc(in.File, func(a, b *zip.File) int { return cmp.Compare(a.Name, b.Name) })
	out := zip.NewWriter(w)
	for _, part := range in.File {
		if err := out.Copy(part); err != nil {
			return err
		}
	}
	return out.Close()
}

func (t Table) fillSheet(book *excelize.File, name string, headerStyle int) error {
	// Some readers take no cell outside the stated dimension. A stream writes it first, so it must be set before.
	corner, err := excelize.CoordinatesToCellName(max(1, len(t.Columns)), t.RowCount()+1)
	if err != nil {
		return err
	}
	if err := book.SetSheetDimension(name, "A1:"+corner); err != nil {
		return err
	}
	sheet, err := book.NewStreamWriter(name)
	if err != nil {
		return err
	}
	cells := make([]any, len(t.Columns))
	for i, column := range t.Columns {
		cells[i] = excelize.Cell{StyleID: headerStyle, Value: oneLine(column)}
		if err := sheet.SetColWidth(i+1, i+1, t.columnWidth(i)); err != nil {
			return err
		}
	}
	frozenHeader := &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}
	if err := sheet.SetPanes(frozenHeader); err != nil {
		return err
	}
	if err := sheet.SetRow("A1", cells); err != nil {
		return err
	}
	number := 1
	for row := range t.dataRows() {
		number++
		for i, c := range row {
			cells[i] = c.sheetValue()
		}
		if err := sheet.SetRow(fmt.Sprint("A", number), cells); err != nil {
			return err
		}
	}
	return sheet.Flush()
}

func (c Cell) sheetValue() any {
	switch {
	case math.IsNaN(c.Value) || !c.Numeric && c.Text == "":
		return nil
	case c.Numeric:
		return c.Value
	}
	return clipToCell(oneLine(c.Text))
}

// clipToCell cuts text to fit a cell and says so in the cell. excelize would cut it silently.
func clipToCell(text string) string {
	const mark = " [Cut: the limit of a cell is 32,767 characters. The \"csv\" format has the whole text.]"
	if len(text) <= excelize.TotalCellChars {
		return text
	}
	units := utf16.Encode([]rune(text)) // as Excel counts
	if len(units) <= excelize.TotalCellChars {
		return text
	}
	return string(utf16.Decode(units[:excelize.TotalCellChars-len(mark)])) + mark
}

// columnWidth is in characters.
func (t Table) columnWidth(column int) float64 {
	width := max(10, utf8.RuneCountInString(t.Columns[column]))
	for row := range t.dataRows() {
		width = max(width, utf8.RuneCountInString(row[column].Text))
	}
	return float64(min(width+2, 70))
}
