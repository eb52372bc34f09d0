package table

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/input/lowestoft"
	"github.com/stockplan/stockplan/internal/input/table/internal/grid"
	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/input/text"
)

func readLowestoft(raw []byte, kind lowestoft.Kind, options Options) (t *Table, p *Problem) {
	switch {
	case kind == lowestoft.IndexFile:
		return nil, indexProblem(raw)
	case kind == lowestoft.SurveyFile:
		t, p = readSurvey(raw, options.Survey)
	case options.Survey != "":
		return nil, grid.Problemf("Not a file of surveys", 0,
			"this is a Lowestoft data file, which has no surveys. Remove survey.")
	default:
		t, p = readLowestoftData(raw)
	}
	if p != nil {
		return nil, p
	}
	t.Reading = Reading{Format: "Lowestoft", Encoding: text.EncodingOf(raw, "", nil), Pinned: options}
	for _, mark := range options.Missing {
		x, ok := text.Number(mark, '.')
		for _, column := range t.Columns[1:] {
			for i := range column.Numbers {
				if ok && column.Numbers[i] == x && column.Age.Known {
					column.Numbers[i] = math.NaN()
				}
			}
		}
	}
	return t, nil
}

func indexProblem(raw []byte) *Problem {
	index, err := lowestoft.ReadIndex(raw)
	if err != nil {
		return lowestoftProblem(err)
	}
	var names []string
	for _, entry := range index.Files {
		names = append(names, entry.Base())
	}
	return grid.Problemf("Not a table", index.Files[0].Line,
		"this is a Lowestoft index, which only lists other files: %s. "+
			"Give each a table of its own, or run stockplan import lowestoft on the index.", text.List(names))
}

func readLowestoftData(raw []byte) (*Table, *Problem) {
	data, err := lowestoft.ReadData(raw)
	if err != nil {
		return nil, lowestoftProblem(err)
	}
	return yearTable(data.Years, data.Ages, data.Total, data.Rows, data.Warnings), nil
}

func readSurvey(raw []byte, wanted string) (*Table, *Problem) {
	file, err := lowestoft.ReadSurveys(raw)
	if err != nil {
		return nil, lowestoftProblem(err)
	}
	at, p := pickSurvey(file.Surveys, wanted)
	if p != nil {
		return nil, p
	}
	survey := file.Surveys[at]
	warnings := slices.DeleteFunc(file.Warnings, func(w *lowestoft.Problem) bool { // those about other surveys
		return w.Line > file.Surveys[0].Line && w.Line < survey.Line ||
			at+1 < len(file.Surveys) && w.Line > file.Surveys[at+1].Line
	})
	t := yearTable(survey.Years, survey.Ages, survey.Biomass, survey.Rows, warnings)
	if len(survey.Effort) > 1 && slices.Equal(survey.Effort, t.Columns[0].Numbers) {
		t.report(&Problem{Summary: "Years in place of effort", Line: survey.Rows[0].Line,
			Detail: "each row starts with its year, but the format has the effort there, and the values are divided " +
				"by it. Replace the years with the effort, or with 1."})
	}
	t.addColumn("effort", Label{}, func(i int) float64 { return survey.Effort[i] })
	t.addColumn("start", Label{}, func(int) float64 { return survey.Start })
	t.addColumn("end", Label{}, func(int) float64 { return survey.End })
	return t, nil
}

func pickSurvey(surveys []lowestoft.Survey, wanted string) (int, *Problem) {
	var names []string
	var matches []int
	for i, survey := range surveys {
		names = append(names, survey.Name)
		if Fold(survey.Name) == Fold(wanted) {
			matches = append(matches, i)
		}
	}
	switch place, err := strconv.Atoi(wanted); {
	case len(matches) == 1:
		return matches[0], nil
	case err == nil && 1 <= place && place <= len(surveys):
		return place - 1, nil
	case wanted == "" && len(surveys) == 1:
		return 0, nil
	case wanted == "":
		return 0, grid.Problemf("Several surveys", surveys[1].Line,
			"the file holds the surveys %s. Choose one by its name or its place, as in survey = %s.", text.List(names),
			text.Quote(names[0]))
	}
	return 0, grid.Problemf("No such survey", 0,
		"%s does not name one survey. The file holds %s; survey takes a name, or a place from 1 to %d.",
		text.Quote(wanted), text.List(names), len(names))
}

// yearTable has a column for each age, or the one column "value".
func yearTable(years, ages lowestoft.Span, ageless bool, rows []lowestoft.Row, warnings []*lowestoft.Problem) *Table {
	t := &Table{}
	for i, row := range rows {
		t.Rows = append(t.Rows, row.Line)
		t.Years = append(t.Years, Label{Value: years.First + i, Known: true})
	}
	t.addColumn(string(lexicon.YearKey), Label{}, func(i int) float64 { return float64(years.First + i) })
	t.Columns[0].Key = true
	for _, warning := range warnings {
		p := lowestoftProblem(warning)
		p.Summary = "Lowestoft header and values differ"
		t.report(p)
	}
	if ageless {
		t.addColumn("value", Label{}, func(i int) float64 { return rows[i].Values[0] })
		return t
	}
	for j := range ages.Len() {
		age := ages.First + j
		t.addColumn(strconv.Itoa(age), Label{Value: age, Known: true}, func(i int) float64 { return rows[i].Values[j] })
	}
	return t
}

func (t *Table) addColumn(name string, age Label, value func(row int) float64) {
	column := Column{
		Name: name, Header: name, Position: len(t.Columns) + 1, Age: age, Numbers: make([]float64, len(t.Rows)),
	}
	for i := range column.Numbers {
		column.Numbers[i] = value(i)
	}
	t.Columns = append(t.Columns, column)
}

func lowestoftProblem(err error) *Problem {
	at, _ := errors.AsType[*lowestoft.Problem](err)
	return &Problem{
		Summary: "Invalid Lowestoft file", Line: at.Line, Detail: strings.ToLower(at.Cause[:1]) + at.Cause[1:],
	}
}
