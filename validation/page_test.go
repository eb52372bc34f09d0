package validation

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/testkit"
)

const pagePath = "docs/validation.md"

var (
	update   = flag.Bool("update", false, "rewrite the tables of "+pagePath)
	pageLock sync.Mutex
	// A table follows a comment with its sheet's name.
	markedTable = regexp.MustCompile(`(?m)^<!-- (\S+) -->\n(?:\n(?:\|.*\n)+)?`)
)

const headingStart = "\n## "

// pageParts cuts the page at its main headings.
func pageParts(t *testing.T) []string {
	page, err := os.ReadFile(testkit.Root(t, pagePath))
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.ReplaceAll(string(page), "\r\n", "\n"), headingStart)
}

func partOf(t *testing.T, parts []string, of class) int {
	i := slices.IndexFunc(parts, func(part string) bool { return strings.HasPrefix(part, string(of)+"\n") })
	if i < 0 {
		t.Fatalf("%s has no heading %q", pagePath, of)
	}
	return i
}

// publish checks that each of a sheet's tables stands under the heading of its class, and is fresh.
func publish(t *testing.T, name string, s *sheet) {
	pageLock.Lock()
	defer pageLock.Unlock()
	parts := pageParts(t)
	marker := "<!-- " + name + " -->\n"
	for _, of := range classes {
		i := partOf(t, parts, of)
		table := s.table(of)
		if got, want := strings.Count(parts[i], marker), min(len(table), 1); got != want {
			t.Errorf("%s has %d tables of %s under %q, but the test has %d", pagePath, got, name, of, want)
			continue
		}
		fresh := markedTable.ReplaceAllStringFunc(parts[i], func(old string) string {
			if strings.HasPrefix(old, marker) {
				return marker + "\n" + table
			}
			return old
		})
		if fresh != parts[i] && !*update {
			t.Errorf("%s is stale. Run go test ./validation -update, and read the diff. It should have:\n%s",
				pagePath, table)
		}
		parts[i] = fresh
	}
	if *update {
		page := strings.Join(parts, headingStart)
		if err := os.WriteFile(testkit.Root(t, pagePath), []byte(page), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

// A table that no test makes could say anything. This reads the tests' text, so it holds where some of them skip.
func TestEveryTableOfThePageHasASheet(t *testing.T) {
	var tests strings.Builder
	paths, _ := filepath.Glob("*_test.go")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		tests.Write(text)
	}
	parts := pageParts(t)
	for _, of := range classes {
		part := parts[partOf(t, parts, of)]
		for _, table := range markedTable.FindAllStringSubmatch(part, -1) {
			if !strings.Contains(tests.String(), `newSheet(t, "`+table[1]+`")`) {
				t.Errorf("no test makes the table %s", table[1])
			}
		}
		if strings.Contains(markedTable.ReplaceAllString(part, ""), "\n|") {
			t.Errorf("a table under %q has no sheet's name above it", of)
		}
	}
}
