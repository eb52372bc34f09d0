package eval

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/zclconf/go-cty/cty"

	"github.com/stockplan/stockplan/dsl"
)

// Locals declares the block that names values.
func Locals() *Kind {
	k := &Kind{Prefix: "local", Role: Plain}
	k.Schema = dsl.Schema{
		Name: "locals", Open: true,
		Doc: "Names values for use elsewhere, as `local.NAME`. It takes attributes of any name.",
	}
	return k
}

// Variable declares the block for a value that can be set from outside the plan.
func Variable() *Kind {
	k := Declare[Value]("variable", Plain,
		"A value that `--var`, `--var-file` or a search can set. Use it as `var.NAME`.")
	k.Prefix = "var"
	fallback := Optional(k, "default", Anything, "The value when none is set. Without it, one must be.")
	constraint := Optional(k, "type", Unevaluated("a type"),
		"`number`, `string`, `bool` or `any`, or a `list(...)`, `set(...)`, `map(...)` or `object({...})` of them, "+
			"with no quotes. An object's `optional(...)` member is null if left out.")
	constraint.literal = true
	k.Build(func(b *Body) (Value, error) {
		want, err := declaredType(b.instance.Node)
		if err != nil {
			return nil, err
		}
		v, set := b.Context().run.options.Variables[b.Label]
		switch {
		case set:
		case fallback.Given(b):
			v = fallback.Of(b)
		case b.instance.Node.Block.Body.Attributes["default"] != nil:
			return Null{}, nil
		default:
			return nil, Errorf(b.Range, "Variable has no value", "Give %q a default, or set it with --var %s=VALUE.",
				b.Label, b.Label)
		}
		v, err = convertToType(v, want)
		return v, fallback.Blame(b, err)
	})
	return k.Kind
}

// variableType gives the type that a variable declares, or else that of its default if that is a number, text or a
// boolean.
func (p *Plan) variableType(name string) (cty.Type, error) {
	node := p.byAddress[memberAddress("var", name)]
	if node == nil {
		var names []string
		for _, node := range p.byPrefix["var"] {
			names = append(names, node.Label)
		}
		return cty.NilType, fmt.Errorf("the plan has no variable %q. %s", name, dsl.Suggest(name, names))
	}
	if want, err := declaredType(node); err == nil && want != cty.DynamicPseudoType {
		return want, nil
	}
	attribute := node.Block.Body.Attributes["default"]
	if attribute != nil && node.Block.Body.Attributes["type"] == nil {
		v, _ := p.constant(attribute.Expr)
		switch v.(type) {
		case Number:
			return cty.Number, nil
		case Text:
			return cty.String, nil
		case Bool:
			return cty.Bool, nil
		}
	}
	return cty.DynamicPseudoType, nil
}

// ParseVariable reads a variable's value from a command line. Text needs no quotes there.
func (p *Plan) ParseVariable(name, text string) (Value, error) {
	want, err := p.variableType(name)
	if err != nil {
		return nil, err
	}
	if want == cty.String {
		return Str(text), nil
	}
	var v Value
	syntax, _, diags := dsl.ParseExpression("--var", text)
	if !diags.HasErrors() {
		if word := hcl.ExprAsKeyword(syntax); word != "" && !slices.Contains([]string{"true", "false", "null"}, word) {
			return convertToType(Str(word), want)
		}
		v, diags = p.constant(syntax)
	}
	if errs := diags.Errs(); len(errs) > 0 {
		return nil, errors.New(errs[0].(*hcl.Diagnostic).Detail)
	}
	return p.convertVariable(name, v, want)
}

// convertVariable checks a value that is set from outside. The type taken from a default applies only to a number, text
// or a boolean, so that a list or a distribution may still replace a number.
func (p *Plan) convertVariable(name string, v Value, want cty.Type) (Value, error) {
	declared, _ := declaredType(p.byAddress[memberAddress("var", name)])
	switch v.(type) {
	case Number, Text, Bool:
		return convertToType(v, want)
	}
	v, err := convertToType(v, declared)
	return setsAsLists(v), err
}

// ReadVariables reads a file of name = value lines.
func (p *Plan) ReadVariables(file *dsl.File) (Map, hcl.Diagnostics) {
	var diags hcl.Diagnostics
	for _, block := range file.Body.Blocks {
		diags = append(diags, problem(block.TypeRange, "Block in a file of variables",
			"Write one name = value on each line, and no blocks."))
	}
	values := Map{}
	for _, name := range slices.Sorted(maps.Keys(file.Body.Attributes)) {
		attribute := file.Body.Attributes[name]
		want, err := p.variableType(name)
		if err != nil {
			diags = append(diags, problem(attribute.NameRange, "Unknown variable", "%s", asSentence(err.Error())))
			continue
		}
		v, found := p.constant(attribute.Expr)
		diags = append(diags, found...)
		if !found.HasErrors() {
			if values[name], err = p.convertVariable(name, v, want); err != nil {
				diags = append(diags, problem(attribute.Expr.Range(), "Invalid value", "%s", asSentence(err.Error())))
			}
		}
	}
	return values, diags
}
