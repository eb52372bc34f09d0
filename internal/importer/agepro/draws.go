package agepro

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/agepro/internal/inp"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
)

// readDraws reads the files of ready-made draws, and clips them as AGEPRO does.
func (a *fromAGEPRO) readDraws() error {
	a.draws = map[inp.Section][][]float64{}
	for _, q := range quantitiesAtAge() {
		t := a.Tables[q.section]
		if t == nil || t.File == nil {
			continue
		}
		width := a.fleetsIn(q.section) * a.Ages()
		mostLines := a.Trajectories() * a.linesPerTrajectory(q.section)
		draws, path, err := a.readNamed(*t.File, width, mostLines, fmt.Sprint("the draws of ", q.section))
		if err != nil {
			return err
		}
		a.draws[q.section] = draws.Rows
		if lines := len(draws.Rows); lines%a.linesPerTrajectory(q.section) != 0 {
			a.Note("%s has %d lines, which is not a whole number of trajectories. "+
				"As in AGEPRO, a trajectory that reaches its end goes on from its top.", filepath.Base(path), lines)
		}
		a.clip(q.section, draws.Rows, filepath.Base(path))
		if q.section == inp.Selectivity {
			if err := a.checkSelectivity(draws); err != nil {
				return importer.InFile(path, err)
			}
		}
	}
	return nil
}

// checkSelectivity refuses a draw that has no peak to be scaled by. AGEPRO gives NaN from it.
func (a *fromAGEPRO) checkSelectivity(draws *inp.Draws) error {
	for i, row := range draws.Rows {
		for k := range a.Fleets {
			if slices.Max(row[k*a.Ages():][:a.Ages()]) == 0 {
				return &inp.Remark{Line: draws.Lines[i], Text: fmt.Sprintf(
					"The selectivity of fleet %d is 0 at every age. To stop a fleet, give it a harvest of 0.", k+1)}
			}
		}
	}
	return nil
}

func (a *fromAGEPRO) clip(section inp.Section, rows [][]float64, file string) {
	clipped := 0
	limit := a.Cap(section)
	if section == inp.Selectivity {
		limit = math.Inf(1)
	}
	for _, row := range rows {
		for i, x := range row {
			row[i] = min(max(x, 0), limit)
			if row[i] != x {
				clipped++
			}
		}
	}
	if clipped > 0 {
		a.Note("%d values of %s lay outside 0 to %v, and were moved to the bound, as in AGEPRO.", clipped, file, limit)
	}
}

// linesPerTrajectory is the number of lines of a file that one trajectory takes.
func (a *fromAGEPRO) linesPerTrajectory(section inp.Section) int {
	if a.Tables[section].ByYear {
		return a.Years()
	}
	return 1
}

// startingNumbers is the bootstrap, with each row repeated if it is paired with other draws.
func (a *fromAGEPRO) startingNumbers() string {
	s := importer.SheetByAge(a.FirstAge, a.LastAge, "replicate")
	rows := a.replicates[inp.Numbers]
	for i := range rows {
		s.Rows = append(s.Rows, append([]float64{float64(i + 1)}, a.bootstrap[i/(rows/len(a.bootstrap))]...))
	}
	return write.Call("draws", a.Sheet("bootstrap", fmt.Sprint("Thousands of fish on 1 January ", a.FirstYear), s))
}

// readyMade writes fleet k's part of a file of draws as a table, and gives the expression that draws from it.
func (a *fromAGEPRO) readyMade(q quantityAtAge, k int) string {
	lines := a.draws[q.section]
	years := a.linesPerTrajectory(q.section)
	yearly := a.Tables[q.section].ByYear
	s := importer.SheetByAge(a.FirstAge, a.LastAge, "replicate")
	if yearly {
		s = importer.SheetByAge(a.FirstAge, a.LastAge, "replicate", "year")
	}
	for i := range a.replicates[q.section] * years {
		row := []float64{float64(i/years + 1)}
		if yearly {
			row = append(row, float64(a.FirstYear+i%years))
		}
		s.Rows = append(s.Rows, append(row, lines[i%len(lines)][k*a.Ages():][:a.Ages()]...))
	}
	table := a.Sheet(q.name, q.description+": ready-made draws", s)
	if yearly {
		return fmt.Sprintf(`{ for year in %s : year => draws(subset(%s, "year", year)) }`,
			write.Seq(a.FirstYear, a.LastYear), table)
	}
	return write.Call("draws", table)
}
