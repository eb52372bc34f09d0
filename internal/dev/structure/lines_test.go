package structure

import (
	"go/ast"
	"go/scanner"
	"go/token"
	"strings"
	"testing"
	"unicode/utf8"
)

const (
	maxColumns = 120 // what a review pane shows
	tabColumns = 4
)

// The tests in compatibility are exempt, since they stay as they were when a release was recorded.
func TestLinesFitAReviewPane(t *testing.T) {
	for _, file := range goFiles(t) {
		if ast.IsGenerated(file.syntax) || isUnder(file.path, "compatibility") {
			continue
		}
		for i, line := range strings.Split(withoutRawStrings(file.text), "\n") {
			columns := utf8.RuneCountInString(line) + (tabColumns-1)*strings.Count(line, "\t")
			if columns > maxColumns {
				t.Errorf("%s:%d has %d columns, and the limit is %d", file.path, i+1, columns, maxColumns)
			}
		}
	}
}

// withoutRawStrings removes the raw string literals from Go source, since a line break would change their values.
// Every line keeps its number.
func withoutRawStrings(source string) string {
	source = strings.ReplaceAll(source, "\r", "")
	file := token.NewFileSet().AddFile("", -1, len(source))
	var tokens scanner.Scanner
	tokens.Init(file, []byte(source), nil, 0)
	var kept strings.Builder
	copied := 0
	for {
		position, kind, literal := tokens.Scan()
		if kind == token.EOF {
			return kept.String() + source[copied:]
		}
		if kind == token.STRING && literal[0] == '`' {
			start := file.Offset(position)
			kept.WriteString(source[copied:start] + strings.Repeat("\n", strings.Count(literal, "\n")))
			copied = start + len(literal)
		}
	}
}
