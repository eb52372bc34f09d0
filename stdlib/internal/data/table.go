package data

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/table"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/input/watch"
	"github.com/stockplan/stockplan/internal/trait"
)

// Reading counts toward the plan's limit on work, which therefore bounds the time and memory of all tables together.
const (
	stepsPerCell         = 2
	unpackedBytesPerStep = 8 // of a workbook
)

// TableKind declares the table block.
func TableKind() *eval.Kind {
	k := eval.Declare[eval.Map]("table", eval.Step,
		"Data from a file: CSV or other delimited text, an .xlsx workbook, an R file or a Lowestoft file. "+
			"The format, the encoding and the header are found from the content. "+
			"The optional attributes are for a file that could be read in more than one way.")
	file := eval.Required(k, "file", pathType, "The file, relative to the plan's folder.")
	options := declareOptions(k)
	k.Build(func(b *eval.Body) (eval.Map, error) { return readTable(b, file, options(b)) })
	k.MoreResults("One list for each column, under its name in lower case or as the file spells it. "+
		"A missing value is null.",
		func(_ *eval.Context, columns eval.Map) (eval.Map, error) { return columns, nil })
	eval.SetTrait(k.Kind, trait.Ingredient(true))
	return k.Kind
}

// readTable reads a table block's file, and gives its columns by name.
func readTable(b *eval.Body, file eval.Field[string], options table.Options) (eval.Map, error) {
	path, at := file.Of(b), file.Range(b)
	raw, err := b.ReadFile(path)
	if err != nil {
		return nil, file.Blame(b, err)
	}
	spend := func(steps int) bool { return b.Context().Spend(steps, at) }
	shared := eval.SharedByFile(b, "table", func() *table.File { return table.NewFile(raw) })
	block := b.Instance()
	use := watch.Use{Address: block.Address, Label: block.Node.Label, Path: path, Options: options, File: shared}
	use.Tell(b.Context())
	options.Unpacking = func(bytes int) { spend(bytes / unpackedBytesPerStep) }
	t, problem := shared.Read(options)
	if problem != nil {
		spend(min(len(raw), eval.DefaultSteps/3)) // or for_each could read a bad file without end
		return nil, problemAt(problem, path, at)
	}
	if !spend(stepsPerCell * len(t.Rows) * len(t.Columns)) {
		return nil, eval.ErrDeferred // the limit has been reported
	}
	// A diff evaluates a block several times, and its values take far more memory than the file.
	place := fmt.Sprint("columns ", at, at.Start.Byte, options.Key(), path)
	columns := eval.SharedByFile(b, place, func() eval.Map { return columnsOf(t, path, at) })
	warnings := slices.Clone(t.Warnings) // other blocks have the same table
	for _, column := range t.Columns {
		if column.Fault != nil {
			warnings = append(warnings, column.Fault)
		}
	}
	for _, warning := range warnings {
		b.Context().Warn(at, warning.Summary, "%s", warning.In(path))
	}
	return columns, nil
}

// columnsOf makes the values of a table, whose file is named at a place in the plan.
func columnsOf(t *table.Table, path string, at hcl.Range) eval.Map {
	columns := make(eval.Map, len(t.Columns))
	for i := range t.Columns {
		column := &heading{Column: &t.Columns[i], numeric: t.Columns[i].Numbers != nil, Table: t, source: at}
		if column.Fault != nil {
			column.fault = problemAt(column.Fault, path, at)
		}
		if column.LeftOut != nil {
			column.leftOut = column.LeftOut.In(path)
		}
		columns[column.Name] = columnValues(t, column, path)
	}
	return columns
}

func problemAt(p *table.Problem, path string, at hcl.Range) error {
	return eval.Errorf(at, p.Summary, "%s", p.In(path))
}

// declareOptions declares the attributes that say how to read a file, and gives the function that reads them.
func declareOptions(k eval.Holder) func(*eval.Body) table.Options {
	sheet := eval.Optional(k, "sheet", eval.Printed,
		"The name of a workbook's sheet. Without it the first is read, with a warning if there are others.")
	area := eval.Optional(k, "range", eval.String,
		"Where the table is, in a sheet or a text file: `\"B3:F20\"`, "+
			"`\"B3\"` for that cell and all below and to the right, "+
			"`\"3:20\"` for rows, `\"B:F\"` for columns, or the name of a range in a workbook.")
	survey := eval.Optional(k, "survey", eval.Printed,
		"Which survey of a Lowestoft tuning file: its name, or its position in the file, counted from 1.")
	object := eval.Optional(k, "object", eval.String,
		"Which data frame or matrix of an R file: its name, or a part as R writes it, such as `\"fit$data$natMor\"`.")
	delimiter := eval.Optional(k, "delimiter", delimiterType,
		"The character that separates the cells. `\" \"` means any number of spaces and tabs.")
	decimal := eval.Optional(k, "decimal", eval.Choice(".", ","),
		"The decimal mark, for a file in which 1,234 could be read either way.")
	header := eval.Optional(k, "header", eval.Boolean,
		"Whether the first row names the columns. Without a header they are `v1`, `v2` and so on.")
	rowNames := eval.Optional(k, "row_names", eval.Boolean,
		"Whether each row starts with a row name, as in files that R writes. These names are not data.")
	missing := eval.Optional(k, "missing", eval.OneOrMore(eval.Printed),
		"Other codes for a missing value, such as `-999`. An empty cell, `NA` and `-` are missing by default.")
	textColumns := eval.Optional(k, "text_columns", eval.OneOrMore(eval.String),
		"Columns to read as text, even if most of their cells look like numbers.")
	otherColumns := eval.Optional(k, "other_columns", eval.OneOrMore(eval.String),
		"In a table by year and age, the columns that are neither an age nor a year. "+
			"`by_year` then leaves them out without a warning.")
	allowRepeats := eval.Optional(k, "allow_repeats", eval.Boolean,
		"Whether several rows may have the same year and age.")
	encoding := eval.Optional(k, "encoding", eval.Choice(text.CodePages...),
		"The encoding of a text file that is not Unicode.")
	headerRows := eval.Optional(k, "header_rows", eval.WholeBetween(1, 100),
		"How many rows the header has, with any rows of units. It then starts at the first row that is not skipped.")
	skipRows := eval.Optional(k, "skip_rows", eval.OneOrMore(eval.Whole),
		"Rows to leave out, such as titles, notes and totals, by their numbers in the file.")
	keepRows := eval.Optional(k, "keep_rows", eval.OneOrMore(eval.Whole),
		"Rows that are right as they stand, by their numbers in the file. They are read, with no warning.")
	strict := eval.Optional(k, "strict", eval.Boolean,
		"Whether to refuse the file wherever the reader would have to guess. The error names the attribute to set.")
	return func(b *eval.Body) table.Options {
		options := table.Options{
			Sheet: sheet.Of(b), Range: area.Of(b), Survey: survey.Of(b), Delimiter: delimiter.Of(b),
			RowNames: rowNames.Of(b), Missing: missing.Of(b), AllowRepeats: allowRepeats.Of(b),
			TextColumns: textColumns.Of(b), OtherColumns: otherColumns.Of(b), Encoding: encoding.Of(b),
			HeaderRows: headerRows.Of(b), SkipRows: skipRows.Of(b), KeepRows: keepRows.Of(b), Strict: strict.Of(b),
			Object: object.Of(b),
		}
		if decimal.Given(b) {
			options.Decimal = decimal.Of(b)[0]
		}
		if header.Given(b) {
			options.Header = new(header.Of(b))
		}
		return options
	}
}

var delimiterType = eval.Convert(eval.String, "one character in quotes", func(_ *eval.Context, s string) (byte, error) {
	if len(s) != 1 || strings.ContainsAny(s, "\"\n\r\x00") {
		return 0, eval.Mismatch(`one character, such as ";" or "\t"`, eval.Str(s))
	}
	return s[0], nil
})

// pathType takes a path with either kind of slash, so that a plan written on Windows runs anywhere.
var pathType = eval.Convert(eval.String, "a path in quotes", func(_ *eval.Context, path string) (string, error) {
	switch {
	case strings.ContainsAny(path, "\n\r\t"):
		meant := strings.NewReplacer("\n", "/n", "\r", "/r", "\t", "/t", `\`, "/").Replace(path)
		return "", errors.New("in quoted text a backslash starts an escape, so this path holds a line break " +
			"or a tab. Write it with forward slashes, which work on Windows too: " + text.Quote(meant))
	case path == "" || len(path) > 4096 || strings.ContainsFunc(path, unicode.IsControl):
		return "", eval.Mismatch("the path of a file", eval.Str(path))
	}
	return strings.ReplaceAll(path, `\`, "/"), nil
})

// columnValues makes a column's list, in which each value remembers its cell.
func columnValues(t *table.Table, column *heading, file string) eval.List {
	if t.Sheet != "" {
		file += ", sheet " + text.Quote(t.Sheet)
	}
	booleans := column.HoldsBooleans()
	values := make(eval.List, len(t.Rows))
	cells := make([]Cell, len(t.Rows))
	for i, row := range t.Rows {
		age, year := t.Labels(i, column.Column)
		cells[i] = Cell{
			File: file, row: row, Header: column.Header, Position: column.Position - 1, Heading: column,
			Age: Label{age.Value, age.Known}, Year: Label{year.Value, year.Known}, PlusGroup: age.Plus, Index: int32(i),
		}
		switch note := &cells[i]; {
		case column.Numbers != nil && !math.IsNaN(column.Numbers[i]):
			values[i] = eval.Number{X: column.Numbers[i], Note: note}
		case column.Words == nil || column.Words[i] == "":
			values[i] = eval.Null{Note: note}
		case booleans:
			values[i] = eval.Bool(strings.EqualFold(column.Words[i], "true"))
		default:
			values[i] = eval.Text{S: column.Words[i], Note: note}
		}
	}
	return values
}
