package document

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

func workbookOf(t *testing.T, tables ...Table) *excelize.File {
	t.Helper()
	var written bytes.Buffer
	if err := WriteWorkbook(&written, tables); err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(&written)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { book.Close() })
	return book
}

func ofSize(name string, rows, columns int) Table {
	row := slices.Repeat([]Cell{Whole(1)}, columns)
	return Table{Name: name, Columns: slices.Repeat([]string{"x"}, columns), Rows: slices.Repeat([][]Cell{row}, rows)}
}

func TestSheetsStateTheirDimension(t *testing.T) {
	book := workbookOf(t, ofSize("first", 3, 5), ofSize("wide", 1, 28), ofSize("headings", 0, 2))
	for sheet, want := range map[string]string{"first": "A1:E4", "wide": "A1:AB2", "headings": "A1:B1"} {
		if got, err := book.GetSheetDimension(sheet); got != want {
			t.Errorf("%s states %s, want %s (%v)", sheet, got, want, err)
		}
	}
}

// Excel's limits are 1,048,576 rows, 16,384 columns and 32,767 characters in a cell.
func TestWhatDoesNotFitSaysSoAndCostsNothingElse(t *testing.T) {
	if reason := ofSize("", 1_048_575, 1).WhyTooLarge() + ofSize("", 1, 16_384).WhyTooLarge(); reason != "" {
		t.Errorf("a table at the limit: %s", reason)
	}
	text := Table{Name: "text", Columns: []string{"x"}, Rows: [][]Cell{{Text(strings.Repeat("é", 40_000))}}}
	book := workbookOf(t, ofSize("long", 1_048_576, 1), ofSize("wide", 1, 16_385), text, ofSize("small", 1, 1))
	for sheet, want := range map[string]string{"long": "is 1,048,576", "wide": "is 16,384", "text": "is 32,767"} {
		got, _ := book.GetCellValue(sheet, "A2")
		if !strings.Contains(got, want) || !strings.Contains(got, `"csv"`) || utf8.RuneCountInString(got) > 32_767 {
			t.Errorf("%s holds %.200q", sheet, got)
		}
	}
	if got, _ := book.GetCellValue("small", "A2"); got != "1" {
		t.Errorf("the last sheet holds %q", got)
	}
}
