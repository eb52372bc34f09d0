package lowestoft

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/stockplan/stockplan/internal/input/text"
)

const (
	maxAge     = 500
	maxYears   = 2000
	maxFiles   = 1000
	maxSurveys = 200
	maxBytes   = 4 << 20
)

// A scanner gives the lines after the title, without blank lines and comments.
type scanner struct {
	title    string
	rest     string
	line     int  // the last one read
	commas   bool // commas separate the values, as Fortran allows
	decimal  byte
	warnings []*Problem
}

type line struct {
	number int
	text   string
	fields []string
}

func newScanner(raw []byte) (*scanner, error) {
	if len(raw) > maxBytes {
		return nil, problem(1, "The limit on the size of a Lowestoft file is %d MiB.", maxBytes>>20)
	}
	decoded, binaryAt := text.Decode(raw)
	if binaryAt >= 0 {
		return nil, problem(text.LineAt(decoded, binaryAt), "This is not a text file.")
	}
	title, rest, _ := strings.Cut(string(decoded), "\n")
	s := &scanner{title: strings.Trim(title, " \t\",;"), rest: rest, line: 1, decimal: '.'}
	s.findCommas()
	return s, nil
}

// findCommas decides what a comma means. It separates values if it separates the first and the last year. Otherwise it
// is the decimal mark, if some value can be read in no other way.
func (s *scanner) findCommas() {
	if !strings.Contains(s.rest, ",") {
		return
	}
	ahead := *s
	ahead.commas = true
	for range 5 {
		if l, _ := ahead.next(); l.isYears() {
			between, _, _ := strings.Cut(l.text[len(l.fields[0]):], l.fields[1])
			s.commas = strings.Contains(between, ",")
			break
		}
	}
	for ahead = *s; !s.commas && ahead.rest != ""; {
		l, _ := ahead.next()
		for _, field := range l.fields[:l.numbers()] {
			if _, asPoint := text.Number(field, '.'); !asPoint {
				s.decimal = ','
				return
			}
		}
	}
}

func (s *scanner) next() (line, bool) {
	for s.rest != "" {
		var content string
		content, s.rest, _ = strings.Cut(s.rest, "\n")
		s.line++
		content = strings.TrimSpace(content)
		values, _, _ := strings.Cut(content, "#")
		fields := strings.FieldsFunc(values, func(r rune) bool {
			return r == ';' || r == ',' && s.commas || unicode.IsSpace(r) && r != '\u00a0' && r != '\u202f'
		})
		kept := fields[:0]
		for _, field := range fields {
			field = strings.Trim(field, ",\"\u00a0")
			if field != "" {
				kept = append(kept, field)
			}
		}
		if len(kept) > 0 {
			return line{s.line, strings.TrimRight(content, ",; \t"), kept}, true
		}
	}
	return line{}, false
}

func (s *scanner) peek() (line, bool) {
	ahead := *s
	return ahead.next()
}

// integers gives the whole numbers that a line starts with, unless another number follows them.
// Words after them are a remark.
func (l line) integers() []int {
	var values []int
	for _, field := range l.fields[:l.numbers()] {
		n, err := strconv.Atoi(field)
		if err != nil {
			return nil
		}
		values = append(values, n)
	}
	return values
}

// loneInteger gives the whole number that is a line's only field, or 0 if there is none.
func (l line) loneInteger() int {
	if values := l.integers(); len(values) == 1 && len(l.fields) == 1 {
		return values[0]
	}
	return 0
}

// numbers counts the fields before the first word.
func (l line) numbers() int {
	for i, field := range l.fields {
		_, asPoint := text.Number(field, '.')
		if !asPoint && !isMissing(field) {
			if _, asComma := text.Number(field, ','); !asComma {
				return i
			}
		}
	}
	return len(l.fields)
}

func (l line) isNumeric() bool { return len(l.fields) > 0 && l.numbers() == len(l.fields) }

func (l line) isYears() bool {
	n := l.integers()
	return len(n) == 2 && 1000 <= min(n[0], n[1]) && max(n[0], n[1]) < 3000
}

// isCodes reports whether a line could be a data file's codes for the sex and the quantity.
func (l line) isCodes() bool {
	n := l.integers()
	return len(n) == 2 && n[0] == 1 && 0 <= n[1] && n[1] < 30
}

func isMissing(field string) bool { return field == "NA" || field == "NaN" || field == "-" }

// header reads a line of count whole numbers.
func (s *scanner) header(what string, count int) ([]int, error) {
	l, ok := s.next()
	switch values := l.integers(); {
	case !ok:
		return nil, problem(s.line, "The file ends in a header, before %s.", what)
	case len(values) == count:
		return values, nil
	case l.number == 2 && l.numbers() == 0:
		return nil, problem(l.number,
			"Expected %s, but found %s. The title must take one line only: join or delete the second.", what,
			text.Quote(l.text))
	}
	return nil, problem(l.number, "Expected %s, but found %s.", what, text.Quote(l.text))
}

func (s *scanner) span(what string, lowest, highest, longest int) (Span, error) {
	ends, err := s.header("the first and last "+what, 2)
	if err != nil {
		return Span{}, err
	}
	switch span := (Span{ends[0], ends[1]}); {
	case span.First > span.Last:
		return span, problem(s.line, "The first %s, %d, is after the last, %d.", what, span.First, span.Last)
	case span.First < lowest || span.Last > highest:
		return span, problem(s.line, "The first and last %s must lie between %d and %d, but are %d and %d.", what,
			lowest, highest, span.First, span.Last)
	case span.Len() > longest:
		return span, problem(s.line, "The limit on the %ss of a file is %d.", what, longest)
	default:
		return span, nil
	}
}

// values reads the numbers at the start of a line. A word among the first want fields is an error.
func (s *scanner) values(l line, want int) ([]float64, error) {
	count := l.numbers()
	if count < min(want, len(l.fields)) {
		return nil, problem(l.number, "Value %d is %s, which is not a number. Write NA for a missing value.", count+1,
			text.Quote(l.fields[count]))
	}
	values := make([]float64, count)
	for i, field := range l.fields[:count] {
		x, ok := text.Number(field, s.decimal)
		other := byte(',')
		if s.decimal == ',' {
			other = '.'
		}
		switch {
		case isMissing(field), x < 0:
			x = math.NaN()
		case !ok, strings.IndexByte(field, other) >= 0 && strings.IndexByte(field, s.decimal) < 0:
			return nil, problem(l.number,
				"Value %d is %s, whose mark could be decimal or could group thousands. "+
					"Use decimal points throughout, and no grouping.", i+1, text.Quote(field))
		}
		values[i] = x
	}
	return values, nil
}

// row reads width values, which may run over several lines. describe says what they should be.
func (s *scanner) row(width int, describe string) (Row, error) {
	first, _ := s.next()
	values, err := s.values(first, width)
	if err != nil {
		return Row{}, err
	}
	for found := len(values); len(values) < width; {
		l, _ := s.next()
		more, err := s.values(l, width)
		values = append(values, more...)
		if err != nil || len(more) == 0 || len(values) > width {
			return Row{}, problem(first.number, "The row has %d of the %d values that the header calls for (%s).",
				found, width, describe)
		}
	}
	return Row{first.number, values}, nil
}

// rows reads a row for each year. Values beyond the header's are left out with a warning, as the
// other readers of this format leave them.
func (s *scanner) rows(years Span, width int, describe string) ([]Row, error) {
	rows := make([]Row, 0, years.Len())
	var long []int
	for year := years.First; year <= years.Last; year++ {
		if l, ok := s.peek(); !ok {
			return nil, problem(s.line,
				"The file ends in the values, after %d of the %d rows that the header calls for.", len(rows),
				years.Len())
		} else if l.numbers() == 0 && len(rows) > 0 && s.startsSurvey() {
			return nil, problem(l.number, "The next survey starts after %d of the %d rows that the header calls for.",
				len(rows), years.Len())
		}
		row, err := s.row(width, describe)
		if err != nil {
			return nil, err
		}
		if len(row.Values) > width {
			if row.Values[0] == float64(year) {
				return nil, problem(row.Line,
					"The row starts with its year, %d. In this format rows have no labels: delete them.", year)
			}
			long = append(long, len(rows))
		}
		rows = append(rows, Row{row.Line, row.Values[:width:width]})
	}
	if len(long) == len(rows) && len(rows) > 1 {
		s.warnings = append(s.warnings,
			problem(rows[0].Line, "The rows have more than the %d values that the header calls for (%s). "+
				"The rest are left out.", width, describe))
	} else if len(long) > 0 { // one long row is more likely a value split in two than a spare age
		return nil, problem(rows[long[0]].Line, "The row has more than the %d values that the header calls for (%s).",
			width, describe)
	}
	return rows, nil
}

// skipSpareRows passes over rows beyond the last year, with a warning.
func (s *scanner) skipSpareRows(declared int) {
	first, _ := s.peek()
	spare := 0
	for l := first; l.isNumeric() && !s.startsSurvey(); l, _ = s.peek() {
		s.next()
		spare++
	}
	if spare > 0 {
		s.warnings = append(s.warnings,
			problem(first.number, "There are %d rows where the header calls for %d. "+
				"Those from this line on are left out: check the header's years.", declared+spare, declared))
	}
}
