package reference

import (
	"errors"
	"fmt"

	"github.com/stockplan/stockplan/engine/refpoint"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/operating"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// A perRecruit is a per_recruit block: the yield and SSB that one recruit gives in its life, at any constant F.
type perRecruit struct {
	schedule        refpoint.Schedule // with every input at its mean
	fishery         fishery
	grid            []float64
	f01, fmax, spr0 perRecruitPoint
	fSPR            []perRecruitPoint
}

// A perRecruitPoint is one reference point.
type perRecruitPoint struct {
	atMean eval.Value
	each   *eval.Later[eval.Value] // its value in each trajectory; nil if the inputs are certain
}

// PerRecruitKind declares the per_recruit block.
func PerRecruitKind() *eval.Kind {
	k := eval.Declare[*perRecruit]("per_recruit", eval.Step,
		"Yield and SSB per recruit, and the reference points that need no stock-recruit curve. "+
			"Where the inputs are uncertain, each point is a distribution with one value for each trajectory, "+
			"which a projection can take as its `f`.")
	k.Build(declarePerRecruitFields(k).build)
	operating.Include(k, "An operating model, in place of `stock` and `mortality`.", "stock", "mortality")
	declarePerRecruitResults(k)
	k.Findings(perRecruitFindings)
	eval.SetTrait(k.Kind, trait.Diff{Error: trait.ByBatches})
	eval.SetTrait(k.Kind, perRecruitOffer())
	return k.Kind
}

// perRecruitFields are the attributes of a per_recruit block.
type perRecruitFields struct {
	stock     eval.Field[*population.Stock]
	mortality eval.Field[*population.Mortality]
	fishery   fisheryFields
	spr, grid eval.Field[[]float64]
	year      eval.Field[int]
}

func declarePerRecruitFields(k eval.Holder) perRecruitFields {
	return perRecruitFields{
		stock: eval.Required(k, "stock", population.StockType,
			"The stock, for its weights, maturity and selectivity."),
		mortality: eval.Required(k, "mortality", population.MortalityType, "Its natural mortality."),
		fishery:   declareFisheryFields(k),
		spr: eval.Optional(k, "spr", eval.OneOrMore(attr.PositiveShare("0.4")),
			"The shares of the unfished SSB per recruit at which to find `f_spr`, as in [0.3, 0.4]."),
		grid: eval.Optional(k, "f", attr.FGrid,
			"The values of F at which to give `yield`, `ssb` and the other lists. "+
				"By default, 0 to 2 in steps of 0.01."),
		year: eval.Optional(k, "year", attr.Year,
			"Where the inputs change by year, the year whose values and draws apply to the recruit's whole life. "+
				"By default, the stock's `year`."),
	}
}

func (f perRecruitFields) build(b *eval.Body) (*perRecruit, error) {
	s := f.stock.Of(b)
	sampling := simulation.SettingsOf(b.Context()).Sampling
	year := f.year.Or(b, s.Year)
	nearestYear := min(max(year, s.Year), s.Year+attr.MaxYears)
	m, err := f.lifelongM(b, nearestYear)
	who, fisheryErr := f.fishery.of(b, s, nearestYear, f.stock)
	u := refpoint.Uncertain{Stock: s.Stock, M: m, Year: year, Sampling: sampling, Fishery: who.Fishery}
	if u.Year < s.Year || u.Year > s.Year+attr.MaxYears {
		err = f.year.Errorf(b, "Give a year from the stock's, %d, to %d.", s.Year, s.Year+attr.MaxYears)
	}
	if err := errors.Join(err, fisheryErr); err != nil {
		return nil, err
	}
	p := &perRecruit{schedule: who.MeanSchedule(s.Stock, m, u.Year), fishery: who, grid: f.grid.Of(b)}
	if p.schedule.Immortal() {
		return nil, f.mortality.Errorf(b,
			"M is 0 in the plus group, so an unfished recruit would live for ever. Give it an M above 0.")
	}
	if !f.grid.Given(b) {
		for i := range 201 {
			p.grid = append(p.grid, float64(i)/100)
		}
	}
	p.findPoints(b, u, f.spr.Of(b))
	return p, nil
}

// findPoints finds each reference point at the mean inputs. Its values by trajectory are found when first needed.
func (p *perRecruit) findPoints(b *eval.Body, u refpoint.Uncertain, shares []float64) {
	point := func(name, whyNone string, find func(refpoint.Schedule) (float64, bool)) perRecruitPoint {
		x, ok := find(p.schedule)
		point := perRecruitPoint{atMean: values.NumberOr(x, ok, whyNone)}
		if u.Random() {
			point.each = eval.Defer(b, name, func(c *eval.Context) (eval.Value, error) {
				q, missing, err := u.Each(c, find)
				if q == nil {
					return values.NoResult(phrase.Remark("%v in %d of %d trajectories", whyNone, missing,
						u.Sampling.Count)), err
				}
				return quantity.FromDistribution(q), nil
			})
		}
		return point
	}
	p.f01 = point("f01", "yield does not level off", refpoint.Schedule.F01)
	p.fmax = point("fmax", "no peak", refpoint.Schedule.FMax)
	p.spr0 = point("spr0", "no fish die", func(s refpoint.Schedule) (float64, bool) {
		return s.PerRecruit(0).SSB, true
	})
	for _, share := range shares {
		find := func(s refpoint.Schedule) (float64, bool) { return s.FAtSPR(share) }
		p.fSPR = append(p.fSPR, point(fmt.Sprint("spr ", share), "out of reach", find))
	}
}
