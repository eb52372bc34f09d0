package eval

import (
	"cmp"
	"slices"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval/internal/interp"
	"github.com/stockplan/stockplan/eval/internal/value"
)

// evaluateBody evaluates a block into the body. It reports whether everything is known and of the right type.
func (c *Context) evaluateBody(b *Body, syntax *hclsyntax.Body, in *interp.Scope) bool {
	b.fields = b.Shape.fieldsOf(syntax)
	b.entries = map[string]*entry{}
	ready := true
	for _, f := range b.fields {
		e, ok := c.evaluateAttribute(f, b, syntax.Attributes[f.Name], in)
		if e.given || e.value != nil {
			b.entries[f.Name] = new(e)
		}
		ready = ready && ok
	}
	for _, block := range syntax.Blocks {
		if dynamic, ok := dsl.AsDynamic(block); ok {
			ready = c.expandDynamic(b, dynamic, in) && ready
		} else {
			ready = c.addNested(b, block.Type, cmp.Or(block.Labels...), block, in) && ready
		}
	}
	return c.include(b) && ready
}

// evaluateAttribute evaluates and decodes one attribute.
func (c *Context) evaluateAttribute(
	f *field, b *Body, attribute *hclsyntax.Attribute, in *interp.Scope,
) (e entry, ok bool) {
	e = entry{value: f.fallback, at: b.Range}
	if override, ok := c.run.options.Settings[f.Name]; ok && b.instance.Kind.Role == Setting {
		e = entry{value: override, given: true}
	} else if attribute != nil && f.decode == nil {
		return c.keep(f, &Expression{syntax: attribute.Expr, run: c.run, owner: b.instance, scope: in})
	} else if attribute != nil {
		v := c.evaluate(attribute.Expr, in)
		null, isNull := v.(Null)
		leftUnset := isNull && null.Note == nil && !f.Required
		if !leftUnset {
			e = entry{value: v, at: attribute.Expr.Range(), given: true}
		}
	}
	if e.value == nil {
		return e, !f.Required
	}
	known, ok := c.inspect(e.value, e.at)
	e.value = value.SetsAsLists(e.value)
	if ok && known {
		var err error
		e.decoded, err = f.decode(c, e.value)
		c.record(err, e.at, "Invalid "+f.Name)
		ok = err == nil
	}
	if !ok {
		e.value, e.decoded = Unknown{}, nil
	}
	return e, ok && known
}

// addNested adds one nested block to a body. The schema check has already reported types that do not belong.
func (c *Context) addNested(parent *Body, blockType, label string, block *hclsyntax.Block, in *interp.Scope) bool {
	i := slices.IndexFunc(parent.Shape.nested, func(s *Shape) bool { return s.Name == blockType })
	if i < 0 || !c.Spend(1+len(parent.Nested)/interp.ElementsPerStep, block.DefRange()) {
		return false
	}
	b := &Body{Shape: parent.Shape.nested[i], Label: label, Range: block.DefRange(), instance: parent.instance}
	ready := c.evaluateBody(b, block.Body, in)
	for _, old := range parent.Nested {
		if old.Shape == b.Shape && b.Shape.Once {
			c.fail(b.Range, "Repeated block", "A %s block takes one %s block, and line %d has it. Remove one.",
				parent.Shape.Name, blockType, old.Range.Start.Line)
			return false
		}
		if old.Shape == b.Shape && b.Shape.Labelled && old.Label == label {
			c.fail(b.Range, "Repeated name", "There is already a %s named %q, at line %d. Rename one.", blockType,
				label, old.Range.Start.Line)
			return false
		}
	}
	parent.Nested = append(parent.Nested, b)
	return ready
}

// expandDynamic adds the blocks that a dynamic block generates.
func (c *Context) expandDynamic(parent *Body, d dsl.Dynamic, in *interp.Scope) bool {
	all, count, ready := c.interpreter().Elements(c.evaluate(d.ForEach, in), d.ForEach.Range())
	if !c.checkInstanceCount(count, d.ForEach.Range()) {
		return false
	}
	for key, v := range all {
		iteration := in.With(d.Iterator, Map{"key": key, "value": v})
		label, ok := c.dynamicLabel(d, iteration)
		if !ok {
			return false
		}
		ready = c.addNested(parent, d.Type, label, d.Content, iteration) && ready
	}
	return ready
}

// dynamicLabel evaluates the name of one generated block, which is empty if the dynamic block has no labels.
func (c *Context) dynamicLabel(d dsl.Dynamic, in *interp.Scope) (label string, ok bool) {
	if d.Labels == nil {
		return "", true
	}
	at := d.Labels.Range()
	labels := c.evaluate(d.Labels, in)
	if known, _ := c.inspect(labels, at); !known {
		return "", false
	}
	names, ok := expect(c, labels, ListOf(Printed), at, "Invalid labels")
	if !ok {
		return "", false
	}
	if len(names) != 1 {
		c.fail(at, "Invalid labels", "A %s block takes one label, its name, but this list has %d.", d.Type, len(names))
		return "", false
	}
	return names[0], true
}
