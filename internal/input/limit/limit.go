// Package limit holds the limits on a plan that flags and importers must keep to as well.
package limit

const (
	// Trajectories is the most that a plan may ask for.
	Trajectories = 10_000_000
	// TableCells is the most cells in a table, with its header and labels.
	TableCells = 2_000_000
)
