package eval

import (
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
)

// An Input is the value of one attribute of a part, with the place that errors about it point at.
type Input struct {
	Value Value
	At    hcl.Range
}

// MakePart builds a block of another kind as a part of the block that is being built. It is like one that the plan
// wrote with these attributes, and shares its slow work with any such. The path continues its owner's address, and the
// key names it for readers. The owner's Go value must list its parts, in a method Parts() []*Instance.
func (c *Context) MakePart(kind *Kind, path, key string, inputs map[string]Input) *Instance {
	if owner := c.block; owner.Key != nil {
		key = *owner.Key + "/" + key
	}
	syntax := &hclsyntax.Body{Attributes: hclsyntax.Attributes{}}
	in, values := noScope, Map{}
	for name, input := range inputs {
		values[name] = input.Value
		in = in.With(name, input.Value)
		syntax.Attributes[name] = &hclsyntax.Attribute{Name: name, Expr: &hclsyntax.ScopeTraversalExpr{
			Traversal: hcl.Traversal{hcl.TraverseRoot{Name: name}}, SrcRange: input.At,
		}}
	}
	identity := c.settingsFingerprint().Derive(c.block.Address+path, values)
	if unchanged, ok := c.run.parts.Load(identity); ok && c.InTrial() {
		return unchanged.(*Instance)
	}
	part := &Instance{Address: c.block.Address + path, Kind: kind, Node: c.node, Key: &key}
	c.build(part, syntax, in)
	if part.built() && !c.run.trial {
		c.run.parts.Store(identity, part)
	}
	return part
}

// Parts lists the blocks that this one has made with [Context.MakePart].
func (i *Instance) Parts() []*Instance {
	if owner, ok := Native[interface{ Parts() []*Instance }](i); ok {
		return owner.Parts()
	}
	return nil
}

// FindingsOf computes the findings of a part, for its owner's own. Unlike [Instance.Findings], it keeps the warnings.
func (c *Context) FindingsOf(part *Instance) []Finding { return c.findingsOf(part) }

// withParts lists the instances in a node's value, each followed by its parts.
func withParts(v Value) (all []*Instance) {
	for _, i := range instancesIn(v) {
		all = append(append(all, i), i.Parts()...)
	}
	return all
}

// ForEach does the same work for several of a block's cases, side by side, and gives the diagnostics. Of those of one
// sort and place it keeps only the first case's, and names that case unless all say the same.
func (i *Instance) ForEach(
	c *Context, cases []string, do func(c *Context, k int) error,
) (warnings hcl.Diagnostics, err error) {
	logs := make([]*problem.Log, len(cases))
	err = parallel.For(c, len(cases), func(k int) error {
		own := c.fork()
		logs[k] = own.log
		own.record(do(own, k), i.Body.Range, "Cannot compute "+i.Kind.Name)
		return nil
	})
	if err != nil {
		return nil, err
	}
	c.log.HasCases = true
	merged := problem.MergeCases(i.Address, cases, logs)
	isError := func(diag *hcl.Diagnostic) bool { return diag.Severity == hcl.DiagError }
	return slices.DeleteFunc(slices.Clone(merged.Diags), isError), merged.Err()
}
