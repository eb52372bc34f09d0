package forecast

import (
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/procedure"
)

// An Option is the Go value of an option block. It is empty, since a projection gets the block's attributes through
// [eval.Include].
type Option struct{}

// OptionType is the type of an attribute that refers to an option block.
var OptionType = eval.BlockOf[Option]("option")

// OptionKind declares the option block.
func OptionKind() *eval.Kind {
	k := eval.Declare[Option]("option", eval.Step,
		"One way that the stock might be fished, written once for projections and evaluations. "+
			"If you give no F, catch, SPR, harvest rule or fleets, the stock is not fished.")
	fishing := declareFishing(&k.Shape)
	k.Build(func(b *eval.Body) (Option, error) { return Option{}, fishing.check(b) })
	eval.SetTrait(k.Kind, trait.Ingredient(true))
	eval.SetTrait(k.Kind, procedure.Managing(fishing.terms))
	return k.Kind
}

// declareFishingOrOption gives a projection the attributes of an option, and the attribute that stands in their place.
func declareFishingOrOption(k *eval.Shape) fishingFields {
	var alone eval.Shape
	declareFishing(&alone)
	fishing := declareFishing(k)
	eval.Include(k, "option", OptionType,
		"How the stock is fished, in place of all the attributes that an `option` block has.", alone.Names()...)
	return fishing
}
