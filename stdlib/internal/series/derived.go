package series

import (
	"context"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/formula"
)

// Simulated is the source of a whole series of a simulation.
type Simulated interface {
	formula.Input
	// Compute gives the results of a program whose cells are all simulated, by this simulation or by others.
	Compute(c *eval.Context, p *formula.Program) Computed
}

// Computed is the source of a program's results.
type Computed interface {
	Source
	// Stream hands over the results block by block, in order, with the number of each block's first trajectory.
	Stream(ctx context.Context, emit func(first int, block *formula.Worker) error) error
}

// derived is the source of a series that a formula makes from others.
type derived struct {
	formula *formula.Formula
	doubt   string // the caveat of a number or a year that it was made from
}

// Trajectories gives the values of a series, to be read one block after another. v is the value that holds the series.
func Trajectories(c *eval.Context, v eval.Value) (Computed, error) {
	s, err := Type.Decode(c, v)
	if err != nil {
		return nil, err
	}
	f, err := s.formula(identityOf(v))
	if err != nil {
		return nil, err
	}
	return derived{formula: f}.compute(c)
}

// compute hands the formula to a simulation that it reads. If it reads none, it is computed over an assessment's draws.
func (d derived) compute(c *eval.Context) (Computed, error) {
	program := d.formula.Compile()
	assessed, err := loadAssessed(c, program.Cells)
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(program.Cells, func(cell formula.Cell) bool {
		_, isSimulated := cell.Input.(Simulated)
		return isSimulated
	})
	if i < 0 {
		return assessed.compute(c, program)
	}
	simulation := program.Cells[i].Input.(Simulated)
	if err := assessed.drawIn(program); err != nil {
		return nil, err
	}
	return simulation.Compute(c, program), nil
}

func (d derived) Quantiles(c *eval.Context, ps []float64) ([][]Estimate, error) {
	source, err := d.compute(c)
	if err != nil {
		return nil, err
	}
	return source.Quantiles(c, ps)
}

func (d derived) Yearly(c *eval.Context, key string, statistic func([]float64) Estimate) ([]Estimate, error) {
	source, err := d.compute(c)
	if err != nil {
		return nil, err
	}
	return source.Yearly(c, key, statistic)
}

func (d derived) OverYears(c *eval.Context, key string, statistic YearsStatistic) ([]Estimate, error) {
	if d.formula.Years == nil {
		return nil, errNeedsAllYears
	}
	source, err := d.compute(c)
	if err != nil {
		return nil, err
	}
	return source.OverYears(c, key, statistic)
}
