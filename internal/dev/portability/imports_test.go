package portability

import (
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/testkit"
)

const own = "github.com/stockplan/stockplan/"

func importsOf(t *testing.T, packages string) []string {
	list := exec.Command("go", "list", "-deps", packages)
	list.Dir = testkit.Root(t, ".")
	imports, err := list.Output()
	if err != nil {
		t.Fatalf("go list %s: %v", packages, err)
	}
	return strings.Fields(string(imports))
}

// Only a blank import keeps the heap's preparation in the program, and nothing else would miss it.
func TestTheCommandReadiesTheHeap(t *testing.T) {
	if !slices.Contains(importsOf(t, "./cmd/stockplan"), own+"internal/numeric/memory/heap") {
		t.Error("cmd/stockplan does not import internal/numeric/memory/heap")
	}
}

func TestImportRules(t *testing.T) {
	for packages, rule := range map[string]struct{ banned, why string }{
		"./dsl":  {own + "(eval|engine|stdlib|cmd)", "dsl knows no values and no fish"},
		"./eval": {own + "(engine|stdlib|cmd)", "eval knows no fish"},
		"./engine/...": {
			own + "(dsl|eval|stdlib|cmd)|hashicorp|go-cty|afero", "the engine knows no HCL and no files",
		},
		"./stdlib": {own + "(cmd|cmd/stockplan/internal/gitfs)|^os/exec$", "a plan cannot run a program"},
		"./cmd/stockplan": {
			"chromedp|rapid|testscript|mmcloughlin|^testing$", "test and generator tools stay out of the binary",
		},
	} {
		for _, path := range importsOf(t, packages) {
			if regexp.MustCompile(rule.banned).MatchString(path) {
				t.Errorf("%s imports %s, but %s", packages, path, rule.why)
			}
		}
	}
}
