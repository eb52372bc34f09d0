package eval_test

import (
	"fmt"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
)

// With tax, tea costs 3 and milk 1.5.
const stocked = `
shop { tax = 0.5 }
variable "price" { default = 2 }
item "tea" { price = var.price }
item "milk" { price = 1 }
list "week" { file = "list.txt" }
`

func TestBlocksGiveResultsAndAttributes(t *testing.T) {
	expectValues(t, stocked+`
order "plain" { count = 3 }
order "gift" {
  count = 3
  wrapping { layers = 2 }
}`, map[string]string{
		`item.tea.cost`:                         `3`,
		`item.tea.sale_price`:                   `2`,
		`item.milk`:                             `{ cost = 1.5, price = 1 }`,
		`[for name, i in item : name]`:          `["milk", "tea"]`,
		`list.week`:                             `{ milk = 1, tea = 0 }`,
		`list.week.milk`:                        `1`,
		`[order.plain.paper, order.gift.paper]`: `[3, 6]`,
		`order.plain.colour`:                    `null`,
	})
	expectErrors(t, stocked+`list "lost" { file = "lost.txt" }`, map[string]string{
		`list.week.mlik`: `Did you mean "milk"?`,
		`list.lost`:      `no file lost.txt`,
	})
}

func TestAttributesAreCheckedByTypeAndTogether(t *testing.T) {
	const items = `item "many" {
  for_each = ["a", "b"]
  price    = 1
}`
	for body, want := range map[string]string{
		``:                             `needs "count" or "weight"`,
		"count = 1\nweight = 1":        `sets "count" and "weight". Keep one`,
		"count = 1\ntown = \"Hull\"":   `go together. Add "street"`,
		"count = 13\nweight = -1":      `Thirteen is unlucky. Take twelve.`,
		`colour = "green"`:             `"red" or "blue"`,
		`sizes = 10`:                   `The limit is 9`,
		`sizes = [1, 2.5]`:             `2 of 2`,
		`discounts = { staff = 20 }`:   `divide by 100: 0.2`,
		`discounts = []`:               `an empty list`,
		`budget = {}`:                  `Expected an interval, but this is an empty map`,
		`item = "tea"`:                 `with no quotes: item.tea`,
		`item = item.many`:             `Pick one, as in item.many["a"]`,
		`item = list.week`:             `Expected an item block, but this is list.week`,
		"wrapping {}\nwrapping {}":     `wrapping`,
		"for_each = 3\ncount = 1":      `but this is 3`,
		"count = 1\ndescription = [1]": `a list of 1`,
	} {
		expectErrors(t, stocked+items+"\norder \"o\" {\n"+body+"\n}", map[string]string{`order.o.paper`: want})
	}
	expectValues(t, stocked+`order "o" {
  item      = item.tea
  count     = 2
  colour    = "red"
  sizes     = 4
  discounts = { staff = 0.2 }
  budget    = between(1)
}`, map[string]string{`[order.o.paper, order.o.item.cost]`: `[2, 3]`})
}

func TestFunctionsAndOpaqueValues(t *testing.T) {
	expectValues(t, stocked, map[string]string{
		`[sum(), sum(1, 2), sum([1, 2, 3]...)]`: `[0, 3, 6]`,
		`between(1, 2)`:                         `between(1, 2)`,
		`[between(1).high, between(1, 2).high]`: `[10, 2]`,
		`(between(1, 2) + 3).high`:              `5`,
		`join("-", [0.1 + 0.2, true, "a"])`:     `"0.3-true-a"`,
		`join("-", [])`:                         `""`,
		`jsonencode({ a = [0.1 + 0.2, null] })`: `"{\"a\":[0.30000000000000004,null]}"`,
	})
	expectErrors(t, stocked, map[string]string{
		`between()`:                `Write between(x, high?)`,
		`between(1).middle`:        `only low and high`,
		`between(1) * 2`:           `cannot combine an interval with 2`,
		`sum(1e308, 1e308)`:        `infinite or undefined`,
		`join([], [])`:             `Expected a string`,
		`join("-", [[1]])`:         `1 of 1`,
		`jsonencode([between(1)])`: `expected plain data, but this is an interval`,
	})
}

func TestACostlyFunctionCountsAgainstTheLimitOnWork(t *testing.T) {
	plan := compileShop(t, `locals { x = sum(1, 2) }`) // 2,000 steps
	for steps, refused := range map[int64]bool{1500: true, 2500: false} {
		_, diags := plan.Run(t.Context(), eval.Options{Limits: eval.Limits{Steps: steps}})
		if strings.Contains(details(diags), "limit on loop work") != refused {
			t.Errorf("with %d steps: %s", steps, details(diags))
		}
	}
}

func TestACaveatPassesToNumbersComputedFromIt(t *testing.T) {
	for expression, want := range map[string]string{
		`-roughly(1) * 2`: "a guess", `[5, 6][roughly(1)]`: "a guess", `sum(roughly(1), 2)`: "a guess", `1 + 2`: "",
	} {
		if v, _ := evaluateIn(t, "", expression); eval.MeasureOf(v).Remark != want {
			t.Errorf("%s has the remark %q, want %q", expression, eval.MeasureOf(v).Remark, want)
		}
	}
}

func TestATrialChangesAVariableForItsQuestionAlone(t *testing.T) {
	trial := func(ask string) string {
		return stocked + "what_if \"w\" {\nfor_each = { k = item.tea }\nvary = var.price\nto = 4\nask = " + ask + "\n}"
	}
	for ask, want := range map[string]string{
		`item.tea.cost > 5`:   `[[true, 1], 3]`,
		`each.value.cost < 4`: `[[false, 2], 3]`,
		`item.tea.cost == 6`:  `[true, 3]`,
	} {
		expectValues(t, trial(ask), map[string]string{`[what_if.w.k.answer, item.tea.cost]`: want})
	}
	for ask, want := range map[string]string{
		`item.milk.cost > 5`:      `item.milk.cost > 5 does not depend on var.price`,
		`item.tea.cots > 5`:       `Did you mean "cost"?`,
		`1 / (var.price - 4) > 0`: `This divisor is 0`,
	} {
		expectErrors(t, trial(ask), map[string]string{`what_if.w.k.answer`: want})
	}
}

func TestATemplateTellsItsOwnWordsFromValues(t *testing.T) {
	for template, want := range map[string]string{
		`"Tea: ${item.tea.cost}"`:   `Tea: <3>`,
		`"%{if "true"}yes%{endif}"`: `yes`,
		`"${[1, 2]}"`:               `<[1, 2]>`,
		`"a ${"b"}"`:                `a <\"b\">`,
		`"%{if item.tea.cost > 5}dear%{else}cheap%{endif}!"`: `cheap!`,
		`"%{for i in item}${i.cost},%{endfor}"`:              `<1.5>,<3>,`,
	} {
		plan := stocked + "label \"l\" { text = " + template + " }"
		expectValues(t, plan, map[string]string{`label.l.marked`: `"` + want + `"`})
	}
	plan := stocked + `label "l" { text = "Tea: ${item.tea.cost}" }`
	expectValues(t, plan, map[string]string{`label.l.whole`: `"Tea: 3"`})
}

func TestBlocksReadAreThoseThatAValueCameFrom(t *testing.T) {
	const plan = stocked + `
item "jam" { price = item.tea.price }
order "z" {
  for_each = { t = item.tea.cost, m = item.milk.cost }
  weight   = each.value
  dynamic "wrapping" {
    for_each = [1]
    content { layers = item.jam.price }
  }
}
locals { costs = { tea = item.tea.cost, milk = item.milk.cost } }
audit "a" {}
`
	for weight, want := range map[string]string{
		`1`:                                      ``,
		`"true" ? item.tea.cost : item.jam.cost`: `tea`,
		`"0" && item.tea.cost > 1 ? 1 : 2`:       ``,
		`[for i in [item.tea] : i.cost if "1"][0]`: `tea`,
		`item.jam.cost`:                                        `jam`,
		`local.costs.tea`:                                      `tea`,
		`local.costs[true ? "milk" : "tea"]`:                   `milk`,
		`-(-item.tea.cost) + item.milk.cost`:                   `milk tea`,
		`"${item.tea.price}0"`:                                 `tea`,
		`item.tea.cost > 9 ? item.jam.cost : 1`:                `tea`,
		`false && item.tea.cost > 1 ? 1 : 2`:                   ``,
		`[for c in local.costs : c * 2][0]`:                    `milk`,
		`{ for k, c in local.costs : k => c if k != "x" }.tea`: `tea`,
		`([item.tea, item.milk][*].cost)[1]`:                   `milk`,
		`swap([item.tea.cost, item.milk.cost])[0]`:             `milk`,
		`sum([item.tea.cost, item.jam.cost]...)`:               `jam tea`,
		`try(item.tea.cost, item.milk.cost)`:                   `tea`,
		`order.z.m.weight`:                                     `milk`,
		`order.z.t.paper`:                                      `jam tea`,
	} {
		order := "order \"a\" { weight = " + weight + " }"
		t.Run(weight, func(t *testing.T) {
			expectValues(t, plan+order, map[string]string{`audit.a.items`: `"` + want + `"`})
		})
	}
}

func spellFindings(run *eval.Run) (all string) {
	for _, row := range run.Findings() {
		for _, finding := range row.Findings {
			all += fmt.Sprintf("%s.%s=%s ", row.Block.Name(), finding.Name, eval.Format(finding.Value))
		}
	}
	return all
}

func TestAFinishedRunGivesFindingsAnswersAndVariants(t *testing.T) {
	var reports atomic.Int32
	plan := compileShop(t, stocked)
	run, diags := plan.Run(t.Context(), eval.Options{Progress: func(string, int, int) { reports.Add(1) }})
	if got := spellFindings(run); got != "milk.cost=1.5 tea.cost=3 " || reports.Load() != 2 {
		t.Fatalf("%s, after %d reports of progress\n%s", got, reports.Load(), details(diags))
	}

	var answer eval.Value
	diags = run.Use(t.Context(), func(c *eval.Context) (err error) {
		answer, err = run.Instances("item")[1].Get(c, "cost")
		return err
	})
	if eval.Format(answer) != "3" || len(diags) > 0 {
		t.Errorf("tea costs %s\n%s", eval.Format(answer), details(diags))
	}

	tea := []*eval.Node{plan.Node("item.tea")}
	variants := eval.Variation[float64]{
		Name: "tax", Count: 2, Stale: tea, WithFindings: tea,
		Adjust: func(_ float64, number int) float64 { return float64(number) },
	}.Of(t.Context(), run)
	for i, want := range []string{"milk.cost=1.5 tea.cost=2 ", "milk.cost=1.5 tea.cost=4 "} {
		if got := spellFindings(variants[i]); got != want {
			t.Errorf("with a tax of %d: %s, want %s", i, got, want)
		}
	}
}

func TestTooMuchMemoryIsRefusedBeforeAnyWork(t *testing.T) {
	options := eval.Options{
		Limits:   eval.Limits{Memory: 1 << 30},
		Progress: func(string, int, int) { t.Error("work was done") },
	}
	_, diags := compileShop(t, stocked).Run(t.Context(), options)
	got := details(diags)
	if len(diags) != 1 || !strings.Contains(got, "Ask less. Or raise the limit: --max-memory 2") {
		t.Error(got)
	}
}

func TestAVariableIsConvertedToItsType(t *testing.T) {
	variable := func(constraint, value string) string {
		return "variable \"v\" {\ntype = " + constraint + "\ndefault = " + value + "\n}"
	}
	for _, c := range [][3]string{
		{`map(string)`, `{ a = 1 }`, `{ a = "1" }`},
		{`set(number)`, `[2, "1", 2]`, `[1, 2]`},
		{`tuple([bool, number])`, `[true, "2"]`, `[true, 2]`},
		{`object({ a = number, b = optional(string) })`, `{ a = "1" }`, `{ a = 1, b = null }`},
	} {
		expectValues(t, variable(c[0], c[1]), map[string]string{`var.v`: c[2]})
	}
	for _, c := range [][3]string{
		{`map(number)`, `{ a = "x" }`, `"a": expected a number`},
		{`object({ a = number })`, `{ b = 1 }`, `a map of b`},
		{`"number"`, `1`, `with no quotes`},
	} {
		expectErrors(t, variable(c[0], c[1]), map[string]string{`var.v`: c[2]})
	}
}

func TestAFileOfVariables(t *testing.T) {
	plan := compileShop(t, stocked)
	for text, want := range map[string]string{
		`price = "4"`:          `{ price = 4 }`,
		`price = "dear"`:       `Expected a number`,
		`price = item.tea`:     `cannot refer to anything`,
		`prize = 4`:            `Did you mean "price"?`,
		`price { amount = 4 }`: `no blocks`,
	} {
		file, _ := dsl.Parse("shop.vars.hcl", []byte(text))
		values, diags := plan.ReadVariables(file)
		if got := eval.Format(values) + details(diags); !strings.Contains(got, want) {
			t.Errorf("%s gave %s, want %s", text, got, want)
		}
	}
}

func TestAKindHasOneTraitOfEachType(t *testing.T) {
	type aisle int
	kind := itemKind()
	eval.SetTrait(kind, aisle(1))
	eval.SetTrait(kind, aisle(2))
	if own, other := eval.TraitOf[aisle](kind), eval.TraitOf[int](kind); own != 2 || other != 0 {
		t.Errorf("got %d and %d, want 2 and 0", own, other)
	}
}
