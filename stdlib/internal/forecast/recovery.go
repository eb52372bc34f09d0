package forecast

import (
	"fmt"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/operating"
	"github.com/stockplan/stockplan/stdlib/internal/reference"
	"github.com/stockplan/stockplan/stdlib/internal/scenario"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// A recovery is a simulation and the target that it should reach. The recovery and tmin blocks are both built on it.
type recovery struct {
	sim      *simulation.Simulation
	target   reference.Target
	timingBy bool // a trajectory counts once it has reached the target, even if it has since fallen back
	skip     int  // the number of first years in which being at the target does not count
	// firstLook is the years that are searched first for the year of recovery. The rest are simulated only if needed.
	firstLook simulation.Span

	// These are for finding objections to the year.
	parts       operating.Parts
	fixedBefore int // the year after the fixed first years
	isTmin      bool
}

// recoveryFields are the attributes that recovery and tmin share.
type recoveryFields struct {
	target eval.Field[reference.Target]
	timing eval.Field[string]
}

func declareRecoveryFields(k eval.Holder) recoveryFields {
	return recoveryFields{
		target: eval.Required(k, "target", eval.BlockOf[reference.Target]("target"),
			"The SSB to reach, and with what probability."),
		timing: eval.Defaulted(k, "timing", eval.Choice("in", "by"), eval.Str("in"),
			"When a trajectory counts as recovered. With \"in\", only in the years in which it is at or above the "+
				"target. With \"by\", in the first such year and all later years."),
	}
}

func (f recoveryFields) of(b *eval.Body, sim *simulation.Simulation) recovery {
	reference.WarnOfUnits(b, f.target, &sim.Model.Stock)
	simulation.WarnIfUnpaired(b.Context(), f.target.Range(b), f.target.Of(b).Level.Drawn(), sim.Model)
	return recovery{sim: sim, target: f.target.Of(b), timingBy: f.timing.Of(b) == "by", firstLook: sim.AllYears()}
}

// RecoveryKind declares the recovery block.
func RecoveryKind() *eval.Kind {
	k := eval.Declare[recovery]("recovery", eval.Step, "Finds the year in which a projection reaches a target.")
	projection := eval.Required(k, "projection", ProjectionType, "The projection.")
	fields := declareRecoveryFields(k)
	from := eval.Optional(k, "from", attr.Year, "The first year in which being at the target counts. "+
		"By default, the projection's first. `years` is still counted from the stock's `year`.")
	k.Build(func(b *eval.Body) (recovery, error) {
		p := projection.Of(b)
		first := p.sim.Model.Stock.Year
		last := p.sim.Model.Until
		r := fields.of(b, p.sim)
		r.parts = p.parts
		r.fixedBefore = p.fixedBefore
		r.skip = from.Or(b, first) - first
		if r.skip < 0 || r.skip > last-first {
			return r, from.Errorf(b, "The projection runs from %d to %d. Give one of those years.", first, last)
		}
		return r, nil
	})
	declareRecoveryResults(k, func(r recovery) recovery { return r })
	k.Result("removals",
		"The median of the total catch before the year of recovery, or null if the target is not reached.",
		recoveryRemovals)
	k.Findings(func(c *eval.Context, r recovery) ([]eval.Finding, error) { return r.findings(c) })
	k.FindingsSee = "tmin" // they warn of a recovery before Tmin
	eval.SetTrait(k.Kind, recoveryTraits())
	eval.SetTrait(k.Kind, scenario.RecoveryOffer())
	return k.Kind
}

// progress compares SSB with the target in some years, which must start with the stock's.
func (r recovery) progress(c *eval.Context, years simulation.Span) (project.Recovery, error) {
	level := r.target.Level
	key := fmt.Sprint("recovery ", r.skip)
	return simulation.AskAgainst(c, r.sim, key, years, level, func(ssb simulation.Comparison) project.Recovery {
		return project.Recover(ssb.Values, ssb.Level, r.skip)
	})
}

// shares gives the share of trajectories that count as recovered in each year.
func (r recovery) shares(progress project.Recovery) []float64 {
	if r.timingBy {
		return progress.ByYear
	}
	return progress.InYear
}

// recoveryTraits are those that recovery and tmin share.
func recoveryTraits() trait.Diff {
	return trait.Diff{MinorFindings: []string{"target"}, ReadInYear: true, Curves: []trait.Curve{{
		Title: "Probability of being at or above the target", Axis: "Probability",
		Expression: "[%s.probability]", IsProbability: true,
	}}}
}
