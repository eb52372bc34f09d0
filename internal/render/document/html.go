package document

import (
	"bytes"
	_ "embed"
	"fmt"
	"html"
	"io"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/internal/render/outdir"
	"github.com/stockplan/stockplan/internal/render/phrase"
)

//go:embed page.css
var styleSheet string

// The Content-Security-Policy makes the browser itself refuse any script or request.
const pageHead = `<!DOCTYPE html>
<html lang="%s">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>%s</title>
<style>
%s</style>
</head>
<body>
`

type htmlPage struct {
	bytes.Buffer
	book            phrase.Book
	depth           int // of the section being written; the title is 1
	figures, tables int
	anchors         outdir.Names
}

// WriteHTML writes one page that needs nothing else: no script, no font, no file.
func (d Document) WriteHTML(w io.Writer) error {
	p := &htmlPage{book: d.Language, depth: 1}
	fmt.Fprintf(p, pageHead, d.Language.Code(), escapeHTML(d.Title), styleSheet)
	p.WriteString("<header>\n")
	p.tag("h1", "", d.Title)
	p.tag("p", "subtitle", d.Subtitle)
	p.contents(d.Blocks)
	p.WriteString("</header>\n<main>\n")
	p.blocks(d.Blocks)
	p.WriteString("</main>\n</body>\n</html>\n")
	_, err := p.WriteTo(w)
	return err
}

func escapeHTML(s string) string { return html.EscapeString(oneLine(s)) }

// tag writes an element holding text, unless there is none.
func (p *htmlPage) tag(name, class, text string) {
	if text != "" {
		fmt.Fprintf(p, "<%s%s>%s</%[1]s>\n", name, classes(class), escapeHTML(text))
	}
}

func classes(names ...string) string {
	var list []byte
	for _, name := range names {
		if name != "" {
			list = append(append(list, ' '), name...)
		}
	}
	if list == nil {
		return ""
	}
	return ` class="` + string(list[1:]) + `"`
}

func (t Tone) class() string {
	return [...]string{Neutral: "", Good: "good", Caution: "caution", Bad: "bad"}[t]
}

func (p *htmlPage) blocks(blocks []Block) {
	for _, b := range blocks {
		b.html(p)
	}
}

func (p *htmlPage) contents(blocks []Block) {
	var anchors outdir.Names
	var links []string
	for _, b := range blocks {
		if s, ok := b.(Section); ok {
			links = append(links, fmt.Sprintf(`<a href="#%s">%s</a>`, anchors.For(s.Title), escapeHTML(s.Title)))
		}
	}
	if len(links) > 2 {
		p.WriteString(`<nav aria-label="` + escapeHTML(p.book.Say("Contents")) + `">` + "\n")
		for _, link := range links {
			p.WriteString(link + "\n")
		}
		p.WriteString("</nav>\n")
	}
}

func (s Section) html(p *htmlPage) {
	p.depth++
	id := ""
	if p.depth == 2 {
		id = ` id="` + p.anchors.For(s.Title) + `"`
	}
	heading := fmt.Sprintf("<h%d>%s</h%[1]d>", min(p.depth, 6), escapeHTML(s.Title))
	name := "section"
	if s.Folded {
		name = "details"
		heading = "<summary>" + heading + "</summary>"
	}
	fmt.Fprintf(p, "<%s%s>\n%s\n", name, id, heading)
	p.blocks(s.Blocks)
	fmt.Fprintf(p, "</%s>\n", name)
	p.depth--
}

func (t Paragraph) html(p *htmlPage) { p.tag("p", "", string(t)) }
func (n Notice) html(p *htmlPage)    { p.tag("p", "notice "+n.Tone.class(), n.Text) }

func (facts Facts) html(p *htmlPage) {
	p.WriteString(`<dl class="facts">` + "\n")
	for _, f := range facts {
		fmt.Fprintf(p, "<div%s>\n", classes(f.Tone.class()))
		p.tag("dt", "", f.Label)
		p.tag("dd", "value", f.Value)
		p.tag("dd", "note", f.Note)
		p.WriteString("</div>\n")
	}
	p.WriteString("</dl>\n")
}

// html draws the figure twice and lets the style sheet choose: shrunk to a phone, a wide figure could not be read.
func (f Figure) html(p *htmlPage) {
	p.figures++
	fmt.Fprintf(p, "<figure>\n<figcaption><span>%s %d</span> %s</figcaption>\n<div class=\"wide\">",
		escapeHTML(p.book.Say("Figure")), p.figures, escapeHTML(f.Title))
	f.Draw(figure.Wide).WriteSVG(p)
	p.WriteString("</div>\n<div class=\"narrow\">")
	f.Draw(figure.Narrow).WriteSVG(p)
	p.WriteString("</div>\n")
	p.tag("p", "note", f.Caption)
	p.WriteString("</figure>\n")
}

func (t Table) html(p *htmlPage) {
	p.WriteString(`<div class="table">` + "\n")
	if t.Title != "" {
		p.tables++
		fmt.Fprintf(p, "<p class=\"caption\"><span>%s %d</span> %s</p>\n",
			escapeHTML(p.book.Say("Table")), p.tables, escapeHTML(t.Title))
	}
	fmt.Fprintf(p, "<div class=\"scroll\" tabindex=\"0\"><table%s>\n<thead><tr>", t.layout())
	aligned := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		if t.numeric(i) {
			aligned[i] = "right"
		}
		fmt.Fprintf(p, `<th scope="col"%s>%s</th>`, classes(aligned[i]), escapeHTML(column))
	}
	p.WriteString("</tr></thead>\n<tbody>\n")
	for _, row := range t.Rows {
		p.WriteString("<tr>")
		for i, c := range row {
			fmt.Fprintf(p, "<td%s%s>%s", classes(aligned[i], c.Tone.class(), c.lengthClass()), t.attributesOf(c, i),
				escapeHTML(c.displayText(aligned[i] != "")))
			if c.Aside != "" {
				fmt.Fprintf(p, " <small>%s</small>", escapeHTML(c.Aside))
			}
			if c.Below != "" {
				fmt.Fprintf(p, ` <small class="below">%s</small>`, escapeHTML(c.Below))
			}
			p.WriteString("</td>")
		}
		p.WriteString("</tr>\n")
	}
	p.WriteString("</tbody>\n</table></div>\n")
	p.tag("p", "note", t.Note)
	p.WriteString("</div>\n")
}

// mostOnAPhone is how many columns of a grid fit side by side on a phone. With more, each row becomes a card.
const mostOnAPhone = 7

// layout gives the attributes of the table's element.
func (t Table) layout() string {
	switch {
	case t.Grid && len(t.Columns) > mostOnAPhone:
		return classes("grid", "cards")
	case t.Grid:
		return fmt.Sprintf(` class="grid" style="--columns:%d"`, len(t.Columns))
	}
	return ""
}

// attributesOf gives a cell its shade, and the heading that it needs on a card.
func (t Table) attributesOf(c Cell, column int) (attributes string) {
	if c.Shade > 0 {
		attributes = ` style="background:#` + c.Shade.Hex() + `"`
	}
	if t.Grid && len(t.Columns) > mostOnAPhone {
		attributes += ` data-heading="` + escapeHTML(t.Columns[column]) + `"`
	}
	return attributes
}

// lengthClass lets long text wrap, and a long word break, so that neither pushes the other columns out of sight.
func (c Cell) lengthClass() string {
	const longText = 20
	isLongWord := func(word string) bool { return len(word) >= 2*longText }
	switch {
	case slices.ContainsFunc(strings.Fields(c.Text), isLongWord):
		return "unbroken"
	case len(c.Text) > longText:
		return "long"
	}
	return ""
}

func (prose Prose) html(p *htmlPage) {
	p.elements(prose.parse())
	p.WriteString("\n")
}

func (p *htmlPage) elements(elements []element) {
	for _, e := range elements {
		tag := e.tag
		attributes := ""
		switch e.tag {
		case "":
			p.WriteString(escapeHTML(e.text))
			continue
		case "code", "pre":
			fmt.Fprintf(p, "<%s>%s</%[1]s>", tag, html.EscapeString(e.text))
			continue
		case "br", "hr":
			fmt.Fprintf(p, "<%s>", tag)
			continue
		case "h":
			tag = fmt.Sprint("h", min(p.depth+e.number, 6))
		case "a":
			attributes = ` href="` + escapeHTML(e.text) + `"`
		case "ol":
			attributes = fmt.Sprintf(` start="%d"`, e.number)
		case "table":
			attributes = classes("scroll")
		case "th", "td":
			attributes = classes(e.text)
		}
		fmt.Fprintf(p, "<%s%s>", tag, attributes)
		p.elements(e.children)
		fmt.Fprintf(p, "</%s>", tag)
	}
}
