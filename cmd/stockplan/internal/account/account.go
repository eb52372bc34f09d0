// Package account says how a file of data was read, for stockplan table.
package account

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/internal/input/table"
	"github.com/stockplan/stockplan/internal/input/watch"
)

// An Account is what is known of one reading of a file. It is printed as text, or as JSON.
type Account struct {
	File       string       `json:"file"`
	Plan       string       `json:"plan,omitempty"`
	Address    string       `json:"address,omitempty"` // of the block whose settings were used
	Format     string       `json:"file_format,omitempty"`
	Encoding   string       `json:"encoding,omitempty"`
	Delimiter  string       `json:"delimiter,omitempty"`
	Sheet      string       `json:"sheet,omitempty"`
	Sheets     []string     `json:"sheets,omitempty"`
	HeaderRows []int        `json:"header_rows"`
	Rows       []int        `json:"rows"` // of data, in the order in which a plan gets them
	HiddenRows []int        `json:"hidden_rows,omitempty"`
	Columns    []column     `json:"columns"`
	Ages       []string     `json:"ages"`
	Years      []int        `json:"years"`
	LeftOut    []table.Line `json:"left_out"`
	Warnings   []message    `json:"warnings"`
	Error      *message     `json:"error,omitempty"`
	Excerpt    []table.Line `json:"excerpt,omitempty"` // of a file that was refused
	Block      string       `json:"block,omitempty"`
}

type column struct {
	Name    string `json:"name"`
	Header  string `json:"header"`
	Type    string `json:"type"`
	Decimal string `json:"decimal,omitempty"`
	Holds   string `json:"holds,omitempty"` // such as "the years" or "age 8+"
	Missing int    `json:"missing"`
	First   string `json:"first"`
	Last    string `json:"last"`
}

type message struct {
	Summary string `json:"summary"`
	Detail  string `json:"detail"`
	Row     int    `json:"row,omitempty"`
}

// Of reads a file and gives the account. The paths of the file and the plan are for display.
func Of(use watch.Use, file, plan string) Account {
	a := Account{
		File: file, Plan: plan, Address: use.Address, HeaderRows: []int{}, Rows: []int{}, Columns: []column{},
		Ages: []string{}, Years: []int{}, LeftOut: []table.Line{}, Warnings: []message{},
	}
	t, p := use.File.Read(use.Options)
	if p != nil {
		a.Error = new(a.message(p))
		// If only strict refused the file, the guesses can be shown, with the block that pins them.
		use.Options.Strict = false
		t, p = use.File.Read(use.Options)
	}
	a.Sheet, a.Excerpt = t.Sheet, t.Reading.Excerpt
	a.addReading(t.Reading)
	if p != nil {
		return a
	}
	a.Rows = append(a.Rows, t.Rows...)
	for _, warning := range t.Warnings {
		a.Warnings = append(a.Warnings, a.message(warning))
	}
	a.addColumns(t)
	pinned := use.Pinned()
	if _, p := use.File.Read(pinned); p != nil {
		pinned = use.Options
		a.Warnings = append(a.Warnings, message{Summary: "Block is not strict",
			Detail: "No setting settles this, so correct the file before you set strict = true. " + p.In(file)})
	}
	a.Block = block(use, pinned)
	return a
}

func (a *Account) message(p *table.Problem) message {
	return message{p.Summary, p.In(a.File), p.Row}
}

func (a *Account) addReading(r table.Reading) {
	a.Format, a.Encoding, a.Sheets, a.HiddenRows = r.Format, r.Encoding, r.Sheets, r.HiddenRows
	a.Delimiter = character(r.Delimiter)
	a.HeaderRows = append(a.HeaderRows, r.HeaderRows...)
	a.LeftOut = append(a.LeftOut, r.LeftOut...)
}

func (a *Account) addColumns(t *table.Table) {
	ages, years := slices.Clone(t.Ages), slices.Clone(t.Years)
	isWide := slices.ContainsFunc(t.Columns, func(c table.Column) bool {
		return c.Age.Known && t.Years != nil || c.Year.Known && t.Ages != nil
	})
	for i := range t.Columns {
		c := &t.Columns[i]
		a.Columns = append(a.Columns, describe(c))
		ages, years = append(ages, c.Age), append(years, c.Year)
		if c.Fault != nil {
			a.Warnings = append(a.Warnings, a.message(c.Fault))
		}
		if c.LeftOut != nil && isWide {
			a.Warnings = append(a.Warnings, a.message(c.LeftOut))
		}
	}
	for _, age := range distinct(ages) {
		a.Ages = append(a.Ages, spellAge(age))
	}
	for _, year := range distinct(years) {
		a.Years = append(a.Years, year.Value)
	}
}

// distinct sorts the labels that are known, and keeps one of each.
func distinct(labels []table.Label) []table.Label {
	labels = slices.DeleteFunc(labels, func(l table.Label) bool { return !l.Known })
	slices.SortFunc(labels, func(a, b table.Label) int {
		return cmp.Or(cmp.Compare(a.Value, b.Value), cmp.Compare(spellAge(a), spellAge(b)))
	})
	return slices.Compact(labels)
}

func spellAge(age table.Label) string {
	if age.Plus {
		return strconv.Itoa(age.Value) + "+"
	}
	return strconv.Itoa(age.Value)
}

func describe(c *table.Column) column {
	described := column{Name: c.Name, Header: c.Header, Type: "numbers", Decimal: character(c.Decimal)}
	switch {
	case c.Fault != nil:
		described.Type = "unusable"
	case c.HoldsBooleans():
		described.Type = "true or false"
	case c.Numbers == nil:
		described.Type = "text"
	}
	switch {
	case c.Key && c.HoldsAges():
		described.Holds = "the ages"
	case c.Key:
		described.Holds = "the years"
	case c.Age.Known:
		described.Holds = "age " + spellAge(c.Age)
	case c.Year.Known:
		described.Holds = "year " + strconv.Itoa(c.Year.Value)
	}
	rows := max(len(c.Numbers), len(c.Words))
	for row := range rows {
		if (c.Numbers == nil || math.IsNaN(c.Numbers[row])) && (c.Words == nil || c.Words[row] == "") {
			described.Missing++
		}
	}
	if rows > 0 && c.Fault == nil {
		described.First, described.Last = spellCell(c, 0), spellCell(c, rows-1)
	}
	return described
}

// spellCell gives a number with a decimal point and no grouping, so that its size is plain. A missing value is "".
func spellCell(c *table.Column, row int) string {
	switch {
	case c.Numbers != nil && !math.IsNaN(c.Numbers[row]):
		return strings.ToLower(strconv.FormatFloat(c.Numbers[row], 'G', 15, 64))
	case c.Words != nil:
		return c.Words[row]
	}
	return ""
}

func character(b byte) string {
	if b == 0 {
		return ""
	}
	return string(rune(b))
}

// Diagnostics gives the warnings and the error.
func (a Account) Diagnostics() (diags hcl.Diagnostics) {
	for _, m := range a.Warnings {
		diags = append(diags, &hcl.Diagnostic{Severity: hcl.DiagWarning, Summary: m.Summary, Detail: m.Detail})
	}
	if m := a.Error; m != nil {
		diags = append(diags, &hcl.Diagnostic{Severity: hcl.DiagError, Summary: m.Summary, Detail: m.Detail})
	}
	return diags
}
