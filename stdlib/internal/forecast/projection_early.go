package forecast

import (
	"errors"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/survey"
)

// checkEarly checks a projection that cannot be built yet, as when its stock starts from an assessment's results.
func (f projectionFields) checkEarly(b *eval.Body) error {
	return errors.Join(
		f.fishing.management.Refit.CheckEarly(b, f.parts.Stock.Value(b), f.surveys.Of(b)), f.checkProcedureEarly(b))
}

// checkProcedureEarly works the procedure out on an outline of the model, since that needs only its years and surveys.
func (f projectionFields) checkProcedureEarly(b *eval.Body) error {
	// With fleets, the years of the decisions depend on the fleets' own orders.
	if !f.fishing.procedure.Ready(b) || !f.until.Ready(b) || f.fishing.fleets.Value(b) != nil ||
		!attr.Settled(b, f.first.Catch, f.first.F) {
		return nil
	}
	c := b.Context()
	stock, known := population.Outline(c, f.parts.Stock.Value(b))
	if !known || f.until.Of(b) > stock.Year+attr.MaxYears {
		return nil
	}
	catchesKnown := stock.OutlinePastCatch(c, f.parts.Stock.Value(b))
	firstDecision := stock.Year + len(f.first.Catch.Of(b)) + len(f.first.F.Of(b))
	orders := []project.Order{{From: firstDecision, Control: project.ByRule}}
	if firstDecision > stock.Year {
		orders = append([]project.Order{{From: stock.Year, Control: project.ByCatch}}, orders...)
	}
	model := &project.Model{Stock: stock.Stock, Until: f.until.Of(b), Fleets: []project.Fleet{{Orders: orders}}}
	surveys, known := survey.Outlines(f.surveys.Value(b), stock)
	if !known || !f.fishing.management.Outline(b, model) {
		return nil
	}
	return f.fishing.procedure.Of(b).CheckEarly(c, model, surveys, f.fishing.management.DataLag(b), catchesKnown)
}
