package population

import (
	"cmp"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
)

// FleetsInRatio is [FleetsOn] for reference points, in which all fleets keep a ratio of F in every year. Each has one
// order: its relative_f, or else its share of the fleets' constant Fs. The ratio is to be read in a year.
func FleetsInRatio(field eval.Field[FleetSet], b *eval.Body, s *Stock, year int) ([]project.Fleet, error) {
	fleets, err := FleetsOn(field, b, s, s.Year)
	if err != nil {
		return nil, err
	}
	set := field.Of(b)
	ratios := set.relativeFs()
	if !set.HasRatio() {
		ratios = sharesOfConstantF(fleets)
	}
	if k := slices.Index(ratios, nil); k >= 0 {
		return nil, field.Errorf(b,
			"Reference points need the fleets in a fixed ratio of F, but %q has no relative_f. "+
				"Give every fleet a relative_f, or every fleet one constant f; or leave this one out.", set.Names[k])
	}
	total := 0.0
	for k, ratio := range ratios {
		fleets[k].Orders = []project.Order{{From: s.Year, Control: project.ByRatio, Amount: ratio}}
		total += s.Means(ratio, year)[0]
	}
	if total == 0 {
		return nil, field.Errorf(b, "In %d no fleet fishes, so there is no ratio of F. "+
			"Give one of them a relative_f above 0.", year)
	}
	return fleets, nil
}

// relativeFs gives each fleet's relative_f, or nil. One that starts after the stock's year has its first value before.
func (set FleetSet) relativeFs() []dist.Quantity {
	ratios := make([]dist.Quantity, len(set.blocks))
	for k, fl := range set.blocks {
		if fl.relativeF.Given(fl.body) {
			ratios[k] = fl.relativeF.Of(fl.body).Quantity
		}
	}
	return ratios
}

// sharesOfConstantF gives each fleet's share of their total F, or nil for one whose F is not a constant. A fleet that
// is alone has all the F, whatever its orders.
func sharesOfConstantF(fleets []project.Fleet) []dist.Quantity {
	if len(fleets) == 1 {
		return []dist.Quantity{dist.Constant(1)}
	}
	total := 0.0
	for _, fl := range fleets {
		f, _ := constantF(fl)
		total += f
	}
	shares := make([]dist.Quantity, len(fleets))
	for k, fl := range fleets {
		if f, ok := constantF(fl); ok {
			shares[k] = dist.Constant(f / cmp.Or(total, 1))
		}
	}
	return shares
}

func constantF(fl project.Fleet) (f float64, ok bool) {
	low, high := fl.Orders[0].Amount.Bounds(0)
	return low, len(fl.Orders) == 1 && fl.Orders[0].Control == project.ByF && low == high
}
