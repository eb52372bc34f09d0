package properties

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// dataFrame writes the cells as R's dput writes a data frame, with a line for each column.
func (cells grid) dataFrame() string {
	var columns []string
	for _, column := range cells.transposed() {
		values := column[1:]
		if slices.ContainsFunc(values, isText) {
			values = each(len(values), func(i int) string { return quoted(values[i]) })
		}
		columns = append(columns, fmt.Sprintf("`%s` = c(%s)", column[0], strings.Join(values, ", ")))
	}
	return fmt.Sprintf("structure(list(\n%s\n), class = \"data.frame\", row.names = c(NA, -%dL))\n",
		strings.Join(columns, ",\n"), len(cells)-1)
}

func isText(cell string) bool {
	_, err := strconv.ParseFloat(cell, 64)
	return err != nil
}

var dataFrameColumn = regexp.MustCompile("`(.*)` = c\\((.*)\\)")

// onTable edits a table's file, and keeps its format.
func (e editor) onTable(d dice, content string) string {
	var columns grid
	for _, match := range dataFrameColumn.FindAllStringSubmatch(content, -1) {
		values := strings.Split(strings.ReplaceAll(match[2], `"`, ""), ", ")
		columns = append(columns, slices.Concat([]string{match[1]}, values))
	}
	if columns == nil {
		return e.table(d, parseGrid(content)).String()
	}
	return e.table(d, columns.transposed()).dataFrame()
}
