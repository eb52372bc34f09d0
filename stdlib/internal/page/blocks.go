package page

import "github.com/stockplan/stockplan/internal/render/document"

// AsBlocks converts figures or tables to parts of a document.
func AsBlocks[B document.Block](items []B) (blocks []document.Block) {
	for _, item := range items {
		blocks = append(blocks, item)
	}
	return blocks
}

// FoldedUnder puts parts of a document under a heading that is closed until the reader opens it. It gives nothing if
// there are none.
func FoldedUnder(title string, blocks []document.Block) []document.Block {
	if len(blocks) == 0 {
		return nil
	}
	return []document.Block{document.Section{Title: title, Folded: true, Blocks: blocks}}
}

// FoldedTables is [FoldedUnder] for tables, with an optional paragraph about them. A single table gives its title to
// the heading.
func FoldedTables(title, about string, tables []document.Table) []document.Block {
	if len(tables) == 1 {
		title = tables[0].Title
		tables[0].Title = ""
	}
	blocks := AsBlocks(tables)
	if about != "" {
		blocks = append([]document.Block{document.Paragraph(about)}, blocks...)
	}
	return FoldedUnder(title, blocks)
}
