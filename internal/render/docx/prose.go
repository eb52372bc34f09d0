package docx

import (
	"fmt"
	"strings"

	"github.com/stockplan/stockplan/internal/render/document"
)

// A setting is where an element of prose stands.
type setting struct {
	style style // of its paragraphs
	lists int   // how many it is within
}

// indentation lines a paragraph up with the text of the list's item that it belongs to.
func (s setting) indentation() string {
	if s.lists == 0 || s.lists == 1 && s.style == listContinue {
		return ""
	}
	return fmt.Sprintf(`<w:ind w:left="%d"/>`, min(s.lists, listLevels)*listIndent)
}

func (w *writer) prose(elements []document.Element, at setting) {
	for _, e := range elements {
		switch e.Tag() {
		case "h":
			w.leadIn.WriteString(w.paragraph(heading(w.depth+e.Number()), "", w.inline(e.Children(), format{})))
		case "p":
			w.place(upright, w.paragraph(at.style, at.indentation(), w.inline(e.Children(), format{})))
		case "pre":
			w.place(upright, w.paragraph(codeBlock, setting{codeBlock, at.lists}.indentation(), w.lines(e.Text())))
		case "hr":
			w.place(upright, w.paragraph(rule, "", ""))
		case "blockquote":
			w.prose(e.Children(), setting{quote, at.lists})
		case "ul":
			w.list(e.Children(), listBullet, w.lists.bulleted(), at.lists)
		case "ol":
			w.list(e.Children(), listNumber, w.lists.numbered(at.lists, e.Number()), at.lists)
		case "table":
			w.proseTable(e.Children())
		}
	}
}

func (w *writer) list(items []document.Element, s style, id, level int) {
	for _, item := range items {
		rest := item.Children()
		var first string
		if len(rest) > 0 && rest[0].Tag() == "p" {
			first = w.inline(rest[0].Children(), format{})
			rest = rest[1:]
		}
		w.place(upright, w.paragraph(s, itemProperties(id, level), first))
		w.prose(rest, setting{listContinue, level + 1})
	}
}

// lines keeps the line breaks and tabs of code.
func (w *writer) lines(code string) string {
	var lines []string
	for line := range strings.SplitSeq(strings.TrimSuffix(code, "\n"), "\n") {
		var stretches []string
		for stretch := range strings.SplitSeq(line, "\t") {
			stretches = append(stretches, w.runs(stretch, format{}))
		}
		lines = append(lines, strings.Join(stretches, tab))
	}
	return strings.Join(lines, lineBreak)
}

func (w *writer) inline(elements []document.Element, f format) string {
	var runs strings.Builder
	for _, e := range elements {
		switch e.Tag() {
		case "":
			runs.WriteString(w.runs(e.Text(), f))
		case "code":
			runs.WriteString(w.runs(e.Text(), f.with(code)))
		case "br":
			runs.WriteString(lineBreak)
		case "em":
			runs.WriteString(w.inline(e.Children(), f.with(emphasis)))
		case "strong":
			runs.WriteString(w.inline(e.Children(), f.with(strong)))
		case "a":
			runs.WriteString(w.link(e, f))
		}
	}
	return runs.String()
}

// link keeps only the words of a link within a link, and of one to a place in the web page, which Word does not have.
func (w *writer) link(e document.Element, f format) string {
	address := e.Text()
	if address == "" || address[0] == '#' || f.style == hyperlink {
		return w.inline(e.Children(), f)
	}
	id := w.archive.relate(relationship{Type: relationshipTypes + "hyperlink", Target: asURI(address), Mode: external})
	return `<w:hyperlink r:id="` + id + `">` + w.inline(e.Children(), f.with(hyperlink)) + `</w:hyperlink>`
}

// asURI encodes the characters that a URI cannot hold.
func asURI(address string) string {
	var uri strings.Builder
	for _, c := range []byte(address) {
		if c <= ' ' || c > '~' || strings.IndexByte("\"<>\\^`{|}", c) >= 0 {
			fmt.Fprintf(&uri, "%%%02X", c)
		} else {
			uri.WriteByte(c)
		}
	}
	return uri.String()
}

// proseTable takes rows of cells. The first row holds the headings.
func (w *writer) proseTable(rows []document.Element) {
	columns := make([]column, len(rows[0].Children()))
	for _, row := range rows {
		for i, e := range row.Children() {
			columns[i].alignment = e.Text()
			columns[i].cells = append(columns[i].cells, cell{
				Cell: document.Text(wordsOf(e)),
				runs: w.inline(e.Children(), format{}),
			})
		}
	}
	w.grid(columns, false, "", "")
}

func wordsOf(e document.Element) string {
	if e.Tag() == "" || e.Tag() == "code" {
		return e.Text()
	}
	var words strings.Builder
	for _, child := range e.Children() {
		words.WriteString(wordsOf(child))
	}
	return words.String()
}
