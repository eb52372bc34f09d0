// Package importer turns the files of other programs into plans, for a person to read and take over.
//
// An import only reads: it gives the files to write, and notes on whatever it left out or does otherwise.
// Text from the input enters a plan only through the functions quoted and comment, so it is never read as HCL.
package importer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclwrite"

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

// A draft is a plan in the making. Its blocks are plain lines of HCL, which finish indents and aligns.
type draft struct {
	tables, body []string // paragraphs
	data         []File
	notes        []string
}

// note adds a note for the user, unless the draft has it already.
func (d *draft) note(format string, args ...any) {
	if note := text.Printable(fmt.Sprintf(format, args...)); !slices.Contains(d.notes, note) {
		d.notes = append(d.notes, note)
	}
}

// add appends a paragraph of comments and blocks.
func (d *draft) add(lines ...string) {
	if paragraph := join(lines...); paragraph != "" {
		d.body = append(d.body, paragraph)
	}
}

// table adds a data file and its block, and gives the block's address.
func (d *draft) table(name, description, file string, content []byte, more ...string) string {
	file = "data/" + file
	if !slices.ContainsFunc(d.data, func(f File) bool { return f.Name == file }) {
		d.data = append(d.data, File{file, content})
	}
	d.tables = append(d.tables, block("table", name, describe(description), set("file", quoted(file)), join(more...)))
	return "table." + name
}

// finish puts the plan together: where it came from, the notes, the settings, the tables and the rest.
func (d *draft) finish(origin string, settings ...string) *Result {
	head := []string{comment(origin)}
	if len(d.notes) > 0 {
		head = append(head, "#", "# Notes from the import:")
	}
	for _, note := range d.notes {
		head = append(head, wrap("# - ", "#   ", note))
	}
	paragraphs := slices.Concat([]string{join(head...), block("plan", "", settings...)}, d.tables, d.body)
	plan := hclwrite.Format([]byte(strings.Join(paragraphs, "\n\n") + "\n"))
	return &Result{Files: append([]File{{PlanFile, plan}}, d.data...), Notes: d.notes}
}
