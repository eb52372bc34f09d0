package eval

import (
	"slices"
	"strconv"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/interp"
	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/eval/internal/value"
	"github.com/stockplan/stockplan/internal/input/text"
)

// evaluateBlock gives a block's value: an instance, or a map of them.
func (c *Context) evaluateBlock() Value {
	if c.node.forEach() == nil {
		return c.instantiate(nil, nil)
	}
	each, listed, ok := c.forEach()
	if !ok {
		// The body is still evaluated, for the mistakes that do not depend on each.
		c.instantiate(nil, noScope.With("each", Unknown{}))
		return Unknown{}
	}
	keys := each.Keys()
	instances := Map{}
	logs := make([]*problem.Log, len(keys))
	for k, key := range keys {
		own := c.fork()
		instances[key] = own.instantiate(&key, bindEach(key, each[key]))
		logs[k] = own.log
	}
	for position, key := range listed {
		if i, ok := instances[key].(*Instance); ok && c.run.kept[i.Address] == nil {
			i.Position = position
		}
	}
	c.log.MergeInstances(keys, logs)
	return instances
}

// noScope binds no names.
var noScope *interp.Scope

func bindEach(key string, v Value) *interp.Scope {
	return noScope.With("each", Map{"key": Str(key), "value": v})
}

// forEach evaluates a block's for_each into values by key. If it is a list, listed has the keys in its order.
func (c *Context) forEach() (each Map, listed []string, ok bool) {
	expr := c.node.forEach()
	at := expr.Range()
	v := c.evaluate(expr, nil)
	if names, isList := value.AsList(v); isList {
		return c.eachByName(names, at)
	}
	each, ok = c.interpreter().Members(v, "a map, or a list of names", at, "Invalid for_each")
	return each, nil, ok && c.checkInstanceCount(len(each), at)
}

// eachByName turns the list of a for_each into a map, in which each name is its own key.
func (c *Context) eachByName(names List, at hcl.Range) (each Map, listed []string, ok bool) {
	if known, _ := c.inspect(names, at); !known || !c.checkInstanceCount(len(names), at) {
		return nil, nil, false
	}
	each = Map{}
	for _, name := range names {
		key, err := Printed.Decode(c, name)
		if err != nil {
			c.fail(at, "Invalid for_each",
				"A list here holds names, but one element is %s. Give a map instead: { name = value }.", Describe(name))
			return nil, nil, false
		}
		if _, repeated := each[key]; repeated {
			c.fail(at, "Invalid for_each", "The name %q stands twice in this list. Remove one, or use distinct().", key)
			return nil, nil, false
		}
		each[key] = name
		listed = append(listed, key)
	}
	return each, listed, true
}

// instantiate evaluates the block's body, and builds the block if every attribute is known and valid. The key is nil
// for a block without for_each.
func (c *Context) instantiate(key *string, in *interp.Scope) Value {
	node := c.node
	i := &Instance{Address: node.Address, Kind: node.Kind, Node: node, Key: key}
	if key != nil {
		i.Address += "[" + strconv.Quote(*key) + "]"
	}
	if kept := c.run.kept[i.Address]; kept != nil {
		return kept
	}
	c.build(i, node.Block.Body, in)
	if node.Kind.Role != Plain {
		return i
	}
	if i.built() {
		return i.native.(Value)
	}
	return Unknown{}
}

func (c *Context) build(i *Instance, syntax *hclsyntax.Body, in *interp.Scope) {
	node := c.node
	i.Body = &Body{Shape: &i.Kind.Shape, Label: node.Label, Range: node.Range, instance: i}
	i.state().Address = i.Address
	i.building = c.forBlock(i)
	ready := c.Spend(len(i.Kind.fields), node.Range) && i.building.evaluateBody(i.Body, syntax, in)
	if ready && !node.malformed {
		i.state().Digest = c.settingsFingerprint().Derive(i.Kind.Name, i.Body.significantInputs()...)
		var err error
		i.native, err = i.Kind.build(i.Body)
		c.record(err, node.Range, "Invalid "+i.Kind.Name)
		i.state().Built = err == nil
	} else if i.Kind.check != nil && i.Body.entries != nil {
		c.record(i.Kind.check(i.Body), node.Range, "Invalid "+i.Kind.Name)
	}
}

// settingsFingerprint is part of every block's fingerprint, since any block may read the settings.
func (c *Context) settingsFingerprint() value.Digest {
	if c.node.settings != nil {
		if settings, ok := c.run.states[c.node.settings.index].value.(*Instance); ok {
			return settings.state().Digest
		}
	}
	return value.Digest{}
}

// instancesIn lists the instances in a node's value, in the natural order of their keys.
func instancesIn(v Value) (instances []*Instance) {
	switch v := v.(type) {
	case *Instance:
		return []*Instance{v}
	case Map:
		for _, key := range slices.SortedFunc(slices.Values(v.Keys()), text.CompareNatural) {
			instances = append(instances, instancesIn(v[key])...)
		}
	}
	return instances
}
