package review

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/document"
	"github.com/stockplan/stockplan/internal/meaning"
)

const (
	// commentBytes keeps the review under the 65,536 characters that GitHub allows a comment.
	commentBytes = 60_000
	tableBytes   = commentBytes / 4
	// openRows is how many rows a table may have before it is folded.
	openRows = 30
)

// Markdown gives the review as a comment on a pull request.
func (r *Review) Markdown() string {
	escape := document.EscapeMarkdown
	verdict, _ := r.verdict()
	parts := []string{"### " + escape(r.heading()), "**" + escape(verdict) + "**", escape(r.subtitle())}
	for _, failure := range r.failures() {
		parts = append(parts, "> "+escape(failure))
	}
	for _, side := range []*Side{r.Old, r.New} {
		if side.Broken() {
			// An indented block cannot be closed from inside.
			parts = append(parts, "Errors in "+escape(side.label())+":", strings.TrimSuffix(indent(strings.Split(side.problems(), "\n"), "    "), "\n"))
		}
	}
	if len(r.edits) > 0 {
		parts = append(parts, "#### "+changesHeading, r.changeTable(r.edits))
	}
	if len(r.effects) > 0 {
		parts = append(parts, "#### "+r.effectsTitle(), r.effectTable(r.effects))
	}
	if len(r.bridge) > 0 {
		parts = append(parts, "#### "+bridgeHeading, r.stepList())
	}
	for _, s := range r.bridgeSheets() {
		table := r.sheetTable(s)
		if len(strings.Join(parts, "\n\n"))+len(table) > commentBytes && !r.All {
			parts = append(parts, fmt.Sprintf("There is no room for the steps from %d on. `--all` gives them.", s.steps[0]))
			break
		}
		parts = append(parts, table)
	}
	if idle := r.idleSteps(); idle != "" {
		parts = append(parts, idle)
	}
	if notes := r.footnotes(); len(notes) > 0 {
		parts = append(parts, escape(strings.Join(notes, " ")))
	}
	return strings.Join(parts, "\n\n") + "\n"
}

func (r *Review) heading() string {
	if title := r.title(); title != "" {
		return title
	}
	return "Review of a change"
}

// code sets an address or an expression as code, unless it holds something that some dialect would act on even there.
func code(s string) string {
	if s == "" || strings.ContainsAny(s, "`|\\<&") || strings.Contains(s, "](") {
		return document.EscapeMarkdown(s)
	}
	return "`" + s + "`"
}

func (r *Review) changeTable(edits []*meaning.Edit) string {
	var lines [][]string
	for _, row := range r.changeRows(edits) {
		old, new := code(row.old), code(row.new)
		switch row.action {
		case meaning.Added:
			old = "*added*"
		case meaning.Removed, meaning.Reordered:
			new = "*" + string(row.action) + "*"
		case meaning.Renamed:
			new = "*renamed*"
		case "":
			new = document.EscapeMarkdown(row.new)
		}
		lines = append(lines, []string{strings.TrimSpace(code(row.address) + " " + document.EscapeMarkdown(row.cell)), old, new, document.EscapeMarkdown(row.place)})
	}
	return r.table("| input | old | new | where |\n|---|---|---|---|", lines, "change")
}

func (r *Review) effectTable(effects []effect) string {
	var lines [][]string
	for _, row := range r.effectRows(effects) {
		new := document.EscapeMarkdown(row.new)
		if row.tone == document.Bad {
			new = "**" + new + "**"
		}
		// The change is our own words.
		lines = append(lines, []string{code(row.address), document.EscapeMarkdown(row.old), new, row.change + row.percent, document.EscapeMarkdown(row.note)})
	}
	return r.table("| result | old | new | change | |\n|---|--:|--:|---|---|", lines, "result")
}

func (r *Review) stepList() string {
	var lines [][]string
	for i, s := range r.bridge {
		lines = append(lines, []string{strconv.Itoa(i + 1), r.stepName(s, code, document.EscapeMarkdown)})
	}
	return r.table("| step | change |\n|--:|---|", lines, "step")
}

func (r *Review) sheetTable(s sheet) string {
	var lines [][]string
	for _, row := range s.rows {
		line := []string{code(row[0])}
		for _, cell := range row[1:] {
			line = append(line, strings.TrimPrefix(document.EscapeMarkdown(cell), `\`)) // a sign starts no list in a cell
		}
		lines = append(lines, line)
	}
	return r.table("| result"+strings.Join(s.headings(), " | ")+" |\n|---|"+strings.Repeat("---|", len(s.steps)), lines, "result")
}

func (r *Review) table(head string, rows [][]string, noun string) string {
	var table strings.Builder
	table.WriteString(head)
	for i, row := range rows {
		if table.Len() > tableBytes && !r.All {
			table.WriteString("\n\nThere is no room for " + count(len(rows)-i, "more "+noun) + ". `--all` gives them.")
			break
		}
		table.WriteString("\n| " + strings.Join(row, " | ") + " |")
	}
	if len(rows) > openRows {
		return "<details><summary>" + count(len(rows), noun) + "</summary>\n\n" + table.String() + "\n\n</details>"
	}
	return table.String()
}
