package review

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/display"
)

func TestAResultThatMovesWithNoChangeIsCalledABug(t *testing.T) {
	const plan = `
variable "hidden" { default = 1 }
output "moves" { value = var.hidden }
output "edited" { value = 5 }`
	old := side(t, plan)
	new := side(t, plan, "5", "6")
	new.Options.Variables = eval.Map{"hidden": eval.Num(2)} // stands for a cause that the comparison cannot see
	r, err := Compare(t.Context(), old, new)
	if err != nil {
		t.Fatal(err)
	}
	const want = `Results moved in "output.moves", but no change was found`
	if got := r.Text(display.Style(false)); !strings.Contains(got, want) || !strings.Contains(got, "bug in stockplan") {
		t.Errorf("the review says:\n%s", got)
	}
	if got := r.JSON(1).Unexplained; len(got) != 1 || got[0] != "output.moves" {
		t.Errorf("the JSON lists %q", got)
	}
}
