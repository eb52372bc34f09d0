// Package ss3 imports the results of a Stock Synthesis run, as a plan that repeats its forecast and starts a
// rebuilding analysis.
package ss3

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/ss3/internal/annual"
	"github.com/stockplan/stockplan/internal/importer/ss3/internal/report"
	"github.com/stockplan/stockplan/internal/input/rdata"
)

// Format reads Report.sso, or the list that r4ss makes of it.
var Format = importer.Format{
	Name:     "ss3",
	Argument: "PATH",
	Summary:  "Import a Stock Synthesis run: its folder, its Report.sso, or an R file with the list from r4ss",
	Example:  "base_run --out lingcod",
	Objects:  true,
	Import:   importRun,
}

// maxCells keeps the tables within the work that a plan may do by default.
const maxCells = 1_000_000

// A draft is the plan of one run, in the making.
type draft struct {
	importer.Draft
	*annual.Model
	report     *report.Report
	fleetNames []string // as the plan has them
	cells      int      // in the tables so far
	caveats    []string // the notes that a report repeats
}

func importRun(source importer.Source) (*importer.Result, error) {
	r, err := read(source)
	if err != nil {
		return nil, err
	}
	model, err := annual.Build(r)
	if err != nil {
		return nil, err
	}
	d := &draft{Model: model, report: r, fleetNames: plainNames(model.Fleets)}
	d.writeNotes()
	d.writeFigures()
	d.writeStock()
	d.writeRecruitment()
	d.writeForecast()
	d.writeChecks()
	d.writeCaveats()
	if d.cells > maxCells {
		return nil, fmt.Errorf("%s: the biology or the selectivity changes in so many years of the forecast that "+
			"the tables would pass the limit of %d cells. Run SS3 with a shorter forecast", r.File, maxCells)
	}
	origin := fmt.Sprintf("Imported from %s, by Stock Synthesis (SS3) %s.",
		strings.Join(append([]string{filepath.Base(r.File)}, r.Files...), ", "), r.Version)
	result := d.FinishApart(origin, starter(source.Path))
	result.Unit = "t"
	return result, nil
}

func read(source importer.Source) (*report.Report, error) {
	if !isRFile(source) {
		if source.Object != "" {
			return nil, fmt.Errorf("--object picks from an R file, and %s is none", source.Path)
		}
		return report.ReadText(source.FS, source.Path)
	}
	file, err := rdata.Read(source.FS, source.Path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", source.Path, err)
	}
	list, err := file.Object(source.Object, report.IsR4SS)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", source.Path, err)
	}
	return report.FromR4SS(source.Path, list)
}

// isRFile tells by the content. What cannot be read is left to the reader of reports, which explains it.
func isRFile(source importer.Source) bool {
	file, err := source.FS.Open(source.Path)
	if err != nil {
		return false
	}
	defer file.Close()
	start, err := io.ReadAll(io.LimitReader(file, 64<<10))
	return err == nil && rdata.Detect(start)
}

func (d *draft) firstYear() int { return d.Forecast[0].Year }

// plainNames gives the fleets names that need no quotes in a plan or a table, and that no reader takes for a number.
func plainNames(fleets []annual.Fleet) []string {
	var names []string
	for _, fleet := range fleets {
		name := strings.Join(strings.FieldsFunc(strings.ToLower(fleet.Name), func(r rune) bool {
			return (r < 'a' || r > 'z') && (r < '0' || r > '9')
		}), "_")
		if name == "" || name[0] <= '9' || slices.Contains(reservedWords, name) {
			name = "fleet_" + name
		}
		for slices.Contains(names, name) {
			name += "_2"
		}
		names = append(names, name)
	}
	return names
}

// reservedWords mean something else in a plan, or in a table.
var reservedWords = []string{"for", "null", "true", "false", "na", "nan", "inf", "total", "sum", "mean", "all"}
