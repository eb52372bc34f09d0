package fishery

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A Control is what an order's amount measures.
type Control int

// The controls. The last three leave the fleet's F or quota to be set by others, after it has taken its order.
const (
	ByF Control = iota
	ByCatch
	ByLandings
	ByRatio
	ByRule
	BySPR
	ByMultiple
)

// streams names the random stream of an order's amount.
var streams = [...]string{
	ByF: "f", ByCatch: "catch", ByLandings: "landings", ByRatio: "relative_f", ByRule: "share",
	BySPR: "spr", ByMultiple: "f_multiple",
}

// An Order says how a fleet fishes from a year on.
type Order struct {
	From    int
	Control Control
	Amount  dist.Quantity
}

// A Fleet is a gear under orders, and what it does in the present year.
type Fleet struct {
	Gear
	orders  []Order
	amounts []*schedule.Schedule // of each order
	// RelativeF is set if some order is ByRatio, and then has a value in every year.
	RelativeF *schedule.Schedule
	Members   []Member // of the combined fleet; nil for any other
	effort

	// These are the solver's, and hold only while the fleet has a quota.
	exposed []vec.Lanes // numbers × the weight that counts against the quota
	yield   vec.Lanes   // the catch that counts against the quota, for each unit of F

	IntendedF, IntendedCatch  vec.Lanes // see TakeIntentFrom
	Catch, Landings, Discards vec.Lanes // see FindCatches
	forgone                   vec.Lanes // the catch that the ceiling on total F took away this year
}

// effort says how hard a fleet fishes this year. In each lane it has either a given F or a quota.
type effort struct {
	Control Control            // of this year's order
	Amount  *schedule.Schedule // of this year's order; nil before the first

	F        vec.Lanes // in a lane with a quota, this is the solver's starting value until it has been solved for
	Quota    vec.Lanes // it means nothing outside OnQuota
	OnQuota  vec.Mask  // the lanes that have a quota
	HasQuota bool      // whether any lane has
}

// NewFleet makes a fleet, whose orders are in rising order of year. Their random streams are named from prefix.
func NewFleet(src *schedule.Maker, gear Gear, orders []Order, prefix string) *Fleet {
	fl := &Fleet{Gear: gear, orders: orders}
	for _, order := range orders {
		fl.amounts = append(fl.amounts, src.Ageless(order.Amount, prefix+streams[order.Control]))
	}
	fl.RelativeF = relativeF(src, orders, prefix)
	return fl
}

// Has reports whether any of the fleet's orders is under a control.
func (fl *Fleet) Has(control Control) bool {
	return slices.ContainsFunc(fl.orders, func(o Order) bool { return o.Control == control })
}

func (fl *Fleet) takeOrder(year int) {
	i := len(fl.orders) - 1
	for i >= 0 && fl.orders[i].From > year {
		i--
	}
	if i < 0 || fl.IsIdle() {
		fl.Control = ByF
		fl.Amount = nil
		fl.stop()
		return
	}
	fl.Control = fl.orders[i].Control
	fl.Amount = fl.amounts[i]
	switch fl.Control {
	case ByF:
		fl.OrderF(fl.Amount.Value())
	case ByCatch, ByLandings:
		fl.SetQuota(fl.Amount.Value())
	case ByRatio:
		fl.stop()
	}
}

// FollowsRule reports whether this year's order is ByRule.
func (fl *Fleet) FollowsRule() bool { return fl.Control == ByRule }

func (fl *Fleet) stop() { fl.SetF(&vec.Lanes{}) }

// SetF gives every lane an F, and none a quota.
func (fl *Fleet) SetF(f *vec.Lanes) {
	fl.F = *f
	if fl.HasQuota {
		fl.OnQuota = vec.Mask{}
		fl.HasQuota = false
	}
}

// SetQuota gives every lane a quota.
func (fl *Fleet) SetQuota(quota *vec.Lanes) {
	fl.Quota = *quota
	fl.OnQuota.SetAll()
	fl.HasQuota = true
}

// Scale multiplies whichever the fleet was given in each lane, an F or a quota.
func (fl *Fleet) Scale(by *vec.Lanes) {
	onQuota := fl.OnQuota.Bits()
	scaleWhere(&fl.Quota, by, onQuota)
	scaleWhere(&fl.F, by, ^onQuota)
}

func scaleWhere(x, by *vec.Lanes, set uint32) {
	var scaled vec.Lanes
	vec.Multiply(&scaled, x, by)
	lanes.CapOverflows(&scaled)
	vec.CopyWhere(x, &scaled, set)
}

// quotaWeight is the weight that counts against this year's quota.
func (fl *Fleet) quotaWeight() *schedule.Schedule {
	if fl.Control == ByLandings {
		return fl.Landed
	}
	return fl.Removed
}

// roundToQuota reports a quota that was met as exactly met, so that the solver's last digits never
// decide whether a catch is below it.
func (fl *Fleet) roundToQuota() {
	counted, other := &fl.Catch, &fl.Landings
	var implied vec.Lanes // what the other comes to
	if fl.Control == ByLandings {
		counted, other = other, counted
		vec.Add(&implied, &fl.Quota, &fl.Discards)
	} else {
		vec.Subtract(&implied, &fl.Quota, &fl.Discards)
		lanes.NotBelowZero(&implied)
	}
	met := fl.OnQuota.Bits() &^ vec.OffQuota(counted, &fl.Quota)
	vec.CopyWhere(counted, &fl.Quota, met)
	vec.CopyWhere(other, &implied, met)
}

// FellShort has the bit of each lane with a quota that the fleet could not take in full.
func (fl *Fleet) FellShort() uint32 {
	if !fl.HasQuota {
		return 0
	}
	return vec.ShortOfQuota(&fl.F, &fl.yield, &fl.Quota) & fl.OnQuota.Bits()
}

// shortfalls lists the lanes in which the fleet took too little, with the part of its quota that it could not
// take. Without a quota, that is the catch that the ceiling on total F took away.
func (fl *Fleet) shortfalls(yield func(lane int, missing float64) bool) {
	for i := range vec.Each(fl.FellShort() | ^lanes.Zeros(&fl.forgone)&^fl.OnQuota.Bits()) {
		missing := fl.forgone[i]
		if fl.OnQuota.Has(i) {
			missing = math.FMA(-fl.F[i], fl.yield[i], fl.Quota[i])
		}
		if !yield(i, missing) {
			return
		}
	}
}
