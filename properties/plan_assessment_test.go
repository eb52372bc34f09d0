package properties

import (
	"fmt"
	"math"
)

const assessedYears = 8

// addAssessment assesses the years before the stock's, from noisy catches and surveys of a steady population.
func addAssessment(g *generator) {
	if g.modelled || g.ages < 5 || g.ages > 6 || !g.chance(0.4) {
		return
	}
	b := newBlock("assessment").
		set("plus_group", "true").
		set("fbar_ages", sequence(g.firstAge+1, g.firstAge+3)).
		set("weight", numbers(g.jittered(role{typical: g.typicalWeight()}))).
		set("maturity", numbers(g.jittered(role{typical: g.alongAges(0, 1), share: true}))).
		set("m", number(g.near(0.22))).
		set("allow_unconverged", "true")
	method, surveys := newBlock("xsa").set("shrink_years", "3"), g.between(1, 2)
	if g.chance(0.3) {
		method.set("shrink_equation", pick(g.dice, `"baranov"`, `"pope"`)).set("iterations", whole(g.between(2, 30)))
	}
	switch g.IntN(12) {
	case 0:
		method = newBlock("bayesian").set("chains", "2").set("draws", "20").set("warmup", "20")
	case 3:
		method = newBlock("bayesian").set("chains", "2").set("draws", "20").set("warmup", "20").
			set("f_step_sd", number(g.near(0.3)))
		b.set("ignore_catch_at_age", fmt.Sprintf("[%d]", g.year-g.between(1, 4)))
		b.set("next_year_surveys", pick(g.dice, "true", "false"))
	case 1:
		method = newBlock("survey_based").set("xsa_until", whole(g.year-2)).set("shrink_years", "3").set("draws", "20")
		surveys = 1
	case 2:
		method, surveys = newBlock("cohort_analysis").set("terminal_f", number(g.near(0.25))), 0
	}
	if method.kind == "xsa" && g.chance(0.2) {
		b.set("catch_numbers", g.catchWithYoungerPlusGroup()).set("ages", sequence(g.firstAge, g.firstAge+g.ages-1))
	} else {
		b.set("catch_numbers", g.history(g.ages, 0.2, true))
	}
	for _, name := range []string{"spring", "autumn"}[:surveys] {
		if method.kind == "survey_based" {
			b.nest(g.survey(name, g.ages).set("standard_error", g.history(g.ages, 0.01, true)))
		} else {
			b.nest(g.survey(name, g.ages-pick(g.dice, 0, 1, 1)))
		}
	}
	g.assessment = g.declare(b.nest(method))
	g.show("[median(%[1]s.ssb), median(%[1]s.fbar)]", g.assessment)
}

// history gives a table of a share of the fish at the first so many ages, in each assessed year.
func (g *generator) history(ages int, share float64, plus bool) string {
	typical := each(ages, func(a int) float64 { return share * typicalRecruits * math.Exp(-typicalZ*float64(a)) })
	return g.tableByYearAndAge(g.year-assessedYears, g.jitteredRows(role{typical: typical}, assessedYears), plus)
}

// catchWithYoungerPlusGroup gives catches whose first two years lack the last age.
func (g *generator) catchWithYoungerPlusGroup() string {
	first := g.year - assessedYears
	return fmt.Sprintf("{ for year in %s : year => [for i, c in by_year(%s, [year])[0] : "+
		"year < %d && i == %d ? null : c] }", sequence(first, g.year-1), g.history(g.ages, 0.2, true),
		first+2, g.ages-1)
}

// survey may stop an age short of the stock, where a plus sign on its last age changes what it measures.
func (g *generator) survey(name string, ages int) *block {
	index := g.history(ages, 0.1, ages == g.ages)
	if ages < g.ages {
		g.aim(plusSign, index)
	}
	first, last := g.year-assessedYears, g.year-1
	// These spellings pass on the table's values and their labels, and not the table itself.
	switch g.IntN(3) {
	case 0:
		index = fmt.Sprintf("zipmap(%[2]s, by_year(%[1]s, %[2]s))", index, sequence(first, last))
	case 1:
		index = fmt.Sprintf("{ for year in %s : year => by_year(%s, [year])[0] }", sequence(first, last), index)
	}
	return labelled("survey", name).set("index", index).set("timing", pick(g.dice, "0.3", "[0.7, 0.8]"))
}
