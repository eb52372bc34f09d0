// Package project carries an age-structured stock forward in time.
//
// There is one year step, in year.go: projections, Tmin and equilibria all use it. A trajectory's result
// depends on the model, the seed and its own number alone: not on how many others there are, on the
// threads, or on which series are recorded. The exception is an amount from [AtMedian].
//
// Trajectories are simulated in blocks of 32, one to a lane of a vector. This package checks a model, makes the parts
// of a simulation from it (simulation.go), and manages the stock. The other parts are internal packages. In a year:
//
//   - the fish grow older and recruits enter (population);
//   - the stock is observed (observe.go, assessment.go, survey), advice is given (advise.go, procedure.go), and the
//     fleets get their orders (manage.go);
//   - an SPR or a multiple becomes an F, and the catch is held at any ABC (steering);
//   - F is solved from any quotas, and gives the mortality and the catch (fishery);
//   - the series that are wanted are recorded (record.go).
package project

import (
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/engine/recruit"
)

// A Model is a stock, and what happens to it from its first year until a last one.
type Model struct {
	Stock       Stock
	M           dist.Quantity // natural mortality, per year
	Predation   *Predation    // adds to M; optional
	Recruitment recruit.Model
	Lag         int     // years from spawning to recruitment
	Fleets      []Fleet // none: no fishing
	Rule        *harvest.Rule
	Management  Management
	MaxF        float64 // the most F that a fleet may use to take a catch
	Until       int     // the last year
	// MaxTotalF, unless 0, is a ceiling on the sum of the fleets' F and that of the unreported catch. Where the sum
	// would pass it, all those Fs are lowered by the same share, whether they were ordered or take a quota.
	MaxTotalF  float64
	CatchLimit *CatchLimit // optional

	Surveys   []Survey
	Procedure Procedure // in place of Rule: the fleets whose orders are ByRule follow it
}

// A Fleet catches fish at the rate F × selectivity. It lands some, and discards the rest.
// All but Orders is optional.
type Fleet struct {
	Orders          []Order       // in rising order of year; each holds until the next
	Selectivity     dist.Quantity // default: the stock's
	PeakSelectivity bool          // its own Selectivity is scaled to a peak of 1 after it is drawn
	CatchWeight     dist.Quantity // of landed fish; default: the stock's
	DiscardWeight   dist.Quantity // default: CatchWeight
	DiscardShare    dist.Quantity // of the fish caught; default 0
	DiscardSurvival dist.Quantity // of the fish discarded; default 0
	// Combined marks the fleet whose orders are for all the fleets under ByRatio together. It comes last, and has
	// no gear. An F that it is ordered or advised multiplies their relative Fs; MaxF limits the sum of theirs.
	Combined bool
	// BaseYear is the year whose F its orders ByMultiple multiply; 0 for the year before each.
	BaseYear int
}

// OrderIn gives the index of the order that holds in a year, or −1.
func (f *Fleet) OrderIn(year int) int {
	i := len(f.Orders) - 1
	for i >= 0 && f.Orders[i].From > year {
		i--
	}
	return i
}

// An Order says how a fleet fishes from a year on. Before its first order it does not fish.
type Order struct {
	From    int
	Control Control
	Amount  dist.Quantity // has no ages; if it is by year, its years count from the stock's
}

// A Control is what an order's amount measures.
type Control int

// The controls.
const (
	ByF        Control = iota
	ByCatch            // landings and dead discards
	ByLandings         // landings alone
	ByRule             // a share of the harvest rule's catch
	ByRatio            // a relative F: the fleet fishes in this ratio to others, under the Combined fleet's orders
	// These two are for a model's only fleet, or its Combined one.
	BySPR      // the spawning potential ratio that all the fleets give together
	ByMultiple // a multiple of the F of an earlier year
)

// OneFleet is a fishery with the stock's own selectivity and weights, under one order in every year.
func OneFleet(control Control, amount dist.Quantity) []Fleet {
	return []Fleet{{Orders: []Order{{Control: control, Amount: amount}}}}
}

// Management says how the stock is observed, how often the rule is read, and how closely the fleets follow its advice.
// The zero value is perfect management: the true SSB, a decision each year, and no error.
type Management struct {
	// The rule sees the SSB of Delay years ago, times SSBError.
	Delay    int
	SSBError dist.Quantity
	// Interval is the number of years for which a decision stands; 0 counts as 1.
	Interval int
	// AsTAC turns the rule's F into a total allowable catch, worked out on the stock as it is seen.
	// Caps, a rule that scales catch, and sharing between fleets all imply it.
	AsTAC bool
	Caps  *Caps
	// ImplementationError multiplies each fleet's F or catch, from the year ErrorFrom on.
	ImplementationError dist.Quantity
	ErrorFrom           int
	// Unreported is a catch taken on top of all others, with the gear of the fleet whose index is UnreportedFleet.
	Unreported      dist.Quantity
	UnreportedFleet int
	// PreviousTAC and PreviousF, if above 0, are the last decision before a procedure's first. Otherwise that is what
	// the fleets were told to take in the year before. The caps start from the same TAC.
	PreviousTAC, PreviousF float64
	// Assessment, if set, gives the SSB that is seen, and the stock on which a TAC is worked out.
	Assessment Assessment
	// CatchAtAgeError multiplies the catch in numbers that the Assessment is given. It is the same for all groups.
	CatchAtAgeError dist.Quantity
}

// Caps limit the change in TAC from one decision to the next. They are lifted in a closed tier
// and on leaving it, and after a TAC of zero.
type Caps struct {
	Increase, Decrease float64 // shares of the last TAC; +Inf for no limit
	FromSSB            float64 // they apply only where the SSB seen is at least this
	PreviousTAC        float64 // that of the year before the first, or 0 if it is not known
	// DrawnFromSSB, if set, takes the place of FromSSB. It is drawn once a trajectory.
	DrawnFromSSB dist.Quantity
	// These two are limits in weight, beside those above; 0 for no limit.
	IncreaseAmount, DecreaseAmount float64
	// A change that is below either of these, a share of the last TAC and a weight, is not made.
	Least, LeastAmount float64
}

// Years is the number of years projected, the first and last included.
func (m *Model) Years() int { return m.Until - m.Stock.Year + 1 }

// Random reports whether trajectories can differ. If not, only one needs to be simulated.
func (m *Model) Random() bool {
	return m.Recruitment.Random() || slices.ContainsFunc(m.inputs(), input.random)
}

// FirstRuleYear is the first year in which a fleet follows the harvest rule; ok is false if none ever does.
func (m *Model) FirstRuleYear() (year int, ok bool) {
	for _, fleet := range m.Fleets {
		for _, order := range fleet.Orders {
			from := max(order.From, m.Stock.Year)
			if order.Control == ByRule && (!ok || from < year) {
				year, ok = from, true
			}
		}
	}
	return year, ok
}

// Managed reports whether a harvest rule or a procedure takes decisions.
func (m *Model) Managed() bool { return m.Rule != nil || m.Procedure != nil }

// advisesCatch reports whether some advice is itself a catch, and not an F. The model must be managed.
func (m *Model) advisesCatch() bool {
	if m.Procedure != nil {
		return !m.Procedure.SetsF()
	}
	return slices.ContainsFunc(m.Rule.Tiers, func(t harvest.Tier) bool { return t.IsCatch })
}

// setsTAC reports whether the advised F has to become a catch before the fleets can follow it. The model must be
// managed.
func (m *Model) setsTAC() bool {
	if m.Procedure != nil && m.advisesCatch() {
		return false
	}
	for _, fleet := range m.Fleets {
		for _, order := range fleet.Orders {
			low, high := order.Amount.Bounds(0)
			if order.Control == ByRule && (low != 1 || high != 1) {
				return true
			}
		}
	}
	scalesCatch := m.Rule != nil && slices.ContainsFunc(m.Rule.Tiers, func(t harvest.Tier) bool { return t.ScaleCatch })
	return m.Management.AsTAC || m.Management.Caps != nil || scalesCatch
}

// HasQuotas reports whether any F has to be solved from a catch, which may then be out of reach.
func (m *Model) HasQuotas() bool {
	ruleSetsCatch := m.Managed() && (m.setsTAC() || m.advisesCatch())
	capped := m.CatchLimit != nil && m.CatchLimit.Cap
	return capped || m.Management.Unreported != nil || slices.ContainsFunc(m.Fleets, func(f Fleet) bool {
		return slices.ContainsFunc(f.Orders, func(o Order) bool {
			return o.Control.isQuota() || o.Control == ByRule && ruleSetsCatch
		})
	})
}
