package page

import (
	"cmp"
	"errors"
	"reflect"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// A Composer makes the parts of one report.
//
// In a rehearsal it goes through the same motions as in earnest, with empty results. That is how every statistic that
// the report needs is asked for before any projection is simulated. So its methods carry on past an error, which they
// note, and what they make is thrown away if there was one.
type Composer struct {
	Context                  *eval.Context
	biomassUnit, numbersUnit string
	Limit                    float64                     // for whatever has none of its own, or 0
	blocks                   map[string][]*eval.Instance // by kind
	Kinds                    []string                    // of those blocks, in the language's order
	chosen                   map[string][]Subject        // by kind, the blocks that the report is limited to
	kept                     map[reflect.Type]any        // see keep
	tidy                     []document.Table            // the tidy form of each table so far
	errs                     []error
}

func NewComposer(c *eval.Context, numbersUnit string, limit float64) *Composer {
	p := &Composer{
		Context: c, biomassUnit: simulation.SettingsOf(c).BiomassUnit,
		numbersUnit: cmp.Or(numbersUnit, "numbers, in the plan's unit"),
		Limit:       limit, blocks: map[string][]*eval.Instance{},
		chosen: map[string][]Subject{}, kept: map[reflect.Type]any{},
	}
	for _, block := range c.Instances("") {
		if p.blocks[block.Kind.Name] == nil {
			p.Kinds = append(p.Kinds, block.Kind.Name)
		}
		p.blocks[block.Kind.Name] = append(p.blocks[block.Kind.Name], block)
	}
	if !c.Complete() {
		p.AddError(eval.ErrDeferred)
	}
	return p
}

// OncePerReport gives the one value of type T that a kind works out for a whole report. The first call creates it.
func OncePerReport[T any](p *Composer, create func(*Composer) T) T {
	key := reflect.TypeFor[T]()
	if _, made := p.kept[key]; !made {
		p.kept[key] = create(p)
	}
	return p.kept[key].(T)
}

// LimitTo makes some blocks stand for all of their kind. Nil sets no limit.
func (p *Composer) LimitTo(kind string, subjects []Subject) { p.chosen[kind] = subjects }

// Sort changes the order in which the blocks of a kind are shown.
func (p *Composer) Sort(kind string, compare func(a, b *eval.Instance) int) {
	slices.SortStableFunc(p.blocks[kind], compare)
}

// count gives how many blocks of a kind the plan has.
func (p *Composer) count(kind string) int { return len(p.blocks[kind]) }

// Err joins the errors so far. If there is one, what was composed must be thrown away.
func (p *Composer) Err() error { return errors.Join(p.errs...) }

// DataTables gives each table that has been shown, with one observation a row.
func (p *Composer) DataTables() []document.Table { return slices.Clip(p.tidy) }

// AddError records an error, if it is not nil. The report then fails, or in a rehearsal is composed again later.
func (p *Composer) AddError(err error) {
	if err != nil && !slices.Contains(p.errs, err) {
		p.errs = append(p.errs, err)
	}
}

// Succeeded calls AddError, and reports whether the error was nil.
func (p *Composer) Succeeded(err error) bool {
	p.AddError(err)
	return err == nil
}

// Complete reports whether what is missing now will stay missing: nothing has failed, and no block waits to be built.
func (p *Composer) Complete() bool { return len(p.errs) == 0 }

// Get gives a block's result or attribute.
func (p *Composer) Get(block *eval.Instance, name string) eval.Value {
	v, err := block.Get(p.Context, name)
	p.AddError(err)
	return v
}

// WithBiomassUnit labels an axis or a column with the plan's unit.
func (p *Composer) WithBiomassUnit(label string) string {
	if p.biomassUnit == "" {
		return label
	}
	return label + " (" + p.biomassUnit + ")"
}

// FormatBiomass writes a biomass with its unit.
func (p *Composer) FormatBiomass(x float64) string {
	return document.Rounded(x) + "\u00a0" + p.biomassUnit
}
