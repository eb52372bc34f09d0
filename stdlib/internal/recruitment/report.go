package recruitment

import (
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/vec"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

func recruitmentOffer() page.Offer {
	return page.Offer{Figures: []page.FigureKind{{
		Name: "stock_recruit", Needs: "a recruitment block that has observed pairs or depends on SSB",
		Section: page.RecruitmentSection, Draw: drawStockRecruit,
	}}}
}

// drawStockRecruit draws the observed pairs over what each model gives. The range comes from the model's own sampler,
// so it is right for every model, whatever its deviations.
func drawStockRecruit(p *page.Composer, of []page.Subject) []document.Figure {
	year, reach := yearAndSSBToDraw(p)
	var panels []figure.Panel
	for _, r := range page.WithValues[*Recruitment](of) {
		model, err := r.Value.from(year)
		top := reach
		if len(r.Value.ssb) > 0 {
			top = 1.05 * slices.Max(r.Value.ssb)
		}
		if err != nil || top == 0 || p.Context.Rehearsing() && !p.Succeeded(eval.ErrDeferred) {
			continue // a model that cannot start in that year is another stock's
		}
		site := dist.Site{Seed: simulation.SettingsOf(p.Context).Sampling.Seed, Stream: "recruitment",
			FirstYear: year, Ages: 1}
		curve := recruit.Curve(model, site, year)
		if len(r.Value.ssb) == 0 && curve != nil {
			top = untilLevel(curve, top)
		}
		if marks := recruitmentMarks(p, r.Value, model, site, curve, top); marks != nil {
			panels = append(panels, figure.Panel{Title: p.Own(r.Name), Note: p.Heading(r.Value.kind), Marks: marks})
		}
	}
	return p.FiguresOf("stock-recruit", p.Say("Stock and recruits"), p.SSBAxis(), p.RecruitsAxis(),
		p.Say("The line is the mean of what the model gives at each SSB."), panels)
}

// untilLevel doubles an SSB, at most six times, until doubling it once more would add at most 20% to recruits.
func untilLevel(curve func(ssb float64) float64, ssb float64) float64 {
	for i := 0; i < 6 && curve(2*ssb) > 1.2*curve(ssb); i++ {
		ssb *= 2
	}
	return ssb
}

// An ssbOfInterest is a block, such as a target, that names an SSB which a curve should be drawn beyond.
type ssbOfInterest interface{ SSBToShow() float64 }

// yearAndSSBToDraw gives the year for which the models are drawn, and how far the SSB axis of a model without
// observations should reach: twice the largest stock's SSB, and well past every target.
func yearAndSSBToDraw(p *page.Composer) (year int, ssb float64) {
	for _, s := range page.WithValues[*population.Stock](p.All("stock")) {
		year = max(year, s.Value.Year+1)
		ssb = max(ssb, 2*population.RoughSSB(&s.Value.Stock))
	}
	for _, t := range page.WithValues[ssbOfInterest](p.All(p.Kinds...)) {
		ssb = max(ssb, 1.5*t.Value.SSBToShow())
	}
	return year, ssb
}

// recruitmentMarks draws one model up to an SSB of top. It gives nil if there is nothing to see: no observation, and no
// effect of SSB.
func recruitmentMarks(
	p *page.Composer, r *Recruitment, model recruit.Model, site dist.Site, curve func(float64) float64, top float64,
) (marks []figure.Mark) {
	_, means, _ := sampleRecruits(model, site, page.StepsUpTo(top, 2))
	if len(r.ssb) == 0 && slices.Min(means) == slices.Max(means) {
		return nil
	}
	ssb := page.StepsUpTo(top, 120)
	bins, _ := withoutDeviation(model).(recruit.Bins)
	for _, at := range bins.SwitchAt {
		ssb = append(ssb, at*(1-1e-9), at)
	}
	slices.Sort(ssb)
	low, mean, high := sampleRecruits(model, site, ssb)
	if kernel, ok := model.(recruit.Kernel); ok {
		curve = kernel.Mean
	}
	if curve != nil {
		mean = page.ValuesAt(ssb, curve)
	}
	if !slices.Equal(low, high) {
		marks = append(marks, figure.Band{Label: p.Say("90% of simulated recruitments"), X: ssb, Low: low, High: high})
	}
	marks = append(marks, figure.Line{Label: p.Say("Model"), X: ssb, Y: mean})
	for _, at := range bins.SwitchAt {
		marks = append(marks, figure.Upright{
			Label: p.Say("Change of bin"), X: at, Style: figure.Style{Colour: figure.Grey, Dash: figure.Dashed},
		})
	}
	if len(r.ssb) > 0 {
		marks = append(marks, figure.Points{Label: p.Say("Observed"), X: r.ssb, Y: r.recruits, Colour: figure.Ink})
	}
	return marks
}

func withoutDeviation(model recruit.Model) recruit.Model {
	if deviated, ok := model.(recruit.Deviated); ok {
		return deviated.Model
	}
	return model
}

// sampleRecruits gives the 5% point, the mean and the 95% point at each SSB, on the same draws at all of them.
func sampleRecruits(model recruit.Model, site dist.Site, ssb []float64) (low, mean, high []float64) {
	const trajectories = 32 * vec.Width
	sample := model.Sampler(site)
	draws := make([]float64, trajectories)
	for _, at := range ssb {
		var parents, recruits vec.Lanes
		for i := range parents {
			parents[i] = at
		}
		for first := 0; first < trajectories; first += vec.Width {
			sample(&recruits, &parents, first, site.FirstYear)
			copy(draws[first:], recruits[:])
		}
		mean = append(mean, stat.Mean(draws))
		ends := stat.Quantiles(draws, 0.05, 0.95)
		low = append(low, ends[0])
		high = append(high, ends[1])
	}
	return low, mean, high
}
