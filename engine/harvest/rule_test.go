package harvest

import (
	"math"
	"testing"
)

func TestAdvise(t *testing.T) {
	rule := Rule{Tiers: []Tier{{Value: 50, IsCatch: true}, {From: 100, Value: 0.1, Ramp: true},
		{From: 200, Value: 0.3}}}
	for ssb, want := range map[float64]Advice{
		0: {0, 50, true, 1}, 99.9: {0, 50, true, 1}, 100: {1, 0.1, false, 1}, 175: {1, 0.25, false, 1},
		200: {2, 0.3, false, 1}, 1e9: {2, 0.3, false, 1},
	} {
		got := rule.Advise(ssb)
		if math.Abs(got.Value-want.Value) < 1e-15 {
			got.Value = want.Value
		}
		if got != want {
			t.Errorf("at %v: got %+v, want %+v", ssb, got, want)
		}
	}
}

func TestFaults(t *testing.T) {
	for _, c := range []struct {
		tiers []Tier
		tier  int
		field string
	}{
		{[]Tier{{From: 1}}, 0, "from"},
		{[]Tier{{}, {From: 2}, {From: 2}}, 2, "from"},
		{[]Tier{{Value: -1}}, 0, "value"},
		{[]Tier{{Ramp: true}}, 0, "ramp"},
		{[]Tier{{Ramp: true}, {From: 1, IsCatch: true}}, 0, "ramp"},
		{[]Tier{{Value: 0.1, Ramp: true, ScaleCatch: true}, {From: 1}}, 0, "scale_catch"},
	} {
		faults := (&Rule{Tiers: c.tiers}).Faults()
		if len(faults) != 1 || faults[0].Tier != c.tier || faults[0].Field != c.field {
			t.Errorf("%+v: got %v", c.tiers, faults)
		}
	}
}
