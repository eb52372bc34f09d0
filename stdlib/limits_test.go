package stdlib_test

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/stdlib"
)

// Illustrative: a stock of three ages whose first SSB is 0.5 × 500 × 2 + 250 × 4 = 1,500.
const (
	smallStockTable = "age,n,w,mat\n1,1000,1,0\n2,500,2,0.5\n3,250,4,1\n"
	smallStockPlan  = `
table "t" { file = "t.csv" }
stock "s" {
  ages       = seq(1, 3)
  plus_group = false
  year       = 2020
  numbers    = table.t.n
  weight     = table.t.w
  maturity   = table.t.mat
}
mortality "m" { m = lognormal({ mean = 0.2, cv = 0.1 }) }
recruitment "r" {
  constant { recruits = 1000 }
}
projection "p" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  until       = 2029
}
target "t" { ssb = 2000 }
recovery "r" {
  projection = projection.p
  target     = target.t
}
output "ssb" { value = median(projection.p.ssb)["2020"] }
`
)

// smallStock runs that plan on a table, after replacing each of some pairs of texts in it.
func smallStock(t *testing.T, table string, options eval.Options, replacements ...string) *plantest.Outcome {
	plan := strings.NewReplacer(replacements...).Replace(smallStockPlan)
	return plantest.Try(t, plantest.Files(t, "plan.hcl", plan, "t.csv", table), ".", options)
}

func TestAStockGoesByTheTablesAges(t *testing.T) {
	byYear := []string{"table.t.n", "by_year(table.t, [2020])[0]", "table.t.w", "[1, 2, 4]", "table.t.mat",
		"[0, 0.5, 1]"}
	smallStock(t, "age,n,w,mat\n3,250,4,1\n1,1000,1,0\n2,500,2,0.5\n", eval.Options{}).Must().Is("1500", "ssb")
	smallStock(t, "year,X3,X1,X2\n2020,250,1000,500\n", eval.Options{}, byYear...).Must().Is("1500", "ssb")

	for _, numbers := range []string{
		"by_year(table.t, [2020])[0]", "mean(by_year(table.t, [2020]))",
		"start_of_year_weight(by_year(table.t, [2020])[0])",
		"lognormal({ mean = by_year(table.t, [2020])[0], cv = 0.1 })", "draws(table.t)",
		"resample(by_year(subset(table.t, \"year\", 2020), [2020]))",
	} {
		byYear[1] = numbers
		smallStock(t, "year,2,3,4\n2020,1000,500,250\n", eval.Options{}, byYear...).FailsWith(
			"t.csv are for ages 2 to 4, but the stock's ages are 1 to 3")

	}
	smallStock(t, smallStockTable, eval.Options{}, "table.t.w", "reverse(table.t.w)").FailsWith("ages 3, 2, 1")
	smallStock(t, strings.Replace(smallStockTable, "500", "NA", 1), eval.Options{}).FailsWith(
		`a missing value (t.csv, row 3, column "n")`)

}

func TestBlunders(t *testing.T) {
	if o := smallStock(t, smallStockTable, eval.Options{}).Must(); o.Messages != "" {
		t.Errorf("a sound plan got:\n%s", o.Messages)
	}
	smallStock(t, strings.Replace(smallStockTable, "0.5", "50", 1), eval.Options{}).FailsWith(
		`50 (t.csv, row 3, column "mat"). If that is in percent, divide by 100: 0.5`)

	smallStock(t, smallStockTable, eval.Options{}, "ssb = 2000", "\nssb = 2000\nprobability = 75\n").FailsWith(
		"divide by 100: 0.75")

	smallStock(t, smallStockTable, eval.Options{}, "2000",
		"2e6").Must().Says("Warning: Target far from the stock's SSB", "is about 1,500")
	smallStock(t, smallStockTable, eval.Options{}, "2000", "2").Must().Says("a factor of 750")
	smallStock(t, strings.Replace(smallStockTable, "3,", "3+,", 1), eval.Options{}).Must().Says("for age 3+",
		"plus_group = false")
}

func TestSlipsThatParse(t *testing.T) {
	for expression, want := range map[string]string{
		"local.a-2": "a - 2", "c(1, 2)": "[1, 2, 3]", "TRUE": "Write true.", "1 / (local.a - 1)": "Division by zero",
		"5 % 0": "Division by zero",
	} {
		plantest.Refused(t, "locals { a = 1 }\noutput \"v\" { value = "+expression+" }", want)
	}
	plantest.Text(t, "locals {\na = 1\na-1 = 5\n}\noutput \"v\" { value = local.a-1 }").Says(
		"To subtract, write local.a - 1")
}

func TestMemoryIsWeighedInTheRehearsal(t *testing.T) {
	const bytes = 8 * 10 * 10_000_000 // a series of ten years
	options := eval.Options{Rehearse: true, NoFindings: true, Settings: eval.Map{"trajectories": eval.Num(10_000_000)},
		Limits: eval.Limits{Memory: bytes}}
	if o := smallStock(t, smallStockTable, options); o.Failed {
		t.Errorf("one series was refused:\n%s", o.Messages)
	}
	two := smallStock(t, smallStockTable, options, `["2020"] }`, `["2020"] + median(projection.p.biomass)["2020"] }`)
	two.FailsWith("about 1.49 GiB", "limit on memory", "2 series of up to 10 years", "--max-memory 2",
		"plan.hcl:15")

}

// chain declares local.a0 as first, and each of n more from the one before, which @ stands for.
func chain(first, next string, n int) string {
	var plan strings.Builder
	fmt.Fprintf(&plan, "locals {\na0 = %s\n", first)
	for i := range n {
		fmt.Fprintf(&plan, "a%d = %s\n", i+1, strings.ReplaceAll(next, "@", fmt.Sprint("local.a", i)))
	}
	return plan.String() + "}\n"
}

func TestAbsurdPlansNameTheirLimit(t *testing.T) {
	value := func(expression string) string { return chain(expression, "", 0) }
	for plan, want := range map[string]string{
		chain("1", "[@]", 1001):                                     "at most 1000 levels",
		chain("1", "1", 20_000):                                     "20000 blocks and locals",
		value("<<E\n" + strings.Repeat("a\n", 10_001) + "E"):        "limit on one text",
		value(`format("%d", "1e600000000")`):                        "limit on the size of a number",
		value("[for a in seq(1, 99) : length(seq(1, 1e5))]"):        "limit on loop work, 200000 steps",
		value("quantile(seq(1, 1e4), seq(0, 1, 1e-4))"):             "--max-steps",
		value(`[for a in seq(1, 99) : regexall("a{999}", "b")]`):    "--max-steps",
		chain("{for i in seq(1, 1e3) : i => i}", `try(@.b, @)`, 99): "--max-steps",
	} {
		o := plantest.Try(t, plantest.Files(t, "plan.hcl", plan), ".",
			eval.Options{Limits: eval.Limits{Steps: 200_000}})
		o.FailsWith(want)
	}
	half := strings.Repeat(" ", dsl.MaxFileBytes/2+1)
	plantest.Try(t, plantest.Files(t, "a.hcl", "#"+half, "b.hcl", "#"+half), ".", eval.Options{}).FailsWith(
		"limit on the size of a plan, 1 MiB")

}

func TestALoopOverATablesRowsIsLinear(t *testing.T) {
	const rows = 10_000
	plan := "table \"t\" { file = \"t.csv\" }\noutput \"v\" { value = sum([for i, x in table.t.x : x * table.t.Y[i]]) }"
	files := plantest.Files(t, "plan.hcl", plan, "t.csv", "x,y\n"+strings.Repeat("2,3\n", rows))
	plantest.Try(t, files, ".", eval.Options{Limits: eval.Limits{Steps: 30 * rows}}).Must().Near(6*rows, 0, "v")
}

// seedPlans gives the plans in the manual and the examples, and the examples' data in one folder.
func seedPlans(f *testing.F) (plans []string, data afero.Fs) {
	data = plantest.Files(f, "t.csv", smallStockTable)
	fenced := regexp.MustCompile("(?s)```hcl\n(.*?)```")
	for _, folder := range []string{"docs", "examples"} {
		filepath.WalkDir(testkit.Root(f, folder), func(path string, _ fs.DirEntry, _ error) error {
			switch content, _ := os.ReadFile(path); filepath.Ext(path) {
			case ".hcl":
				plans = append(plans, string(content))
			case ".md":
				for _, match := range fenced.FindAllSubmatch(content, -1) {
					plans = append(plans, string(match[1]))
				}
			case ".csv":
				return afero.WriteFile(data, filepath.Base(path), content, 0o644)
			}
			return nil
		})
	}
	return append(plans, smallStockPlan), data
}

// FuzzPlan loads, compiles and rehearses a plan, and starts to run one that passes.
func FuzzPlan(f *testing.F) {
	plans, data := seedPlans(f)
	for _, plan := range plans {
		f.Add(plan, false)
	}
	f.Add(smallStockPlan, true)
	language := stdlib.Language()
	f.Fuzz(func(t *testing.T, plan string, inEarnest bool) {
		files := afero.NewCopyOnWriteFs(data, plantest.Files(t, "plan.hcl", plan))
		source, diags := dsl.Load(files, "plan.hcl")
		if !diags.HasErrors() {
			ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
			defer cancel()
			compiled, _ := eval.Compile(language, source)
			_, diags = compiled.Run(ctx,
				eval.Options{Rehearse: !inEarnest, Settings: eval.Map{"trajectories": eval.Num(3)},
					Limits: eval.Limits{Steps: 1e5, Memory: 1e8}})
		}
		for _, diag := range diags {
			if strings.Contains(diag.Detail, "a bug in stockplan") && !strings.Contains(plan, "a bug in") {
				t.Fatal(diag)
			}
		}
		var message strings.Builder
		dsl.WriteDiagnostics(&message, diags, source.ByName(), false)
		line := strings.ReplaceAll(message.String(), "\n", "")
		if message.Len() > 5000 || text.Printable(line) != line {
			t.Errorf("unsafe message %q", line)
		}
	})
}

// BenchmarkScaling runs a plan on a bootstrap of 26 ages, and then at ten times each of its sizes.
func BenchmarkScaling(b *testing.B) {
	for _, size := range [][3]int{{1000, 10, 10_000}, {10_000, 10, 10_000}, {1000, 100, 10_000}, {1000, 10, 100_000}} {
		rows, instances, trajectories := size[0], size[1], size[2]
		var table strings.Builder
		for i := range 26 * rows {
			fmt.Fprintf(&table, "%.7g%c", 1000+float64(i%997)/7, " \n"[i%26/25])
		}
		files := plantest.Files(b, "t.csv", table.String(), "plan.hcl", strings.NewReplacer(
			"seq(1, 3)", "seq(1, 26)", "table.t.n", "draws(table.t)", "table.t.w", "1", "table.t.mat",
			"0.5\nselectivity = 1",
			"2029", fmt.Sprintf("2059\nfor_each = seq(1, %d)\nf = each.value / 1000", instances),
			"= projection.p", "= each.value\nfor_each = projection.p", "median(projection.p.ssb)",
			`median(projection.p["1"].ssb)`,
		).Replace(smallStockPlan))
		b.Run(fmt.Sprintf("rows=%d/instances=%d/trajectories=%d", rows, instances, trajectories), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				plantest.Try(b, files, ".",
					eval.Options{Settings: eval.Map{"trajectories": eval.Num(trajectories)}}).Must()
			}
		})
	}
}
