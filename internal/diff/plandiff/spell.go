package plandiff

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"github.com/stockplan/stockplan/internal/input/text"
)

// Spell writes an expression on one line, in the one form that all its spellings share. Lock files hold
// fingerprints of this form, so it must not change.
func Spell(expr hclsyntax.Expression) string {
	switch e := unwrap(expr).(type) {
	case *hclsyntax.LiteralValueExpr:
		return spellLiteral(e.Val)
	case *hclsyntax.ScopeTraversalExpr:
		return e.Traversal.RootName() + spellSteps(e.Traversal[1:])
	case *hclsyntax.RelativeTraversalExpr:
		return operand(e.Source, tightest) + spellSteps(e.Traversal)
	case *hclsyntax.IndexExpr:
		return operand(e.Collection, tightest) + "[" + Spell(e.Key) + "]"
	case *hclsyntax.SplatExpr:
		return operand(e.Source, tightest) + "[*]" + Spell(e.Each)
	case *hclsyntax.TupleConsExpr:
		return "[" + spellEach(e.Exprs) + "]"
	case *hclsyntax.ObjectConsExpr:
		return spellObject(e)
	case *hclsyntax.FunctionCallExpr:
		if e.ExpandFinal {
			return e.Name + "(" + spellEach(e.Args) + "...)"
		}
		return e.Name + "(" + spellEach(e.Args) + ")"
	case *hclsyntax.UnaryOpExpr:
		symbol, binding := operator(e.Op)
		return symbol + operand(e.Val, binding)
	case *hclsyntax.BinaryOpExpr:
		symbol, binding := operator(e.Op)
		return operand(e.LHS, binding) + " " + symbol + " " + operand(e.RHS, binding+1)
	case *hclsyntax.ConditionalExpr:
		return operand(e.Condition, 1) + " ? " + Spell(e.TrueResult) + " : " + Spell(e.FalseResult)
	case *hclsyntax.ForExpr:
		return spellLoop(e)
	case *hclsyntax.TemplateExpr:
		return spellTemplate(e)
	case *hclsyntax.TemplateJoinExpr:
		return `join("", ` + Spell(e.Tuple) + ")"
	}
	return "" // the element of a splat
}

// unwrap removes the parentheses and the template wrappers that do not change an expression's meaning.
func unwrap(expr hclsyntax.Expression) hclsyntax.Expression {
	switch e := expr.(type) {
	case *hclsyntax.ParenthesesExpr:
		return unwrap(e.Expression)
	case *hclsyntax.TemplateWrapExpr:
		return unwrap(e.Wrapped)
	case *hclsyntax.TemplateExpr:
		if len(e.Parts) == 1 {
			if loop, ok := e.Parts[0].(*hclsyntax.TemplateJoinExpr); ok {
				return loop
			}
		}
	}
	return expr
}

// tightest is the binding of a literal, a reference or a call, which is above that of every operator.
const tightest = 8

// operator gives an operation's symbol, and how tightly it binds, from 1.
func operator(op *hclsyntax.Operation) (symbol string, binding int) {
	levels := []map[*hclsyntax.Operation]string{
		{hclsyntax.OpLogicalOr: "||"},
		{hclsyntax.OpLogicalAnd: "&&"},
		{hclsyntax.OpEqual: "==", hclsyntax.OpNotEqual: "!="},
		{hclsyntax.OpLessThan: "<", hclsyntax.OpLessThanOrEqual: "<=", hclsyntax.OpGreaterThan: ">",
			hclsyntax.OpGreaterThanOrEqual: ">="},
		{hclsyntax.OpAdd: "+", hclsyntax.OpSubtract: "-"},
		{hclsyntax.OpMultiply: "*", hclsyntax.OpDivide: "/", hclsyntax.OpModulo: "%"},
		{hclsyntax.OpNegate: "-", hclsyntax.OpLogicalNot: "!"},
	}
	i := slices.IndexFunc(levels, func(level map[*hclsyntax.Operation]string) bool { return level[op] != "" })
	return levels[i][op], i + 1
}

// operand spells an expression, in parentheses if it binds less tightly than its place needs.
func operand(expr hclsyntax.Expression, needed int) string {
	binding := tightest
	switch e := unwrap(expr).(type) {
	case *hclsyntax.ConditionalExpr:
		binding = 0
	case *hclsyntax.BinaryOpExpr:
		_, binding = operator(e.Op)
	case *hclsyntax.UnaryOpExpr, *hclsyntax.SplatExpr:
		binding = tightest - 1
	}
	if binding < needed {
		return "(" + Spell(expr) + ")"
	}
	return Spell(expr)
}

func spellLiteral(v cty.Value) string {
	switch {
	case v.IsNull():
		return "null"
	case v.Type() == cty.String:
		return quote(v.AsString())
	case v.Type() == cty.Bool:
		return strconv.FormatBool(v.True())
	}
	x, _ := v.AsBigFloat().Float64()
	return Number(x)
}

// Number writes a number in the fewest digits that read back as the same.
func Number(x float64) string {
	if x == math.Trunc(x) && math.Abs(x) < 1e15 { // most keys of rows are, and this is several times as quick
		return strconv.FormatInt(int64(x), 10)
	}
	if size := math.Abs(x); x != 0 && (size < 1e-9 || size >= 1e21) {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return strconv.FormatFloat(x+0, 'f', -1, 64)
}

func quote(s string) string { return `"` + escape(s) + `"` }

func escape(s string) string {
	quoted := strconv.Quote(s)
	return strings.ReplaceAll(quoted[1:len(quoted)-1], "${", "$${")
}

// Member gives the address of a named part, as a plan would write it.
func Member(address, key string) string {
	if hclsyntax.ValidIdentifier(key) {
		return address + "." + key
	}
	return address + "[" + strconv.Quote(key) + "]"
}

func spellSteps(steps hcl.Traversal) (spelt string) {
	for _, step := range steps {
		switch step := step.(type) {
		case hcl.TraverseAttr:
			spelt += "." + step.Name
		case hcl.TraverseIndex:
			if step.Key.Type() == cty.String {
				spelt = Member(spelt, step.Key.AsString())
			} else {
				spelt += "[" + spellLiteral(step.Key) + "]"
			}
		}
	}
	return spelt
}

func spellEach(exprs []hclsyntax.Expression) string {
	spelt := make([]string, len(exprs))
	for i, expr := range exprs {
		spelt[i] = Spell(expr)
	}
	return strings.Join(spelt, ", ")
}

// literalKey gives a map's key, unless it has to be computed.
func literalKey(expr hclsyntax.Expression) (string, bool) {
	if key, ok := expr.(*hclsyntax.ObjectConsKeyExpr); ok {
		if word := hcl.ExprAsKeyword(key.Wrapped); word != "" && !key.ForceNonLiteral {
			return word, true
		}
		expr = key.Wrapped
	}
	if e, ok := unwrap(expr).(*hclsyntax.LiteralValueExpr); ok && e.Val.Type() == cty.Number {
		return spellLiteral(e.Val), true
	}
	return Text(expr)
}

// Text gives the words of an expression that is nothing but text.
func Text(expr hclsyntax.Expression) (words string, ok bool) {
	switch e := unwrap(expr).(type) {
	case *hclsyntax.LiteralValueExpr:
		if e.Val.Type() == cty.String {
			return e.Val.AsString(), true
		}
	case *hclsyntax.TemplateExpr:
		var all strings.Builder
		for _, part := range e.Parts {
			more, ok := Text(part)
			if !ok {
				return "", false
			}
			all.WriteString(more)
		}
		return all.String(), true
	}
	return "", false
}

func spellObject(e *hclsyntax.ObjectConsExpr) string {
	if len(e.Items) == 0 {
		return "{}"
	}
	items := make([]string, len(e.Items))
	for i, item := range e.Items {
		key, literal := literalKey(item.KeyExpr)
		if !literal {
			key = "(" + Spell(item.KeyExpr.(*hclsyntax.ObjectConsKeyExpr).Wrapped) + ")"
		} else if !hclsyntax.ValidIdentifier(key) {
			key = quote(key)
		}
		items[i] = key + " = " + Spell(item.ValueExpr)
	}
	slices.SortFunc(items, text.CompareNatural)
	return "{ " + strings.Join(items, ", ") + " }"
}

func spellLoop(e *hclsyntax.ForExpr) string {
	spelt := "for " + strings.TrimPrefix(e.KeyVar+", ", ", ") + e.ValVar + " in " + Spell(e.CollExpr) + " : "
	if e.KeyExpr != nil {
		spelt += Spell(e.KeyExpr) + " => "
	}
	spelt += Spell(e.ValExpr)
	if e.Group {
		spelt += "..."
	}
	if e.CondExpr != nil {
		spelt += " if " + Spell(e.CondExpr)
	}
	if e.KeyExpr != nil {
		return "{ " + spelt + " }"
	}
	return "[" + spelt + "]"
}

func spellTemplate(e *hclsyntax.TemplateExpr) string {
	var spelt strings.Builder
	for _, part := range e.Parts {
		if words, ok := Text(part); ok {
			spelt.WriteString(escape(words))
		} else {
			spelt.WriteString("${" + Spell(part) + "}")
		}
	}
	return `"` + spelt.String() + `"`
}
