package table

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// A dialect is one way of saving a table, with its choices drawn at random.
type dialect struct {
	delimiter, decimal, group string
	quoteAll, rowNames        bool
	title, note, padding      string
}

func oneOf[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func drawDialect(random *rand.Rand) dialect {
	d := dialect{delimiter: oneOf(random, ",", ";", "\t", "  "), decimal: oneOf(random, ".", ","),
		quoteAll: random.IntN(5) == 0, rowNames: random.IntN(4) == 0}
	d.group = oneOf(random, "", "", " ", "\u00a0", map[string]string{".": ",", ",": "."}[d.decimal])
	d.title = oneOf(random, "", "", "Northern cod\n", "Table 3. Cod in 2J3KL, 1983 to 2019\n\n",
		"Numbers at age (thousands)\nRun 12\n", "2019 assessment\n")
	d.note = oneOf(random, "", "", "Source: DFO 2019\n", "\nValues for 2019 are provisional; see page 12.\n",
		"* estimated\n")
	if d.delimiter != "  " {
		d.padding = oneOf(random, "", "", d.delimiter+d.delimiter)
	}
	return d
}

func (d dialect) number(x float64, decimals int, grouped bool) string {
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(x, 'f', decimals, 64), ".")
	for i := len(whole) - 3; grouped && i > 0; i -= 3 {
		whole = whole[:i] + d.group + whole[i:]
	}
	return strings.TrimSuffix(whole+d.decimal+fraction, d.decimal)
}

func (d dialect) row(name string, cells []string) string {
	if d.rowNames {
		cells = append([]string{name}, cells...)
	}
	for i, c := range cells {
		if d.quoteAll || c == "" || strings.Contains(c, d.delimiter[:1]) {
			cells[i] = `"` + c + `"`
		}
	}
	return strings.Join(cells, d.delimiter) + d.padding + "\n"
}

// drawTable gives a table as a dialect saves it, and its columns.
func drawTable(random *rand.Rand, d dialect) (saved string, columns [][]float64) {
	rows := 2 + random.IntN(8)
	first := oneOf(random, 0, 1, 3, 1999)
	names := oneOf(random, []string{"weight", "numbers", "cv", "m"}, []string{"3", "4", "5", "6+"})[:1+random.IntN(4)]
	key := "year"
	if first < 1000 {
		key = "age"
	}
	cells := make([][]string, rows)
	columns = make([][]float64, 1+len(names))
	for j := range columns {
		scale := oneOf(random, 1, 10, 1e3, 1e5, 1e7)
		decimals := oneOf(random, 0, 1, 2, 3, -1)
		for i := range rows {
			x, _ := strconv.ParseFloat(strconv.FormatFloat(scale*random.Float64(), 'f', decimals&3, 64), 64)
			written := d.number(x, decimals, true)
			if j == 0 {
				x = float64(first + i)
				written = strconv.Itoa(first + i)
			}
			columns[j] = append(columns[j], x)
			cells[i] = append(cells[i], written)
		}
	}
	saved = d.title + d.row("", append([]string{key}, names...))
	for i, row := range cells {
		saved += d.row(strconv.Itoa(i+1), row)
	}
	return saved + d.note, columns
}

// A table is read rightly, or the user is asked for its decimal mark; and with that it is read rightly.
func TestNoDialectIsMisread(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	failures := 0
	for range 2000 {
		d := drawDialect(random)
		saved, want := drawTable(random, d)
		isRight := func(table *Table) bool {
			return slices.EqualFunc(table.Columns, want, func(c Column, values []float64) bool {
				return slices.Equal(c.Numbers, values)
			})
		}
		table, p := readStrictly(saved, Options{})
		// 12.345 for twelve thousand cannot be told from a plain file, unless its delimiter is one of Excel's.
		looksPlain := d.group == "." && (d.delimiter == "," || d.delimiter == "  ") && p == nil
		if p != nil && p.Summary == "Ambiguous number" || p == nil && len(table.Warnings) > 0 ||
			looksPlain && !isRight(table) {
			table, p = read([]byte(saved), Options{Decimal: d.decimal[0]})
		}
		if p != nil || !isRight(table) {
			got := fmt.Sprint(p)
			if p == nil {
				got = show(table)
			}
			t.Errorf("%q\ngave %s", saved, got)
			if failures > 12 {
				return
			}
			failures++
		}
	}
}
