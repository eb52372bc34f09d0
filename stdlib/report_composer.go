package stdlib

import (
	"cmp"
	"errors"
	"reflect"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
)

// A composer makes the parts of one report.
//
// In a rehearsal it goes through the same motions as in earnest, with empty results. That is how every statistic that
// the report needs is asked for before any projection is simulated. So its methods carry on past an error, which they
// note, and what they make is thrown away if there was one.
type composer struct {
	c                        *eval.Context
	biomassUnit, numbersUnit string
	limit                    float64                     // for whatever has none of its own, or 0
	blocks                   map[string][]*eval.Instance // by kind
	kinds                    []string                    // of those blocks, in the language's order
	chosen                   map[string][]subject        // by kind, the blocks that the report is limited to
	kept                     map[reflect.Type]any        // see keep
	shown                    []document.Table            // the tidy form of each table so far
	errs                     []error
}

func newComposer(c *eval.Context, numbersUnit string, limit float64) *composer {
	p := &composer{
		c: c, biomassUnit: settingsOf(c).biomassUnit, numbersUnit: cmp.Or(numbersUnit, "numbers, in the plan's unit"),
		limit: limit, blocks: map[string][]*eval.Instance{},
		chosen: map[string][]subject{}, kept: map[reflect.Type]any{},
	}
	for _, block := range c.Instances("") {
		if p.blocks[block.Kind.Name] == nil {
			p.kinds = append(p.kinds, block.Kind.Name)
		}
		p.blocks[block.Kind.Name] = append(p.blocks[block.Kind.Name], block)
	}
	if !c.Complete() {
		p.ok(eval.ErrDeferred)
	}
	return p
}

// keep gives the one value of type T that a kind works out for a whole report. The first call creates it.
func keep[T any](p *composer, create func(*composer) T) T {
	key := reflect.TypeFor[T]()
	if _, made := p.kept[key]; !made {
		p.kept[key] = create(p)
	}
	return p.kept[key].(T)
}

// limitTo makes some blocks stand for all of their kind. Nil sets no limit.
func (p *composer) limitTo(kind string, subjects []subject) { p.chosen[kind] = subjects }

// sort changes the order in which the blocks of a kind are shown.
func (p *composer) sort(kind string, compare func(a, b *eval.Instance) int) {
	slices.SortStableFunc(p.blocks[kind], compare)
}

// count gives how many blocks of a kind the plan has.
func (p *composer) count(kind string) int { return len(p.blocks[kind]) }

// err joins the errors so far. If there is one, what was composed must be thrown away.
func (p *composer) err() error { return errors.Join(p.errs...) }

// tidyTables gives each table that has been shown, with one observation a row.
func (p *composer) tidyTables() []document.Table { return slices.Clip(p.shown) }

// ok notes an error, and reports whether there was none.
func (p *composer) ok(err error) bool {
	if err != nil && !slices.Contains(p.errs, err) {
		p.errs = append(p.errs, err)
	}
	return err == nil
}

// settled reports whether what is missing now will stay missing: nothing has failed, and no block waits to be built.
func (p *composer) settled() bool { return len(p.errs) == 0 }

// get gives a block's result or attribute.
func (p *composer) get(block *eval.Instance, name string) eval.Value {
	v, err := block.Get(p.c, name)
	p.ok(err)
	return v
}

// inBiomass labels an axis or a column with the plan's unit.
func (p *composer) inBiomass(label string) string {
	if p.biomassUnit == "" {
		return label
	}
	return label + " (" + p.biomassUnit + ")"
}

// amount writes a biomass with its unit.
func (p *composer) amount(x float64) string { return document.Rounded(x) + "\u00a0" + p.biomassUnit }
