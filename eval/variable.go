package eval

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/ext/typeexpr"
	"github.com/zclconf/go-cty/cty"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/eval/internal/value"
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
		v, err = value.ConvertTo(v, want)
		return v, fallback.Blame(b, err)
	})
	return k.Kind
}

func declaredType(variable *Node) (cty.Type, error) {
	attribute := variable.Block.Body.Attributes["type"]
	if attribute == nil {
		return cty.DynamicPseudoType, nil
	}
	want, diags := typeexpr.TypeConstraint(attribute.Expr)
	if diags.HasErrors() {
		return cty.DynamicPseudoType, Errorf(attribute.Expr.Range(), "Invalid type",
			"Write number, string, bool or any, or a collection such as list(number), map(number) or object({ a = "+
				"number }), with no quotes. optional(number) takes no default: give that where the member is used, "+
				"with coalesce().")
	}
	return want, nil
}

// variableType gives the type that a variable declares, or else that of its default if that is a number, text or a
// boolean.
func (p *Plan) variableType(name string) (cty.Type, error) {
	node := p.byAddress[value.MemberAddress("var", name)]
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
			return value.ConvertTo(Str(word), want)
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
	declared, _ := declaredType(p.byAddress[value.MemberAddress("var", name)])
	switch v.(type) {
	case Number, Text, Bool:
		return value.ConvertTo(v, want)
	}
	v, err := value.ConvertTo(v, declared)
	return value.SetsAsLists(v), err
}

// ReadVariables reads a file of name = value lines.
func (p *Plan) ReadVariables(file *dsl.File) (Map, hcl.Diagnostics) {
	var diags hcl.Diagnostics
	for _, block := range file.Body.Blocks {
		diags = append(diags, problem.Error(block.TypeRange, "Block in a file of variables",
			"Write one name = value on each line, and no blocks."))
	}
	values := Map{}
	for _, name := range slices.Sorted(maps.Keys(file.Body.Attributes)) {
		attribute := file.Body.Attributes[name]
		want, err := p.variableType(name)
		if err != nil {
			diags = append(diags,
				problem.Error(attribute.NameRange, "Unknown variable", "%s", problem.AsSentence(err.Error())))
			continue
		}
		v, found := p.constant(attribute.Expr)
		diags = append(diags, found...)
		if !found.HasErrors() {
			if values[name], err = p.convertVariable(name, v, want); err != nil {
				diags = append(diags,
					problem.Error(attribute.Expr.Range(), "Invalid value", "%s", problem.AsSentence(err.Error())))
			}
		}
	}
	return values, diags
}
