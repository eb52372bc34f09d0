package rdata

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/stockplan/stockplan/internal/input/text"
)

// A scanner reads the words, numbers and strings of R's text. After its first error it sees only the end of the text.
type scanner struct {
	source   string
	offset   int
	openCall int // the offset of the innermost call that is not yet closed
	err      error
}

const endOfText = 0

func (s *scanner) lineAt(offset int) int { return 1 + strings.Count(s.source[:offset], "\n") }

func (s *scanner) fail(err error) {
	if s.err == nil && err != nil {
		s.err = fmt.Errorf("line %d: %w", s.lineAt(s.offset), err)
	}
}

func (s *scanner) failf(format string, args ...any) { s.fail(fmt.Errorf(format, args...)) }

func (s *scanner) unexpected(wanted string) {
	if s.err != nil {
		return
	}
	rest := strings.TrimSpace(s.source[s.offset:])
	if strings.Contains(s.source[:s.offset], "(") && !strings.ContainsAny(rest, ")\n") {
		s.offset = len(strings.TrimSpace(s.source))
		s.failf("the file is cut short: it ends inside the bracket that opens on line %d. %s",
			s.lineAt(s.openCall), copyAgain)
		return
	}
	found, _, _ := strings.Cut(rest, "\n")
	s.failf("expected %s as R's dput writes it, but found %s", wanted, text.Quote(text.Clip(found, 30)))
}

// peek passes over spaces and comments, and gives the next byte.
func (s *scanner) peek() byte {
	inComment := false
	for ; s.err == nil && s.offset < len(s.source); s.offset++ {
		c := s.source[s.offset]
		inComment = c == '#' || inComment && c != '\n'
		if c > ' ' && !inComment {
			return c
		}
	}
	return endOfText
}

func (s *scanner) accept(token string) bool {
	if s.peek() == endOfText || !strings.HasPrefix(s.source[s.offset:], token) {
		return false
	}
	s.offset += len(token)
	return true
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isWordByte(c byte) bool {
	return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'z' || c == '.' || c == '_' || c >= utf8.RuneSelf
}

// word reads letters, digits, dots and underscores.
func (s *scanner) word() string {
	s.peek()
	start := s.offset
	for s.err == nil && s.offset < len(s.source) && isWordByte(s.source[s.offset]) {
		s.offset++
	}
	return s.source[start:s.offset]
}

// nameBefore reads a name and the sign after it. If they do not come next, it reads nothing.
func (s *scanner) nameBefore(sign string) (name string) {
	c := s.peek()
	start := s.offset
	if c == '"' || c == '\'' || c == '`' {
		name = s.quoted()
	} else {
		name = s.word()
	}
	if s.offset == start || !s.accept(sign) {
		s.offset = start
		return ""
	}
	return name
}

// constants are R's words for numbers, and those that C prints for a result that is not one.
var constants = map[string]struct {
	value float64
	kind  Kind
}{
	"TRUE": {1, Logical}, "T": {1, Logical}, "FALSE": {0, Logical}, "F": {0, Logical},
	"NA": {math.NaN(), Logical}, "NA_integer_": {math.NaN(), Integer}, "NA_real_": {math.NaN(), Real},
	"NaN": {math.NaN(), Real}, "nan": {math.NaN(), Real}, "Inf": {math.Inf(1), Real}, "inf": {math.Inf(1), Real},
}

// number reads a number or a logical value. If none comes next, it reads nothing.
func (s *scanner) number() (x float64, kind Kind, ok bool) {
	s.peek()
	start := s.offset
	sign := 1.0
	if s.accept("-") {
		sign = -1
	} else {
		s.accept("+")
	}
	word := s.word()
	if constant, isConstant := constants[word]; isConstant {
		if word == "nan" {
			s.accept("(ind)")
		}
		return sign * constant.value, constant.kind, true
	}
	rest := s.source[s.offset:]
	switch {
	case word == "" || !isDigit(word[0]) && word[0] != '.':
		s.offset = start
		return 0, Null, false
	case word == "1." && strings.HasPrefix(rest, "#"): // 1.#INF00e+000 or 1.#QNAN0e+000, from C on Windows
		s.offset += len(rest) - len(strings.TrimLeft(rest, "#INFQSAD0e+"))
		if strings.HasPrefix(rest, "#INF") {
			return math.Inf(int(sign)), Real, true
		}
		return math.NaN(), Real, true
	case strings.ContainsAny(word[len(word)-1:], "eEpP") && rest != "" && strings.ContainsAny(rest[:1], "+-"):
		s.offset++
		word += rest[:1] + s.word()
	}
	digits, isInteger := strings.CutSuffix(word, "L")
	x, err := strconv.ParseFloat(digits, 64)
	switch {
	case err != nil && !math.IsInf(x, 0):
		s.offset = start
		return 0, Null, false
	case isInteger:
		return sign * x, Integer, true
	}
	return sign * x, Real, true
}

// quoted reads a string, or a name in backticks.
func (s *scanner) quoted() string {
	quote := s.source[s.offset]
	var content []byte
	for rest := s.source[s.offset+1:]; rest != ""; {
		if rest[0] == quote {
			s.offset = len(s.source) - len(rest) + 1
			return toUTF8(string(content), 0, nil)
		}
		content, rest = appendCharacter(content, rest)
	}
	s.failf("the file is cut short: it ends inside the text that starts on this line. %s", copyAgain)
	return ""
}

// appendCharacter moves one byte or one escape from a string's source to its content. A backslash that starts no
// escape is kept, since ADMB2R writes Windows paths as they are.
func appendCharacter(content []byte, source string) ([]byte, string) {
	if source[0] != '\\' || len(source) == 1 {
		return append(content, source[0]), source[1:]
	}
	if strings.ContainsAny(source[1:2], "\"'`") {
		return append(content, source[1]), source[2:]
	}
	r, isWide, rest, err := strconv.UnquoteChar(source, 0)
	switch {
	case err != nil:
		return append(content, '\\'), source[1:]
	case isWide:
		return utf8.AppendRune(content, r), rest
	}
	return append(content, byte(r)), rest
}
