package refit

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/engine/assess"
)

func TestTheRemedyForFailedFitsDoesNotUndoThatForDrift(t *testing.T) {
	method := assess.XSA{ShrinkSE: 0.5}
	if remedy := remedyForFailures(method, true); strings.Contains(remedy, "shrink_se") {
		t.Errorf("beside a drift, the remedy is %q", remedy)
	}
	if remedy := remedyForFailures(method, false); !strings.Contains(remedy, "compare assessed.ssb_error") {
		t.Errorf("the remedy does not say how to choose: %q", remedy)
	}
}
