package review

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/internal/trait"
)

// A curveFigure is what one figure shows: a curve by year, with the kinds of block that offer it.
type curveFigure struct {
	trait.Curve
	kinds []string
}

// curveFigures lists the curves that the kinds offer: amounts first, and then probabilities.
func (r *Review) curveFigures() []curveFigure {
	var amounts, probabilities []curveFigure
	for _, kind := range r.New.Plan.Language().Kinds {
		for _, curve := range trait.Of(kind).Curves {
			if curve.IsProbability {
				probabilities = withCurve(probabilities, curve, kind.Name)
			} else {
				amounts = withCurve(amounts, curve, kind.Name)
			}
		}
	}
	return append(amounts, probabilities...)
}

func withCurve(subjects []curveFigure, curve trait.Curve, kind string) []curveFigure {
	i := slices.IndexFunc(subjects, func(s curveFigure) bool { return s.Curve == curve })
	if i < 0 {
		return append(subjects, curveFigure{curve, []string{kind}})
	}
	subjects[i].kinds = append(subjects[i].kinds, kind)
	return subjects
}

const mostPanels = 12

// A pair is one block on both sides.
type pair struct{ old, new *eval.Instance }

// Overlay draws the old and the new trajectories of the blocks that differ, for [Review.Page].
func (r *Review) Overlay(ctx context.Context) error {
	if !r.compared() {
		return nil
	}
	var pairs [][]pair
	var oldAsks, newAsks []string
	for _, s := range r.curveFigures() {
		own := r.differing(s.kinds)
		for _, p := range own[:min(len(own), mostPanels)] {
			oldAsks = append(oldAsks, fmt.Sprintf(s.Expression, p.old.Address))
			newAsks = append(newAsks, fmt.Sprintf(s.Expression, p.new.Address))
		}
		pairs = append(pairs, own)
	}
	old, oldErr := r.Old.evaluateAll(ctx, oldAsks)
	new, newErr := r.New.evaluateAll(ctx, newAsks)
	if err := errors.Join(oldErr, newErr); err != nil {
		return fmt.Errorf("cannot draw the trajectories: %w", err)
	}
	for i, s := range r.curveFigures() {
		n := min(len(pairs[i]), mostPanels)
		if drawn := s.draw(r.headings(), pairs[i], old[:n], new[:n]); len(drawn.Panels) > 0 {
			r.figures = append(r.figures, drawn)
		}
		old, new = old[n:], new[n:]
	}
	return nil
}

// differing lists the blocks of some kinds that both plans have, and whose inputs differ.
func (r *Review) differing(kinds []string) (pairs []pair) {
	before := map[string]*eval.Instance{}
	for _, block := range r.Old.results.run.Instances("") {
		before[r.Old.results.address(block)] = block
	}
	for _, block := range r.New.results.run.Instances("") {
		old := before[block.Address]
		if old != nil && slices.Contains(kinds, block.Kind.Name) && !eval.Equal(old, block) {
			pairs = append(pairs, pair{old, block})
		}
	}
	// Where there are too many to draw, those whose findings moved by more than chance come first.
	rank := map[string]int{}
	for _, e := range r.effects {
		if len(pairs) > mostPanels && !e.within(chanceErrors) {
			rank[e.path[0]] = -1
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return rank[a.new.Address] - rank[b.new.Address] })
	return pairs
}

// evaluateAll evaluates expressions together, so that each projection is simulated once for all of them.
func (s *Side) evaluateAll(ctx context.Context, expressions []string) (eval.List, error) {
	syntax, _, diags := dsl.ParseExpression("figures", "["+strings.Join(expressions, ", ")+"]")
	if diags.HasErrors() {
		return nil, diags
	}
	v, diags := s.Plan.Evaluate(ctx, syntax, s.Options)
	if diags.HasErrors() {
		return nil, diags
	}
	values, _ := v.(eval.List)
	return values, ctx.Err()
}

func (s curveFigure) draw(names headings, pairs []pair, old, new eval.List) document.Figure {
	drawn := figure.Figure{Title: s.Title, X: figure.Years(), Y: figure.Axis{Label: s.Axis, Zero: true}}
	if s.IsProbability {
		drawn.Y.Format = figure.Chance
	}
	drawn.X.Free = s.IsProbability
	for i := range new {
		if eval.Equal(old[i], new[i]) {
			continue
		}
		until := math.Inf(1)
		if s.IsProbability {
			until = max(yearLevelledOff(old[i].(eval.List)), yearLevelledOff(new[i].(eval.List)))
		}
		dashed := figure.Style{Colour: figure.Vermilion, Dash: figure.Dashed}
		oldBand, oldLine, oldUnit := marks(names.old, old[i].(eval.List), until, dashed)
		newBand, newLine, unit := marks(names.new, new[i].(eval.List), until, figure.Style{Colour: figure.Blue})
		if oldUnit != "" && unit != "" && oldUnit != unit {
			unit = "old in " + oldUnit + ", new in " + unit
		}
		if unit != "" && unit != eval.Probability {
			drawn.Y.Label = s.Axis + " (" + unit + ")"
		}
		// The dashed line is on top, so that both show where they run together.
		drawn.Panels = append(drawn.Panels,
			figure.Panel{Title: pairs[i].new.Address, Marks: slices.Concat(oldBand, newBand, newLine, oldLine)})
	}
	caption := s.Caption
	if left := len(pairs) - len(new); left > 0 {
		caption += " Not drawn: " + count(left, "more block") + " with other inputs."
	}
	return document.Figure{Figure: drawn, Caption: strings.TrimSpace(caption)}
}

// points gives a curve's years up to the last one wanted, its values and their unit.
func points(curve eval.Value, until float64) (years, values []float64, unit string) {
	byYear, _ := curve.(eval.Map)
	for _, key := range keysOf(byYear, nil) {
		number, isNumber := byYear[key].(eval.Number)
		if year, err := strconv.ParseFloat(key, 64); err == nil && isNumber && year <= until {
			years = append(years, year)
			values = append(values, number.X)
			unit = eval.MeasureOf(number).Unit
		}
	}
	return years, values, unit
}

// yearLevelledOff gives a year a little after a probability has levelled off. The figure ends there, so that a long
// flat tail does not crowd the years of the rise.
func yearLevelledOff(curves eval.List) float64 {
	const near, margin = 0.02, 5
	years, values, _ := points(curves[0], math.Inf(1))
	for i := range slices.Backward(values) {
		if math.Abs(values[i]-values[len(values)-1]) > near {
			return years[i] + margin
		}
	}
	return math.Inf(1)
}

// marks draws one side. Its curves are a middle line, perhaps followed by the low and high edges of a band.
func marks(label string, curves eval.List, until float64, style figure.Style) (band, line []figure.Mark, unit string) {
	years, middle, unit := points(curves[0], until)
	if len(curves) == 3 {
		_, low, _ := points(curves[1], until)
		_, high, _ := points(curves[2], until)
		band = []figure.Mark{figure.Band{X: years, Low: low, High: high, Colour: style.Colour}}
	}
	return band, []figure.Mark{figure.Line{Label: label, X: years, Y: middle, Style: style}}, unit
}
