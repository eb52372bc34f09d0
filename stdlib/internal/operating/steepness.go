package operating

import (
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/recruitment"
)

// warnOfSteepness warns where a curve is given by steepness, and no single spr0 describes the model's unfished stock.
func warnOfSteepness(b *eval.Body, r *recruitment.Recruitment, s *population.Stock, model *project.Model) {
	if !r.BySteepness() {
		return
	}
	const consequence = "The curve is used as given, so the unfished stock need not settle at its r0 and b0. " +
		"Take B0 from an equilibrium block."
	if model.Predation != nil {
		b.Context().Warn(r.At, "Steepness with predation",
			"Steepness rests on one spr0, but with predation the SSB per recruit depends on the stock's size. "+
				consequence)
	}
	if mean, matters := s.ProcessErrorBias(s.Year); matters {
		b.Context().Warn(r.At, "Steepness with process error",
			"The stock's process_error has a mean of %.3g, which the spr0 of a per_recruit block leaves out. "+
				consequence+" Or give the process error a mean of 1.", mean)
	}
}
