package procedure

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/internal/render/numeral"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// A sheet is the arithmetic of one year's advice, for readers.
type sheet struct {
	procedure, year string
	gives           string      // "catch" or "f"
	advice          eval.Number // after a negative one is raised to 0, and after any caps
	caps            capping
	lastAdvice      eval.Value // null if it was not given
	data            dataRead
	lines           []line // the steps, and then the decision
}

// sheetDigits is how many digits a sheet shows. A larger number keeps all those before the point, as the advice does.
const sheetDigits = 5

// A line is one formula of a sheet.
type line struct {
	name, formula string
	numbers       string // the formula with its numbers put in; empty if that would say nothing more
	value         eval.Value
	remark        string
}

// A sheetNote carries a sheet within what advice() gives, on whichever of catch and f is null.
type sheetNote struct {
	reason string
	sheet  *sheet `identity:"-"`
}

// Origin implements [eval.Note].
func (n sheetNote) Origin() string { return n.reason }

// sheetOf gives the sheet of a value, unless the plan has changed the map since advice() gave it.
func sheetOf(v eval.Value) *sheet {
	members, _ := v.(eval.Map)
	for _, key := range []string{"catch", "f"} {
		if note, ok := eval.NoteOf(members[key]).(sheetNote); ok && note.Describes(members) {
			return note.sheet
		}
	}
	return nil
}

// Describes implements [display.Working].
func (n sheetNote) Describes(v eval.Map) bool {
	advice, isNumber := v[n.sheet.gives].(eval.Number)
	isAdded := func(key string) bool { return !slices.Contains([]string{"catch", "f", "steps", "before_caps"}, key) }
	return !slices.ContainsFunc(v.Keys(), isAdded) && v["steps"] != nil && isNumber && advice.X == n.sheet.advice.X
}

// Sections implements [display.Working].
func (n sheetNote) Sections(name string) []display.Section {
	s := n.sheet
	sections := []display.Section{{Name: name, Line: text.Printable(s.summary(phrase.Book{}, display.Terminal))}}
	if len(s.data) > 0 {
		sections = append(sections, display.Section{Name: name + " / data", Table: s.dataTable()})
	}
	return append(sections, display.Section{Name: name + " / steps", Table: s.stepTable()})
}

// writeOut fills the sheet in from a finished calculation. needed names the steps that the decision read.
func (s *sheet) writeOut(c *eval.Context, w *calculation, needed []string, decision eval.Value) {
	s.year = eval.Format(w.seen["year"])
	s.lastAdvice = w.seen["advice"]
	s.data = dataRead{}
	add := func(name string, formula *eval.Expression, value eval.Value, isNeeded bool) {
		l := line{name: name, formula: asWritten(formula), value: value}
		switch {
		case !isNeeded:
			l.remark = phrase.Remark("not needed for these data")
		case l.formula != "": // the plans that a diff puts together have no text
			s.data.add(c, w.bound(formula))
			l.numbers = oneLine(withNumbers(c, w.bound(formula)))
		}
		const longest = 200
		if spelled, _ := spell(value); l.numbers == l.formula || l.numbers == spelled || len(l.numbers) > longest {
			l.numbers = ""
		}
		s.lines = append(s.lines, l)
	}
	for _, name := range w.stepsInOrder() {
		add(name, w.steps[name], w.step(c, name), slices.Contains(needed, name))
	}
	add(w.decisionName(), w.decision, decision, true)
	if decision.(eval.Number).X < 0 {
		s.lines[len(s.lines)-1].remark = phrase.Remark("a negative decision counts as 0")
	}
}

// summary gives the advice in one phrase.
func (s *sheet) summary(book phrase.Book, numerals numeral.Format) string {
	amount := display.ScalarIn(numerals, s.advice)
	if s.gives == "f" {
		return book.Say("an F of %s for %s, by %s", amount, s.year, s.source(book, numerals))
	}
	return book.Say("a catch of %s for %s, by %s", amount, s.year, s.source(book, numerals))
}

// source says where the advice comes from, and whether management's caps are in it.
func (s *sheet) source(book phrase.Book, numerals numeral.Format) string {
	return s.change(book, numerals) + " (" + s.capsRemark(book, numerals) + ")"
}

func (s *sheet) capsRemark(book phrase.Book, numerals numeral.Format) string {
	before := eval.Number{X: s.caps.before.constant, Note: s.advice.Note}
	switch {
	case s.caps.state == capsNotApplied:
		return book.Say("before any caps of management")
	case s.caps.state == noCaps:
		return book.Say("management has no caps")
	case s.caps.state == capsLifted:
		return book.Say("the caps of management are lifted")
	case before.X == s.advice.X:
		return book.Say("within the caps of management")
	}
	return book.Say("after the caps of management, and %s before them", display.ScalarIn(numerals, before))
}

// steps gives the lines of the formulas, then the decision, and then what any caps make of it.
func (s *sheet) steps(book phrase.Book) []line {
	lines := slices.Clone(s.lines)
	lines[len(lines)-1].name = decisionLabel(book, s.gives == "f")
	if s.caps.settings == "" {
		return lines
	}
	capped := line{name: book.Say("after the caps"), formula: s.caps.settings, value: eval.Num(s.advice.X)}
	if s.caps.state == capsLifted {
		capped.remark = phrase.Remark("no cap applies after a TAC of zero, or below caps_from")
	}
	return append(lines, capped)
}

// change names the procedure, and adds the change from the last advice if that was given.
func (s *sheet) change(book phrase.Book, numerals numeral.Format) string {
	last, given := s.lastAdvice.(eval.Number)
	last.Note = s.advice.Note
	amount := display.ScalarIn(numerals, last)
	switch {
	case !given:
		return book.Say("procedure %s", s.procedure)
	case s.advice.X == last.X:
		return book.Say("procedure %s: the same as the last advice", s.procedure)
	case last.X <= 0:
		return book.Say("procedure %s: the last advice was %s", s.procedure, amount)
	}
	change := book.NumberFormat().Percent(math.Abs(s.advice.X/last.X - 1))
	if s.advice.X < last.X {
		return book.Say("procedure %s: %s less than the last advice of %s", s.procedure, change, amount)
	}
	return book.Say("procedure %s: %s more than the last advice of %s", s.procedure, change, amount)
}

// dataTable has a row for each year that was read, and a column for each list.
func (s *sheet) dataTable() *display.Table {
	names := slices.SortedFunc(maps.Keys(s.data), text.CompareNatural)
	t := &display.Table{Head: []string{"year"}, Right: []bool{false}}
	for _, name := range names {
		t.Head = append(t.Head, text.Printable(name))
		t.Right = append(t.Right, true)
	}
	for _, year := range s.data.years() {
		row := []string{strconv.Itoa(year)}
		for _, name := range names {
			x, read := s.data[name][year]
			row = append(row, words.If(read, numeral.English.Short(x, sheetDigits), ""))
		}
		t.AddRow(row, nil)
	}
	return t
}

// stepTable gives each line its formula, and below that the formula with its numbers. Long ones take several rows.
func (s *sheet) stepTable() *display.Table {
	t := &display.Table{Head: []string{"step", "value", "formula"}, Right: []bool{false, true, false}}
	const width = 80
	for _, l := range s.steps(phrase.Book{}) {
		rows := wrap(l.formula, width)
		if l.numbers != "" {
			rows = append(rows, wrap("= "+l.numbers, width)...)
		}
		if l.remark != "" {
			rows = append(rows, "("+l.remark+")")
		}
		t.AddRow([]string{text.Printable(l.name), l.shownValue(phrase.Book{}), rows[0]}, nil)
		for _, row := range rows[1:] {
			t.AddRow([]string{"", "", row}, nil)
		}
	}
	return t
}

// shownValue writes a single value, and says only how long a list is.
func (l line) shownValue(book phrase.Book) string {
	if members, _ := display.Members(l.value); members != nil {
		return book.Plural(len(members), "%s value", "%s values")
	}
	if spelled, ok := spell(l.value); ok {
		return text.Printable(spelled)
	}
	return book.Say("none")
}

// wrap breaks a text between its words. Rows after the first are indented.
func wrap(s string, width int) (rows []string) {
	row := ""
	for _, word := range strings.Fields(text.Printable(s)) {
		switch {
		case row == "":
			row = word
		case utf8.RuneCountInString(row+" "+word) > width:
			rows = append(rows, row)
			row = "    " + word
		default:
			row += " " + word
		}
	}
	return append(rows, row)
}
