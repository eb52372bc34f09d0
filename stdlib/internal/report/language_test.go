package report_test

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
)

// inLanguages has the same report in each language.
const inLanguages = halvingPlan + `
output "share" { value = 0.25 }
report "en" {
  formats = ["html", "markdown", "csv", "xlsx"]
  trajectories {}
}
report "fr" {
  language = "fr"
  formats  = ["html", "markdown", "csv", "xlsx"]
  terms    = { Catch = "Captures" }
  rename   = { open = "pêche ouverte" }
  trajectories {}
}
report "es" {
  language = "es"
  formats  = ["html", "markdown", "csv", "xlsx"]
  trajectories {}
}`

func TestOneRunWritesEachLanguage(t *testing.T) {
	f := writeReports(t, inLanguages, eval.Options{})
	f.holds("en.html", `<html lang="en">`, "Findings", "2 years", "Table 1", "not by 2033", "0.25")
	f.holds("fr.html", `<html lang="fr">`, "Principaux résultats", "probabilité de 50\u202f%", "2 ans", "Tableau 1",
		"Captures moyennes (t)", "pêche ouverte", "pas d’ici 2033", "Biomasse du stock reproducteur", "0,25")
	f.holds("es.md", "Resultados principales", "2 años", "**Tabla 1.**", "open", "**Figura 1.**", "0,25")
}

func TestDataFilesAreAlikeInEveryLanguage(t *testing.T) {
	f := writeReports(t, inLanguages, eval.Options{})
	compared := 0
	for _, name := range f.names {
		rest, isEnglish := strings.CutPrefix(name, "en")
		if !isEnglish || !strings.HasSuffix(name, ".csv") && !strings.HasSuffix(name, ".xlsx") {
			continue
		}
		compared++
		if f.read("fr"+rest) != f.read(name) || f.read("es"+rest) != f.read(name) {
			t.Errorf("%s differs between the languages", name)
		}
	}
	if compared < 5 {
		t.Errorf("only %d data files are among %v", compared, f.names)
	}
}

func TestOwnTextIsNotTranslatedButItsNumbersAreLocal(t *testing.T) {
	f := writeReports(t, halvingPlan+`
		report "r" {
		  language = "fr"
		  formats  = ["markdown"]
		  title    = "Findings"
		  terms    = { SSB = "BR" }
		  section "Catch" {
		    text { markdown = "SSB 1.5 and ${33000.5} t in ${2033}; ${[0.5, 1.5, 2]}; ${"Year"}" }
		    figure {
		      show  = "ssb"
		      of    = { SSB = projection.p["open"] }
		      until = 2032
		    }
		  }
		}`, eval.Options{})
	f.holds("r.md", "# Findings", "## Catch", "SSB 1.5 and 33\u202f000 t in 2033; 0,5; 1,5 et 2; Year",
		"Biomasse du stock reproducteur : SSB")
}

func TestWarningsHaveTranslatedHeadingsAndMarkedDetails(t *testing.T) {
	f := writeReports(t, halvingPlan+`
		report "r" {
		  language = "es"
		  rename   = { closd = "cerrada", "only with other variables" = "no importa" }
		}`, eval.Options{})
	f.holds("r.html", "Advertencias", "Nada que renombrar. [en inglés] The report shows no title or name",
		"Did you mean &#34;closed&#34;?")
	if strings.Contains(f.read("r.html"), "other variables") {
		t.Error("a key that is like no title was warned of")
	}
}

func TestWrongLanguageOrTermsAreRefusedInARehearsal(t *testing.T) {
	for attribute, want := range map[string]string{
		`language = "de"`:                            `"fr"`,
		`terms = { "Recovery yaer" = "x" }`:          `Did you mean "Recovery year"?`,
		`terms = { "My own objective" = "x" }`:       "use rename",
		`terms = { SSB = "" }`:                       "is empty",
		`terms = { "Recovers in %d" = "Rétabli" }`:   "the same placeholders",
		`terms = { "Recovers in %d" = "50% en %d" }`: "write its per cent sign as %%",
	} {
		_, diags := runWithReports(t, halvingPlan+"report \"r\" {\n"+attribute+"\n}", eval.Options{Rehearse: true})
		if !diags.HasErrors() || !strings.Contains(diags.Error(), want) {
			t.Errorf("%s gave %v, which lacks %q", attribute, diags, want)
		}
	}
}

func TestParametersAreTranslatedButGroupsAreNot(t *testing.T) {
	f := writeReports(t, `
		stock "s" {
		  ages       = [1, 2]
		  plus_group = true
		  year       = 2030
		  groups     = { low = 0.5, high = 0.5 }
		  numbers    = by_group({ low = 10, high = 20 })
		  weight     = uniform({ low = 0.5, high = 1.5 })
		  maturity   = 1
		}
		report "r" { language = "fr" }`, eval.Options{})
	f.holds("r.html", "par groupe (low 10; high 20)", "loi uniforme (minimum 0,5; maximum 1,5)")
}
