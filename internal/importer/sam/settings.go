package sam

import (
	"slices"
	"strings"
)

// refuseSettings refuses the settings under which a plan's year would differ from the fit's.
func (f *fit) refuseSettings() error {
	if times := f.conf("seasonTimes"); times.Len() > 2 || isOn(f.conf("keyLogFseason"), -1) {
		return times.Errorf("or keyLogFseason divides the year into seasons, which a plan cannot do")
	}
	if setting := f.conf("keyScaleMModel"); isOn(setting, 0) {
		return setting.Errorf("has the fit scale natural mortality, which is not supported. " +
			"Fit again with the scaled M as data")
	}
	types := f.data("fleetTypes")
	for row := range types.Len() {
		partOfYear := isOn(f.data("sampleTimesStart").At(row), 0) || isOn(f.data("sampleTimesEnd").At(row), 1)
		if !isOn(types.At(row), fishery) && partOfYear {
			return f.data("sampleTimesStart").Errorf("and sampleTimesEnd have fleet %d fish for a part of the year. "+
				"A plan's fleets fish all year, since it has no seasons", row+1)
		}
	}
	return nil
}

// noteSettings says what the fit has that the plan does not follow.
func (w *writer) noteSettings() {
	f := w.fit
	if isOn(f.source.Get("opt", "convergence"), 0) || isOn(f.source.Get("sdrep", "pdHess"), 1) {
		w.Note("The fit did not converge (opt$convergence, sdrep$pdHess), so its estimates may be wrong.")
	}
	if !f.plusGroup {
		w.Note("The fit has no plus group, so fish leave after age %d. SAM's forecast keeps them all the same, "+
			"and so has more fish.", f.ages.Last)
	}
	if isOn(f.conf("stockRecruitmentModelCode"), 0) {
		w.Note("The fit's model of recruitment (stockRecruitmentModelCode) is not used, as in SAM's forecast.")
	}
	w.noteUnused("The steps of F and of the numbers are normal, as in SAM's forecast, without the heavy tails of %s.",
		0, "fracMixF", "fracMixN")
	w.noteUnused("F walks freely, as in SAM's forecast, without the mean or the bounds of %s.",
		-1, "keyLogFmu", "keyLogFrho", "keyLogFbound_kappa", "keyLogFboundTAC_kappa")
	w.noteUnused("SSB is a biomass, so the fit's spawning output under %s is left out.", 1, "fecundityScaling")
	if len(f.fleets) > 1 {
		w.Note("The %d fisheries each keep their own F, but share one multiplier, and results are for their sum. "+
			"Their weights, landed shares and shares of F before spawning are pooled by the F of %d, so the spread "+
			"of the catch differs a little from SAM's.", len(f.fleets), f.years.Last)
	}
	w.Note("As in SAM's forecast, F at age walks (unless var.f_walks is false), and an F or a catch is met by the " +
		"median trajectory.")
}

// noteUnused names those of some settings that are on, if any is.
func (w *writer) noteUnused(format string, off float64, settings ...string) {
	on := slices.DeleteFunc(settings, func(name string) bool { return !isOn(w.fit.conf(name), off) })
	if len(on) > 0 {
		w.Note(format, strings.Join(on, " and "))
	}
}
