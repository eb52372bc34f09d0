package review

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/stockplan/stockplan/internal/diff/plandiff"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/internal/render/document"
)

// Text gives the review for a terminal. The errors of a broken plan are left to the caller.
func (r *Review) Text(style display.Style) string {
	heading := style.Faint(r.subtitle()) + "\n"
	if title := r.title(); title != "" {
		heading = style.Bold(title) + "\n" + heading
	}
	parts := []string{heading}
	if len(r.edits) > 0 {
		parts = append(parts, style.Bold(changesHeading)+"\n"+indent(changeLines(r.changeRows(r.edits)), "  "))
	}
	if len(r.effects) > 0 {
		lines := effectLines(r.effectRows(r.effects), style)
		parts = append(parts, style.Bold(r.effectsTitle())+"\n"+indent(lines, "  "))
	}
	if len(r.bridge) > 0 {
		parts = append(parts, style.Bold(bridgeHeading)+"\n"+r.bridgeText(style))
	}
	verdict, tone := r.verdict()
	parts = append(parts, toned(style, tone, verdict)+"\n"+indent(r.failures(), "  "))
	for _, note := range r.footnotes() {
		parts[len(parts)-1] += style.Faint(note) + "\n"
	}
	return strings.Join(parts, "\n")
}

func (r *Review) bridgeText(style display.Style) string {
	var rows []changeRow
	for i, s := range r.bridge {
		for k, row := range r.stepRows(s) {
			row.margin = "     "
			if k == 0 {
				row.margin = fmt.Sprintf("%3d. ", i+1)
			}
			rows = append(rows, row)
		}
	}
	parts := []string{indent(changeLines(rows), "")}
	for _, sheet := range r.bridgeTables() {
		parts = append(parts, indent(sheet.lines(style), "  "))
	}
	if idle := r.stepsWithoutEffect(); idle != "" {
		parts = append(parts, "  "+idle+"\n")
	}
	return strings.Join(parts, "\n")
}

// stepRows lists a step's changes. A table with many takes one line, since they are listed above the bridge too.
func (r *Review) stepRows(s step) (rows []changeRow) {
	const few = 3
	for _, edit := range s.edits {
		own := r.changeRows([]*plandiff.Edit{edit})
		if !r.All && len(own) > few && own[0].cell != "" {
			_, total := r.changesOf(edit)
			own[0].new += ", and " + count(total-1, "more change")
			own = own[:1]
		}
		rows = append(rows, own...)
	}
	return rows
}

func (s bridgeTable) lines(style display.Style) []string {
	lines := make([]string, len(s.rows)+1)
	for c, heading := range s.headings() {
		most := max(width(heading), widest(s.rows, func(row []string) string { return row[c] }))
		lines[0] += fmt.Sprintf("%-*s  ", most, heading)
		for i, row := range s.rows {
			lines[i+1] += fmt.Sprintf("%-*s  ", most, row[c])
		}
	}
	lines[0] = style.Faint(strings.TrimRight(lines[0], " "))
	return lines
}

func indent(lines []string, margin string) string {
	var out strings.Builder
	for _, line := range lines {
		out.WriteString(strings.TrimRight(margin+line, " ") + "\n")
	}
	return out.String()
}

func toned(style display.Style, tone document.Tone, words string) string {
	switch tone {
	case document.Good:
		return style.Good(words)
	case document.Bad:
		return style.Bad(words)
	}
	return words
}

const (
	widestColumn = 72  // a longer cell does not widen its column
	widestLine   = 130 // an old and a new value that would need more go on lines of their own
)

func width(s string) int { return utf8.RuneCountInString(s) }

func widest[T any](rows []T, cell func(T) string) (most int) {
	for _, row := range rows {
		if w := width(cell(row)); w <= widestColumn {
			most = max(most, w)
		}
	}
	return most
}

func changeLines(rows []changeRow) (lines []string) {
	what := func(row changeRow) string { return strings.TrimSuffix(row.address+": "+row.cell, ": ") }
	margin := widest(rows, what)
	for _, row := range rows {
		start := fmt.Sprintf("%s%-*s  ", row.margin, margin, what(row))
		blank := strings.Repeat(" ", len(row.margin))
		switch row.action {
		case plandiff.Changed:
			if width(start+row.old+row.new) <= widestLine {
				lines = append(lines, start+row.old+" → "+row.new)
			} else {
				lines = append(lines, row.margin+what(row), blank+"    "+row.old, blank+"  → "+row.new)
			}
		case plandiff.Renamed:
			lines = append(lines, start+"renamed from "+row.old)
		case plandiff.Added, plandiff.Removed, plandiff.Reordered:
			lines = append(lines, start+strings.TrimSuffix(string(row.action)+": "+row.old+row.new, ": "))
		default:
			lines = append(lines, blank+"… "+row.new)
		}
	}
	return lines
}

func effectLines(rows []effectRow, style display.Style) (lines []string) {
	rows = append([]effectRow{{old: "old", new: "new", change: "change", withinError: true}}, rows...)
	addresses := widest(rows, func(r effectRow) string { return r.address })
	changes := widest(rows, func(r effectRow) string { return r.change + r.percent })
	olds := widest(rows, func(r effectRow) string { return r.old })
	news := widest(rows, func(r effectRow) string { return r.new })
	for i, row := range rows {
		if i > 1 && rows[i-1].effect.kind == "output" && row.effect.kind != "output" {
			lines = append(lines, "")
		}
		arrow := "→"
		if row.address == "" {
			arrow = " "
		}
		line := fmt.Sprintf("%-*s  %*s %s %*s  %-*s  ", addresses, row.address, olds, row.old, arrow, news, row.new,
			changes, row.change+row.percent)
		if row.withinError {
			lines = append(lines, style.Faint(strings.TrimRight(line+row.note, " ")))
		} else if row.note == "" {
			lines = append(lines, toned(style, row.tone, strings.TrimRight(line, " ")))
		} else {
			lines = append(lines, line+style.Faint(row.note))
		}
	}
	return lines
}
