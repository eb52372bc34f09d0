// Package docx writes a document for Word (ECMA-376, transitional).
//
// How things look is left to named styles, which a [Template] can replace. Word refuses a file whose elements are out
// of the schema's order, so the properties of paragraphs, runs, tables and sections are written in that order.
package docx

import (
	"fmt"
	"io"
	"strings"

	"github.com/stockplan/stockplan/internal/render/document"
)

// A writer gathers the body of a document, and the parts that the body refers to.
type writer struct {
	words    document.Words
	template *Template
	styleIDs map[style]string
	lists    lists
	archive  archive

	body      strings.Builder
	leadIn    strings.Builder // headings and paragraphs that go on the same kind of page as whatever follows them
	landscape bool            // of the section being written
	sections  int             // that are finished

	depth           int // of the heading above
	figures, tables int
}

// Write writes the document. The template may be nil. The same document and template give the same bytes.
func Write(out io.Writer, d document.Document, template *Template) error {
	if template == nil {
		template = &Template{page: a4()}
	}
	w := &writer{
		words:    d.Words(),
		template: template,
		styleIDs: template.styleIDs(),
		lists:    lists{firstID: template.lastListID + 1},
	}
	w.leadIn.WriteString(w.plain(title, d.Title) + w.plain(subtitle, d.Subtitle))
	main, folded := splitOffFolded(d.Blocks, w.words, true)
	w.blocks(main)
	w.appendix(folded)
	if w.leadIn.Len() > 0 {
		w.place(upright, "")
	}
	return w.pack(out, d.Title)
}

func (w *writer) blocks(blocks []document.Block) {
	for _, block := range blocks {
		switch b := block.(type) {
		case document.Section:
			w.depth++
			w.leadIn.WriteString(w.plain(heading(w.depth), b.Title))
			w.blocks(b.Blocks)
			w.depth--
		case document.Paragraph:
			w.leadIn.WriteString(w.plain(bodyText, string(b)))
		case document.Notice:
			w.place(upright, w.plain(noticeStyle(b.Tone), b.Text))
		case document.Prose:
			w.prose(b.Elements(), setting{style: bodyText})
		case document.Facts:
			w.facts(b)
		case document.Table:
			w.table(b)
		case document.Figure:
			w.figure(b)
		default:
			panic(fmt.Sprintf("docx: no way to write a %T", b))
		}
	}
}

// The ways that a page can be turned. Upright is as the template has it.
const upright, sideways = false, true

// place adds markup to the body, and starts a section if the page must be turned for it.
func (w *writer) place(landscape bool, markup string) {
	if landscape != w.landscape && w.body.Len() > 0 {
		w.body.WriteString(w.paragraph(spacer, w.endSection(), ""))
	}
	w.landscape = landscape
	w.body.WriteString(w.leadIn.String())
	w.body.WriteString(markup)
	w.leadIn.Reset()
}

// caption numbers a figure or a table with a field, which Word can renumber, list and refer to.
func (w *writer) caption(label string, number int, text, properties string) string {
	content := w.runs(label+" ", format{}) + field("SEQ "+label+` \* ARABIC`, fmt.Sprint(number))
	return w.paragraph(caption, properties, content+w.runs(". "+text, format{}))
}
