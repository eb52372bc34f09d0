package page

import (
	"github.com/stockplan/stockplan/internal/render/document"
)

func AsBlocks[B document.Block](items []B) (blocks []document.Block) {
	for _, item := range items {
		blocks = append(blocks, item)
	}
	return blocks
}

// Under puts blocks under a heading, unless there are none.
func Under(title string, blocks []document.Block) []document.Block {
	if len(blocks) == 0 {
		return nil
	}
	return []document.Block{document.Section{Title: title, Blocks: blocks}}
}

// FoldedUnder is under, for what few readers need.
func FoldedUnder(title string, blocks []document.Block) []document.Block {
	if len(blocks) == 0 {
		return nil
	}
	return []document.Block{document.Section{Title: title, Folded: true, Blocks: blocks}}
}

// FoldedTables is foldedUnder for tables. A lone table gives its title to the heading.
func FoldedTables(title, about string, tables []document.Table) []document.Block {
	if len(tables) == 1 {
		title, tables[0].Title = tables[0].Title, ""
	}
	blocks := AsBlocks(tables)
	if about != "" {
		blocks = append([]document.Block{document.Paragraph(about)}, blocks...)
	}
	return FoldedUnder(title, blocks)
}
