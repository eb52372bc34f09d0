package population

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// A fleet block knows no ages until it meets a stock.
type fleet struct {
	name string // its key under for_each, or else its label
	// on gives the fleet for a stock. Its errors point at the fleet block.
	on func(*Stock) (project.Fleet, error)
}

var fleetType = eval.BlockOf[*fleet]("fleet")

// An orderField is one of the ways in which a fleet can be told how much to fish.
type orderField struct {
	eval.Field[quantity.Quantity]
	control project.Control
}

func FleetKind() *eval.Kind {
	k := eval.Declare[*fleet]("fleet", eval.Step,
		"One of several fisheries on a stock. Give it one of `f`, `landings`, `catch` and `share`; or several, "+
			"each as a map by year, where an entry holds until the next entry of any of them.")
	selectivity := eval.Optional(k, "selectivity", quantity.AtAgeType(quantity.ZeroOrMore),
		"It catches fish at its F times this. By default, the stock's.")
	peak := eval.Defaulted(k, "peak_selectivity", eval.Boolean, eval.Bool(false),
		"Scales its own `selectivity` to a peak of 1, after any draw.")
	catchWeight := eval.Optional(k, "catch_weight", quantity.AtAgeType(quantity.ZeroOrMore),
		"The weight of a landed fish. By default, the stock's `catch_weight`.")
	discardShare := eval.Optional(k, "discard_share", quantity.AtAgeType(quantity.ZeroToOne),
		"The share of the fish caught that are discarded. By default, none.")
	discardSurvival := eval.Optional(k, "discard_survival", quantity.AtAgeType(quantity.ZeroToOne),
		"The share of discarded fish that live. By default, none.")
	discardWeight := eval.Optional(k, "discard_weight", quantity.AtAgeType(quantity.ZeroOrMore),
		"The weight of a discarded fish. By default, that of a landed one.")
	orders := []orderField{
		{eval.Optional(k, "f", quantity.ByYearType(quantity.ZeroOrMore), "Its fishing mortality."), project.ByF},
		{eval.Optional(k, "landings", quantity.ByYearType(quantity.ZeroOrMore),
			"Its quota of landings. Discards come on top."), project.ByLandings},
		{eval.Optional(k, "catch", quantity.ByYearType(quantity.ZeroOrMore),
			"Its quota of landings and dead discards together."), project.ByCatch},
		{eval.Optional(k, "share", quantity.ByYearType(quantity.ZeroToOne),
			"Its share of the catch that the projection's harvest rule allows."), project.ByRule},
	}
	k.Build(func(b *eval.Body) (*fleet, error) {
		given := slices.DeleteFunc(slices.Clone(orders), func(o orderField) bool { return !o.Given(b) })
		changes, err := changesOfOrder(b, given)
		if len(given) == 0 {
			err = eval.ExactlyOne(b, orders[0], orders[1], orders[2], orders[3])
		}
		for _, f := range []eval.Field[quantity.Quantity]{discardSurvival, discardWeight} {
			if f.Given(b) && !discardShare.Given(b) {
				err = errors.Join(err, f.Errorf(b,
					"This fleet discards nothing. Add \"discard_share\", or remove this."))
			}
		}
		if peak.Of(b) && !selectivity.Given(b) {
			err = errors.Join(err, peak.Errorf(b,
				"This fleet has no selectivity of its own to scale. "+
					"Give it one, or set peak_selectivity in the stock."))
		}
		return &fleet{name: b.Name(), on: func(s *Stock) (project.Fleet, error) {
			r := s.Reader()
			fl := project.Fleet{
				Selectivity: r.atAge(selectivity, b), PeakSelectivity: peak.Of(b), CatchWeight: r.atAge(catchWeight, b),
				DiscardShare: r.atAge(discardShare, b), DiscardSurvival: r.atAge(discardSurvival, b),
				DiscardWeight: r.atAge(discardWeight, b),
				Orders:        r.orders(b, given, changes),
			}
			r.Record(selectivity.Blame(b, s.checkScalable(fl.Selectivity, fl.PeakSelectivity)))
			if !selectivity.Given(b) && s.Selectivity == nil {
				r.Record(
					b.Errorf("Neither this fleet nor the stock has a selectivity. Add \"selectivity\" to one of them."))
			}
			return fl, r.Err
		}}, err
	})
	eval.SetTrait(k.Kind, trait.Ingredient(true))
	return k.Kind
}

// changesOfOrder gives, by year, the field that takes over then. It is nil unless several are given.
func changesOfOrder(b *eval.Body, given []orderField) (map[int]orderField, error) {
	if len(given) < 2 {
		return nil, nil
	}
	changes := map[int]orderField{}
	for _, field := range given {
		byYear, isMap := field.Value(b).(eval.Map)
		if !isMap {
			return nil, field.Errorf(b,
				"This fleet sets both %q and %q. Keep one; or write each as a map by year, as in landings = { 2025 = "+
					"500 } and f = { 2026 = 0.2 }.",
				given[0].Name, given[1].Name)
		}
		for _, key := range byYear.Keys() {
			year, _ := strconv.Atoi(key) // the field's type has checked it
			if other, taken := changes[year]; taken {
				return nil, field.Errorf(b,
					"Both %q and %q have an entry for %d. A fleet follows one of them in each year.", other.Name,
					field.Name, year)
			}
			changes[year] = field
		}
	}
	return changes, nil
}

func (r *Reader) orders(b *eval.Body, given []orderField, changes map[int]orderField) (orders []project.Order) {
	if changes == nil {
		return []project.Order{{Control: given[0].control, Amount: r.ByYear(given[0].Field, b)}}
	}
	years := slices.Sorted(maps.Keys(changes))
	if years[0] > r.stock.Year {
		r.Record(changes[years[0]].Errorf(b,
			"This fleet's first entry is for %d, but the stock starts in %d. "+
				"Add one for that year, as in f = { %d = 0 }.", years[0], r.stock.Year, r.stock.Year))
	}
	for _, year := range years {
		if field := changes[year]; orders == nil || orders[len(orders)-1].Control != field.control {
			amount, err := field.Of(b).From(year)
			r.Record(field.Blame(b, err))
			orders = append(orders, project.Order{From: year, Control: field.control, Amount: amount})
		}
	}
	return orders
}

const maxFleets = 100

// A FleetSet is the fleets of one projection, in the order of a list or of a map's keys.
type FleetSet struct {
	blocks []*fleet
	Names  []string
	InMap  bool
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
	} else if len(blocks) == 0 || len(blocks) > maxFleets {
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

var FleetChoiceType = eval.Type[FleetChoice]{Name: "a fleet block, or a fleet's name", Decode: decodeFleetChoice}

func decodeFleetChoice(c *eval.Context, v eval.Value) (FleetChoice, error) {
	if _, isBlock := v.(*eval.Instance); isBlock {
		block, err := fleetType.Decode(c, v)
		return FleetChoice{block: block}, err
	}
	name, err := eval.Printed.Decode(c, v)
	return FleetChoice{name: name}, err
}

// Index gives the place of the chosen fleet, or −1.
func (set FleetSet) Index(choice FleetChoice) int {
	if choice.block != nil {
		return slices.Index(set.blocks, choice.block)
	}
	return slices.Index(set.Names, choice.name)
}

func FleetsOn(field eval.Field[FleetSet], b *eval.Body, s *Stock) (fleets []project.Fleet, err error) {
	set := field.Of(b)
	for i, block := range set.blocks {
		fl, fleetErr := block.on(s)
		fleets = append(fleets, fl)
		err = errors.Join(err, fleetErr)
		if !fl.PeakSelectivity {
			warnOfSelectivity(b, field, "Fleet "+set.Names[i]+"'s", s, fl.Selectivity)
		}
	}
	return fleets, err
}

// MaxTotalShare is the whole of the rule's catch, and room for shares that were rounded.
const MaxTotalShare = 1 + 1e-6

// CheckShares refuses shares that come, in any year, to more than the whole of the rule's catch.
func CheckShares(m *project.Model) error {
	for year := m.Stock.Year; year <= min(m.Until, m.Stock.Year+attr.MaxYears); year++ {
		total := 0.0
		for _, fl := range m.Fleets {
			if order := fl.OrderIn(year); order >= 0 && fl.Orders[order].Control == project.ByRule {
				total += fl.Orders[order].Amount.Mean(dist.Site{FirstYear: m.Stock.Year, Ages: 1}, year, 0)
			}
		}
		if total > MaxTotalShare {
			return fmt.Errorf("the fleets' shares come to %.6g in %d. Together they can be at most 1", total, year)
		}
	}
	return nil
}
