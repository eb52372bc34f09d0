package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/internal/dev/testkit"
)

// A fence is a block of code in a page. The words after its backticks say what the test does with it:
//
//	hcl              a whole plan, which must run
//	hcl fragment     part of a plan, which must parse
//	hcl NAME.hcl     added to that file in the page's folder, which must then run; likewise csv NAME.csv
//	diff NAME        an edit of that file
//	r                added to a script, which R runs in the page's folder at the end
//	console checked  commands, run in the page's folder; the lines under each must be among what it prints
type fence struct{ language, argument, text string }

var fences = regexp.MustCompile("(?ms)^```(\\w+) ?([^\n]*)\n(.*?)^```")

func pages(t *testing.T) []string {
	top, _ := filepath.Glob(testkit.Root(t, "*.md"))
	manual, _ := filepath.Glob(testkit.Root(t, "docs/*.md"))
	examples, _ := filepath.Glob(testkit.Root(t, "examples/*/*.md"))
	return slices.Concat(top, manual, examples)
}

func readPage(t *testing.T, path string) string {
	t.Helper()
	raw, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(raw), "\r\n", "\n")
}

func fencesOf(t *testing.T, page string) (all []fence) {
	for _, match := range fences.FindAllStringSubmatch(readPage(t, page), -1) {
		all = append(all, fence{match[1], match[2], match[3]})
	}
	return all
}

func TestPlansAndCommandsInTheDocs(t *testing.T) {
	t.Parallel()
	for _, page := range pages(t) {
		if filepath.Base(page) == "CONTRIBUTING.md" {
			continue // its plan needs its recipes: see TestContributingRecipes
		}
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			if filepath.Base(page) == "review.md" { // it runs the Northern Gulf example many times over
				testkit.SkipUnlessThorough(t)
			}
			dir := t.TempDir()
			if err := os.CopyFS(filepath.Join(dir, "examples"), os.DirFS(testkit.Root(t, "examples"))); err != nil {
				t.Fatal(err)
			}
			for _, f := range fencesOf(t, page) {
				f.try(t, dir)
			}
			runRScript(t, dir)
		})
	}
}

func (f fence) try(t *testing.T, dir string) {
	path := filepath.Join(dir, f.argument)
	switch {
	case f.language == "hcl" && f.argument == "fragment":
		if _, diags := dsl.Parse("fragment", []byte(f.text)); diags.HasErrors() {
			t.Errorf("%v\n%s", diags, f.text)
		}
	case f.language == "hcl" && f.argument == "":
		edit(t, filepath.Join(dir, "whole.plan"), func(string) string { return f.text })
		replay(t, dir, "$ stockplan run whole.plan")
	case f.language == "hcl" || f.language == "csv" && f.argument != "":
		edit(t, path, func(old string) string { return strings.TrimPrefix(old+"\n"+f.text, "\n") })
		if f.language == "hcl" {
			replay(t, dir, "$ stockplan validate "+f.argument)
		}
	case f.language == "r":
		edit(t, filepath.Join(dir, rScript), func(old string) string { return old + f.text })
	case f.language == "diff" && f.argument != "":
		edit(t, path, func(old string) string { return f.applied(t, old) })
	case f.language == "console" && f.argument == "checked":
		replay(t, dir, f.text)
	}
}

const rScript = "page.R"

// runRScript runs a page's R code, if it has any.
func runRScript(t *testing.T, dir string) {
	if _, err := os.Stat(filepath.Join(dir, rScript)); err != nil {
		return
	}
	if exec.CommandContext(t.Context(), "Rscript", "-e", "library(jsonlite)").Run() != nil {
		t.Skip("skipped: R with the package jsonlite is not installed")
	}
	replay(t, dir, "$ Rscript "+rScript)
}

// applied makes a diff's edit.
func (f fence) applied(t *testing.T, old string) string {
	side := func(drop string) string {
		return regexp.MustCompile(`(?m)^`+drop+`.*\n|^.`).ReplaceAllString(f.text, "")
	}
	if !strings.Contains(old, side(`\+`)) {
		t.Fatalf("%s does not hold:\n%s", f.argument, side(`\+`))
	}
	return strings.Replace(old, side(`\+`), side(`-`), 1)
}

func edit(t *testing.T, path string, change func(old string) string) {
	old, _ := os.ReadFile(path) // a new file starts empty
	err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(change(string(old))), 0o644))
	if err != nil {
		t.Fatal(err)
	}
}

// replay runs each command, and looks for the lines under it, in order. A line of "…" stands for any.
func replay(t *testing.T, dir, transcript string) {
	t.Helper()
	for _, step := range strings.Split("\n"+transcript, "\n$ ")[1:] {
		line, want, _ := strings.Cut(step, "\n")
		words := regexp.MustCompile(`'[^']*'|\S+`).FindAllString(
			strings.Replace(line, "go run ./cmd/stockplan", "stockplan", 1), -1)
		for i := range words {
			words[i] = strings.Trim(words[i], "'")
		}
		if _, err := exec.LookPath(words[0]); err != nil {
			t.Skipf("skipped: %s is not installed", words[0])
		}
		command := exec.CommandContext(t.Context(), words[0], words[1:]...)
		command.Dir = dir
		command.Env = append(os.Environ(), "GIT_CONFIG_GLOBAL="+os.DevNull)
		for _, role := range []string{"AUTHOR", "COMMITTER"} {
			command.Env = append(command.Env, fmt.Sprintf("GIT_%s_NAME=test", role),
				fmt.Sprintf("GIT_%s_EMAIL=test@example.org", role))
		}
		printed, err := command.CombinedOutput()
		if err != nil && !strings.Contains(want, "Error:") {
			t.Fatalf("%s: %v\n%s", line, err, printed)
		}
		rest := "\n" + strings.ReplaceAll(string(printed), `\`, "/")
		for wanted := range strings.Lines(want) {
			wanted = strings.TrimSuffix(wanted, "\n")
			if strings.TrimSpace(wanted) == "" || strings.TrimSpace(wanted) == "…" {
				continue
			}
			_, after, found := strings.Cut(rest, "\n"+wanted+"\n")
			rest = "\n" + after
			if !found {
				t.Fatalf("%s does not print\n%s\nbut\n%s", line, wanted, printed)
			}
		}
	}
}

func TestLinksInTheDocs(t *testing.T) {
	for _, page := range pages(t) {
		for _, link := range regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`).FindAllStringSubmatch(
			fences.ReplaceAllString(readPage(t, page), ""), -1) {
			target := filepath.Join(filepath.Dir(page), cmp.Or(link[1], filepath.Base(page)))
			anchor := link[2]
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", filepath.Base(page), err)
			} else if anchor != "" && !slices.Contains(anchorsIn(readPage(t, target)), anchor) {
				t.Errorf("%s: %s has no heading for #%s", filepath.Base(page), filepath.Base(target), anchor)
			}
		}
	}
}

// anchorsIn names a page's headings as GitHub does.
func anchorsIn(page string) (anchors []string) {
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)`).FindAllStringSubmatch(fences.ReplaceAllString(page, ""),
		-1) {
		words := regexp.MustCompile(`[^\pL\pN_ -]`).ReplaceAllString(strings.ToLower(heading[1]), "")
		anchors = append(anchors, strings.ReplaceAll(words, " ", "-"))
	}
	return anchors
}
