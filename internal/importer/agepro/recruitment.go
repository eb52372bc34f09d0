package agepro

import (
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/importer/agepro/internal/inp"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/list"
)

func (a *fromAGEPRO) recruitment() {
	a.noteTiming()
	a.noteFloor()
	a.Add(write.Comment("Recruitment, with AGEPRO's parameters brought to thousands of fish and tonnes of SSB."))
	models := a.Recruitment.Models
	if len(models) == 1 {
		if slices.ContainsFunc(a.Recruitment.Probabilities, func(p []float64) bool { return p[0] != 1 }) {
			a.Note("There is one recruitment model, so its probabilities are left out, as in AGEPRO.")
		}
		a.writerOf("main").model(models[0])
		return
	}
	a.noteUnusedYear("probabilities of the recruitment models")
	var members []string
	for i, model := range models {
		name := fmt.Sprint("model_", i+1)
		a.writerOf(name).model(model)
		members = append(members, "recruitment."+name)
		if curve, ok := model.Form.(inp.Curve); ok && curve.Phi != 0 {
			a.Note("Results will differ: in a mixture, AGEPRO updates an AR(1) residual only in the years when its " +
				"model is picked, and after a gap reads another trajectory's. Here it runs through every year.")
		}
	}
	a.Add(write.Block("recruitment", "main", write.Describe("One of the models, picked afresh each year"), a.lag(),
		write.Blank,
		write.Block("mixture", "", write.Set("models", write.List(members...)),
			write.Set("weights", a.mixtureWeights()))))
}

// lag gives the attribute for AGEPRO's lag from spawning to recruitment, which is one year for any first age above 0.
func (a *fromAGEPRO) lag() string { return write.When(a.FirstAge > 1, "lag = 1") }

func (a *fromAGEPRO) noteTiming() {
	if a.FirstAge == 0 {
		a.Note("Results will differ: with a first age of 0, AGEPRO loses every cohort born after %d. "+
			"Here they live, so later biomass and catch are higher.", a.FirstYear)
		return
	} else if a.FirstAge > 1 {
		a.Note("As in AGEPRO, recruits come from the SSB of the year before, though they are %d years old. "+
			"For the true lag, remove lag = 1 and give the stock past_ssb.", a.FirstAge)
	}
	// With a fixed series, AGEPRO also reports recruits by the year in which they enter, so no note is needed.
	if _, shifted := a.Recruitment.Models[0].Form.(inp.Series); !shifted {
		a.Note("Recruits are reported in the year when they enter the stock, one later than AGEPRO's year class.")
	}
}

// noteFloor adds a note on AGEPRO's lower limit on recruits, if that is at least a thousandth of the largest starting
// age class.
func (a *fromAGEPRO) noteFloor() {
	floor := 0.001 * a.Recruitment.RecruitFactor
	if floor < 0.001*thousand*slices.Max(list.Map(a.bootstrap, slices.Max)) {
		return
	}
	for _, m := range a.Recruitment.Models {
		switch m.Form.(type) {
		case inp.Curve, inp.Predictor:
			a.Note("Results may differ: AGEPRO redraws recruits below 0.001 of the model's unit, which is %s fish. "+
				"Here they are kept.", write.Number(floor))
		}
	}
}

// noteUnusedYear adds a note on the year that [forEnteringYears] leaves out of some values.
func (a *fromAGEPRO) noteUnusedYear(values string) {
	switch {
	case a.Years() == 1:
	case a.FirstAge == 0:
		a.Note("The %s for %d are left out, since the bootstrap gives that year's recruits.", values, a.FirstYear)
	default:
		a.Note("The %s for %d are left out, since those recruits enter after the projection ends.", values, a.LastYear)
	}
}

// forEnteringYears keeps, of the values for each of AGEPRO's years, those that give recruits within the projection.
// Recruits enter from the second year on: a year after they are drawn or, at age 0, in the same year.
func forEnteringYears[T any](a *fromAGEPRO, values []T) []T {
	switch {
	case len(values) == 1:
		return values
	case a.FirstAge == 0:
		return values[1:]
	}
	return values[:len(values)-1]
}

// chancesFrom gives the chance that AGEPRO picks each model: it cuts the running sum off at 1, and gives any
// shortfall to the first.
func (a *fromAGEPRO) chancesFrom(given []float64) []float64 {
	if len(given) == 1 {
		return []float64{1}
	}
	chances := slices.Clone(given)
	sum := 0.0
	for i, p := range given {
		chances[i] = min(p, max(1-sum, 0))
		sum += p
	}
	if math.Abs(sum-1) <= 1e-5 {
		return given
	}
	a.Note("The probabilities of the recruitment models do not always add up to 1. " +
		"As in AGEPRO, the first model takes any shortfall, and the last lose any excess.")
	chances[0] += max(1-sum, 0)
	return chances
}

func (a *fromAGEPRO) mixtureWeights() string {
	weights := make([][]string, len(a.Recruitment.Models))
	for _, chances := range a.chances {
		for i, p := range chances {
			weights[i] = append(weights[i], write.Number(p))
		}
	}
	byModel := list.Map(weights, func(w []string) string { return write.ByYear(a.FirstYear+1, w) })
	if slices.ContainsFunc(byModel, func(w string) bool { return w[0] == '{' }) {
		return write.Column(byModel)
	}
	return write.List(byModel...)
}
