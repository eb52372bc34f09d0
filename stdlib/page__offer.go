package stdlib

import (
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
)

// An offer is all that a kind of block gives to reports. The kind states it in its declaration, with [eval.SetTrait].
// Every field may be left out: a report still lists the block's findings and inputs.
type offer struct {
	// headline opens the findings with the block's main result.
	headline *headline
	// figures and tables are those that a report's figure and table blocks can show.
	figures []figureKind
	tables  []tableKind_

	// prepare is called once for each report, before anything else.
	prepare func(*composer)
	// notices stand at the head of every report.
	notices func(*composer) []document.Block
	// tally follows the headlines, and sums up all the blocks of the kind.
	tally func(*composer) document.Facts
	// findingTables_ end the findings.
	findingTables_ func(*composer) []document.Table
	// ownFigures stand in a section, in place of one figure of each sort.
	ownFigures map[section]func(*composer) []document.Block
	// results open the results in full, and replace the kind's table of findings there.
	results func(*composer) []document.Block
	// assumptions come before the tables of inputs.
	assumptions func(*composer) []document.Block
	// data are tidy tables that go only into data files.
	data func(*composer) []document.Table
}

// offerOf gives what a kind offers.
func offerOf(k *eval.Kind) offer { return eval.TraitOf[offer](k) }

// mostHeadlines is how many blocks of a kind get a headline each. More are easier to read as a table.
const mostHeadlines = 4

// mostDrawn bounds the blocks of one kind that a report draws unasked. Its tables still list them all.
const mostDrawn = 60

// A headline is a block's main result, in a few words.
type headline struct {
	topic topic
	fact  func(*composer, subject) document.Facts
	// table takes the place of too many facts. By default it is the table of the blocks' findings.
	table func(*composer, []subject) []document.Table
	// choose keeps the blocks that deserve a headline. By default all do.
	choose func(*composer, []subject) []subject
}

// A topic gives a headline its place.
type topic int

// The topics, in the order in which they are read.
const (
	stockStatus topic = iota
	goal
	timeToRebuild
	longRunYield
	advice_
	monitoring
)

// A section is a heading among the figures of a report that holds everything.
type section int

// The sections, in the order in which they are read.
const (
	onRequest section = iota // drawn only where a figure block asks for it
	historySection
	scenarioSection
	noFishingSection
	harvestRuleSection
	yieldSection
	perRecruitSection
	longRunSSBSection
	monitoringSection
	recruitmentSection
	searchSection
	assessmentFitSection
)

// A figureKind is a sort of figure that a report can show.
type figureKind struct {
	name    string   // as a figure block's show gives it
	of      []string // the kinds of block that it draws, of which the first is the default; if nil, the kind that offers it
	needs   string   // completes "this figure needs", for the error when there is nothing to draw
	section section
	draw    drawing
	layouts map[string]drawing // by a figure block's layout, if there is a choice
}

// A drawing makes the figures of some blocks: none if they have nothing of its sort to show.
type drawing func(*composer, []subject) []document.Figure

// A tableKind_ is a sort of table that a report can show.
type tableKind_ struct {
	name  string   // as a table block's show gives it
	of    []string // the kinds of block that it lists; if nil, all
	needs string   // completes "this table needs", for the error when there is nothing to list
	lay   func(*composer, []subject) []document.Table
}
