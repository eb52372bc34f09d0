package management_test

import (
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
)

// documentedRule runs the plan under a heading of the manual's page on harvest rules.
func documentedRule(t *testing.T, heading string) *plantest.Outcome {
	page, err := os.ReadFile(testkit.Root(t, "docs/harvest-rules.md"))
	if err != nil {
		t.Fatal(err)
	}
	_, section, _ := strings.Cut(string(page), "# "+heading+"\n")
	_, plan, _ := strings.Cut(section, "```hcl\n")
	plan, _, _ = strings.Cut(plan, "```")
	return plantest.Text(t, plan)
}

func TestCatchTables(t *testing.T) {
	// At 42%, 63%, 83% and 100% of the limit, in Benoît and Ouellette-Plante (2023).
	o := documentedRule(t, "Catch tables")
	o.Is("[150, 150, 500, 1000]", "catch", "one")
	o.Is("[150, 500, 1000, 1000]", "catch", "two")
	o.Is("[150, 500, 1500, 3000]", "catch", "three")
}

func TestDFORampGivesThePublishedTACs(t *testing.T) {
	// Duplisea (2013) prints them to 500 t, at 116,000 t and then every 5,000 t from 120,000 t.
	published := []float64{2500, 3500, 5000, 6500, 8000, 10000, 11500, 13500, 15500, 17500, 20000, 22000, 24500, 27000,
		27500, 28500, 29000, 30000, 30500, 31500, 32000, 32500, 33500, 34000, 35000, 35500, 36500, 37000}
	o := documentedRule(t, "The DFO ramp")
	for i, want := range published {
		ssb := strconv.Itoa(max(115000+5000*i, 116000))
		if got := o.Number("tac", ssb); math.Abs(got-want) > 500 {
			t.Errorf("at %s t the TAC is %.0f, and published as %.0f", ssb, got, want)
		}
	}
}

func TestRampsAndJumps(t *testing.T) {
	for _, c := range []struct {
		heading, output string
		want            []float64
	}{
		{"The NAFO framework", "f", []float64{0.04, 0.1, 0.15, 0.2}},
		{"The ICES rule", "f", []float64{0, 0.1, 0.3, 0.3}},
		{"The 40-10 rule", "catch_scale", []float64{2. / 3, 8. / 9, 1}},
	} {
		o := documentedRule(t, c.heading)
		for i, want := range c.want {
			o.Near(want, fixture.Exactly, c.output, strconv.Itoa(i))
		}
	}
}

func TestATierHoldsItsOwnBoundary(t *testing.T) {
	// In binary, 1.1 * 100 is above 110 and 0.29 * 100 is below 29.
	plantest.Text(t, `
harvest_rule "h" {
  reference = 100
  dynamic "tier" {
    for_each = [0, 0.29, 1.1]
    labels   = ["t${tier.key}"]
    content {
      from = tier.value
      f    = tier.key
    }
  }
}
output "f" {
  value = [for ssb in [28.999999, 0.29 * 100, 29, 109.999999, 110, 1.1 * 100] : advice(harvest_rule.h, ssb).f]
}`).Is("[0, 1, 1, 1, 2, 2]", "f")
}

func TestATierInTonnesBesideAReferenceGetsAWarning(t *testing.T) {
	rule := func(reference, from string) *plantest.Outcome {
		return plantest.Text(t, "harvest_rule \"h\" {\n"+reference+
			"\ntier \"low\" {\nfrom = 0\nf = 0\n}\ntier \"high\" {\nfrom = "+from+"\nf = 0.1\n}\n}")
	}
	rule("reference = 30000", "18000").Says("Tier far above the reference", "18,000 times", "remove reference")
	rule("reference = 30000", "60").Says("divide by 100")
	rule("reference = 30000", "2.5").SaysNothing()
	rule("", "18000").SaysNothing()
}

func TestTierRefusalsGiveTheLine(t *testing.T) {
	rule := func(first, second string) string {
		return "harvest_rule \"h\" {\n tier \"a\" {\n" + first + "\n}\n tier \"b\" {\n" + second + "\n}\n}"
	}
	plantest.Refused(t, rule("from = 1\n f = 0", "from = 2\n f = 1"), "gap", "plan.hcl:3")
	plantest.Refused(t, rule("from = 0\n f = 0", "from = 0\n f = 1"), "rising order", "plan.hcl:7")
	plantest.Refused(t, rule("from = 0\n f = 0\n ramp = true", "from = 2\n catch = 1"), "from an F to a catch",
		"plan.hcl:5")
	plantest.Refused(t, rule("from = 0", "from = 2\n f = 1"), `"f", "catch" or "spr"`)
	plantest.Refused(t, `harvest_rule "h" {}`, "at least one tier")
}
