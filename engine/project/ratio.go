package project

import (
	"errors"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// The fleets that are under ByRatio fish as one. Their own F stays at 0, and the Combined fleet fishes in their place.
// Its gear is the mean of theirs, weighted by relative F, so its F is the sum of their Fs. Only the series of a single
// fleet divide that F and its catch between them again.

// A member is a fleet that is under ByRatio in some year.
type member struct {
	*fleet
	index int // among the model's fleets
	// relativeF has a value in every year. Outside the fleet's years in ratio, it is that of the order ByRatio before,
	// or else of the first.
	relativeF *schedule.Schedule
	part      *schedule.Schedule // its share of the combined F: 0 in a year in which it has an order of its own
}

// has reports whether any of the fleet's orders is under a control.
func (f *Fleet) has(control Control) bool {
	return slices.ContainsFunc(f.Orders, func(o Order) bool { return o.Control == control })
}

func (m *Model) validateRatio() error {
	var inRatio, shares bool
	for k, fleet := range m.Fleets {
		switch {
		case !fleet.Combined:
			inRatio = inRatio || fleet.has(ByRatio)
			shares = shares || fleet.has(ByRule)
		case k < len(m.Fleets)-1 || !inRatio || fleet.has(ByRatio):
			return errors.New("the combined fleet must come last, after a fleet in ratio, and not be in ratio itself")
		case shares && fleet.has(ByRule):
			return errors.New("the fleets in ratio cannot share a harvest rule with another fleet")
		}
	}
	if inRatio && !m.Fleets[len(m.Fleets)-1].Combined {
		return errors.New("fleets in ratio need a combined fleet to give them orders")
	}
	return nil
}

// newCombinedFleet makes the fleet that fishes for those of the others that are in ratio.
func newCombinedFleet(src *scheduler, spec Fleet, others []*fleet) *fleet {
	combined := &fleet{spec: spec, exposed: src.rows.newRows()}
	for _, order := range spec.Orders {
		combined.amounts = append(combined.amounts, src.Ageless(order.Amount, "combined/"+orderStreams[order.Control]))
	}
	var inForce []*schedule.Schedule // each member's relative F, or 0 while it has an order of its own
	for k, fl := range others {
		if fl.spec.has(ByRatio) {
			relativeF, isInRatio := ratioSchedules(src, fl.spec.Orders, fleetPrefix(k))
			combined.members = append(combined.members, member{fleet: fl, index: k, relativeF: relativeF})
			product := func(dst []vec.Lanes) { multiply(&dst[0], &relativeF.Rows[0], &isInRatio.Rows[0]) }
			inForce = append(inForce, src.Derive(product, relativeF, isInRatio))
		}
	}
	total := src.Derive(func(dst []vec.Lanes) {
		dst[0] = vec.Lanes{}
		for _, relativeF := range inForce {
			add(&dst[0], &relativeF.Rows[0])
		}
	}, inForce...)
	for j, relativeF := range inForce {
		share := func(dst []vec.Lanes) { divide(&dst[0], &relativeF.Rows[0], &total.Rows[0]) }
		combined.members[j].part = src.Derive(share, relativeF, total)
	}
	combined.gear = meanGear(src, combined.members)
	combined.totalRelativeF = total
	combined.drawnF = totalDrawnF(src, combined.members, inForce)
	return combined
}

// ratioSchedules gives a member's relative F, and a schedule that is 1 in its years in ratio and 0 in the others.
func ratioSchedules(src *scheduler, orders []Order, prefix string) (relativeF, isInRatio *schedule.Schedule) {
	var ratioYears []int
	var ratios []dist.Quantity
	years := []int{math.MinInt}
	flags := []dist.Quantity{dist.Constant(0)}
	for _, order := range orders {
		years = append(years, order.From)
		flags = append(flags, dist.Constant(indicator(order.Control == ByRatio)))
		if order.Control == ByRatio {
			ratioYears = append(ratioYears, order.From)
			ratios = append(ratios, order.Amount)
		}
	}
	// Neither call can fail: the orders of a valid model rise by year, and their amounts have no ages.
	ratioByYear, _ := dist.ByYear(ratioYears, ratios)
	flagByYear, _ := dist.ByYear(years, flags)
	return src.Ageless(ratioByYear, prefix+orderStreams[ByRatio]), src.Ageless(flagByYear, "")
}

// meanGear is the mean of the members' gears, each weighted by its part of the F.
func meanGear(src *scheduler, members []member) gear {
	mean := func(of func(member) *schedule.Schedule) *schedule.Schedule {
		var values, parts []*schedule.Schedule
		for _, m := range members {
			if value := of(m); value != nil {
				values = append(values, value)
				parts = append(parts, m.part)
			}
		}
		if values == nil {
			return nil
		}
		return src.Derive(func(dst []vec.Lanes) {
			clear(dst)
			for j, value := range values {
				vec.AddScaled(dst, dst, value.Rows, &parts[j].Rows[0])
			}
		}, slices.Concat(values, parts)...)
	}
	g := gear{
		deadSelectivity: mean(func(m member) *schedule.Schedule { return m.deadSelectivity }),
		landed:          mean(func(m member) *schedule.Schedule { return m.landed }),
		discarded:       mean(func(m member) *schedule.Schedule { return m.discarded }),
	}
	g.removed = src.Plus(g.landed, g.discarded)
	return g
}

// isIdle reports whether this is the combined fleet, in a year in which no fleet is in ratio. Its members must have
// taken their orders.
func (fl *fleet) isIdle() bool {
	return fl.members != nil && !slices.ContainsFunc(fl.members, member.isInRatio)
}

func (m member) isInRatio() bool { return m.control == ByRatio }

// fFor gives the fleet's F in lane i, where f is ordered or advised. For the combined fleet, f multiplies each
// relative F.
func (g *gear) fFor(f float64, i int) float64 {
	if g.totalRelativeF == nil {
		return f
	}
	return capOverflow(f * g.totalRelativeF.Value()[i])
}

// orderF gives every lane the F that follows from an ordered or advised one, and none a quota.
func (fl *fleet) orderF(f *vec.Lanes) {
	fl.setF(f)
	for i := 0; fl.totalRelativeF != nil && i < len(f); i++ {
		fl.f[i] = fl.fFor(f[i], i)
	}
}

// combined gives the fleet that fishes for those in ratio, or nil.
func (s *simulation) combined() *fleet {
	if last := len(s.model.Fleets) - 1; last >= 0 && s.model.Fleets[last].Combined {
		return s.fleets[last]
	}
	return nil
}

// asRecorded gives a fleet as its own series show it. One that is in ratio is given its part of what the combined fleet
// did. The result is good until the next call.
func (s *simulation) asRecorded(fl *fleet) *fleet {
	if fl.control != ByRatio {
		return fl
	}
	s.ensureCatches()
	combined := s.combined()
	j := slices.IndexFunc(combined.members, func(m member) bool { return m.fleet == fl })
	m := combined.members[j]
	own := s.partOf(combined, m)
	multiply(&own.intendedF, &combined.intendedF, m.part.Value())
	own.intendedCatch = m.intendedCatch
	for i, part := range m.part.Value() {
		if combined.catch[i] > 0 {
			part = own.catch[i] / combined.catch[i]
		}
		own.forgone[i] = part * combined.shortfall(i)
	}
	return own
}

// partOf gives a member's F and catches, when the combined fleet or its copy in a trial has just fished. The result is
// good until the next call.
func (s *simulation) partOf(combined *fleet, m member) *fleet {
	own := &s.memberScratch
	own.gear = m.gear
	own.discards = vec.Lanes{}
	multiply(&own.f, &combined.f, m.part.Value())
	s.findCatches([]*fleet{own})
	return own
}

// divideIntendedCatch sets the members' own intended catches, in the ratio of their catches in the trial that has just
// been fished.
func (s *simulation) divideIntendedCatch(trial []*fleet) {
	combined := s.combined()
	if combined == nil {
		return
	}
	tried := trial[len(s.model.Fleets)-1]
	for _, m := range combined.members {
		if !m.isInRatio() {
			continue
		}
		own := s.partOf(tried, m)
		for i, part := range m.part.Value() {
			if tried.catch[i] > 0 {
				part = own.catch[i] / tried.catch[i]
			}
			m.intendedCatch[i] = part * combined.intendedCatch[i]
		}
	}
}
