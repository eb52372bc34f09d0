package table

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/input/table/internal/xlsx"
)

// outcomeOf writes a table's values and warnings, or why it or one of its columns is refused.
func outcomeOf(raw string, options Options) string {
	table, p := readStrictly(raw, options)
	if p != nil {
		return "refused: " + p.In("file")
	}
	outcome := show(table)
	for _, warning := range table.Warnings {
		outcome += " warning: " + warning.In("file")
	}
	return outcome
}

// expectOutcome wants values exactly, and so without a warning. Other expectations are a part of a message.
func expectOutcome(t *testing.T, name, raw string, options Options, want string) {
	t.Helper()
	got := outcomeOf(raw, options)
	if isValues := strings.HasSuffix(want, "]"); got != want && (isValues || !strings.Contains(got, want)) {
		t.Errorf("%s, %+v:\n got %s\nwant %s", name, options, got, want)
	}
}

// The numbers in these files are illustrative.
func TestWorkbooksOfOtherPrograms(t *testing.T) {
	const plain = "age=[1 2 3] n=[10 20.5 30]"
	for _, test := range []struct {
		file    string
		options Options
		want    string
	}{
		{"superscript.xlsx", Options{}, `"9000²"`},
		{"japanese_date.xlsx", Options{}, `"2024-03-05"`},
		{"dates_from_1904.xlsx", Options{}, `"2024-03-05"`},
		{"spelled_booleans.xlsx", Options{}, `age=[1 2 3] n=["TRUE" "FALSE" "TRUE"]`},
		{"renamed_main_part.xlsx", Options{}, plain},
		{"utf16.xlsx", Options{}, plain},
		{"plain.ods", Options{}, "an OpenDocument file, .ods"},
		{"global_and_local_name.xlsx", Options{Range: "data"}, plain},
		{"global_and_local_name.xlsx", Options{Range: "data", Sheet: "S (2)"}, "age=[1 2 3] n=[900 901 902]"},
		{"global_and_local_name.xlsx", Options{Range: "'S (2)'!data"}, "age=[1 2 3] n=[900 901 902]"},
		{"local_names.xlsx", Options{Range: "data", Sheet: "S"}, plain},
		{"local_names.xlsx", Options{Range: "data"}, `several sheets have the name "data"`},
		{"local_names.xlsx", Options{Strict: true}, `refused: file, sheet "S": the workbook has the sheets`},
		{"placeholder_zeros.xlsx", Options{}, `row 3, column "n": the program that wrote this formula`},
		{"merged_years.xlsx", Options{Range: "1:7"},
			"year=[2019 2019 2019 2020 2020 2020] age=[1 2 3 1 2 3] n=[1500 620 75 1800 700 90]"},
		{"years_as_dates.xlsx", Options{}, `"2019-01-01" is a date`},
		{"unlabelled_sum.xlsx", Options{}, `row 6: "60" starts a row that is the sum`},
	} {
		raw, err := os.ReadFile("testdata/workbooks/" + test.file)
		if err != nil {
			t.Fatal(err)
		}
		expectOutcome(t, test.file, string(raw), test.options, test.want)
	}
}

func inline(content string) string { return `<c t="inlineStr"><is><t>` + content + `</t></is></c>` }

func stored(x float64) string { return fmt.Sprintf("<c><v>%v</v></c>", x) }

func marked(content, mark string) string {
	return `<c t="inlineStr"><is><r><t>` + content + `</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>` +
		mark + `</t></r></is></c>`
}

func rowOf(cells ...string) string { return "<row>" + strings.Join(cells, "") + "</row>" }

// around puts a cell in the middle of a column of numbers. Its style 1 has the format that is given.
func around(middle string, format int, code string) parts {
	rows := rowOf(inline("x"), inline("y")) + rowOf(stored(7), stored(10)) + rowOf(stored(3), middle) +
		rowOf(stored(5), stored(35))
	styles := fmt.Sprintf(`<cellXfs><xf/><xf numFmtId="%d"/></cellXfs>`, format)
	if code != "" {
		styles += fmt.Sprintf(`<numFmts><numFmt numFmtId="%d" formatCode='%s'/></numFmts>`, format, code)
	}
	return partsAround(rows, "", styles)
}

func TestEveryDateFormatIsADate(t *testing.T) {
	const styled, asNumber = `<c s="1"><v>45356</v></c>`, "x=[7 3 5] y=[10 45356 35]"
	for _, id := range []int{14, 17, 18, 21, 22, 27, 36, 45, 47, 50, 58, 71, 81} {
		expectOutcome(t, fmt.Sprint(id), around(styled, id, "").pack(), Options{}, `"2024-03-05"`)
	}
	for _, id := range []int{0, 1, 4, 9, 10, 11, 12, 37, 44, 48, 49, 59, 70} {
		expectOutcome(t, fmt.Sprint(id), around(styled, id, "").pack(), Options{}, asNumber)
	}
	for _, code := range []string{
		"yyyy", `d\-mmm`, "[$-409]MMM YY;@", "[h]", "[mm]:ss", "hh", "ss.00", `[$-411]ggge"年"`, "bbbb", "aaa",
	} {
		expectOutcome(t, code, around(styled, 164, code).pack(), Options{}, `"2024-03-05"`)
	}
	for _, code := range []string{
		"General", `General" days"`, "0.00E+00", `0.0 "mm"`, `0\m`, "[Red]0;[Magenta]0", "[$kr.-406] #,##0", "0 hours",
		"0_m", "0.0%", "@",
	} {
		expectOutcome(t, code, around(styled, 164, code).pack(), Options{}, asNumber)
	}
	expectOutcome(t, "redefined", around(styled, 56, "0.0").pack(), Options{}, asNumber)
	expectOutcome(t, "time", around(`<c s="1"><v>0.0625</v></c>`, 20, "").pack(), Options{}, `"01:30:00"`)
	expectOutcome(t, "ISO", around(`<c t="d"><v>2024-03-05</v></c>`, 0, "").pack(), Options{}, `"2024-03-05"`)
}

func TestKindsOfCell(t *testing.T) {
	const uncalculated = `<calcPr fullCalcOnLoad="1"/>`
	for _, test := range []struct{ name, cell, settings, want string }{
		{"a percentage", `<c s="1"><v>0.125</v></c>`, "", "x=[7 3 5] y=[10 0.125 35]"},
		{"a number as text", inline("12 000"), "", "x=[7 3 5] y=[10 12000 35]"},
		{"a formula's zero", `<c><f>A1</f><v>0</v></c>`, "", "x=[7 3 5] y=[10 0 35]"},
		{"a formula's empty text", `<c t="str"><f>""</f><v></v></c>`, "", "x=[7 3 5] y=[10 NaN 35]"},
		{"a typed zero", stored(0), uncalculated, "x=[7 3 5] y=[10 0 35]"},
		{"a calculated formula", `<c><f>A1</f><v>2</v></c>`, uncalculated, "x=[7 3 5] y=[10 2 35]"},
		{"a placeholder", `<c><f>A1</f><v>0</v></c>`, uncalculated, "did not calculate it"},
		{"a shared formula", `<c><f t="shared" si="0"/><v/></c>`, "", "did not calculate it"},
		{"a footnote", marked("9000", "1"), "", `"9000¹"`},
		{"a power", marked("10", "3"), "", `"10³"`},
		{"an error", `<c t="e"><v>#SPILL!</v></c>`, "", `"#SPILL!"`},
	} {
		raw := around(test.cell, 9, "").with("xl/workbook.xml", test.settings).pack()
		expectOutcome(t, test.name, raw, Options{}, test.want)
	}
	units := rowOf(inline("zone"), marked("km", "2")) + rowOf(inline("north"), stored(5))
	expectOutcome(t, "a unit", packWorkbook(units, "", ""), Options{}, `zone=["north"] km2=[5]`)

	array := rowOf(inline("x"), inline("y")) + rowOf(`<c><f t="array" ref="A2:B3">A9</f><v>0</v></c>`, stored(0)) +
		rowOf(stored(0), stored(0))
	raw := partsAround(array, "", "").with("xl/workbook.xml", uncalculated).pack()
	if got := outcomeOf(raw, Options{Range: "B:B"}); strings.Contains(got, "y=[0 0]") {
		t.Errorf("the placeholders of an array formula were read: %s", got)
	}
}

func TestFormulasWithoutValuesOutsideTheData(t *testing.T) {
	const formula = `<c><f t="shared" si="0"/></c>`
	body := rowOf(inline("north"), stored(10), stored(20)) + rowOf(inline("south"), stored(30), stored(45))
	header := rowOf(inline("zone"), inline("x"), inline("y"))
	for name, rows := range map[string]string{
		"header":   rowOf(inline("age"), stored(2020), formula) + body,
		"last row": header + body + rowOf(inline("west"), formula, formula),
		"all":      header + rowOf(formula, formula, formula),
	} {
		expectOutcome(t, name, packWorkbook(rows, "", ""), Options{}, "did not calculate it")
	}
	total := rowOf(inline("age"), inline("n")) + rowOf(stored(1), stored(10)) + rowOf(stored(2), stored(30)) +
		rowOf(inline("Total"), formula)
	expectOutcome(t, "total", packWorkbook(total, "", ""), Options{}, "age=[1 2] n=[10 30]")
}

func TestMergedCells(t *testing.T) {
	title := rowOf(inline("Catch of cod"))
	header := rowOf(inline("age"), inline("x"), inline("y"))
	body := rowOf(stored(1), stored(10), stored(20)) + rowOf(stored(2), stored(30), stored(45))
	for _, test := range []struct{ rows, merge, want string }{
		{title + header + body, "A1:XFD1", "age=[1 2] x=[10 30] y=[20 45]"},
		{header + body + rowOf(inline("Source: invented")), "A4:C9", "age=[1 2] x=[10 30] y=[20 45]"},
		{header + body + rowOf(stored(3), stored(7)), "C3:C4", `row 3, column "y": of merged cells`},
		{header + body + rowOf(stored(3), stored(7)), "B4:C4", `row 4, column "x": of merged cells`},
		{rowOf(inline("zone"), inline("x")) + rowOf(inline("north"), stored(4)) + rowOf("<c/>", stored(9)), "A2:A3",
			`zone=["north" "north"] x=[4 9]`},
		{rowOf(inline("age"), "<c/>", inline("y")) + body, "A1:B1", "merged cells"},
		{rowOf(inline("age"), inline("x")) + body, "B1:C1", "merged cells"},
	} {
		merge := `<mergeCells><mergeCell ref="` + test.merge + `"/></mergeCells>`
		expectOutcome(t, test.merge, partsAround(test.rows, "", "").with("xl/s.xml", merge).pack(),
			Options{}, test.want)
	}
}

func TestHiddenRowsAreReadAndHiddenSheetsAreNotGuessed(t *testing.T) {
	book := around(stored(20), 0, "")
	book["xl/s.xml"] = strings.Replace(book["xl/s.xml"], "<row><c><v>3", `<row hidden="1"><c><v>3`, 1)
	book["xl/workbook.xml"] = strings.Replace(book["xl/workbook.xml"], "<sheet ",
		`<sheet name="Old" state="veryHidden" r:id="a"/><sheet `, 1)
	expectOutcome(t, "hidden", book.pack(), Options{}, "x=[7 3 5] y=[10 20 35]")
	table := mustRead(t, book.pack(), Options{})
	if table.Sheet != "S" || !slices.Equal(table.Reading.HiddenRows, []int{3}) {
		t.Errorf("read the sheet %s, with the hidden rows %v", table.Sheet, table.Reading.HiddenRows)
	}
}

func TestGapsInASheetTakeNoMemory(t *testing.T) {
	const values = "x=[7 3 5] y=[10 20 35]"
	book := around(stored(20), 0, "").with("xl/s.xml", `<dimension ref="A1:XFD1048576"/>`)
	far := strings.Repeat(`<row><c r="XFD9" s="1"/></row>`, 1000) + `<row r="1048576"><c r="XFD1048576" s="1"/></row>`
	book["xl/s.xml"] = strings.Replace(book["xl/s.xml"], "</sheetData>", far+"</sheetData>", 1)
	book["xl/media/picture.bmp"] = strings.Repeat(" ", xlsx.MaxBytes+1)
	raw := []byte(book.pack())
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	table, p := read(raw, Options{})
	runtime.ReadMemStats(&after)
	if p != nil || show(table) != values {
		t.Fatalf("got %v, %v", table, p)
	}
	// Filling the gaps would take gigabytes, and unpacking the picture 32 MiB.
	if used := after.TotalAlloc - before.TotalAlloc; used > 16<<20 {
		t.Errorf("reading took %d MiB", used>>20)
	}
}

func TestAWorkbookNeedsNoStyles(t *testing.T) {
	book := around(stored(20), 0, "")
	const links = "xl/_rels/workbook.xml.rels"
	book[links] = strings.Replace(book[links], "t/styles", "t/theme", 1)
	expectOutcome(t, "no styles", book.pack(), Options{}, "x=[7 3 5] y=[10 20 35]")
}

func TestDamagedSheetsAreRefused(t *testing.T) {
	whole := around(stored(20), 0, "").pack()
	cut := around(stored(20), 0, "")
	cut["xl/s.xml"], _, _ = strings.Cut(cut["xl/s.xml"], "<row><c><v>5")
	for want, raw := range map[string]string{
		"checksum":                   strings.Replace(whole, "<v>20<", "<v>21<", 1),
		"unexpected EOF":             cut.pack(),
		"closed by":                  around("<c><v>1</x></c>", 0, "").pack(),
		"out of place":               around(`<c r="A3"><v>1</v></c>`, 0, "").pack(),
		"nested too deeply":          around(strings.Repeat("<a>", 200), 0, "").pack(),
		"limit on the unpacked size": packWorkbook("", "", strings.Repeat("<a/>", 1<<20)),
	} {
		expectOutcome(t, want, raw, Options{}, want)
	}
}

func TestAFileIsParsedAndUnpackedOnce(t *testing.T) {
	raw := writtenWorkbook(t)
	file := NewFile([]byte(raw))
	read := func(options Options) (table *Table, work int) {
		options.Unpacking = func(bytes int) { work += bytes }
		table, _ = file.Read(options)
		return table, work
	}
	first, unpacking := read(Options{Sheet: "Two", Range: "A1:B3"})
	if again, work := read(Options{Sheet: "Two", Range: "A1:B3"}); again != first || work != 0 {
		t.Errorf("the same options took %d bytes of work", work)
	}
	// The sheet has 8 cells, and the range has 3 rows of 4.
	if other, work := read(Options{Sheet: "Two", Range: "D1:D3"}); show(other) != "x=[7 8]" || work != 8+12 {
		t.Errorf("another range gave %s, for %d bytes of work", show(other), work)
	}
	if _, work := read(Options{Sheet: "Données"}); work == 0 || work >= unpacking/2 {
		t.Errorf("another sheet took %d bytes of work, and the first %d", work, unpacking)
	}
}
