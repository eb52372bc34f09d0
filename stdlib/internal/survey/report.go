package survey

import (
	"maps"
	"slices"

	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// surveyed is the Go value of a projection.
type surveyed interface {
	Surveys() []*Survey
	Simulation() *simulation.Simulation
}

// mostDrawn is how many projections have their indices drawn in a report of everything.
const mostDrawn = 12

func offer() page.Offer {
	everything := func(report *page.Composer) []document.Block {
		projections := withSurveys(report.All("projection"))
		projections = projections[:min(len(projections), mostDrawn)]
		byAge := drawByAge(report, projections[:min(len(projections), 1)])
		return page.AsBlocks(append(drawTotals(report, projections), byAge...))
	}
	// The indices follow a decision table. In a plan without one, they are part of the monitoring.
	ifEvaluated := func(wanted bool) func(*page.Composer) []document.Block {
		return func(report *page.Composer) []document.Block {
			if isEvaluated := report.All("evaluation") != nil; isEvaluated != wanted {
				return nil
			}
			return everything(report)
		}
	}
	draw := func(report *page.Composer, of []page.Subject) []document.Figure {
		return append(drawTotals(report, withSurveys(of)), drawByAge(report, withSurveys(of))...)
	}
	return page.Offer{
		Figures: []page.FigureKind{
			{Name: "index", Of: []string{"projection"}, Needs: "a projection with surveys", Draw: draw},
		},
		OwnFigures: map[page.Section]func(*page.Composer) []document.Block{
			page.IndexSection: ifEvaluated(true), page.MonitoringSection: ifEvaluated(false),
		},
	}
}

func withSurveys(of []page.Subject) []page.Named[surveyed] {
	return slices.DeleteFunc(page.WithValues[surveyed](of), func(p page.Named[surveyed]) bool {
		return p.Value.Surveys() == nil
	})
}

// drawTotals gives a figure for each survey that has one index, with a panel for each projection.
func drawTotals(report *page.Composer, projections []page.Named[surveyed]) (figures []document.Figure) {
	panels := map[string][]figure.Panel{}
	for _, p := range projections {
		for position, s := range p.Value.Surveys() {
			if s.Ages == nil {
				marks := indexMarks(report, p.Value, position, 0)
				panels[s.Name] = append(panels[s.Name], figure.Panel{Title: report.Own(p.Name), Marks: marks})
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(panels)) {
		figures = append(figures,
			figuresOf(report, name, report.Own(name), figure.Amount(report.Say("Index")), panels[name])...)
	}
	return figures
}

// drawByAge gives a figure for each projection and survey at age, with a panel for each age.
func drawByAge(report *page.Composer, projections []page.Named[surveyed]) (figures []document.Figure) {
	ownRange := figure.Amount(report.Say("Index"))
	ownRange.Free = true
	for _, p := range projections {
		for position, s := range p.Value.Surveys() {
			var panels []figure.Panel
			for index, age := range s.Ages {
				marks := indexMarks(report, p.Value, position, index)
				panels = append(panels, figure.Panel{Title: report.Say("Age %d", age), Marks: marks})
			}
			title := report.Say("%s in %s", report.Own(s.Name), report.Own(p.Name))
			figures = append(figures, figuresOf(report, s.Name+" in "+p.Name, title, ownRange, panels)...)
		}
	}
	return figures
}

func figuresOf(report *page.Composer, name, title string, y figure.Axis, panels []figure.Panel) []document.Figure {
	return report.FiguresOf("index "+name, report.Say("Index of the survey %s", title), report.Years(), y,
		report.Say("The projected index includes the survey's error. "+
			"A jump from the real values to the projected ones "+
			"suggests that the catchability is wrong."), panels)
}

// indexMarks draws one projected index, and its real values.
func indexMarks(report *page.Composer, projection surveyed, position, index int) []figure.Mark {
	s := projection.Surveys()[position]
	fan := report.FanOf(projection.Simulation().Series(s.Series(position, index), ""))
	real := figure.Points{Label: report.Say("Real values"), Colour: figure.Ink}
	for _, year := range slices.Sorted(maps.Keys(s.Past[index])) {
		real.X = append(real.X, float64(year))
		real.Y = append(real.Y, s.Past[index][year])
	}
	if real.X == nil {
		return fan.Marks(report)
	}
	return append(fan.Marks(report), real)
}
