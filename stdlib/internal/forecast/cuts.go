package forecast

import (
	"math"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/vec"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// These are the numbers that are kept of a trajectory's cuts. All are 0 if it has none.
const (
	yearsCut     = iota
	firstCutYear // counted from the question's first
	firstCutCatch
	firstCutShortfall
	cutNumbers
)

// askCuts counts the catches that could not be taken in some years.
func askCuts(c *eval.Context, s *simulation.Simulation, years simulation.Span) (project.Cuts, error) {
	q := simulation.Question{
		Key: "cuts", Series: []project.Series{{Measure: project.Shortfall}, {Measure: project.Catch}}, Years: years,
	}
	return simulation.AskOfDigests(c, s, q, simulation.Digest{Size: cutNumbers, Fill: digestCuts}, countCuts)
}

func digestCuts(numbers [][]float64, values [][][]float64) {
	for _, row := range numbers {
		clear(row)
	}
	shortfall, catch := values[0], values[1]
	for y := range shortfall {
		for i := range vec.Each(vec.Above(shortfall[y], 0)) {
			numbers[yearsCut][i]++
			if numbers[yearsCut][i] == 1 {
				numbers[firstCutYear][i] = float64(y)
				numbers[firstCutCatch][i] = catch[y][i]
				numbers[firstCutShortfall][i] = shortfall[y][i]
			}
		}
	}
}

func countCuts(numbers [][]float64) project.Cuts {
	cuts := project.Cuts{Trajectories: len(numbers[yearsCut])}
	earliest := math.Inf(1)
	var shortfalls, catches []float64 // of those cut in the earliest year
	for i, years := range numbers[yearsCut] {
		if years == 0 {
			continue
		}
		cuts.Ever++
		cuts.Years += int(years)
		if first := numbers[firstCutYear][i]; first < earliest {
			earliest, shortfalls, catches = first, nil, nil
		} else if first > earliest {
			continue
		}
		shortfalls = append(shortfalls, numbers[firstCutShortfall][i])
		catches = append(catches, numbers[firstCutCatch][i])
	}
	if cuts.Ever > 0 {
		inThatYear := project.CountCuts([][]float64{shortfalls}, [][]float64{catches})
		cuts.FirstYear, cuts.Taken, cuts.Asked = int(earliest), inThatYear.Taken, inThatYear.Asked
	}
	return cuts
}
