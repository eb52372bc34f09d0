package importer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclwrite"

	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/input/text"
)

// PlanFile is the name of an imported plan, beside its folder of data.
const PlanFile = "plan.hcl"

// A Result is an imported plan.
type Result struct {
	Files []File // the plan, then its data
	// Notes says what was left out, and where results will differ. The plan begins with them too.
	Notes []string
}

// A File has a name with slashes, relative to the plan's folder.
type File struct {
	Name    string
	Content []byte
}

// A Draft is a plan in the making. Its blocks are plain lines of HCL, which Finish indents and aligns.
type Draft struct {
	tables, body []string // paragraphs
	data         []File
	notes        []string
}

// Note adds a note for the user, unless the draft has it already.
func (d *Draft) Note(format string, args ...any) {
	if note := text.Printable(fmt.Sprintf(format, args...)); !slices.Contains(d.notes, note) {
		d.notes = append(d.notes, note)
	}
}

// Notes gives the notes so far.
func (d *Draft) Notes() []string { return d.notes }

// Add appends a paragraph of comments and blocks.
func (d *Draft) Add(lines ...string) {
	if paragraph := write.Join(lines...); paragraph != "" {
		d.body = append(d.body, paragraph)
	}
}

// Table adds a data file and its block, and gives the block's address.
func (d *Draft) Table(name, description, file string, content []byte, more ...string) string {
	file = "data/" + file
	if !slices.ContainsFunc(d.data, func(f File) bool { return f.Name == file }) {
		d.data = append(d.data, File{file, content})
	}
	d.tables = append(d.tables,
		write.Block("table", name, write.Describe(description), write.Set("file", write.Quoted(file)),
			write.Join(more...)))
	return "table." + name
}

// Finish puts the plan together: where it came from, the notes, the settings, the tables and the rest.
func (d *Draft) Finish(origin string, settings ...string) *Result {
	head := []string{write.Comment(origin)}
	if len(d.notes) > 0 {
		head = append(head, "#", "# Notes from the import:")
	}
	for _, note := range d.notes {
		head = append(head, write.Wrap("# - ", "#   ", note))
	}
	paragraphs := slices.Concat([]string{write.Join(head...), write.Block("plan", "", settings...)}, d.tables, d.body)
	plan := hclwrite.Format([]byte(strings.Join(paragraphs, "\n\n") + "\n"))
	return &Result{Files: append([]File{{PlanFile, plan}}, d.data...), Notes: d.notes}
}
