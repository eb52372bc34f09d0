package lexicon

import (
	"fmt"
	"strings"
	"testing"
)

func TestHeadersOfKeys(t *testing.T) {
	for want, headers := range map[Key][]string{
		AgeKey: {"Age", "Groupe d'âge", "Classe d’âge", "Clase de edad", "Grupo de edad", "age_yr",
			"AgeInYears", "wr",
			"Age (wr)", "Winter rings",
			"Age [years]", "Fish age", "Âge en années", "Altersgruppe", "age.class"},
		YearKey: {"Year", "Année", "Fishing year", "model_yr", "FishYear", "Année de pêche", "Año de pesca",
			"Year (calendar)"},
		CohortKey: {"Year class", "brood_year", "Cohorte", "YC"},
		"": {"mean age", "age_at_maturity", "percentage", "%age", "average", "max_age", "n_age", "Numbers at age",
			"âge moyen", "stage", "age1",
			"start_year", "years", "per year", "mean", "Year/Age"},
	} {
		for _, header := range headers {
			if got := KeyNamed(header); got != want {
				t.Errorf("%q names %q, want %q", header, got, want)
			}
		}
	}
}

func TestAgesAreReadTogether(t *testing.T) {
	cases := map[string]string{
		"YOY,1,2*":      "0 1 2",
		"<1,1,2":        "0 1 2",
		"0-group,1 wr":  "0 1",
		"YOY,2,3":       "? 2 3",
		">7,7,6":        "8+ 7 6",
		"+gp,7,6":       "8+ 7 6",
		"4,5,+gp,1,2,+": "4 5 6+ 1 2 3+",
		"6,7,>5,6-7":    "6 7 ? ?",
		"7,8-10,11-14":  "7 ? ?",
		"7,8-10,11+":    "7 ? 11+",
		"PG,>7":         "? ?",
	}
	for _, plus := range []string{
		"8+", ">7", "> 7", ">8", "Age >7", "age>=8", "≥8", "over 7", "plus de 7 ans", "8-14", "8 à 14 ans",
		"Ages 8 to 14+", "8 ou plus", "8 ans et +", "8+ ans",
		"8 años o más", "8 and up", "8 & older", "8plus", "PG", "Plus group", "groupe +", "8+*",
	} {
		cases["7,"+plus] = "7 8+"
	}
	for labels, want := range cases {
		var got []string
		for _, age := range ParseAges(strings.Split(labels, ",")) {
			switch {
			case !age.Known:
				got = append(got, "?")
			case age.Plus:
				got = append(got, fmt.Sprint(age.Value, "+"))
			default:
				got = append(got, fmt.Sprint(age.Value))
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %v, want %s", labels, got, want)
		}
	}
}
