package docx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"fmt"
	"image/png"
	"io"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
)

// A node is an element of XML.
type node struct {
	XMLName    xml.Name
	Attributes []xml.Attr `xml:",any,attr"`
	Text       string     `xml:",chardata"`
	Children   []node     `xml:",any"`
}

func (n node) all(name string) (found []node) {
	for _, c := range n.Children {
		if c.XMLName.Local == name {
			found = append(found, c)
		}
		found = append(found, c.all(name)...)
	}
	return found
}

func (n node) attribute(name string) string {
	for _, a := range n.Attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// values gives an attribute of each element of a name, joined by spaces.
func (n node) values(name, attribute string) string {
	var values []string
	for _, e := range n.all(name) {
		values = append(values, e.attribute(attribute))
	}
	return strings.Join(values, " ")
}

func (n node) textIn(name string) (text string) {
	for _, e := range n.all(name) {
		text += e.Text
	}
	return text
}

// paragraphs gives a line for each paragraph, with its style and its text.
func (n node) paragraphs() (lines string) {
	for _, p := range n.all("p") {
		lines += p.values("pStyle", "val") + ": " + p.textIn("t") + "\n"
	}
	return lines
}

// An unzipped is a Word file.
type unzipped struct {
	raw   []byte
	files map[string]string
	parts map[string]node
	body  node
}

// written writes a document, and checks what must hold of every file.
func written(t *testing.T, template *Template, title string, blocks ...document.Block) unzipped {
	t.Helper()
	var out bytes.Buffer
	if err := Write(&out, document.Document{Title: title, Blocks: blocks}, template); err != nil {
		t.Fatal(err)
	}
	zipped, err := zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len()))
	if err != nil {
		t.Fatal(err)
	}
	u := unzipped{raw: out.Bytes(), files: map[string]string{}, parts: map[string]node{}}
	for _, f := range zipped.File {
		file, _ := f.Open()
		content, _ := io.ReadAll(file)
		if _, twice := u.files[f.Name]; twice {
			t.Errorf("%s is there twice", f.Name)
		}
		u.files[f.Name] = string(content)
		if path.Ext(f.Name) != ".png" {
			var root node
			if err := xml.Unmarshal(content, &root); err != nil {
				t.Fatalf("%s: %v", f.Name, err)
			}
			u.parts[f.Name] = root
		}
	}
	u.body = u.parts["word/document.xml"]
	u.checkReferences(t)
	u.checkOrder(t)
	return u
}

func (u unzipped) checkReferences(t *testing.T) {
	t.Helper()
	typed := strings.Fields(u.parts["[Content_Types].xml"].values("Override", "PartName"))
	styles := strings.Fields(u.parts["word/styles.xml"].values("style", "styleId"))
	for name, content := range u.files {
		if path.Ext(name) != ".rels" && name != "[Content_Types].xml" && !slices.Contains(typed, "/"+name) {
			t.Errorf("%s has no content type", name)
		}
		for _, r := range u.parts[name].all("Relationship") {
			target := path.Join(path.Dir(name), "..", r.attribute("Target"))
			if r.attribute("TargetMode") == "" && u.files[target] == "" {
				t.Errorf("%s leads to %s, which is missing", name, target)
			}
		}
		ids := strings.Fields(u.parts[relationshipsName(name)].values("Relationship", "Id"))
		for _, match := range regexp.MustCompile(` r:(?:id|embed)="(.*?)"`).FindAllStringSubmatch(content, -1) {
			if !slices.Contains(ids, match[1]) {
				t.Errorf("%s has no relationship %s", name, match[1])
			}
		}
		for _, use := range []string{"pStyle", "rStyle", "tblStyle", "basedOn", "next"} {
			for _, e := range u.parts[name].all(use) {
				if !slices.Contains(styles, e.attribute("val")) {
					t.Errorf("%s uses the undefined style %q", name, e.attribute("val"))
				}
			}
		}
	}
}

// schemaOrder is that of ECMA-376's wml.xsd, for the elements that are written.
var schemaOrder = map[string]string{
	"pPr": "pStyle keepNext keepLines pageBreakBefore widowControl numPr pBdr shd spacing ind jc outlineLvl " +
		"sectPr",
	"rPr":       "rStyle rFonts b bCs i iCs noProof color sz szCs u rtl lang",
	"tbl":       "tblPr tblGrid tr",
	"tblPr":     "tblStyle tblW tblInd tblBorders tblCellMar tblLook",
	"tc":        "tcPr p",
	"tcPr":      "tcW tcBorders shd vAlign",
	"style":     "name basedOn next qFormat pPr rPr tblPr tcPr tblStylePr",
	"numbering": "abstractNum num numIdMacAtCleanup",
}

func (u unzipped) checkOrder(t *testing.T) {
	t.Helper()
	for name, root := range u.parts {
		for parent, order := range schemaOrder {
			for _, e := range (node{Children: []node{root}}).all(parent) {
				last := 0
				for _, c := range e.Children {
					place := slices.Index(strings.Fields(order), c.XMLName.Local)
					if place < last {
						t.Errorf("%s: <%s> is out of place in <%s>", name, c.XMLName.Local, parent)
					}
					last = place
				}
			}
		}
	}
}

func same(t *testing.T, what, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("%s:\n%s\nwant:\n%s", what, got, want)
	}
}

func headed(title string, folded bool, blocks ...document.Block) document.Section {
	return document.Section{Title: title, Folded: folded, Blocks: blocks}
}

func figureOf(title, caption string, panels int) document.Figure {
	panel := figure.Panel{Marks: []figure.Mark{figure.Line{Label: title, X: []float64{1, 2}, Y: []float64{3, 4}}}}
	drawn := figure.Figure{Title: title, Panels: slices.Repeat([]figure.Panel{panel}, panels)}
	return document.Figure{Figure: drawn, Caption: caption}
}

// numbers makes a table with a year and some columns, whose cells all differ.
func numbers(rows, columns int) document.Table {
	table := document.Table{Title: "Numbers", Columns: []string{"Year"}}
	for c := range columns {
		table.Columns = append(table.Columns, fmt.Sprint("c", c))
	}
	for r := range rows {
		row := []document.Cell{document.Whole(2000 + r)}
		for c := range columns {
			row = append(row, document.Number(float64(100_000+1000*r+c)))
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

func TestHeadingsCaptionsAndProperties(t *testing.T) {
	blocks := []document.Block{headed("Advice", false,
		document.Notice{Text: "A check failed.", Tone: document.Bad},
		headed("Stock", false, figureOf("SSB", "Medians.", 1), figureOf("Catch", "", 1)),
	)}
	u := written(t, nil, "Cod", blocks...)
	same(t, "paragraphs", u.body.paragraphs(), `Title: Cod
Heading1: Advice
NoticeBad: A check failed.
Heading2: Stock
Figure: 
Caption: Figure 1. SSB
Note: Medians.
Figure: 
Caption: Figure 2. Catch
`)
	same(t, "fields", u.body.textIn("instrText"), strings.Repeat(` SEQ Figure \* ARABIC `, 2))
	same(t, "alternative text", u.body.values("docPr", "descr"), "SSB. Medians. Catch.")
	same(t, "title", u.parts["docProps/core.xml"].textIn("title"), "Cod")
	same(t, "language", u.parts["word/styles.xml"].values("lang", "val"), "en-GB")
	same(t, "footer", u.parts["word/footer.xml"].textIn("instrText"), " PAGE ")
	if !bytes.Equal(u.raw, written(t, nil, "Cod", blocks...).raw) {
		t.Error("the same document gave other bytes")
	}
}

func TestFiguresFitThePageAtPrintResolution(t *testing.T) {
	const emusPerInch = 914400
	for _, panels := range []int{1, 30} {
		u := written(t, nil, "", figureOf("SSB", "", panels))
		image, err := png.DecodeConfig(strings.NewReader(u.files["word/media/figure1.png"]))
		if err != nil {
			t.Fatal(err)
		}
		width, _ := strconv.Atoi(u.body.values("extent", "cx"))
		height, _ := strconv.Atoi(u.body.values("extent", "cy"))
		if width > a4().textWidth()*emusPerTwip || height > a4().textHeight()*emusPerTwip {
			t.Errorf("%d panels take %d by %d", panels, width, height)
		}
		if dots := image.Width * emusPerInch / width; dots < 300 {
			t.Errorf("%d dots to the inch", dots)
		}
	}
}

func TestTableHasHeadingsAlignmentAndShades(t *testing.T) {
	met := document.Cell{Text: "✓ 80%", Aside: "± 1", Below: "(70 to 90)", Numeric: true, Shade: document.Darkest}
	u := written(t, nil, "", document.Table{
		Title: "Options", Note: "Darker is higher.", Columns: []string{"Option", "Chance"},
		Rows: [][]document.Cell{{document.Text("low"), met}, {document.Text("high"), {}}},
	})
	same(t, "paragraphs", u.body.paragraphs(), "Caption: Table 1. Options\nTableText: Option\nTableNumber: Chance\n"+
		"TableText: low\nTableNumber: ✓ 80% ±\u00a01(70 to 90)\nTableText: high\nTableNumber: –\n"+
		"Note: Darker is higher.\n")
	same(t, "field", u.body.textIn("instrText"), ` SEQ Table \* ARABIC `)
	same(t, "shades", u.body.values("shd", "fill"), document.Darkest.Hex())
	if len(u.body.all("tblHeader")) != 1 || len(u.body.all("tr")[0].all("tblHeader")) != 1 {
		t.Error("the first row alone must repeat")
	}
}

func TestWideTablesFitThePage(t *testing.T) {
	for _, c := range []struct {
		rows, columns, parts int
		pages, style         string
	}{
		{20, 5, 1, "portrait", "TableNumber"},
		{20, 12, 1, "portrait", "TableNumberSmall"},
		{20, 16, 1, "portrait landscape portrait", "TableNumber"},
		{3, 16, 2, "portrait", "TableNumberSmall"},
		{20, 70, 4, "portrait landscape portrait", "TableNumberSmall"},
	} {
		t.Run(fmt.Sprint(c.rows, " by ", c.columns), func(t *testing.T) {
			table := numbers(c.rows, c.columns)
			u := written(t, nil, "", document.Markdown("before"), headed("Wide", false, table),
				document.Markdown("after"))
			same(t, "pages", u.body.values("pgSz", "orient"), c.pages)
			same(t, "parts", fmt.Sprint(len(u.body.all("tbl"))), fmt.Sprint(c.parts))
			text := u.body.paragraphs()
			if !strings.Contains(text, "Heading1: Wide\nCaption") {
				t.Error("the heading is parted from its table")
			}
			for i, cell := range table.Rows[c.rows-1] {
				count := strings.Count(text, c.style+": "+cell.Text+"\n")
				if i == 0 && count != c.parts || i > 0 && count != 1 {
					t.Errorf("%s is there %d times", cell.Text, count)
				}
			}
			room := a4().turned(strings.Contains(c.pages, "landscape")).textWidth()
			for _, e := range u.body.all("tblW") {
				if width, _ := strconv.Atoi(e.attribute("w")); width > room {
					t.Errorf("a width of %d, in %d", width, room)
				}
			}
		})
	}
}

func TestFoldedSectionsMakeAnAppendix(t *testing.T) {
	u := written(t, nil, "",
		headed("Figures", false, document.Paragraph("main"), headed("Details", true, document.Paragraph("more"))),
		headed("Inputs", false, headed("Stock", true, document.Paragraph("ages"))),
		headed("Provenance", false, document.Paragraph("seed")),
	)
	same(t, "paragraphs", u.body.paragraphs(), `Heading1: Figures
BodyText: main
BodyText: In the appendix: Details.
Heading1: Provenance
BodyText: seed
Heading1: Appendix
Heading2: Figures
Heading3: Details
BodyText: more
Heading2: Inputs
Heading3: Stock
BodyText: ages
`)
}

const markdown = "# Head\n\n*a* **b** `c` [d](https://example.org/?q=é&r) [e](javascript:x) [f](#top)\n\n" +
	"3. three\n   - inner\n\n   more\n4. four\n\n> said\n\n1. one\n\n```\nx\ty\nz\n```\n\n---\n\n" +
	"| k | v |\n|:-:|--:|\n| **m** | 1 |\n"

func TestMarkdown(t *testing.T) {
	u := written(t, nil, "", headed("Text", false, document.Markdown(markdown)))
	same(t, "paragraphs", u.body.paragraphs(), `Heading1: Text
Heading2: Head
BodyText: a b c d e f
ListNumber: three
ListBullet: inner
ListContinue: more
ListNumber: four
Quote: said
ListNumber: one
HTMLPreformatted: xyz
HorizontalLine: 
TableText: k
TableNumber: v
TableText: m
TableNumber: 1
Spacer: 
`)
	same(t, "runs", u.body.values("rStyle", "val"), "Emphasis Strong HTMLCode Hyperlink Strong")
	same(t, "levels", u.body.values("ilvl", "val"), "0 1 0 0")
	same(t, "lists", u.body.values("numId", "val"), "2 1 2 3")
	same(t, "starts", u.parts["word/numbering.xml"].values("startOverride", "val"), "3 1")
	same(t, "link", u.parts["word/_rels/document.xml.rels"].all("Relationship")[0].attribute("Target"),
		"https://example.org/?q=%C3%A9&r")
}

// awkward has markup, control characters, the marks of a field in Word's old format, and a byte that is not UTF-8.
const awkward = "</w:t>&<b>\"%s\x00\x13{ PAGE }\x15\u202e\uffff\xff سمك القد 2"

func everywhere(text string) []document.Block {
	cell := document.Cell{Text: text, Aside: text, Below: text}
	return []document.Block{
		headed(text, false, document.Paragraph(text), document.Notice{Text: text}, headed(text, true)),
		document.Facts{{Label: text, Value: text, Note: text}},
		document.Table{Title: text, Note: text, Columns: []string{text}, Rows: [][]document.Cell{{cell}}},
		document.Prose{{Text: text, Value: true}},
		document.Verbatim(text),
		figureOf(text, text, 1),
	}
}

func TestUsersTextStaysText(t *testing.T) {
	const shown = "</w:t>&<b>\"%s{ PAGE }\ufffd سمك القد 2"
	u := written(t, nil, awkward, everywhere(awkward)...)
	plain := written(t, nil, "NAME", everywhere("NAME")...)
	same(t, "text", u.body.paragraphs(), strings.ReplaceAll(plain.body.paragraphs(), "NAME", shown))
	same(t, "fields", u.body.textIn("instrText"), plain.body.textIn("instrText"))
	same(t, "title", u.parts["docProps/core.xml"].textIn("title"), shown)
	for _, r := range u.body.all("r") {
		if isMarked := len(r.all("rtl")) > 0; isMarked != (r.textIn("t") == "سمك القد") {
			t.Errorf("the run %q has the wrong direction", r.textIn("t"))
		}
	}
}

func TestEmptyParts(t *testing.T) {
	u := written(t, nil, "", document.Facts{}, document.Table{}, document.Table{Columns: []string{""}},
		document.Markdown("-\n"), headed("Nothing", false))
	same(t, "paragraphs", u.body.paragraphs(), "TableText: \nSpacer: \nListBullet: \nHeading1: Nothing\n")
}
