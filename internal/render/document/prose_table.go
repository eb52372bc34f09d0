package document

import (
	"strings"

	"github.com/yuin/goldmark/text"
)

// table reads a paragraph as a table if its second line is a rule such as |---|--:|. goldmark has an extension for
// this, but importing it costs every run of the program some milliseconds of compiling regular expressions.
func (r proseReader) table(lines *text.Segments) (element, bool) {
	cells := func(line int) []string {
		segment := lines.At(line)
		row := strings.ReplaceAll(strings.TrimSpace(string(segment.Value(r.source))), `\|`, "&#124;")
		return strings.Split(strings.TrimSuffix(strings.TrimPrefix(row, "|"), "|"), "|")
	}
	if lines.Len() < 2 {
		return element{}, false
	}
	alignments, ok := alignmentsOf(cells(1))
	if !ok || len(alignments) != len(cells(0)) {
		return element{}, false
	}
	table := element{tag: "table"}
	tag := "th"
	for line := range lines.Len() {
		if line == 1 {
			tag = "td"
			continue
		}
		row := element{tag: "tr"}
		markup := append(cells(line), make([]string, len(alignments))...)
		for i, alignment := range alignments {
			row.children = append(row.children, element{tag: tag, text: alignment, children: r.inline(markup[i])})
		}
		table.children = append(table.children, row)
	}
	return table, true
}

func alignmentsOf(rule []string) (alignments []string, ok bool) {
	for _, cell := range rule {
		cell = strings.TrimSpace(cell)
		switch {
		case !strings.Contains(cell, "-") || strings.Trim(cell, ":-") != "":
			return nil, false
		case !strings.HasSuffix(cell, ":"):
			alignments = append(alignments, "")
		case strings.HasPrefix(cell, ":"):
			alignments = append(alignments, "center")
		default:
			alignments = append(alignments, "right")
		}
	}
	return alignments, true
}

// inline parses a cell. Markup that would start a block, such as a lone dash, is text there.
func (r proseReader) inline(markup string) []element {
	source := []byte(strings.TrimSpace(markup))
	if blocks := r.parse(source); len(blocks) == 1 && blocks[0].tag == "p" {
		return blocks[0].children
	}
	return []element{{text: r.unescape(source)}}
}
