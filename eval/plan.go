package eval

import (
	"cmp"
	"maps"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval/internal/interp"
	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/eval/internal/value"
	"github.com/stockplan/stockplan/internal/input/text"
)

// A Plan is a source resolved into a graph. It is not changed by running it.
type Plan struct {
	Source *dsl.Source
	// Nodes has each node after all that it needs. The order depends on names alone, not on the files.
	Nodes []*Node

	language  *Language
	functions map[string]interp.Function
	byAddress map[string]*Node
	byPrefix  map[string][]*Node
	settings  *Node
	diags     hcl.Diagnostics
}

// A Node is a block, or one local value.
type Node struct {
	Address string // such as stock.cod, var.f or local.years
	Kind    *Kind
	Label   string
	Range   hcl.Range            // the block's first line, or the local's name
	Block   *hclsyntax.Block     // nil for a local
	Expr    hclsyntax.Expression // nil for a block
	Links   []Link               // what it refers to, in order of address

	index        int              // in Plan.Nodes
	referenced   map[string]*Node // the targets of Links, by address
	dependencies []*Node          // the nodes that it waits for: see addDependencies
	dependents   []*Node          // the nodes that wait for it
	settings     *Node            // nil for the settings block and the nodes that it depends on
	malformed    bool             // it does not fit its kind's schema, so it is not built
}

// A Link is a node's first reference to another.
type Link struct {
	To    *Node
	Range hcl.Range
}

// Compile resolves a source's references. It reports the mistakes that need no evaluation. It gives a plan even then,
// so that a run can report the other mistakes with them.
func Compile(language *Language, source *dsl.Source) (*Plan, hcl.Diagnostics) {
	p := &Plan{
		Source: source, language: language,
		functions: map[string]interp.Function{}, byAddress: map[string]*Node{}, byPrefix: map[string][]*Node{},
	}
	for _, f := range language.Functions {
		p.functions[f.Name] = f.forInterpreter()
	}
	for _, file := range source.Files {
		p.declareFile(file)
	}
	p.findSettings()
	nodes := slices.SortedFunc(maps.Values(p.byAddress), func(a, b *Node) int {
		return cmp.Or(cmp.Compare(a.Kind.Name, b.Kind.Name), text.CompareNatural(a.Label, b.Label))
	})
	for _, node := range nodes {
		p.byPrefix[node.Kind.Prefix] = append(p.byPrefix[node.Kind.Prefix], node)
	}
	links := 0
	for _, node := range nodes {
		p.diags = append(p.diags, p.link(node)...)
		links += len(node.Links)
		if len(nodes) > maxNodes || links > maxLinks {
			p.diags = hcl.Diagnostics{problem.Error(node.Range, "Plan too large",
				"The limit on a plan is %d blocks and locals, with %d references between them. "+
					"Use for_each, lists and tables.", maxNodes, maxLinks)}
			p.byAddress, p.byPrefix, p.settings = nil, nil, nil
			return p, p.diags
		}
	}
	p.sort(nodes)
	return p, p.diags
}

// Node finds a node by address, or returns nil.
func (p *Plan) Node(address string) *Node { return p.byAddress[address] }

// Language gives the language in which the plan was compiled.
func (p *Plan) Language() *Language { return p.language }

func (p *Plan) declareFile(file *dsl.File) {
	if file.Body == nil {
		return
	}
	for _, name := range slices.Sorted(maps.Keys(file.Body.Attributes)) {
		p.diags = append(p.diags, problem.Error(file.Body.Attributes[name].NameRange, "Value outside a block",
			"Put %q inside the block that it belongs to, or in locals { ... } and use it as local.%s. "+
				"If this file holds values for --var-file, end its name in .vars.hcl.", name, name))
	}
	for _, block := range file.Body.Blocks {
		kind, spelledRight := p.kindOf(block)
		if kind == nil {
			continue
		}
		var mistakes hcl.Diagnostics
		if spelledRight {
			mistakes = kind.Check(block)
			p.diags = append(p.diags, mistakes...)
		}
		node := &Node{Address: kind.Prefix, Kind: kind, Range: block.DefRange(), Block: block}
		node.malformed = !spelledRight || mistakes.HasErrors()
		switch {
		case kind.Open:
			for _, name := range slices.Sorted(maps.Keys(block.Body.Attributes)) {
				local := block.Body.Attributes[name]
				address := value.MemberAddress(kind.Prefix, name)
				p.declare(&Node{Address: address, Kind: kind, Label: name, Range: local.NameRange, Expr: local.Expr})
			}
		case !kind.Labelled:
			p.declare(node)
		case len(block.Labels) > 0:
			node.Label = block.Labels[0]
			node.Address = value.MemberAddress(kind.Prefix, block.Labels[0])
			p.declare(node)
		}
	}
}

// kindOf finds a block's kind. For a misspelt one it gives the kind that was meant, so that references to the block
// cause no further errors.
func (p *Plan) kindOf(block *hclsyntax.Block) (kind *Kind, spelledRight bool) {
	var names []string
	for _, kind := range p.language.Kinds {
		names = append(names, kind.Name)
		if kind.Name == block.Type {
			return kind, true
		}
	}
	p.diags = append(p.diags,
		problem.Error(block.TypeRange, "Unknown block", "There is no kind of block called %q. %s", block.Type,
			dsl.Suggest(block.Type, names)))
	if nearest, ok := dsl.Nearest(block.Type, names); ok {
		return p.language.Kinds[slices.Index(names, nearest)], false
	}
	return nil, false
}

func (p *Plan) declare(node *Node) {
	if old := p.byAddress[node.Address]; old != nil {
		remedy := "Rename or remove one."
		if old.Range.Filename != node.Range.Filename {
			remedy = "All the .hcl files of a folder make one plan. " +
				"Rename or remove one; or, if the files are separate plans, give the path of one."
		}
		p.diags = append(p.diags, problem.Error(node.Range, "Repeated name",
			"%s is already declared at %s:%d. %s", node.Address, old.Range.Filename, old.Range.Start.Line, remedy))
		return
	}
	p.byAddress[node.Address] = node
}

// findSettings finds the settings block, or declares an empty one if the plan has none.
func (p *Plan) findSettings() {
	for _, kind := range p.language.Kinds {
		if kind.Role != Setting {
			continue
		}
		if p.byAddress[kind.Prefix] == nil {
			p.declare(&Node{
				Address: kind.Prefix, Kind: kind, Block: &hclsyntax.Block{Type: kind.Name, Body: &hclsyntax.Body{}},
			})
		}
		p.settings = p.byAddress[kind.Prefix]
	}
}

// linked lists the nodes that this one refers to.
func (n *Node) linked() []*Node {
	nodes := make([]*Node, len(n.Links))
	for i, link := range n.Links {
		nodes[i] = link.To
	}
	return nodes
}

// target finds the node that one of this node's references names, or nil, and gives the steps after that name. A
// reference may instead name a whole kind, as var does.
func (n *Node) target(reference hcl.Traversal) (target *Node, steps hcl.Traversal, namesKind bool) {
	root := reference.RootName()
	if target := n.referenced[root]; target != nil {
		return target, reference[1:], false
	}
	if label, ok := interp.LabelOf(reference); ok {
		return n.referenced[value.MemberAddress(root, label)], reference[2:], false
	}
	return nil, reference[1:], true
}

func (n *Node) isOverview() bool { return n.Kind.Role == Overview }

// forEach gives the block's for_each expression, or nil.
func (n *Node) forEach() hclsyntax.Expression {
	if n.Block == nil || n.Kind.Attribute("for_each") == nil || n.Block.Body.Attributes["for_each"] == nil {
		return nil
	}
	return n.Block.Body.Attributes["for_each"].Expr
}
