// Package flr imports the objects of FLR, the Fisheries Library in R: an FLStock, or an FLBRP.
package flr

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/internal/assessed"
	"github.com/stockplan/stockplan/internal/importer/internal/rdat"
	"github.com/stockplan/stockplan/internal/input/rdata"
	"github.com/stockplan/stockplan/internal/input/text"
)

// Format imports an object from one of R's files.
var Format = importer.Format{
	Name:     "flr",
	Argument: "FILE.RData",
	Summary:  "Start a table of catch options from an FLStock or an FLBRP",
	Example:  "stock.RData --out sole",
	Objects:  true,
	Import:   importObject,
}

// recentYears is how many years FLR's stf averages by default.
const recentYears = 3

// A file does not say what a class inherits from, so an object is known by its slots.

func isStock(v rdata.Value) bool { return hasSlots(v, "stock.n", "harvest", "catch.wt", "range") }
func isBRP(v rdata.Value) bool   { return hasSlots(v, "landings.sel", "refpts", "ssb.obs") }

func hasSlots(v rdata.Value, names ...string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return !v.Attr(name).Exists() })
}

// A reader carries one FLR object into a stock.
type reader struct {
	*rdat.List
	stock  *assessed.Stock
	curves int // how many have been added
}

func importObject(source importer.Source) (*importer.Result, error) {
	object, err := rdat.Choose(source, func(v rdata.Value) bool { return isStock(v) || isBRP(v) })
	if err != nil {
		return nil, err
	}
	r := &reader{List: object}
	r.stock = &assessed.Stock{Program: "FLR", Path: source.Path, Title: rdat.Text(r.Attr("name"))}
	switch {
	case isBRP(r.Value):
		r.brp()
	case isStock(r.Value):
		r.flStock()
	default:
		r.Fail(r.notAStock())
	}
	if r.Err() != nil {
		return nil, r.Err()
	}
	r.otherObjects()
	return r.stock.Plan()
}

func (r *reader) notAStock() error {
	if isStock(r.At(0)) { // a list of stocks
		return &rdata.ChoiceError{Choices: r.Items()}
	}
	return r.Errorf("is %s, not an FLStock or an FLBRP", r.Describe())
}

// ages reads the ages from a quantity's labels, and the plus group and the ages of Fbar from the object's range.
func (r *reader) ages(q quant) {
	s := r.stock
	if name := q.dimension(ageAxis); name != "age" && name != "quant" {
		r.Fail(q.source.Errorf("is by %s, and only a stock by age can be imported", text.Quote(name)))
		return
	}
	s.Ages = r.span(q, ageAxis, "ages")
	limits := r.Attr("range")
	s.FbarAges.First = r.Int(limits.Get("minfbar"), s.Ages.First, s.Ages.Last)
	s.FbarAges.Last = r.Int(limits.Get("maxfbar"), s.FbarAges.First, s.Ages.Last)
	if s.FbarAges.Last == 0 {
		r.Fail(errors.New("its Fbar is of age 0 alone. In R, set minfbar and maxfbar in the object's range"))
	}
	plusGroup := rdat.Optional(limits.Get("plusgroup"))
	s.PlusGroup = plusGroup >= 0
	switch {
	case !s.PlusGroup:
		s.Note("The object's range has no plus group, so fish die after age %d.", s.Ages.Last)
	case plusGroup != float64(s.Ages.Last):
		s.Note("The object's range has %g as its plus group. The last age, %d, is taken as that.",
			plusGroup, s.Ages.Last)
	}
}

// otherObjects takes what it can from the rest of the file, and names what it leaves.
func (r *reader) otherObjects() {
	var others, pointSets []rdata.Value
	for _, v := range r.File.Objects {
		switch {
		case v.Path() == r.Path() || r.addCurves(v):
		case isPointSet(v):
			pointSets = append(pointSets, v)
		default:
			others = append(others, v)
		}
	}
	if points := r.stock.Points; len(pointSets) == 1 && len(points.F)+len(points.SSB) == 0 {
		r.stock.Note("The reference points are those of %s, in the same file. Check that they are this stock's.",
			pointSets[0].Path())
		r.namedPoints(pointSets[0])
		pointSets = nil
	}
	const mostListed = 12
	var names []string
	for _, v := range append(pointSets, others...) {
		if strings.HasPrefix(r.Path(), v.Path()+"$") || strings.HasPrefix(r.Path(), v.Path()+"[") {
			names = append(names, "the rest of "+v.Path())
		} else {
			names = append(names, text.Clip(v.Path(), 40))
		}
	}
	if more := len(names) - mostListed; more > 0 {
		names = append(names[:mostListed], fmt.Sprint(more, " more"))
	}
	if names != nil {
		r.stock.Note("These objects of the file are not imported: %s.", strings.Join(names, ", "))
	}
}
