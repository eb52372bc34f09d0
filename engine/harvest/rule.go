// Package harvest holds harvest control rules: the fishing mortality (F) or catch allowed at each
// spawning stock biomass (SSB).
package harvest

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
)

// A Rule is a list of tiers in rising order of SSB, the first starting at zero.
type Rule struct {
	Tiers []Tier
	// Reference, if set, is an SSB that is drawn once a trajectory. Each tier's From is then a multiple of it.
	Reference dist.Quantity
	// Buffer, if set, multiplies the F or the catch that each tier allows. In a rule with a ScaleCatch tier, it
	// multiplies the catch that an F would take, and not the F.
	Buffer *float64
	// VaryingBuffer, if set, takes the place of Buffer. It is read as a tier's Amount is.
	VaryingBuffer dist.Quantity
}

// A Tier applies from its own SSB, inclusive, up to the next tier's.
type Tier struct {
	Name    string
	From    float64 // SSB, in units of biomass
	Value   float64 // an F, or a catch
	IsCatch bool
	Ramp    bool // Value runs in a straight line to the next tier's
	// ScaleCatch makes a ramp from an F of zero act on the catch, as the 40-10 rule does: the catch runs
	// in a straight line to what the next tier's F would take where that tier begins.
	ScaleCatch bool
	Closed     bool // the catch is by-catch under a moratorium
	// Amount, if set, takes the place of Value. It has no ages; if it is by year, its years count from the stock's.
	Amount dist.Quantity
	// IsSPR makes the value a spawning potential ratio. It stands for the F that gives it, also at the end of a ramp.
	IsSPR bool
	// ScaleF is ScaleCatch with the same factor applied to the next tier's F, and not to its catch.
	ScaleF bool
}

// Advice is what a rule allows at one SSB.
type Advice struct {
	Tier    int     // counted from 0
	Value   float64 // an F, or a catch
	IsCatch bool
	Scale   float64 // the share allowed of the catch that the F would take: 1, except under ScaleCatch
}

// Advise reads a valid rule at an SSB. For a rule that [Rule.Varies], call it on what [Sampler.In] gives.
func (r *Rule) Advise(ssb float64) Advice {
	i := 0
	for i+1 < len(r.Tiers) && ssb >= r.Tiers[i+1].From {
		i++
	}
	tier := &r.Tiers[i]
	advice := Advice{Tier: i, Value: tier.Value, IsCatch: tier.IsCatch, Scale: 1}
	if tier.Ramp && !(ssb <= tier.From) {
		next := &r.Tiers[i+1]
		along := (ssb - tier.From) / (next.From - tier.From)
		switch {
		case tier.ScaleCatch:
			advice.Value, advice.Scale = next.Value, along*next.From/ssb
		case tier.ScaleF:
			advice.Value = next.Value * (along * next.From / ssb)
		default:
			advice.Value = math.FMA(along, next.Value-tier.Value, tier.Value)
		}
	}
	if r.Buffer != nil {
		return r.buffered(advice)
	}
	return advice
}

func (r *Rule) buffered(advice Advice) Advice {
	if !advice.IsCatch && slices.ContainsFunc(r.Tiers, func(t Tier) bool { return t.ScaleCatch }) {
		advice.Scale *= *r.Buffer
	} else {
		advice.Value *= *r.Buffer
	}
	return advice
}

// A TierError is a fault in one of a rule's tiers.
type TierError struct {
	Tier            int    // counted from 0
	Field           string // "from", "value", "ramp", "scale_catch" or "scale_f"
	Problem, Remedy string
}

func (e *TierError) Error() string { return e.Problem + " " + e.Remedy }

// Faults lists everything that is wrong with the rule's tiers.
func (r *Rule) Faults() (faults []*TierError) {
	for i, tier := range r.Tiers {
		fault := func(field, problem, remedy string) {
			faults = append(faults, &TierError{i, field, fmt.Sprintf("Tier %q %s.", tier.Name, problem), remedy})
		}
		if i == 0 && tier.From != 0 {
			fault("from", "is the first, and leaves a gap between zero and its start",
				"Start it at 0, or put a tier with from = 0 before it.")
		}
		if i > 0 && !(tier.From > r.Tiers[i-1].From) {
			fault("from", fmt.Sprintf("does not start above %q, the tier before it", r.Tiers[i-1].Name),
				"Write the tiers in rising order of SSB.")
		}
		low, high := tier.bounds()
		if !(low >= 0) || math.IsInf(low, 0) {
			fault("value", "has a negative or infinite value", "Give an F or a catch of 0 or more.")
		}
		if tier.Ramp && i == len(r.Tiers)-1 {
			fault("ramp", "is the last, so its ramp has nowhere to go", "Add a tier above it, or remove the ramp.")
		} else if tier.Ramp && tier.IsCatch != r.Tiers[i+1].IsCatch {
			next := r.Tiers[i+1]
			fault("ramp", fmt.Sprintf("ramps from %s to %s in %q", tier.kind(), next.kind(), next.Name),
				"Give both ends of a ramp as f, or both as catch.")
		}
		if tier.ScaleCatch && (!tier.Ramp || tier.IsCatch || high != 0) {
			fault("scale_catch", "scales the catch, but is not a ramp from an F of zero",
				"Give it f = 0 and ramp = true.")
		}
		if tier.ScaleF && tier.ScaleCatch {
			fault("scale_f", "scales both F and the catch", "Keep one of scale_f and scale_catch.")
		} else if tier.ScaleF && (!tier.Ramp || tier.IsCatch || high != 0) {
			fault("scale_f", "scales F, but is not a ramp from an F of zero", "Give it f = 0 and ramp = true.")
		}
		if tier.IsSPR && (tier.IsCatch || !(high > 0 && high <= 1)) {
			fault("value", "has an SPR that is not a share", "Give one above 0 and at most 1, and no catch.")
		}
	}
	return faults
}

// Validate gives the rule's first fault, if it has one.
func (r *Rule) Validate() error {
	if len(r.Tiers) == 0 {
		return errors.New("a harvest rule needs at least one tier")
	}
	if r.Reference != nil && r.Reference.Shape().ByYear {
		return errors.New("a harvest rule's reference cannot vary by year")
	}
	if r.Buffer != nil && !(*r.Buffer >= 0 && *r.Buffer <= 1) {
		return errors.New("a harvest rule's buffer must be from 0 to 1")
	}
	if faults := r.Faults(); len(faults) > 0 {
		return faults[0]
	}
	return nil
}

// bounds gives the least and the greatest F or catch that the tier can have.
func (t Tier) bounds() (low, high float64) {
	if t.Amount != nil {
		return t.Amount.Bounds(0)
	}
	return t.Value, t.Value
}

func (t Tier) kind() string {
	if t.IsCatch {
		return "a catch"
	}
	return "an F"
}
