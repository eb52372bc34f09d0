package annual

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/importer/ss3/internal/report"
)

// A group is one of SS3's morphs in one area. A morph is a sex, growth pattern, time of settlement and platoon.
type group struct {
	area, morph                       int
	sex, pattern, settlement, platoon int
	// The group's recruits enter at this age, in this season. Before it they neither die nor are caught.
	entryAge, entrySeason int
}

func (g group) present(age, season int) bool {
	return age > g.entryAge || age == g.entryAge && season >= g.entrySeason
}

func groupOf(row report.Row) group {
	return group{
		area: row.Whole("area"), morph: row.Whole("morph"), sex: row.Whole("sex"), pattern: row.Whole("bio_pattern"),
		settlement: settlementOf(row), platoon: row.Whole("platoon"),
	}
}

func settlementOf(row report.Row) int { return row.WholeOr("settlement", row.WholeOr("birthseas", 1)) }

// readGroups finds the groups that have fish, and keeps their numbers in the years that are needed.
func (b *builder) readGroups() error {
	table := b.report.Table(report.NumbersAtAge)
	b.Ages = table.Ages()
	if b.Ages < 3 || b.Ages > maxAges {
		return fmt.Errorf("NUMBERS_AT_AGE has %d ages from 0 on, and 3 to %d are read", b.Ages, maxAges)
	}
	first := b.Forecast[0].Year
	for _, row := range table.Rows {
		if row.Whole("yr") != first || total(row.AtAge(b.Ages)) == 0 || slices.Contains(b.groups, groupOf(row)) {
			continue
		}
		b.groups = append(b.groups, groupOf(row))
		if len(b.groups) > maxGroups {
			return fmt.Errorf("the model has more than the limit of %d sexes, morphs and areas together", maxGroups)
		}
	}
	if len(b.groups) == 0 {
		return fmt.Errorf("NUMBERS_AT_AGE has no fish in %d", first)
	}
	if err := b.checkSize(1); err != nil {
		return err
	}
	b.Groups = groupNames(b.groups)
	b.numbers = map[period]Grid{}
	for _, row := range table.Rows {
		when := period{row.Whole("yr"), row.Whole("seas") - 1}
		if when.year < first-maxEntryAge && when.year != b.virginYear || !b.has(when) {
			continue
		}
		if b.numbers[when] == nil {
			b.numbers[when] = b.newGrid()
		}
		if g := slices.Index(b.groups, groupOf(row)); g >= 0 {
			b.numbers[when][g] = row.AtAge(b.Ages)
		}
	}
	for _, year := range b.Forecast {
		for season := range b.seasons {
			if b.numbers[period{year.Year, season}] == nil {
				return fmt.Errorf("NUMBERS_AT_AGE lacks season %d of %d", season+1, year.Year)
			}
		}
	}
	return nil
}

// has reports whether the model has a period.
func (b *builder) has(when period) bool {
	return when.season >= 0 && when.season < len(b.seasons) && when.year <= b.Forecast[len(b.Forecast)-1].Year
}

func (b *builder) checkSize(fleets int) error {
	if len(b.Forecast)*len(b.seasons)*fleets*len(b.groups)*b.Ages > maxValues {
		return fmt.Errorf("the forecast is too large: its years × seasons × fleets × groups × ages pass the limit of "+
			"%d. Run SS3 with a shorter forecast", maxValues)
	}
	return nil
}

var sexNames = map[int]string{1: "female", 2: "male"}

// groupNames names each group by whatever tells it from the others.
func groupNames(groups []group) []string {
	parts := []func(group) string{
		func(g group) string { return cmp.Or(sexNames[g.sex], "fish") },
		func(g group) string { return fmt.Sprintf("area%d", g.area) },
		func(g group) string { return fmt.Sprintf("pattern%d", g.pattern) },
		func(g group) string { return fmt.Sprintf("settlement%d", g.settlement) },
		func(g group) string { return fmt.Sprintf("platoon%d", g.platoon) },
	}
	names := make([]string, len(groups))
	for i, g := range groups {
		var words []string
		for _, part := range parts {
			if slices.ContainsFunc(groups, func(other group) bool { return part(other) != part(g) }) {
				words = append(words, part(g))
			}
		}
		names[i] = cmp.Or(strings.Join(words, "_"), "all")
		if slices.Contains(names[:i], names[i]) {
			names[i] += fmt.Sprintf("_%d", i+1)
		}
	}
	return names
}

// maxEntryAge is the oldest age at which recruits are taken to settle. Fish that first appear later have moved in.
const maxEntryAge = 3

var errMovement = errors.New("the model has movement between areas, and the fish of a plan cannot move. " +
	"Import a run with one area, or with areas as fleets")

// readEntry finds when each group's recruits enter, and their shares.
func (b *builder) readEntry() error {
	for g := range b.groups {
		if !b.findEntry(g) {
			return errMovement
		}
	}
	oldest := slices.MaxFunc(b.groups, func(x, y group) int { return x.entryAge - y.entryAge }).entryAge
	last := b.Forecast[len(b.Forecast)-1].Year
	b.Shares, b.entering = b.sharesOf(last-oldest, b.recruitsOf(last-oldest))
	if b.entering == 0 {
		return fmt.Errorf("SPAWN_RECRUIT and NUMBERS_AT_AGE do not both have the recruits of %d", last-oldest)
	}
	if math.Abs(b.entering-1) < 1e-4 { // rounding alone
		b.entering = 1
	}
	first := b.Forecast[0].Year
	b.Numbers = b.gridOf(func(g, age int) float64 {
		entry := b.groups[g]
		if age > entry.entryAge {
			return b.numbers[period{first, 0}][g][age]
		}
		if entered := b.numbers[period{first + entry.entryAge - age, entry.entrySeason}]; entered != nil {
			return entered[g][entry.entryAge] / b.entering
		}
		return b.recruitsOf(first-age) * b.Shares[g]
	})
	return nil
}

func (b *builder) findEntry(g int) bool {
	for age := range min(maxEntryAge+1, b.Ages-1) {
		for season := range b.seasons {
			if b.numbers[period{b.Forecast[0].Year, season}][g][age] > 0 {
				b.groups[g].entryAge, b.groups[g].entrySeason = age, season
				return true
			}
		}
	}
	return false
}

// sharesOf gives each group's share of a year's recruits, and the fish that enter for each of them.
func (b *builder) sharesOf(year int, recruits float64) (shares []float64, entering float64) {
	shares = make([]float64, len(b.groups))
	for g, entry := range b.groups {
		when := period{year + entry.entryAge, entry.entrySeason}
		if year == b.virginYear {
			when.year = year
		}
		if numbers := b.numbers[when]; numbers != nil {
			shares[g] = numbers[g][entry.entryAge]
		}
	}
	entered := total(shares)
	for g := range shares {
		shares[g] = ratio(shares[g], entered)
	}
	return shares, ratio(entered, recruits)
}

// checkMovement looks for movement in the numbers themselves, since the section MOVEMENT is often switched off.
// In a virgin stock without movement, each area has the same share of a morph's fish at every age.
func (b *builder) checkMovement() error {
	const (
		none  = 0.001 // rounding, and the M of predators that live in one area
		small = 0.05
	)
	virgin := b.numbers[period{b.virginYear, 0}]
	if virgin == nil {
		return nil
	}
	areaShare := func(g, age int) float64 {
		all := 0.0
		for other := range b.groups {
			if b.groups[other].morph == b.groups[g].morph {
				all += virgin[other][age]
			}
		}
		return ratio(virgin[g][age], all)
	}
	moved := 0.0
	for g, entry := range b.groups {
		for age := entry.entryAge + 2; age < b.Ages; age++ {
			if virgin[g][age] > 0 {
				moved = max(moved, math.Abs(areaShare(g, age)-areaShare(g, entry.entryAge+1)))
			}
		}
	}
	if moved > small {
		return errMovement
	}
	if moved > none {
		b.approximate("movement between areas")
	}
	return nil
}
