package wham

import (
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/importer/internal/assessed"
	"github.com/stockplan/stockplan/internal/importer/internal/rdat"
	"github.com/stockplan/stockplan/internal/input/text"
)

// noteConvergence repeats the fit's own signs of trouble.
func (w *fit) noteConvergence() {
	var signs []string
	if !w.Get("opt").Exists() {
		signs = append(signs, "it has no result of an optimiser")
	}
	if rdat.Optional(w.Get("opt", "convergence")) > 0 {
		signs = append(signs, "its optimiser did not converge")
	}
	if message := strings.TrimSpace(rdat.Text(w.Get("err"))); message != "" {
		signs = append(signs, "it recorded the error "+text.Quote(text.Clip(message, 100)))
	}
	if rdat.Optional(w.Get("na_sdrep")) == 1 || rdat.Optional(w.Get("is_sdrep")) == 0 {
		signs = append(signs, "some of its standard errors are missing")
	}
	if signs != nil {
		w.stock.Note("The fit may not have converged: %s. Check it in R before you give advice from it.",
			strings.Join(signs, "; "))
	}
}

func (w *fit) noteWeightlessCatch(fleet assessed.Fleet) {
	for _, year := range w.averaged {
		for age, weight := range fleet.Weight.Rows[year] {
			if weight == 0 && fleet.F.Rows[year][age] > 0 {
				w.stock.Note("Some fish that are caught in recent years have a catch weight of 0. " +
					"As in WHAM, they die but add nothing to the catch.")
			}
		}
	}
}

func (w *fit) noteOmissions() {
	s := w.stock
	isSet := func(names ...string) bool {
		return slices.ContainsFunc(names, func(name string) bool {
			values, _ := w.data.Get(name).Numbers() // each layout has only some of the names
			return slices.ContainsFunc(values, func(x float64) bool { return x != 0 && !math.IsNaN(x) })
		})
	}
	if rdat.Optional(w.data.Get("n_NAA_sigma")) > 1 || rdat.Optional(w.data.Get("NAA_re_model")) > 1 {
		s.Note("WHAM estimated random effects on survival. Their variance is not carried over; " +
			"a stock of your own can have it as its process_error.")
	}
	if isSet("Ecov_how", "Ecov_how_R", "Ecov_how_M") {
		s.Note("Environmental covariates are not imported. Their past effects are in the estimates.")
	}
	if objects := w.File.Objects; len(objects) > 1 || objects[0].Path() != w.Path() {
		s.Note("Of all that the file holds, only %s is imported.", w.Path())
	}
	s.Note("F is that of the most fished age, as in WHAM's reference points. WHAM's Fbar is the history's fbar.")
	s.Note("The covariance of the estimates, survey indices, age compositions and retrospective peels are not " +
		"imported.")
}
