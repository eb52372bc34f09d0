// Package validation runs plans against the results of papers and of other programs. Its tests also keep the
// tables of docs/validation.md true: go test ./validation -update rewrites them, but never moves a pin.
package validation

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/display"
)

// A sheet checks our numbers against others'. It has a table in the page for each class among its rows.
type sheet struct{ rows []row }

// A row holds the comparisons of one name, and shows the widest of their gaps.
type row []comparison

type comparison struct {
	what, where  string
	ours, theirs float64
	relative     bool
	claim
}

// newSheet starts a sheet. The test's end checks its claims, and then its tables in the page.
func newSheet(t *testing.T, name string) *sheet {
	s := &sheet{}
	t.Cleanup(func() {
		if t.Skipped() {
			return
		}
		for _, r := range s.rows {
			for _, fault := range r.faults() {
				t.Errorf("%s: %s", name, fault)
			}
		}
		if !t.Failed() {
			publish(t, name, s)
		}
	})
	return s
}

// near compares ours with theirs, and gives the gap as a share. where, which may be empty, tells it from others of its
// name.
func (s *sheet) near(what, where string, ours, theirs float64, c claim) {
	s.add(comparison{what, where, ours, theirs, true, c})
}

// within is near with the gap as a difference.
func (s *sheet) within(what, where string, ours, theirs float64, c claim) {
	s.add(comparison{what, where, ours, theirs, false, c})
}

func (s *sheet) add(c comparison) {
	if i := slices.IndexFunc(s.rows, func(r row) bool { return r[0].what == c.what }); i >= 0 {
		s.rows[i] = append(s.rows[i], c)
	} else {
		s.rows = append(s.rows, row{c})
	}
}

// table gives the rows of a class in Markdown, or nothing if there are none.
func (s *sheet) table(of class) string {
	var lines strings.Builder
	for _, r := range s.rows {
		if r[0].class == of {
			lines.WriteString(r.line())
		}
	}
	switch {
	case lines.Len() == 0:
		return ""
	case of == classReproduced:
		return "| | ours | theirs | gap | allowed | reason |\n|---|--:|--:|--:|--:|---|\n" + lines.String()
	}
	return "| | ours | theirs | pinned gap |\n|---|--:|--:|--:|\n" + lines.String()
}

func (r row) widest() comparison {
	return slices.MaxFunc(r, func(a, b comparison) int { return cmp.Compare(math.Abs(a.gap()), math.Abs(b.gap())) })
}

// faults lists the ways in which a row breaks its claim.
func (r row) faults() (faults []string) {
	for _, c := range r {
		allowed := c.allowed(len(r))
		switch {
		case c.class != r[0].class || c.pin != r[0].pin:
			faults = append(faults, fmt.Sprintf("%s makes another claim than the first of its row", c))
		case !finite(c.gap()) || !finite(allowed):
			faults = append(faults, fmt.Sprintf("%s has no finite gap or tolerance", c))
		case c.class == classReproduced && math.Abs(c.ours-c.theirs) > allowed:
			faults = append(faults, fmt.Sprintf("%s is beyond its tolerance of %g", c, allowed))
		}
	}
	if c := r.widest(); c.class != classReproduced && c.gapText() != c.pin {
		faults = append(faults, fmt.Sprintf("%s has a gap of %s, but is pinned at %s. Find why before moving the pin",
			c, c.gapText(), c.pin))
	}
	return faults
}

func (r row) line() string {
	c := r.widest()
	cells := []string{c.what, display.Scalar(eval.Num(c.ours)), display.Scalar(eval.Num(c.theirs)), c.gapText()}
	if c.where != "" {
		cells[0] += " (widest: " + c.where + ")"
	}
	if c.class == classReproduced {
		cells = append(cells, c.spell(c.scaled(c.allowed(len(r)))), c.reason)
	}
	return "| " + strings.Join(cells, " | ") + " |\n"
}

func (c comparison) String() string {
	return fmt.Sprintf("%q %s (%g against %g)", c.what, c.where, c.ours, c.theirs)
}

// gap leaves out the last bits, in which the tests' own arithmetic differs between processors.
func (c comparison) gap() float64 {
	if math.Abs(c.ours-c.theirs) < 1e-12*math.Abs(c.theirs) {
		return 0
	}
	return c.scaled(c.ours - c.theirs)
}

// scaled turns an amount into a share of theirs, if the comparison is relative.
func (c comparison) scaled(amount float64) float64 {
	if c.relative && amount != 0 {
		return amount / math.Abs(c.theirs)
	}
	return amount
}

func (c comparison) gapText() string {
	if c.gap() > 0 {
		return "+" + c.spell(c.gap())
	}
	return c.spell(c.gap())
}

func (c comparison) spell(x float64) string {
	switch size := math.Abs(x); {
	case size == 0:
		return "0"
	case size < 1e-4:
		return fmt.Sprintf("%.0e", x)
	case !c.relative && size >= 10:
		return fmt.Sprintf("%.0f", x)
	case !c.relative:
		return fmt.Sprintf("%.2g", x)
	case size < 0.01:
		return fmt.Sprintf("%.2f%%", 100*x)
	}
	return fmt.Sprintf("%.1f%%", 100*x)
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

func TestARowHoldsToItsClaim(t *testing.T) {
	for name, c := range map[string]struct {
		ours  float64
		claim claim
		holds bool
	}{
		"within three errors":   {102.9, monteCarlo(1), true},
		"beyond three errors":   {103.1, monteCarlo(1), false},
		"beyond the ceiling":    {102.9, monteCarlo(1).atMost(2), false},
		"an infinite tolerance": {100, rounding(math.Inf(1)), false},
		"on its pin":            {110, approximated("+10.0%"), true},
		"nearer than its pin":   {109, approximated("+10.0%"), false},
		"further than its pin":  {111, notReproduced("+10.0%"), false},
		"not a number":          {math.NaN(), rounding(1), false},
	} {
		faults := row{{name, "", c.ours, 100, true, c.claim}}.faults()
		if (faults == nil) != c.holds {
			t.Errorf("%s: the faults are %q", name, faults)
		}
	}
}
