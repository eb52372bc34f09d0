package inp

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"
)

// A scanner reads a file line by line. After its first error it gives only zeros, so that the reader of a
// section can follow the section's layout without a check at each step.
type scanner struct {
	rest    string
	line    int
	section Section
	err     *Remark
	remarks []Remark
	tooLong []int // the section's lines that have values to spare
}

func newScanner(raw []byte) *scanner {
	decoded, binaryAt := text.Decode(raw)
	s := &scanner{rest: string(decoded)}
	if binaryAt >= 0 {
		s.failAt(text.LineAt(decoded, binaryAt), "This is not a text file.")
	}
	if before, marked := strings.CutSuffix(strings.TrimRight(s.rest, " \t\r\n"), "\x1a"); marked {
		s.rest = strings.TrimRight(before, "\x1a")
		s.remark(text.LineAt(decoded, len(s.rest)), "The Ctrl-Z that marks the end of the file is left out.")
	}
	return s
}

func (s *scanner) failAt(line int, format string, args ...any) {
	if s.err == nil {
		s.err = &Remark{max(line, 1), fmt.Sprintf(format, args...)}
		s.rest = ""
	}
}

// fail reports a mistake on the line last read.
func (s *scanner) fail(format string, args ...any) {
	if s.section != "" {
		format = "In " + s.section.String() + ", " + format
	} else {
		format = strings.ToUpper(format[:1]) + format[1:]
	}
	s.failAt(s.line, format, args...)
}

func (s *scanner) remark(line int, format string, args ...any) {
	s.remarks = append(s.remarks, Remark{line, fmt.Sprintf(format, args...)})
}

func (s *scanner) atEnd() bool { return strings.TrimSpace(s.rest) == "" }

// nextLine gives the next line, even if it is blank.
func (s *scanner) nextLine() (line string) {
	line, s.rest, _ = strings.Cut(s.rest, "\n")
	s.line++
	return strings.TrimSpace(line)
}

// text gives the next line that is not blank, which must exist.
func (s *scanner) text(what string) string {
	for !s.atEnd() {
		if line := s.nextLine(); line != "" {
			return line
		}
	}
	s.failAt(s.line, "The file ends in %s, before %s. Was it cut short?", s.section, what)
	return ""
}

// looseLine gives the next line, even if it is blank, unless a section begins there.
func (s *scanner) looseLine() string {
	if line, _, _ := strings.Cut(s.rest, "\n"); isHeading(strings.TrimSpace(line)) || s.rest == "" {
		return ""
	}
	return s.nextLine()
}

func (s *scanner) path(what string) Path {
	name := s.text(what)
	if isHeading(name) {
		s.fail("expected %s, but the next section begins.", what)
	}
	return Path{s.line, strings.Trim(name, `"`)}
}

// numbers reads a line of n numbers. Like AGEPRO, it passes over any more.
func (s *scanner) numbers(n int, what string) []float64 {
	line := s.text(what)
	fields := strings.Fields(line)
	values := make([]float64, n)
	switch {
	case isHeading(line):
		s.fail("expected %s, but the next section begins.", what)
	case len(fields) < n && s.atEnd() && s.section != "":
		s.failAt(s.line, "The file ends in %s, after %d of the %d values of %s. Was it cut short?", s.section,
			len(fields), n, what)
	case len(fields) < n:
		s.fail("expected %d values (%s), but found %d. They must be on one line, parted by spaces or tabs.", n, what,
			len(fields))
	case len(fields) > n:
		s.tooLong = append(s.tooLong, s.line)
		if len(s.tooLong) == 1 {
			s.remark(s.line, "Only the first %d values are used (%s), as in AGEPRO. The rest is left out: %s.", n, what,
				text.Quote(strings.Join(fields[n:], " ")))
		}
	}
	for i := 0; i < n && s.err == nil; i++ {
		values[i] = s.number(fields[i], what)
	}
	return values
}

// endSection adds to the remark on a line that was too long how many more there were.
func (s *scanner) endSection() {
	if n := len(s.tooLong); n > 1 {
		s.remarks[len(s.remarks)-1].Text += fmt.Sprintf(" In all, %d lines up to line %d have values to spare.", n,
			s.tooLong[n-1])
	}
	s.tooLong = nil
}

// largest is far beyond any real value, and leaves room to change its units.
const largest = 1e30

func (s *scanner) number(field, what string) float64 {
	x, err := strconv.ParseFloat(field, 64)
	switch {
	case err == nil && math.Abs(x) <= largest && !strings.ContainsAny(field, "_xX"):
		return x
	case s.atEnd() && s.section != "":
		s.failAt(s.line, "The file ends in %s, where %s is not a number (%s). Was it cut short?", s.section,
			text.Quote(field), what)
	case strings.Contains(field, ","):
		s.fail("%s is not a number (%s). Use a decimal point, and part the values by spaces.", text.Quote(field), what)
	default:
		s.fail("%s is not a usable number (%s).", text.Quote(field), what)
	}
	return 0
}

// amounts reads a line of n numbers that cannot be negative.
func (s *scanner) amounts(n int, what string) []float64 { return s.between(n, 0, largest, what) }

// between reads a line of n numbers that must lie in a range.
func (s *scanner) between(n int, low, high float64, what string) []float64 {
	values := s.numbers(n, what)
	for _, x := range values {
		s.within(x, low, high, what)
	}
	return values
}

func (s *scanner) within(x, low, high float64, what string) float64 {
	switch {
	case x < low && high == largest:
		s.fail("%s must be %v or more, not %v.", what, low, x)
	case x < low || x > high:
		s.fail("%s must be from %v to %v, not %v.", what, low, high, x)
	}
	return x
}

func (s *scanner) positive(x float64, what string) float64 {
	if x < 1/largest {
		s.fail("%s must be above 0, not %v.", what, x)
	}
	return x
}

// whole checks a whole number. It gives low after an error, so that it can always size what follows.
func (s *scanner) whole(x float64, low, high int, what string) int {
	if x != math.Floor(x) || x < float64(low) || x > float64(high) {
		s.fail("%s must be a whole number from %d to %d, not %v.", what, low, high, x)
	}
	if s.err != nil {
		return low
	}
	return int(x)
}

func (s *scanner) flag(x float64, what string) bool { return s.whole(x, 0, 1, what) == 1 }

// count reads a line that gives the length of a list.
func (s *scanner) count(what string) int { return s.whole(s.numbers(1, what)[0], 1, maxCount, what) }

// rows reads n lines.
func (s *scanner) rows(n int, row func(i int) []float64) (rows [][]float64) {
	for i := 0; i < n && s.err == nil; i++ {
		rows = append(rows, row(i))
	}
	return rows
}
