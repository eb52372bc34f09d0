package recruitment

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

func cycleModel(in *eval.Shape) modelBlock {
	shape := in.NestOnce("cycle",
		"Recruits that rise and fall in a regular cycle of years, whatever the SSB: "+
			"mean · (1 + amplitude · cos(2π · (year − peak) / period)).")
	mean := eval.Required(shape, "mean", quantity.ByYearType(quantity.ZeroOrMore), "The mean recruits over a cycle.")
	amplitude := eval.Required(shape, "amplitude", quantity.ByYearType(quantity.ZeroToOne),
		"How far they rise and fall, as a share of the mean.")
	period := eval.Required(shape, "period",
		quantity.ByYearType(quantity.Range{Range: dist.Range{Low: 2, High: quantity.ZeroOrMore.High},
			Phrase: " of 2 or more"}), "The years from one peak to the next.")
	peak := eval.Required(shape, "peak", quantity.ByYearType(quantity.AnyValue),
		"Any year in which recruits are at their peak.")
	permute := eval.Optional(shape, "permute", eval.WholeBetween(2, attr.MaxYears),
		"Shuffles each run of this many years, from the first that the model supplies, "+
			"differently in each trajectory. A run keeps its total but no longer follows the cycle.")
	return modelBlock{shape, func(b *eval.Body) (recruitModel, error) {
		combine := func(p ...dist.Quantity) recruit.Model {
			return recruit.Cycle{Mean: p[0], Amplitude: p[1], Period: p[2], Peak: p[3], Permute: permute.Of(b)}
		}
		return parametric(b, combine, mean, amplitude, period, peak), nil
	}}
}
