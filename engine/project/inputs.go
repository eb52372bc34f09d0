package project

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
)

// An input is one of a model's quantities, and what it must be like. No input may be negative.
type input struct {
	name     string // in messages
	quantity *dist.Quantity
	traits   inputTraits
}

// inputTraits is a set of the flags below.
type inputTraits uint8

const (
	required  inputTraits = 1 << iota
	byAge                 // it may be a list at age
	atMostOne             // it is a share
	ownAges               // it may be a list at other ages than the stock's
	inRates               // Model.Rates depends on it
)

func (in input) is(trait inputTraits) bool { return in.traits&trait != 0 }

// inputs lists every quantity of the model but those of its recruitment. It is the only such list: validation, Random,
// RandomRates and MeanRates all read it, and a test fails if it lacks a field.
func (m *Model) inputs() []input {
	s := &m.Stock
	// Maturity and weight give SSB, unless a spawning output does.
	maturity, spawningWeight := inRates|required, inRates
	if s.SpawningOutput != nil {
		maturity, spawningWeight = 0, 0
	}
	inputs := []input{
		{"numbers", &s.Numbers, byAge | required},
		{"maturity", &s.Maturity, byAge | atMostOne | maturity},
		{"weight", &s.Weight, byAge | inRates | required},
		{"natural mortality", &m.M, byAge | inRates | required},
		{"spawning weight", &s.SpawningWeight, byAge | spawningWeight},
		{"spawning output", &s.SpawningOutput, byAge | inRates},
		{"catch weight", &s.CatchWeight, byAge | inRates},
		{"mid-year weight", &s.MidYearWeight, byAge},
		{"selectivity", &s.Selectivity, byAge | inRates},
		{"share of F before spawning", &s.FBeforeSpawning, byAge | inRates | atMostOne},
		{"share of M before spawning", &s.MBeforeSpawning, byAge | inRates | atMostOne},
		{"process error", &s.ProcessError, byAge},
		{"SSB error", &m.Management.SSBError, 0},
		{"implementation error", &m.Management.ImplementationError, 0},
		{"unreported catch", &m.Management.Unreported, 0},
		{"error of the catch at age", &m.Management.CatchAtAgeError, ownAges},
	}
	inputs = append(inputs, m.Predation.inputs()...)
	inputs = append(inputs, m.CatchLimit.inputs()...)
	inputs = append(inputs, pastInputs("SSB", s.PastSSB)...)
	inputs = append(inputs, pastInputs("catch", s.PastCatch)...)
	for k := range m.Surveys {
		inputs = append(inputs, m.Surveys[k].inputs(k)...)
	}
	if m.Rule != nil {
		inputs = append(inputs, input{"harvest rule's reference", &m.Rule.Reference, 0})
		inputs = append(inputs, input{"harvest rule's buffer", &m.Rule.VaryingBuffer, atMostOne})
		for k := range m.Rule.Tiers {
			inputs = append(inputs, input{fmt.Sprint("F or catch of tier ", k+1), &m.Rule.Tiers[k].Amount, 0})
		}
	}
	if caps := m.Management.Caps; caps != nil {
		inputs = append(inputs, input{"SSB from which caps apply", &caps.DrawnFromSSB, 0})
	}
	for k := range m.Fleets {
		fleet := &m.Fleets[k]
		fleetSelectivity := byAge | inRates
		if s.Selectivity == nil && !fleet.Combined {
			fleetSelectivity |= required
		}
		of := fmt.Sprint(" of fleet ", k+1)
		inputs = append(inputs,
			input{"selectivity" + of, &fleet.Selectivity, fleetSelectivity},
			input{"catch weight" + of, &fleet.CatchWeight, byAge | inRates},
			input{"discard weight" + of, &fleet.DiscardWeight, byAge | inRates},
			input{"discard share" + of, &fleet.DiscardShare, byAge | inRates | atMostOne},
			input{"discard survival" + of, &fleet.DiscardSurvival, byAge | inRates | atMostOne})
		for i := range fleet.Orders {
			traits := required
			if fleet.Orders[i].Control == ByRatio {
				traits |= inRates
			}
			inputs = append(inputs, input{"order" + of, &fleet.Orders[i].Amount, traits})
		}
	}
	return inputs
}

// pastInputs lists the values of a history, oldest first.
func pastInputs(name string, byYear map[int]dist.Quantity) (inputs []input) {
	for _, year := range slices.Sorted(maps.Keys(byYear)) {
		value := byYear[year]
		inputs = append(inputs, input{fmt.Sprint(name, " of ", year), &value, required})
	}
	return inputs
}

// random reports whether the input is given, and differs between trajectories.
func (in input) random() bool { return *in.quantity != nil && (*in.quantity).Shape().ByTrajectory }

// validate checks the input for a stock with so many ages.
func (in input) validate(ages int) error {
	q := *in.quantity
	if q == nil {
		if in.is(required) {
			return fmt.Errorf("the %s is missing", in.name)
		}
		return nil
	}
	if !in.is(byAge) {
		ages = 1
	}
	if in.is(ownAges) {
		ages = max(q.Shape().Ages, 1)
	}
	if given := q.Shape().Ages; given != 0 && given != ages {
		return fmt.Errorf("the %s has %d values for %d ages", in.name, given, ages)
	}
	most := math.Inf(1)
	if in.is(atMostOne) {
		most = 1
	}
	for age := range ages {
		if low, high := q.Bounds(age); !(low >= 0 && high <= most) {
			return fmt.Errorf("the %s can lie outside 0 to %g", in.name, most)
		}
	}
	return nil
}
