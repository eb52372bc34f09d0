package recruitment

import (
	"errors"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
)

func binsModel(in *eval.Shape) modelBlock {
	shape := in.NestOnce("bins",
		"Sorts the observations into bins by SSB, and draws each year from the bin that the simulated SSB is in.")
	ssb := eval.Required(shape, "ssb", observationsType, observedSSBDoc)
	recruits := eval.Required(shape, "recruits", observationsType, "The observed recruitments.")
	count := eval.Optional(shape, "count", eval.WholeBetween(1, 1000),
		"Makes this many bins with equal counts, at the quantiles of `ssb`.")
	breaks := eval.Optional(shape, "breaks", attr.RisingSSB,
		"The SSBs that separate the bins, in place of `count`. An SSB that is on a break goes in the bin above it.")
	switchAt := eval.Optional(shape, "switch_at", attr.RisingSSB,
		"The simulated SSBs at which to change from one bin to the next. By default, the breaks.")
	return modelBlock{shape, func(b *eval.Body) (m recruitModel, err error) {
		if err := errors.Join(eval.ExactlyOne(b, count, breaks), checkPairs(b, ssb, recruits, false)); err != nil {
			return m, err
		}
		at := breaks.Of(b)
		blame := breaks.Blame
		if count.Given(b) {
			at = recruit.EqualCountBreaks(ssb.Of(b), count.Of(b))
			blame = count.Blame
		}
		model := recruit.Bins{Recruits: recruit.Split(ssb.Of(b), recruits.Of(b), at), SwitchAt: switchAt.Or(b, at)}
		if len(model.SwitchAt) != len(at) {
			err = switchAt.Errorf(b, "There are %d values here for %d breaks. Give one for each break.",
				len(model.SwitchAt), len(at))
		}
		if empty := slices.IndexFunc(model.Recruits, func(bin []float64) bool { return len(bin) == 0 }); empty >= 0 {
			err = blame(b,
				fmt.Errorf("bin %d of %d holds no observation, so there would be nothing to draw. "+
					"The %d SSBs run from %s to %s. Use fewer bins, or other breaks",
					empty+1, len(at)+1, len(ssb.Of(b)), eval.FormatNumber(slices.Min(ssb.Of(b))),
					eval.FormatNumber(slices.Max(ssb.Of(b)))))
		}
		m = empirical(model, ssb.Of(b), recruits.Of(b))
		m.results["breaks"] = eval.Nums(at)
		m.results["switch_at"] = eval.Nums(model.SwitchAt)
		return m, err
	}}
}
