package xlsx

import (
	"cmp"
	"slices"

	"github.com/stockplan/stockplan/internal/input/limit"
	"github.com/stockplan/stockplan/internal/input/table/internal/grid"
)

// records lays out the cells of an area. The limit on cells counts the gaps between them, and the cells of merges.
// Looking through the cells is work too, even if they are unpacked already.
func (s *sheet) records(a grid.Area, work func(bytes int)) ([]grid.Record, *grid.Problem) {
	var records []grid.Record
	var count, visited int // cells that are laid out, and cells of merges
	defer func() { work(len(s.cells) + count + visited) }()
	used := map[int]bool{} // columns
	put := func(r *grid.Record, column int, c grid.Cell) {
		count += max(column-len(r.Cells), 0)
		r.Cells = append(r.Cells, make([]grid.Cell, max(column-len(r.Cells), 0))...)
		r.Cells[column-1], r.Fields = c, len(r.Cells)
	}
	for _, c := range s.cells {
		if c.row < a.Top || c.row > a.Bottom || c.column < a.Left || c.column > a.Right {
			continue
		} else if len(records) == 0 || records[len(records)-1].Line != c.row {
			records = append(records, grid.Record{Line: c.row})
		}
		used[c.column] = true
		put(&records[len(records)-1], c.column, c.cell)
		if count > limit.TableCells {
			return nil, grid.TooManyCells(c.row)
		}
	}
	// A merge adds no row and no column: one that holds nothing of its own is only layout.
	for n, span := range slices.Concat(s.arrays, s.merges) {
		first, isMerge := s.at(span.Top, span.Left), n >= len(s.arrays)
		if isMerge {
			first.Stored = grid.AsPartOfMerge
		}
		i, _ := slices.BinarySearchFunc(records, span.Top, func(r grid.Record, row int) int { return r.Line - row })
		for ; first.IsFilled() && i < len(records) && records[i].Line <= span.Bottom; i++ {
			for column := span.Left; column <= min(span.Right, grid.MaxColumns); column++ {
				if used[column] && !(isMerge && records[i].At(column-1).IsFilled()) {
					put(&records[i], column, first)
				}
				visited++
			}
			if max(count, visited/8) > limit.TableCells {
				return nil, grid.TooManyCells(records[i].Line)
			}
		}
	}
	return a.Crop(records), nil
}

func (s *sheet) at(row, column int) grid.Cell {
	i, found := slices.BinarySearchFunc(s.cells, column, func(c placedCell, column int) int {
		return cmp.Or(c.row-row, c.column-column)
	})
	if !found {
		return grid.Cell{}
	}
	return s.cells[i].cell
}
