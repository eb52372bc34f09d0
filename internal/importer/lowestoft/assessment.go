package lowestoft

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/input/lowestoft"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/list"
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
	surveyed := years
	if slices.ContainsFunc(l.surveyFiles, func(f *stockFile) bool { return l.surveysIn(f, years.Last+1) }) {
		surveyed.Last++
		lines = append(lines, "next_year_surveys = true")
		l.Note("The surveys of %d, which has no catches yet, inform the numbers that the projection starts from.",
			surveyed.Last)
	}
	ignored, tie := l.gapsInCatch(years)
	lines = append(lines, ignored)
	var surveys, labels []string
	for _, f := range l.surveyFiles {
		for i, s := range f.surveys.Surveys {
			if l.repeats(f, s) {
				continue
			}
			label := uniqueName(s.Name, labels)
			if survey := l.survey(f, i, label, surveyed); survey != "" {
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
		"draws = 4000", tie)
	l.Add(write.Block("assessment", "main", slices.Concat(lines, []string{write.Blank, method}, surveys)...))
	return true
}

// surveysIn reports whether a file has an index above 0 in a year, at an age that can be used.
func (l *fromLowestoft) surveysIn(f *stockFile, year int) bool {
	return slices.ContainsFunc(f.surveys.Surveys, func(s lowestoft.Survey) bool {
		return s.Biomass && hasIndex(s, year, -1, -1) ||
			s.Ages.First <= l.ages.Last && hasIndex(s, year, l.ages.First, s.Ages.Last)
	})
}

// hasIndex reports whether a survey has an index above 0 in a year, at any of some ages.
func hasIndex(s lowestoft.Survey, year, firstAge, lastAge int) bool {
	if year < s.Years.First || year > s.Years.Last {
		return false
	}
	for i, x := range s.Rows[year-s.Years.First].Values {
		if age := s.Ages.First + i; firstAge <= age && age <= lastAge && x > 0 {
			return true
		}
	}
	return false
}

// gapsInCatch notes the years whose catch is missing, wholly or at some ages. It gives the settings that they call for,
// in the assessment and in its method.
func (l *fromLowestoft) gapsInCatch(years lowestoft.Span) (ignored, tie string) {
	f := l.files[catchNumbers]
	var blank, partial, pooled []float64
	for year := years.First; year <= years.Last; year++ {
		row := f.Rows[year-f.Years.First].Values
		gap := slices.IndexFunc(row, math.IsNaN)
		isKnown := func(x float64) bool { return !math.IsNaN(x) }
		switch {
		case gap < 0:
		case !slices.ContainsFunc(row, isKnown):
			blank = append(blank, float64(year))
		case gap < 2 || slices.ContainsFunc(row[gap:], isKnown):
			partial = append(partial, float64(year))
		default:
			pooled = append(pooled, float64(year))
		}
	}
	if pooled != nil {
		l.Note("%s lacks the oldest ages in %s. The last value of each such year is taken as its plus group.", f.name(),
			spellYears(pooled))
	}
	if partial != nil {
		ignored = write.Set("ignore_catch_at_age", write.Numbers(partial))
		l.Note("%s lacks some ages in %s, so the assessment ignores all the catches of such a year. "+
			"If none were caught at those ages, write 0 there and remove ignore_catch_at_age.", f.name(),
			spellYears(partial))
	}
	if blank != nil {
		l.Note("%s has no catches in %s, so the SSB around then rests on the prior of F, which is tied to that of the "+
			"years beside. Give total_catch in the assessment if you know it: 0 for a closed fishery.", f.name(),
			spellYears(blank))
	}
	return ignored, write.When(blank != nil || partial != nil, "f_step_sd = 0.3")
}

func spellYears(years []float64) string {
	return strings.Join(list.Map(years, func(year float64) string { return strconv.Itoa(int(year)) }), ", ")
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
		l.Note("The assessment leaves out what the survey %s has outside %d to %d.", name, years.First, years.Last)
	}
	if next := l.assessedYears().Last + 1; !s.Biomass && hasIndex(s, next, l.ages.First, l.ages.First) {
		l.countsNextRecruits = true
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
