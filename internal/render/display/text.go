package display

import (
	"fmt"
	"strings"

	"github.com/stockplan/stockplan/eval"
)

// A Style adds bold type and colours for a terminal if it is true, and leaves text plain if it is false.
type Style bool

func (s Style) paint(code, text string) string {
	if !s || text == "" {
		return text
	}
	return "\x1b[" + code + "m" + text + "\x1b[0m"
}

// Bold marks a heading.
func (s Style) Bold(text string) string { return s.paint("1", text) }

// Faint marks text of less importance.
func (s Style) Faint(text string) string { return s.paint("2", text) }

// Good marks a success.
func (s Style) Good(text string) string { return s.paint("32", text) }

// Bad marks a failure.
func (s Style) Bad(text string) string { return s.paint("1;31", text) }

// Text writes sections one below the other. The caption, which may be empty, follows the first heading.
func (s Style) Text(sections []Section, caption string) string {
	var out strings.Builder
	for i, section := range sections {
		if i > 0 {
			out.WriteString("\n")
		}
		out.WriteString(s.Bold(section.Name))
		switch table := section.Table; {
		case table == nil:
			out.WriteString(" = " + section.Line)
		case table.Unit == eval.Probability:
			out.WriteString(" (probability ± Monte Carlo error)")
		case table.Unit != "":
			fmt.Fprintf(&out, " (%s)", Scalar(eval.Str(table.Unit)))
		}
		if i == 0 && caption != "" {
			out.WriteString("  " + s.Faint(Scalar(eval.Str(caption))))
		}
		out.WriteString("\n")
		if section.Table != nil {
			for _, line := range section.Table.lines(s.Faint) {
				out.WriteString(strings.TrimRight("  "+line, " ") + "\n")
			}
		}
		for _, note := range section.Notes {
			out.WriteString("  " + s.Faint(note) + "\n")
		}
	}
	return out.String()
}
