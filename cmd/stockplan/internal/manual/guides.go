package manual

import (
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/docs"
)

// A Guide is a page of the manual that is not generated from the language.
type Guide struct {
	Name string // of its file, such as tutorial.md
	Text string
}

// Guides gives them all, in order of name.
func Guides() (guides []Guide) {
	names, _ := fs.Glob(docs.FS(), "*.md") // the pattern is well formed
	for _, name := range names {
		text, _ := fs.ReadFile(docs.FS(), name) // it is in the binary
		if name != "blocks.md" && name != "functions.md" {
			guides = append(guides, Guide{name, strings.ReplaceAll(string(text), "\r\n", "\n")})
		}
	}
	return guides
}

// FindGuide takes a name with or without .md, or as a link in another guide has it.
func FindGuide(name string) (Guide, bool) {
	name, _, _ = strings.Cut(strings.TrimPrefix(name, "docs/"), "#")
	for _, guide := range Guides() {
		if guide.Name == name || guide.Name == name+".md" {
			return guide, true
		}
	}
	return Guide{}, false
}

func (g Guide) title() string {
	first, _, _ := strings.Cut(g.Text, "\n")
	return strings.TrimPrefix(first, "# ")
}

// examplesOf names the guides that have most examples of a top-level block.
func examplesOf(block string) (items []Item) {
	const most = 3
	uses := func(g Guide) int {
		return strings.Count(g.Text, "\n"+block+` "`) + strings.Count(g.Text, "\n"+block+" {")
	}
	guides := Guides()
	slices.SortStableFunc(guides, func(a, b Guide) int { return uses(b) - uses(a) })
	for _, guide := range guides[:most] {
		if uses(guide) > 0 {
			items = append(items, Item{Name: fmt.Sprintf("%s   (stockplan doc %s)", guide.title(), guide.Name)})
		}
	}
	return items
}
