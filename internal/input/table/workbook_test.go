package table

import (
	"archive/zip"
	"bytes"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

// writtenWorkbook is made by another implementation of the format.
func writtenWorkbook(t testing.TB) string {
	book := excelize.NewFile()
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	sheet := func(name string, rows map[string][]any) {
		_, err := book.NewSheet(name)
		must(err)
		for at, row := range rows {
			must(book.SetSheetRow(name, at, &row))
		}
	}
	sheet("Données", map[string][]any{
		"A1": {"Northern cod"}, "B3": {"Age", "Numbers", "Weight"},
		"B4": {3, "12 000", 0.25}, "B5": {4, 950, 1.5}, "B6": {"5+", 1234567, 2.125}, "B8": {"Source: invented"},
	})
	rounded, err := book.NewStyle(&excelize.Style{NumFmt: 9})
	must(err)
	must(book.SetCellStyle("Données", "D4", "D6", rounded))
	sheet("Two", map[string][]any{"A1": {"x", "y", nil, "x"}, "A2": {1, 2.345, nil, 7}, "A3": {3, nil, nil, 8}})
	sheet("Date", map[string][]any{
		"A1": {"x"}, "A2": {1}, "A3": {time.Date(2024, 5, 1, 0, 0, 0, 0, time.UTC)}, "A4": {2},
	})
	sheet("Formula", map[string][]any{"A1": {"x", "y"}, "A2": {1}})
	must(book.SetCellFormula("Formula", "B2", "A2*2"))
	must(book.SetDefinedName(&excelize.DefinedName{Name: "Right", RefersTo: "Two!$D$1:$D$3"}))
	saved, err := book.WriteToBuffer()
	must(err)
	return saved.String()
}

// parts are the contents of a workbook's parts, which a test may change before it packs them.
type parts map[string]string

const (
	mainSpace = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	linkSpace = ` xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"`
)

// partsAround makes the smallest workbook around a sheet's rows.
func partsAround(rows, sharedText, styles string) parts {
	return parts{
		"xl/workbook.xml": `<workbook` + mainSpace + linkSpace +
			`><sheets><sheet name="S" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<r><R Id="a" Target="/xl/s.xml"/>` +
			`<R Id="b" Type="t/sharedStrings" Target="t.xml"/><R Id="c" Type="t/styles" Target="f.xml"/></r>`,
		"xl/s.xml": "<worksheet><sheetData>" + rows + "</sheetData></worksheet>",
		"xl/t.xml": "<sst>" + sharedText + "</sst>",
		"xl/f.xml": "<styleSheet" + mainSpace + ">" + styles + "</styleSheet>",
	}
}

// with adds an element at the end of a part's root.
func (p parts) with(name, element string) parts {
	end := strings.LastIndex(p[name], "</")
	p[name] = p[name][:end] + element + p[name][end:]
	return p
}

func (p parts) pack() string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(p)) {
		w, _ := archive.CreateHeader(&zip.FileHeader{Name: name})
		w.Write([]byte(p[name]))
	}
	archive.Close()
	return packed.String()
}

func packWorkbook(rows, sharedText, styles string) string {
	return partsAround(rows, sharedText, styles).pack()
}

const (
	headerRow  = `<row><c t="s"><v>0</v></c><c t="inlineStr"><is><t>y</t></is></c></row>`
	textInRuns = `<si><r><t>a</t></r><r><t>ge</t></r><rPh><t>no</t></rPh></si>`
)

func TestWorkbooks(t *testing.T) {
	written := writtenWorkbook(t)
	for _, test := range []struct {
		raw     string
		options Options
		want    string
	}{
		{written, Options{Sheet: "données"}, cleanShow},
		{written, Options{}, cleanShow + ` file, sheet "Données": the workbook has the sheets "Sheet1"`},
		{written, Options{Sheet: "Two", Range: "A1:B3"}, "x=[1 3] y=[2.345 NaN]"},
		{written, Options{Range: "Two!D:D"}, "x=[7 8]"},
		{written, Options{Range: "right"}, "x=[7 8]"},
		{written, Options{Sheet: "Two"}, "x_1=[1 3] y=[2.345 NaN] x_2=[7 8]"},
		{written, Options{Sheet: "Three"}, `The sheets are "Sheet1", "Données", "Two"`},
		{written, Options{Sheet: "Date"}, `row 3, column "x": "2024-05-01" stands in a column of numbers`},
		{written, Options{Sheet: "Formula"}, `row 2, column "y": the program that wrote this formula`},
		{written[:len(written)/2], Options{}, "not a whole .xlsx"},
		{packWorkbook(headerRow+`<row><c><v>1</v></c><c><f>1+1</f><v>2</v></c></row>`, textInRuns, ""), Options{},
			"age=[1] y=[2]"},
		{packWorkbook(headerRow+`<row r="9"><c><v>1</v></c><c t="e"><v>#REF!</v></c></row>`, textInRuns, ""), Options{},
			`row 9, column "y": the cell holds the spreadsheet's error "#REF!"`},
		{packWorkbook(headerRow+`<row><c><v>1</v></c><c><v>5</v></c></row>`, "<si><t>#</t></si>", ""), Options{},
			"#=[1] y=[5]"},
		{packWorkbook(headerRow, "", ""), Options{}, "text that is not there"},
		{packWorkbook(strings.Repeat(`<row><c r="XFD1"><v>1</v></c></row>`, 200), "", ""), Options{},
			"the limit on a table"},
	} {
		var got string
		table, p := readStrictly(test.raw, test.options)
		if p != nil {
			got = p.In("file")
		} else if got = show(table); len(table.Warnings) > 0 {
			got += " " + table.Warnings[0].In("file")
		}
		if !strings.Contains(got, test.want) {
			t.Errorf("%+v:\n got %s\nwant %s", test.options, got, test.want)
		}
	}
}

func TestWorkbookIsRefusedBeforeItIsUnpacked(t *testing.T) {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	archive.CreateRaw(&zip.FileHeader{
		Name: "xl/_rels/workbook.xml.rels", Method: zip.Deflate, UncompressedSize64: 1 << 40,
	})
	archive.Close()
	if _, p := read(packed.Bytes(), Options{}); p == nil || !strings.Contains(p.Detail, "limit on the unpacked size") {
		t.Errorf("got %v", p)
	}
}

// FuzzWorkbook changes the parts before they are packed, since a changed archive only fails its checksum.
func FuzzWorkbook(f *testing.F) {
	f.Add(headerRow+`<row r="3"><c r="A3" s="1"><v>1</v></c><c t="b"><f>1</f><v>1</v></c></row>`, textInRuns,
		`<numFmts><numFmt numFmtId="164" formatCode="[red]0\m"/></numFmts>`+
			`<cellXfs><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs>`, "", "A1:C9")
	f.Add(headerRow+`<row><c><v>1</v></c><c t="e"><v>#REF!</v></c></row><row><c><v>2.5</v></c></row>`,
		textInRuns, "", "", "")
	f.Add(headerRow+`<row><c><v>1</v></c><c><f t="array" ref="B2:B3">1</f><v>0</v></c></row>`+
		`<row hidden="1"><c/><c><v>0</v></c></row><mergeCells><mergeCell ref="A2:A3"/></mergeCells>`, textInRuns, "",
		`<definedNames><definedName name="n" localSheetId="0">S!A1:B3</definedName></definedNames>`+
			`<calcPr fullCalcOnLoad="1"/><workbookPr date1904="1"/>`, "n")
	f.Fuzz(func(t *testing.T, rows, sharedText, styles, settings, area string) {
		raw := partsAround(rows, sharedText, styles).with("xl/workbook.xml", settings).pack()
		table, p := read([]byte(raw), Options{Range: area})
		checkWhole(t, table, p)
	})
}
