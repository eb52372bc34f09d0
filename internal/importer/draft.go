// Package importer turns the files of other programs into plans, for a person to read and take over.
//
// An import only reads: it gives the files to write, and notes on whatever it left out or does otherwise.
// Text from the input reaches a plan through quoted or comment alone, so it stays text.
package importer

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2/hclwrite"
	"github.com/zclconf/go-cty/cty"

	"github.com/stockplan/stockplan/internal/text"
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

// blank stands for an empty line among the lines of a block.
const blank = " "

// join puts lines together, leaving out the empty strings that stand for what does not apply.
func join(lines ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return line == "" }), "\n")
}

func block(kind, label string, lines ...string) string {
	if label != "" {
		kind += " " + quoted(label)
	}
	return join(kind+" {", strings.Trim(join(lines...), " \n"), "}")
}

// set is an attribute, or nothing if there is no value.
func set(name, value string) string {
	if value == "" {
		return ""
	}
	return name + " = " + value
}

func describe(description string) string { return set("description", quoted(description)) }

// when gives s if the condition holds, and otherwise nothing.
func when(condition bool, s string) string {
	if condition {
		return s
	}
	return ""
}

const lineWidth = 110

// object is a map of attributes, on one line if they fit.
func object(attributes ...string) string {
	lines := join(attributes...)
	if len(lines) > lineWidth-40 {
		return join("{", lines, "}")
	}
	return "{ " + strings.ReplaceAll(lines, "\n", ", ") + " }"
}

func call(function string, arguments ...string) string {
	return function + "(" + strings.Join(arguments, ", ") + ")"
}

func list(items ...string) string {
	if joined := strings.Join(items, ", "); len(joined) <= lineWidth-30 {
		return "[" + joined + "]"
	}
	return join("[", wrapWords("", "", each(items, func(item string) string { return item + "," })), "]")
}

// column is a list with a line for each item.
func column(items []string) string { return join("[", strings.Join(items, ",\n")+",", "]") }

func numbers(xs []float64) string { return list(each(xs, number)...) }

func each[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

// number spells x to 15 digits, which drops the dust that a change of units leaves.
func number(x float64) string {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', 14, 64), 64)
	if size := max(x, -x); size >= 1e-5 && size < 1e15 {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strconv.FormatFloat(x+0, 'g', -1, 64)
}

// quoted is a string that holds s, and can hold no template.
func quoted(s string) string {
	literal := string(hclwrite.TokensForValue(cty.StringVal(s)).Bytes())
	// hclwrite doubles the sign before a brace, which HCL misreads if another such sign comes before it.
	return strings.NewReplacer("$$${", `\u0024$${`, "%%%{", `\u0025%%{`).Replace(literal)
}

func comment(s string) string { return wrap("# ", "# ", text.Printable(s)) }

func wrap(first, rest, s string) string { return wrapWords(first, rest, strings.Fields(s)) }

func wrapWords(first, rest string, words []string) string {
	var lines []string
	line := first
	for i, word := range words {
		if i > 0 && len(line)+len(word) >= lineWidth {
			lines, line = append(lines, line), rest
		} else if i > 0 {
			line += " "
		}
		line += word
	}
	return strings.Join(append(lines, line), "\n")
}

// A sheet is a tidy table of numbers.
type sheet struct {
	header []string
	rows   [][]float64
}

// wide starts a sheet that has some labels, and then a column for each age.
func wide(firstAge, lastAge int, labels ...string) *sheet {
	for age := firstAge; age <= lastAge; age++ {
		labels = append(labels, "age"+strconv.Itoa(age))
	}
	return &sheet{header: labels}
}

func (s *sheet) addColumn(name string, values []float64) {
	s.header = append(s.header, name)
	for i, x := range values {
		if i == len(s.rows) {
			s.rows = append(s.rows, nil)
		}
		s.rows[i] = append(s.rows[i], x)
	}
}

func (s *sheet) csv() []byte {
	var b bytes.Buffer
	fmt.Fprintln(&b, strings.Join(s.header, ","))
	for _, row := range s.rows {
		fmt.Fprintln(&b, strings.Join(each(row, number), ","))
	}
	return b.Bytes()
}

func (d *draft) sheet(name, description string, s *sheet) string {
	return d.table(name, description, name+".csv", s.csv())
}

// sequence lists n whole numbers from the first.
func sequence(first, n int) []float64 {
	xs := make([]float64, n)
	for i := range xs {
		xs[i] = float64(first + i)
	}
	return xs
}

func scaled(xs []float64, by float64) []float64 {
	return each(xs, func(x float64) float64 { return x * by })
}

func seq(first, last int) string { return fmt.Sprintf("seq(%d, %d)", first, last) }
