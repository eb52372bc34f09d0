package lowestoft

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/input/lowestoft"
)

const (
	recentYears    = 3  // averaged for the biology and the fishing of a projection
	projectedYears = 10 // after the last year of data
)

// recent gives the last few years, up to last, in which a file has a value at every age.
func (l *fromLowestoft) recent(f *stockFile, last int) (years []float64) {
	for year := min(last, f.Years.Last); year >= f.Years.First && len(years) < recentYears; year-- {
		if l.row(f, year) != nil {
			years = slices.Insert(years, 0, float64(year))
		}
	}
	return years
}

// recentMean is the expression for a quantity's mean at age in its last years, or nothing if it has no file.
func (l *fromLowestoft) recentMean(r role, last int) string {
	if l.files[r] == nil {
		return ""
	}
	years := l.recent(l.files[r], last)
	if years == nil {
		years = []float64{float64(last)} // the plan then says what is missing
	}
	return write.Call("mean", write.Call("by_year", l.tableOf(r), write.Numbers(years)))
}

// stockBlock writes a stock that starts in a year, with the biology of the years up to it.
func (l *fromLowestoft) stockBlock(name string, year int, lines ...string) {
	lines = append([]string{write.Set("ages", write.Seq(l.ages.First, l.ages.Last)), "plus_group = local.plus_group",
		"fbar_ages = local.fbar_ages", write.Set("year", strconv.Itoa(year))}, lines...)
	for _, r := range biologyRoles() {
		if r != naturalM {
			lines = append(lines, write.Set(string(r), l.recentMean(r, year)))
		}
	}
	l.Add(write.Block("stock", name, lines...))
}

// projectionBlock writes a projection at a given F, with a fleet if some of the catch is discarded.
func (l *fromLowestoft) projectionBlock(name string, year int, f string) {
	l.Note("The projection is only a start: it keeps the mean F and biology of the last %d years, "+
		"and resamples all past recruitment whatever the SSB.", recentYears)
	fishing := write.Set("f", f)
	if l.discards(year) {
		l.Add(write.Block("fleet", name, fishing,
			write.Set("discard_share", "[for landed in "+l.recentMean(landedShare, year)+" : 1 - landed]"),
			write.Set("catch_weight", l.recentMean(landedWeight, year)),
			write.Set("discard_weight", l.recentMean(discardWeight, year))))
		fishing = write.Set("fleets", write.List("fleet."+name))
	}
	l.Add(write.Block("projection", name, write.Describe("Fishing goes on as in recent years"),
		"stock = stock."+name, "mortality = mortality."+name, "recruitment = recruitment."+name, fishing,
		write.Set("until", strconv.Itoa(year+projectedYears))))
}

// discards reports whether the files part recent catches into landings and discards.
func (l *fromLowestoft) discards(year int) (some bool) {
	if l.lacks(landedShare, landedWeight, discardWeight) != nil {
		return false
	}
	f := l.files[landedShare]
	for _, year := range l.recent(f, year) {
		shares := l.row(f, int(year))
		if slices.Max(shares) > 1 {
			l.Note("%s has values above 1, so it is not the share that is landed. "+
				"The projection does not part landings from discards.", f.name())
			return false
		}
		some = some || slices.Min(shares) < 1
	}
	return some
}

// projectAssessed writes the projection from the assessment, and gives its name.
func (l *fromLowestoft) projectAssessed() string {
	years := l.assessedYears()
	l.stockBlock("main", years.Last+1, "numbers = assessment.main.next_numbers",
		write.When(!l.countsNextRecruits, "model_first_recruits = true"),
		"selectivity = assessment.main.selectivity", "past_ssb = assessment.main.past_ssb")
	l.Add(write.Block("mortality", "main", "m = assessment.main.m"))
	l.Add(write.Block("recruitment", "main", write.Block("resample", "",
		write.Set("recruits", fmt.Sprintf("[for year in %s : median(assessment.main.recruits[year])]",
			write.Seq(years.First, years.Last))))))
	l.projectionBlock("main", years.Last+1, "assessment.main.recent_f")
	l.Add(importer.Output("assessed_ssb", "Median SSB in the assessment", "median(assessment.main.ssb)"))
	l.Add(importer.Output("assessed_f", "Median Fbar in the assessment", "median(assessment.main.fbar)"))
	for _, output := range [][3]string{
		{"assessed_ssb", "SSB in the assessment", "assessment.main.ssb"},
		{"assessed_f", "Fbar in the assessment", "assessment.main.fbar"},
		{"projected_ssb", "SSB in the projection", "projection.main.ssb"},
		{"projected_catch", "Catch in the projection", "projection.main.catch"},
	} {
		name, description, series := output[0], output[1], output[2]
		const interval = "{\np05 = quantile(%[1]s, 0.05)\np50 = median(%[1]s)\np95 = quantile(%[1]s, 0.95)\n}"
		l.Add(importer.Output(name+"_interval", description+": the median and its 90% interval",
			fmt.Sprintf(interval, series)))
	}
	return "main"
}

// projectGiven writes the projection from the files of numbers and F, and gives its name, or none if they are empty.
func (l *fromLowestoft) projectGiven(alone bool) []string {
	n := l.files[stockNumbers]
	name := "given"
	if alone {
		name = "main"
	}
	known := l.lastCompleteYears(n)
	if known.Len() == 0 || l.recent(l.files[fishingF], known.Last) == nil {
		l.Note("There is no projection from %s and %s, since they lack a year with a value at every age.", n.name(),
			l.files[fishingF].name())
		return nil
	} else if known.Last < n.Years.Last {
		l.Note("The projection starts in %d, the last year for which %s has every age.", known.Last, n.name())
	}
	l.Note("The numbers of %s are taken as exact, so the projection's spread is that of recruitment alone.", n.name())
	numbers := l.tableOf(stockNumbers)
	l.Add(write.Block("locals", "", write.Set("recent_f_at_age", l.recentMean(fishingF, known.Last))))
	l.stockBlock(name, known.Last, write.Set("numbers", fmt.Sprintf("by_year(%s, [%d])[0]", numbers, known.Last)),
		"selectivity = local.recent_f_at_age")
	l.Add(write.Block("mortality", name, write.Set("m", l.recentMean(naturalM, known.Last))))
	l.Add(write.Block("recruitment", name, write.Block("resample", "",
		write.Set("recruits", fmt.Sprintf("[for at_age in by_year(%s, %s) : at_age[0]]", numbers,
			write.Seq(known.First, known.Last))))))
	l.projectionBlock(name, known.Last,
		fmt.Sprintf("mean([for age in local.fbar_ages : local.recent_f_at_age[age%s]])",
			write.When(l.ages.First > 0, fmt.Sprint(" - ", l.ages.First))))
	return []string{name}
}

// lastCompleteYears is the last run of years in which a file has a value at every age.
func (l *fromLowestoft) lastCompleteYears(f *stockFile) lowestoft.Span {
	last := f.Years.Last
	for last >= f.Years.First && l.row(f, last) == nil {
		last--
	}
	first := last + 1
	for l.row(f, first-1) != nil {
		first--
	}
	return lowestoft.Span{First: first, Last: last}
}

func (l *fromLowestoft) results(projections []string) {
	for _, name := range projections {
		l.Medians(name)
	}
	l.Add(`report "summary" {}`)
}
