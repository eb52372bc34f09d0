package document

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/stockplan/stockplan/internal/render/phrase"
)

type markdownPage struct {
	bytes.Buffer
	book            phrase.Book
	depth           int
	figures, tables int
	images          []string
}

// WriteMarkdown writes the document in the dialect that git hosts show. images are the addresses of its figures' files,
// in reading order, as FigureFiles names them.
func (d Document) WriteMarkdown(w io.Writer, images []string) error {
	p := &markdownPage{book: d.Language, depth: 1, images: images}
	p.block("# " + EscapeMarkdown(d.Title))
	p.block(EscapeMarkdown(d.Subtitle))
	p.blocks(d.Blocks)
	p.Truncate(p.Len() - 1)
	_, err := p.WriteTo(w)
	return err
}

// EscapeMarkdown makes text safe anywhere in a line of Markdown, a table's cell included.
func EscapeMarkdown(s string) string { return escapeText(strings.TrimSpace(oneLine(s))) }

func escapeText(s string) string {
	var b strings.Builder
	runes := []rune(oneLine(s))
	isLetterOrDigit := func(i int) bool {
		return i >= 0 && i < len(runes) && (unicode.IsLetter(runes[i]) || unicode.IsDigit(runes[i]))
	}
	onlyDigits := true // so far; "1." or "1)" at the start would begin a list
	for i, r := range runes {
		special := strings.ContainsRune("\\`*[]>|~&#$@", r) ||
			r == '_' && !(isLetterOrDigit(i-1) && isLetterOrDigit(i+1)) ||
			r == '!' && i == len(runes)-1 || // before a link it would make an image
			i == 0 && strings.ContainsRune("+-=", r) ||
			onlyDigits && i > 0 && (r == '.' || r == ')') && !isLetterOrDigit(i+1)
		switch {
		case r == '<': // not every dialect honours a backslash here
			b.WriteString("&lt;")
		case special:
			b.WriteString(`\` + string(r))
		default:
			b.WriteRune(r)
		}
		onlyDigits = onlyDigits && unicode.IsDigit(r)
	}
	return b.String()
}

func (p *markdownPage) block(markup string) {
	if markup != "" {
		p.WriteString(markup + "\n\n")
	}
}

func (p *markdownPage) blocks(blocks []Block) {
	for _, b := range blocks {
		b.markdown(p)
	}
}

func heading(level int, markup string) string {
	return strings.Repeat("#", min(level, 6)) + " " + markup
}

func (s Section) markdown(p *markdownPage) {
	p.depth++
	p.block(heading(p.depth, EscapeMarkdown(s.Title)))
	p.blocks(s.Blocks)
	p.depth--
}

func (t Paragraph) markdown(p *markdownPage) { p.block(EscapeMarkdown(string(t))) }
func (n Notice) markdown(p *markdownPage)    { p.block("> " + EscapeMarkdown(n.Text)) }

func (facts Facts) markdown(p *markdownPage) {
	var lines []string
	for _, f := range facts {
		line := fmt.Sprintf("- %s: **%s**", EscapeMarkdown(f.Label), EscapeMarkdown(f.Value))
		if f.Note != "" {
			line += " (" + EscapeMarkdown(f.Note) + ")"
		}
		lines = append(lines, line)
	}
	p.block(strings.Join(lines, "\n"))
}

func (f Figure) markdown(p *markdownPage) {
	p.block(fmt.Sprintf("![%s](%s)", EscapeMarkdown(f.Title), p.images[p.figures]))
	p.figures++
	p.caption(p.book.Say("Figure"), p.figures, f.Caption)
}

func (p *markdownPage) caption(label string, number int, text string) {
	p.block(strings.TrimSpace(fmt.Sprintf("**%s %d.** %s", EscapeMarkdown(label), number, EscapeMarkdown(text))))
}

func tableRow(cells []string) string { return "| " + strings.Join(cells, " | ") + " |" }

func (t Table) markdown(p *markdownPage) {
	if t.Title != "" {
		p.tables++
		p.caption(p.book.Say("Table"), p.tables, t.Title)
	}
	var header, rule []string
	for i, column := range t.Columns {
		header = append(header, EscapeMarkdown(column))
		rule = append(rule, "---")
		if t.numeric(i) {
			rule[i] = "--:"
		}
	}
	lines := []string{tableRow(header), tableRow(rule)}
	for _, row := range t.Rows {
		var cells []string
		for i, c := range row {
			firstLine := strings.TrimSpace(c.displayText(rule[i] != "---") + " " + c.Aside)
			cells = append(cells, EscapeMarkdown(firstLine+" "+c.Below))
		}
		lines = append(lines, tableRow(cells))
	}
	p.block(strings.Join(lines, "\n"))
	p.block(EscapeMarkdown(t.Note))
}

func (prose Prose) markdown(p *markdownPage) { p.block(p.join(prose.parse(), "\n\n")) }

func (p *markdownPage) join(elements []element, separator string) string {
	var parts []string
	for _, e := range elements {
		parts = append(parts, p.markup(e))
	}
	return strings.TrimSpace(strings.Join(parts, separator))
}

// markup writes parsed Prose as Markdown again.
func (p *markdownPage) markup(e element) string {
	switch e.tag {
	case "":
		return escapeText(e.text)
	case "code":
		return codeSpan(e.text)
	case "pre":
		fence := backticks(e.text, 3)
		return fence + "\n" + strings.TrimSuffix(strings.ReplaceAll(e.text, "\r", "\n"), "\n") + "\n" + fence
	case "br":
		return "  \n"
	case "hr":
		return "---"
	case "em":
		return "*" + p.join(e.children, "") + "*"
	case "strong":
		return "**" + p.join(e.children, "") + "**"
	case "a":
		address := strings.NewReplacer(
			"(", "%28", ")", "%29", " ", "%20", "<", "%3C", ">", "%3E",
			`\`, "%5C", "|", "%7C", "`", "%60", "&", "&amp;",
		)
		return "[" + p.join(e.children, "") + "](" + address.Replace(e.text) + ")"
	case "h":
		return heading(p.depth+e.number, p.join(e.children, ""))
	case "blockquote":
		return "> " + strings.ReplaceAll(p.join(e.children, "\n\n"), "\n", "\n> ")
	case "ul", "ol":
		return p.list(e)
	case "table":
		return p.table(e)
	}
	return p.join(e.children, "")
}

// codeSpan puts code between backticks. Code that holds |, ` or < is written as escaped text instead, since it could
// end a table cell or the span, and then be read as HTML.
func codeSpan(code string) string {
	if strings.ContainsAny(code, "|`<") || strings.TrimSpace(code) == "" {
		return escapeText(code)
	}
	return "`" + code + "`"
}

// backticks gives a fence that the code does not contain.
func backticks(code string, least int) string {
	fence := strings.Repeat("`", least)
	for strings.Contains(code, fence) {
		fence += fence
	}
	return fence
}

func (p *markdownPage) list(e element) string {
	var items []string
	for i, item := range e.children {
		marker := "- "
		if e.tag == "ol" {
			marker = fmt.Sprint(e.number+i, ". ")
		}
		indent := strings.Repeat(" ", len(marker))
		items = append(items, marker+strings.ReplaceAll(p.join(item.children, "\n\n"), "\n", "\n"+indent))
	}
	return strings.Join(items, "\n")
}

func (p *markdownPage) table(e element) string {
	var lines []string
	for i, row := range e.children {
		var cells, rule []string
		for _, cell := range row.children {
			cells = append(cells, p.markup(cell))
			rule = append(rule, cmp.Or(map[string]string{"right": "--:", "center": ":-:"}[cell.text], "---"))
		}
		lines = append(lines, tableRow(cells))
		if i == 0 {
			lines = append(lines, tableRow(rule))
		}
	}
	return strings.Join(lines, "\n")
}
