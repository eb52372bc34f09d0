package management

import (
	"cmp"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

// CatchLimitFields are the attributes of a projection's catch_limit block.
type CatchLimitFields struct {
	shape          *eval.Shape
	f, spr, buffer eval.Field[quantity.Quantity]
	cap            eval.Field[bool]
}

// DeclareCatchLimit nests the catch_limit block in a kind.
func DeclareCatchLimit(in *eval.Shape) CatchLimitFields {
	k := in.NestOnce("catch_limit",
		"Defines the series `ofl` (overfishing limit) and `abc` (acceptable biological catch). The OFL is the catch "+
			"at a limit `f` or `spr`, from each year's stock. With `fleets`, some must have a `relative_f`.")
	return CatchLimitFields{
		shape: k,
		f: eval.Optional(k, "f", quantity.ByYearType(quantity.ZeroOrMore),
			"The limit F, such as Fmsy. With `fleets`, it multiplies each `relative_f`."),
		spr: eval.Optional(k, "spr", quantity.ByYearType(quantity.AboveZeroToOne),
			"The spawning potential ratio at the limit F, in place of `f`."),
		buffer: eval.Optional(k, "buffer", quantity.ByYearType(quantity.ZeroToOne),
			"The ABC as a share of the OFL, such as 0.956. By default, 1. A list starts in the stock's `year`; "+
				"a map's first entry also serves the fixed years before it."),
		cap: eval.Defaulted(k, "cap", eval.Boolean, eval.Bool(false),
			"Whether the catch is lowered to the ABC where it would be higher. Fixed first years are not affected."),
	}
}

// Check finds what is wrong with the block nested in parent, whatever the stock.
func (f CatchLimitFields) Check(parent *eval.Body) error {
	for _, b := range f.shape.In(parent) {
		return eval.ExactlyOne(b, f.f, f.spr)
	}
	return nil
}

// Apply sets a model's catch limit from the block nested in parent, if there is one. The model must have its fleets and
// management already. from is the year after any fixed first years.
func (f CatchLimitFields) Apply(
	parent *eval.Body, s *population.Stock, fleets population.FleetSet, model *project.Model, from int,
) error {
	if len(f.shape.In(parent)) == 0 {
		return nil
	}
	b := f.shape.In(parent)[0]
	amount := f.f
	if f.spr.Given(b) {
		amount = f.spr
	}
	r := s.Reader()
	limit := &project.CatchLimit{Amount: r.ByYear(amount, b), IsSPR: f.spr.Given(b), Cap: f.cap.Of(b), CapFrom: from}
	if _, isMap := f.buffer.Value(b).(eval.Map); isMap {
		limit.Buffer = r.Amount(f.buffer, b, population.FirstOwnYear(model, from))
	} else {
		limit.Buffer = r.ByYear(f.buffer, b)
	}
	model.CatchLimit = limit
	if fleets.Names == nil {
		r.Record(s.NeedSelectivity(amount, b))
	} else if !fleets.HasRatio() {
		r.Record(amount.Errorf(b, "It is not clear how the fleets would divide this F. "+
			"Give a \"relative_f\" to those that fish at the limit."))
	}
	if model.Fleets == nil {
		model.Fleets = make([]project.Fleet, 1)
	}
	return cmp.Or(r.Err, f.checkCap(b, model))
}

// checkCap refuses a cap where managers do not know each year's true stock, from which the ABC is computed.
func (f CatchLimitFields) checkCap(b *eval.Body, model *project.Model) error {
	g := &model.Management
	if f.cap.Of(b) && model.Procedure != nil {
		return f.cap.Errorf(b, "The ABC comes from the true stock, which a procedure never sees. Remove this, "+
			"and limit the catch in the procedure, from what it does see.")
	}
	if f.cap.Of(b) && (g.SSBError != nil || g.Delay > 0 || g.Interval > 1) {
		return f.cap.Errorf(b, "The ABC comes from the true stock of each year, so this cap would undo the errors of "+
			"\"ssb_error\", \"delay\" or \"interval\". Remove it, and give the harvest rule a \"buffer\" instead.")
	}
	return nil
}
