package report

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// valueFigure draws a map of numbers by number, such as median(projection.x.ssb), or a map of such maps, as lines.
// It draws series as fans.
func valueFigure(composer *page.Composer, field eval.Field[*eval.Expression], b *eval.Body) []document.Figure {
	v, err := field.Of(b).Evaluate(composer.Context)
	if !composer.Succeeded(err) {
		return nil
	}
	if all, ok := seriesIn(v); ok {
		figures, err := fanFigure(composer, all)
		composer.AddError(field.Blame(b, err))
		return figures
	}
	composer.NoteChances(v)
	lines, _ := v.(eval.Map)
	if keys := lines.Keys(); len(keys) == 0 || !values.IsMap(lines[keys[0]]) {
		lines = eval.Map{"": v}
	}
	var marks []figure.Mark
	x := composer.Years()
	y := figure.Axis{Zero: true}
	for i, name := range values.NaturalKeys(lines) {
		line, unit, err := valueLine(composer, lines[name])
		if !composer.Succeeded(field.Blame(b, err)) {
			return nil
		}
		line.Label = composer.Own(name)
		line.Style = figure.Nth(i)
		if slices.ContainsFunc(line.X, func(x float64) bool { return x != math.Trunc(x) || x < 0 || x > 9999 }) {
			x = figure.Axis{} // neither years nor ages
		} else if line.X[0] < 1000 {
			x.Label = "" // whole numbers, but not years
		}
		y.Label = unit
		if unit == eval.Probability {
			y = figure.Axis{Label: composer.Say("Probability"), Format: figure.Chance}
		}
		marks = append(marks, line)
	}
	return composer.FiguresOf("", "", x, y, "", []figure.Panel{{Marks: marks}})
}

// valueLine makes a line from a map of numbers by number, and gives their unit.
func valueLine(composer *page.Composer, v eval.Value) (line figure.Line, unit string, err error) {
	byX, _ := v.(eval.Map)
	if len(byX) == 0 {
		return line, "", eval.Mismatch("a map of numbers by year or by some other number, "+
			"such as median(projection.x.ssb), or a map of such maps; or a series, or a map of series alone", v)
	}
	var points [][2]float64
	for _, key := range byX.Keys() {
		x, keyErr := eval.AnyNumber.Decode(composer.Context, eval.Str(key))
		y, valueErr := eval.AnyNumber.Decode(composer.Context, byX[key])
		if _, missing := byX[key].(eval.Null); missing {
			y = math.NaN() // a gap in the line
			valueErr = nil
		}
		if errors.Join(keyErr, valueErr) != nil {
			return line, "", fmt.Errorf("a line needs numbers for its keys and values, but the key %q has %s", key,
				eval.Describe(byX[key]))
		}
		points = append(points, [2]float64{x, y})
		unit = cmp.Or(unit, eval.MeasureOf(byX[key]).Unit)
	}
	slices.SortStableFunc(points, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
	for _, point := range points {
		line.X = append(line.X, point[0])
		line.Y = append(line.Y, point[1])
	}
	return line, unit, nil
}
