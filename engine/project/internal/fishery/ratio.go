package fishery

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// The fleets that are under ByRatio fish as one. Their own F stays at 0, and the combined fleet fishes in their place.
// Its gear is the mean of theirs, weighted by relative F, so its F is the sum of their Fs. Only the series of a single
// fleet divide that F and its catch between them again.

// A Member is a fleet that is under ByRatio in some year.
type Member struct {
	*Fleet
	Index int                // among the fishery's fleets
	Part  *schedule.Schedule // its share of the combined F: 0 in a year in which it has an order of its own
}

// relativeF is the schedule of a fleet's relative F, or nil if it is never in ratio. Outside its years in ratio, it is
// the amount of the order ByRatio before, or else of the first.
func relativeF(src *schedule.Maker, orders []Order, prefix string) *schedule.Schedule {
	var years []int
	var amounts []dist.Quantity
	for _, order := range orders {
		if order.Control == ByRatio {
			years = append(years, order.From)
			amounts = append(amounts, order.Amount)
		}
	}
	if years == nil {
		return nil
	}
	byYear, _ := dist.ByYear(years, amounts) // it cannot fail, as the orders rise by year and have no ages
	return src.Ageless(byYear, prefix+streams[ByRatio])
}

// NewCombined makes the fleet that fishes for those of the others that are in ratio.
func NewCombined(src *schedule.Maker, orders []Order, others []*Fleet) *Fleet {
	combined := NewFleet(src, Gear{}, orders, "combined/")
	var inForce []*schedule.Schedule
	for k, fl := range others {
		if fl.RelativeF != nil {
			combined.Members = append(combined.Members, Member{Fleet: fl, Index: k})
			inForce = append(inForce, fl.relativeFInForce(src))
		}
	}
	total := src.Derive(func(dst []vec.Lanes) {
		dst[0] = vec.Lanes{}
		for _, own := range inForce {
			lanes.Add(&dst[0], &own.Rows[0])
		}
	}, inForce...)
	for j, own := range inForce {
		share := func(dst []vec.Lanes) { lanes.Divide(&dst[0], &own.Rows[0], &total.Rows[0]) }
		combined.Members[j].Part = src.Derive(share, own, total)
	}
	combined.Gear = meanGear(src, combined.Members)
	combined.TotalRelativeF = total
	combined.DrawnF = totalDrawnF(src, combined.Members, inForce)
	return combined
}

// relativeFInForce is the schedule of a fleet's relative F, or of 0 while it has an order of its own.
func (fl *Fleet) relativeFInForce(src *schedule.Maker) *schedule.Schedule {
	years := []int{math.MinInt}
	flags := []dist.Quantity{dist.Constant(0)}
	for _, order := range fl.orders {
		years = append(years, order.From)
		flags = append(flags, dist.Constant(lanes.Indicator(order.Control == ByRatio)))
	}
	byYear, _ := dist.ByYear(years, flags) // it cannot fail, as the orders rise by year
	isInRatio := src.Ageless(byYear, "")
	product := func(dst []vec.Lanes) { vec.Multiply(&dst[0], &fl.RelativeF.Rows[0], &isInRatio.Rows[0]) }
	return src.Derive(product, fl.RelativeF, isInRatio)
}

// meanGear is the mean of the members' gears, each weighted by its part of the F.
func meanGear(src *schedule.Maker, members []Member) Gear {
	mean := func(of func(Member) *schedule.Schedule) *schedule.Schedule {
		var values, parts []*schedule.Schedule
		for _, m := range members {
			if value := of(m); value != nil {
				values = append(values, value)
				parts = append(parts, m.Part)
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
	g := Gear{
		DeadSelectivity: mean(func(m Member) *schedule.Schedule { return m.DeadSelectivity }),
		Landed:          mean(func(m Member) *schedule.Schedule { return m.Landed }),
		Discarded:       mean(func(m Member) *schedule.Schedule { return m.Discarded }),
	}
	g.Removed = src.Plus(g.Landed, g.Discarded)
	return g
}

// IsIdle reports whether this is the combined fleet, in a year in which no fleet is in ratio. Its members must have
// taken their orders.
func (fl *Fleet) IsIdle() bool {
	return fl.Members != nil && !slices.ContainsFunc(fl.Members, Member.IsInRatio)
}

// IsInRatio reports whether this year's order is ByRatio.
func (m Member) IsInRatio() bool { return m.Control == ByRatio }

// FFor gives the fleet's F in lane i, where f is ordered or advised. For the combined fleet, f multiplies each
// relative F.
func (g *Gear) FFor(f float64, i int) float64 {
	if g.TotalRelativeF == nil {
		return f
	}
	return lanes.CapOverflow(f * g.TotalRelativeF.Value()[i])
}

// OrderF gives every lane the F that follows from an ordered or advised one, and none a quota.
func (fl *Fleet) OrderF(f *vec.Lanes) {
	fl.SetF(f)
	if fl.TotalRelativeF == nil {
		return
	}
	for i := range f {
		fl.F[i] = fl.FFor(f[i], i)
	}
}

// Combined gives the fleet that fishes for those in ratio, or nil.
func (f *Fishery) Combined() *Fleet {
	if last := len(f.Ordered) - 1; last >= 0 && f.Ordered[last].Members != nil {
		return f.Ordered[last]
	}
	return nil
}

// asRecorded gives the fleet with index k as its own series show it. One that is in ratio is given its part of what the
// combined fleet did. The result is good until the next call.
func (f *Fishery) asRecorded(k int) *Fleet {
	if f.Fleets[k].Control != ByRatio {
		return f.Fleets[k]
	}
	f.FindCatches()
	combined := f.Combined()
	m := combined.Members[slices.IndexFunc(combined.Members, func(m Member) bool { return m.Index == k })]
	own, ofCatch := f.partOf(combined, m)
	vec.Multiply(&own.IntendedF, &combined.IntendedF, m.Part.Value())
	own.IntendedCatch = m.IntendedCatch
	own.forgone = vec.Lanes{}
	for i, missing := range combined.shortfalls {
		own.forgone[i] = ofCatch[i] * missing
	}
	return own
}

// partOf gives a member's F and catches, when the combined fleet or its copy in a trial has just fished. They are good
// until the next call. It also gives the member's share of the catch, or of the F where nothing is caught.
func (f *Fishery) partOf(combined *Fleet, m Member) (own *Fleet, ofCatch vec.Lanes) {
	own = &f.member
	own.Gear = m.Gear
	own.Discards = vec.Lanes{}
	vec.Multiply(&own.F, &combined.F, m.Part.Value())
	f.findCatch(own)
	ofCatch = *m.Part.Value()
	for i, catch := range &combined.Catch {
		if catch > 0 {
			ofCatch[i] = own.Catch[i] / catch
		}
	}
	return own, ofCatch
}
