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

func TestBoundNamesAreCompletedAndExplained(t *testing.T) {
	const (
		model     = "operating_model \"m\" { values = { blim = 1 } }\n"
		objective = "evaluation \"e\" {\n objective \"o\" {\n value = "
		procedure = "survey \"trawl\" {}\nprocedure \"p\" {\n let {\n trend = 1 + 2\n }\n catch = "
	)
	for marked, want := range map[string]string{
		objective + "r‸":                             "run",
		objective + "run.‸":                          "ssb",
		objective + "model.‸":                        "values",
		model + objective + "model.values.‸\n}\n}\n": "blim",
		procedure + "s‸":                             "seen",
		procedure + "seen.‸":                         "advice",
		procedure + "seen.index.‸\n}\n":              "trawl",
		procedure + "let.‸\n}\n":                     "trend",
	} {
		items := askAt[[]completion](t, "completion", marked)
		if !slices.ContainsFunc(items, func(item completion) bool { return item.Label == want }) {
			t.Errorf("%q: %s is not offered", marked, want)
		}
	}
	for marked, want := range map[string]string{
		objective + "run.ss‸b":          "spawning",
		procedure + "seen.adv‸ice\n}\n": "last decision",
		procedure + "let.tre‸nd\n}\n":   "trend = 1 + 2",
	} {
		if got := askAt[hover](t, "hover", marked).Contents.Value; !strings.Contains(got, want) {
			t.Errorf("%q is described as %q", marked, got)
		}
	}
}
