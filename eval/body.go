package eval

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/dsl"
)

// A Body is the evaluated content of a block. Read it through the block's [Field]s.
type Body struct {
	Shape  *Shape
	Label  string
	Range  hcl.Range // the block's first line
	Nested []*Body   // in order, with dynamic blocks expanded

	entries  map[string]entry
	instance *Instance
}

type entry struct {
	value   Value
	decoded any
	at      hcl.Range
	given   bool
}

// Context gives the context in which the block is being built. Use it in Build only.
func (b *Body) Context() *Context { return b.instance.building }

// Instance gives the top-level block that this body is, or is part of.
func (b *Body) Instance() *Instance { return b.instance }

// Errorf makes an error that points at the block.
func (b *Body) Errorf(format string, args ...any) error {
	return Errorf(b.Range, "Invalid "+b.Shape.Name, format, args...)
}

// Description gives the block's description, which may be empty.
func (b *Body) Description() string {
	text, _ := b.entries["description"].decoded.(string)
	return text
}

// ReadFile reads a data file, whose content then counts among the block's inputs. Call it before making a [Later].
func (b *Body) ReadFile(path string) ([]byte, error) {
	run := b.Context().run
	data, err := cmp.Or(run.options.Data[b.instance.Node.Address], run.plan.Source).ReadData(path)
	if err != nil {
		return nil, err
	}
	if !b.Context().Spend(len(data)/bytesPerStep, b.Range) {
		return nil, ErrDeferred // the limit has been reported
	}
	digest := fmt.Sprintf("%x", sha256.Sum256(data))
	b.instance.Files = append(b.instance.Files, DataFile{Path: path, SHA256: digest})
	b.instance.fingerprint = b.instance.fingerprint.derive(digest)
	return data, nil
}

// Name gives the block's name, or its key under for_each, which then counts among its inputs. A block whose results
// depend on its name must read it here, before making a [Later].
func (b *Body) Name() string {
	name := *cmp.Or(b.instance.Key, &b.instance.Node.Label)
	b.instance.fingerprint = b.instance.fingerprint.derive("name", Str(name))
	return name
}

// Inputs gives the attributes, defaults included, and the nested blocks, as a plan reads them back.
func (b *Body) Inputs() Map {
	inputs := Map{}
	for name, e := range b.entries {
		if e.value != nil {
			inputs[name] = e.value
		}
	}
	for _, nested := range b.Nested {
		switch name := nested.Shape.Name; {
		case nested.Shape.Once:
			inputs[name] = nested.Inputs()
		case nested.Shape.Labelled:
			if inputs[name] == nil {
				inputs[name] = Map{}
			}
			inputs[name].(Map)[nested.Label] = nested.Inputs()
		default:
			list, _ := inputs[name].(List)
			inputs[name] = append(list, nested.Inputs())
		}
	}
	return inputs
}

// significantInputs is all in the body that can change a number.
func (b *Body) significantInputs() List {
	var parts List
	for _, f := range b.Shape.fields {
		switch e := b.entries[f.Name]; {
		case f.cosmetic:
		case f.decode == nil && e.given:
			// What an unevaluated expression means cannot be told from any one value of it, so it equals no other.
			parts = append(parts, Num(float64(b.Context().run.options.Memo.serial.Add(1))))
		default:
			parts = append(parts, e.value, Bool(e.given))
		}
	}
	for _, nested := range b.Nested {
		parts = append(parts, List{Str(nested.Shape.Name), Str(nested.Label), nested.significantInputs()})
	}
	return parts
}

// evaluateBody evaluates a block into the body. It reports whether everything is known and of the right type.
func (c *Context) evaluateBody(b *Body, syntax *hclsyntax.Body, in *scope) bool {
	b.entries = make(map[string]entry, len(b.Shape.fields))
	ready := true
	for _, f := range b.Shape.fields {
		var ok bool
		b.entries[f.Name], ok = c.evaluateAttribute(f, b, syntax.Attributes[f.Name], in)
		ready = ready && ok
	}
	for _, block := range syntax.Blocks {
		if dynamic, ok := dsl.AsDynamic(block); ok {
			ready = c.expandDynamic(b, dynamic, in) && ready
		} else {
			ready = c.addNested(b, block.Type, labelOfBlock(block), block, in) && ready
		}
	}
	return ready
}

func labelOfBlock(block *hclsyntax.Block) string {
	if len(block.Labels) == 0 {
		return ""
	}
	return block.Labels[0]
}

// evaluateAttribute evaluates and decodes one attribute.
func (c *Context) evaluateAttribute(f *field, b *Body, attribute *hclsyntax.Attribute, in *scope) (e entry, ok bool) {
	e = entry{value: f.fallback, at: b.Range}
	if override, ok := c.run.options.Settings[f.Name]; ok && b.instance.Kind.Role == Setting {
		e = entry{value: override, given: true}
	} else if attribute != nil && f.decode == nil {
		return entry{decoded: &Expression{attribute.Expr, c.run, b.instance, in}, at: attribute.Expr.Range(),
			given: true}, true
	} else if attribute != nil {
		v := c.evaluate(attribute.Expr, in)
		if null, isNull := v.(Null); !isNull || null.Note != nil || f.Required {
			e = entry{value: v, at: attribute.Expr.Range(), given: true}
		}
	}
	if e.value == nil {
		return e, !f.Required
	}
	known, ok := c.inspect(e.value, e.at)
	e.value = setsAsLists(e.value)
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
func (c *Context) addNested(parent *Body, blockType, label string, block *hclsyntax.Block, in *scope) bool {
	i := slices.IndexFunc(parent.Shape.nested, func(s *Shape) bool { return s.Name == blockType })
	if i < 0 || !c.Spend(1+len(parent.Nested)/elementsPerStep, block.DefRange()) {
		return false
	}
	b := &Body{Shape: parent.Shape.nested[i], Label: label, Range: block.DefRange(), instance: parent.instance}
	ready := c.evaluateBody(b, block.Body, in)
	for _, old := range parent.Nested {
		if old.Shape == b.Shape && b.Shape.Once {
			c.fail(b.Range, "Repeated block", "A %s block takes one %s block, and line %d has it. Remove one.",
				parent.Shape.Name, blockType, old.Range.Start.Line)
			return false
		} else if old.Shape == b.Shape && b.Shape.Labelled && old.Label == label {
			c.fail(b.Range, "Repeated name", "There is already a %s named %q, at line %d. Rename one.", blockType,
				label, old.Range.Start.Line)
			return false
		}
	}
	parent.Nested = append(parent.Nested, b)
	return ready
}

// expandDynamic adds the blocks that a dynamic block stands for.
func (c *Context) expandDynamic(parent *Body, d dsl.Dynamic, in *scope) bool {
	all, count, ready := c.elements(c.evaluate(d.ForEach, in), d.ForEach.Range())
	if !c.checkInstanceCount(count, d.ForEach.Range()) {
		return false
	}
	for key, v := range all {
		iteration := in.with(d.Iterator, Map{"key": key, "value": v})
		label := ""
		if d.Labels != nil {
			labels := c.evaluate(d.Labels, iteration)
			if known, _ := c.inspect(labels, d.Labels.Range()); !known {
				return false
			}
			names, ok := expect(c, labels, ListOf(Printed), d.Labels.Range(), "Invalid labels")
			if !ok {
				return false
			} else if len(names) != 1 {
				c.fail(d.Labels.Range(), "Invalid labels",
					"A %s block takes one label, its name, but this list has %d.", d.Type, len(names))
				return false
			}
			label = names[0]
		}
		ready = c.addNested(parent, d.Type, label, d.Content, iteration) && ready
	}
	return ready
}
