package portability

import (
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/testkit"
)

func TestImportRules(t *testing.T) {
	const own = "github.com/stockplan/stockplan/"
	for packages, rule := range map[string]struct{ banned, why string }{
		"./dsl":           {own + "(eval|engine|stdlib|cmd)", "dsl knows no values and no fish"},
		"./eval":          {own + "(engine|stdlib|cmd)", "eval knows no fish"},
		"./engine/...":    {own + "(dsl|eval|stdlib|cmd)|hashicorp|go-cty|afero", "the engine knows no HCL and no files"},
		"./stdlib":        {own + "(cmd|internal/revision)|^os/exec$", "a plan cannot run a program"},
		"./cmd/stockplan": {"chromedp|rapid|testscript|mmcloughlin|^testing$", "test and generator tools stay out of the binary"},
	} {
		list := exec.Command("go", "list", "-deps", packages)
		list.Dir = testkit.Root(t, ".")
		imports, err := list.Output()
		if err != nil {
			t.Fatalf("go list %s: %v", packages, err)
		}
		for _, path := range strings.Fields(string(imports)) {
			if regexp.MustCompile(rule.banned).MatchString(path) {
				t.Errorf("%s imports %s, but %s", packages, path, rule.why)
			}
		}
	}
}
