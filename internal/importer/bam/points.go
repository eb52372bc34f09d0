package bam

import (
	"regexp"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/importer/internal/assessed"
	"github.com/stockplan/stockplan/internal/importer/internal/rdat"
)

var (
	fPoint   = regexp.MustCompile(`^F(msy|proxy|\d\d)$`)
	ssbPoint = regexp.MustCompile(`^(SSB|msst)\.F(proxy|\d\d)$`)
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
		if fPoint.MatchString(name) {
			s.Points.F[key] = rdat.Optional(r.parameter(name))
		} else if ssbPoint.MatchString(name) {
			s.Points.SSB[key] = rdat.Optional(r.parameter(name))
		}
	}
	// BAM takes the best F of a grid. Where yield never stops rising, that is only the grid's end.
	grid, _ := r.Get("eq.series", "F.eq").Finite() // the grid is optional
	if fmsy := s.Points.F["fmsy"]; len(grid) > 0 && fmsy >= slices.Max(grid) {
		delete(s.Points.F, "fmsy")
		delete(s.Points.SSB, "bmsy")
		s.Note("BAM's Fmsy of %.3g and its SSBmsy are left out, since that is only the highest F that it tried.", fmsy)
	}
	if msst := s.Points.SSB["blim"]; msst > 0 {
		s.Note("The limit for SSB is BAM's minimum stock size threshold (msst), %.6g. "+
			"Make sure that it is the one in force.", msst)
	}
}
