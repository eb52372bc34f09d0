package assessed

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/input/text"
)

// Plan writes the stock's plan. It can be called only once.
func (s *Stock) Plan() (*importer.Result, error) {
	s.Year = cmp.Or(s.Year, s.lastYear())
	s.RecentYears = min(cmp.Or(s.RecentYears, 3), len(s.History.SSB))
	if err := s.writeBlocks(); err != nil {
		return nil, fmt.Errorf("%s cannot be imported: %w", text.Printable(s.Path), err)
	}
	starter := s.Hooks.Starter
	if starter == "" {
		starter = s.catchOptions()
	}
	result := s.FinishApart(fmt.Sprintf("Imported from the %s file %s.", s.Program, filepath.Base(s.Path)), starter)
	result.Unit = s.biomassUnit()
	return result, nil
}

func (s *Stock) writeBlocks() error {
	if err := s.checkShape(); err != nil {
		return err
	}
	if err := s.checkValues(s.biology()...); err != nil {
		return err
	}
	s.historyTable()
	numbers, err := s.numbers()
	if err != nil {
		return err
	}
	fishing, err := s.fishing()
	if err != nil {
		return err
	}
	s.locals(fishing)
	s.stock(numbers, fishing)
	s.Add(write.Block("mortality", "assessed", write.Set("m", s.quantity("m", "Natural mortality", s.M))))
	if err := s.recruitment(); err != nil {
		return err
	}
	for _, fleet := range fishing.blocks {
		s.Add(fleet)
	}
	s.forecast()
	s.noteAssumptions()
	return s.checks()
}

func (s *Stock) lastYear() int { return s.History.FirstYear + len(s.History.SSB) - 1 }

func (s *Stock) recentYears() Span { return Span{s.lastYear() - s.RecentYears + 1, s.lastYear()} }

func (s *Stock) hasFbar() bool { return s.FbarAges != Span{} }

// numbersAreDrawn takes an expression as uncertain, unless it comes with the rows of one estimate.
func (s *Stock) numbersAreDrawn() bool {
	return s.Numbers.Draws != nil || s.Numbers.HCL != "" && s.Numbers.Rows == nil
}

func (s *Stock) biomassUnit() string { return text.Printable(cmp.Or(s.Units.Biomass, "t")) }

// lastCatchYear is the last year of the history that has a catch. An assessment may end with a year of surveys alone.
func (s *Stock) lastCatchYear() int {
	if catch := s.History.Catch; len(catch) > 1 && math.IsNaN(catch[len(catch)-1]) {
		return s.lastYear() - 1
	}
	return s.lastYear()
}

func (s *Stock) historyColumns() []Column {
	h := s.History
	columns := []Column{{"ssb", h.SSB}, {"f", h.F}}
	for _, column := range append([]Column{{"recruits", h.Recruits}, {"catch", h.Catch}}, h.More...) {
		if slices.ContainsFunc(column.Values, usable) {
			columns = append(columns, column)
		}
	}
	return columns
}

func (s *Stock) historyTable() {
	sheet := &importer.Sheet{}
	sheet.AddColumn("year", importer.Sequence(s.History.FirstYear, len(s.History.SSB)))
	for _, column := range s.historyColumns() {
		sheet.AddColumn(column.Name, column.Values)
	}
	s.Sheet("history", "The stock's history, as "+s.Program+" estimated it", sheet)
}

func (s *Stock) inHistory(name string) bool {
	return slices.ContainsFunc(s.historyColumns(), func(c Column) bool { return c.Name == name })
}

// historyByYear gives the main columns of the history as maps by year, without the years that have no value.
func (s *Stock) historyByYear() string {
	var entries []string
	for _, name := range []string{"ssb", "f", "catch", "recruits"} {
		byYear := "{}"
		if s.inHistory(name) {
			byYear = fmt.Sprintf("{ for i, x in table.history.%s : table.history.year[i] => x if x != null }", name)
		}
		entries = append(entries, write.Set(name, byYear))
	}
	return write.Object(entries...)
}

// past is a column of the history, in the years before the forecast.
func (s *Stock) past(column string) string {
	if !s.inHistory(column) || s.Year == s.History.FirstYear {
		return ""
	}
	return fmt.Sprintf("{ for year, x in local.history.%s : year => x if year < %s }", column, s.year(s.Year))
}

func (s *Stock) numbers() (string, error) {
	const description = "Numbers on 1 January"
	n := s.Numbers
	switch {
	case n.HCL != "":
		return n.HCL, nil
	case n.Draws != nil:
		return s.draws("numbers", description, n.Draws), nil
	case n.Rows == nil || n.byYear() && n.years().Last < s.Year:
		return "", fmt.Errorf("it has no numbers at age in %d", s.Year)
	case !n.byYear():
		n.FirstYear = s.Year
	}
	table := s.yearTable("numbers", description, n)
	first := AtAge{FirstYear: s.Year, Rows: [][]float64{n.in(s.Year)}}
	return write.Call("by_year", table, s.year(s.Year)), s.checkValues(named{"numbers", first})
}

func (s *Stock) locals(fishing fishing) {
	statusQuo := "local.last_f"
	if s.StatusQuoF > 0 {
		statusQuo = write.Number(s.StatusQuoF)
	}
	fMeaning := "that of the most fished age"
	if s.hasFbar() {
		fMeaning = fmt.Sprintf("the mean over ages %d to %d", s.FbarAges.First, s.FbarAges.Last)
	}
	s.Add(write.Block("locals", "",
		write.Set("last_year", strconv.Itoa(s.lastYear())+" # of the assessment"),
		write.Set("last_catch_year", s.year(s.lastCatchYear())),
		write.Set("last_catch", "lookup(local.history.catch, local.last_catch_year, null)"),
		write.Set("recent_years", write.Call("seq", s.year(s.recentYears().First), "local.last_year")),
		write.Set("numbers_are_drawn", strconv.FormatBool(s.numbersAreDrawn())),
		write.Set("raw_biology_gap", cmp.Or(s.Hooks.BiologyGap, "0")),
		write.Blank, write.Set("history", s.historyByYear()),
		write.Blank, write.Comment("F is "+fMeaning+"."),
		write.Set("last_f", cmp.Or(s.Hooks.LastF, fishing.drawnF, "local.history.f[local.last_year]")),
		write.Set("status_quo_f", statusQuo),
		write.Set("fleets", cmp.Or(fishing.fleets, "null # one fishery, with the stock's selectivity")),
		write.Blank, write.Comment("The reference points in the source."),
		write.Set("source_f", points(s.Points.F)),
		write.Set("source_ssb", points(s.Points.SSB))))
}

func points(byName map[string]float64) string {
	var entries []string
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		if isPoint(byName[name]) {
			entries = append(entries, write.Set(write.Key(name), write.Number(byName[name])))
		}
	}
	if entries == nil {
		return "{}"
	}
	return write.Object(entries...)
}

func isPoint(x float64) bool { return usable(x) && x > 0 }

func (s *Stock) stock(numbers string, fishing fishing) {
	set := func(name, description string, q AtAge) string {
		return write.Set(name, s.quantity(name, description, q))
	}
	s.Add(write.Block("stock", "assessed",
		write.Set("ages", write.Seq(s.Ages.First, s.Ages.Last)),
		write.Set("plus_group", strconv.FormatBool(s.PlusGroup)),
		write.When(fishing.scaledToFbar, write.Set("fbar_ages", write.Seq(s.FbarAges.First, s.FbarAges.Last))),
		write.Set("year", s.year(s.Year)),
		write.Set("numbers", numbers),
		write.Blank,
		set("weight", "Weight in the stock", s.Weight),
		set("spawning_weight", "Weight at spawning", s.SpawningWeight),
		set("maturity", "The share that is mature", s.Maturity),
		set("spawning_output", "What one fish adds to SSB", s.SpawningOutput),
		write.When(s.Units.Spawning != "", write.Set("spawning_unit", write.Quoted(text.Printable(s.Units.Spawning)))),
		set("f_before_spawning", "The share of F before spawning", s.FBeforeSpawning),
		set("m_before_spawning", "The share of M before spawning", s.MBeforeSpawning),
		write.Set("selectivity", fishing.selectivity),
		write.Set("catch_weight", fishing.catchWeight),
		s.Hooks.Stock,
		write.Blank,
		write.Set("past_ssb", s.past("ssb")),
		write.Set("past_f", s.past("f")),
		write.Set("past_catch", s.past("catch")),
		write.Set("past_recruits", s.past("recruits"))))
}

func (s *Stock) recruitment() error {
	r := s.Recruitment
	if r.HCL == "" {
		if !s.inHistory("recruits") {
			return fmt.Errorf("it has no past recruits to project with")
		}
		years := cmp.Or(r.Years, Span{s.History.FirstYear, s.lastYear()})
		from := s.year(years.First)
		if years.First <= s.History.FirstYear {
			from = strconv.Itoa(s.History.FirstYear)
		}
		recruits := write.Call("subset", "table.history", `"year"`, from, s.year(years.Last)) + ".recruits"
		if slices.ContainsFunc(s.History.Recruits, math.IsNaN) {
			recruits = write.Call("compact", recruits)
		}
		r.HCL = write.Block("resample", "", write.Set("recruits", recruits))
		r.Description = "Past recruits, drawn at random"
		s.Note("Recruits are drawn from those of %d to %d, whatever the SSB. For another model, write a recruitment "+
			"block in %s.", max(years.First, s.History.FirstYear), years.Last, importer.PlanFile)
	}
	s.Add(write.Block("recruitment", "assessed", write.When(r.Description != "", write.Describe(r.Description)),
		write.Blank, r.HCL))
	return nil
}

func (s *Stock) noteAssumptions() {
	averaged := func(q named) bool {
		return q.noun != "numbers" && q.HCL == "" && q.Draws == nil && !q.LastRowHolds && q.changes()
	}
	if slices.ContainsFunc(s.quantities(), averaged) {
		s.Note("In years that have none of their own, biology and selectivity are the means of %d to %d.",
			s.recentYears().First, s.lastYear())
	}
	if !s.numbersAreDrawn() {
		s.Note("The file has one estimate of the numbers at age, which is taken as exact. " +
			"The spread of a projection is therefore too narrow to judge risk by.")
	}
	if s.Units.Biomass == "" {
		s.Note("The file names no unit of biomass, so results are labelled t. If that is wrong, "+
			"change biomass_unit in %s.", importer.PlanFile)
	}
}
