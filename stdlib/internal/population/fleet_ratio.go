package population

import (
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
)

// HasRatio reports whether any of the fleets has a relative_f.
func (set FleetSet) HasRatio() bool {
	return slices.ContainsFunc(set.blocks, func(fl *fleet) bool { return fl.relativeF.Given(fl.body) })
}

// FirstYearInRatio gives the first year in which one of the fleets is in ratio, and whether one ever is.
func FirstYearInRatio(fleets []project.Fleet) (year int, ok bool) {
	for _, fl := range fleets {
		for _, order := range fl.Orders {
			if order.Control == project.ByRatio && (!ok || order.From < year) {
				year, ok = order.From, true
			}
		}
	}
	return year, ok
}

// FleetsAfterFirstYears is [FleetsOn] for fleets that begin in the year start, except that those with a relative_f fish
// in that ratio in the fixed years before it.
func FleetsAfterFirstYears(field eval.Field[FleetSet], b *eval.Body, s *Stock, start int) ([]project.Fleet, error) {
	fleets, err := FleetsOn(field, b, s, start)
	if err != nil || start == s.Year {
		return fleets, err
	}
	for k, block := range field.Of(b).blocks {
		if !block.relativeF.Given(block.body) {
			continue
		}
		relativeF := block.relativeF.Of(block.body)
		if first, byYear := dist.FirstYear(relativeF.Quantity); byYear && first > s.Year {
			return nil, block.relativeF.Errorf(block.body,
				"The fleets that have a relative_f take the fixed first years, but this one starts in %d. "+
					"Start it in %d; or give each fleet its own first years, in place of "+
					"\"first_catch\" or \"first_f\".", first, s.Year)
		}
		opening := project.Order{From: s.Year, Control: project.ByRatio, Amount: relativeF.Quantity}
		fleets[k].Orders = slices.Insert(fleets[k].Orders, 0, opening)
	}
	return fleets, nil
}

// ReopenedInRatio gives the fleets of a fishery that closes in the year of an order, with those that have a relative_f
// following the order in its place. The others stay closed. If closed is empty, nothing fished before that year.
func ReopenedInRatio(
	field eval.Field[FleetSet], b *eval.Body, s *Stock, closed []project.Fleet, order project.Order,
) (fleets []project.Fleet, err error) {
	fleets = slices.Clone(closed)
	if len(fleets) == 0 {
		if fleets, err = FleetsOn(field, b, s, order.From); err != nil {
			return nil, err
		}
	}
	if !fleets[len(fleets)-1].Combined {
		fleets = append(fleets, project.Fleet{Combined: true})
	}
	reopen := func(fl *project.Fleet, order project.Order) {
		fl.Orders = append(slices.Clone(fl.Orders[:fl.OrderIn(order.From-1)+1]), order)
	}
	for k, block := range field.Of(b).blocks {
		if !block.relativeF.Given(block.body) {
			continue
		}
		relativeF := block.relativeF.Of(block.body).Quantity
		if first, byYear := dist.FirstYear(relativeF); byYear && first > order.From {
			return nil, block.relativeF.Errorf(block.body,
				"For \"f_limit\", the fleets fish in ratio from %d, but this starts in %d. Start it in %[1]d.",
				order.From, first)
		}
		reopen(&fleets[k], project.Order{From: order.From, Control: project.ByRatio, Amount: relativeF})
	}
	reopen(&fleets[len(fleets)-1], order)
	return fleets, nil
}

// CheckRatio refuses a year in which the fleets in ratio are to take a catch or follow a rule, but all have a relative
// F of 0. The model's last fleet must be the combined one.
func CheckRatio(m *project.Model) error {
	combined := &m.Fleets[len(m.Fleets)-1]
	site := dist.Site{FirstYear: m.Stock.Year, Ages: 1}
	for year := m.Stock.Year; year <= min(m.Until, m.Stock.Year+attr.MaxYears); year++ {
		total := 0.0
		inRatio := false
		for _, fl := range m.Fleets {
			if i := fl.OrderIn(year); i >= 0 && fl.Orders[i].Control == project.ByRatio {
				total += fl.Orders[i].Amount.Mean(site, year, 0)
				inRatio = true
			}
		}
		i := combined.OrderIn(year)
		if inRatio && total == 0 && i >= 0 && combined.Orders[i].Control != project.ByF {
			return fmt.Errorf("every relative_f is 0 in %d, so these fleets cannot fish as ordered. "+
				"Give one of them a value above 0; to close the fishery, order an F of 0", year)
		}
	}
	return nil
}

// FirstOwnYear gives the first year in which a projection's own orders apply: from, which follows its fixed first
// years, or a later one in which its fleets first come into ratio.
func FirstOwnYear(m *project.Model, from int) int {
	inRatio, _ := FirstYearInRatio(m.Fleets)
	return max(from, inRatio)
}
