package assessed

import (
	"cmp"
	_ "embed"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/input/text"
)

//go:embed catch_options.hcl.in
var catchOptions string

// Settings is the plan block, with which a starter begins.
func (s *Stock) Settings() string {
	title := cmp.Or(strings.TrimSpace(s.Title), filepath.Base(s.Path))
	trajectories := ""
	if n := len(s.Numbers.Draws); n > 0 {
		const wanted = 10_000
		trajectories = strconv.Itoa((wanted+n-1)/n*n) + " # a multiple of the iterations, so that all count equally"
	}
	if s.Hooks.AtMedian {
		trajectories = "40000 # F varies widely between trajectories, so its limits need more than usual"
	}
	return write.Block("plan", "", write.Set("title", write.Quoted(text.Printable(title))),
		write.Set("biomass_unit", write.Quoted(s.biomassUnit())), write.Set("trajectories", trajectories))
}

// catchOptions writes the starter, and notes the options that it must leave out for now.
func (s *Stock) catchOptions() string {
	if !isPoint(s.Points.F["fmsy"]) {
		s.Note("The file has no Fmsy. For a catch option at Fmsy, set the variable fmsy in %s.", importer.PlanFile)
	}
	if !isPoint(s.Points.SSB["blim"]) {
		s.Note("The file has no limit for SSB. For the catch that reaches it, set the variable blim in %s.",
			importer.PlanFile)
	}
	numbersUnit := write.When(s.Units.Numbers != "", write.Quoted(text.Printable(s.Units.Numbers)))
	s.Title = cmp.Or(strings.TrimSpace(s.Title), "Catch options from "+s.Program)
	return strings.NewReplacer(
		"@ssb_unit", inTemplate(cmp.Or(s.Units.Spawning, s.biomassUnit())),
		"@catch_unit", inTemplate(s.biomassUnit()),
		"@program", s.Program,
		"@settings", s.Settings(),
		"@(", write.When(s.Hooks.AtMedian, "at_median("), ")@", write.When(s.Hooks.AtMedian, ")"),
		"@fishing", write.Join("fleets = local.fleets", s.Hooks.Fishing),
		"@report", write.Join(`formats = ["html", "csv"]`, write.Set("numbers_unit", numbersUnit)),
	).Replace(strings.ReplaceAll(catchOptions, "\r\n", "\n"))
}

// inTemplate writes a file's text as a value in a template, so that it is read as neither HCL nor Markdown.
func inTemplate(words string) string { return "${" + write.Quoted(text.Printable(words)) + "}" }
