package report

import (
	"context"
	"io"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// A simulator is a block that offers its trajectories.
type simulator interface{ Simulation() *simulation.Simulation }

// A trajectoryFile is a request for every trajectory of some scenarios.
type trajectoryFile struct {
	scenarios []page.Named[simulator]
	atAge     bool
}

// An export is a file too long to hold, which is computed as it is written.
type export struct {
	name, format string
	stream       func(context.Context) document.Stream
}

func (e export) write(ctx context.Context, w io.Writer) error {
	if e.format == "parquet" {
		return e.stream(ctx).WriteParquet(w)
	}
	return e.stream(ctx).WriteCSV(w)
}

// trajectoryFields are the attributes of a trajectories block.
type trajectoryFields struct {
	shape     *eval.Shape
	of, value eval.Field[*eval.Expression]
	format    eval.Field[string]
	atAge     eval.Field[bool]
}

func declareTrajectories(in *eval.Shape) trajectoryFields {
	shape := in.Nest("trajectories",
		"Writes every trajectory to a file, with a row for each scenario, trajectory and year. "+
			"The file is not held in memory, so it can be of any size.")
	return trajectoryFields{
		shape: shape,
		of: eval.Optional(shape, "of", subjectsType,
			"The projection or tmin blocks to write. By default, the report's scenarios."),
		value: eval.Optional(shape, "value", eval.Unevaluated("a series, or a map of series by name"),
			"Series of your own to write in place of the scenarios, with a row for each series, trajectory and year."),
		format: eval.Defaulted(shape, "format", eval.Choice("csv", "parquet"), eval.Str("csv"), "The kind of file."),
		atAge: eval.Defaulted(shape, "at_age", eval.Boolean, eval.Bool(false),
			"If true, there is a row for each age too, with numbers, F and catch in numbers in place of the "+
				"yearly totals. A stock with `groups` has these rows for each group."),
	}
}

// files gives a request for each trajectories block of a report.
func (f trajectoryFields) files(composer *page.Composer, report *eval.Body) (files []export) {
	for _, b := range f.shape.In(report) {
		if f.value.Given(b) {
			files = append(files, f.valueFiles(composer, b)...)
			continue
		}
		subjects := selectedBy(composer, f.of, b, "projection", "tmin")
		if subjects == nil {
			subjects = composer.All("projection")
		}
		if len(subjects) == 0 && composer.Complete() {
			composer.AddError(b.Errorf("The plan has no projection, so there are no trajectories to write."))
		}
		file := trajectoryFile{page.WithValues[simulator](subjects), f.atAge.Of(b)}
		files = append(files, export{file.name(), f.format.Of(b), file.stream})
	}
	return files
}

// valueFiles gives the requests of a block that has series of its own.
func (f trajectoryFields) valueFiles(composer *page.Composer, b *eval.Body) []export {
	composer.AddError(eval.AtMostOne(b, f.value, f.of))
	if f.atAge.Of(b) {
		composer.AddError(f.atAge.Errorf(b, "The series in `value` have no ages. Remove this."))
	}
	v, err := f.value.Of(b).Evaluate(composer.Context)
	if !composer.Succeeded(err) {
		return nil
	}
	files, err := seriesFiles(composer.Context, v, f.format.Of(b))
	composer.AddError(f.value.Blame(b, err))
	return files
}

func (f trajectoryFile) name() string {
	if f.atAge {
		return "trajectories-at-age"
	}
	return "trajectories"
}

// stream simulates the scenarios again, on the same draws, and holds only a few trajectories in memory at a time.
func (f trajectoryFile) stream(ctx context.Context) document.Stream {
	stream := document.Stream{
		Label: "scenario", Keys: []string{"trajectory", "year"},
		Values: []string{"ssb", "biomass", "recruits", "catch", "f"},
	}
	measures := []project.Measure{project.SSB, project.Biomass, project.Recruits, project.Catch, project.F}
	if f.atAge {
		stream.Keys = append(stream.Keys, "age")
		stream.Values = []string{"numbers", "f", "catch_numbers"}
		measures = []project.Measure{project.Numbers, project.FAtAge, project.CatchAtAge}
	}
	if groups := f.groupNames(); len(groups) > 1 {
		stream.Sublabel = "group"
		stream.Sublabels = groups
	}
	for _, s := range f.scenarios {
		stream.Labels = append(stream.Labels, s.Name)
	}
	stream.Rows = func(emit func(document.Row) error) (err error) {
		for i := 0; i < len(f.scenarios) && err == nil; i++ {
			err = f.rows(ctx, i, measures, emit)
		}
		return err
	}
	return stream
}

// groupNames lists what the file's column of groups can hold. The first name is empty, and stands for a whole stock.
func (f trajectoryFile) groupNames() []string {
	names := []string{""}
	for _, s := range f.scenarios {
		if f.atAge {
			names = append(names, s.Value.Simulation().Model.Stock.GroupNames()...)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// A stockPart is the fish that one row describes.
type stockPart struct {
	age, group int // as in a project.Series
	groupLabel int // its place in groupNames
}

// parts lists the rows of one year of one trajectory.
func (f trajectoryFile) parts(stock *project.Stock) (parts []stockPart) {
	if !f.atAge {
		return []stockPart{{}}
	}
	groups := []stockPart{{}}
	if len(stock.Groups) > 0 {
		groups = nil
	}
	for i, name := range stock.GroupNames() {
		groups = append(groups, stockPart{group: i + 1, groupLabel: slices.Index(f.groupNames(), name)})
	}
	for _, part := range groups {
		for _, part.age = range values.Seq(stock.FirstAge, stock.FirstAge+stock.Ages-1) {
			parts = append(parts, part)
		}
	}
	return parts
}

func (f trajectoryFile) rows(
	ctx context.Context, scenario int, measures []project.Measure, emit func(document.Row) error,
) error {
	sim := f.scenarios[scenario].Value.Simulation()
	parts := f.parts(&sim.Model.Stock)
	keys := make([]int, 3)
	row := document.Row{Label: scenario, Keys: keys[:2], Values: make([]float64, len(measures))}
	if f.atAge {
		row.Keys = keys
	}
	var wants []project.Want
	for _, part := range parts {
		for _, measure := range measures {
			series := project.Series{Measure: measure, Age: part.age, Group: part.group}
			wants = append(wants, project.Want{Series: series})
		}
	}
	years := sim.Years()
	return sim.Model.Stream(ctx, sim.Sampling, wants, func(b *project.Block) error {
		for i := range b.Count {
			for _, year := range years {
				for p, part := range parts {
					row.Sublabel = part.groupLabel
					keys[0] = b.First + i + 1
					keys[1] = year
					keys[2] = part.age
					for m := range measures {
						row.Values[m] = b.Values(p*len(measures)+m, year)[i]
					}
					if err := emit(row); err != nil {
						return err
					}
				}
			}
		}
		return nil
	})
}
