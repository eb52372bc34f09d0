package phrase

import "testing"

func check(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestZeroIsSingularOnlyInFrench(t *testing.T) {
	for code, want := range map[string][3]string{
		"en": {"0 years", "1 year", "2,000 years"},
		"fr": {"0 an", "1 an", "2\u202f000 ans"},
		"es": {"0 años", "1 año", "2\u202f000 años"},
	} {
		for i, count := range []int{0, 1, 2000} {
			check(t, In(code).Plural(count, "%s year", "%s years"), want[i])
		}
	}
}

func TestATermIsReplacedWithinPhrasesButNotWithinWhatFillsThem(t *testing.T) {
	french := In("fr").WithTerms(map[English]string{"SSB": "BR", "Catch": "Captures", "no": "pas du tout"})
	check(t, french.Say("SSB in %d", 2030), "BR en 2030")
	check(t, french.Say("SSB is in %s.", "BSR"), "La BR est exprimée en BSR.")
	check(t, french.Say("Catch against risk"), "Compromis entre captures et risque")
	check(t, french.Say("no"), "pas du tout")
	check(t, french.Say("Not dominated"), "Non dominée")
	check(t, In("fr").Say("SSB"), "BSR")

	english := In("en").WithTerms(map[English]string{"SSB": "%B0", "Catch": "Harvest"})
	check(t, english.Say("SSB in %d", 2030), "%B0 in 2030")
	check(t, english.Say("Average catch"), "Average harvest")
	check(t, english.Say("Catchability"), "Catchability")
}

func TestRemarksAreKnownAgain(t *testing.T) {
	for english, want := range map[string]string{
		"not by 2040":                        "no se alcanza en 2040",
		"under 0.5, not by 2040":             "según 0.5, no se alcanza en 2040",
		"median; 90% from 1,200.5 to 3,400":  "mediana; 90\u202f% entre 1\u202f200,5 y 3\u202f400",
		"before Tmin; at best":               "antes de Tmin; como máximo",
		"then lost; from one thing to other": "después se pierde; [en inglés] from one thing to other",
	} {
		check(t, In("es").Rephrase(english), want)
		check(t, In("en").Rephrase(english), english)
	}
}
