package procedure

import (
	"errors"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/vec"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// A capping is what management's caps make of a procedure's advice.
type capping struct {
	state         capState
	before, after *term
	settings      string // the caps, as a plan writes them
}

type capState int

const (
	capsNotApplied capState = iota // there is no management, or the advice is an F
	noCaps
	capsLifted // after a TAC of zero, or below caps_from
	capsApplied
)

// applyCaps holds an advised catch within management's caps, as a projection does.
func (a adviser) applyCaps(c *eval.Context, advised *term, seen sight) (capping, error) {
	result := capping{before: advised, after: advised}
	if a.terms == nil {
		return result, nil
	}
	if a.terms.CappedAtABC {
		warnOfCapNotApplied(c, "The cap of catch_limit needs the stock's ABC")
	}
	caps := a.terms.Caps
	switch {
	case caps == nil:
		if !a.terms.CappedAtABC {
			result.state = noCaps
		}
		return result, nil
	case a.procedure.setsF:
		warnOfCapNotApplied(c, "The caps act on a TAC, but this procedure gives an F. Its TAC needs the stock")
		return result, nil
	case values.IsNull(seen.advice):
		return result, errors.New("the caps of management count from the last TAC. Give it as \"advice\" in the data")
	case caps.FromSSB > 0 && values.IsNull(seen.ssb):
		return result, errors.New("management has caps_from, so the caps depend on the SSB. Give \"ssb\" in the data")
	}
	last, _ := numberType.Decode(c, seen.advice)
	ssb := constant(0)
	if caps.FromSSB > 0 {
		ssb, _ = numberType.Decode(c, seen.ssb)
	}
	applies := func(last, ssb float64) bool { return last > 0 && ssb >= caps.FromSSB }
	hold := kernel(func(dst *vec.Lanes, x []*vec.Lanes) {
		*dst = *x[0]
		for i, last := range x[1] {
			if applies(last, x[2][i]) {
				dst[i] = caps.Hold(dst[i], last)
			}
		}
	})
	result.after = hold.apply(advised, last, ssb)
	result.settings = a.terms.CapsAsWritten
	result.state = capsLifted
	if applies(last.constant, ssb.constant) {
		result.state = capsApplied
	}
	return result, nil
}

func warnOfCapNotApplied(c *eval.Context, why string) {
	c.Warn(hcl.Range{}, "Cap is not applied to the advice",
		"%s, which advice() does not have. So the advice can differ from what was tested. Apply that cap yourself; "+
			"give advice() the procedure alone to go without this warning.", why)
}
