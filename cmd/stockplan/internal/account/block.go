package account

import (
	"cmp"
	"path"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/hashicorp/hcl/v2/hclwrite"
	"github.com/zclconf/go-cty/cty"

	"github.com/stockplan/stockplan/internal/input/table"
	"github.com/stockplan/stockplan/internal/input/watch"
	"github.com/stockplan/stockplan/internal/list"
	"github.com/stockplan/stockplan/internal/pattern"
)

// block writes a table block with these options.
func block(use watch.Use, o table.Options) string {
	file := hclwrite.NewEmptyFile()
	body := file.Body().AppendNewBlock("table", []string{cmp.Or(use.Label, labelFor(use.Path))}).Body()
	set := func(name string, value cty.Value, given bool) {
		if given {
			body.SetAttributeValue(name, value)
		}
	}
	setText := func(name, value string) { set(name, cty.StringVal(value), value != "") }
	setText("file", use.Path)
	setText("sheet", o.Sheet)
	setText("survey", o.Survey)
	setText("object", o.Object)
	setText("range", o.Range)
	setText("encoding", o.Encoding)
	setText("delimiter", character(o.Delimiter))
	setText("decimal", character(o.Decimal))
	set("header", cty.BoolVal(o.Header != nil && *o.Header), o.Header != nil)
	set("header_rows", number(o.HeaderRows), o.HeaderRows > 0)
	set("row_names", cty.True, o.RowNames)
	set("skip_rows", tuple(o.SkipRows, number), len(o.SkipRows) > 0)
	set("keep_rows", tuple(o.KeepRows, number), len(o.KeepRows) > 0)
	set("missing", tuple(o.Missing, cty.StringVal), len(o.Missing) > 0)
	set("text_columns", tuple(o.TextColumns, cty.StringVal), len(o.TextColumns) > 0)
	set("other_columns", tuple(o.OtherColumns, cty.StringVal), len(o.OtherColumns) > 0)
	set("allow_repeats", cty.True, o.AllowRepeats)
	set("strict", cty.True, o.Strict)
	return string(hclwrite.Format(file.Bytes()))
}

func number(n int) cty.Value { return cty.NumberIntVal(int64(n)) }

func tuple[T any](items []T, convert func(T) cty.Value) cty.Value {
	return cty.TupleVal(list.Map(items, convert))
}

var wordInName = pattern.Lazy(`[\pL\d]+`)

// labelFor makes a block's name from a file's, as catch_2024 from "Catch 2024.csv".
func labelFor(file string) string {
	name := strings.TrimSuffix(path.Base(file), path.Ext(file))
	words := wordInName().FindAllString(strings.ToLower(strings.TrimLeft(name, "0123456789_-. ")), -1)
	label := strings.Join(words, "_")
	if !hclsyntax.ValidIdentifier(label) {
		return "data"
	}
	return label
}
