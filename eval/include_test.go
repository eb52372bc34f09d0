package eval

import (
	"strings"
	"testing"
)

// withBoxes compiles a plan in which a box takes its size from itself or from a pattern.
func withBoxes(t *testing.T, text string) *Plan {
	t.Helper()
	declare := func(name string) Declaration[int] {
		k := Declare[int](name, Step, "")
		size := Required(k, "size", Whole, "")
		Optional(k.Nest("lid", ""), "colour", String, "")
		k.Build(func(b *Body) (int, error) { return size.Of(b), nil })
		return k
	}
	box := declare("box")
	Include(box, "pattern", BlockOf[int]("pattern"), "", "size")
	const pattern = "pattern \"p\" {\n size = 3\n lid { colour = \"red\" }\n}\n"
	language := &Language{Kinds: []*Kind{declare("pattern").Kind, box.Kind}}
	plan, _ := Compile(language, new(toy).compile(t, pattern+text).Source)
	return plan
}

func TestWhatIsIncludedCountsAsWrittenInTheBlock(t *testing.T) {
	plan := withBoxes(t, `
box "included" { pattern = pattern.p }
box "written" {
  size = 3
  lid { colour = "red" }
}`)
	run, diags := plan.Run(t.Context(), Options{})
	if diags.HasErrors() {
		t.Fatal(diagnosticLines(diags))
	}
	boxes := run.Instances("box")
	if size, _ := Native[int](boxes[0]); size != 3 || Fingerprint(boxes[0]) != Fingerprint(boxes[1]) {
		t.Errorf("%s differs from %s", Format(boxes[0].Body.Inputs()), Format(boxes[1].Body.Inputs()))
	}
}

func TestAnIncludedAttributeIsSetInJustOnePlace(t *testing.T) {
	for body, want := range map[string]string{
		"":                              `needs "size". Or give "pattern"`,
		"pattern = pattern.p\nsize = 3": `takes "size" from pattern.p`,
		"pattern = pattern.p\nlid {}":   `takes "lid" from pattern.p`,
		"pattern = 1":                   "Expected a pattern block",
	} {
		_, diags := withBoxes(t, "box \"b\" {\n"+body+"\n}").Run(t.Context(), Options{})
		if len(diags) != 1 || !strings.Contains(diags[0].Detail, want) {
			t.Errorf("%q gave:\n%s\nwant %q", body, diagnosticLines(diags), want)
		}
	}
}
