package compatibility

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2/hclsimple"
)

const correctionsFile = "corrections.hcl"

type correction struct {
	Cause   string              `hcl:"cause"`
	Remedy  string              `hcl:"remedy"`
	Results map[string][]string `hcl:"results"` // by plan, the patterns of the addresses that differ
}

type correctionList []correction

func readCorrections(t *testing.T) correctionList {
	var file struct {
		Corrections correctionList `hcl:"correction,block"`
	}
	must(t, hclsimple.DecodeFile(correctionsFile, nil, &file))
	return file.Corrections
}

// judge reports the plan's differences that are not listed, and its listed patterns that cover no difference.
func (list correctionList) judge(plan string, differences []difference) (problems []string) {
	unlisted := slices.Clone(differences)
	for _, c := range list {
		for _, pattern := range c.Results[plan] {
			covered := coveredBy(pattern)
			if !slices.ContainsFunc(differences, covered) {
				problems = append(problems, fmt.Sprintf("%s lists %q for %s, but no such result differs. Remove it.",
					correctionsFile, pattern, plan))
			}
			unlisted = slices.DeleteFunc(unlisted, covered)
		}
	}
	if len(unlisted) > 0 {
		problems = append(problems, describeUnlisted(plan, unlisted))
	}
	return problems
}

func coveredBy(pattern string) func(difference) bool {
	expression := regexp.MustCompile("^" + strings.ReplaceAll(regexp.QuoteMeta(pattern), `\*`, ".*") + "($|[.#])")
	return func(d difference) bool { return expression.MatchString(d.address) }
}

// numbered matches the years, ages and positions at the end of an address.
var numbered = regexp.MustCompile(`(\.\d+)+(#|$)`)

func describeUnlisted(plan string, differences []difference) string {
	const mostLines = 20
	var out strings.Builder
	fmt.Fprintf(&out, "%d differences from the release:\n", len(differences))
	var patterns []string
	for i, d := range differences {
		if i < mostLines {
			fmt.Fprintf(&out, "  %s\n", d)
		}
		patterns = append(patterns, strings.TrimSuffix(numbered.ReplaceAllString(d.address, ".*$2"), ".*"))
	}
	var needed []string
	for _, pattern := range sortedSet(patterns) {
		covers := func(wider string) bool { return coveredBy(wider)(difference{address: pattern}) }
		if !slices.ContainsFunc(needed, covers) {
			needed = append(needed, pattern)
		}
	}
	for i, pattern := range needed {
		needed[i] = strconv.Quote(pattern)
	}
	fmt.Fprintf(&out, "If the release was right, mend the code. If it was wrong, add this to %s:\n", correctionsFile)
	fmt.Fprintf(&out, "correction {\n  cause  = \"\"\n  remedy = \"\"\n  results = {\n    %q = [%s]\n  }\n}",
		plan, strings.Join(needed, ", "))
	return out.String()
}

func TestCorrectionsAreDocumented(t *testing.T) {
	oneLine := func(s string) string { return strings.Join(strings.Fields(s), " ") }
	page := oneLine(readFile(t, filepath.Join(moduleRoot, "docs", "compatibility.md")))
	for _, c := range readCorrections(t) {
		cause, remedy := oneLine(c.Cause), oneLine(c.Remedy)
		if cause == "" || remedy == "" {
			t.Errorf("the correction of %v needs a cause and a remedy", c.Results)
		}
		if !strings.Contains(page, cause) || !strings.Contains(page, remedy) {
			t.Errorf("add this row to the corrections in docs/compatibility.md:\n| %s | %s |", cause, remedy)
		}
		for plan := range c.Results {
			if _, err := os.Stat(filepath.Join("testdata", plan, "run.json")); err != nil {
				t.Errorf("%s names %q, which is no recorded plan", correctionsFile, plan)
			}
		}
	}
}

func TestOnlyListedDifferencesPass(t *testing.T) {
	for _, c := range []struct {
		plan, pattern, address string
		problems               int
	}{
		{"p", "output.a", "output.a", 0},
		{"p", "output.a", "output.a.2030#error", 0},
		{"p", "projection.*.f", "projection.low.f", 0},
		{"other", "output.a", "output.a", 1},
		{"p", "output.a", "output.ab", 2},
		{"p", "output.a#error", "output.a", 2},
	} {
		list := correctionList{{Results: map[string][]string{c.plan: {c.pattern}}}}
		if got := list.judge("p", []difference{{address: c.address}}); len(got) != c.problems {
			t.Errorf("%+v gives %q", c, got)
		}
	}
}
