package lowestoft

import (
	"fmt"
	"math"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"
)

// Surveys is a tuning file: the indices of abundance of one stock.
type Surveys struct {
	Title    string
	Surveys  []Survey
	Warnings []*Problem
}

// A Survey is one index, or "fleet", of a tuning file.
type Survey struct {
	Name        string
	Line        int
	Years, Ages Span
	Biomass     bool    // one value a year, of no age
	Start, End  float64 // as fractions of the year
	Effort      []float64
	Rows        []Row // one for each year, already divided by the effort
}

// ReadSurveys reads a tuning file. It goes by the surveys that it finds, since the count in the
// header is sometimes a placeholder.
func ReadSurveys(raw []byte) (*Surveys, error) {
	s, err := newScanner(raw)
	if err != nil {
		return nil, err
	}
	count, err := s.header("100 plus the number of surveys", 1)
	if err != nil {
		return nil, err
	}
	file := &Surveys{Title: s.title}
	declared := count[0] - 100
	countLine := s.line
	for cells := 0; ; {
		l, ok := s.peek()
		if len(file.Surveys) > 0 && (!ok || len(file.Surveys) == declared && !s.holdsSurvey()) {
			break
		}
		if len(file.Surveys) == maxSurveys || cells > maxYears*maxAge {
			return nil, problem(l.number, "The limit on a file of surveys is %d surveys and %d values.", maxSurveys,
				maxYears*maxAge)
		}
		survey, err := s.survey()
		if err != nil {
			return nil, err
		}
		file.Surveys = append(file.Surveys, survey)
		cells += survey.Years.Len() * survey.Ages.Len()
	}
	if declared != len(file.Surveys) {
		s.warnings = append(s.warnings,
			problem(countLine, "The header counts %d surveys, but the file holds %d.", declared, len(file.Surveys)))
	}
	file.Warnings = s.warnings
	return file, nil
}

// startsSurvey reports whether the next line is a survey's name, which is followed by its years and its timing.
func (s *scanner) startsSurvey() bool {
	ahead := *s
	ahead.next()
	years, _ := ahead.next()
	timing, _ := ahead.next()
	return years.isYears() && timing.numbers() == 4
}

// holdsSurvey reports whether the rest of the file has another survey, and not only remarks.
func (s *scanner) holdsSurvey() bool {
	ahead := *s
	for l, ok := ahead.next(); ok; l, ok = ahead.next() {
		if l.isYears() {
			return true
		}
	}
	return false
}

func (s *scanner) survey() (survey Survey, err error) {
	name, ok := s.peek()
	switch {
	case !ok:
		return survey, problem(s.line, "The file ends before its first survey.")
	case name.isYears(): // SAM allows a name that starts with #, which the scanner takes for a comment
		before := strings.SplitN(s.rest, "\n", name.number-s.line)
		survey.Name = strings.Trim(strings.Join(before[:len(before)-1], " "), "# \t")
		survey.Line = name.number - 1
	default:
		s.next()
		survey.Name = strings.Trim(name.text, `"`)
		survey.Line = name.number
	}
	if survey.Years, err = s.span("year", 0, 9999, maxYears); err != nil {
		return survey, err
	}
	if survey.Start, survey.End, err = s.timing(); err != nil {
		return survey, err
	}
	if survey.Ages, err = s.span("age", -1, maxAge, maxAge+1); err != nil {
		return survey, err
	}
	describe := fmt.Sprintf("effort, then ages %d to %d", survey.Ages.First, survey.Ages.Last)
	survey.Biomass = survey.Ages.First < 0
	if survey.Biomass {
		describe = "effort, then the index"
		if survey.Ages.Last >= 0 {
			return survey, problem(s.line,
				"The ages start at -1. That marks an index of biomass only when both are -1.")
		}
	}
	if survey.Rows, err = s.rows(survey.Years, 1+survey.Ages.Len(), describe); err != nil {
		return survey, err
	}
	s.skipSpareRows(survey.Years.Len())
	survey.divideByEffort()
	return survey, nil
}

func (s *scanner) timing() (start, end float64, err error) {
	const what = "two flags, then the start and end of the survey as fractions of the year"
	l, ok := s.next()
	if !ok {
		return 0, 0, problem(s.line, "The file ends in a header, before %s.", what)
	}
	values, err := s.values(l, 4)
	if err != nil || len(values) != 4 || !(values[2] <= values[3] && values[3] <= 1) {
		return 0, 0, problem(l.number, "Expected %s, but found %s.", what, text.Quote(l.text))
	}
	return values[2], values[3], nil
}

func (s *Survey) divideByEffort() {
	for i, row := range s.Rows {
		effort, values := row.Values[0], row.Values[1:]
		for j := range values {
			values[j] /= effort
			if math.IsInf(values[j], 0) {
				values[j] = math.NaN() // no effort, so no observation
			}
		}
		s.Effort = append(s.Effort, effort)
		s.Rows[i].Values = values
	}
}
