package document

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/stockplan/stockplan/internal/outdir"
	"github.com/xuri/excelize/v2"
)

// WriteWorkbook writes an Excel workbook with a sheet for each table. Text is stored as text, so it is never a formula.
func WriteWorkbook(w io.Writer, tables []Table) error {
	book := excelize.NewFile()
	defer book.Close()
	bold, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	if err != nil {
		return err
	}
	names := outdir.Names{Longest: 26} // Excel allows 31
	names.For("history")               // and keeps this name for itself
	for i, t := range tables {
		name := names.For(cmp.Or(t.Name, t.Title))
		if i == 0 {
			err = book.SetSheetName(book.GetSheetName(0), name)
		} else {
			_, err = book.NewSheet(name)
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
	sheet, err := book.NewStreamWriter(name)
	if err != nil {
		return err
	}
	cells := make([]any, len(t.Columns))
	for i, column := range t.Columns {
		cells[i] = excelize.Cell{StyleID: headerStyle, Value: clean(column)}
		if err := sheet.SetColWidth(i+1, i+1, t.columnWidth(i)); err != nil {
			return err
		}
	}
	if err := sheet.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}); err != nil {
		return err
	}
	if err := sheet.SetRow("A1", cells); err != nil {
		return err
	}
	for r, row := range t.Rows {
		for i, c := range row {
			cells[i] = c.stored()
		}
		if err := sheet.SetRow(fmt.Sprint("A", r+2), cells); err != nil {
			return err
		}
	}
	return sheet.Flush()
}

func (c Cell) stored() any {
	switch {
	case math.IsNaN(c.Value) || !c.Numeric && c.Text == "":
		return nil
	case c.Numeric:
		return c.Value
	}
	return clean(c.Text)
}

// columnWidth is in characters.
func (t Table) columnWidth(column int) float64 {
	width := max(10, utf8.RuneCountInString(t.Columns[column]))
	for _, row := range t.Rows {
		width = max(width, utf8.RuneCountInString(row[column].Text))
	}
	return float64(min(width+2, 70))
}
