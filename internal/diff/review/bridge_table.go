package review

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/internal/diff/plandiff"
)

// A bridgeTable shows a few steps of a bridge side by side. Each row is a result's address, and what each step did to
// it.
type bridgeTable struct {
	steps []int // from 1
	rows  [][]string
}

const stepsPerTable = 5

func (s bridgeTable) headings() []string {
	headings := []string{""}
	for _, number := range s.steps {
		headings = append(headings, "step "+strconv.Itoa(number))
	}
	return headings
}

// hasChance reports whether any effect is within its error, which [effect.brief] shows by parentheses.
func (s bridgeTable) hasChance() bool {
	return slices.ContainsFunc(slices.Concat(s.rows...), func(cell string) bool { return strings.HasPrefix(cell, "(") })
}

// bridgeTables sets out the steps that had an effect.
func (r *Review) bridgeTables() (sheets []bridgeTable) {
	var active []int
	byAddress := make([]map[string]effect, len(r.bridge)+1)
	for i, s := range r.bridge {
		byAddress[i+1] = map[string]effect{}
		if len(s.effects) > 0 {
			active = append(active, i+1)
		}
		for _, e := range s.effects {
			byAddress[i+1][e.address] = e
		}
	}
	results := r.bridgedResults()
	for steps := range slices.Chunk(active, stepsPerTable) {
		s := bridgeTable{steps: steps}
		for _, result := range results {
			row := []string{result.address}
			moved := false
			for _, number := range steps {
				e, ok := byAddress[number][result.effect.address]
				cell := ""
				if ok {
					cell = e.brief()
					moved = true
				}
				row = append(row, cell)
			}
			if moved {
				s.rows = append(s.rows, row)
			}
		}
		if len(s.rows) > 0 {
			sheets = append(sheets, s)
		}
	}
	return sheets
}

// bridgedResults lists the results of the whole change, and then those that moved on the way and came back.
func (r *Review) bridgedResults() []effectRow {
	rows := r.effectRows(r.effects)
	covered := map[string]bool{}
	cover := func(e effect) {
		covered[e.address] = true
		covered[cmp.Or(e.series, e.address)] = true
	}
	for _, e := range r.effects {
		cover(e)
	}
	for _, s := range r.bridge {
		for _, row := range r.effectRows(s.effects) {
			if e := row.effect; !covered[e.address] && (r.All || !covered[e.series]) {
				rows = append(rows, row)
				cover(e)
			}
		}
	}
	return rows
}

// brief gives the change of a number, or else the new value.
func (e effect) brief() string {
	_, new, change, _ := e.show()
	switch {
	case e.new == nil:
		return "removed"
	case change == "":
		return "→ " + new
	case e.within(chanceErrors):
		return "(" + change + ")"
	}
	return change
}

// stepsWithoutEffect names the steps that moved nothing.
func (r *Review) stepsWithoutEffect() string {
	var idle []string
	for i, s := range r.bridge {
		if len(s.effects) == 0 {
			idle = append(idle, strconv.Itoa(i+1))
		}
	}
	switch len(idle) {
	case 0:
		return ""
	case 1:
		return "Step " + idle[0] + " moved no result."
	}
	return "Steps " + dsl.Enumerate(idle, "and") + " moved no result."
}

// stepName describes a step on one line. The two functions mark up code and words for the format.
func (r *Review) stepName(s step, code, words func(string) string) string {
	var names []string
	for _, edit := range s.edits {
		changes, total := r.changesOf(edit)
		row := r.changeRow(changes[0])
		name := strings.TrimSpace(code(row.address) + " " + words(row.cell))
		if row.action == plandiff.Changed {
			name += ": " + code(row.old) + " → " + code(row.new)
		} else {
			name += " " + string(row.action)
		}
		if total > 1 {
			name += ", and " + count(total-1, "more change")
		}
		names = append(names, name)
	}
	return strings.Join(names, "; ")
}
