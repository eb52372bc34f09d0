package wham

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/importer/internal/assessed"
	"github.com/stockplan/stockplan/internal/importer/internal/rdat"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

func (w *fit) referencePoints() {
	w.stock.Points = assessed.Points{F: map[string]float64{}, SSB: map[string]float64{}}
	if percent := rdat.Optional(w.data.Get("percentSPR")); percent > 0 {
		name := strings.ReplaceAll(fmt.Sprintf("f%g", percent), ".", "_")
		w.point(name, "log_FXSPR", "ssb_at_"+name, "log_SSB_FXSPR")
	}
	w.point("fmsy", "log_FMSY", "bmsy", "log_SSB_MSY")
}

// point carries over an F and its SSB: those for the averaged years, or else those of the last year.
func (w *fit) point(fName, logF, ssbName, logSSB string) {
	s := w.stock
	suffix, index := "_static", 0
	atAge := w.f.Rows[len(w.f.Rows)-1]
	age := rdat.Optional(w.data.Get("which_F_age_static"))
	if !w.rep.Get(logF + suffix).Exists() {
		suffix, index = "", w.years-1
		atAge = w.f.Rows[index]
		age = rdat.Optional(w.data.Get("which_F_age").At(min(index, w.data.Get("which_F_age").Len()-1)))
	}
	if !w.rep.Get(logF + suffix).Exists() {
		return
	}
	f := portmath.Exp(rdat.Optional(w.rep.Get(logF + suffix).At(index)))
	if !(f > 0) || math.IsInf(f, 0) {
		s.Note("WHAM found no %s, so it is left out.", fName)
		return
	}
	if suffix == "" {
		s.Note("WHAM's %s is for the biology and selectivity of its last year alone.", fName)
	}
	// WHAM states the F of an age that its input names, which need not be the most fished.
	if 1 <= age && age <= float64(w.ages) {
		full := f * (slices.Max(atAge) / atAge[int(age)-1])
		if full > f*(1+assessed.Exact) {
			s.Note("WHAM's %s of %.4g is the F of age %d. The plan's is that of the most fished age, %.4g.",
				fName, f, s.Ages.First+int(age)-1, full)
		}
		f = full
	}
	s.Points.F[fName] = f
	s.Points.SSB[ssbName] = portmath.Exp(rdat.Optional(w.rep.Get(logSSB + suffix).At(index)))
}

// WHAM's numbers for its models of recruitment.
const (
	randomWalk   = 1
	bevertonHolt = 3
	ricker       = 4
)

// recruitmentCurve keeps WHAM's curve of the last year for the analyst. Its recruits always come a year later.
func (w *fit) recruitmentCurve() {
	model := rdat.Optional(w.data.Get("recruit_model"))
	a := portmath.Exp(rdat.Optional(w.rep.Get("log_SR_a").At(w.years - 1)))
	b := portmath.Exp(rdat.Optional(w.rep.Get("log_SR_b").At(w.years - 1)))
	kind := "ricker"
	switch {
	case model == randomWalk:
		w.stock.Note("WHAM's recruits follow a random walk, which is not carried over.")
		return
	case model == bevertonHolt: // WHAM's is a · S / (1 + b · S)
		kind, a, b = "beverton_holt", a/b, 1/b
	case model != ricker:
		return
	}
	if !(a > 0 && b > 0) || math.IsInf(a+b, 0) {
		w.stock.Note("WHAM's stock-recruit curve has no usable parameters, and is left out.")
		return
	}
	w.stock.Add(write.Block("recruitment", "source_curve", write.Describe("WHAM's curve, without noise"), "lag = 1",
		write.Blank, write.Block(kind, "", write.Set("a", write.Number(a)), write.Set("b", write.Number(b)))))
	w.stock.Note("To use WHAM's stock-recruit curve, set the variable recruitment to source_curve. " +
		"It has no noise, so it understates risk.")
}
