package procedure

import (
	"context"
	"maps"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/management"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// This file warns of formulas that have a value, but probably not the one that was meant.

type yearsAssumedKey struct{}

// watchingYears gives a context in which [noteYearsAssumed] calls a function, and leaves any warning to it.
func watchingYears(c *eval.Context, note func(doubtful bool)) *eval.Context {
	watching := *c
	watching.Context = context.WithValue(c.Context, yearsAssumedKey{}, note)
	return &watching
}

// inProcedure reports whether one of a procedure's formulas is being evaluated.
func inProcedure(c *eval.Context) bool { return c.Value(yearsAssumedKey{}) != nil }

// noteYearsAssumed tells the procedure that a list was taken to have one value a year. Outside a procedure, it warns
// of a doubtful list.
func noteYearsAssumed(c *eval.Context, doubtful bool) {
	if note, inProcedure := c.Value(yearsAssumedKey{}).(func(bool)); inProcedure {
		note(doubtful)
	} else if doubtful {
		warnOfYearsAssumed(c, []hcl.Range{{}})
	}
}

// mayHaveLostYears reports whether a list without years may have been made from values that had them: whether the
// plan has a table, or the list holds results. Otherwise it was most likely written out, a value for each year.
func mayHaveLostYears(c *eval.Context, list eval.List) bool {
	isResult := func(v eval.Value) bool {
		_, measured := eval.NoteOf(v).(eval.Measure)
		return measured && !values.IsNull(v)
	}
	return len(c.Declared("table")) > 0 || slices.ContainsFunc(list, isResult)
}

// hasGaps reports whether any list by year in a value lacks a year between its first and its last.
func hasGaps(v eval.Value) bool {
	switch v := v.(type) {
	case eval.Map:
		return slices.ContainsFunc(slices.Collect(maps.Values(v)), hasGaps)
	case eval.List:
		dates, known := datesOf(v)
		return known && len(dates) > 0 && dates[len(dates)-1].Year-dates[0].Year >= len(dates)
	}
	return false
}

func warnOfYearsAssumed(c *eval.Context, formulas []hcl.Range) {
	for _, at := range formulas {
		c.Warn(at, "List without its years",
			"A slope or a smooth here is of a list that does not know its years, so it counts one year for each "+
				"value. That is wrong if any year is missing. Loop over the values themselves, as in "+
				"[for v in last(x, 5) : …], or give the years, as in zipmap(years, values).")
	}
}

// warnOfIgnoredScale warns if the procedure reads the F of a rule that scales its catch, and never reads the scale.
func (w *calculation) warnOfIgnoredScale(c *eval.Context) {
	formulas := []*eval.Expression{w.decision}
	for _, name := range w.stepNames() {
		formulas = append(formulas, w.steps[name])
	}
	var names []string // all that stand in references
	var calls []hcl.Range
	for _, formula := range formulas {
		_ = hclsyntax.VisitAll(formula.Syntax(), func(node hclsyntax.Node) hcl.Diagnostics {
			switch e := node.(type) {
			case *hclsyntax.ScopeTraversalExpr:
				names = append(names, pathOf(e.Traversal)...)
			case *hclsyntax.RelativeTraversalExpr:
				names = append(names, pathOf(e.Traversal)...)
			case *hclsyntax.FunctionCallExpr:
				if e.Name == "advice" && len(e.Args) > 0 && scalesCatch(c, w.bound(formula).Part(e.Args[0])) {
					calls = append(calls, e.Range())
				}
			}
			return nil
		})
	}
	if len(calls) > 0 && slices.Contains(names, "f") && !slices.Contains(names, "catch_scale") {
		c.Warn(calls[0], "Scale of the catch is not used",
			"This rule has scale_catch, so it cuts the catch and leaves its F at the full value. The procedure does "+
				"not read catch_scale, so it makes no such cut. Multiply by catch_scale, or use scale_f in the rule.")
	}
}

func scalesCatch(c *eval.Context, block *eval.Expression) bool {
	rule, err := management.PlainRuleType.Decode(c, block.Outline(c))
	return err == nil && slices.ContainsFunc(rule.Tiers, func(t harvest.Tier) bool { return t.ScaleCatch })
}
