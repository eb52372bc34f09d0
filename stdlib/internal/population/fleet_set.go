package population

import (
	"errors"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

const maxFleets = 100

// A FleetSet is the fleets of one projection, in the order of a list or of a map's keys.
type FleetSet struct {
	blocks []*fleet
	Names  []string
	InMap  bool // the plan gave a map, so the order is that of the alphabet
}

// FleetsType takes a list of fleets, or the map that one block with for_each makes.
var FleetsType = eval.Type[FleetSet]{Name: "a list or a map of fleet blocks", Decode: decodeFleets}

func decodeFleets(c *eval.Context, v eval.Value) (FleetSet, error) {
	members, isMap := v.(eval.Map)
	if isMap {
		v = values.InKeyOrder(members)
	}
	blocks, err := eval.OneOrMore(fleetType).Decode(c, v)
	if err != nil {
		return FleetSet{}, err
	}
	if len(blocks) == 0 || len(blocks) > maxFleets {
		return FleetSet{}, fmt.Errorf("give from 1 to %d fleets, not %d", maxFleets, len(blocks))
	}
	if isMap {
		return FleetSet{blocks, members.Keys(), true}, nil
	}
	set := FleetSet{blocks: blocks}
	for _, fl := range blocks {
		if slices.Contains(set.Names, fl.name) {
			return FleetSet{}, fmt.Errorf("two of these fleets go by the name %q. "+
				"List each once, or name them in a map: { trawl = …, gillnet = … }", fl.name)
		}
		set.Names = append(set.Names, fl.name)
	}
	return set, nil
}

// A FleetChoice picks one of a projection's fleets, by its block or else by its name.
type FleetChoice struct {
	block *fleet
	name  string
}

// FleetChoiceType takes a fleet block, or the name of one.
var FleetChoiceType = eval.Type[FleetChoice]{Name: "a fleet block, or a fleet's name", Decode: decodeFleetChoice}

func decodeFleetChoice(c *eval.Context, v eval.Value) (FleetChoice, error) {
	if _, isBlock := v.(*eval.Instance); isBlock {
		block, err := fleetType.Decode(c, v)
		return FleetChoice{block: block}, err
	}
	name, err := eval.Printed.Decode(c, v)
	return FleetChoice{name: name}, err
}

// Index gives the position of the chosen fleet, or −1 if it is not in the set.
func (set FleetSet) Index(choice FleetChoice) int {
	if choice.block != nil {
		return slices.Index(set.blocks, choice.block)
	}
	return slices.Index(set.Names, choice.name)
}

// FleetsOn gives the engine's form of the fleets that a field names, for a stock. They fish from a year on.
func FleetsOn(field eval.Field[FleetSet], b *eval.Body, s *Stock, from int) (fleets []project.Fleet, err error) {
	set := field.Of(b)
	for i, block := range set.blocks {
		fl, fleetErr := block.on(s, from)
		fleets = append(fleets, fl)
		err = errors.Join(err, fleetErr)
		if !fl.PeakSelectivity {
			warnOfSelectivity(b, field, "Fleet "+set.Names[i]+"'s", s, fl.Selectivity)
		}
	}
	return fleets, err
}

// MaxTotalShare is the most that the fleets' shares may add up to: 1, with a margin for shares that were rounded.
const MaxTotalShare = 1 + 1e-6

// CheckShares refuses shares whose means add up, in any year, to more than all of the rule's catch.
func CheckShares(m *project.Model) error {
	for year := m.Stock.Year; year <= min(m.Until, m.Stock.Year+attr.MaxYears); year++ {
		total := 0.0
		for _, fl := range m.Fleets {
			order := fl.OrderIn(year)
			if order >= 0 && fl.Orders[order].Control == project.ByRule {
				total += fl.Orders[order].Amount.Mean(dist.Site{FirstYear: m.Stock.Year, Ages: 1}, year, 0)
			}
		}
		if total > MaxTotalShare {
			return fmt.Errorf("the fleets' shares come to %.6g in %d. Together they can be at most 1", total, year)
		}
	}
	return nil
}
