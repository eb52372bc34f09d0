package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/stockplan/stockplan/cmd/stockplan/internal/manual"
	"github.com/stockplan/stockplan/internal/dev/testkit"
	"github.com/stockplan/stockplan/stdlib"
)

func TestReferenceIsFresh(t *testing.T) {
	language := stdlib.Language()
	for name, want := range map[string]string{
		"blocks.md": manual.BlocksManual(language), "functions.md": manual.FunctionsManual(language),
	} {
		keepFresh(t, name, want)
	}
}

func TestReadmeFigureIsFresh(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("skipped: the figure was laid out on amd64, and drawing is not held to the same bits")
	}
	out := t.TempDir()
	printedBy(t, "run", testkit.Root(t, "examples/grand-banks-cod"), "--out", out)
	keepFresh(t, "images/grand-banks-cod.svg", readPage(t, filepath.Join(out, "slide", "figures", "ssb.svg")))
}

func TestReadmeTableIsFresh(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("skipped: the table was laid out on amd64, and drawing is not held to the same bits")
	}
	out := t.TempDir()
	printedBy(t, "run", testkit.Root(t, "cmd/stockplan/testdata/decision_table"), "--out", out)
	keepFresh(t, "images/decision-table.svg", readPage(t, filepath.Join(out, "advice", "tables", "decision.svg")))
}

func keepFresh(t *testing.T, name, want string) {
	if path := testkit.Root(t, "docs/"+name); *update {
		edit(t, path, func(string) string { return want })
	} else if readPage(t, path) != want {
		t.Errorf("docs/%s is stale. Run: go test ./cmd/stockplan -run Fresh -update", name)
	}
}

func TestEverythingIsDescribed(t *testing.T) {
	isSentence := func(doc string) bool { return strings.HasSuffix(doc, ".") && len(doc) > 3 }
	var check func(manual.Page, bool)
	check = func(page manual.Page, isBlock bool) {
		if !isSentence(page.Doc) {
			t.Errorf("%s has no description", page.Name)
		}
		for _, item := range slices.Concat(page.Takes, page.Gives) {
			if isBlock && !isSentence(item.Doc) {
				t.Errorf("%s.%s has no description", page.Name, item.Name)
			}
		}
		for _, nested := range page.Contains {
			check(nested, true)
		}
	}
	for _, page := range manual.Blocks(stdlib.Language()) {
		check(page, true)
	}
	for _, page := range manual.Functions(stdlib.Language()) {
		check(page, false)
	}
}

func TestEveryCommandHasAnExampleAndIsInTheManual(t *testing.T) {
	manual := readPage(t, testkit.Root(t, "docs/commands.md"))
	var check func(*cobra.Command)
	check = func(command *cobra.Command) {
		if command.Example == "" {
			t.Errorf("%s has no example", command.CommandPath())
		}
		if name := strings.TrimPrefix(command.CommandPath(), "stockplan "); !strings.Contains(manual, "`"+name) {
			t.Errorf("docs/commands.md leaves out %s", name)
		}
		for _, sub := range command.Commands() {
			check(sub)
		}
	}
	check(rootCommand(&terminal{}, new(bool)))
}

// TestContributingRecipes builds the command with the page's files and edits laid over the repository. Without
// STOCKPLAN_THOROUGH it only checks that the edits apply.
func TestContributingRecipes(t *testing.T) {
	dir := t.TempDir()
	replace := map[string]string{}
	for _, f := range fencesOf(t, testkit.Root(t, "CONTRIBUTING.md")) {
		original := testkit.Root(t, f.argument)
		copied := filepath.Join(dir, f.argument)
		switch f.language {
		case "diff":
			edit(t, copied, func(string) string { return f.applied(t, readPage(t, original)) })
			replace[original] = copied
		case "go", "hcl":
			edit(t, copied, func(string) string { return f.text })
			replace[original] = copied
		case "console":
			testkit.SkipUnlessThorough(t)
			overlay, _ := json.Marshal(map[string]map[string]string{"Replace": replace})
			edit(t, filepath.Join(dir, "overlay.json"), func(string) string { return string(overlay) })
			program := filepath.Join(dir, "extended.exe")
			build := exec.Command("go", "build", "-overlay", filepath.Join(dir, "overlay.json"), "-o", program, ".")
			build.Stderr = os.Stderr
			if build.Run() != nil {
				t.Fatal("the recipes do not compile")
			}
			replay(t, dir, strings.ReplaceAll(f.text, "go run ./cmd/stockplan", "'"+program+"'"))
		}
	}
}
