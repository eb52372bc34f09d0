package plandiff

import (
	"maps"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
)

// findRenames pairs nodes that only the old plan has with nodes that only the new one has, and gives a copy of the old
// plan the new names. Nodes are taken in order of dependence, so that a node is recognised even if its inputs were
// renamed too.
func (c *Comparison) findRenames() {
	c.renamed = reparse(c.old.Plan())
	c.outlines = map[string]*outline{}
	var gone []*eval.Node
	for _, node := range c.renamed.Nodes {
		if c.new.Plan().Node(node.Address) != nil {
			c.outlines[node.Address] = outlineOf(node)
		} else {
			gone = append(gone, node)
		}
	}
	oldUsers := c.usersIn(c.renamed)
	newUsers := c.usersIn(c.new.Plan())
	references := referencesIn(c.renamed)
	candidates := newCandidates(gone, func(node *eval.Node) likeness { return likenessOf(c.old, node, oldUsers) })
	// Exact copies are paired first, so that a near one cannot take their partner.
	for _, enough := range []float64{1, 0.5} {
		for _, node := range c.new.Plan().Nodes {
			if c.outlines[node.Address] != nil || len(c.Renames) == len(gone) {
				continue
			}
			if best := candidates.takeBest(node, likenessOf(c.new, node, newUsers), enough); best != nil {
				c.rename(best, node, references[best.Address])
			}
		}
	}
	for _, node := range gone {
		if c.Renames[node.Address] == "" {
			c.outlines[node.Address] = outlineOf(node)
		}
	}
}

// A likeness is what a renamed node is recognised by.
type likeness struct {
	kind     string
	lines    []string // of its content, sorted
	users    []string // sorted
	settings []string
}

// likenessOf counts a table's cells too, as two lines, since its file may have been renamed with it.
func likenessOf(run *eval.Run, node *eval.Node, users map[*eval.Node][]string) likeness {
	o := outlineOf(node)
	lines := o.lines(false)
	for _, t := range tablesOf(run, run.Plan().Node(node.Address)) {
		lines = append(lines, t.digest(), "and "+t.digest())
	}
	slices.Sort(lines)
	return likeness{node.Kind.Name, lines, slices.Sorted(slices.Values(users[node])), o.settingNames()}
}

// score says how well a new node fits an old one, from 0 to 2. It is 0 if they share too little of their content.
func (old likeness) score(new likeness, enough float64) float64 {
	alike := overlap(old.lines, new.lines)
	used := overlap(old.users, new.users)
	// A node that has all the users of another counts as its rename, even if most of it was edited.
	if used == 1 && (alike > 0 || slices.Equal(old.settings, new.settings)) {
		alike = max(alike, 0.5)
	}
	if alike < enough {
		return 0
	}
	return alike + used
}

// settingNames lists what a block sets, without the values.
func (o *outline) settingNames() []string {
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(o.attributes)), isWording)
	for _, nested := range o.nested {
		names = append(names, nested.kind)
	}
	return names
}

func (c *Comparison) rename(old, new *eval.Node, references []hcl.Traversal) {
	c.Renames[old.Address] = new.Address
	c.outlines[new.Address] = outlineOf(old)
	for _, t := range references {
		t[1] = hcl.TraverseIndex{Key: cty.StringVal(new.Label), SrcRange: t[1].SourceRange()}
	}
}

// overlap is the share of the longer of two sorted lists that the other has too.
func overlap(a, b []string) float64 {
	if len(a) > len(b) {
		a, b = b, a
	}
	common := 0
	for _, item := range a {
		if _, found := slices.BinarySearch(b, item); found {
			common++
		}
	}
	return float64(common) / float64(max(len(b), 1))
}

// usersIn lists, for each node, the nodes that refer to it and that both plans have.
func (c *Comparison) usersIn(plan *eval.Plan) map[*eval.Node][]string {
	users := map[*eval.Node][]string{}
	for _, node := range plan.Nodes {
		for _, link := range node.Links {
			if c.outlines[node.Address] != nil {
				users[link.To] = append(users[link.To], node.Address)
			}
		}
	}
	return users
}

// reparse gives a plan with syntax of its own, which can be rewritten.
func reparse(plan *eval.Plan) *eval.Plan {
	source := *plan.Source
	source.Files = nil
	for _, file := range plan.Source.Files {
		again, _ := dsl.Parse(file.Name, file.Text)
		source.Files = append(source.Files, again)
	}
	again, _ := eval.Compile(plan.Language(), &source)
	return again
}

// referencesIn lists a plan's references by the address that they start with. They are not copies: changing one changes
// the plan's syntax.
func referencesIn(plan *eval.Plan) map[string][]hcl.Traversal {
	found := map[string][]hcl.Traversal{}
	var search func(o *outline, bound []string)
	search = func(o *outline, bound []string) {
		for _, expr := range o.attributes {
			for _, t := range hclsyntax.Variables(expr) {
				if len(t) > 1 && !slices.Contains(bound, t.RootName()) {
					address := t.RootName() + spellSteps(t[1:2])
					found[address] = append(found[address], t)
				}
			}
		}
		if o.syntax != nil {
			if dynamic, ok := dsl.AsDynamic(o.syntax); ok {
				bound = append(slices.Clip(bound), dynamic.Iterator)
			}
		}
		for _, nested := range o.nested {
			search(nested, bound)
		}
	}
	for _, node := range plan.Nodes {
		search(outlineOf(node), nil)
	}
	return found
}
