package assessed

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/list"
)

// fishing is the HCL that says how the stock is fished.
type fishing struct {
	selectivity, catchWeight string   // of the stock: all fleets together
	scaledToFbar             bool     // the stock has fbar_ages
	drawnF                   string   // the F of the first year, if it has draws
	fleets                   string   // the list of fleet blocks, if there are any
	blocks                   []string // those blocks
}

func (s *Stock) fishing() (made fishing, err error) {
	for i, f := range s.Fleets {
		if err := s.checkValues(named{"F", f.F}); err != nil {
			return made, err
		}
		f.label = fmt.Sprint("fleet_", i+1)
		s.Fleets[i] = s.withoutGaps(f)
	}
	total := s.totalF()
	fleets, err := s.activeFleets()
	if err != nil {
		return made, err
	}
	// fbar_ages scales each fleet on its own, which cannot be done for one that takes no fish of those ages.
	made.scaledToFbar = s.hasFbar() && !slices.ContainsFunc(fleets, s.missesFbarAges)
	made.selectivity = s.quantity("selectivity", "F at age, over the year's F", s.selectivity(total))
	if total.Draws != nil {
		sheet := &importer.Sheet{}
		sheet.AddColumn("f", list.Map(total.Draws, s.level))
		made.drawnF = write.Call("draws", s.Sheet("f_draws", "The last year's F, by iteration", sheet)+".f")
	}
	if len(fleets) == 1 && !fleets[0].DiscardShare.given() {
		made.catchWeight = s.quantity("catch_weight", "Weight in the catch", fleets[0].Weight)
		return made, nil
	}
	if len(fleets) == 1 && fleets[0].Weight.HCL != "" && !fleets[0].DiscardWeight.given() {
		made.catchWeight = fleets[0].Weight.HCL // discards weigh the same
		fleets[0].Weight.HCL = "stock.assessed.catch_weight"
	} else {
		made.catchWeight = s.quantity("catch_weight", "Weight of all fish that fishing kills", s.pooledWeight(total))
	}
	var addresses []string
	for _, f := range fleets {
		addresses = append(addresses, "fleet."+f.label)
		share := "relative_f = 1"
		if len(fleets) > 1 {
			share = s.partOfF(f.label, f.F, total, made.scaledToFbar)
		}
		made.blocks = append(made.blocks, s.fleetBlock(f, share))
	}
	made.fleets = write.List(addresses...)
	return made, nil
}

// level is the F of a list at age, as the plan states it.
func (s *Stock) level(f []float64) float64 {
	if !s.hasFbar() {
		return slices.Max(f)
	}
	return mean(f[s.FbarAges.First-s.Ages.First:][:s.FbarAges.Len()])
}

func (s *Stock) totalF() AtAge {
	first := s.Fleets[0].F
	if len(s.Fleets) == 1 {
		return first
	}
	return first.tabulate(func(year, a int) float64 {
		return sum(list.Map(s.Fleets, func(f Fleet) float64 { return f.F.in(year)[a] }))
	})
}

// selectivity divides each year's F at age by its F. A year without fishing takes the recent mean.
func (s *Stock) selectivity(f AtAge) AtAge {
	if f.byYear() {
		f.Rows = f.tabulate(func(year, a int) float64 { return ratio(f.in(year)[a], s.level(f.in(year))) }).Rows
	}
	return s.filled(f, math.IsNaN, zero)
}

func ratio(x, y float64) float64 {
	if y == 0 {
		return math.NaN()
	}
	return x / y
}

func zero(year, age int) float64 { return 0 }

// withoutGaps completes a fleet's weights and discards where nothing was caught, and drops discards that are all 0.
func (s *Stock) withoutGaps(f Fleet) Fleet {
	stockWeight := func(year, a int) float64 {
		if s.Weight.Rows == nil {
			return 0
		}
		return s.Weight.in(year)[a]
	}
	landedWeight := stockWeight
	isGap := notPositive
	if f.KeepZeroWeights {
		isGap = math.IsNaN
	}
	if f.Weight = s.filled(f.Weight, isGap, stockWeight); f.Weight.Rows != nil {
		landedWeight = func(year, a int) float64 { return f.Weight.in(year)[a] }
	}
	f.DiscardWeight = s.filled(f.DiscardWeight, notPositive, landedWeight)
	f.DiscardShare = s.filled(f.DiscardShare, math.IsNaN, zero)
	if f.DiscardShare.Rows != nil && f.DiscardShare.Draws == nil && !s.inRecentYears(f.DiscardShare, isAnyPositive) {
		f.DiscardShare, f.DiscardWeight = AtAge{}, AtAge{}
	}
	return f
}

func isAnyPositive(row []float64) bool { return slices.Max(row) > 0 }

// recentRows gives the rows that a forecast reads.
func (s *Stock) recentRows(q AtAge) [][]float64 { return q.Rows[s.recent(q).First-q.FirstYear:] }

func (s *Stock) inRecentYears(q AtAge, test func(row []float64) bool) bool {
	return slices.ContainsFunc(s.recentRows(q), test)
}

func (s *Stock) missesFbarAges(f Fleet) bool {
	return f.F.Rows != nil && s.inRecentYears(f.F, func(row []float64) bool {
		return isAnyPositive(row) && s.level(row) == 0
	})
}

// activeFleets leaves out the fleets that have stopped fishing.
func (s *Stock) activeFleets() (active []Fleet, err error) {
	for _, f := range s.Fleets {
		if f.F.Rows == nil || s.inRecentYears(f.F, isAnyPositive) {
			active = append(active, f)
		} else {
			s.Note("The fleet %s is left out of the forecast, since it has not fished since %d.", text.Quote(f.Name),
				s.recent(f.F).First-1)
		}
	}
	if active == nil {
		return nil, errors.New("the F of all its last years is 0, so there is no selectivity to project with")
	}
	return active, nil
}

// pooledWeight is the mean weight of the fish that die by fishing, for blocks that are given no fleets.
func (s *Stock) pooledWeight(total AtAge) AtAge {
	pooled := total.tabulate(func(year, a int) float64 {
		at := func(q AtAge, otherwise float64) float64 {
			if q.Rows == nil {
				return otherwise
			}
			return q.in(year)[a]
		}
		weighted := 0.0
		for _, f := range s.Fleets {
			landed := at(f.Weight, at(s.Weight, 0))
			share := at(f.DiscardShare, 0)
			weight := float64((1-share)*landed) + float64(share*at(f.DiscardWeight, landed))
			if rate := at(f.F, 0); rate > 0 {
				weighted += float64(rate * weight)
			}
		}
		return ratio(weighted, total.in(year)[a])
	})
	return s.withoutGaps(Fleet{Weight: pooled}).Weight
}

// partOfF writes one of several fleets' relative F and selectivity. Their product is the fleet's F at age over the F of
// all fleets, in each year and in the mean of recent years. The relative Fs add up to 1.
func (s *Stock) partOfF(label string, own, total AtAge, scaledToFbar bool) string {
	part := s.filled(own.tabulate(func(year, a int) float64 {
		return ratio(own.in(year)[a], s.level(total.in(year)))
	}), math.IsNaN, zero)
	var relativeF string
	var selectivity AtAge
	if scaledToFbar {
		// The stock scales this selectivity, so it must not be all 0 in a year that the fleet did not fish.
		relativeF = s.shareOfFbar(label, part)
		selectivity = s.filled(part.tabulate(func(year, a int) float64 {
			if s.level(part.in(year)) == 0 {
				return math.NaN()
			}
			return part.in(year)[a]
		}), math.IsNaN, zero)
	} else {
		recentSum := func(q AtAge) float64 { return sum(list.Map(s.recentRows(q), sum)) }
		share := recentSum(own) / recentSum(total)
		relativeF = write.Number(share)
		selectivity = part.tabulate(func(year, a int) float64 { return part.in(year)[a] / share })
	}
	return write.Join(write.Set("relative_f", relativeF),
		write.Set("selectivity", s.quantity(label+"_selectivity", "The fleet's selectivity", selectivity)))
}

// shareOfFbar gives the expression for a fleet's share of Fbar, and adds its table.
func (s *Stock) shareOfFbar(label string, part AtAge) string {
	shares := list.Map(part.Rows, s.level)
	if !part.changes() {
		return write.Number(shares[0])
	}
	sheet := &importer.Sheet{}
	sheet.AddColumn("year", importer.Sequence(part.FirstYear, len(shares)))
	sheet.AddColumn("share", shares)
	table := s.Sheet(label+"_share_of_f", "The fleet's share of F, by year", sheet)
	byYear := fmt.Sprintf("zipmap(%[1]s.year, %[1]s.share)", table)
	return s.ownThenRecent(part, func(year string) string { return byYear + "[" + year + "]" },
		func(years string) string { return fmt.Sprintf("[for year in %s : %s[year]]", years, byYear) })
}

func (s *Stock) fleetBlock(f Fleet, partOfF string) string {
	set := func(name, description string, q AtAge) string {
		return write.Set(name, s.quantity(f.label+"_"+name, description, q))
	}
	return write.Block("fleet", f.label, write.When(f.Name != "", write.Describe(text.Printable(f.Name))), partOfF,
		cmp.Or(set("catch_weight", "Weight of a landed fish", f.Weight), "catch_weight = stock.assessed.weight"),
		set("discard_share", "Dead discards, as a share of the fish that die", f.DiscardShare),
		set("discard_weight", "Weight of a discarded fish", f.DiscardWeight))
}
