package page

import (
	"cmp"
	"errors"
	"reflect"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/numeral"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// A Composer gives access to the plan's blocks while one report is composed, and collects its errors and data tables.
//
// A report is first composed in a rehearsal, where results are empty. In this way it asks for all its statistics before
// any projection is simulated, and one simulation answers them all. So code that composes must record an error and go
// on, and must accept empty results. What it made is thrown away if there was an error.
type Composer struct {
	Wording // says every phrase of the report

	Context *eval.Context
	Limit   simulation.Level // the report's limit of SSB, if any, for blocks that have none of their own
	Kinds   []string         // the kinds of which the plan has a block, in the language's order, then those of parts
	// LimitTitle is what the plan calls its limit of SSB, or is empty.
	LimitTitle string
	Numerals   numeral.Format // writes every number of the report

	biomassUnit, numbersUnit string
	ssbUnit                  string                      // empty if the stocks differ in it
	blocks                   map[string][]*eval.Instance // by kind
	selected                 map[string][]Subject        // by kind; see LimitTo
	cache                    map[reflect.Type]any        // see OncePerReport
	dataTables               []document.Table
	showsChances             bool
	errs                     []error
}

// NewComposer starts a report. The unit of numbers of fish and the limit of SSB may be empty.
func NewComposer(context *eval.Context, wording Wording, numbersUnit string, limit simulation.Level) *Composer {
	c := &Composer{
		Wording:     wording,
		Context:     context,
		Limit:       limit,
		biomassUnit: simulation.SettingsOf(context).BiomassUnit,
		numbersUnit: cmp.Or(numbersUnit, wording.Say("numbers, in the plan's unit")),
		blocks:      map[string][]*eval.Instance{},
		selected:    map[string][]Subject{},
		cache:       map[reflect.Type]any{},
	}
	blocks := context.Instances("")
	for _, owner := range blocks {
		blocks = append(blocks, owner.Parts()...)
	}
	for _, block := range blocks {
		if c.blocks[block.Kind.Name] == nil {
			c.Kinds = append(c.Kinds, block.Kind.Name)
		}
		c.blocks[block.Kind.Name] = append(c.blocks[block.Kind.Name], block)
	}
	c.Numerals = numeralsFor(wording.NumberFormat(), blocks).KeepingInFull(c.answersOf(blocks)...)
	c.ssbUnit = sharedSSBUnit(context, blocks)
	if !context.Complete() {
		c.AddError(eval.ErrDeferred)
	}
	return c
}

// OncePerReport calls create the first time that a report needs a T, and gives the same value after that.
func OncePerReport[T any](c *Composer, create func(*Composer) T) T {
	key := reflect.TypeFor[T]()
	if _, made := c.cache[key]; !made {
		c.cache[key] = create(c)
	}
	return c.cache[key].(T)
}

// LimitTo makes [Composer.All] give only these blocks of a kind. Nil sets no limit.
func (c *Composer) LimitTo(kind string, subjects []Subject) {
	c.selected[kind] = WithShortNames(subjects)
}

// Sort changes the order in which the blocks of a kind are shown.
func (c *Composer) Sort(kind string, compare func(a, b *eval.Instance) int) {
	slices.SortStableFunc(c.blocks[kind], compare)
}

// Err joins the errors so far. If there is one, what was composed must be thrown away.
func (c *Composer) Err() error { return errors.Join(c.errs...) }

// AddError records an error, if it is not nil. The report then fails, or in a rehearsal is composed again later.
func (c *Composer) AddError(err error) {
	if err != nil && !slices.Contains(c.errs, err) {
		c.errs = append(c.errs, err)
	}
}

// Succeeded calls AddError, and reports whether the error was nil.
func (c *Composer) Succeeded(err error) bool {
	c.AddError(err)
	return err == nil
}

// Complete reports whether every block and result so far was available. Only then is an empty figure or table the
// plan's mistake.
func (c *Composer) Complete() bool { return len(c.errs) == 0 }

// Get gives a block's result or attribute, and records any error. In a rehearsal the value may be nil or unknown.
func (c *Composer) Get(block *eval.Instance, name string) eval.Value {
	v, err := block.Get(c.Context, name)
	c.AddError(err)
	return v
}
