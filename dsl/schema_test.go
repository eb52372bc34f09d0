package dsl

import (
	"fmt"
	"strings"
	"testing"
)

func TestEachMistakeOfFormGetsOneMessage(t *testing.T) {
	rule := &Schema{
		Name: "rule", Labelled: true, Attributes: []*Attribute{{Name: "reference", Type: "a number", Required: true}},
		Blocks: []*Schema{{Name: "tier", Labelled: true, Attributes: []*Attribute{{Name: "from"}}}, {Name: "caps"}},
	}
	with := func(line string) string { return "rule \"r\" {\nreference = 1\n" + line + "\n}" }
	dynamic := func(lines string) string { return with("dynamic \"tier\" {\nfor_each = []\n" + lines + "\n}") }
	for source, want := range map[string]string{
		with(`tier "a" { from = 0 }`):                    "",
		dynamic("labels = []\niterator = t\ncontent {}"): "",
		`rule { reference = 1 }`:                         "needs a name",
		`rule "a" "b" { reference = 1 }`:                 "takes one label",
		`rule "r" {}`:                                    `needs "reference": a number`,
		`rule "r" { refrence = 1 }`:                      `Did you mean "reference"?`,
		"rule \"r\" {\nreference {}\n}":                  `is an attribute`,
		with(`caps "a" {}`):                              "has no name",
		with(`tier = 1`):                                 "with no equals sign",
		with(`teir "a" {}`):                              `Did you mean "tier"?`,
		dynamic("content {}"):                            `needs "labels"`,
		dynamic("labels = []"):                           "exactly one content",
		dynamic("labels = []\niterator = 1\ncontent {}"): "a bare name",
		dynamic("labels = []\ncontent {\nform = 0\n}"):   `Did you mean "from"?`,
	} {
		file, _ := Parse("plan.hcl", []byte(source))
		diags := rule.Check(file.Body.Blocks[0])
		if len(diags) != min(len(want), 1) || !strings.Contains(printed(file, diags), want) {
			t.Errorf("%s\nwant %q, got\n%s", source, want, printed(file, diags))
		}
	}
}

func TestSuggest(t *testing.T) {
	var years []string
	for year := 2000; year < 2030; year++ {
		years = append(years, fmt.Sprint(year))
	}
	for _, c := range []struct {
		name  string
		known []string
		want  string
	}{
		{"age-1", []string{"age"}, "put spaces around it: age - 1."},
		{"SBS", []string{"ssb", "f"}, `Did you mean "ssb"?`},
		{"cad", []string{"cod", "cat"}, `Did you mean "cat"?`},
		{"herring", []string{"sole", "cod", "ling"}, `Choose "cod", "ling" or "sole".`},
		{"herring", []string{"cod"}, `Choose "cod".`},
		{"herring", nil, "There are none to choose from."},
		{"2030", years, `"2011" to "2029".`},
	} {
		if got := Suggest(c.name, c.known); !strings.HasSuffix(got, c.want) {
			t.Errorf("%s: %s, want %s", c.name, got, c.want)
		}
	}
}
