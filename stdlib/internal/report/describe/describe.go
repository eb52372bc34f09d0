// Package describe puts any value of a plan into a few words, for the reader of a report who does not read plans. What
// is too long for words is summed up, and goes into a small table.
package describe

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/internal/render/numeral"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

const (
	mostListed = 6  // elements that are written out
	mostNamed  = 12 // blocks or texts that are written out
	mostDepth  = 4  // of values within values; deeper ones are only counted
)

// A Description is a value in words, and perhaps in more detail.
type Description struct {
	Words  string
	Detail *Detail
}

// A Describer describes the values of one report.
type Describer struct {
	page.Wording
	numerals numeral.Format
	summed   map[eval.Identity]Description // many blocks share a distribution, and its statistics may need draws
}

// New makes a describer that writes in a language, with numbers in a format.
func New(wording page.Wording, numerals numeral.Format) *Describer {
	return &Describer{wording, numerals, map[eval.Identity]Description{}}
}

// Value describes a value. Its numbers are taken for amounts unless mayBeYears is set.
func (d *Describer) Value(v eval.Value, mayBeYears bool) Description {
	w := writer{Describer: d, format: d.numerals}
	if !mayBeYears {
		w.format = w.format.WithoutYears()
	}
	return w.describe(v)
}

// A writer describes one value, or a part of one.
type writer struct {
	*Describer
	format numeral.Format
	depth  int
}

func (w writer) saying(format phrase.English, args ...any) Description {
	return Description{Words: w.Say(format, args...)}
}

func (w writer) describe(v eval.Value) Description {
	w.depth++
	switch v := v.(type) {
	case *eval.Instance:
		return Description{Words: page.FullName(v)}
	case eval.Number:
		return Description{Words: display.WithUnit(w.number(v.X), v)}
	case eval.Null:
		return w.saying("none")
	case eval.Bool:
		return Description{Words: w.YesOrNo(bool(v))}
	case eval.Text:
		return Description{Words: words.OneLine(v.S, 300)}
	case eval.List:
		return w.list(v)
	case eval.Map:
		return w.mapping(v)
	case eval.Opaque:
		return w.opaque(v)
	}
	return Description{Words: display.ScalarIn(w.format, v)}
}

// number keeps a short number as the plan wrote it, and rounds one that was computed.
func (w writer) number(x float64) string {
	const mostAsWritten, rounded = 5, 4 // significant digits
	format := w.format.For(x)
	if short, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', mostAsWritten, 64), 64); short == x {
		return format.Short(x, mostAsWritten)
	}
	return format.Short(x, rounded)
}

// part describes a value within another. One that has parts of its own is put in brackets.
func (w writer) part(v eval.Value) string {
	said := w.describe(v).Words
	if strings.Contains(said, "; ") && !strings.HasSuffix(said, ")") {
		return "(" + said + ")"
	}
	return said
}

func (w writer) list(list eval.List) Description {
	numbers, allNumbers := numbersIn(list)
	switch {
	case len(list) == 0:
		return w.saying("none")
	case allNumbers:
		return w.numbers(list, numbers)
	case len(list) <= mostNamed && !slices.ContainsFunc(list, hasParts):
		return w.each(list)
	case len(blocksIn(list)) > 0:
		return w.blocks(blocksIn(list))
	case every(list, isList):
		return w.matrix(list)
	case len(list) <= mostListed/2 && w.depth < mostDepth:
		return w.each(list)
	}
	if numbers != nil && every(list, isNumberOrNull) {
		least, greatest := w.extent(numbers)
		return w.saying("%s values between %s and %s, and %s missing", w.format.Count(len(numbers)), least, greatest,
			w.format.Count(len(list)-len(numbers)))
	}
	if all, ok := spreadsOf(list); ok {
		described := w.saying("%s values; %s", w.format.Count(len(list)), w.spreads(all))
		described.Detail = w.spreadDetail(labelsOf(list), all)
		return described
	}
	return w.saying("%s values, of which the first is %s", w.format.Count(len(list)), w.part(list[0]))
}

func (w writer) blocks(all eval.List) Description {
	if len(all) <= mostNamed {
		return w.each(all)
	}
	return w.saying("%s in all, from %s to %s", w.format.Count(len(all)), w.part(all[0]), w.part(all[len(all)-1]))
}

func (w writer) each(list eval.List) Description {
	parts := make([]string, len(list))
	for i, item := range list {
		parts[i] = w.part(item)
	}
	return Description{Words: strings.Join(parts, "; ")}
}

func (w writer) numbers(list eval.List, numbers []float64) Description {
	count := w.format.Count(len(numbers))
	first := w.number(numbers[0])
	last := w.number(numbers[len(numbers)-1])
	step, even := evenStep(numbers)
	switch {
	case even && step == 1:
		years := w
		years.format = w.numerals // whole numbers in a row are ages or years
		return w.saying("%s to %s", years.number(numbers[0]), years.number(numbers[len(numbers)-1]))
	case even && step == 0:
		return w.saying("%s values, all %s", count, first)
	case len(numbers) <= mostListed:
		return w.each(list)
	case even:
		return w.saying("%s to %s, in steps of %s", first, last, w.number(step))
	}
	least, greatest := w.extent(numbers)
	described := w.saying("%s values between %s and %s", count, least, greatest)
	described.Detail = w.numberDetail(labelsOf(list), numbers)
	return described
}

// extent gives the range of some numbers.
func (w writer) extent(numbers []float64) (least, greatest string) {
	write := func(x float64) string { return w.format.For(x).Rounded(x) }
	return write(slices.Min(numbers)), write(slices.Max(numbers))
}

// matrix describes a list of lists.
func (w writer) matrix(rows eval.List) Description {
	var numbers []float64
	width := 0
	for _, row := range rows {
		own, _ := numbersIn(row.(eval.List))
		numbers = append(numbers, own...)
		width = max(width, len(row.(eval.List)))
	}
	if numbers == nil {
		return w.saying("%s rows of %s values", w.format.Count(len(rows)), w.format.Count(width))
	}
	least, greatest := w.extent(numbers)
	return w.saying("%s rows of %s values between %s and %s",
		w.format.Count(len(rows)), w.format.Count(width), least, greatest)
}

func (w writer) mapping(m eval.Map) Description {
	keys := values.NaturalKeys(m)
	members := eval.ListFrom(keys, func(key string) eval.Value { return m[key] })
	whole := every(keys, isWhole)
	switch {
	case len(keys) == 0:
		return w.saying("none")
	case isTable(members) && !whole:
		return w.saying("a table of %s rows, with the columns %s", w.format.Count(len(members[0].(eval.List))),
			words.OneLine(strings.Join(keys, ", "), 120))
	case len(keys) <= mostNamed && every(members, isBlock):
		return Description{Words: strings.Join(keys, "; ")}
	case len(blocksIn(m)) > 0:
		return w.blocks(blocksIn(m))
	case whole:
		return w.byNumber(keys, members)
	case len(keys) <= mostListed && w.depth < mostDepth:
		described := w.entries(keys, members)
		names := make([]string, len(keys))
		for i, key := range keys {
			names[i] = words.FromName(key)
		}
		described.Detail = w.sideBySide(names, members)
		return described
	}
	described := w.saying("%s entries, from %s to %s", w.format.Count(len(keys)), keys[0], keys[len(keys)-1])
	if numbers, ok := numbersIn(members); ok {
		described.Detail = w.numberDetail(labels{byName, keys}, numbers)
	}
	return described
}

func (w writer) entries(keys []string, members eval.List) Description {
	parts := make([]string, len(keys))
	for i, key := range keys {
		parts[i] = w.Say("%s: %s", key, w.part(members[i]))
	}
	return Description{Words: strings.Join(parts, "; ")}
}

// byNumber describes a map by year or by age. Neighbours with the same value are given together.
func (w writer) byNumber(keys []string, members eval.List) Description {
	var spans []string
	var distinct eval.List
	for from := 0; from < len(keys); {
		to := from
		for to+1 < len(keys) && follows(keys[to], keys[to+1]) && eval.Equal(members[from], members[to+1]) {
			to++
		}
		spans = append(spans, words.If(from == to, keys[from], w.Say("%s to %s", keys[from], keys[to])))
		distinct = append(distinct, members[from])
		from = to + 1
	}
	rows := labelsFrom(keys)
	if len(spans) <= mostListed && !slices.ContainsFunc(distinct, hasParts) || len(spans) <= 2 && w.depth < mostDepth {
		described := w.entries(spans, distinct)
		described.Detail = w.sideBySide(spans, distinct)
		return described
	}
	first := keys[0]
	last := keys[len(keys)-1]
	if numbers, ok := numbersIn(members); ok {
		least, greatest := w.extent(numbers)
		described := w.saying("values for %s to %s, between %s and %s", first, last, least, greatest)
		described.Detail = w.numberDetail(rows, numbers)
		return described
	}
	if all, ok := spreadsOf(members); ok {
		described := w.saying("values for %s to %s; %s", first, last, w.spreads(all))
		described.Detail = w.spreadDetail(rows, all)
		return described
	}
	described := w.saying("values for %[1]s to %[2]s; in %[1]s, %[3]s; in %[2]s, %[4]s", first, last,
		w.part(members[0]), w.part(members[len(members)-1]))
	described.Detail = w.sideBySide(spans, distinct)
	return described
}
