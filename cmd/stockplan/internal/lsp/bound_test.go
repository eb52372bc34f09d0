package lsp

import (
	"slices"
	"strings"
	"testing"
)

func TestThePlansOwnNamesHideKindsOfBlock(t *testing.T) {
	const dynamic = "harvest_rule \"r\" {\n dynamic \"tier\" {\n iterator = option\n"
	for before, want := range map[string]bool{
		"locals {\n a = [for opt":                                    true,
		"locals {\n a = [for option in x : option":                   true,
		"locals {\n a = {\n for k, option in x :\n k => f(option.na": true,
		"locals {\n a = [for option in option":                       false,
		"locals {\n a = [for option in x : 1][option":                false,
		"locals {\n a = [for x in y : option":                        false,
		dynamic + " content {\n f = option.va":                       true,
		dynamic + " content {\n }\n }\n tier {\n f = option.va":      false,
	} {
		if got := cursorAt(before, len(before)).isOwnName(); got != want {
			t.Errorf("%q: got %v", before, got)
		}
	}
}

func TestAnObjectivesNamesAreCompleted(t *testing.T) {
	const objective = "evaluation \"e\" {\n objective \"o\" {\n value = "
	for name, want := range map[string]string{"run": "ssb", "model": "values"} {
		items := askAt[[]completion](t, "completion", objective+name+".‸")
		if !slices.ContainsFunc(items, func(item completion) bool { return item.Label == want }) {
			t.Errorf("%s is not offered after %s", want, name)
		}
	}
	if got := askAt[hover](t, "hover", objective+"run.ss‸b").Contents.Value; !strings.Contains(got, "spawning") {
		t.Errorf("run.ssb is described as %q", got)
	}
}
