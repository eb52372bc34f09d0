package importer

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/stockplan/stockplan/internal/agepro"
)

// maxCells is the most values that an import writes to a table by repeating those that it read.
const maxCells = 5_000_000

// readDraws reads the files of ready-made draws, and clips them as AGEPRO does.
func (a *fromAGEPRO) readDraws() error {
	a.draws = map[agepro.Section][][]float64{}
	for _, q := range quantitiesAtAge() {
		t := a.Tables[q.section]
		if t == nil || t.File == nil {
			continue
		}
		draws, path, err := a.readNamed(*t.File, a.fleetsIn(q.section)*a.Ages(), a.Trajectories()*a.linesInSet(q.section), fmt.Sprint("the draws of ", q.section))
		if err != nil {
			return err
		}
		a.draws[q.section] = draws.Rows
		lines, used := len(draws.Rows), a.sets(q.section)*a.linesInSet(q.section)
		switch {
		case used > lines && used*len(draws.Rows[0]) > maxCells:
			return a.errorAt(t.File.Line, "%s has %d lines, which is not a whole number of trajectories of %d years.", filepath.Base(path), lines, a.Years())
		case used > lines:
			a.note("%s has %d lines, which is not a whole number of trajectories. As in AGEPRO, a trajectory that reaches its end goes on from its top.", filepath.Base(path), lines)
		}
		a.clip(q.section, draws.Rows, filepath.Base(path))
		if q.section == agepro.Selectivity {
			if err := a.checkSelectivity(draws); err != nil {
				return inFile(path, err)
			}
		}
	}
	return nil
}

// checkSelectivity refuses a draw that has no peak to be scaled by. AGEPRO gives NaN from it.
func (a *fromAGEPRO) checkSelectivity(draws *agepro.Draws) error {
	for i, row := range draws.Rows {
		for k := range a.Fleets {
			if slices.Max(row[k*a.Ages():][:a.Ages()]) == 0 {
				return &agepro.Remark{Line: draws.Lines[i], Text: fmt.Sprintf(
					"The selectivity of fleet %d is 0 at every age. To stop a fleet, give it a harvest of 0.", k+1)}
			}
		}
	}
	return nil
}

func (a *fromAGEPRO) clip(section agepro.Section, rows [][]float64, file string) {
	limit, clipped := a.Cap(section), 0
	if section == agepro.Selectivity {
		limit = math.Inf(1)
	}
	for _, row := range rows {
		for i, x := range row {
			if row[i] = min(max(x, 0), limit); row[i] != x {
				clipped++
			}
		}
	}
	if clipped > 0 {
		a.note("%d values of %s lay outside 0 to %v, and were moved to the bound, as in AGEPRO.", clipped, file, limit)
	}
}

// linesInSet is the number of lines of a file that one trajectory takes.
func (a *fromAGEPRO) linesInSet(section agepro.Section) int {
	if a.Tables[section].ByYear {
		return a.Years()
	}
	return 1
}

// sets is the number of trajectories that a file serves before they repeat.
func (a *fromAGEPRO) sets(section agepro.Section) int {
	lines := len(a.draws[section])
	common, rest := lines, a.linesInSet(section)
	for rest != 0 {
		common, rest = rest, common%rest
	}
	return min(lines/common, a.Trajectories())
}

// bootstrapRows gives each trajectory its own row where there are ready-made draws. Tables with as many rows give a
// trajectory the same one, so this keeps the numbers together with the draws that AGEPRO would give them.
func (a *fromAGEPRO) bootstrapRows() (rows [][]float64) {
	if len(a.draws) == 0 || a.Bootstrap.Repeats == 1 {
		return a.bootstrap
	} else if a.Trajectories()*a.Ages() > maxCells {
		a.note("The ready-made draws meet the bootstrap's rows in another order than in AGEPRO. That matters only if they were drawn together.")
		return a.bootstrap
	}
	a.note("Each row of the bootstrap stands %d times, so that it meets the same ready-made draws as in AGEPRO.", a.Bootstrap.Repeats)
	for _, row := range a.bootstrap {
		rows = append(rows, slices.Repeat([][]float64{row}, a.Bootstrap.Repeats)...)
	}
	return rows
}

// readyMade is a fleet's part of a file of draws.
func (a *fromAGEPRO) readyMade(q quantityAtAge, k int) string {
	lines, years, yearly := a.draws[q.section], a.linesInSet(q.section), a.Tables[q.section].ByYear
	s := wide(a.FirstAge, a.LastAge, "replicate")
	if yearly {
		s = wide(a.FirstAge, a.LastAge, "replicate", "year")
	}
	for i := range a.sets(q.section) * years {
		row := []float64{float64(i/years + 1)}
		if yearly {
			row = append(row, float64(a.FirstYear+i%years))
		}
		s.rows = append(s.rows, append(row, lines[i%len(lines)][k*a.Ages():][:a.Ages()]...))
	}
	table := a.sheet(q.name, q.description+": ready-made draws", s)
	if yearly {
		return fmt.Sprintf(`{ for year in %s : year => draws(subset(%s, "year", year)) }`, seq(a.FirstYear, a.LastYear), table)
	}
	return call("draws", table)
}
