package bam

import (
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/importer/internal/assessed"
	"github.com/stockplan/stockplan/internal/importer/internal/rdat"
	"github.com/stockplan/stockplan/internal/pattern"
)

var (
	fPoint   = pattern.Lazy(`^F(msy|proxy|\d\d)$`)
	ssbPoint = pattern.Lazy(`^(SSB|msst)\.F(proxy|\d\d)$`)
)

func (r *run) referencePoints() {
	s := r.stock
	s.Points = assessed.Points{F: map[string]float64{}, SSB: map[string]float64{
		"b0":   rdat.Optional(r.parameter("SSB0")),
		"bmsy": rdat.Optional(r.parameter("SSBmsy")),
		"blim": rdat.Optional(r.parameter("msst")),
	}}
	for _, name := range r.Get("parms").Names() {
		key := strings.ReplaceAll(strings.ToLower(name), ".", "_")
		if fPoint().MatchString(name) {
			s.Points.F[key] = rdat.Optional(r.parameter(name))
		} else if ssbPoint().MatchString(name) {
			s.Points.SSB[key] = rdat.Optional(r.parameter(name))
		}
	}
	// BAM takes the best F of a grid. Where yield never stops rising, that is only the grid's end.
	grid, _ := r.Get("eq.series", "F.eq").Finite() // the grid is optional
	if fmsy := s.Points.F["fmsy"]; len(grid) > 0 && fmsy >= slices.Max(grid) {
		r.dropMSY()
	}
	if msst := s.Points.SSB["blim"]; msst > 0 {
		s.Note("The limit for SSB is BAM's minimum stock size threshold (msst), %.6g. "+
			"Make sure that it is the one in force.", msst)
	}
}

// dropMSY leaves out Fmsy and what follows from it. That includes the limit, unless it is that of a proxy.
func (r *run) dropMSY() {
	points := r.stock.Points
	r.stock.Note("BAM's Fmsy of %.3g is only the highest F that it tried. It is left out, with what follows from it.",
		points.F["fmsy"])
	delete(points.F, "fmsy")
	delete(points.SSB, "bmsy")
	for name, ssb := range points.SSB {
		if strings.HasPrefix(name, "msst_") && ssb == points.SSB["blim"] {
			return
		}
	}
	delete(points.SSB, "blim")
}
