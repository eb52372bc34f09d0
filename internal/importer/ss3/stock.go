package ss3

import (
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/importer/ss3/internal/annual"
	"github.com/stockplan/stockplan/internal/list"
)

// writeFigures writes SS3's own numbers, under the names that the analyst's file uses.
func (d *draft) writeFigures() {
	history := [][]string{{"year", "ssb", "biomass", "recruits", "catch", "landings", "f"}}
	for _, y := range d.History {
		figures := []float64{y.SSB, y.Biomass, y.Recruits, y.Catch, y.Landings, y.F}
		history = append(history, append([]string{strconv.Itoa(y.Year)}, list.Map(figures, number)...))
	}
	d.addTable("history", "The assessed years. The catch includes dead discards, and F is the sum of the fleets'",
		history)
	byFleet := func(shares []float64) string { return object(d.fleetNames, sharesOfOne(shares)) }
	d.Add(write.Block("locals", "",
		write.Set("first_year", strconv.Itoa(d.firstYear())),
		write.When(len(d.Groups) > 1, write.Set("groups", object(d.Groups, sharesOfOne(d.Shares)))),
		write.Blank, write.Comment("The virgin stock's spawning output and recruits, and the SD of log recruits."),
		write.Set("curve", write.Object(write.Set("b0", number(d.Curve.B0)), write.Set("r0", number(d.Curve.R0)),
			write.When(d.Curve.Function == annual.BevertonHolt, write.Set("steepness", number(d.Curve.Steepness))))),
		write.Set("b0", "local.curve.b0"),
		write.Set("r0", "local.curve.r0"),
		write.Set("sigma_r", number(d.Curve.SigmaR)),
		write.Blank, write.Comment("The run's SPR target and ABC buffer. They are null if its files lack them."),
		write.Set("source_spr", d.targetSPR()),
		write.Set("source_buffer", d.buffer()),
		write.Blank, write.Comment("Each fleet's share of the total F, in the last "+strconv.Itoa(annual.RecentYears)+
			" assessed years and at the end of the forecast."),
		write.Set("recent_relative_f", byFleet(d.RecentF())),
		write.Set("forecast_relative_f", byFleet(d.FinalF()))))
}

func (d *draft) targetSPR() string {
	if d.TargetSPR == 0 {
		return "null"
	}
	return number(d.TargetSPR)
}

// buffer gives the buffer by year, whose first value also serves any earlier years.
func (d *draft) buffer() string {
	stated := d.report.Buffer
	if len(stated) == 0 {
		return "null"
	}
	var values []string
	for _, year := range d.Forecast {
		value := stated[0].Value
		for _, entry := range stated {
			if entry.Year <= year.Year {
				value = entry.Value
			}
		}
		values = append(values, number(value))
	}
	return write.ByYear(d.firstYear(), values)
}

func object(keys []string, values []float64) string {
	var entries []string
	for i, key := range keys {
		entries = append(entries, write.Set(key, write.Number(values[i])))
	}
	return write.Object(entries...)
}

// sharesOfOne rounds shares to millionths that add up to 1.
func sharesOfOne(shares []float64) []float64 {
	const million = 1_000_000
	parts := list.Map(shares, func(share float64) int { return int(share*million + 0.5) })
	rest := million
	for _, part := range parts {
		rest -= part
	}
	parts[slices.Index(parts, slices.Max(parts))] += rest
	return list.Map(parts, func(part int) float64 { return float64(part) / million })
}

// spawningColumns are those that decide the spawning output of an unfished recruit.
func spawningColumns(years []annual.Biology) []column {
	columns := []column{
		columnOf("m", years, func(b annual.Biology) annual.Grid { return b.M }),
		columnOf("spawning_output", years, func(b annual.Biology) annual.Grid { return b.Fecundity }),
		columnOf("m_before_spawning", years, func(b annual.Biology) annual.Grid { return b.MBefore }),
	}
	if columns[2].isZero() {
		return columns[:2]
	}
	return columns
}

func (d *draft) writeStock() {
	numbers := d.addAtAge("numbers", "Thousands of fish on 1 January of the first year",
		column{"numbers", []annual.Grid{d.Numbers}})
	combined := d.CombinedGear(d.RecentF())
	columns := append(spawningColumns(d.Biology),
		columnOf("weight", d.Biology, func(b annual.Biology) annual.Grid { return b.Weight }),
		columnOf("selectivity", combined, func(g annual.Gear) annual.Grid { return g.Selectivity }),
		columnOf("catch_weight", combined, func(g annual.Gear) annual.Grid { return g.LandedWeight }))
	before := columnOf("f_before_spawning", d.Biology, func(b annual.Biology) annual.Grid { return b.FBefore })
	if !before.isZero() {
		columns = append(columns, before)
	}
	biology := d.addAtAge("biology", "Weights are in kg, and spawning output is per fish, mature or not", columns...)
	past := func(name string) string {
		return write.When(len(d.History) > 0, write.Set("past_"+name, "table.history."+name))
	}
	d.Add(write.Block("stock", "assessed",
		write.Set("ages", write.Seq(0, d.Ages-1)),
		write.Set("plus_group", "true"),
		write.Set("year", "local.first_year"),
		write.When(len(d.Groups) > 1, write.Set("groups", "local.groups")),
		write.Blank,
		numbers["numbers"], biology["weight"], biology["spawning_output"], d.spawningUnit(),
		biology["m_before_spawning"], biology["f_before_spawning"],
		write.Blank,
		write.Comment("For a projection without fleets: what they kill together, at their recent relative F."),
		biology["selectivity"], biology["catch_weight"],
		write.Blank,
		past("ssb"), past("catch"), past("f"), past("recruits")))
	d.Add(write.Block("mortality", "assessed", biology["m"]))
}

func (d *draft) spawningUnit() string {
	return write.When(!d.InTonnes, write.Set("spawning_unit", write.Quoted("output units")))
}

// writeVirgin writes the biology behind B0, and gives the name of its stock and mortality.
func (d *draft) writeVirgin() string {
	if d.Virgin == nil {
		return "assessed"
	}
	biology := d.addAtAge("virgin", "The biology of the virgin stock, which gives B0",
		spawningColumns([]annual.Biology{d.Virgin.Biology})...)
	same := func(name string) string { return write.Set(name, "stock.assessed."+name) }
	d.Add(write.Block("stock", "virgin",
		write.Describe("Only for the check of B0"), write.Blank,
		same("ages"), same("plus_group"), same("year"), same("numbers"), same("weight"), same("selectivity"),
		same("catch_weight"),
		write.When(len(d.Groups) > 1, write.Set("groups", object(d.Groups, sharesOfOne(d.Virgin.Shares)))),
		write.Blank,
		biology["spawning_output"], d.spawningUnit(), biology["m_before_spawning"]))
	d.Add(write.Block("mortality", "virgin", biology["m"]))
	return "virgin"
}
