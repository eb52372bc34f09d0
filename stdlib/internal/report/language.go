package report

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// languageFields are the attributes that choose a report's words.
type languageFields struct {
	language eval.Field[string]
	terms    eval.Field[map[phrase.English]string]
	rename   eval.Field[map[string]string]
}

func declareLanguage(report *eval.Shape) languageFields {
	texts := eval.MapOf(eval.String)
	return languageFields{
		language: eval.Defaulted(report, "language", eval.Choice(phrase.Languages()...), eval.Str("en"),
			"The language of headings, legends, notes and numbers: English, French or Spanish. "+
				"The translations are model-made. Your own text and the data files are not translated."),
		terms: eval.Optional(report, "terms",
			eval.Type[map[phrase.English]string]{Name: texts.Name, Decode: decodeTerms},
			"Your own wording of the program's terms and phrases, by their English, as in `{ SSB = \"BR\" }`. "+
				"`stockplan terms` lists them."),
		rename: eval.Optional(report, "rename", texts,
			"What this report shows in place of the plan's own titles and names, such as those of objectives, "+
				"targets and options, as in `{ \"Risk in 2030\" = \"Risque en 2030\" }`. Data files keep the plan's."),
	}
}

func decodeTerms(c *eval.Context, v eval.Value) (map[phrase.English]string, error) {
	given, err := eval.MapOf(eval.String).Decode(c, v)
	if err != nil {
		return nil, err
	}
	terms := map[phrase.English]string{}
	known := phrase.All()
	for _, key := range slices.Sorted(maps.Keys(given)) {
		term := phrase.English(key)
		if slices.Contains(known, term) {
			err = errors.Join(err, phrase.CheckWording(term, given[key]))
		} else {
			err = errors.Join(err, unknownTerm(key, known))
		}
		terms[term] = given[key]
	}
	return terms, err
}

func unknownTerm(key string, known []phrase.English) error {
	names := make([]string, len(known))
	for i, term := range known {
		names[i] = string(term)
	}
	hint := ""
	if nearest, found := dsl.Nearest(key, names); found {
		hint = fmt.Sprintf("Did you mean %q? ", nearest)
	}
	return fmt.Errorf("reports have no term %q. %sThe keys are in English, and `stockplan terms` lists them. "+
		"For a title or a name of the plan's own, use rename", key, hint)
}

func (f languageFields) wording(b *eval.Body) page.Wording {
	return page.NewWording(phrase.In(f.language.Of(b)).WithTerms(f.terms.Of(b)), f.rename.Of(b))
}

// warnOfMisspeltTitles warns of a key of rename that is nearly a title on the page. Any other unused key may be for a
// title that the plan shows only with other variables.
func (f languageFields) warnOfMisspeltTitles(b *eval.Body, wording page.Wording) {
	keys, titles := wording.Unmatched()
	for _, key := range keys {
		if nearest, found := dsl.Nearest(key, titles); found {
			b.Context().Warn(f.rename.Range(b), "Nothing to rename",
				"The report shows no title or name %q. Did you mean %q?", key, nearest)
		}
	}
}

// ownOr gives the plan's own words for an attribute, or else the program's.
func ownOr(composer *page.Composer, field eval.Field[string], b *eval.Body, otherwise string) string {
	if field.Given(b) {
		return composer.Own(field.Of(b))
	}
	return otherwise
}
