package display

import (
	"github.com/stockplan/stockplan/eval"
)

// A cellOrigin is the note on a value that was read from a table. It gives the cell's age and year, each empty if it is
// not known.
type cellOrigin interface{ AgeAndYear() [2]string }

// labelled puts ages or years in place of a list's positions, where the cells know them.
func (g grid) labelled(rows, columns bool) grid {
	if rows {
		byRow := make([][]eval.Value, len(g.rows))
		for _, column := range g.cells {
			for r, v := range column {
				byRow[r] = append(byRow[r], v)
			}
		}
		labels := labelsOf(byRow, nil)
		g.byPosition = labels == nil
		if labels != nil {
			g.rows = labels
		}
	}
	if columns {
		g.columns = labelsOf(g.cells, g.columns)
	}
	return g
}

// labelsOf names each line of cells by its age, or else by its year, if that tells all the lines apart.
func labelsOf(lines [][]eval.Value, positions []string) []string {
	for axis := range 2 {
		labels := make([]string, len(lines))
		seen := map[string]bool{}
		for i, line := range lines {
			labels[i] = sharedLabel(line, axis)
			seen[labels[i]] = true
		}
		if len(seen) == len(lines) && !seen[""] {
			return labels
		}
	}
	return positions
}

// sharedLabel gives the age (axis 0) or the year (axis 1) that all the cells of a line have, or else "".
func sharedLabel(line []eval.Value, axis int) (label string) {
	for _, v := range line {
		if v == nil {
			continue
		}
		note, ok := eval.NoteOf(v).(cellOrigin)
		if !ok {
			return ""
		}
		own := note.AgeAndYear()[axis]
		if own == "" || label != "" && own != label {
			return ""
		}
		label = own
	}
	return label
}
