package table

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/input/lowestoft"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/list"
)

// lowestoftKind is Unknown if the options say that the file is delimited text.
func (l *layout) lowestoftKind(raw []byte) lowestoft.Kind {
	if l.options.Delimiter != 0 || l.options.Range != "" {
		return lowestoft.Unknown
	}
	return lowestoft.Detect(raw)
}

func (l *layout) readLowestoft(raw []byte, kind lowestoft.Kind) *Problem {
	l.Reading.Format = "Lowestoft"
	switch kind {
	case lowestoft.IndexFile:
		return problem("Not a table", 0, "this is a Lowestoft index, which only lists other files. "+
			"Give each a table of its own, or run stockplan import lowestoft on the index.")
	case lowestoft.SurveyFile:
		return l.readSurvey(raw)
	}
	data, err := lowestoft.ReadData(raw)
	if err != nil {
		return lowestoftProblem("Invalid Lowestoft file", err)
	}
	l.addYears(data.Years, data.Ages, data.Total, data.Rows, data.Warnings)
	return nil
}

func (l *layout) readSurvey(raw []byte) *Problem {
	file, err := lowestoft.ReadSurveys(raw)
	if err != nil {
		return lowestoftProblem("Invalid Lowestoft file", err)
	}
	all := file.Surveys
	at, p := pickSurvey(all, l.options.Survey)
	if p != nil {
		return p
	}
	survey := all[at]
	warnings := slices.DeleteFunc(file.Warnings, func(w *lowestoft.Problem) bool { // those about other surveys
		return w.Line > all[0].Line && w.Line < survey.Line || at+1 < len(all) && w.Line > all[at+1].Line
	})
	l.addYears(survey.Years, survey.Ages, survey.Biomass, survey.Rows, warnings)
	if len(survey.Effort) > 1 && slices.Equal(survey.Effort, l.Columns[0].Numbers) {
		l.warn(&Problem{Summary: "Years in place of effort", Row: survey.Rows[0].Line, isLine: true,
			Detail: "each row starts with its year, but the format has the effort there, and the values are divided " +
				"by it. Replace the years with the effort, or with 1."})
	}
	l.addColumn("effort", survey.Effort)
	l.addColumn("start", slices.Repeat([]float64{survey.Start}, len(l.Rows)))
	l.addColumn("end", slices.Repeat([]float64{survey.End}, len(l.Rows)))
	return nil
}

func pickSurvey(surveys []lowestoft.Survey, wanted string) (int, *Problem) {
	names := list.Map(surveys, func(s lowestoft.Survey) string { return s.Name })
	isWanted := func(name string) bool { return Fold(name) == Fold(wanted) }
	switch place, err := strconv.Atoi(wanted); {
	case list.Count(names, isWanted) == 1:
		return slices.IndexFunc(names, isWanted), nil
	case err == nil && 1 <= place && place <= len(names):
		return place - 1, nil
	case wanted != "":
		return 0, problem("No such survey", 0, "%s does not name one survey. The file holds %s; survey takes a name, "+
			"or a place from 1 to %d.", quote(wanted), text.List(names), len(names))
	case len(names) > 1:
		return 0, problem("Several surveys", surveys[1].Line, "the file holds the surveys %s. Choose one by its name "+
			"or its place, as in survey = %s.", text.List(names), quote(names[0]))
	}
	return 0, nil
}

// addYears makes the column of years, and a column for each age or the one column "value".
func (l *layout) addYears(years, ages lowestoft.Span, ageless bool, rows []lowestoft.Row, faults []*lowestoft.Problem) {
	for i, row := range rows {
		l.Rows = append(l.Rows, row.Line)
		l.Years = append(l.Years, Label{Value: years.First + i, Known: true})
	}
	l.addColumn("year", list.Map(l.Years, func(year Label) float64 { return float64(year.Value) })).Key = true
	for _, fault := range faults {
		l.warn(lowestoftProblem("Lowestoft header and values differ", fault))
	}
	if ageless {
		l.addColumn("value", list.Map(rows, func(r lowestoft.Row) float64 { return r.Values[0] }))
		return
	}
	for j := range ages.Len() {
		values := list.Map(rows, func(r lowestoft.Row) float64 {
			if l.missingNumbers[r.Values[j]] {
				return math.NaN()
			}
			return r.Values[j]
		})
		l.addColumn(strconv.Itoa(ages.First+j), values).Age = Label{Value: ages.First + j, Known: true}
	}
}

func (t *Table) addColumn(name string, values []float64) *Column {
	t.Columns = append(t.Columns, Column{Name: name, Header: name, Position: len(t.Columns) + 1, Numbers: values})
	return &t.Columns[len(t.Columns)-1]
}

func lowestoftProblem(summary string, err error) *Problem {
	p, _ := errors.AsType[*lowestoft.Problem](err)
	return &Problem{Summary: summary, Row: p.Line, isLine: true, Detail: strings.ToLower(p.Cause[:1]) + p.Cause[1:]}
}
