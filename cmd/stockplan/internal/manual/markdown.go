package manual

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval"
)

const generated = "<!-- Generated from the declarations in stdlib by: " +
	"go test ./cmd/stockplan -run Fresh -update -->\n\n"

// BlocksManual is the reference of the blocks.
func BlocksManual(language *eval.Language) string {
	var out strings.Builder
	out.WriteString(generated + "# Blocks\n\n`stockplan doc NAME` prints any part of this page. " +
		"[The language](language.md) explains references, `for_each` and `description`, " +
		"which every named block takes.\n\n")
	pages := Blocks(language)
	var links []string
	for _, page := range pages {
		links = append(links, fmt.Sprintf("[%s](#%[1]s)", page.Name))
	}
	out.WriteString(strings.Join(links, " · ") + "\n")
	for _, page := range pages {
		page.writeMarkdown(&out, "##")
	}
	return out.String()
}

func (p Page) writeMarkdown(out *strings.Builder, level string) {
	fmt.Fprintf(out, "\n%s %s\n\n%s\n", level, p.Name, p.Doc)
	if level != "##" && strings.HasSuffix(p.Title, `"`) {
		fmt.Fprintf(out, "Each has a name: `%s { … }`.\n", p.Title)
	}
	takes := slices.DeleteFunc(slices.Clone(p.Takes), func(item Item) bool {
		return slices.Contains(common, item.Name)
	})
	if len(takes) > 0 {
		out.WriteString("\n| attribute | takes | meaning |\n|---|---|---|\n")
	}
	for _, item := range takes {
		fmt.Fprintf(out, "| `%s` | %s | %s |\n", item.Name, cell(item.Type), cell(item.Doc))
	}
	if len(p.Gives) > 0 {
		out.WriteString("\n| result | meaning |\n|---|---|\n")
	}
	for _, item := range p.Gives {
		fmt.Fprintf(out, "| `%s` | %s |\n", item.Name, cell(item.Doc))
	}
	for _, nested := range p.Contains {
		nested.writeMarkdown(out, level+"#")
	}
}

// FunctionsManual is the reference of the functions.
func FunctionsManual(language *eval.Language) string {
	var out strings.Builder
	out.WriteString(generated + "# Functions\n\n`stockplan doc NAME` prints one, with the types of its arguments. " +
		"`?` marks an argument that may be left out, and `...` any number of them.\n\n" +
		"| function | gives |\n|---|---|\n")
	for _, page := range Functions(language) {
		fmt.Fprintf(&out, "| `%s` | %s |\n", page.Title, cell(page.Doc))
	}
	return out.String()
}

func cell(s string) string { return strings.NewReplacer("|", `\|`, "\n", " ").Replace(s) }

// Summary is the page's heading and first paragraph, for an editor.
func (p Page) Summary() string { return "`" + p.Title + "`\n\n" + p.Doc }

// Summary is the item's name, type and meaning, for an editor.
func (i Item) Summary() string {
	return strings.TrimSuffix("`"+i.Name+"`: "+i.Type, ": ") + "\n\n" + i.Doc
}
