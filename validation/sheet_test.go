// Package validation runs plans against the results of papers and of other programs. Its tests also keep the
// tables of docs/validation.md true: go test ./validation -update rewrites them.
package validation

import (
	"flag"
	"fmt"
	"math"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/display"
	"github.com/stockplan/stockplan/internal/testkit"
)

var (
	update   = flag.Bool("update", false, "rewrite the tables of docs/validation.md")
	pageLock sync.Mutex
)

// A sheet checks our numbers against others', and is one table of the page. Comparisons under one name make one
// row, which shows the widest of their gaps.
type sheet struct {
	t    *testing.T
	rows []*comparison
}

type comparison struct {
	what, where           string
	ours, theirs, allowed float64
	relative              bool
}

// newSheet starts the table that follows <!-- name --> in the page. The test's end compares the two.
func newSheet(t *testing.T, name string) *sheet {
	s := &sheet{t: t}
	t.Cleanup(func() {
		if !t.Failed() && !t.Skipped() {
			s.publish(name)
		}
	})
	return s
}

// near checks that ours is within a share of theirs. where, which may be empty, tells it from others of its name.
func (s *sheet) near(what, where string, ours, theirs, allowed float64) {
	s.t.Helper()
	s.add(&comparison{what, where, ours, theirs, allowed, true})
}

// within checks that ours is within a distance of theirs.
func (s *sheet) within(what, where string, ours, theirs, allowed float64) {
	s.t.Helper()
	s.add(&comparison{what, where, ours, theirs, allowed, false})
}

// noted stands in for a tolerance where a gap is only to be shown, the page giving its cause.
var noted = math.Inf(1)

func (s *sheet) add(c *comparison) {
	s.t.Helper()
	if !(math.Abs(c.gap()) <= c.allowed) {
		s.t.Errorf("%s", c)
	}
	for i, old := range s.rows {
		if old.what == c.what {
			if math.Abs(c.gap()) > math.Abs(old.gap()) {
				s.rows[i] = c
			}
			return
		}
	}
	s.rows = append(s.rows, c)
}

func (c *comparison) gap() float64 {
	if c.relative && c.ours != c.theirs {
		return c.ours/c.theirs - 1
	}
	return c.ours - c.theirs
}

func (c *comparison) String() string {
	amount := func(x float64) string {
		switch {
		case math.IsInf(x, 0):
			return "see text"
		case !c.relative:
			return fmt.Sprintf("%.2g", x)
		case x != 0 && math.Abs(x) < 1e-4:
			return fmt.Sprintf("%.0e", x)
		case math.Abs(x) >= 0.1:
			return fmt.Sprintf("%.0f%%", 100*x)
		}
		return fmt.Sprintf("%.2g%%", 100*x)
	}
	what := c.what
	if c.where != "" {
		what += " (widest: " + c.where + ")"
	}
	return fmt.Sprintf("| %s | %s | %s | %s | %s |", what, display.Scalar(eval.Num(c.ours)), display.Scalar(eval.Num(c.theirs)), amount(c.gap()), amount(c.allowed))
}

func (s *sheet) publish(name string) {
	table := "\n| | ours | theirs | gap | allowed |\n|---|--:|--:|--:|--:|\n"
	for _, row := range s.rows {
		table += row.String() + "\n"
	}
	pageLock.Lock()
	defer pageLock.Unlock()
	path, marker := testkit.Root(s.t, "docs/validation.md"), "<!-- "+name+" -->\n"
	page, err := os.ReadFile(path)
	before, after, found := strings.Cut(strings.ReplaceAll(string(page), "\r\n", "\n"), marker)
	if !found {
		s.t.Fatalf("docs/validation.md has no %s%v", marker, err)
	}
	rest := strings.TrimPrefix(after, "\n")
	for strings.HasPrefix(rest, "|") {
		_, rest, _ = strings.Cut(rest, "\n")
	}
	if rest != "" {
		table += "\n"
	}
	if fresh := table + strings.TrimPrefix(rest, "\n"); fresh != after && !*update {
		s.t.Errorf("docs/validation.md is stale. Run go test ./validation -update, and read the diff. It should have:\n%s", table)
	} else if fresh != after {
		if err := os.WriteFile(path, []byte(before+marker+fresh), 0o644); err != nil {
			s.t.Fatal(err)
		}
	}
}
