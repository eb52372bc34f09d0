package eval

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval/internal/interp"
	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/eval/internal/value"
)

// An Instance is a block as a value: the block itself, or one of those that its for_each makes.
type Instance struct {
	Address  string // such as projection.grid["low"]
	Kind     *Kind
	Node     *Node
	Key      *string // each.key, or nil without for_each
	Position int     // its place in for_each, if that is a list
	Body     *Body
	Files    []DataFile

	building *Context
	native   any
	asBlock
}

// asBlock makes an *Instance a [Value]. The alias keeps the embedded field unexported.
type asBlock = value.AsBlock

// state gives the block's fingerprint, and whether it is built, to be read or set.
func (i *Instance) state() *value.Block { return value.BlockOf(&i.asBlock) }

func (i *Instance) built() bool { return i.state().Built }

// A DataFile is a file that a block has read.
type DataFile struct {
	Path   string // as the plan gives it
	SHA256 string
}

// Name gives the address without the kind: grid["low"].
func (i *Instance) Name() string { return i.Node.Label + i.Address[len(i.Node.Address):] }

// Native gives the Go value that a block's Build returned, if it was built and has that type.
func Native[T any](i *Instance) (native T, ok bool) {
	if i != nil && i.built() {
		native, ok = i.native.(T)
	}
	return native, ok
}

// Block gives the block whose Build, result or findings are being computed, or nil.
func (c *Context) Block() *Instance { return c.block }

// forBlock returns a context for work on one block, which shares this one's log.
func (c *Context) forBlock(i *Instance) *Context {
	about := *c
	about.block = i
	return &about
}

// attribute gives what block.name refers to: a result, or else an open result, or else the value of an attribute.
func (c *Context) attribute(i *Instance, name string, at hcl.Range) Value {
	r := slices.IndexFunc(i.Kind.Results, func(r Result) bool { return r.Name == name })
	if r >= 0 {
		if v := c.result(i, i.Kind.Results[r]); v != nil {
			return v
		}
	}
	names := i.Kind.Names()
	if i.Kind.openResults != nil {
		open, known := c.openResults(i)
		if v := c.pickOpenResult(i, open, name, at); v != nil {
			return v
		}
		if !known {
			return Unknown{}
		}
		if len(i.Kind.Results) == 0 && !slices.Contains(names, name) {
			names = nil // suggest only a table's columns, not its attributes
		}
		names = append(names, open.Keys()...)
	}
	if !slices.Contains(names, name) {
		whose := i.Node.Address
		if i.Kind != i.Node.Kind {
			whose = "This " + i.Kind.Name
		}
		diag := problem.Error(at, "Unknown attribute", "%s has no %q. %s", whose, name, dsl.Suggest(name, names))
		if i.Kind.openResults == nil {
			diag.Extra = problem.Uncatchable{}
		}
		c.log.Add(diag)
		return Unknown{}
	}
	if !i.built() && i.Kind.Block(name) != nil {
		return Unknown{}
	}
	if v, ok := i.Body.Inputs()[name]; ok {
		return v
	}
	for _, f := range i.Kind.fields {
		if f.Name == name && f.like != nil {
			return c.attribute(i, f.like.Name, at)
		}
	}
	if r >= 0 {
		return Null{Note: Measure{Source: value.MemberAddress(i.Address, name) + " does not apply"}}
	}
	return Null{}
}

// pickOpenResult gives the open result of this name, such as a table's column, or nil if there is none.
func (c *Context) pickOpenResult(i *Instance, open Map, name string, at hcl.Range) Value {
	if open[name] == nil && !c.Spend(interp.StepsPerName*len(open), at) {
		return Unknown{}
	}
	v, ok := open.Lookup(name)
	if !ok {
		v, ok = open[strings.ToLower(name)] // a column of booleans, which have no heading
	}
	if !ok {
		return nil
	}
	heading := value.HeadingOf(v)
	if heading == nil {
		return c.acceptFromBlock(i, name, v, nil)
	}
	if err := heading.Fault(); err != nil {
		return c.acceptFromBlock(i, name, nil, err)
	}
	return v // a column was checked when it was read, and checking it again would slow each loop over its rows
}

// result computes one result. It is nil if it does not apply.
func (c *Context) result(i *Instance, r Result) Value {
	if !i.built() {
		return Unknown{}
	}
	v, err := r.get(c.forBlock(i), i.native)
	if v == nil && err == nil {
		return nil
	}
	if !c.interpreter().SpendOnResult(v, i.Body.Range) {
		return Unknown{}
	}
	return c.acceptFromBlock(i, r.Name, v, err)
}

// acceptFromBlock checks a block's named result. A null gets a note that says which result it is.
func (c *Context) acceptFromBlock(i *Instance, name string, v Value, err error) Value {
	from := value.Origin{Source: i.Address, Digest: func() value.Digest { return i.state().Digest }}.Part(name)
	if null, ok := v.(Null); ok && (null.Note == nil || null.Note.Origin() == "") {
		measure := MeasureOf(null)
		measure.Source = from.Source + " is null"
		v = Null{Note: measure}
	}
	return value.SetsAsLists(c.interpreter().Accept(v, err, from, i.Body.Range, "Cannot compute "+i.Kind.Name))
}

func (c *Context) openResults(i *Instance) (open Map, known bool) {
	if !i.built() {
		return nil, false
	}
	open, err := i.Kind.openResults(c.forBlock(i), i.native)
	c.record(err, i.Body.Range, "Cannot compute "+i.Kind.Name)
	return open, err == nil
}

// Members gives the block as a map: its results and, unless it has only open results, its attributes. In a rehearsal
// some may be [Unknown].
func (i *Instance) Members(c *Context) (Map, error) {
	members := Map{}
	if i.Kind.openResults == nil || len(i.Kind.Results) > 0 {
		members = i.Body.Inputs()
	}
	results, err := i.results(c)
	maps.Copy(members, results)
	return members, err
}

// results computes all that the block gives. In a rehearsal some may be [Unknown], with [ErrDeferred].
func (i *Instance) results(c *Context) (Map, error) {
	if !i.built() {
		return nil, ErrDeferred
	}
	c = c.fork()
	results := Map{}
	if i.Kind.openResults != nil {
		open, _ := c.openResults(i)
		for _, name := range open.Keys() {
			results[name] = c.acceptFromBlock(i, name, open[name], nil)
		}
	}
	for _, r := range i.Kind.Results {
		if v := c.result(i, r); v != nil {
			results[r.Name] = v
		}
	}
	return results, c.log.Err()
}

// Get gives one result or attribute, as a plan would read it.
func (i *Instance) Get(c *Context, name string) (Value, error) {
	c = c.fork()
	v := c.attribute(i, name, i.Body.Range)
	c.log.Deferred = c.log.Deferred || !i.built()
	return v, c.log.Err()
}

// Findings computes the block's row in the summary of a run. It leaves out the warnings, which the run itself reports.
func (i *Instance) Findings(c *Context) ([]Finding, error) {
	if !i.built() {
		return nil, ErrDeferred
	}
	c = c.fork()
	return c.findingsOf(i), c.log.Err()
}

func (c *Context) findingsOf(i *Instance) []Finding {
	if !i.built() || i.Kind.findings == nil {
		return nil
	}
	findings, err := i.Kind.findings(c.forBlock(i), i.native)
	c.record(err, i.Body.Range, "Cannot compute "+i.Kind.Name)
	if err != nil && !errors.Is(err, ErrDeferred) {
		return nil
	}
	for k, finding := range findings {
		if finding.Value != nil {
			findings[k].Value = c.acceptFromBlock(i, finding.Name, finding.Value, nil)
		}
	}
	return slices.DeleteFunc(findings, func(f Finding) bool { return f.Value == nil })
}

// Expand replaces each block in a value by the map of its members. Blocks among those members are left as they are.
func Expand(c *Context, v Value) (Value, error) {
	var errs []error
	var expand func(Value) Value
	expand = func(v Value) Value {
		switch v := value.ListIfSet(v).(type) {
		case *Instance:
			members, err := v.Members(c)
			errs = append(errs, err)
			return members
		case List:
			return ListFrom(v, expand)
		case Map:
			expanded := make(Map, len(v))
			for _, key := range v.Keys() {
				expanded[key] = expand(v[key])
			}
			return expanded
		}
		return value.WithoutKey(v)
	}
	v = expand(v)
	return v, errors.Join(errs...)
}
