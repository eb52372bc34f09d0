package population

import (
	"cmp"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// spawningFields are the attributes that say what a fish adds to SSB.
type spawningFields struct {
	maturity, weight, output eval.Field[quantity.Quantity]
	unit                     eval.Field[string]
}

// check refuses a stock that does not say what its fish spawn, or says it twice.
func (f spawningFields) check(b *eval.Body) error {
	switch {
	case !f.maturity.Given(b) && !f.output.Given(b):
		return eval.Errorf(b.Range, "Missing attribute",
			`A stock needs "maturity", or else "spawning_output" in place of maturity times weight.`)
	case f.output.Given(b) && f.weight.Given(b):
		return f.weight.Errorf(b,
			"spawning_output takes the place of maturity times this weight, so nothing would read it. Remove one.")
	}
	return nil
}

// read gives the stock its spawning.
func (f spawningFields) read(b *eval.Body, r *Reader) {
	s := r.stock
	s.Maturity = r.AtAge(f.maturity, b)
	s.SpawningWeight = r.AtAge(f.weight, b)
	s.SpawningOutput = r.AtAge(f.output, b)
	s.SpawningUnit = f.unit.Of(b)
	if f.maturity.Given(b) && f.output.Given(b) {
		b.Context().Warn(f.maturity.Range(b), "Maturity that is not used",
			"spawning_output is that of an average fish, mature or not, so maturity changes no result. Remove it. "+
				"If the output is that of a mature fish, multiply it by the maturity first.")
	}
}

// SSBUnit gives the unit of the stock's SSB.
func (s *Stock) SSBUnit(c *eval.Context) string { return simulation.SSBUnitOf(c, &s.Stock) }

// warnOfOtherSSBUnits warns if a stock with a unit of its own shares the plan with one whose SSB is in another.
func warnOfOtherSSBUnits(c *eval.Context, s *Stock) ([]eval.Finding, error) {
	if s.SpawningUnit == "" {
		return nil, nil
	}
	for _, block := range c.Instances(c.Block().Kind.Name) {
		if other, ok := eval.Native[*Stock](block); ok && other.SSBUnit(c) != s.SpawningUnit {
			c.Warn(c.Block().Body.Range, "Stocks with different units of SSB",
				"The SSB of %s is in %s, and that of %s in %s. A target, a limit, a harvest rule or a recruitment "+
					"curve fits only one of them, and figures that show both give no unit. "+
					"If the units are the same, give both the same spawning_unit.",
				c.Block().Address, s.SpawningUnit, block.Address, other.SSBUnit(c))
			break
		}
	}
	return nil, nil
}

// FirstAgeSpawns reports whether fish of the first age can add to SSB.
func (s *Stock) FirstAgeSpawns() bool {
	if s.SpawningOutput != nil {
		_, output := s.SpawningOutput.Bounds(0)
		return output > 0
	}
	_, maturity := s.Maturity.Bounds(0)
	_, weight := cmp.Or(s.SpawningWeight, s.Weight).Bounds(0)
	return maturity > 0 && weight > 0
}
