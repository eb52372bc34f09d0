package eval

import (
	"cmp"
	"crypto/rand"
	"crypto/sha256"
	"fmt"

	"github.com/hashicorp/hcl/v2"
)

// A Body is the evaluated content of a block. Read it through the block's [Field]s.
type Body struct {
	Shape  *Shape
	Label  string
	Range  hcl.Range // the block's first line
	Nested []*Body   // in order, with dynamic blocks expanded

	fields   []*field
	entries  map[string]*entry // only those that have a value: an evaluation holds thousands of bodies
	instance *Instance
}

// An entry is one attribute of a body.
type entry struct {
	value   Value
	decoded any // the value as the field's Go type
	at      hcl.Range
	given   bool // set by the plan, not by a default
}

// entry gives an attribute, which is zero if it is neither given nor has a default.
func (b *Body) entry(name string) entry { return *cmp.Or(b.entries[name], &entry{}) }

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
	text, _ := b.entry("description").decoded.(string)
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
	b.instance.state().Digest = b.instance.state().Digest.Derive(digest)
	return data, nil
}

// Name gives the block's name, or its key under for_each, which then counts among its inputs. A block whose results
// depend on its name must read it here, before making a [Later].
func (b *Body) Name() string {
	name := *cmp.Or(b.instance.Key, &b.instance.Node.Label)
	b.instance.state().Digest = b.instance.state().Digest.Derive("name", Str(name))
	return name
}

// Inputs gives the attributes, defaults included, and the nested blocks, as a reference to the block would give them.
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

// significantInputs lists everything in the body that can change a result. The block's fingerprint is made from it.
func (b *Body) significantInputs() List {
	var parts List
	for _, f := range b.fields {
		switch e := b.entry(f.Name); {
		case f.cosmetic:
		case f.captures:
			parts = append(parts, Str(f.Name), e.value)
		case f.decode == nil && e.given:
			// An unevaluated expression has no one value to compare, so it gets a text that nothing else has, in any
			// run.
			parts = append(parts, Str(rand.Text()))
		default:
			parts = append(parts, e.value, Bool(e.given))
		}
	}
	for _, nested := range b.Nested {
		parts = append(parts, List{Str(nested.Shape.Name), Str(nested.Label), nested.significantInputs()})
	}
	return parts
}
