package structure

import (
	"maps"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/testkit"
)

// layers places every package, from the lowest layer to the highest. A package may import those of its own layer and of
// lower ones. Tests may import any.
var layers = []struct {
	name     string
	packages []string
}{
	{"helpers", slices.Concat(
		in("internal", "interrupt", "list", "pattern", "picked", "sharing", "version"),
		in("internal/input", "limit", "lowestoft", "rdata", "table", "text", "watch"),
		in("internal/input/table/internal", "lexicon", "rtable", "xlsx"),
		in("internal/numeric", "memory", "parallel", "portmath", "vec"),
	)},
	{"the engine", slices.Concat(
		[]string{"engine", "engine/internal/lifetable", "engine/assess/internal/ogive"},
		in("engine", "assess", "dist", "fit", "harvest", "mcmc", "project", "recruit", "refpoint", "signal", "stat"),
		in("engine/dist/internal", "law", "standard"),
		in("engine/project/internal",
			"fishery", "lanes", "median", "outcome", "population", "schedule", "steering", "survey",
		),
	)},
	{"the syntax", []string{"dsl"}},
	{"the evaluator", append(in("eval/internal", "digraph", "interp", "names", "problem", "trace", "value"), "eval")},
	{"traits and rendering", append(
		in("internal/render", "display", "document", "docx", "figure", "numeral", "outdir", "phrase"),
		"internal/trait", "internal/work", "internal/work/internal/codec", "internal/work/internal/store",
	)},
	{"what the subjects share", in("stdlib/internal",
		"attr", "data", "formula", "functions", "page", "quantity", "series", "simulation", "values", "words",
	)},
	{"answers and reports", in("stdlib/internal", "answer", "answer/search", "report", "report/describe")},
	{"the subjects", subjects},
	{"the language", []string{"stdlib"}},
	{"work on whole plans", slices.Concat(
		in("internal/diff", "lockfile", "plandiff", "review"),
		[]string{"docs", "examples", "internal/importer"},
		in("internal/importer/internal", "assessed", "rdat", "write"),
		in("internal/importer", "asap", "bam", "flr", "wham"),
		in("internal/importer", "agepro", "agepro/internal/inp"),
		in("internal/importer", "lowestoft", "sam"),
		in("internal/importer", "ss3", "ss3/internal/annual", "ss3/internal/report"),
	)},
	{"the command", append(
		in("cmd/stockplan/internal", "account", "gitfs", "heap", "inspect", "lsp", "manual", "preview"),
		"cmd/stockplan",
	)},
	{"tests and tools", slices.Concat(
		in("internal/dev", "benchmark", "release"),
		in("internal/dev", "browser", "fixture", "oracle", "plantest", "portability", "structure", "testkit"),
		[]string{"internal/numeric/vec/asm", "compatibility", "properties", "validation"},
		[]string{"internal/importer/internal/importtest"},
	)},
}

// subjects are the packages that declare the blocks of fisheries science.
var subjects = in("stdlib/internal",
	"assessment", "evaluation", "forecast", "indicator", "management", "operating", "population", "recruitment",
	"procedure", "reference", "refit", "samples", "scenario", "survey",
)

// in gives the paths of some packages in one folder.
func in(folder string, names ...string) (packages []string) {
	for _, name := range names {
		packages = append(packages, folder+"/"+name)
	}
	return packages
}

func TestNoImportRunsUpTheLayers(t *testing.T) {
	layerOf := map[string]int{}
	for i, layer := range layers {
		for _, pkg := range layer.packages {
			layerOf[pkg] = i
		}
	}
	found := map[string]bool{}
	for _, file := range goFiles(t) {
		own, placed := layerOf[file.pkg()]
		if !placed && !found[file.pkg()] {
			t.Errorf("%s is in no layer. Add it to the table of layers", file.pkg())
		}
		found[file.pkg()] = true
		for _, imported := range file.imports() {
			if other := layerOf[imported]; placed && !file.isTest() && other > own {
				t.Errorf("%s (%s) imports %s, from a higher layer (%s)",
					file.path, layers[own].name, imported, layers[other].name)
			}
		}
	}
	for pkg := range layerOf {
		if !found[pkg] {
			t.Errorf("%s does not exist. Remove it from the table of layers", pkg)
		}
	}
}

// These rules hold for indirect imports too, and for other modules' packages.
func TestBannedImports(t *testing.T) {
	anySubject := module + "(" + strings.Join(subjects, "|") + ")"
	for _, rule := range []struct{ packages, banned, why string }{
		{"./dsl ./eval", module + "engine", "the syntax and the evaluator know no fish"},
		{"./engine/...", "hashicorp|go-cty|afero", "the engine knows no HCL and no files"},
		{"./stdlib", "^os/exec$", "a plan cannot run a program"},
		{
			"./stdlib/internal/page ./stdlib/internal/report ./stdlib/internal/functions", anySubject,
			"reports and general functions know no subject: a kind declares what it offers them",
		},
		{
			"./cmd/stockplan", module + "internal/dev|chromedp|rapid|testscript|mmcloughlin|^testing$",
			"tests and tools stay out of the product",
		},
	} {
		list := exec.Command("go", append([]string{"list", "-deps"}, strings.Fields(rule.packages)...)...)
		list.Dir = testkit.Root(t, ".")
		imports, err := list.Output()
		if err != nil {
			t.Fatalf("go list %s: %v", rule.packages, err)
		}
		banned := regexp.MustCompile(rule.banned)
		for _, imported := range strings.Fields(string(imports)) {
			if banned.MatchString(imported) {
				t.Errorf("%s imports %s, but %s", rule.packages, imported, rule.why)
			}
		}
	}
}

// A user is a package together with its own internal packages. Tests count as users, except those under internal.
func TestAHelperWithOneUserLivesUnderIt(t *testing.T) {
	files := goFiles(t)
	users := map[string]map[string]bool{}
	for _, file := range files {
		pkg := file.pkg()
		isTool := isUnder(pkg, "internal/dev") || file.syntax.Name.Name == "main"
		if isUnder(pkg, "internal") && !isTool && !strings.Contains(pkg, "/internal/") {
			users[pkg] = map[string]bool{}
		}
	}
	for _, file := range files {
		if file.isTest() && isUnder(file.path, "internal") {
			continue
		}
		user, _, _ := strings.Cut(file.pkg(), "/internal/")
		for _, imported := range file.imports() {
			if users[imported] != nil {
				users[imported][user] = true
			}
		}
	}
	for pkg, own := range users {
		if len(own) < 2 {
			t.Errorf("%s is used only by %v. Move it into that package's internal folder",
				pkg, slices.Collect(maps.Keys(own)))
		}
	}
}
