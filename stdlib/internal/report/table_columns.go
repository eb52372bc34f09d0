package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/numeral"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// columnFields are the attributes of a column block.
type columnFields struct {
	shape            *eval.Shape
	title, unit      eval.Field[string]
	decimals, digits eval.Field[int]
	percent          eval.Field[bool]
}

func declareColumn(table *eval.Shape) columnFields {
	shape := table.NestNamed("column",
		"One column of a table that has a `value`. The block's name is the column's key. "+
			"A table with `column` blocks shows only those, in their order.")
	return columnFields{
		shape: shape,
		title: eval.Optional(shape, "title", eval.String, "The heading. By default, the key."),
		unit: eval.Optional(shape, "unit", eval.String,
			"The unit in the heading. By default, that of the values. It converts nothing, and \"\" shows none."),
		decimals: eval.Optional(shape, "decimals", eval.WholeBetween(-12, 12),
			"How many decimals to show. -2 rounds to hundreds. Data files keep the numbers in full."),
		digits: eval.Optional(shape, "digits", eval.WholeBetween(1, 15),
			"How many significant digits to show, in place of `decimals`."),
		percent: eval.Defaulted(shape, "percent", eval.Boolean, eval.Bool(false),
			"If true, 0.25 is shown as 25%. Data files keep 0.25."),
	}
}

// A column is some values of the analyst's own, and how they are shown.
type column struct {
	key, title string
	values     []eval.Value // nil where a row has none
	unit       string       // in the heading
	ownUnit    bool         // the plan gives the unit, so the cells show none
	percent    bool
	round      func(numeral.Format, float64) string // nil unless the plan gives the rounding
}

// plainColumn is a column that has no column block.
func plainColumn(key string, values []eval.Value) column {
	c := column{key: key, title: key, values: values, unit: display.FormatFor(values).Unit}
	if c.unit == eval.Probability {
		c.unit = ""
	}
	return c
}

// choose gives the columns that a table's blocks name, in their order and with their headings and rounding.
func (f columnFields) choose(composer *page.Composer, table *eval.Body, all []column) (chosen []column) {
	keys := make([]string, len(all))
	for i, c := range all {
		keys[i] = c.key
	}
	for _, b := range f.shape.In(table) {
		i := slices.Index(keys, b.Label)
		if i < 0 {
			composer.AddError(b.Errorf("The value has no column %q. Name one of its keys: %s.", b.Label,
				words.OneLine(strings.Join(keys, ", "), 200)))
			continue
		}
		c := all[i]
		c.title = f.title.Or(b, c.title)
		c.unit = f.unit.Or(b, c.unit)
		c.ownUnit = f.unit.Given(b)
		c.percent = f.percent.Of(b)
		if f.decimals.Given(b) {
			c.round = func(numerals numeral.Format, x float64) string { return numerals.Fixed(x, f.decimals.Of(b)) }
		} else if f.digits.Given(b) {
			c.round = func(numerals numeral.Format, x float64) string { return numerals.Significant(x, f.digits.Of(b)) }
		}
		chosen = append(chosen, c)
	}
	return chosen
}

// heading adds the unit to the title, unless the title ends in it.
func (c column) heading() string {
	if strings.HasSuffix(c.title, "("+c.unit+")") {
		return c.title
	}
	return page.WithUnit(c.title, c.unit)
}

// numerals gives the column's format. It groups thousands unless the numbers may all be years.
func (c column) numerals(composer *page.Composer) numeral.Format {
	_, inBrackets, _ := strings.Cut(c.title, "(")
	if c.percent || composer.StartsWithUnit(inBrackets) || c.unit != "" && c.unit != "year" {
		return composer.Numerals.WithoutYears()
	}
	numbers, _ := numbersIn(c.values)
	return composer.Numerals.For(numbers...)
}

// cells gives the column for readers. A number's remark, or a probability's Monte Carlo error, stands beside it.
func (c column) cells(composer *page.Composer) []document.Cell {
	numerals := c.numerals(composer)
	format := display.FormatFor(c.values).In(numerals)
	composer.NoteChances(eval.List(c.values))
	cells := make([]document.Cell, len(c.values))
	for i, v := range c.values {
		measure := eval.MeasureOf(v)
		switch v := v.(type) {
		case nil:
		case eval.Null:
			cells[i] = document.Absent(composer.Say("none"))
		case eval.Bool:
			cells[i] = document.Text(composer.YesOrNo(bool(v)))
		case eval.Number:
			cells[i] = document.Shown(v.X, c.write(numerals, format, v.X))
			if format.Unit == "" && !c.ownUnit {
				cells[i].Text = display.WithUnit(cells[i].Text, v)
			}
			if measure.Unit == eval.Probability && c.round == nil && !c.percent {
				cells[i].Aside = format.Margin(v)
			}
		default:
			cells[i] = page.ValueCell(v)
		}
		cells[i].Aside = strings.TrimSpace(cells[i].Aside + " " + composer.RemarkOn(v))
	}
	return cells
}

// write writes one of the column's numbers, without its unit.
func (c column) write(numerals numeral.Format, shared display.ColumnFormat, x float64) string {
	switch {
	case c.round != nil && c.percent:
		return c.round(numerals, 100*x) + numerals.PercentSign
	case c.round != nil:
		return c.round(numerals, x)
	case c.percent:
		return numerals.Percent(x)
	}
	return shared.Value(eval.Num(x))
}

// dataCells gives the column for data files.
func (c column) dataCells() []document.Cell {
	cells := make([]document.Cell, len(c.values))
	for i, v := range c.values {
		cells[i] = page.ValueCell(cmp.Or[eval.Value](v, eval.Null{}))
	}
	return cells
}
