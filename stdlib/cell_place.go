package stdlib

// Column tells a comparison of two tables where a cell's column stands, how the file spells it, and whether it
// holds the rows' years or ages.
func (c *cell) Column() (position int, heading string, key bool) {
	return c.position, c.column, c.isKey()
}

// Row gives the cell's file, and its line there.
func (c *cell) Row() (file string, line int) { return c.file, c.row }
