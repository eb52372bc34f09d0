package lowestoft

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/input/lowestoft"
	"github.com/stockplan/stockplan/internal/input/text"
)

// assessedYears are those of the catches for which there is biology too.
func (l *fromLowestoft) assessedYears() lowestoft.Span {
	years := l.files[catchNumbers].Years
	for _, r := range biologyRoles() {
		if f := l.files[r]; f != nil {
			years.First = max(years.First, f.Years.First)
			years.Last = min(years.Last, f.Years.Last)
		}
	}
	return years
}

func biologyRoles() []role {
	return []role{stockWeight, catchWeight, maturity, naturalM, fBeforeSpawning, mBeforeSpawning}
}

// assessment writes the assessment, unless the files have too little in common for one.
func (l *fromLowestoft) assessment() bool {
	years := l.assessedYears()
	catch := l.files[catchNumbers]
	if years.Len() < 3 {
		l.Note("There is no assessment, since the catches and the biology have fewer than 3 years in common.")
		return false
	} else if years != catch.Years {
		l.Note("Only %d to %d are assessed, since the other years of %s have no biology.", years.First, years.Last,
			catch.name())
	}
	lines := []string{write.Describe("A Bayesian VPA with the default priors"),
		write.Set("last_year", strconv.Itoa(years.Last)),
		"plus_group = local.plus_group", "fbar_ages = local.fbar_ages"}
	for _, r := range append([]role{catchNumbers}, biologyRoles()...) {
		if f := l.files[r]; f != nil {
			lines = append(lines, write.Set(string(r), limitToYears(l.tableOf(r), f.Years, years)))
		}
	}
	var surveys, labels []string
	for _, f := range l.surveyFiles {
		for i, s := range f.surveys.Surveys {
			label := uniqueName(s.Name, labels)
			if survey := l.survey(f, i, label, years); survey != "" {
				surveys = append(surveys, write.Blank, survey)
				labels = append(labels, label)
			}
		}
	}
	if surveys == nil {
		l.Note("There is no assessment, since no survey can be used.")
		return false
	}
	method := write.Block("bayesian", "",
		write.Comment("More than the default, since the priors are not yet fitted to this stock."), "warmup = 600",
		"draws = 4000")
	l.Add(write.Block("assessment", "main", slices.Concat(lines, []string{write.Blank, method}, surveys)...))
	return true
}

// limitToYears leaves out the years of a table that come before those wanted.
func limitToYears(table string, has, wanted lowestoft.Span) string {
	if has.First < wanted.First {
		return fmt.Sprintf(`subset(%s, "year", %d, %d)`, table, wanted.First, wanted.Last)
	}
	return table
}

// uniqueName makes a name for a block from any text.
func uniqueName(title string, taken []string) string {
	words := strings.FieldsFunc(strings.ToLower(text.Clip(title, 40)), func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < '0' || r > '9')
	})
	if len(words) == 0 || words[0][0] <= '9' {
		words = append([]string{"survey"}, words...)
	}
	name := strings.Join(words, "_")
	for i := 2; slices.Contains(taken, name); i++ {
		name = fmt.Sprint(strings.Join(words, "_"), "_", i)
	}
	return name
}

// survey writes a survey's table and gives its block, or nothing if it has no index that can be used.
func (l *fromLowestoft) survey(f *stockFile, place int, label string, years lowestoft.Span) string {
	s := f.surveys.Surveys[place]
	name := text.Quote(s.Name)
	ages := s.Ages
	if !s.Biomass {
		ages.First = max(ages.First, l.ages.First)
		if ages.First > l.ages.Last {
			ages.Last = ages.First - 1
		}
	}
	var indices []float64
	for y, row := range s.Rows {
		if year := s.Years.First + y; year >= years.First && year <= years.Last && ages.Len() > 0 {
			indices = append(indices, row.Values[ages.First-s.Ages.First:]...)
		}
	}
	if !slices.ContainsFunc(indices, func(x float64) bool { return x > 0 }) {
		l.Note("The survey %s is left out: it has no index in the years and at the ages of the catches.", name)
		return ""
	}
	if s.Years.Last > years.Last || s.Years.First < years.First {
		l.Note("The assessment cannot use a survey in a year without catches, so it leaves out what %s has outside "+
			"%d to %d.", name, years.First, years.Last)
	}
	if ages != s.Ages {
		l.Note("The survey %s is used only from age %d, the first of the catches.", name, ages.First)
	}
	hasZeros := slices.Contains(indices, 0)
	if hasZeros {
		l.Note("An index of 0 has no logarithm. The surveys that have any are set to drop them.")
	}
	l.used = append(l.used, f)
	table := l.Table("survey_"+label, text.Printable(s.Name), f.name(), f.raw,
		write.Set("survey", strconv.Itoa(place+1)))
	index := limitToYears(table, s.Years, years)
	return write.Block("survey", label, write.Set("index", index+write.When(s.Biomass, ".value")),
		write.Set("timing", write.Numbers([]float64{s.Start, s.End})),
		write.When(s.Biomass, write.Set("measure", write.Quoted(l.measureOf(s)))),
		write.When(ages != s.Ages, write.Set("ages", write.Seq(ages.First, ages.Last))),
		write.When(hasZeros, `zeros = "drop"`))
}

// measureOf guesses which biomass an index follows. SAM's default is SSB.
func (l *fromLowestoft) measureOf(s lowestoft.Survey) string {
	if !s.Biomass {
		return ""
	}
	measure := "ssb"
	for _, sign := range []string{"cpue", "lpue", "commercial", "exploit", "fsb"} {
		if strings.Contains(strings.ToLower(s.Name), sign) {
			measure = "exploitable"
		}
	}
	l.Note("The files do not say which biomass the survey %s follows. Check the guess, measure = %q.",
		text.Quote(s.Name), measure)
	return measure
}
