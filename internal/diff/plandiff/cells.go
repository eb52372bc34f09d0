package plandiff

import (
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval"
)

// tableChanges are how one table became another.
type tableChanges struct {
	cells iter.Seq[Change] // found anew each time, since there can be millions
	brief excerpt
	order []Change // of the columns
}

func compareTables(address string, old, new *table) *tableChanges {
	cells := compareCells(address, old, new)
	return &tableChanges{cells, inBrief(address, old, new, cells), compareColumnOrder(address, old, new)}
}

// compareCells finds the columns, rows and cells that differ.
func compareCells(address string, old, new *table) iter.Seq[Change] {
	shared := new.namesAlsoIn(old)
	columns := compareColumns(address, old, new)
	if len(shared) == 0 {
		return slices.Values(columns)
	}
	keys := rowKeys(old, new, shared)
	rest := slices.DeleteFunc(slices.Clone(shared), func(name string) bool { return slices.Contains(keys, name) })
	partners := pairRows(old, new, shared, keys)
	return changesFrom(func(found func(Change)) {
		for _, change := range columns {
			found(change)
		}
		kept := make([]bool, len(old.lines))
		for j, i := range partners {
			change := Change{Action: Changed, Address: address, File: new.file, Line: new.lines[j]}
			if i < 0 {
				change.Action = Added
				change.Row = new.rowName(j, keys)
				change.New = new.spellRow(j, rest)
				found(change)
				continue
			}
			kept[i] = true
			for _, name := range shared {
				if old.hasSameNumber(i, new, j, name) {
					continue
				}
				change.Old = old.cellWithSign(i, name)
				change.New = new.cellWithSign(j, name)
				if change.Old != change.New {
					if change.Row == "" {
						change.Row = new.rowName(j, keys)
					}
					change.Column = new.headings[name]
					found(change)
				}
			}
		}
		for i := range kept {
			if !kept[i] {
				found(Change{
					Action: Removed, Address: address, Row: old.rowName(i, keys),
					Old: old.spellRow(i, rest), File: old.file, Line: old.lines[i],
				})
			}
		}
		if !keepsOrder(partners) {
			found(Change{Action: Reordered, Address: address, Row: "rows", File: new.file})
		}
	})
}

// changesFrom gives the changes that a search finds.
func changesFrom(search func(found func(Change))) iter.Seq[Change] {
	return func(yield func(Change) bool) {
		wanted := true
		search(func(change Change) { wanted = wanted && yield(change) })
	}
}

// compareColumnOrder finds whether the columns that both tables have stand in another order.
func compareColumnOrder(address string, old, new *table) []Change {
	if slices.Equal(old.namesAlsoIn(new), new.namesAlsoIn(old)) {
		return nil
	}
	return []Change{{Action: Reordered, Address: address, Row: "columns", File: new.file}}
}

func (t *table) namesAlsoIn(other *table) []string {
	return slices.DeleteFunc(slices.Clone(t.names), func(name string) bool { return other.columns[name] == nil })
}

func compareColumns(address string, old, new *table) (changes []Change) {
	gone := slices.DeleteFunc(slices.Clone(old.names), func(name string) bool { return new.columns[name] != nil })
	added := slices.DeleteFunc(slices.Clone(new.names), func(name string) bool { return old.columns[name] != nil })
	p := newPairing(len(gone), len(added))
	p.match(func(i int) string { return old.spellColumn(gone[i]) },
		func(j int) string { return new.spellColumn(added[j]) })
	for j, name := range added {
		change := Change{Action: Added, Address: address, Column: new.headings[name], File: new.file}
		if i := p.partners[j]; i >= 0 {
			change.Action = Renamed
			change.Old = old.headings[gone[i]]
			change.New = new.headings[name]
		} else {
			change.New = new.spellColumn(name)
		}
		changes = append(changes, change)
	}
	for i, name := range gone {
		if p.taken[i] {
			continue
		}
		changes = append(changes, Change{
			Action: Removed, Address: address, Column: old.headings[name],
			Old: old.spellColumn(name), File: old.file,
		})
	}
	return changes
}

// rowKeys picks the columns that identify the rows in both tables: those that the table's reader found, or else a first
// column of names or whole numbers. It gives nil if there are none.
func rowKeys(old, new *table, shared []string) []string {
	candidates := [][]string{new.keys}
	first := shared[0]
	if len(shared) > 1 && !old.hasFraction(first) && !new.hasFraction(first) {
		candidates = append(candidates, []string{first})
	}
	for _, keys := range candidates {
		present := len(keys) > 0 && !slices.ContainsFunc(keys, func(key string) bool { return old.columns[key] == nil })
		if present && old.hasDistinctRows(keys) && new.hasDistinctRows(keys) {
			return keys
		}
	}
	return nil
}

func (t *table) hasFraction(column string) bool {
	for row := range t.lines {
		if cell := t.cell(row, column); cell[0] != '"' && strings.Contains(cell, ".") {
			return true
		}
	}
	return false
}

func (t *table) hasDistinctRows(columns []string) bool {
	if t.rises(columns[0]) {
		return true
	}
	rows := make([]string, len(t.lines))
	for row := range rows {
		rows[row] = t.spellRow(row, columns)
	}
	slices.Sort(rows)
	return len(slices.Compact(rows)) == len(rows)
}

// rises reports whether a column holds only numbers, each above the last.
func (t *table) rises(column string) bool {
	last := math.Inf(-1)
	for _, v := range t.columns[column].(eval.List) {
		number, ok := v.(eval.Number)
		if !ok || number.X <= last {
			return false
		}
		last = number.X
	}
	return true
}

// pairRows gives, for each new row, the position of the matching old row, or -1.
func pairRows(old, new *table, shared, keys []string) []int {
	p := newPairing(len(old.lines), len(new.lines))
	partners, taken := p.partners, p.taken
	if keys == nil && len(partners) == len(taken) && mostlyInPlace(old, new, shared) {
		for j := range partners {
			partners[j] = j
		}
		return partners
	}
	by := shared
	if keys != nil {
		by = keys
	}
	p.match(func(i int) string { return old.spellRow(i, by) }, func(j int) string { return new.spellRow(j, by) })
	// An unmatched row in the place of an unmatched old one is that row edited, unless a year or an age identifies it.
	for j, next := 0, 0; j < len(partners); j++ {
		if partners[j] < 0 && next < len(taken) && !taken[next] && (keys == nil || len(new.keys) == 0) {
			partners[j] = next
			taken[next] = true
		}
		if partners[j] >= 0 {
			next = partners[j] + 1
		}
	}
	return partners
}

// mostlyInPlace reports whether at least half of the rows are unchanged in their positions. Then rows were edited and
// not inserted, which matters where rows repeat and could be paired in many ways.
func mostlyInPlace(old, new *table, columns []string) bool {
	same := 0
	for i := range old.lines {
		if old.spellRow(i, columns) == new.spellRow(i, columns) {
			same++
		}
	}
	return 2*same >= len(old.lines)
}
