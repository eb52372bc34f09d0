package page

import (
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
)

// An Offer is all that a kind of block gives to reports. The kind states it in its declaration, with [eval.SetTrait].
// Every field may be left out: a report still lists the block's findings and inputs.
type Offer struct {
	// Headline is the block's main result, at the top of the report's findings.
	Headline *Headline
	// Figures are what a report's figure block can show. Those with a Section are also in a report of everything.
	Figures []FigureKind
	// Tables are what a report's table block can show.
	Tables []TableKind

	// Few kinds need the fields below. Each function is called even if the plan has no block of the kind.

	// Prepare is called once for each report, before anything else.
	Prepare func(*Composer)
	// Notices stand at the top of every report.
	Notices func(*Composer) []document.Block
	// Caveats stand before the run's warnings. They are asked for once all the rest is composed.
	Caveats func(*Composer) []document.Block
	// Tally follows the headlines, and sums up all the blocks of the kind.
	Tally func(*Composer) document.Facts
	// Lead opens the findings, before the headlines.
	Lead func(*Composer) []document.Block
	// MainTables end the findings.
	MainTables func(*Composer) []document.Table
	// OwnFigures start a section with figures that the kind arranges itself.
	OwnFigures map[Section]func(*Composer) []document.Block
	// Results start the part "Results in full". A kind that sets this gets no table of findings there.
	Results func(*Composer) []document.Block
	// Assumptions start the part "Assumptions", before the tables of inputs.
	Assumptions func(*Composer) []document.Block
	// InAssumptions names the attributes whose numbers by year are in those, and so need no second table.
	InAssumptions []string
	// Data are tables, with one observation a row, that go only into data files.
	Data func(*Composer) []document.Table
}

// OfferOf gives what a kind offers.
func OfferOf(k *eval.Kind) Offer { return eval.TraitOf[Offer](k) }

// MostHeadlines is how many blocks of a kind get a headline each. More are easier to read as a table.
const MostHeadlines = 4

// MostDrawn is how many blocks of a kind a report of everything draws. Its tables still list them all.
const MostDrawn = 60

// A Headline is a block's main result, in a few words.
type Headline struct {
	Topic Topic
	// Fact gives the headline of one block.
	Fact func(*Composer, Subject) document.Facts
	// Table replaces the facts of more than [MostHeadlines] blocks. By default it is the table of their findings.
	Table func(*Composer, []Subject) []document.Table
	// Choose keeps the blocks that deserve a headline. By default all do.
	Choose func(*Composer, []Subject) []Subject
}

// A Topic sets the place of a headline among the others.
type Topic int

// The topics, in the order in which they are read.
const (
	StockStatus Topic = iota
	Goal
	TimeToRebuild
	LongRunYield
	Advice
	Monitoring
)

// A Section is a heading among the figures of a report that holds everything.
type Section int

// The sections, in the order in which they are read.
const (
	onRequest Section = iota // drawn only where a figure block asks for it
	ComparisonSection
	IndexSection
	SeedSection
	HistorySection
	ScenarioSection
	NoFishingSection
	HarvestRuleSection
	YieldSection
	PerRecruitSection
	LongRunSSBSection
	MonitoringSection
	RecruitmentSection
	SearchSection
	AssessmentFitSection
)

// A FigureKind is a sort of figure that a report can show.
type FigureKind struct {
	// Name is the value of show in a figure block.
	Name string
	// Of lists the kinds of block that it can draw. The first is drawn by default. Nil means the kind that offers it.
	Of []string
	// Needs completes the error "this figure needs …", given when there is nothing to draw. By default it names the
	// kind.
	Needs string
	// Section is its place in a report of everything. If it is not set, only a figure block shows the figure.
	Section Section
	Draw    Drawing
	// Layouts holds a drawing for each value of layout in a figure block, if there is a choice.
	Layouts map[string]Drawing
}

// A Drawing makes the figures of some blocks. It gives none if they have nothing to show.
type Drawing func(*Composer, []Subject) []document.Figure

// A TableKind is a sort of table that a report can show.
type TableKind struct {
	Name  string   // the value of show in a table block
	Of    []string // the kinds of block that it lists; if nil, all
	Needs string   // completes "this table needs", for the error when there is nothing to list
	Make  func(*Composer, []Subject) []document.Table
	// Lead, if set, gives what the tables say in a few sentences, which stand above them.
	Lead func(*Composer, []Subject) []document.Block
}
