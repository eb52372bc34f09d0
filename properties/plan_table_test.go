package properties

import (
	"fmt"
	"slices"
	"strings"
)

// A grid is the cells of a CSV file, the header first.
type grid [][]string

func parseGrid(csv string) (cells grid) {
	for line := range strings.Lines(csv) {
		cells = append(cells, strings.Split(strings.TrimSuffix(line, "\n"), ","))
	}
	return cells
}

func (cells grid) String() string {
	var csv strings.Builder
	for _, row := range cells {
		csv.WriteString(strings.Join(row, ",") + "\n")
	}
	return csv.String()
}

func (cells grid) transposed() grid {
	return each(len(cells[0]), func(column int) []string {
		return each(len(cells), func(row int) string { return cells[row][column] })
	})
}

func rowOf(xs []float64) []string { return each(len(xs), func(i int) string { return number(xs[i]) }) }

// table adds a table and its file, which has the block's name.
func (g *generator) table(cells grid) string {
	name := g.name("table")
	g.tables[name+".csv"] = cells.String()
	if g.chance(0.15) {
		g.tables[name+".csv"] = cells.dataFrame() // a file's format is told by its content, not its name
	}
	b := labelled("table", name).set("file", quoted(name+".csv"))
	g.blocks = append(g.blocks, b.String())
	return "table." + name
}

// aim notes that an edit of a table's labels could move a result, though it changes none of its numbers.
func (g *generator) aim(e editor, table string) {
	file := strings.TrimPrefix(table, "table.") + ".csv"
	g.aimed = append(g.aimed, edit{e.kind, file, g.tables[file], e.onTable(g.dice, g.tables[file])})
}

// ageLabels labels the first so many ages.
func (g *generator) ageLabels(count int, plus bool) []string {
	labels := each(count, func(a int) string { return whole(g.firstAge + a) })
	if plus {
		labels[count-1] += "+"
	}
	return labels
}

// columnAtAge gives a column of a table with a row for each age.
func (g *generator) columnAtAge(values []float64) string {
	ages := append([]string{"age"}, g.ageLabels(g.ages, g.stock.plusGroup && g.chance(0.5))...)
	return g.table(grid{ages, append([]string{"value"}, rowOf(values)...)}.transposed()) + ".value"
}

// mapByYear gives a map by year, made from a table with a row for each year.
func (g *generator) mapByYear(first int, values []float64) string {
	cells := grid{{"year", "value"}}
	for i, x := range values {
		cells = append(cells, []string{whole(first + i), number(x)})
	}
	table := g.table(cells)
	if g.chance(0.2) {
		g.aim(shiftYears, table)
	}
	return fmt.Sprintf("zipmap(%[1]s.year, %[1]s.value)", table)
}

// tableByYearAndAge gives a table that is wide, transposed or long.
func (g *generator) tableByYearAndAge(first int, rows [][]float64, plus bool) string {
	ages := g.ageLabels(len(rows[0]), plus)
	wide, long := grid{slices.Concat([]string{"year"}, ages)}, grid{{"year", "age", "value"}}
	for y, row := range rows {
		wide = append(wide, slices.Concat([]string{whole(first + y)}, rowOf(row)))
		for a, x := range row {
			long = append(long, []string{whole(first + y), ages[a], number(x)})
		}
	}
	transposed := wide.transposed()
	transposed[0][0] = "age"
	return g.table(pick(g.dice, wide, wide, transposed, long))
}

// tableOfRows gives a table of lists at age. Where its headings are no ages, only their order says which is which.
func (g *generator) tableOfRows(rows [][]float64) string {
	prefix := pick(g.dice, "age", "w_", "w_")
	cells := grid{each(g.ages, func(a int) string {
		if prefix == "age" {
			return prefix + whole(g.firstAge+a)
		}
		return prefix + string(rune('a'+a))
	})}
	for _, row := range rows {
		cells = append(cells, rowOf(row))
	}
	return g.table(cells)
}
