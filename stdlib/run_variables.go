package stdlib

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
)

// variablesFromCty checks and converts the variables that a Go program sets. Each becomes one line of a file of
// variables, so that the same rules hold for both. A diagnostic points at the variable's block, if the plan has one.
func variablesFromCty(plan *eval.Plan, variables map[string]cty.Value) (eval.Map, hcl.Diagnostics) {
	declared := map[string]*hcl.Range{}
	for _, node := range plan.Nodes {
		if node.Kind.Name == "variable" {
			declared[node.Label] = &node.Range
		}
	}
	values := eval.Map{}
	var diags hcl.Diagnostics
	for _, name := range slices.Sorted(maps.Keys(variables)) {
		value, found := readVariable(plan, name, variables[name])
		values[name] = value
		for _, diag := range found {
			diag.Subject = declared[name]
			if diag.Subject != nil {
				diag.Summary += fmt.Sprintf(" for variable %q", name)
			}
		}
		diags = append(diags, found...)
	}
	return values, diags
}

func readVariable(plan *eval.Plan, name string, v cty.Value) (eval.Value, hcl.Diagnostics) {
	expr, err := expressionFor(v)
	if err != nil {
		detail := fmt.Sprintf("The value of %q %v.", name, err)
		return nil, hcl.Diagnostics{{Severity: hcl.DiagError, Summary: "Invalid value", Detail: detail}}
	}
	line := hclsyntax.Attributes{name: {Name: name, Expr: expr}}
	values, diags := plan.ReadVariables(&dsl.File{Body: &hclsyntax.Body{Attributes: line}})
	return values[name], diags
}

// expressionFor gives the expression by which a plan would write a value. Its error continues "The value ...".
func expressionFor(v cty.Value) (hclsyntax.Expression, error) {
	switch t := v.Type(); {
	case t == cty.NilType:
		return nil, errors.New("is cty.NilVal. Leave the variable out, or give a null")
	case v.IsMarked():
		return nil, errors.New("has a mark, which the outputs would lose. Remove it with UnmarkDeep")
	case !v.IsKnown():
		return nil, errors.New("is not wholly known. Run the plan once it is")
	case v.IsNull(), t == cty.String, t == cty.Bool:
		return &hclsyntax.LiteralValueExpr{Val: v}, nil
	case t == cty.Number:
		if x, _ := v.AsBigFloat().Float64(); math.IsInf(x, 0) {
			return nil, errors.New("has a number that is too large. The limit is about 1.8e308")
		}
		return &hclsyntax.LiteralValueExpr{Val: v}, nil
	case t.IsObjectType(), t.IsMapType():
		return mapExpression(v.AsValueMap())
	case t.IsTupleType(), t.IsListType():
		return listExpression(v.AsValueSlice())
	case t.IsSetType():
		list, err := listExpression(v.AsValueSlice())
		return &hclsyntax.FunctionCallExpr{Name: "toset", Args: []hclsyntax.Expression{list}}, err
	}
	return nil, errors.New("has a capsule. Give numbers, text, booleans and collections of them")
}

func listExpression(elements []cty.Value) (hclsyntax.Expression, error) {
	list := &hclsyntax.TupleConsExpr{}
	for _, element := range elements {
		expr, err := expressionFor(element)
		if err != nil {
			return nil, err
		}
		list.Exprs = append(list.Exprs, expr)
	}
	return list, nil
}

func mapExpression(members map[string]cty.Value) (hclsyntax.Expression, error) {
	object := &hclsyntax.ObjectConsExpr{}
	for _, key := range slices.Sorted(maps.Keys(members)) {
		expr, err := expressionFor(members[key])
		if err != nil {
			return nil, err
		}
		keyExpr := &hclsyntax.ObjectConsKeyExpr{Wrapped: &hclsyntax.LiteralValueExpr{Val: cty.StringVal(key)}}
		object.Items = append(object.Items, hclsyntax.ObjectConsItem{KeyExpr: keyExpr, ValueExpr: expr})
	}
	return object, nil
}
