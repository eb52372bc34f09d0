// Package sam imports a fit of SAM, the state-space assessment model of the R package stockassessment.
//
// The plan forecasts as that package's function forecast does by default. The last year's numbers and F are drawn
// together, F walks, the survivors have process error, and a target is met by the median trajectory.
package sam

import (
	"fmt"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/internal/assessed"
	"github.com/stockplan/stockplan/internal/input/rdata"
	"github.com/stockplan/stockplan/internal/input/text"
)

// Format is the import of a SAM fit.
var Format = importer.Format{
	Name: "sam", Argument: "FILE", Objects: true,
	Summary: "Import a SAM fit, from an .RData or .rds file",
	Example: "model.RData --out herring",
	Import:  importFit,
}

// These are the defaults of SAM's forecast.
const (
	averagedYears = 5
	recruitYears  = 10
)

func importFit(source importer.Source) (*importer.Result, error) {
	f, err := open(source)
	if err != nil {
		return nil, fmt.Errorf("%s cannot be imported: %w", text.Printable(source.Path), err)
	}
	s := &assessed.Stock{
		Program: "SAM", Path: source.Path,
		Ages: f.ages, PlusGroup: f.plusGroup, FbarAges: f.fbarAges, History: f.history,
		Year: f.years.Last, RecentYears: f.averaged().Len(),
		Recruitment: assessed.Recruitment{Years: f.lastYears(recruitYears)},
		Hooks:       assessed.Hooks{LastF: "as_drawn(1)", AtMedian: true},
	}
	s.StatusQuoF = f.history.F[f.years.Len()-1]
	w := &writer{Stock: s, fit: f}
	w.writeState()
	w.writeBiology()
	w.writeProcessError()
	w.writeChecks()
	w.noteSettings()
	return s.Plan()
}

// A writer describes a fit as a stock.
type writer struct {
	*assessed.Stock
	fit *fit
	// fitted has the expressions for the biology that the fit smoothed, by the name of the attribute.
	fitted map[string]string
}

func open(source importer.Source) (*fit, error) {
	file, err := rdata.Read(source.FS, source.Path)
	if err != nil {
		return nil, err
	}
	object, err := file.Object(source.Object, isFit)
	if err != nil {
		return nil, err
	}
	switch {
	case object.Is("samset"):
		return nil, object.Errorf("is a set of fits. Choose one, as in --object '%s[[1]]'", object.Path())
	case object.Is("FLSAM"):
		return nil, object.Errorf("is of class FLSAM, which is not read. Save the fit that FLSAM gives with " +
			"return.fit = TRUE, or import the FLStock with stockplan import flr")
	case object.Is("FLStock"):
		return nil, object.Errorf("is an FLStock, and not a SAM fit. Import it with stockplan import flr")
	case !isFit(object):
		return nil, object.Errorf("is %s, and not a SAM fit. Save what sam.fit() gives", object.Describe())
	}
	return readFit(object)
}

// isFit goes by the parts, since a fit can lose its class.
func isFit(v rdata.Value) bool {
	return v.Is("sam") || v.Get("conf", "keyLogFsta").Exists() && v.Get("sdrep").Exists()
}
