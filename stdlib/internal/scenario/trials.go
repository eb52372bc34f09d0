package scenario

import (
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/trait"
)

// nameCell names a scenario in a table. It marks one that only searches refer to, since that is no option.
func (c *composer) nameCell(s scenario) document.Cell {
	cell := document.Text(s.Name)
	if c.onlySearched[s.Block.Node] {
		cell.Aside = c.Say("(only for a search)")
	}
	return cell
}

// findOnlySearched gives true for a block that searches refer to, directly or through locals, and nothing else does.
func (c *composer) findOnlySearched() map[*eval.Node]bool {
	only := map[*eval.Node]bool{}
	var visit func(from *eval.Node, isSearch bool)
	visit = func(from *eval.Node, isSearch bool) {
		for _, link := range from.Links {
			if was, seen := only[link.To]; seen && (!was || isSearch) {
				continue
			}
			only[link.To] = isSearch
			if isLocal := link.To.Block == nil; isLocal {
				visit(link.To, isSearch)
			}
		}
	}
	for _, block := range c.Context.Instances("") {
		visit(block.Node, eval.TraitOf[trait.Answer](block.Kind) != "")
	}
	visit(c.Context.Block().Node, false) // the report
	return only
}
