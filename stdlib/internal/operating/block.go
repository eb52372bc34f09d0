package operating

import (
	"errors"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/management"
	"github.com/stockplan/stockplan/stdlib/internal/survey"
)

// A Block is the Go value of an operating_model block: its standing in an evaluation. The blocks that name it get its
// stock and the rest through [eval.Include].
type Block struct {
	Plausibility float64
	IsReference  bool // otherwise it is a test of robustness
}

// Type is the type of an attribute that refers to an operating_model block.
var Type = eval.BlockOf[Block]("operating_model")

// Kind declares the operating_model block.
func Kind() *eval.Kind {
	k := eval.Declare[Block]("operating_model", eval.Step,
		"One way that the stock might be, written once for projections, Tmin, reference points and evaluations.")
	parts := declareParts(k)
	first := management.DeclareFirstYears(k)
	surveys := survey.Declare(k)
	eval.Optional(k, "values", eval.AnyMap,
		"The model's own reference points, or anything else by name. An objective reads them as `model.values`. "+
			"Reports draw `limit` as its limit of SSB, and make a Kobe plot from `bmsy` and `fmsy`.")
	plausibility := eval.Defaulted(k, "plausibility", eval.NonNegative, eval.Num(1),
		"The model's weight in an evaluation's mean. Only the ratios of the weights matter.")
	role := eval.Defaulted(k, "role", eval.Choice("reference", "robustness"), eval.Str("reference"),
		"An evaluation's `mean`, `worst` and `passes` are over its reference models. "+
			"A robustness model is shown apart, and counts in none of them.")
	k.Build(func(b *eval.Body) (Block, error) {
		stock := parts.Stock.Of(b)
		// The lag is not known here. At 1 every age counts as prey, so nothing is refused that a projection would take.
		mortalityErr := parts.mortality.Of(b).AddTo(&project.Model{Stock: stock.Stock, Lag: 1}, stock)
		_, _, firstErr := first.Orders(b, stock, stock.Year+attr.MaxYears)
		_, surveysErr := surveys.Of(b).AddTo(&project.Model{}, stock)
		block := Block{Plausibility: plausibility.Of(b), IsReference: role.Of(b) == "reference"}
		return block, errors.Join(mortalityErr, firstErr, surveysErr)
	})
	eval.SetTrait(k.Kind, trait.Ingredient(true))
	return k.Kind
}

// Include lets a kind take an operating_model in place of some attributes that it has declared.
func Include(k eval.Holder, doc string, inPlaceOf ...string) {
	eval.Include(k, "operating_model", Type, doc, inPlaceOf...)
}
