package reference

import (
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/refpoint"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// A fishery is who fishes in a per_recruit or an equilibrium block.
type fishery struct {
	refpoint.Fishery
	names []string // of the fleets; nil if the stock is fished with its own selectivity
}

// fisheryFields are the attributes that give a fishery.
type fisheryFields struct {
	fleets   eval.Field[population.FleetSet]
	maximise eval.Field[string]
}

func declareFisheryFields(k eval.Holder) fisheryFields {
	return fisheryFields{
		fleets: eval.Optional(k, "fleets", population.FleetsType,
			"Fleets that fish in a fixed ratio of F, in place of the stock's own selectivity. A fleet's F is its "+
				"`relative_f` times this block's F. If every fleet has a constant `f` instead, they share this "+
				"block's F in proportion to those."),
		maximise: eval.Optional(k, "maximise", eval.Choice("catch", "landings"),
			"What counts as yield, in every result: the `catch`, which includes dead discards, "+
				"or the `landings` alone. By default, the catch."),
	}
}

// of reads the fishery of a stock, whose mean rates are those of a year. Where there are no fleets, an error about the
// stock's selectivity points at the field at.
func (f fisheryFields) of(b *eval.Body, s *population.Stock, year int, at eval.AnyField) (fishery, error) {
	who := fishery{Fishery: refpoint.Fishery{YieldIsLandings: f.maximise.Of(b) == "landings"}}
	if !f.fleets.Given(b) {
		return who, s.NeedSelectivity(at, b)
	}
	var err error
	who.names = f.fleets.Of(b).Names
	who.Fleets, err = population.FleetsInRatio(f.fleets, b, s, year)
	return who, err
}

// catchParts names the parts of what a fishery takes.
var catchParts = map[string]project.Measure{
	"landings": project.Landings, "discards": project.Discards, "catch": project.Catch,
}

// hasFleets reports whether the block gives the parts of its catch. Without fleets, the yield is all of it.
func (who fishery) hasFleets() bool { return who.names != nil }

// takes gives a map of the landings, discards and catch, and under "fleet" those of each fleet, with its F.
func (who fishery) takes(value func(project.Series) eval.Value) eval.Map {
	all := partsOf(0, value)
	all["fleet"] = who.byFleet(value)
	return all
}

// byFleet gives, by the name of each fleet, a map of its F, landings, discards and catch.
func (who fishery) byFleet(value func(project.Series) eval.Value) eval.Map {
	fleets := eval.Map{}
	for k, name := range who.names {
		own := partsOf(k+1, value)
		own["f"] = value(project.Series{Measure: project.F, Fleet: k + 1})
		fleets[name] = own
	}
	return fleets
}

func partsOf(fleet int, value func(project.Series) eval.Value) eval.Map {
	parts := eval.Map{}
	for name, measure := range catchParts {
		parts[name] = value(project.Series{Measure: measure, Fleet: fleet})
	}
	return parts
}

// findings states what was maximised, where there are fleets to discard anything.
func (who fishery) findings() []eval.Finding {
	if !who.hasFleets() {
		return nil
	}
	return []eval.Finding{{Name: "maximise", Value: eval.Str(words.If(who.YieldIsLandings, "landings", "catch"))}}
}

// yieldPhrases are the phrases of a report that say what the yield is.
type yieldPhrases struct{ name, note, peak, greatest phrase.English }

func (who fishery) phrases() yieldPhrases {
	switch {
	case !who.hasFleets():
		return yieldPhrases{peak: "%s at F %s", greatest: "Greatest long-run yield, at F = %s and an SSB of %s"}
	case who.YieldIsLandings:
		return yieldPhrases{"landings", "Yield is landings", "%s of landings at F %s",
			"Greatest long-run landings, at F = %s and an SSB of %s"}
	}
	return yieldPhrases{"dead catch", "Yield is dead catch", "%s of dead catch at F %s",
		"Greatest long-run dead catch, at F = %s and an SSB of %s"}
}
