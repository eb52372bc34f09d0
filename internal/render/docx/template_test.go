package docx

import (
	"archive/zip"
	"bytes"
	"image"
	"image/png"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/render/document"
)

// related gives a part of relationships, from pairs of a kind and a target. Each has its target as its id.
func related(pairs ...string) string {
	var list string
	for pair := range slices.Chunk(pairs, 2) {
		list += `<Relationship Id="` + strings.ReplaceAll(pair[1], "/", "") + `" Type="` + relationshipTypes + pair[0] +
			`" Target="` + pair[1] + `"/>`
	}
	return `<Relationships xmlns="` + schemas + `package/2006/relationships">` + list + `</Relationships>`
}

// house is a template as a French Word writes it, on Letter paper, with a cover, numbered headings, a logo and macros.
func house() map[string]string {
	var logo strings.Builder
	png.Encode(&logo, image.NewGray(image.Rect(0, 0, 1, 1)))
	return map[string]string{
		"_rels/.rels": related("officeDocument", "/word/document.xml"),
		"word/document.xml": root("document", `<w:body><w:p><w:pPr><w:sectPr>`+
			`<w:headerReference w:type="default" r:id="header1.xml"/></w:sectPr></w:pPr>`+run("", "Cover")+`</w:p>`+
			`<w:sectPr><w:pgSz w:w="8.5in" w:h="15840"/><w:pgMar w:top="1440" w:right="1440.2" w:bottom="1440" `+
			`w:left="1440" w:header="720" w:footer="720" w:gutter="0"/><w:pgNumType w:start="5"/></w:sectPr></w:body>`),
		"word/_rels/document.xml.rels": related(
			"styles", "styles.xml", "numbering", "numbering.xml", "header", "header1.xml", "vbaProject", "vba.bin"),
		"word/styles.xml": root("styles", `<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="Times New Roman" `+
			`w:hAnsi="Times New Roman"/><w:lang w:val="fr-CA"/></w:rPr></w:rPrDefault></w:docDefaults>`+
			`<w:style w:type="paragraph" w:default="1" w:styleId="Standard"><w:name w:val="Normal"/></w:style>`+
			`<w:style w:type="paragraph" w:styleId="Titre1"><w:name w:val="heading 1"/>`+
			`<w:pPr><w:numPr><w:numId w:val="4"/></w:numPr></w:pPr></w:style>`+
			`<w:style w:type="character" w:styleId="Note"><w:name w:val="Note"/></w:style>`),
		"word/numbering.xml": root("numbering", `<w:abstractNum w:abstractNumId="7"><w:lvl w:ilvl="0">`+
			`<w:start w:val="1"/><w:numFmt w:val="upperRoman"/><w:lvlText w:val="Part %1"/></w:lvl></w:abstractNum>`+
			`<w:num w:numId="4"><w:abstractNumId w:val="7"/></w:num><w:numIdMacAtCleanup w:val="3"/>`),
		"word/header1.xml":            root("hdr", "<w:p>"+run("", "Science Advisory Report")+"</w:p>"),
		"word/_rels/header1.xml.rels": related("image", "media/logo.png"),
		"word/media/logo.png":         logo.String(),
		"word/vba.bin":                "Sub AutoOpen",
	}
}

func zipOf(files map[string]string) []byte {
	var out bytes.Buffer
	zipped := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		file, _ := zipped.Create(name)
		file.Write([]byte(files[name]))
	}
	zipped.Close()
	return out.Bytes()
}

func templateOf(t *testing.T, file []byte) *Template {
	t.Helper()
	template, err := ReadTemplate(file)
	if err != nil {
		t.Fatal(err)
	}
	return template
}

func TestTemplateGivesStylesPageAndHeader(t *testing.T) {
	u := written(t, templateOf(t, zipOf(house())), "Cod",
		headed("Advice", false, document.Markdown("- one"), figureOf("SSB", "Medians.", 1), numbers(20, 16)))
	want := "Title: Cod\nTitre1: Advice\nListBullet: one\nFigure: \nCaption: Figure 1. SSB\nNoteReport: Medians.\n"
	same(t, "paragraphs", u.body.paragraphs()[:len(want)], want)
	same(t, "widths", u.body.values("pgSz", "w"), "12240 15840")
	same(t, "margins", u.body.values("pgMar", "right"), "1440 1440")
	same(t, "first page numbers", u.body.values("pgNumType", "start"), "5 ")
	same(t, "header", u.parts["word/header-default.xml"].textIn("t"), "Science Advisory Report")
	same(t, "logo", u.files["word/media/template1.png"], house()["word/media/logo.png"])
	same(t, "lists", u.parts["word/numbering.xml"].values("num", "numId"), "4 8")
	same(t, "language", u.parts["word/styles.xml"].values("lang", "val"), "en-GB")
	for name, content := range u.files {
		for _, left := range []string{"Cover", "AutoOpen", "vbaProject"} {
			if strings.Contains(content, left) {
				t.Errorf("%s holds %q", name, left)
			}
		}
	}
}

func TestAReportIsATemplate(t *testing.T) {
	first := written(t, nil, "Cod", numbers(2, 2))
	second := written(t, templateOf(t, first.raw), "Cod", numbers(2, 2))
	for _, name := range []string{"word/document.xml", "word/styles.xml"} {
		same(t, name, second.files[name], first.files[name])
	}
}

func TestTablesAreMeasuredInTheTemplatesType(t *testing.T) {
	files := house()
	files["word/styles.xml"] = root("styles",
		`<w:style w:type="paragraph" w:styleId="N"><w:name w:val="Normal"/><w:rPr><w:sz w:val="28"/></w:rPr></w:style>`+
			`<w:style w:type="paragraph" w:styleId="T"><w:name w:val="Table Text"/><w:basedOn w:val="N"/></w:style>`)
	// At 14 points "100,000" is 0.7 inches wide, so nine columns and their margins do not fit in 6.5.
	u := written(t, templateOf(t, zipOf(files)), "", numbers(2, 9))
	if !strings.Contains(u.body.paragraphs(), "TableNumberSmall: 100,000") {
		t.Errorf("the type is not small:\n%s", u.body.paragraphs())
	}
}

func TestBadTemplates(t *testing.T) {
	with := func(name, content string) []byte {
		files := house()
		files[name] = content
		return zipOf(files)
	}
	pageOf := func(width string) []byte {
		return with("word/document.xml", strings.Replace(house()["word/document.xml"], "8.5in", width, 1))
	}
	for want, file := range map[string][]byte{
		"not a Word file, or it is cut short": zipOf(house())[:500],
		"old format, or it has a password":    []byte("\xd0\xcf\x11\xe0\xa1\xb1"),
		"Strict Open XML":                     zipOf(map[string]string{"mimetype": "text"}),
		"not a Word file. Open":               with("word/document.xml", "<workbook/>"),
		`"word/styles.xml" cannot be read`:    with("word/styles.xml", "<w:styles>"),
		"does not hold Word's <numbering>":    with("word/numbering.xml", "<other/>"),
		"a header is missing":                 with("word/_rels/document.xml.rels", related()),
		"it is missing":                       with("word/_rels/header1.xml.rels", related("image", "gone.png")),
		"replace that object":                 with("word/_rels/header1.xml.rels", related("oleObject", "vba.bin")),
		"more than 32 MiB":                    with("word/media/logo.png", strings.Repeat(" ", mostUnpacked)),
		"Change its size or its margins":      pageOf("3000"),
		`"wide" is not a length`:              pageOf("wide"),
	} {
		if _, err := ReadTemplate(file); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
