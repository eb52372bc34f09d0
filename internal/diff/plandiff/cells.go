package plandiff

import (
	"slices"
	"strings"
)

// compareTables finds the columns, rows and cells that differ.
func compareTables(address string, old, new *table) (changes []Change) {
	shared := new.namesAlsoIn(old)
	changes = compareColumns(address, old, new)
	if len(shared) == 0 {
		return changes
	}
	keys := rowKeys(old, new, shared)
	rest := slices.DeleteFunc(slices.Clone(shared), func(name string) bool { return slices.Contains(keys, name) })
	partners := pairRows(old, new, shared, keys)
	kept := make([]bool, len(old.lines))
	for j, i := range partners {
		change := Change{Address: address, Row: new.rowName(j, keys), File: new.file, Line: new.lines[j]}
		if i < 0 {
			change.Action = Added
			change.New = strings.Join(new.cells(j, rest), ", ")
			changes = append(changes, change)
			continue
		}
		kept[i] = true
		change.Action = Changed
		for _, name := range shared {
			change.Column = new.headings[name]
			change.Old = old.cellWithSign(i, name)
			change.New = new.cellWithSign(j, name)
			if change.Old != change.New {
				changes = append(changes, change)
			}
		}
	}
	for i := range kept {
		if !kept[i] {
			changes = append(changes, Change{
				Action: Removed, Address: address, Row: old.rowName(i, keys),
				Old: strings.Join(old.cells(i, rest), ", "), File: old.file, Line: old.lines[i],
			})
		}
	}
	if !slices.IsSorted(slices.DeleteFunc(partners, func(i int) bool { return i < 0 })) {
		changes = append(changes, Change{Action: Reordered, Address: address, Row: "rows", File: new.file})
	}
	return changes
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
	for _, name := range new.names {
		if old.columns[name] != nil {
			continue
		}
		cells := new.column(name)
		change := Change{
			Action: Added, Address: address, Column: new.headings[name],
			New: strings.Join(cells, ", "), File: new.file,
		}
		i := slices.IndexFunc(gone, func(former string) bool { return slices.Equal(old.column(former), cells) })
		if i >= 0 {
			change.Action = Renamed
			change.Old = old.headings[gone[i]]
			change.New = new.headings[name]
			gone = slices.Delete(gone, i, i+1)
		}
		changes = append(changes, change)
	}
	for _, name := range gone {
		changes = append(changes, Change{
			Action: Removed, Address: address, Column: old.headings[name],
			Old: strings.Join(old.column(name), ", "), File: old.file,
		})
	}
	return changes
}

// rowKeys picks the columns that identify the rows in both tables: those that the table's reader found, or else a first
// column of names or whole numbers. It gives nil if there are none.
func rowKeys(old, new *table, shared []string) []string {
	candidates := [][]string{new.keys}
	first := shared[0]
	if len(shared) > 1 && !slices.ContainsFunc(slices.Concat(old.column(first), new.column(first)), isFraction) {
		candidates = append(candidates, []string{first})
	}
	for _, keys := range candidates {
		present := len(keys) > 0 && !slices.ContainsFunc(keys, func(key string) bool { return old.columns[key] == nil })
		if present && distinct(old.rows(keys)) && distinct(new.rows(keys)) {
			return keys
		}
	}
	return nil
}

func isFraction(cell string) bool { return cell[0] != '"' && strings.Contains(cell, ".") }

func distinct(rows []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(rows)))) == len(rows)
}

// pairRows gives, for each new row, the position of the matching old row, or -1.
func pairRows(old, new *table, shared, keys []string) []int {
	partners := slices.Repeat([]int{-1}, len(new.lines))
	taken := make([]bool, len(old.lines))
	if keys == nil && len(partners) == len(taken) && mostlyInPlace(old.rows(shared), new.rows(shared)) {
		for j := range partners {
			partners[j] = j
		}
		return partners
	}
	by := shared
	if keys != nil {
		by = keys
	}
	waiting := map[string][]int{}
	for i, row := range old.rows(by) {
		waiting[row] = append(waiting[row], i)
	}
	for j, row := range new.rows(by) {
		if queue := waiting[row]; len(queue) > 0 {
			partners[j] = queue[0]
			taken[queue[0]] = true
			waiting[row] = queue[1:]
		}
	}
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
func mostlyInPlace(old, new []string) bool {
	same := 0
	for i := range old {
		if old[i] == new[i] {
			same++
		}
	}
	return 2*same >= len(old)
}
