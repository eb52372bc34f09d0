package management

import (
	"strings"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
)

// Terms are what a block's management says of a decision, whatever the stock.
type Terms struct {
	Caps          *project.Caps // nil if there are none
	CapsAsWritten string
	DataLag       int
	CappedAtABC   bool
}

// Terms reads the management and the catch_limit that are nested in parent.
func (f Fields) Terms(parent *eval.Body, limit CatchLimitFields) Terms {
	terms := Terms{DataLag: f.DataLag(parent)}
	for _, b := range f.shape.In(parent) {
		terms.Caps = f.caps.of(b)
		terms.CapsAsWritten = f.caps.asWritten(b)
	}
	for _, b := range limit.shape.In(parent) {
		terms.CappedAtABC = limit.cap.Of(b)
	}
	return terms
}

// asWritten lists the caps that a block sets, in the order in which they act.
func (f capFields) asWritten(b *eval.Body) string {
	var settings []string
	if f.from.Given(b) {
		settings = append(settings, f.from.Name+" = "+eval.FormatNumber(f.from.Of(b).SSB))
	}
	for _, field := range []eval.Field[float64]{
		f.least, f.leastAmount, f.increase, f.decrease, f.increaseAmount, f.decreaseAmount,
	} {
		if field.Given(b) {
			settings = append(settings, field.Name+" = "+eval.FormatNumber(field.Of(b)))
		}
	}
	return strings.Join(settings, ", ")
}

// Outline gives the model of a block that cannot be built yet the timing of its decisions, and says whether they have
// one before them. It reports whether that much is known.
func (f Fields) Outline(parent *eval.Body, model *project.Model) (known bool) {
	for _, b := range f.shape.In(parent) {
		if !attr.Settled(b, f.interval, f.dataLag) {
			return false
		}
		model.Management.Interval = f.interval.Of(b)
		// Any amount stands for one that is not known yet.
		if f.previousTAC.Given(b) {
			model.Management.PreviousTAC = 1
		}
		if f.previousF.Given(b) {
			model.Management.PreviousF = 1
		}
	}
	return true
}
