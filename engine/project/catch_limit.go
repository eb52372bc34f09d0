package project

import "github.com/stockplan/stockplan/engine/dist"

// A CatchLimit defines the series [OFL] and [ABC]. The model must have one fleet, or a Combined one. That fleet fishes
// at the limit, and any others as they are ordered.
type CatchLimit struct {
	Amount dist.Quantity // the limit F, or SPR
	IsSPR  bool
	Buffer dist.Quantity // ABC / OFL; default 1
	// Cap lowers that fleet's order from the year CapFrom on, where the catch of all fleets would be above the ABC.
	Cap     bool
	CapFrom int
}

func (l *CatchLimit) inputs() []input {
	if l == nil {
		return nil
	}
	amount := required
	if l.IsSPR {
		amount |= atMostOne
	}
	return []input{{"limit F or SPR", &l.Amount, amount}, {"buffer of the ABC", &l.Buffer, atMostOne}}
}
