package review

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/diff/plandiff"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/document"
)

// CommentLimit is the number of characters that GitHub allows a comment.
const CommentLimit = 65_536

// Each part of a comment has a share of the room, so that a long one does not crowd out the others.
const (
	commentBytes = 60_000 // leaves room for the remarks on what was cut, and for a job's own words
	tableBytes   = commentBytes / 4
	proseBytes   = commentBytes / 10 // for the failed checks, for one side's errors, and for the notes
	phraseBytes  = 1000              // for a title, a message or a cell, before it is escaped
	// openRows is how many rows a table may have before it is folded.
	openRows = 30
)

// Markdown gives the review as a comment on a pull request. Unless All is set, it is cut to fit [CommentLimit].
func (r *Review) Markdown() string {
	verdict, _ := r.verdict()
	parts := []string{"### " + r.prose(r.heading()), "**" + r.prose(verdict) + "**", r.prose(r.subtitle())}
	var failures []string
	for _, failure := range r.failures() {
		failures = append(failures, "> "+r.prose(failure))
	}
	parts = append(parts, r.joinWithin(failures, "\n\n", proseBytes, "failure"))
	for _, side := range []*Side{r.Old, r.New} {
		if side.Broken() {
			// An indented block is used, since a message could hold the backticks that would close a fenced one.
			block := strings.TrimSuffix(indent(strings.Split(side.problems(), "\n"), "    "), "\n")
			errors := r.joinWithin(strings.Split(block, "\n"), "\n", proseBytes, "line")
			parts = append(parts, "Errors in "+r.prose(side.label())+":\n\n"+errors)
		}
	}
	if len(r.edits) > 0 {
		parts = append(parts, "#### "+changesHeading+"\n\n"+r.changeTable(r.edits))
	}
	if len(r.effects) > 0 {
		parts = append(parts, "#### "+r.effectsTitle()+"\n\n"+r.effectTable(r.effects))
	}
	if len(r.bridge) > 0 {
		parts = append(parts, "#### "+bridgeHeading+"\n\n"+r.stepList())
	}
	for _, s := range r.bridgeTables() {
		parts = append(parts, r.markdownBridgeTable(s))
	}
	parts = append(parts, r.clip(r.stepsWithoutEffect()))
	parts = slices.DeleteFunc(parts, func(part string) bool { return part == "" })

	var notes []string
	for _, note := range r.footnotes() {
		notes = append(notes, r.prose(note))
	}
	foot := r.joinWithin(notes, " ", proseBytes, "note")
	body := r.joinWithin(parts, "\n\n", commentBytes-len(foot), "part")
	return strings.TrimSuffix(body+"\n\n"+foot, "\n\n") + "\n"
}

// joinWithin joins as many whole items as there is room for, and says how many more there are.
func (r *Review) joinWithin(items []string, separator string, room int, noun string) string {
	for i, item := range items {
		room -= len(item) + len(separator)
		if room < 0 && !r.All {
			remark := "There is no room for " + count(len(items)-i, "more "+noun) + ". `--all` gives them."
			return strings.Join(items[:i], separator) + "\n\n" + remark
		}
	}
	return strings.Join(items, separator)
}

func (r *Review) clip(s string) string {
	if r.All {
		return s
	}
	return text.Clip(s, phraseBytes)
}

// prose shortens a user's text, and escapes it so that it is not read as Markdown.
func (r *Review) prose(s string) string { return document.EscapeMarkdown(r.clip(s)) }

func (r *Review) heading() string {
	if title := r.title(); title != "" {
		return title
	}
	return "Review of a change"
}

// code marks an address or an expression as code. If it has characters that some dialect of Markdown obeys even in
// code, it is escaped as prose instead.
func (r *Review) code(s string) string {
	s = r.clip(s)
	if s == "" || strings.ContainsAny(s, "`|\\<&") || strings.Contains(s, "](") {
		return document.EscapeMarkdown(s)
	}
	return "`" + s + "`"
}

func (r *Review) changeTable(edits []*plandiff.Edit) string {
	var lines [][]string
	for _, row := range r.changeRows(edits) {
		old := r.code(row.old)
		new := r.code(row.new)
		switch row.action {
		case plandiff.Added:
			old = "*added*"
		case plandiff.Removed, plandiff.Reordered:
			new = "*" + string(row.action) + "*"
		case plandiff.Renamed:
			new = "*renamed*"
		case "":
			new = r.prose(row.new)
		}
		input := strings.TrimSpace(r.code(row.address) + " " + r.prose(row.cell))
		lines = append(lines, []string{input, old, new, r.prose(row.place)})
	}
	return r.table("| input | old | new | where |\n|---|---|---|---|", lines, "change")
}

func (r *Review) effectTable(effects []effect) string {
	var lines [][]string
	for _, row := range r.effectRows(effects) {
		new := r.prose(row.new)
		if row.tone == document.Bad {
			new = "**" + new + "**"
		}
		// The change holds no text of the user's, so it needs no escaping.
		change := row.change + row.percent
		lines = append(lines, []string{r.code(row.address), r.prose(row.old), new, change, r.prose(row.note)})
	}
	return r.table("| result | old | new | change | |\n|---|--:|--:|---|---|", lines, "result")
}

func (r *Review) stepList() string {
	var lines [][]string
	for i, s := range r.bridge {
		lines = append(lines, []string{strconv.Itoa(i + 1), r.stepName(s, r.code, r.prose)})
	}
	return r.table("| step | change |\n|--:|---|", lines, "step")
}

func (r *Review) markdownBridgeTable(s bridgeTable) string {
	var lines [][]string
	for _, row := range s.rows {
		line := []string{r.code(row[0])}
		for _, cell := range row[1:] {
			line = append(line, strings.TrimPrefix(r.prose(cell), `\`)) // in a cell, a leading sign needs no escape
		}
		lines = append(lines, line)
	}
	head := "| result" + strings.Join(s.headings(), " | ") + " |\n|---|" + strings.Repeat("---|", len(s.steps))
	return r.table(head, lines, "result")
}

func (r *Review) table(head string, rows [][]string, noun string) string {
	lines := []string{head}
	for _, row := range rows {
		lines = append(lines, "| "+strings.Join(row, " | ")+" |")
	}
	table := r.joinWithin(lines, "\n", tableBytes, noun)
	if len(rows) > openRows {
		return "<details><summary>" + count(len(rows), noun) + "</summary>\n\n" + table + "\n\n</details>"
	}
	return table
}
