// Package lowestoft reads the text files of the Lowestoft VPA suite, which FLR and SAM use too:
// data files (one quantity by year and age), survey files and index files (a list of the others).
//
// Missing values are NaN. They are written NA or as a negative number.
package lowestoft

import (
	"fmt"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"
)

// A Problem is what is wrong or doubtful at a line of a file. Every error of this package is one.
type Problem struct {
	Line  int
	Cause string // whole sentences
}

func (p *Problem) Error() string { return fmt.Sprintf("line %d: %s", p.Line, p.Cause) }

func problem(line int, format string, args ...any) *Problem {
	return &Problem{line, fmt.Sprintf(format, args...)}
}

// A Span is a range of years or of ages, both ends included.
type Span struct{ First, Last int }

// Len is the number of years or ages.
func (s Span) Len() int { return s.Last - s.First + 1 }

// A Row is the values of one year.
type Row struct {
	Line   int
	Values []float64
}

// A Kind is one of the three sorts of file.
type Kind int

// The kinds of file. Unknown is anything that is not in this format.
const (
	Unknown Kind = iota
	DataFile
	SurveyFile
	IndexFile
)

// Detect tells a file's kind by its content, since names follow no rule. It recognises files that
// are damaged too, so that their reader can say how.
func Detect(raw []byte) Kind {
	s, err := newScanner(raw[:min(len(raw), 1<<14)])
	if err != nil {
		return Unknown
	}
	var lines []line
	for len(lines) < 8 {
		l, _ := s.next()
		lines = append(lines, l)
	}
	for i, l := range lines[:5] {
		if !l.isYears() {
			continue
		}
		// The lines around the first range of years tell the two kinds apart.
		next, after := lines[i+1], lines[i+2]
		countThenName := i > 0 && lines[0].loneInteger() > 100 && !lines[i-1].isNumeric()
		timingThenAges := next.numbers() == 4 && len(after.integers()) == 2
		agesThenLayout := len(next.integers()) == 2 && next.integers()[1] <= maxAge &&
			len(after.integers()) == 1 && after.integers()[0] <= byYear
		switch {
		case countThenName, timingThenAges:
			return SurveyFile
		case i == 1 && lines[0].isCodes(), agesThenLayout:
			return DataFile
		}
	}
	if lines[0].loneInteger() == 1 && isFileName(lines[1].text) && isFileName(lines[2].text) {
		return IndexFile
	}
	return Unknown
}

func isFileName(s string) bool {
	dot := strings.LastIndexByte(s, '.')
	return dot > 0 && dot < len(s)-1 && len(s)-dot <= 5 && !strings.ContainsAny(s[dot:], "0123456789")
}

// An Index lists the data files of a stock.
type Index struct {
	Title string
	Files []Entry
}

// An Entry is a file that an index names.
type Entry struct {
	Line int
	Path string // as written: often absolute, and of another machine
}

// Base is the name without its folder, under which to look for the file beside the index.
func (e Entry) Base() string { return e.Path[strings.LastIndexAny(e.Path, `/\`)+1:] }

// ReadIndex reads an index file.
func ReadIndex(raw []byte) (*Index, error) {
	s, err := newScanner(raw)
	if err != nil {
		return nil, err
	}
	if _, err := s.header("the number 1", 1); err != nil {
		return nil, err
	}
	index := &Index{Title: s.title}
	for l, ok := s.next(); ok; l, ok = s.next() {
		if len(index.Files) == maxFiles {
			return nil, problem(l.number, "The limit on the files of an index is %d.", maxFiles)
		}
		if l.isNumeric() {
			return nil, problem(l.number, "Expected the name of a file, but found %s.", text.Quote(l.text))
		}
		index.Files = append(index.Files, Entry{l.number, strings.Trim(l.text, `"'`)})
	}
	if len(index.Files) == 0 {
		return nil, problem(s.line, "The file ends before its list of files.")
	}
	return index, nil
}
