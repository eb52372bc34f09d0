package docx

import (
	"encoding/xml"
	"fmt"
	"strings"

	"golang.org/x/text/unicode/bidi"

	"github.com/stockplan/stockplan/internal/render/document"
)

const (
	keepWithNext = "<w:keepNext/>"
	lineBreak    = "<w:r><w:br/></w:r>"
	tab          = "<w:r><w:tab/></w:r>"
)

// escape makes text safe in an element or an attribute. All of the users' text passes through it.
func escape(s string) string {
	var escaped strings.Builder
	xml.EscapeText(&escaped, []byte(document.OneLine(s))) // a Builder does not fail
	return escaped.String()
}

// paragraph takes any properties besides the style, and the runs, as markup.
func (w *writer) paragraph(s style, properties, runs string) string {
	return fmt.Sprintf(`<w:p><w:pPr><w:pStyle w:val="%s"/>%s</w:pPr>%s</w:p>`+"\n", w.styleIDs[s], properties, runs)
}

// plain gives a paragraph of text, unless there is none.
func (w *writer) plain(s style, text string) string {
	if text == "" {
		return ""
	}
	return w.paragraph(s, "", w.runs(text, format{}))
}

// A format is how a run looks. A run has only one style, so emphasis within another style is set directly.
type format struct {
	style        style
	bold, italic bool
}

// with puts a style within those that the format already has.
func (f format) with(s style) format {
	f.bold = f.bold || f.style == strong && s != strong
	f.italic = f.italic || f.style == emphasis && s != emphasis
	if f.style == hyperlink && (s == strong || s == emphasis) {
		return format{style: s, bold: f.bold, italic: f.italic}.with(hyperlink)
	}
	f.style = s
	return f
}

func (w *writer) runs(text string, f format) string {
	var properties string
	if f.style != "" {
		properties = `<w:rStyle w:val="` + w.styleIDs[f.style] + `"/>`
	}
	if f.bold {
		properties += "<w:b/>"
	}
	if f.italic {
		properties += "<w:i/>"
	}
	var runs string
	for text != "" {
		before, rightToLeft, after := cutRightToLeft(text)
		runs += run(properties, before) + run(properties+"<w:rtl/>", rightToLeft)
		text = after
	}
	return runs
}

func run(properties, text string) string {
	if text == "" {
		return ""
	}
	if properties != "" {
		properties = "<w:rPr>" + properties + "</w:rPr>"
	}
	return `<w:r>` + properties + `<w:t xml:space="preserve">` + escape(text) + `</w:t></w:r>`
}

// cutRightToLeft finds the first stretch of words that are written from right to left. Word puts them in the right
// order only in a run that is marked so.
func cutRightToLeft(text string) (before, stretch, after string) {
	start, end := len(text), len(text)
	for i, r := range text {
		properties, size := bidi.LookupRune(r)
		class := properties.Class()
		if class == bidi.L && start < i {
			break
		}
		if class == bidi.R || class == bidi.AL || class == bidi.NSM && end == i {
			start = min(start, i)
			end = i + size
		}
	}
	return text[:start], text[start:end], text[end:]
}

// field gives a field with the result that shows until Word updates it. Neither argument may be the users' text.
func field(instruction, result string) string {
	return `<w:r><w:fldChar w:fldCharType="begin"/></w:r>` +
		`<w:r><w:instrText xml:space="preserve"> ` + instruction + ` </w:instrText></w:r>` +
		`<w:r><w:fldChar w:fldCharType="separate"/></w:r>` + run("", result) +
		`<w:r><w:fldChar w:fldCharType="end"/></w:r>`
}
