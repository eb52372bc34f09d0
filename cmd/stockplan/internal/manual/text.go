package manual

import (
	"fmt"
	"strings"

	"github.com/mitchellh/go-wordwrap"

	"github.com/stockplan/stockplan/eval"
)

const lineWidth = 96

func paragraph(out *strings.Builder, indent, text string) {
	for line := range strings.Lines(wordwrap.WrapString(text, uint(lineWidth-len(indent)))) {
		out.WriteString(indent + strings.TrimSuffix(line, "\n") + "\n")
	}
}

// Text sets a page out for a terminal. Nested blocks are only named, since each has a page of its own.
func (p Page) Text() string {
	var out strings.Builder
	out.WriteString(p.Title + "\n")
	paragraph(&out, "  ", p.Doc)
	section := func(heading string, items []Item) {
		if len(items) > 0 {
			out.WriteString("\n" + heading + "\n")
		}
		for _, item := range items {
			paragraph(&out, "  ", strings.TrimSuffix(item.Name+": "+item.Type, ": "))
			paragraph(&out, "      ", item.Doc)
		}
	}
	section("Takes", p.Takes)
	var nested []Item
	for _, block := range p.Contains {
		name := fmt.Sprintf("%s { … }   (stockplan doc %s)", block.Title, block.Name)
		nested = append(nested, Item{Name: name, Doc: block.Doc})
	}
	section("Holds", nested)
	section("Gives", p.Gives)
	section("Examples", examplesOf(p.Name))
	return out.String()
}

// Index lists the blocks, the functions and the guides for a terminal.
func Index(language *eval.Language) string {
	var out strings.Builder
	out.WriteString("Blocks\n")
	for _, page := range Blocks(language) {
		first, _, _ := strings.Cut(page.Doc, ". ")
		out.WriteString("  " + page.Name + "\n")
		paragraph(&out, "      ", strings.TrimSuffix(first, ".")+".")
	}
	var names []string
	for _, page := range Functions(language) {
		names = append(names, page.Name)
	}
	out.WriteString("\nFunctions\n")
	paragraph(&out, "  ", strings.Join(names, ", "))
	out.WriteString("\nGuides\n")
	for _, guide := range Guides() {
		fmt.Fprintf(&out, "  %-28s %s\n", guide.Name, guide.title())
	}
	return out.String() + "\nFor one of them: stockplan doc NAME\n"
}
