package plandiff

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

func spelt(t *testing.T, written string) string {
	t.Helper()
	expr, _, diags := dsl.ParseExpression("test", written)
	if diags.HasErrors() {
		t.Fatalf("%s: %v", written, diags)
	}
	return Spell(expr)
}

func TestSpell(t *testing.T) {
	for written, want := range map[string]string{
		"1.0":                               "1",
		"1e3":                               "1000",
		"0.30000000000000004":               "0.30000000000000004",
		"((a + b)) * c":                     "(a + b) * c",
		"a + (b * c)":                       "a + b * c",
		"a - (b - c)":                       "a - (b - c)",
		"(a - b) - c":                       "a - b - c",
		"-(a + 1)":                          "-(a + 1)",
		"!(a && b) || c":                    "!(a && b) || c",
		"(a ? b : c) ? d : e":               "(a ? b : c) ? d : e",
		`a["b"]["c d"][0]`:                  `a.b["c d"][0]`,
		`"${a}"`:                            "a",
		`"x${"y"}${ a }$${z}"`:              `"xy${a}$${z}"`,
		"<<-E\n  two\n  lines\nE\n":         `"two\nlines\n"`,
		`{ "b": 1, a = 2, (k) = 3 }`:        "{ (k) = 3, a = 2, b = 1 }",
		`{ 2030 = 1, "2029" = 2 }`:          `{ "2029" = 2, "2030" = 1 }`,
		"f( a,b... )":                       "f(a, b...)",
		"a[*].b[0]":                         "a[*].b[0]",
		"a.*.b[0]":                          "(a[*].b)[0]",
		"[for k,v in m: v if k>1]":          "[for k, v in m : v if k > 1]",
		"{for v in m: v.k=>v... }":          "{ for v in m : v.k => v... }",
		`"%{ for v in m }${v},%{ endfor }"`: `join("", [for v in m : "${v},"])`,
	} {
		if got := spelt(t, written); got != want {
			t.Errorf("%s is spelt %s, want %s", written, got, want)
		} else if again := spelt(t, got); again != got {
			t.Errorf("%s is spelt again as %s", got, again)
		}
	}
}

func rehearse(t *testing.T, plan string, files ...string) *eval.Run {
	t.Helper()
	o := plantest.Try(t, plantest.Files(t, append(files, "plan.hcl", plan)...), ".", eval.Options{Rehearse: true})
	return o.Must().Run
}

func listed(old, new *eval.Run) string {
	var lines []string
	ofContent := slices.DeleteFunc(Compare(old, new).Edits, func(e *Edit) bool { return e.Depth != Content })
	for _, c := range changesOf(ofContent) {
		lines = append(lines,
			strings.Join(strings.Fields(fmt.Sprint(c.Action, " ", c.Address, " ", c.Row, " ", c.Column, ": ", c.Old,
				" > ", c.New)), " "))
	}
	return strings.Join(lines, "\n")
}

func sameContent(old, new *eval.Run) bool {
	return maps.EqualFunc(Fingerprints(old), Fingerprints(new), func(a, b Fingerprint) bool {
		return a.Content == b.Content
	})
}

const rule = `
variable "level" {
  default = 1000
}
locals {
  lrp   = 70000
  curve = [0.02, 0.09, 0.27, 0.63, 0.89, 0.97]
  noise = lognormal({ median = 1, sd_log = 0.2 })
}
harvest_rule "option" {
  reference = local.lrp
  tier "low" {
    from  = 0
    catch = 150
  }
  tier "cautious" {
    from  = 0.5
    catch = var.level
  }
}
output "advice" {
  value = [for local in [{ lrp = 1 }] : local.lrp + harvest_rule.option.reference]
}
`

func TestChangesInExpressions(t *testing.T) {
	old := rehearse(t, rule)
	for _, c := range []struct {
		edits []string
		want  string
	}{
		{[]string{"70000", "7e4 # tonnes", "\n", "\r\n\r\n", "median = 1, sd_log = 0.2", "sd_log = 0.20, median = 1.0"},
			""},
		{[]string{"catch = 150", "catch = 150\nramp = false\nf = null", "locals {", "plan {\nseed = 1\n}\nlocals {"},
			""},
		{[]string{"1000", "1500"}, "changed var.level : 1000 > 1500"},
		{[]string{"150", "200"}, "changed harvest_rule.option.tier.low.catch : 150 > 200"},
		{[]string{"0.27", "0.3"}, "changed local.curve[2] : 0.27 > 0.3"},
		{[]string{"sd_log = 0.2", "cv = 0.2"}, "added local.noise.cv : > 0.2\nremoved local.noise.sd_log : 0.2 >"},
		{[]string{"locals {", "plan {\nseed = 2\n}\nlocals {"}, "changed plan.seed : 1 > 2"},
		{[]string{"locals {", "locals {\nextra = 1"}, "added local.extra : > 1"},
		{[]string{`"cautious"`, `"middle"`},
			"renamed harvest_rule.option.tier.middle : harvest_rule.option.tier.cautious > " +
				"harvest_rule.option.tier.middle"},
		{[]string{`tier "cautious"`, "tier \"between\" {\nfrom = 0.2\ncatch = 300\n}\ntier \"cautious\""},
			"added harvest_rule.option.tier.between : > { from = 0.2, catch = 300 }"},
		// References follow a rename, but a loop's own name does not.
		{[]string{"lrp   =", "limit =", "= local.lrp\n", "= local.limit\n", "option", "rule"},
			"renamed local.limit : local.lrp > local.limit\nrenamed harvest_rule.rule : " +
				"harvest_rule.option > harvest_rule.rule"},
		{[]string{"level", "tac", "1000", "900"},
			"renamed var.tac : var.level > var.tac\nchanged var.tac : 1000 > 900"},
	} {
		new := rehearse(t, strings.NewReplacer(c.edits...).Replace(rule))
		if got := listed(old, new); got != c.want {
			t.Errorf("after %q:\n%s\nwant:\n%s", c.edits, got, c.want)
		}
		if same := sameContent(old, new); same != (c.want == "") {
			t.Errorf("after %q the fingerprints are the same: %v", c.edits, same)
		}
	}
}

func TestChangesInTables(t *testing.T) {
	const byYear, plain = "year,1,2\n2019,5,6\n2020,7,8\n", "ssb,r\n1.5,10\n2.5,20\n3.5,30\n"
	for _, c := range []struct{ old, new, want string }{
		{byYear, "\ufeffyear;2;1\r\n2020;8;7,0\r\n2019;6;5\r\n", ""},
		{byYear, "year,1,2\n2019,5,6\n2020,7,NA\n", "changed table.x year 2020 2: 8 > missing"},
		{byYear, "year,1,2\n2020,7,8\n2021,9,1\n",
			"added table.x year 2021 : > 9, 1\nremoved table.x year 2019 : 5, 6 >"},
		{byYear, "year,1,2,3\n2019,5,6,0\n2020,7,8,0\n", "added table.x 3: > 0, 0"},
		{"year,age,n\n2019,1,5\n2019,2,6\n", "year,age,n\n2019,1,5\n2019,2,7\n",
			"changed table.x year 2019, age 2 n: 6 > 7"},
		{"age,n\n1,5\n2,6\n", "age,n\n1,5\n2+,6\n", "changed table.x age 2 age: 2 > 2+"},
		{plain, "ssb,r\n1.5,10\n2.5,21\n3.5,30\n", "changed table.x row 3 r: 20 > 21"},
		{plain, "ssb,r\n0.5,5\n1.5,10\n2.5,20\n3.5,31\n",
			"added table.x row 2 : > 0.5, 5\nchanged table.x row 5 r: 30 > 31"},
		{plain, "ssb,recruits\n1.5,10\n2.5,20\n3.5,30\n", "renamed table.x recruits: r > recruits"},
		{plain, "ssb,r\n3.5,30\n1.5,10\n2.5,20\n", "reordered table.x rows : >"},
		{"from,tac\n0,1\n25,2\n", "from,tac\n0,1\n30,2\n", "changed table.x from 30 from: 25 > 30"},
	} {
		const plan = `table "x" { file = "x.csv" }`
		old := rehearse(t, plan, "x.csv", c.old)
		new := rehearse(t, plan, "x.csv", c.new)
		if got := listed(old, new); got != c.want {
			t.Errorf("to %q:\n%s\nwant:\n%s", c.new, got, c.want)
		}
		if same := sameContent(old, new); same != (c.want == "") {
			t.Errorf("to %q the fingerprints are the same: %v", c.new, same)
		}
	}
}

func TestTableIsKnownByItsCells(t *testing.T) {
	old := rehearse(t, `table "a" { file = "a.csv" }`, "a.csv", "x\n1\n")
	new := rehearse(t, `table "b" { file = "b.csv" }`, "b.csv", "x\n1\n")
	got, want := listed(old, new), "renamed table.b : table.a > table.b\nchanged table.b.file : \"a.csv\" > \"b.csv\""
	if got != want {
		t.Errorf("got:\n%s", got)
	}
}

func TestEveryDifferenceInAFingerprintIsAnEdit(t *testing.T) {
	const young, oldest = "scale {\nby = 2\nages = [1]\n}\n", "scale {\nby = 3\nages = [4]\n}\n"
	const plan = `table "x" { file = "x.csv" }` + rule + "mortality \"m\" {\nm = 0.2\n" + young + oldest + "}"
	const data = "a,b\n1.5,2.5\n"
	old := rehearse(t, plan, "x.csv", data)
	for name, c := range map[string]struct {
		edits []string
		data  string
		want  Depth
	}{
		"columns swapped":       {nil, "b,a\n2.5,1.5\n", Order},
		"nested blocks swapped": {[]string{young, oldest, oldest, young}, data, Order},
		"a default written out": {[]string{"catch = 150", "catch = 150\nramp = false"}, data, Form},
		"a header in capitals":  {nil, "A,b\n1.5,2.5\n", Form},
	} {
		new := rehearse(t, strings.NewReplacer(c.edits...).Replace(plan), "x.csv", c.data)
		if edits := Compare(old, new).Edits; len(edits) != 1 || edits[0].Depth != c.want {
			t.Errorf("%s: the edits are %+v, want one of depth %d", name, changesOf(edits), c.want)
		}
		if !sameContent(old, new) || maps.Equal(Fingerprints(old), Fingerprints(new)) {
			t.Errorf("%s: the fingerprints must differ in form alone", name)
		}
	}
}
