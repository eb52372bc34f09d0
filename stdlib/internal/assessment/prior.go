package assessment

import (
	"errors"
	"slices"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

// priors are one prior for all ages, or one for each. A number is a prior that leaves nothing to estimate.
type priors struct {
	each  []assess.Prior
	given quantity.Quantity
}

func priorsType(r quantity.Range) eval.Type[priors] {
	name := "a distribution or a number" + r.Phrase + ", or a list of them at age"
	return eval.Type[priors]{Name: name, Decode: func(c *eval.Context, v eval.Value) (p priors, err error) {
		parts, isList := v.(eval.List)
		if isList {
			p.given, err = quantity.DecodeAgeList(c, parts, r)
		} else {
			parts = eval.List{v}
			p.given, err = quantity.DecodeSingle(c, v, r, name)
		}
		for i := 0; err == nil && i < len(parts); i++ {
			part, _ := quantity.DecodeSingle(c, parts[i], r, name)
			for age := 0; err == nil && age < max(part.Shape().Ages, 1); age++ {
				var prior assess.Prior
				prior, err = priorOf(part.Quantity, age)
				p.each = append(p.each, prior.Within(r.Low, r.High))
			}
		}
		return p, err
	}}
}

func priorOf(q dist.Quantity, age int) (prior assess.Prior, err error) {
	if low, high := q.Bounds(age); low == high {
		return assess.KnownPrior(low), nil
	}
	m, simple := dist.Describe(q, age)
	switch o := m.Options; {
	case !simple || m.Family == dist.EmpiricalFamily:
		return prior, errors.New("a prior must be one lognormal, normal, gamma, beta or uniform distribution, " +
			"with numbers for its parameters")
	case o.Clip != nil || o.ClipSD != 0:
		return prior, errors.New(
			"a prior cannot be clipped, which would pile its probability on the bound. Use truncate")
	case m.Joint || o.Rho != nil:
		return prior, errors.New("priors are independent of each other. Remove covariance, rho and age_rho")
	case m.Scale == 0:
		return assess.KnownPrior(m.Location), nil
	}
	switch m.Family {
	case dist.LognormalFamily:
		prior = assess.LognormalPrior(m.Location, m.Scale)
	case dist.NormalFamily:
		prior = assess.NormalPrior(m.Location, m.Scale)
	case dist.GammaFamily:
		prior = assess.GammaPrior(m.A, 1/m.Scale)
	case dist.BetaFamily:
		prior = assess.BetaPrior(m.A, m.B, m.Location, m.Scale)
	case dist.UniformFamily:
		prior = assess.BetaPrior(1, 1, m.Location, m.Scale)
	}
	return prior.Within(m.Truncate.Low, m.Truncate.High), nil
}

// at gives a prior for each of some ages, or nil if none was given.
func (p priors) at(ages []int) ([]assess.Prior, error) {
	if p.each == nil || len(ages) == 0 {
		return nil, nil
	}
	if err := p.given.FitsAges(ages[0], len(ages)); err != nil {
		return nil, err
	}
	return slices.Repeat(p.each, len(ages)/len(p.each)), nil
}
