package stdlib

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/document"
	"github.com/stockplan/stockplan/internal/figure"
)

// mostHeadlines is how many blocks of a kind are headlines. More are easier to read as a table.
const mostHeadlines = 4

// A headline is a kind of block whose result opens a report.
type headline struct {
	kind  string
	fact  func(subject) document.Facts
	table func([]subject) []document.Table
}

func (p *composer) headlines() []headline {
	return []headline{
		{"assessment", p.assessmentFact, p.findingTables},
		{"target", p.targetFact, p.findingTables},
		{"tmin", p.tminFact, p.tminTable},
		{"equilibrium", p.msyFact, p.findingTables},
		{"solve", p.solveFact, p.findingTables},
		{"indicator", p.indicatorFact, p.findingTables},
	}
}

// headlined gives the blocks of a kind that the findings show. Of targets, those are the ones that something aims at.
func (p *composer) headlined(kind string) []subject {
	all := p.all(kind)
	if kind != "target" {
		return all
	}
	aimedAt := map[string]bool{}
	for _, r := range p.all("recovery", "tmin") {
		if t := linked(r.block, "target"); t != nil {
			aimedAt[t.Address] = true
		}
	}
	return slices.DeleteFunc(all, func(t subject) bool { return len(aimedAt) > 0 && !aimedAt[t.block.Address] })
}

// findings is what a manager reads first.
func (p *composer) findings() (blocks []document.Block) {
	var facts document.Facts
	var tables []document.Table
	for _, headline := range p.headlines() {
		subjects := p.headlined(headline.kind)
		if len(subjects) > mostHeadlines {
			tables = append(tables, headline.table(subjects)...)
			continue
		}
		for _, s := range subjects {
			facts = append(facts, headline.fact(s)...)
		}
	}
	if facts = append(facts, p.checkFact()...); facts != nil {
		blocks = append(blocks, facts)
	}
	projections := p.all("projection")
	tables = append(tables, p.scenarioTable(projections)...)
	if several := slices.DeleteFunc(p.scenarios(projections), func(s scenario) bool { return len(s.recoveries) < 2 }); len(several) > 0 {
		tables = append(tables, p.recoveriesOf(several)...)
	}
	return append(blocks, asBlocks(append(tables, p.checkTable(p.all("check"))...))...)
}

// chanceCell shows an estimated probability with its Monte Carlo error, and never rounds it to a certainty.
func chanceCell(e estimate) document.Cell {
	cell := document.Shown(e.value, figure.Grouped(100*e.value, 1)+"%")
	switch {
	case e.value == 0 || e.value == 1:
		cell.Text = percent(e.value)
	case e.value < 0.0005:
		cell.Text = "<\u00a00.1%"
	case e.value > 0.9995:
		cell.Text = ">\u00a099.9%"
	default:
		cell.Aside = "±\u00a0" + figure.Grouped(math.Ceil(1000*e.err)/10, 1)
	}
	return cell
}

func (p *composer) targetFact(s subject) document.Facts {
	t, _ := eval.Native[target](s.block)
	note := "SSB to reach with " + percent(t.probability) + " probability"
	if t.limit > 0 {
		note += "; the limit is " + p.amount(t.limit)
	}
	if t.doubt != "" {
		note += "; " + t.doubt
	}
	return document.Facts{{Label: p.titled("Target", s), Value: p.amount(t.ssb), Note: note}}
}

func (p *composer) tminFact(s subject) document.Facts {
	t, ok := eval.Native[tmin](s.block)
	if !ok {
		return nil
	}
	a := p.arrival(t.recovery)
	fact := document.Fact{Label: p.titled("Tmin", s), Value: countOf(a.years, "year"), Note: fmt.Sprint("With no fishing, the target is reached in ", a.firstYear+a.years)}
	if t.closedFrom > a.firstYear {
		fact.Note = fmt.Sprintf("From %d. With no fishing from %d, the target is reached in %d", a.firstYear, t.closedFrom, a.firstYear+a.years)
	}
	if longRun := p.get(s.block, "long_run_ssb"); !a.reached() {
		level, _ := longRun.(eval.Number)
		fact.Value, fact.Tone, fact.Note = "Not reached", document.Bad, "With no fishing, SSB ends near "+p.amount(level.X)
	}
	if marks := p.marks(t.recovery); marks != "" {
		fact.Note += " (" + marks + ")"
		fact.Tone = document.Caution
	}
	if caveat := a.caveat(); caveat != "" {
		fact.Note += "; " + caveat
	}
	return document.Facts{fact}
}

func (p *composer) solveFact(s subject) document.Facts {
	search, ok := eval.Native[*solve](s.block)
	if !ok {
		return nil
	}
	outcome, err := search.outcome.Get(p.c)
	p.ok(err)
	fact := document.Fact{Label: search.aim(), Value: document.Rounded(outcome.Value), Note: s.block.Body.Description()}
	if s.block.Key != nil {
		fact.Label += " (" + *s.block.Key + ")"
	}
	if fact.Note == "" {
		fact.Note = search.conditionInBrief()
	}
	if !outcome.Found {
		fact.Value, fact.Tone = "None found", document.Bad
	} else if outcome.AtEnd {
		fact.Value, fact.Tone = fact.Value+pick(search.largest, " or more", " or less"), document.Caution
	}
	return document.Facts{fact}
}

func (s *solve) aim() string {
	return pick(s.largest, "Largest ", "Smallest ") + inFieldsWords(s.variable.Label)
}

// conditionInBrief puts the commonest condition into words, and quotes any other.
func (s *solve) conditionInBrief() string {
	condition := clipWords(s.condition.Text(), 90)
	if block, ok := strings.CutSuffix(condition, ".reached"); ok && !strings.ContainsAny(block, "!&|?(") {
		_, name, _ := strings.Cut(block, ".")
		return "with which the target is reached (" + strings.NewReplacer(`["`, ": ", `"]`, "").Replace(name) + ")"
	}
	return "for which " + condition
}

func (p *composer) checkFact() document.Facts {
	checks := built[Check](p.all("check"))
	switch failed := len(p.failures()); {
	case len(checks) == 0:
		return nil
	case failed > 0:
		return document.Facts{{Label: "Checks", Value: fmt.Sprint(failed, " failed"), Note: "of " + countOf(len(checks), "check") + " in the plan", Tone: document.Bad}}
	}
	return document.Facts{{Label: "Checks", Value: "All passed", Note: countOf(len(checks), "check") + " in the plan", Tone: document.Good}}
}

func (p *composer) failures() []named[Check] {
	return slices.DeleteFunc(built[Check](p.all("check")), func(c named[Check]) bool { return c.value.Passed })
}

// failedChecks heads every report, so that none can pass for a plan that meets its own conditions.
func (p *composer) failedChecks() (notices []document.Block) {
	const most = 5
	failures := p.failures()
	for _, check := range failures[:min(most, len(failures))] {
		notices = append(notices, document.Notice{Tone: document.Bad, Text: fmt.Sprintf("The check “%s” failed. %s", fullName(check.block), check.value.Message)})
	}
	if len(failures) > most {
		notices = append(notices, document.Notice{Tone: document.Bad, Text: countOf(len(failures)-most, "more check") + " failed."})
	}
	return notices
}

func (p *composer) checkTable(subjects []subject) []document.Table {
	t := document.Table{Name: "checks", Title: "Checks", Columns: []string{"Check", "Result", "Remark"}}
	for _, check := range built[Check](subjects) {
		verdict, remark := document.Cell{Text: "passed", Tone: document.Good}, check.block.Body.Description()
		if !check.value.Passed {
			verdict, remark = document.Cell{Text: "failed", Tone: document.Bad}, check.value.Message
		}
		t.Rows = append(t.Rows, []document.Cell{document.Text(check.name), verdict, document.Text(remark)})
	}
	return p.show(t)
}
