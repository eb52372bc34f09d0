package population

import (
	"cmp"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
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
	s.Maturity = r.atAge(f.maturity, b)
	s.SpawningWeight = r.atAge(f.weight, b)
	s.SpawningOutput = r.atAge(f.output, b)
	s.SpawningUnit = f.unit.Of(b)
	if f.maturity.Given(b) && f.output.Given(b) {
		b.Context().Warn(f.maturity.Range(b), "Maturity that is not used",
			"spawning_output is that of an average fish, mature or not, so maturity changes no result. Remove it. "+
				"If the output is that of a mature fish, multiply it by the maturity first.")
	}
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
