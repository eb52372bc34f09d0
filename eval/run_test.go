package eval

import (
	"context"
	"slices"
	"strings"
	"sync"
	"testing"
)

const chain = `
variable "side" { default = 2 }
locals { total = square.second.area + square.apart.area }
square "second" { of = square.first.area }
square "first" { of = var.side }
square "apart" { of = 10 }
`

func wantInAnyOrder(t *testing.T, what string, got []string, want ...string) {
	t.Helper()
	slices.Sort(got)
	if !slices.Equal(got, want) {
		t.Errorf("%s: %q, want %q", what, got, want)
	}
}

func TestSlowWorkRunsOnceInDependencyOrder(t *testing.T) {
	y := &toy{}
	if got := y.run(t, chain, Options{}).formatted("local.total"); got != "116" {
		t.Errorf("total is %s, want 2⁴ + 10²", got)
	}
	wantInAnyOrder(t, "slow", y.slow, "square.apart", "square.first", "square.second")
}

func TestIndependentNodesRunSideBySide(t *testing.T) {
	y := &toy{meet: &sync.WaitGroup{}}
	y.meet.Add(2) // each waits for the other, so running them in turn would never end
	run := y.run(t, "square \"a\" { of = 1 }\nsquare \"b\" { of = 2 }\nlocals {\n a = square.a.area\n b = "+
		"square.b.area\n}", Options{})
	if run.formatted("local.b") != "4" {
		t.Error(run.formatted("local.b"))
	}
}

func TestRehearsalDoesNoSlowWork(t *testing.T) {
	y := &toy{}
	run := y.run(t, chain, Options{Rehearse: true})
	if Known(run.Value(run.plan.Node("local.total"))) || len(y.slow) > 0 {
		t.Errorf("did %q", y.slow)
	}
}

func TestATrialEvaluatesOnlyWhatDependsOnTheChange(t *testing.T) {
	y := &toy{}
	run := y.run(t, chain, Options{})
	y.built, y.slow = nil, nil
	changed := run.runTrial(t.Context(), run.nodes, run.plan.Node("var.side"), Num(3))
	if changed.formatted("local.total") != "181" || run.formatted("local.total") != "116" {
		t.Errorf("got %s and %s", changed.formatted("local.total"), run.formatted("local.total"))
	}
	wantInAnyOrder(t, "built", y.built, "square.first", "square.second")
	wantInAnyOrder(t, "slow", y.slow, "square.first", "square.second")
}

func TestRunsShareWorkWhateverItIsCalled(t *testing.T) {
	y := &toy{}
	memo := &Memo{}
	y.run(t, chain, Options{Memo: memo})
	y.slow = nil
	edited := strings.NewReplacer("first", "renamed", "of = 10", "of = 11", "{ of = var.side }",
		"{\n description = \"New\"\n of = var.side\n}").Replace(chain)
	y.run(t, edited, Options{Memo: memo})
	wantInAnyOrder(t, "slow", y.slow, "square.apart")
}

func TestForEachAndDynamic(t *testing.T) {
	run := new(toy).run(t, `
square "listed" {
  for_each = ["3", "4"]
  of       = each.value
}
square "mapped" {
  for_each = square.listed
  of       = each.value.of
  plus "fixed" {}
  dynamic "plus" {
    for_each = { ten = 10, hundred = 100 }
    iterator = it
    labels   = [it.key]
    content { amount = it.value * each.key }
  }
}
sheet "all" {}
locals {
  areas  = { for key, s in square.mapped : key => s.area }
  read   = square.mapped["3"].plus.ten.amount
  picked = square[local.name]["4"].area
  name   = "listed"
  seen   = sheet.all.squares
}`, Options{})
	for address, want := range map[string]string{"local.areas": `{ "3" = 340, "4" = 457 }`, "local.read": "30",
		"local.picked": "16", "local.seen": "4"} {
		if got := run.formatted(address); got != want {
			t.Errorf("%s is %s, want %s", address, got, want)
		}
	}
}

func TestWithoutDropsWhatOnlyThatKindNeeds(t *testing.T) {
	plan := new(toy).compile(t, chain+`
square "shown" { of = square.behind.area + square.first.area }
square "behind" { of = 1 }
sheet "s" { shows = square.shown }`)
	var kept []string
	for _, node := range plan.Without("sheet") {
		kept = append(kept, node.Address)
	}
	wantInAnyOrder(t, "kept", kept, "local.total", "square.apart", "square.first", "square.second", "var.side")
}

func TestMistakes(t *testing.T) {
	for name, c := range map[string]struct{ plan, want string }{
		"a cycle": {
			"locals {\n a = square.b.of\n c = local.a\n after = local.c + 1\n}\nsquare \"b\" { of = local.c }",
			"2: local.a depends on itself:\n  local.a → square.b, at plan.hcl:2\n  square.b → local.c, " +
				"at plan.hcl:6\n  local.c → local.a, at plan.hcl:3\n" +
				"Break the loop by giving one of these a value of its own.",
		},
		"independent ones, and nothing downstream": {
			"square \"a\" { of = -1 }\nsquare \"b\" { of = square.a.area }\nsquare \"c\" { off = 1 }\nlocals { d = " +
				"square.b.aera + square.c.area }",
			"3: A square block has no \"off\". Did you mean \"of\"?\n1: Expected a number, 0 or more, " +
				"but this is -1.\n4: square.b has no \"aera\". Did you mean \"area\"?",
		},
		"a misspelt kind": {
			"sqare \"a\" { of = 1 }\nlocals { b = square.a.area }",
			`1: There is no kind of block called "sqare". Did you mean "square"?`,
		},
		"a repeated name": {
			"square \"a\" { of = 1 }\nsquare \"a\" { of = 2 }",
			"2: square.a is already declared at plan.hcl:1. Rename or remove one.",
		},
		"one instance": {
			"square \"a\" {\n for_each = { good = 1, bad = -1 }\n of = each.value\n}",
			`3: Expected a number, 0 or more, but this is -1. (Where each.key is "bad".)`,
		},
		"no instance picked": {
			"square \"a\" {\n for_each = [1]\n of = 1\n}\nlocals { b = square.a.area }",
			`5: There is no "area" here. square.a has for_each, so pick an instance first, as in square.a["1"].area.`,
		},
		"in slow work, told once": {
			"square \"a\" { of = 13 }\nlocals {\n b = square.a.area\n c = square.a.area + local.b\n}",
			"1: Thirteen is unlucky.",
		},
		"behind a condition that is not known yet": {
			"square \"a\" { of = 1 }\nlocals { b = square.a.area > 5 && square.a.aera > 6 }",
			`2: square.a has no "aera". Did you mean "area"?`,
		},
		"a variable with no value": {"variable \"f\" {}", `1: Give "f" a default, or set it with --var f=VALUE.`},
		"a variable's type": {
			"variable \"f\" {\n type = list(number)\n default = [1, \"x\"]\n}",
			`3: Expected a number, but this is the text "x".`,
		},
	} {
		if _, diags := new(toy).compile(t, c.plan).Run(t.Context(), Options{}); diagnosticLines(diags) != c.want {
			t.Errorf("%s:\n%s\nwant:\n%s", name, diagnosticLines(diags), c.want)
		}
	}
}

func TestAMistakeStopsTheRunBeforeSlowWork(t *testing.T) {
	y := &toy{}
	_, diags := y.compile(t, chain+"locals { late = square.second.aera }").Run(t.Context(), Options{})
	if !diags.HasErrors() || len(y.slow) > 0 {
		t.Errorf("did %q, and said %q", y.slow, diagnosticLines(diags))
	}
}

func TestACancelledRunDoesNothing(t *testing.T) {
	y := &toy{}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, diags := y.compile(t, chain).Run(ctx, Options{}); len(diags) > 0 || len(y.slow) > 0 {
		t.Errorf("did %q, and said %q", y.slow, diagnosticLines(diags))
	}
}

func TestParseVariable(t *testing.T) {
	plan := new(toy).compile(t,
		"variable \"n\" { default = 1 }\nvariable \"s\" { default = \"a\" }\nvariable \"any\" {}\nvariable \"l\" { "+
			"type = list(number) }")
	for setting, want := range map[string]string{
		"n=0.5": "0.5", "n=[1, 2]": "[1, 2]", "s=007": `"007"`, "s=a b/c": `"a b/c"`, "any=low": `"low"`, "any=3": "3",
		"l=count(2)": "[0, 1]",
		"n=low":      "", "n=0,5": "", "l=3": "", "m=1": "", "n=var.s": "",
	} {
		name, text, _ := strings.Cut(setting, "=")
		v, err := plan.ParseVariable(name, text)
		if (err != nil) != (want == "") || err == nil && Format(v) != want {
			t.Errorf("--var %s gave %v, %v; want %s", setting, v, err, want)
		}
	}
}
