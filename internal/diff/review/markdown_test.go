package review

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestMarkdownFitsWhateverIsLong(t *testing.T) {
	long := strings.Repeat("<", 70_000) // each takes four characters once escaped
	var steps strings.Builder
	for i := range 20 {
		fmt.Fprintf(&steps, "output \"o%d_%s\" { value = 1000 }\n", i, strings.Repeat("x", 900))
	}
	checks := `check "grid" {
		for_each  = { for i in range(60) : "scenario_${i}" => i }
		condition = each.value < 1000
		message   = "` + long[:400] + `"
	}
	`
	title := `plan { title = "` + long + `" }` + "\n"
	key := `output "key" { value = { "` + long + `" = 1000 } }` + "\n"
	value := `output "value" { value = "1000 ` + long + `" }` + "\n"
	r := compare(t, side(t, title+checks+key+value), side(t, title+checks+key+value, "1000", "0"))
	bridged := compare(t, side(t, steps.String()), side(t, steps.String(), "1000", "0"))
	if err := bridged.Bridge(t.Context()); err != nil {
		t.Fatal(err)
	}
	for name, r := range map[string]*Review{"long words": r, "many steps": bridged} {
		r.Old.Name, r.New.Name = long, long
		r.Notes = slices.Repeat([]string{"A note " + long[:2000]}, 20)
		comment := r.Markdown()
		if len(comment) > CommentLimit {
			t.Errorf("%s: the comment has %d bytes", name, len(comment))
		}
		for _, want := range []string{changesHeading, effectsHeading, "A note", "There is no room for"} {
			if !strings.Contains(comment, want) {
				t.Errorf("%s: the comment lacks %q", name, want)
			}
		}
		if strings.Count(comment, "<details>") != strings.Count(comment, "</details>") {
			t.Errorf("%s: a folded table is left open", name)
		}
	}
}
