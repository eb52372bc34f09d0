package forecast

import (
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// Terms implements [page.HasTerms].
func (p performance) Terms() []eval.Finding {
	var limit eval.Value
	if p.limit.SSB > 0 {
		limit = p.limit.Number(p.ssbUnit)
	}
	return []eval.Finding{
		{Name: "limit", Value: limit}, {Name: "from", Value: eval.Num(p.from)},
		{Name: "until", Value: eval.Num(p.until)},
	}
}

// Terms implements [page.HasTerms]. It leaves out the target's SSB, which is always among the findings.
func (r recovery) Terms() []eval.Finding {
	return []eval.Finding{
		{Name: "probability_needed", Value: eval.Num(r.target.Probability)},
		{Name: "timing", Value: eval.Str(r.timing())},
		{Name: "from", Value: eval.Num(r.firstCounted())},
	}
}

func (r recovery) timing() string { return words.If(r.timingBy, "by", "in") }

func (r recovery) firstCounted() int { return r.sim.Model.Stock.Year + r.skip }
