package harvest

import (
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
)

// Varies reports whether the rule has a Reference, a VaryingBuffer, an Amount or an SPR, and so must be read through a
// [Sampler].
func (r *Rule) Varies() bool {
	return r.Reference != nil || r.VaryingBuffer != nil ||
		slices.ContainsFunc(r.Tiers, func(t Tier) bool { return t.Amount != nil || t.IsSPR })
}

// A Sampler gives a rule as it stands in each trajectory and year. It serves one thread, and does not allocate.
type Sampler struct {
	rule      *Rule
	reference sampled
	buffer    sampled
	amounts   []sampled // by tier
	plain     Rule
}

// sampled is a quantity without ages, and its values in the present block and year. It is empty for a plain number.
type sampled struct {
	sampler dist.Sampler
	values  *dist.Lanes
}

func (s *sampled) moveTo(first, year int) {
	if s.sampler != nil {
		values, _ := s.sampler.At(first, year)
		s.values = &values[0]
	}
}

// Sampler prepares to read the rule. The site has no ages, and its stream is not used.
//
// All tiers draw an F on one stream and a catch on another, so a distribution that two tiers share has one value.
func (r *Rule) Sampler(site dist.Site) *Sampler {
	s := &Sampler{rule: r, amounts: make([]sampled, len(r.Tiers)), plain: Rule{Tiers: slices.Clone(r.Tiers)}}
	if r.Reference != nil {
		site.Stream = dist.LevelSite(site.Seed).Stream
		s.reference.sampler = r.Reference.Sampler(site)
	}
	s.plain.Buffer = r.Buffer
	if r.VaryingBuffer != nil {
		site.Stream = "buffer" // the same as that of an ABC
		s.buffer.sampler = r.VaryingBuffer.Sampler(site)
	}
	for k, tier := range r.Tiers {
		if tier.IsSPR && tier.Amount == nil {
			tier.Amount = dist.Constant(tier.Value)
		}
		if tier.Amount == nil {
			continue
		}
		site.Stream = "rule/f"
		if tier.IsCatch {
			site.Stream = "rule/catch"
		} else if tier.IsSPR {
			site.Stream = "rule/spr"
		}
		s.amounts[k].sampler = tier.Amount.Sampler(site)
		s.plain.Tiers[k].Amount = nil
	}
	return s
}

// MoveTo draws a year's values for the block of trajectories that starts at first.
func (s *Sampler) MoveTo(first, year int) {
	s.reference.moveTo(first, year)
	s.buffer.moveTo(first, year)
	for k := range s.amounts {
		s.amounts[k].moveTo(first, year)
	}
}

// ReplaceSPRs gives each tier that has an SPR the F that fAt finds for it, until the next call of MoveTo.
func (s *Sampler) ReplaceSPRs(fAt func(tier int, spr *dist.Lanes) *dist.Lanes) {
	for k := range s.amounts {
		if s.rule.Tiers[k].IsSPR {
			s.amounts[k].values = fAt(k, s.amounts[k].values)
		}
	}
}

// In gives the rule of one lane of that block, in plain numbers. It is good until the next call.
func (s *Sampler) In(lane int) *Rule {
	if buffers := s.buffer.values; buffers != nil {
		s.plain.Buffer = &buffers[lane]
	}
	for k := range s.plain.Tiers {
		tier := &s.plain.Tiers[k]
		if references := s.reference.values; references != nil {
			tier.From = s.rule.Tiers[k].From * references[lane]
		}
		if amounts := s.amounts[k].values; amounts != nil {
			tier.Value = amounts[lane]
		}
	}
	return &s.plain
}
