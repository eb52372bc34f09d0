package procedure

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/convert"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/numeral"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// This file reads a finished calculation's formulas again, to show their working.

// mostSpelled is the length of the longest list whose numbers are put into a formula.
const mostSpelled = 6

// bound gives a formula the calculation's data and steps.
func (w *calculation) bound(formula *eval.Expression) *eval.Expression {
	return formula.With("seen", w.seen).With("let", eval.Opaque{Payload: w, Source: "let"})
}

// stepsInOrder lists the steps as written, except that each follows those that it reads.
func (p *Procedure) stepsInOrder() (order []string) {
	visited := map[string]bool{}
	var visit func(name string)
	visit = func(name string) {
		if visited[name] || p.steps[name] == nil {
			return
		}
		visited[name] = true
		for _, reference := range hclsyntax.Variables(p.steps[name].Syntax()) {
			if path := pathOf(reference); len(path) > 1 && path[0] == "let" {
				visit(path[1])
			}
		}
		order = append(order, name)
	}
	for _, name := range p.stepNames() {
		visit(name)
	}
	return order
}

// pathOf gives the names in a reference: seen, index and trawl in seen.index["trawl"].
func pathOf(reference hcl.Traversal) (path []string) {
	for _, step := range reference {
		switch step := step.(type) {
		case hcl.TraverseRoot:
			path = append(path, step.Name)
		case hcl.TraverseAttr:
			path = append(path, step.Name)
		case hcl.TraverseIndex:
			key, err := convert.Convert(step.Key, cty.String)
			if err != nil || key.IsNull() {
				return path
			}
			path = append(path, key.AsString())
		}
	}
	return path
}

// asWritten gives a formula on one line, without its comments.
func asWritten(formula *eval.Expression) string { return oneLine(formula.Text()) }

func oneLine(source string) string {
	tokens, _ := hclsyntax.LexExpression([]byte(source), "", hcl.InitialPos)
	for _, token := range slices.Backward(tokens) {
		if token.Type == hclsyntax.TokenComment {
			source = source[:token.Range.Start.Byte] + " " + source[token.Range.End.Byte:]
		}
	}
	return strings.NewReplacer("( ", "(", " )", ")", "[ ", "[", " ]", "]").Replace(words.OneLine(source, math.MaxInt))
}

// withNumbers gives a formula with values in place of its references, and of the short lists that it picks.
func withNumbers(c *eval.Context, formula *eval.Expression) string {
	var parts []hclsyntax.Expression
	switch e := formula.Syntax().(type) {
	case *hclsyntax.LiteralValueExpr:
		return formula.Text()
	case *hclsyntax.ParenthesesExpr:
		parts = []hclsyntax.Expression{e.Expression}
	case *hclsyntax.UnaryOpExpr:
		parts = []hclsyntax.Expression{e.Val}
	case *hclsyntax.BinaryOpExpr:
		parts = []hclsyntax.Expression{e.LHS, e.RHS}
	case *hclsyntax.ConditionalExpr:
		parts = []hclsyntax.Expression{e.Condition, e.TrueResult, e.FalseResult}
	case *hclsyntax.TupleConsExpr:
		parts = e.Exprs
	case *hclsyntax.FunctionCallExpr:
		if _, givesList := formula.Outline(c).(eval.List); !givesList {
			parts = e.Args
		}
	}
	text := formula.Text()
	if parts == nil {
		if spelled, ok := spell(formula.Outline(c)); ok {
			return spelled
		}
	}
	start := formula.Range().Start.Byte
	for _, part := range slices.Backward(parts) {
		at := part.Range()
		text = text[:at.Start.Byte-start] + withNumbers(c, formula.Part(part)) + text[at.End.Byte-start:]
	}
	return text
}

// spell writes a number, a condition, a text or a short list of them, as a formula would.
func spell(v eval.Value) (spelled string, ok bool) {
	switch v := v.(type) {
	case eval.Number:
		asInAPlan := numeral.Format{Point: ".", Minus: "-"} // a comma parts two values, and a number may be a year
		return asInAPlan.Short(v.X, sheetDigits), true
	case eval.Bool:
		return strconv.FormatBool(bool(v)), true
	case eval.Text:
		return strconv.Quote(v.S), true
	case eval.List:
		items := make([]string, len(v))
		for i, item := range v {
			if items[i], ok = spell(item); !ok {
				return "", false
			}
		}
		return "[" + strings.Join(items, ", ") + "]", len(v) <= mostSpelled
	}
	return "", false
}

// dataRead holds the part of seen that a calculation's formulas read: by the name of each list, its values by year.
type dataRead map[string]map[int]float64

// years lists the years in which anything was read.
func (read dataRead) years() (years []int) {
	for _, byYear := range read {
		years = slices.AppendSeq(years, maps.Keys(byYear))
	}
	slices.Sort(years)
	return slices.Compact(years)
}

// add notes what one formula reads. Of a list that goes straight into last or in_years, that is only the years picked.
func (read dataRead) add(c *eval.Context, formula *eval.Expression) {
	picked := map[hclsyntax.Node]eval.Value{}
	_ = hclsyntax.VisitAll(formula.Syntax(), func(node hclsyntax.Node) hcl.Diagnostics {
		switch e := node.(type) {
		case *hclsyntax.FunctionCallExpr:
			if (e.Name == "last" || e.Name == "in_years") && len(e.Args) > 0 {
				picked[e.Args[0]] = formula.Part(e).Outline(c)
			}
		case *hclsyntax.ScopeTraversalExpr:
			if path := pathOf(e.Traversal); path[0] == "seen" {
				v := formula.Part(e).Outline(c)
				if _, isOneValue := v.(eval.Number); isOneValue && len(path) > 2 {
					path = path[:len(path)-1] // a position in a list, and no part of its name
				}
				if part := picked[e]; part != nil && eval.Known(part) {
					v = part
				}
				read.addValues(path[1:], v)
			}
		}
		return nil
	})
}

func (read dataRead) addValues(path []string, v eval.Value) {
	switch v := v.(type) {
	case eval.Map:
		for _, key := range values.NaturalKeys(v) {
			read.addValues(append(slices.Clip(path), key), v[key])
		}
	case eval.List:
		for _, item := range v {
			read.addValues(path, item)
		}
	case eval.Number:
		if d, isDated := dateOf(v); isDated && len(path) > 0 && (path[0] == "index" || path[0] == "catch") {
			name := strings.Join(path, " ")
			if read[name] == nil {
				read[name] = map[int]float64{}
			}
			read[name][d.Year] = v.X
		}
	}
}
