package functions_test

import (
	"testing"

	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// The expected values are those that Terraform's manual and R give.
func TestGeneralFunctions(t *testing.T) {
	for expression, want := range map[string]string{
		`[seq(1, 3), seq(3, 1), seq(2, 2), seq(0, 1, 0.4)]`: `[[1, 2, 3], [3, 2, 1], [2], [0, 0.4, 0.8]]`,

		`[seq(0, 0.6, 0.01)[47] == 0.47, seq(-0.3, 0, 0.1)[3] == 0]`: `[true, true]`,

		`[range(3), range(1, 4), range(4, 1), range(1, 8, 2), range(0)]`: "" +
			`[[0, 1, 2], [1, 2, 3], [4, 3, 2], [1, 3, 5, 7], []]`,

		`[abs(-2), ceil(1.1), floor(-1.1), int(-1.9), signum(-3), sqrt(9)]`:    `[2, 2, -2, -1, -1, 3]`,
		`[exp(0), log(exp(2)), log(1000, 10), pow(2, 10), sin(0), cos(0)]`:     `[1, 2, 3, 1024, 0, 1]`,
		`[round(2.5), round(0.126, 2), round(1250, -2), parseint("ff", 16)]`:   `[3, 0.13, 1300, 255]`,
		`[min(3, 1), max([1, 5]...), max([1, 7]), sum([1, 2]), tonumber("2")]`: `[1, 5, 7, 3, 2]`,

		`[mean([1, 2, 6]), median([4, 1, 3, 2]), sd([2, 4, 6]), quantile([1, 2, 3, 4], 0.25)]`: `[3, 2.5, 2, 1.75]`,
		`[mean([[1, 10], [3, 30]]), quantile([0, 10], [0.1, 1])]`:                              `[[2, 20], [1, 10]]`,

		`[length([1, 2]), length({ a = 1 }), length("né")]`:                           `[2, 1, 2]`,
		`[concat([1], [], [2]), flatten([[1, [2]], 3]), reverse([1, 2])]`:             `[[1, 2], [1, 2, 3], [2, 1]]`,
		`[slice([1, 2, 3], 1, 3), element([1, 2], 3), element([1, 2], -1)]`:           `[[2, 3], 2, 2]`,
		`[index(["a", "b"], "b"), contains([1], 2), distinct([2, 1, 2]), tolist([])]`: `[1, false, [2, 1], []]`,

		`[compact(["a", "", null]), sort([10, 9]), sort(["b", "a"]), one([7])]`: `[["a"], [9, 10], ["a", "b"], 7]`,

		`[chunklist([1, 2, 3], 2), coalesce(null, "", 3), coalescelist([], [1])]`: `[[[1, 2], [3]], 3, [1]]`,
		`[alltrue([]), alltrue([true, false]), anytrue([false, true])]`:           `[true, false, true]`,
		`[toset([2, 1, 2]), setunion([2], [1]), setintersection([1, 2], [2, 3])]`: `[[1, 2], [1, 2], [2]]`,
		`[setsubtract([1, 2], [2]), setproduct(["a", "b"], [1, 2])[1]]`:           `[[1], ["a", 2]]`,

		`[floor(0.29 * 100), ceil(1.1 * 100), int(-0.29 * 100), ceil((1 - 0.99) * 100)]`: `[29, 110, -29, 1]`,
		`[floor(28.9999999999), ceil(1e-20), floor(1e15 + 0.5) - 1e15]`:                  `[28, 1, 0]`,

		`setsubtract(seq(2019, 2021), keys({ "2020" = 1 }))`: `["2019", "2021"]`,

		`[setintersection(["1", "2"], [2, 3]), setunion([1], ["1"]), distinct([1, "1"])]`: `[["2"], ["1"], ["1"]]`,

		`setsubtract(setproduct(["a"], [1, 2]), [["a", "1"]])`: `[["a", "2"]]`,

		`[for s in [toset(["b", "a"]), setunion([5], [4])] : [for k, v in s : k]]`: `[["a", "b"], [4, 5]]`,

		`[for k, v in setproduct(toset(["a"]), [1]) : k]`: `[["a", 1]]`,

		`[for s in [tolist(toset(["a"])), sort(toset(["a"])), [for x in toset(["a"]) : x]] : [for k, v in s : k]]`: "" +
			`[[0], [0], [0]]`,

		`[tostring(null), tobool(null), toset(null), tolist(null), tomap(null)]`: `[null, null, null, null, null]`,

		`[chunklist([1, 2], 0), chunklist([], 0)]`: `[[[1, 2]], []]`,

		`[replace("a1b22", "/[0-9]+/", "x"), replace("ab", "/(a)(b)/", "$2$1"), replace("a/b", "/", "-")]`: "" +
			`["axbx", "ba", "a-b"]`,

		`[keys({ b = 1, a = 2 }), values({ b = 1, a = 2 }), lookup({ a = 1 }, "b", 0)]`: `[["a", "b"], [2, 1], 0]`,

		`[merge({ a = 1 }, null, { a = 2 }), zipmap([2020], [1]), tomap({})]`: `[{ a = 2 }, { "2020" = 1 }, {}]`,

		`[format("%.2f/%03d/%v", 0.456, 7, 0.1), formatlist("a%s", [1, 2]), join("-", [1, "b"])]`: "" +
			`["0.46/007/0.1", ["a1", "a2"], "1-b"]`,

		`[split("/", "a/b"), lower("A"), upper("é"), title("a b"), substr("hello", 1, 3)]`: "" +
			`[["a", "b"], "a", "É", "A B", "ell"]`,

		`[strlen("ab"), strrev("ab"), chomp("a\n"), indent(1, "a\nb"), trim("?a!", "!?")]`: "" +
			`[2, "ba", "a", "a\n b", "a"]`,

		`[trimspace(" a "), trimprefix("ab", "a"), trimsuffix("ab", "b"), replace("a", "a", "b")]`: "" +
			`["a", "b", "a", "b"]`,

		`[regex("[0-9]+", "a12"), regexall("a", "aa"), regexreplace("a1", "[0-9]", "")]`: `["12", ["a", "a"], "a"]`,

		`[jsonencode({ a = [0.1] }), jsondecode("[1]"), csvdecode("a\n1")]`: `["{\"a\":[0.1]}", [1], [{ a = "1" }]]`,

		`formatdate("YYYY", timeadd("2023-12-31T23:00:00Z", "2h"))`: `"2024"`,

		`[startswith("ab", "a"), endswith("ab", "a"), strcontains("ab", "b")]`: `[true, false, true]`,

		`[tostring(0.5), tobool("true")]`: `["0.5", true]`,
	} {
		plantest.Text(t, fixture.OutputOf(expression)).Is(want, "x")
	}
}

func TestGeneralFunctionsRefuse(t *testing.T) {
	for expression, want := range map[string]string{
		`seq(1, 5, -1)`:              "Change its sign",
		`seq(0, 1e12)`:               "limit on the size of a value",
		`log(0)`:                     "above 0",
		`pow(10, 400)`:               "infinite or undefined",
		`pow(-8, 0.5)`:               "infinite or undefined",
		`mean([])`:                   "an empty list",
		`mean([1, null])`:            "Value 2 of 2",
		`mean([[1, 2], [3]])`:        "List 2 has 1 values",
		`index(["2020"], 2020)`:      "tostring()",
		`replace("a", "/(/", "")`:    "regexp",
		`sd([1])`:                    "at least two",
		`quantile([1], 50)`:          "from 0 to 1",
		`zipmap(["a", "a"], [1, 2])`: "stands twice",
		`lookup({ low = 1 }, "lwo")`: `Did you mean "low"?`,
		`format("%999999999s", "a")`: "limit",
		`indent(999999999, "a\nb")`:  "The limit is 999",
		`setproduct([for i in range(3) : range(1000)]...)`: "limit on the size of a value",
	} {
		plantest.Refused(t, fixture.OutputOf(expression), "plan.hcl:2", want)
	}
}

func TestContainsWarnsOfTextForANumber(t *testing.T) {
	for _, expression := range []string{`contains(keys({ "2020" = 1 }), 2020)`, `contains([2020], "2020")`} {
		outcome := plantest.Text(t, fixture.OutputOf(expression))
		outcome.Is("false", "x")
		outcome.Says("Text compared with a number", "plan.hcl:2")
	}
}

func TestSetsAndOptionalMembersInAPlan(t *testing.T) {
	outcome := plantest.Text(t, `
variable "years" {
  type    = set(number)
  default = [3, 1, "1"]
}
variable "partial" {
  type    = object({ a = number, b = optional(number) })
  default = { a = 1 }
}
harvest_rule "h" {
  dynamic "tier" {
    for_each = toset(["low", "top"])
    labels   = [tier.key]
    content {
      from = { low = 0, top = 1 }[tier.key]
      f    = 0.1
    }
  }
}
`+fixture.OutputOf(`[[for k, v in var.years : k], var.partial, keys(harvest_rule.h.tier)]`))
	outcome.Is(`[[1, 3], { a = 1, b = null }, ["low", "top"]]`, "x")
}
