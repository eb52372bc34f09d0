package stdlib

import (
	"github.com/stockplan/stockplan/eval"
)

func (p performance) terms() []eval.Finding {
	var limit eval.Value
	if p.limit > 0 {
		limit = eval.Number{X: p.limit, Note: eval.Measure{Unit: p.unit}}
	}
	return []eval.Finding{
		{Name: "limit", Value: limit}, {Name: "from", Value: eval.Num(p.from)}, {Name: "until", Value: eval.Num(p.until)},
	}
}

// terms leaves out the target's SSB, which is always among the findings.
func (r recovery) terms() []eval.Finding {
	return []eval.Finding{
		{Name: "probability_needed", Value: eval.Num(r.target.probability)},
		{Name: "timing", Value: eval.Str(r.timing())},
		{Name: "from", Value: eval.Num(r.firstCounted())},
	}
}

func (r recovery) timing() string { return pick(r.byYear, "by", "in") }

func (r recovery) firstCounted() int { return r.sim.model.Stock.Year + r.skip }
