package page

import (
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
)

// An Offer is all that a kind of block gives to reports. The kind states it in its declaration, with [eval.SetTrait].
// Every field may be left out: a report still lists the block's findings and inputs.
type Offer struct {
	// Headline opens the findings with the block's main result.
	Headline *Headline
	// Figures and tables are those that a report's figure and table blocks can show.
	Figures []FigureKind
	Tables  []TableKind

	// Prepare is called once for each report, before anything else.
	Prepare func(*Composer)
	// Notices stand at the head of every report.
	Notices func(*Composer) []document.Block
	// Tally follows the headlines, and sums up all the blocks of the kind.
	Tally func(*Composer) document.Facts
	// MainTables end the findings.
	MainTables func(*Composer) []document.Table
	// OwnFigures stand in a section, in place of one figure of each sort.
	OwnFigures map[Section]func(*Composer) []document.Block
	// Results open the results in full, and replace the kind's table of findings there.
	Results func(*Composer) []document.Block
	// Assumptions come before the tables of inputs.
	Assumptions func(*Composer) []document.Block
	// Data are tidy tables that go only into data files.
	Data func(*Composer) []document.Table
}

// OfferOf gives what a kind offers.
func OfferOf(k *eval.Kind) Offer { return eval.TraitOf[Offer](k) }

// MostHeadlines is how many blocks of a kind get a headline each. More are easier to read as a table.
const MostHeadlines = 4

// MostDrawn bounds the blocks of one kind that a report draws unasked. Its tables still list them all.
const MostDrawn = 60

// A Headline is a block's main result, in a few words.
type Headline struct {
	Topic topic
	Fact  func(*Composer, Subject) document.Facts
	// Table takes the place of too many facts. By default it is the table of the blocks' findings.
	Table func(*Composer, []Subject) []document.Table
	// Choose keeps the blocks that deserve a headline. By default all do.
	Choose func(*Composer, []Subject) []Subject
}

// A topic gives a headline its place.
type topic int

// The topics, in the order in which they are read.
const (
	StockStatus topic = iota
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
	Name string // as a figure block's show gives it
	// the kinds of block that it draws, of which the first is the default; if nil, the kind that offers it
	Of      []string
	Needs   string // completes "this figure needs", for the error when there is nothing to draw
	Section Section
	Draw    Drawing
	Layouts map[string]Drawing // by a figure block's layout, if there is a choice
}

// A Drawing makes the figures of some blocks: none if they have nothing of its sort to show.
type Drawing func(*Composer, []Subject) []document.Figure

// A TableKind is a sort of table that a report can show.
type TableKind struct {
	Name  string   // as a table block's show gives it
	Of    []string // the kinds of block that it lists; if nil, all
	Needs string   // completes "this table needs", for the error when there is nothing to list
	Make  func(*Composer, []Subject) []document.Table
}
