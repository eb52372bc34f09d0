package review

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/diff/plandiff"
	"github.com/stockplan/stockplan/internal/list"
)

// lines repeats a pattern, in which # is the number of the line, from 1, and @ is that of the line before.
func lines(count int, pattern string) string {
	var all strings.Builder
	for i := range count {
		fmt.Fprintln(&all, strings.NewReplacer("#", fmt.Sprint(i+1), "@", fmt.Sprint(i)).Replace(pattern))
	}
	return all.String()
}

// summed gives a plan of locals named OLD1, OLD2 and so on, and their total.
func summed(count int, value string) string {
	return "locals {\n OLD0 = 0\n" + lines(count, "OLD# = "+value) +
		"OLDtotal = sum([\n" + lines(count, "local.OLD#,") + "])\n}\n" +
		"output \"total\" { value = local.OLDtotal }\n"
}

func bytesAllocated(work func()) float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc - before.TotalAlloc)
}

func TestADiffGrowsInProportion(t *testing.T) {
	for name, plan := range map[string]func(count int) string{
		"renamed locals":       func(count int) string { return summed(count, "#") },
		"renamed equal locals": func(count int) string { return summed(count, "1") },
		"a renamed chain":      func(count int) string { return summed(count, "local.OLD@ + 1") },
		"moved outputs": func(count int) string {
			return "locals { x = length(\"OLD\") }\n" + lines(count, `output "o#" { value = local.x + # }`)
		},
	} {
		cost := func(count int) float64 {
			old, new := side(t, plan(count)), side(t, plan(count), "OLD", "newer")
			return bytesAllocated(func() {
				r := compare(t, old, new)
				if strings.Contains(name, "renamed") &&
					(len(r.comparison.Renames) != count+2 || len(r.edits) != count+2) {
					t.Errorf("%s: %d renames in %d edits", name, len(r.comparison.Renames), len(r.edits))
				}
			})
		}
		// Four times the job costs 4 times as much in proportion, and 16 times if the cost is quadratic.
		if ratio := cost(1600) / cost(400); ratio > 6 {
			t.Errorf("%s: four times as many allocate %.1f times as much", name, ratio)
		}
	}
}

func TestALongBridgeMakesSeveralEditsInAStep(t *testing.T) {
	const edits = 250
	r := compare(t, side(t, summed(edits, "1")), side(t, summed(edits, "2")))
	if err := r.Bridge(t.Context()); err != nil {
		t.Fatal(err)
	}
	if len(r.bridge) > mostSteps || !strings.Contains(strings.Join(r.Notes, " "), "250 edits are made 3 at a time") {
		t.Errorf("%d steps, with the notes %q", len(r.bridge), r.Notes)
	}
	var made []*plandiff.Edit
	for i, s := range r.bridge {
		made = append(made, s.edits...)
		if change, _ := find(t, s.effects, "output.total").difference(); change != float64(len(s.edits)) {
			t.Errorf("step %d has %d edits of 1 each, and moves the total by %g", i+1, len(s.edits), change)
		}
	}
	if len(made) != edits || len(list.Set(made)) != edits {
		t.Errorf("the steps make %d edits", len(made))
	}
}
