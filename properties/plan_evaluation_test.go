package properties

import (
	"fmt"
	"slices"
)

// writeApart may move what a block says of nature into an operating_model, and of fishing into an option.
func (g *generator) writeApart(b *block) {
	if !slices.Contains([]string{"projection", "tmin", "equilibrium"}, b.kind) {
		return
	}
	if g.chance(0.25) {
		model := b.extract("operating_model", "stock", "mortality", "recruitment", "first_f", "first_catch", "surveys")
		b.set("operating_model", g.declare(model))
	}
	if b.kind == "projection" && g.chance(0.25) {
		b.set("option", g.declare(b.extract("option", fishingNames()...)))
	}
}

// fishingNames are the attributes and nested blocks of an option.
func fishingNames() []string {
	for _, kind := range language.Kinds {
		if kind.Name == "option" {
			return kind.Names()
		}
	}
	return nil
}

// extract moves some attributes and nested blocks into a new block.
func (b *block) extract(kind string, names ...string) *block {
	moved := newBlock(kind)
	b.attributes = slices.DeleteFunc(b.attributes, func(a attribute) bool {
		if slices.Contains(names, a.name) {
			moved.set(a.name, a.value)
		}
		return slices.Contains(names, a.name)
	})
	b.nested = slices.DeleteFunc(b.nested, func(inner *block) bool {
		if slices.Contains(names, inner.kind) {
			moved.nest(inner)
		}
		return slices.Contains(names, inner.kind)
	})
	return moved
}

// addEvaluation crosses two models with some options, one of which may be tuned by a search.
func addEvaluation(g *generator) {
	if g.modelled || !g.chance(0.2) {
		return
	}
	model := func() *block {
		b := g.population("operating_model").set("values",
			object("limit", number(g.near(g.stock.typicalSSB)), "bmsy", number(g.stock.typicalSSB), "fmsy", "0.2"))
		g.fixedYears(b)
		return b.set("plausibility", g.sometimes(0.5, number(g.within(0.5, 3))))
	}
	models := object("base", g.declare(model()), "other",
		g.declare(model().set("role", g.sometimes(0.3, `"robustness"`))))
	f := g.variable(number(g.near(0.2)), "")
	options := object(
		"tuned", g.declare(newBlock("option").set("f", f)),
		"tac", g.add(newBlock("option").
			set("for_each", numbers([]float64{0, g.typicalQuota()})).
			set("catch", "each.value")),
	)
	if g.chance(0.5) {
		options = fmt.Sprintf("merge(%s, %s)", options,
			object("rule", g.declare(newBlock("option").set("harvest_rule", g.rule().reference))))
	}
	last := whole(g.until)
	compared := newBlock("evaluation").set("models", models).set("options", options).set("until", last)
	if g.chance(0.3) {
		target := newBlock("target").set("ssb", number(g.near(g.stock.typicalSSB))).set("title", `"Healthy"`)
		compared.set("target", g.declare(target)).set("timing", g.sometimes(0.5, `"by"`))
		g.add(newBlock("report").set("limit_title", `"Blim"`))
	}
	evaluation := g.declare(
		compared.nest(
			labelled("objective", "risk").
				set("value", "probability(run.ssb["+last+"] < model.values.limit)").
				set("at_most", "0.4"),
			labelled("objective", "status").set("value", "median(run.ssb["+last+"]) / model.values.limit"),
			labelled("objective", "year").
				set("value", "first_year(run.ssb >= model.values.limit, 0.5)").
				set("lower_is_better", "true"),
		))
	g.show("[%[1]s.mean, %[1]s.worst, %[1]s.passes]", evaluation)
	g.show("mean(%s.run.tuned.other.catch)", evaluation)
	if g.chance(0.3) {
		search := g.add(newBlock("solve").set("vary", f).set("between", "[0, 1]").set("step", "0.125").
			set("largest_where", evaluation+".passes.tuned"))
		g.show("%s.value", search)
	}
}
