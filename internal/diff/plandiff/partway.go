package plandiff

import (
	"maps"
	"slices"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
)

// Partway gives the old plan with its renames and some other edits made, and the source of each node's data.
// Overviews are left out. The plan may well be broken.
func (c *Comparison) Partway(edits []*Edit) (*eval.Plan, map[string]*dsl.Source) {
	blocks := map[string]*hclsyntax.Block{}
	data := map[string]*dsl.Source{}
	for _, node := range c.renamed.Nodes {
		label, address := node.Label, node.Address
		if to, ok := c.Renames[address]; ok {
			label = c.new.Plan().Node(to).Label
			address = to
		}
		blocks[address] = blockOf(node, label)
		data[address] = c.old.Plan().Source
	}
	for _, edit := range edits {
		switch node := c.new.Plan().Node(edit.node); {
		case edit.Whole() == Renamed:
		case edit.apply != nil:
			edit.apply(blocks[edit.node])
		case node == nil:
			delete(blocks, edit.node)
		default:
			blocks[edit.node] = blockOf(node, node.Label)
			data[edit.node] = c.new.Plan().Source
		}
	}
	body := &hclsyntax.Body{}
	for _, address := range slices.Sorted(maps.Keys(blocks)) {
		if !isOverview(c.new.Plan().Language(), blocks[address]) {
			body.Blocks = append(body.Blocks, blocks[address])
		}
	}
	source := *c.new.Plan().Source
	source.Files = []*dsl.File{{Body: body}}
	plan, _ := eval.Compile(c.new.Plan().Language(), &source)
	return plan, data
}

func isOverview(language *eval.Language, block *hclsyntax.Block) bool {
	return slices.ContainsFunc(language.Kinds, func(k *eval.Kind) bool {
		return k.Name == block.Type && k.Role == eval.Overview
	})
}

// Needs lists the edits that add the nodes on which some edits' nodes depend in the new plan.
func (c *Comparison) Needs(edits []*Edit) (needed []*Edit) {
	var nodes []*eval.Node
	for _, edit := range edits {
		if node := c.new.Plan().Node(edit.node); node != nil {
			nodes = append(nodes, node)
		}
	}
	upstream := map[string]bool{}
	for _, node := range c.new.Plan().Upstream(nodes...) {
		upstream[node.Address] = true
	}
	for _, other := range c.Edits {
		if other.Whole() == Added && upstream[other.node] {
			needed = append(needed, other)
		}
	}
	return needed
}

// blockOf gives a node as a block of its own, which can be edited.
func blockOf(node *eval.Node, label string) *hclsyntax.Block {
	if node.Block == nil {
		local := &hclsyntax.Attribute{Name: label, Expr: node.Expr, NameRange: node.Range}
		return &hclsyntax.Block{
			Type: node.Kind.Name, Body: &hclsyntax.Body{Attributes: hclsyntax.Attributes{label: local}},
		}
	}
	block := copyBlock(node.Block)
	if node.Kind.Labelled {
		block.Labels = []string{label}
	}
	return block
}

func copyBlock(block *hclsyntax.Block) *hclsyntax.Block {
	copied, body := *block, *block.Body
	copied.Body = &body
	body.Attributes = hclsyntax.Attributes{}
	body.Blocks = nil
	maps.Copy(body.Attributes, block.Body.Attributes)
	for _, nested := range block.Body.Blocks {
		body.Blocks = append(body.Blocks, copyBlock(nested))
	}
	return &copied
}
