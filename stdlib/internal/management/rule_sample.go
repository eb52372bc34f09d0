package management

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
)

// mostRulesDrawn is the number of trajectories from which a rule's figure is drawn, if there are so many.
const mostRulesDrawn = 2000

// A ruleSample is a rule as it stands in some trajectories, each in plain numbers.
type ruleSample []harvest.Rule

// sampleRule gives a rule in the first year for which all its tiers have a value. If a tier's values change by year, it
// also gives the rule as it stands after the last change.
func sampleRule(rule *harvest.Rule, sampling project.Sampling) (first, last ruleSample) {
	if !rule.Varies() {
		return ruleSample{*rule}, nil
	}
	site := dist.Site{Seed: sampling.Seed, Ages: 1}
	var amounts []dist.Quantity
	for _, amount := range varyingAmounts(rule) {
		amounts = append(amounts, amount.Quantity)
		year, _ := dist.FirstYear(amount.Quantity)
		site.FirstYear = max(site.FirstYear, year)
	}
	count := min(sampling.Count, mostRulesDrawn)
	first = rulesIn(rule.Sampler(site), site.FirstYear, count)
	end := site.FirstYear + attr.MaxYears
	changes := func(q dist.Quantity) bool { return q.Mean(site, site.FirstYear, 0) != q.Mean(site, end, 0) }
	if slices.ContainsFunc(amounts, changes) {
		last = rulesIn(rule.Sampler(site), end, count)
	}
	return first, last
}

func rulesIn(sampler *harvest.Sampler, year, count int) (rules ruleSample) {
	for i := range count {
		lane := i % len(dist.Lanes{})
		sampler.MoveTo(i-lane, year)
		drawn := sampler.In(lane)
		rule := harvest.Rule{Tiers: slices.Clone(drawn.Tiers)}
		if drawn.Buffer != nil {
			buffer := *drawn.Buffer
			rule.Buffer = &buffer
		}
		if hasSPR(&rule) {
			relateToSPR(rule.Tiers)
		}
		rules = append(rules, rule)
	}
	return rules
}

// relateToSPR restates each F as a multiple of that of the highest tier with an SPR. Without a stock, that is known
// only for the same SPR and for an F of 0, and is NaN for the others.
func relateToSPR(tiers []harvest.Tier) {
	var spr float64
	for _, tier := range tiers {
		if tier.IsSPR {
			spr = tier.Value
		}
	}
	for k, tier := range tiers {
		switch {
		case tier.IsSPR && tier.Value == spr:
			tiers[k].Value = 1
		case !tier.IsCatch && tier.Value != 0:
			tiers[k].Value = math.NaN()
		}
	}
}

// median is the rule with each tier's median start and median value.
func (s ruleSample) median() *harvest.Rule {
	tiers := slices.Clone(s[0].Tiers)
	starts := make([]float64, len(s))
	amounts := make([]float64, len(s))
	for k := range tiers {
		for i, rule := range s {
			starts[i], amounts[i] = rule.Tiers[k].From, rule.Tiers[k].Value
		}
		tiers[k].From = stat.Median(starts)
		tiers[k].Value = math.NaN()
		if !slices.ContainsFunc(amounts, math.IsNaN) {
			tiers[k].Value = stat.Median(amounts)
		}
	}
	if s[0].Buffer == nil {
		return &harvest.Rule{Tiers: tiers}
	}
	for i, rule := range s {
		amounts[i] = *rule.Buffer
	}
	buffer := stat.Median(amounts)
	return &harvest.Rule{Tiers: tiers, Buffer: &buffer}
}

// rangeAt gives the range of 90% of the Fs, or of the catches, that the rules allow at an SSB. Rules whose tier gives
// the other of the two are left out, and the range is NaN if all do.
func (s ruleSample) rangeAt(ssb float64, isCatch bool) (low, high float64) {
	var allowed []float64
	for _, rule := range s {
		if advice := rule.Advise(ssb); advice.IsCatch == isCatch && !math.IsNaN(advice.Value) {
			allowed = append(allowed, advice.Value*advice.Scale)
		}
	}
	if allowed == nil {
		return math.NaN(), math.NaN()
	}
	ends := stat.Quantiles(allowed, 0.05, 0.95)
	return ends[0], ends[1]
}
