// Package survey measures a population as a survey would, in one block of trajectories:
//
//	index = catchability · (1 + creep)^(year − first year) · found^power · error
//	found = Σ selectivity · weight · N · exp(−timing · Z)
package survey

import (
	"maps"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/engine/project/internal/population"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A Design says what a survey measures.
type Design struct {
	PerFish    *schedule.Schedule // selectivity · weight, at the stock's ages
	AtSpawning bool               // at a Timing of 0, it finds only the fish that the fleets leave to spawn
	// Ages, which are consecutive, each have an index of their own. Without them there is one for all ages.
	Ages                 []int
	Timing, Power, Creep float64
	// These three have an entry for each index. Past has the real values by year, or is nil.
	Catchability, Error *schedule.Schedule
	Past                []map[int]float64
}

// A Survey applies a design to a population.
type Survey struct {
	Design
	stock *population.Population
	found []vec.Lanes // scratch for foundPerFish
}

// New makes a survey of a stock.
func New(stock *population.Population, design Design) *Survey {
	return &Survey{Design: design, stock: stock, found: stock.NewRows()}
}

// FitCatchability is the geometric mean of index / stock^power, over the years in which both are known.
func FitCatchability(
	src *schedule.Maker, index map[int]float64, stock map[int]dist.Quantity, power float64,
) *schedule.Schedule {
	years := slices.Sorted(maps.Keys(stock))
	stocks := make([]*schedule.Schedule, len(years))
	for y, year := range years {
		stocks[y] = src.InYear(stock[year], "past_ssb", year) // the past SSB's stream, so that equal draws stay paired
	}
	return src.Derive(func(dst []vec.Lanes) {
		for i := range dst[0] {
			sum := 0.0
			for y, year := range years {
				sum += portmath.Log(index[year]) - float64(power*portmath.Log(stocks[y].Rows[0][i]))
			}
			dst[0][i] = lanes.CapOverflow(portmath.Exp(sum / float64(len(years))))
		}
	}, stocks...)
}

// Index writes what the survey gives in the present year, whether or not it is sampled then. Only a survey with Ages
// reads age.
func (v *Survey) Index(dst *vec.Lanes, age int) {
	s := v.stock
	first, last := s.FirstAge, s.FirstAge+s.Ages-1
	which := 0
	if v.Ages != nil {
		first, last = age, age
		which = age - v.Ages[0]
	}
	if v.Past != nil {
		if real, known := v.Past[which][s.Year()]; known {
			dst.Fill(real)
			return
		}
	}
	found := v.foundPerFish()
	*dst = vec.Lanes{}
	for group := range s.Groups() {
		var ofGroup vec.Lanes
		found.Ages(s.Row(group, first), s.Row(group, last)+1).Sum(&ofGroup, s.AgeRange(s.Numbers, group, first, last))
		lanes.Add(dst, &ofGroup)
	}
	if v.Power != 1 {
		for i, amount := range dst {
			dst[i] = portmath.Pow(amount, v.Power)
		}
	}
	drift := 1.0
	if v.Creep != 0 {
		drift = portmath.Pow(1+v.Creep, float64(s.Year()-s.FirstYear()))
	}
	var catchability vec.Lanes
	vec.AddMultiple(&catchability, &v.Catchability.Now()[which], drift)
	lanes.CapOverflows(&catchability)
	lanes.CapOverflows(dst)
	for _, factor := range [...]*vec.Lanes{&v.Error.Now()[which], &catchability} {
		vec.Multiply(dst, dst, factor)
		lanes.CapOverflows(dst)
	}
}

// foundPerFish is what each fish that was alive on 1 January adds to the index, before catchability.
func (v *Survey) foundPerFish() vec.Factors {
	switch {
	case v.Timing > 0:
		var timing vec.Lanes
		timing.Fill(v.Timing)
		v.stock.Mortality.SurvivorsUntil(v.found, &timing)
		vec.Mul(v.found, v.found, v.PerFish.Now())
	case v.AtSpawning && v.stock.SpawningDependsOnF():
		vec.Mul(v.found, v.stock.Mortality.EscapeToSpawn(), v.PerFish.Now())
	default:
		return v.PerFish.Factors()
	}
	return vec.Factors{Rows: v.found}
}
