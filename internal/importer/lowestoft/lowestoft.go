// Package lowestoft imports the Lowestoft files of a stock.
package lowestoft

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/input/lowestoft"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/list"
)

// fromLowestoft writes a starting plan for one stock. Its files are copied as they are, since tables read them.
type fromLowestoft struct {
	importer.Draft
	title        string
	indexed      bool // there is an index
	onlyLandings bool // there is no file of the whole catch, so the landings are used for it

	files       map[role]*stockFile
	surveyFiles []*stockFile
	used        []*stockFile
	declared    []role // those whose table has been written
	ages        lowestoft.Span

	countsNextRecruits bool // a survey has the first age in the year after the assessed ones
}

// Format imports a stock from its folder or its index file.
var Format = importer.Format{
	Name:     "lowestoft",
	Argument: "DIR_OR_INDEX",
	Summary:  "Start a plan from a stock's Lowestoft files, as FLR and SAM use them",
	Example:  "data/index.txt --out herring",
	Import:   importStock,
}

func importStock(source importer.Source) (*importer.Result, error) {
	fsys, path := source.FS, source.Path
	l := &fromLowestoft{files: map[role]*stockFile{}}
	files, err := l.gather(fsys, path)
	if err != nil {
		return nil, err
	} else if err := l.assign(files); err != nil {
		return nil, err
	}
	first := cmp.Or(l.files[catchNumbers], l.files[stockNumbers])
	if first == nil || first.Total {
		return nil, fmt.Errorf("%s has no Lowestoft file of catch numbers at age (such as cn.dat or canum.txt), "+
			"nor of stock numbers.\n%s", path, write.Join(l.Notes()...))
	}
	l.ages = first.Ages
	l.steps()
	l.noteFiles(files)

	absolute, _ := filepath.Abs(path)
	name := filepath.Base(absolute)
	origin := "A starting plan, imported from the Lowestoft files of " + name +
		". Go through its assumptions before relying on it."
	return l.Finish(origin, write.Set("title", write.Quoted(text.Printable(cmp.Or(strings.Trim(l.title, `"`), name)))),
		l.unit()), nil
}

// steps writes whatever the files allow, and says what they lack for the rest.
func (l *fromLowestoft) steps() {
	biology := []role{stockWeight, naturalM, maturity}
	toAssess := l.lacks(append(biology, catchNumbers)...)
	toProject := l.lacks(append(biology, stockNumbers, fishingF)...)
	if l.surveyFiles == nil {
		toAssess = append(toAssess, "surveys")
	}
	if toAssess != nil {
		l.Note("There is no assessment, for lack of: %s.", strings.Join(toAssess, "; "))
	}
	if toAssess != nil && toProject != nil {
		l.Note("There is no projection, which needs an assessment or else: %s. The plan only reads the files.",
			strings.Join(toProject, "; "))
		for _, c := range conventions() {
			l.tableOf(c.role)
		}
		return
	}
	l.assumptions()
	var projections []string
	if toAssess == nil && l.assessment() {
		projections = append(projections, l.projectAssessed())
	}
	if toProject == nil {
		projections = append(projections, l.projectGiven(projections == nil)...)
	}
	l.results(projections)
}

// lacks names the quantities that have no file with every age.
func (l *fromLowestoft) lacks(roles ...role) (lacking []string) {
	for _, r := range roles {
		if f := l.files[r]; f == nil {
			lacking = append(lacking, r.noun())
		} else if !l.coversAges(f) {
			wanted := fmt.Sprintf("%s at ages %d to %d", r.noun(), l.ages.First, l.ages.Last)
			lacking = append(lacking, fmt.Sprintf("%s (%s has %d to %d)", wanted, f.name(), f.Ages.First, f.Ages.Last))
		}
	}
	return lacking
}

func (l *fromLowestoft) coversAges(f *stockFile) bool {
	return f.Ages.First <= l.ages.First && f.Ages.Last >= l.ages.Last
}

// tableOf gives the table of a role at the stock's ages, or nothing if there is no such file.
func (l *fromLowestoft) tableOf(r role) string {
	f := l.files[r]
	table := "table." + string(r)
	if f == nil {
		return ""
	}
	if !slices.Contains(l.declared, r) {
		l.declared = append(l.declared, r)
		l.declare(r, f)
	}
	if f.Ages != l.ages && l.coversAges(f) {
		l.Note("%s has ages %d to %d. Only %d to %d are used.", f.name(), f.Ages.First, f.Ages.Last, l.ages.First,
			l.ages.Last)
		return fmt.Sprintf(`subset(%s, "age", %d, %d)`, table, l.ages.First, l.ages.Last)
	}
	return table
}

// declare writes a file's table. One value a year, which SAM takes for every age, is spread over the ages.
func (l *fromLowestoft) declare(r role, f *stockFile) {
	description := r.convention().description
	l.used = append(l.used, f)
	if !f.Total {
		l.Table(string(r), description, f.name(), f.raw)
		return
	}
	s := importer.SheetByAge(f.Ages.First, f.Ages.Last, "year")
	for y, row := range f.Rows {
		if !math.IsNaN(row.Values[0]) {
			s.Rows = append(s.Rows,
				append([]float64{float64(f.Years.First + y)}, slices.Repeat(row.Values, f.Ages.Len())...))
		}
	}
	l.Note("%s has one value a year, which is taken for every age.", f.name())
	l.Sheet(string(r), description, s)
}

// row gives a file's values at the stock's ages in a year, or nil if any is missing.
func (l *fromLowestoft) row(f *stockFile, year int) []float64 {
	if year < f.Years.First || year > f.Years.Last || !l.coversAges(f) {
		return nil
	}
	values := f.Rows[year-f.Years.First].Values
	if f.Total {
		values = slices.Repeat(values, f.Ages.Len())
	}
	values = values[l.ages.First-f.Ages.First:][:l.ages.Len()]
	if slices.ContainsFunc(values, math.IsNaN) {
		return nil
	}
	return values
}

// noteFiles says which files are doubtful, and which are not used.
func (l *fromLowestoft) noteFiles(files []*stockFile) {
	var unused []*stockFile
	var byCode []string
	for _, f := range files {
		var warnings []*lowestoft.Problem
		switch {
		case f.err != nil: // noted already, or of another kind
		case !slices.Contains(l.used, f):
			unused = append(unused, f)
		case f.surveys != nil:
			warnings = f.surveys.Warnings
		default:
			warnings = f.Warnings
			if f.roleByName() == "" && !f.listed {
				byCode = append(byCode, fmt.Sprintf("%s (%s)", f.name(), f.role().noun()))
			}
			if r := f.roleByName(); r != "" && f.Code != ambiguousCode && !r.acceptsCode(f.Code) {
				l.Note("By its name, %s is taken for the %s, though its code is %d.", f.name(), r.noun(), f.Code)
			}
		}
		for _, warning := range warnings {
			l.Note("%s, %v", f.name(), warning)
		}
	}
	if byCode != nil {
		l.Note("These files are known only by their codes, which are often wrong: %s.", strings.Join(byCode, ", "))
	}
	if unused != nil {
		l.Note("These files are not used: %s.", strings.Join(list.Map(unused, (*stockFile).name), ", "))
	}
}

// acceptsCode reports whether a code is usual for a role. Files of the whole catch and of discards often have the codes
// of landings.
func (r role) acceptsCode(code int) bool {
	codes := r.convention().codes
	return codes == nil || slices.Contains(codes, code) || r == catchNumbers && code == 2 ||
		(r == catchWeight || r == discardWeight) && code == 3
}
