package series

import (
	"context"
	"errors"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/vec"
	"github.com/stockplan/stockplan/stdlib/internal/formula"
)

// Assessed is the source of a whole series of an assessment.
type Assessed interface {
	Draws(c *eval.Context) (Draws, error)
}

// Draws are the values of an assessment's series.
type Draws struct {
	ByYear [][]float64 // and then by draw
	Fit    *assess.Fit // only the draws of one fit pair with each other
	// ErrorFactor widens the Monte Carlo errors of independent draws to those of these draws.
	ErrorFactor float64
}

// An assessedInput is an assessment's series in a formula.
type assessedInput struct {
	source    Assessed
	firstYear int
	key       string
}

func (in *assessedInput) Key() string { return in.key }

// assessedCells holds the draws of those of a program's cells that are an assessment's.
type assessedCells struct {
	values      map[formula.Cell][]float64
	draws       int // how many the fit has
	errorFactor float64
}

func loadAssessed(c *eval.Context, cells []formula.Cell) (assessedCells, error) {
	a := assessedCells{values: map[formula.Cell][]float64{}, draws: 1, errorFactor: 1}
	loaded := map[*assessedInput]Draws{}
	var fit *assess.Fit
	for _, cell := range cells {
		input, isAssessed := cell.Input.(*assessedInput)
		if !isAssessed {
			continue
		}
		draws, isLoaded := loaded[input]
		if !isLoaded {
			var err error
			if draws, err = input.source.Draws(c); err != nil {
				return a, err
			}
			loaded[input] = draws
		}
		values := draws.ByYear[cell.Year-input.firstYear]
		a.values[cell] = values
		if len(values) == 1 {
			continue
		}
		if fit != nil && fit != draws.Fit {
			return a, errors.New("this combines series of two assessments, or of two retrospective peels. " +
				"Their draws do not pair. Take a statistic of one first, as in a.ssb / median(b.ssb)")
		}
		fit = draws.Fit
		a.draws = len(values)
		a.errorFactor = draws.ErrorFactor
	}
	return a, nil
}

// drawIn gives each trajectory the values of the draw that [dist.Draws] gives it, which is the one it starts from.
func (a assessedCells) drawIn(program *formula.Program) error {
	drawn := map[formula.Cell]dist.Quantity{}
	for cell, values := range a.values {
		q, err := dist.Draws(dist.Column(values))
		if err != nil {
			return err
		}
		drawn[cell] = q
	}
	program.Substitute(func(cell formula.Cell) dist.Quantity { return drawn[cell] })
	return nil
}

// planSettings is what this package needs of the plan block.
type planSettings interface{ Sampled() project.Sampling }

// compute runs a program that reads no simulation, with one trajectory for each draw.
func (a assessedCells) compute(c *eval.Context, program *formula.Program) (Computed, error) {
	results := overDraws{assessedCells: a, program: program}
	settings, hasSettings := eval.Settings[planSettings](c)
	if program.Distributions() == nil || !hasSettings {
		return results, nil
	}
	// As many trajectories as draws use each draw once, in an order that pairs with distributions of the same draws.
	results.seed = settings.Sampled().Seed
	if a.draws == 1 {
		results.draws = settings.Sampled().Count
	}
	return results, a.drawIn(program)
}

// overDraws is the source of a program's results over an assessment's draws.
type overDraws struct {
	assessedCells
	program *formula.Program
	seed    uint64
}

func (o overDraws) Stream(ctx context.Context, emit func(first int, block *formula.Worker) error) error {
	worker := o.program.NewWorker(o.seed)
	for first := 0; first < o.draws && ctx.Err() == nil; first += vec.Width {
		fault := worker.Run(first, min(vec.Width, o.draws-first), func(cell int) []float64 {
			values := o.values[o.program.Cells[cell]]
			return values[min(first, len(values)-1):]
		})
		if fault != nil {
			return fault
		}
		if err := emit(first, worker); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// all gives the results by year and then by draw.
func (o overDraws) all(c *eval.Context) ([][]float64, error) {
	byYear := make([][]float64, o.program.Results())
	err := o.Stream(c, func(_ int, block *formula.Worker) error {
		for y := range byYear {
			byYear[y] = append(byYear[y], block.Result(y)...)
		}
		return nil
	})
	return byYear, err
}

func (o overDraws) Quantiles(c *eval.Context, ps []float64) ([][]Estimate, error) {
	found, err := Stored(o.all).Quantiles(c, ps)
	for _, estimates := range found {
		o.widen(estimates)
	}
	return found, err
}

func (o overDraws) Yearly(c *eval.Context, key string, statistic func([]float64) Estimate) ([]Estimate, error) {
	estimates, err := Stored(o.all).Yearly(c, key, statistic)
	return o.widen(estimates), err
}

func (o overDraws) OverYears(c *eval.Context, key string, statistic YearsStatistic) ([]Estimate, error) {
	estimates, err := Stored(o.all).OverYears(c, key, statistic)
	return o.widen(estimates), err
}

func (o overDraws) widen(estimates []Estimate) []Estimate {
	for i := range estimates {
		estimates[i].Err *= o.errorFactor
	}
	return estimates
}
