package account

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/display"
)

// Text lays the account out for a terminal. It ends with the block, if the file was read.
func (a Account) Text(style display.Style) string {
	sections := []string{section(style, a.File, a.facts())}
	add := func(name string, head []string, rows [][]string) {
		if len(rows) > 0 {
			sections = append(sections, section(style, name, append([][]string{head}, rows...)))
		}
	}
	var columns, leftOut, excerpt [][]string
	for _, c := range a.Columns {
		columns = append(columns, []string{
			text.Clip(c.Name, 60), c.Type, characterNames[c.Decimal], c.Holds, strconv.Itoa(c.Missing),
			text.Clip(c.First, 24), text.Clip(c.Last, 24),
		})
	}
	for _, o := range a.LeftOut {
		leftOut = append(leftOut, []string{strconv.Itoa(o.Row), o.Reason, o.Text})
	}
	for _, l := range a.Excerpt {
		excerpt = append(excerpt, []string{strconv.Itoa(l.Row), l.Text})
	}
	add("Columns", []string{"name", "type", "decimal", "holds", "missing", "first", "last"}, columns)
	add("Left out", []string{"row", "reason", "text"}, leftOut)
	add("Excerpt", []string{"row", "text"}, excerpt)
	if a.Block != "" {
		sections = append(sections, a.Block)
	}
	return strings.Join(sections, "\n")
}

var characterNames = map[string]string{
	",": "comma", ".": "point", ";": "semicolon", "\t": "tab", " ": "blanks", "\n": "none: one column",
}

func (a Account) facts() (rows [][]string) {
	add := func(name, value string) {
		if value != "" {
			rows = append(rows, []string{name, value})
		}
	}
	if a.Address != "" {
		add("settings", fmt.Sprintf("those of %s, in the plan %s", a.Address, text.Quote(a.Plan)))
	} else {
		add("settings", "from no plan")
	}
	add("format", a.Format)
	add("encoding", a.Encoding)
	add("delimiter", cmp.Or(characterNames[a.Delimiter], a.Delimiter))
	add("sheet", a.Sheet)
	if len(a.Sheets) > 1 {
		add("all sheets", text.List(a.Sheets))
	}
	if a.Error != nil {
		add("refused", a.Error.Summary)
	}
	if a.Block == "" {
		add("header", spellRows(a.HeaderRows))
		return rows
	}
	if a.Format != "Lowestoft" {
		add("header", cmp.Or(spellRows(a.HeaderRows), "none"))
	}
	data := spellRows(slices.Compact(slices.Sorted(slices.Values(a.Rows))))
	if !slices.IsSorted(a.Rows) {
		data += ", put in order of year or age"
	}
	add("data", data)
	add("hidden, but read", spellRows(slices.Sorted(slices.Values(a.HiddenRows))))
	add("ages", cmp.Or(spellRuns(a.Ages), "none"))
	add("years", cmp.Or(spellRuns(spellEach(a.Years)), "none"))
	if len(a.LeftOut) == 0 {
		add("left out", "no rows")
	}
	return rows
}

// section aligns rows under a heading, and makes users' text safe to print.
func section(style display.Style, heading string, rows [][]string) string {
	var aligned strings.Builder
	w := tabwriter.NewWriter(&aligned, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		for i := range row {
			row[i] = text.Printable(strings.ReplaceAll(row[i], "\t", "  "))
		}
		fmt.Fprintln(w, strings.Join(row, "\t"))
	}
	w.Flush()
	lines := []string{style.Bold(text.Printable(heading))}
	for line := range strings.Lines(aligned.String()) {
		lines = append(lines, "  "+strings.TrimRight(line, " \n"))
	}
	return strings.Join(lines, "\n") + "\n"
}

func spellRows(rows []int) string {
	switch len(rows) {
	case 0:
		return ""
	case 1:
		return "row " + strconv.Itoa(rows[0])
	}
	return "rows " + spellRuns(spellEach(rows))
}

func spellEach(numbers []int) (spelled []string) {
	for _, n := range numbers {
		spelled = append(spelled, strconv.Itoa(n))
	}
	return spelled
}

// spellRuns shortens rising whole numbers, as in "1 to 4, 6, 8 to 10+". A plus group ends a run.
func spellRuns(numbers []string) string {
	var runs []string
	for start := 0; start < len(numbers); {
		end := start
		for end+1 < len(numbers) && follows(numbers[end+1], numbers[end]) {
			end++
		}
		if end == start {
			runs = append(runs, numbers[start])
		} else {
			runs = append(runs, numbers[start]+" to "+numbers[end])
		}
		start = end + 1
	}
	return strings.Join(runs, ", ")
}

func follows(next, last string) bool {
	n, err := strconv.Atoi(last)
	return err == nil && strings.TrimSuffix(next, "+") == strconv.Itoa(n+1)
}
