package agepro

import (
	"maps"
	"slices"
	"sort"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/importer/agepro/internal/inp"
	"github.com/stockplan/stockplan/internal/input/limit"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// replicates has the number of trajectories that each table of draws is written for, the bootstrap among them.
type replicates map[inp.Section]int

// pairDraws settles the length of each table of draws. AGEPRO goes through all its files in step, but draws() keeps
// rows together only between tables of one length. So they are repeated to a common length, where that fits.
func (a *fromAGEPRO) pairDraws() error {
	own := replicates{inp.Numbers: len(a.bootstrap)}
	common := 1
	var varying []inp.Section // a file with one draw goes with any other
	for _, section := range slices.Sorted(maps.Keys(a.draws)) {
		lines := len(a.draws[section])
		own[section] = min(lines/portmath.GCD(lines, a.linesPerTrajectory(section)), a.Trajectories())
		if own[section] > 1 {
			varying = append(varying, section)
			leastMultiple := int64(common/portmath.GCD(common, own[section])) * int64(own[section])
			common = int(min(leastMultiple, int64(a.Trajectories())))
		}
	}
	files := own.with(varying, common)
	all := files
	if len(varying) > 0 && len(a.bootstrap) > 1 {
		all = own.with(append(varying, inp.Numbers), a.Trajectories())
	}
	const tooLarge = "since tables that long would pass a plan's limits. That matters only if they were drawn together."
	switch {
	case a.fits(all):
		a.replicates = all
		if !maps.Equal(all, own) {
			a.Note("Rows are repeated to give the tables of draws one length, so that a trajectory gets the same " +
				"rows together as in AGEPRO.")
		}
	case a.fits(files):
		a.replicates = files
		a.Note("The ready-made draws are not paired with the bootstrap's rows as in AGEPRO, " + tooLarge)
	case a.fits(own):
		a.replicates = own
		a.Note("The files of draws are not paired with each other, or with the bootstrap's rows, as in AGEPRO, " +
			tooLarge)
	default:
		return a.tooManyDraws(own)
	}
	return nil
}

func (r replicates) with(sections []inp.Section, n int) replicates {
	r = maps.Clone(r)
	for _, section := range sections {
		r[section] = n
	}
	return r
}

// maxDrawSteps leaves a tenth of a run's work for the rest of the plan.
const maxDrawSteps = eval.DefaultSteps * 0.9

// size gives the cells in a section's table of n replicates, and about the most work that all its fleets' tables take.
func (a *fromAGEPRO) size(section inp.Section, n int) (cells, steps float64) {
	rows := float64(n)
	columns := a.Ages() + 1
	stepsPerCell := 3.0
	if section != inp.Numbers && a.Tables[section].ByYear {
		// Each year's subset looks over the whole table.
		rows = rows * float64(a.Years())
		columns += 1
		stepsPerCell = float64(a.Years()+60) / 16
	}
	cells = (rows + 1) * float64(columns)
	return cells, float64(cells * stepsPerCell * float64(a.fleetsIn(section)))
}

// fits reports whether a plan with such tables runs within the default limits.
func (a *fromAGEPRO) fits(r replicates) bool {
	total := 0.0
	for section, n := range r {
		cells, steps := a.size(section, n)
		total += steps
		if cells > limit.TableCells || total > maxDrawSteps {
			return false
		}
	}
	return true
}

// tooManyDraws gives an error that points at the largest table, and says how many draws would fit.
func (a *fromAGEPRO) tooManyDraws(own replicates) error {
	most := sort.Search(a.Trajectories(), func(n int) bool {
		fewer := replicates{}
		for section := range own {
			fewer[section] = min(own[section], n+1)
		}
		return !a.fits(fewer)
	})
	largest := inp.Numbers
	work := 0.0
	for _, section := range slices.Sorted(maps.Keys(own)) {
		if _, steps := a.size(section, own[section]); steps > work {
			largest = section
			work = steps
		}
	}
	return a.errorAt(a.Lines[largest],
		"%s has draws for %d trajectories, but a plan can hold this input's draws for at most %d. Lower the rows in "+
			"%s or the simulations in %s until their product is no more than that, or shorten the files of draws.",
		largest, own[largest], most, inp.Numbers, inp.General)
}
