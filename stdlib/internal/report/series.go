package report

import (
	"cmp"
	"context"
	"errors"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// A namedSeries is a series that a plan gives to be drawn or written.
type namedSeries struct {
	series.Series
	name  string
	value eval.Value
}

// seriesIn recognises a series, which has no name, or a map of series.
func seriesIn(v eval.Value) (found []namedSeries, ok bool) {
	members, isMap := v.(eval.Map)
	if !isMap {
		members = eval.Map{"": v}
	}
	for _, name := range values.NaturalKeys(members) {
		s, isSeries := series.In(members[name])
		if !isSeries {
			return nil, false
		}
		found = append(found, namedSeries{s, name, members[name]})
	}
	return found, found != nil
}

// fanFigure gives each series a panel, on a shared scale.
func fanFigure(composer *page.Composer, all []namedSeries) ([]document.Figure, error) {
	var panels []figure.Panel
	y := figure.Axis{Zero: true, Label: all[0].Unit}
	caption := ""
	for _, s := range all {
		if s.Years == nil {
			return nil, errors.New("a series of one year cannot be drawn by year. Give the whole series, " +
				"or show a statistic of it in a table block")
		}
		if s.Unit == eval.Probability {
			return nil, errors.New("a condition is only 0 or 1, so it has no fan. Draw its probability() instead")
		}
		if s.Unit != y.Label {
			y.Label = ""
		}
		marks := composer.FanOf(s.Series).Marks(composer)
		if len(marks) > 1 {
			caption = composer.Say("In each year, 90% of the trajectories lie within the pale band and half within " +
				"the darker.")
		}
		panels = append(panels, figure.Panel{Title: composer.Own(s.name), Marks: marks})
	}
	return composer.FiguresOf("", "", composer.Years(), y, caption, panels), nil
}

// A seriesFile is a request for every trajectory of some series. Either all of them have years, or none has.
type seriesFile struct {
	series  []namedSeries
	sources []series.Computed
}

// seriesFiles gives a file for the series that have years, and another for those of one year.
func seriesFiles(c *eval.Context, v eval.Value, format string) (files []export, err error) {
	all, ok := seriesIn(v)
	if !ok {
		return nil, eval.Mismatch("a series, or a map of series by name", v)
	}
	var yearly, single seriesFile
	for _, s := range all {
		source, sourceErr := series.Trajectories(c, s.value)
		if sourceErr == nil {
			// A statistic finds any trajectory without a value now, while the error can point into the plan.
			_, sourceErr = source.Quantiles(c, []float64{0.5})
		}
		err = errors.Join(err, sourceErr)
		file := &yearly
		if s.Years == nil {
			file = &single
		}
		file.series = append(file.series, s)
		file.sources = append(file.sources, source)
	}
	if yearly.series != nil {
		files = append(files, export{"series", format, yearly.stream})
	}
	if single.series != nil {
		files = append(files, export{"series-of-one-year", format, single.stream})
	}
	return files, err
}

// stream computes the series again, on the same draws.
func (f seriesFile) stream(ctx context.Context) document.Stream {
	stream := document.Stream{Label: "series", Keys: []string{"trajectory"}, Values: []string{"value"}}
	if f.series[0].Years != nil {
		stream.Keys = append(stream.Keys, "year")
	}
	for _, s := range f.series {
		stream.Labels = append(stream.Labels, cmp.Or(s.name, eval.Format(s.value)))
	}
	stream.Rows = func(emit func(document.Row) error) error {
		row := document.Row{Keys: make([]int, len(stream.Keys)), Values: make([]float64, 1)}
		return simulation.Export(ctx, f.sources, func(part simulation.ExportedPart) error {
			return f.rows(part, row, emit)
		})
	}
	return stream
}

// rows emits the rows of a part, each in the room of the one given.
func (f seriesFile) rows(part simulation.ExportedPart, row document.Row, emit func(document.Row) error) error {
	row.Label = part.Source
	years := f.series[part.Source].Years
	for i := range part.ByYear[0] {
		row.Keys[0] = part.First + i + 1
		for y, values := range part.ByYear {
			if years != nil {
				row.Keys[1] = years[y]
			}
			row.Values[0] = values[i]
			if err := emit(row); err != nil {
				return err
			}
		}
	}
	return nil
}
