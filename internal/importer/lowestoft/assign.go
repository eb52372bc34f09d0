package lowestoft

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/input/lowestoft"
	"github.com/stockplan/stockplan/internal/input/text"
)

// looksLikeLowestoft reports whether a file that cannot be read was meant to be in the format.
func (f *stockFile) looksLikeLowestoft() bool {
	extension := f.extension()
	return f.listed || f.kind != lowestoft.Unknown || extension == ".dat" || extension == ".txt" && f.roleByName() != ""
}

// assign gives each role its file. If there is an index, the files that it does not list are used only for surveys,
// stock numbers and F. A file that is damaged, or one of several for a role, is an error only if the plan needs it.
func (l *fromLowestoft) assign(files []*stockFile) error {
	candidates := map[role][]*stockFile{}
	var surveys []*stockFile
	for _, f := range files {
		switch r := f.role(); {
		case f.err != nil && !f.looksLikeLowestoft():
		case f.kind == lowestoft.SurveyFile:
			surveys = append(surveys, f)
		case f.err != nil && f.listed && r == "":
			return f.err
		case r != "" && r != total && (f.listed || !l.indexed || r == fishingF || r == stockNumbers):
			candidates[r] = append(candidates[r], f)
		}
	}
	for r, all := range candidates {
		candidates[r] = bestFor(r, all)
	}
	// Without files of the whole catch, those coded as landings are all there is.
	l.onlyLandings = candidates[catchNumbers] == nil && candidates[landedNumbers] != nil
	if l.onlyLandings {
		candidates[catchNumbers] = candidates[landedNumbers]
		delete(candidates, landedNumbers)
	}
	landed := candidates[landedWeight]
	if len(landed) == 1 && (l.onlyLandings || candidates[catchWeight] == nil) ||
		l.onlyLandings && candidates[catchWeight] == nil {
		candidates[catchWeight] = landed
	}
	errs := []error{l.assignSurveys(surveys)}
	canAssess := candidates[catchNumbers] != nil && l.surveyFiles != nil
	for _, c := range conventions() {
		givesStock := c.role == stockNumbers || c.role == fishingF
		needed := c.role == catchNumbers || slices.Contains(biologyRoles(), c.role) ||
			givesStock && !canAssess && candidates[stockNumbers] != nil && candidates[fishingF] != nil
		errs = append(errs, l.pickFile(c.role, candidates[c.role], needed))
	}
	for _, f := range files {
		if f.err != nil && f.looksLikeLowestoft() {
			l.Note("A file cannot be read, and is left out. %s", strings.Replace(f.err.Error(), f.path, f.name(), 1))
		}
	}
	return errors.Join(errs...)
}

// bestFor keeps the files with the strongest claim to a role.
func bestFor(r role, candidates []*stockFile) []*stockFile {
	names := r.convention().names
	if whole, ok := map[role]role{landedNumbers: catchNumbers, landedWeight: catchWeight}[r]; ok {
		names = append(names, whole.convention().names...) // as in CODCN.DAT, which is known by its code
	}
	for _, better := range []func(*stockFile) bool{
		func(f *stockFile) bool { return f.listed },
		func(f *stockFile) bool { return slices.Contains(names, f.stem()) },
		func(f *stockFile) bool { return f.roleByName() == r },
		func(f *stockFile) bool {
			return slices.ContainsFunc(names, func(name string) bool { return strings.HasSuffix(f.stem(), name) })
		},
		func(f *stockFile) bool { return slices.Contains([]string{".dat", ".txt"}, f.extension()) }, // not sw.bak
	} {
		if slices.ContainsFunc(candidates, better) {
			candidates = slices.DeleteFunc(candidates, func(f *stockFile) bool { return !better(f) })
		}
	}
	return candidates
}

// pickFile gives a role its one candidate. Without that, a role that is not needed stays empty.
func (l *fromLowestoft) pickFile(r role, candidates []*stockFile, needed bool) error {
	switch {
	case len(candidates) == 1 && candidates[0].err == nil:
		l.files[r] = candidates[0]
	case !needed || len(candidates) == 0:
	case len(candidates) == 1:
		return candidates[0].err
	default:
		return fmt.Errorf("several files could hold the %s: %s. Keep one in the folder, or name the right one %s.dat%s",
			r.noun(), names(candidates), r.convention().names[0],
			write.When(r == catchNumbers, ". If each is the catch of a fleet, write their sum there"))
	}
	return nil
}

// assignSurveys keeps the files of surveys that can be read, the main one first. It is an error if that one cannot be.
func (l *fromLowestoft) assignSurveys(files []*stockFile) error {
	isMain := func(f *stockFile) bool {
		return f.listed || slices.Contains([]string{"survey", "surveys", "fleet", "fleets", "tun"}, f.stem())
	}
	hasMain := slices.ContainsFunc(files, isMain)
	for _, f := range files {
		switch {
		case f.err != nil && (isMain(f) || !hasMain):
			return f.err
		case f.err != nil:
		case isMain(f):
			l.surveyFiles = slices.Insert(l.surveyFiles, 0, f)
		default:
			l.surveyFiles = append(l.surveyFiles, f)
		}
	}
	return nil
}

// repeats reports whether a survey is in an earlier file too, as where a folder keeps last year's file. Counting it
// twice would double its weight in the fit.
func (l *fromLowestoft) repeats(f *stockFile, s lowestoft.Survey) bool {
	for _, earlier := range l.surveyFiles[:slices.Index(l.surveyFiles, f)] {
		if slices.ContainsFunc(earlier.surveys.Surveys, func(other lowestoft.Survey) bool {
			return other.Name == s.Name && max(other.Years.First, s.Years.First) <= min(other.Years.Last, s.Years.Last)
		}) {
			l.Note("The survey %s of %s is left out, since %s has it too.", text.Quote(s.Name), f.name(),
				earlier.name())
			return true
		}
	}
	return false
}
