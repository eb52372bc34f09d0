package review

import (
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/plandiff"
	"github.com/stockplan/stockplan/internal/input/text"
)

// This file treats the findings of a decision table: see [trait.Diff.HasCells]. The path of a cell is the block,
// "value", the option, the model and the objective.

// mostCells is how many cells of one table are listed. With more, each option gets a row for each objective.
const mostCells = 100

func (e effect) isCell() bool { return e.traits.HasCells && len(e.path) == 5 }

func (e effect) isMean() bool { return e.traits.HasCells && len(e.path) == 4 && e.path[1] == "mean" }

// isVerdict reports whether the effect is an option's passing or failing.
func (e effect) isVerdict() bool {
	return e.traits.HasCells && len(e.path) == 3 && e.path[1] == "passes"
}

func (e effect) isNewFailure() bool {
	return e.isVerdict() && e.old == eval.Bool(true) && e.new == eval.Bool(false)
}

// tableRows gives the rows of one decision table: its verdicts, its means, and then its cells. A mean that only repeats
// a cell, as it does with one model, is left out.
func tableRows(effects []effect) (rows []effectRow) {
	var verdicts, means, cells []effect
	for _, e := range effects {
		switch {
		case e.isVerdict():
			verdicts = append(verdicts, e)
		case e.isMean():
			means = append(means, e)
		default:
			cells = append(cells, e)
		}
	}
	byMean := map[[2]string][]effect{} // by option and objective
	for _, cell := range cells {
		if cell.isCell() {
			key := [2]string{cell.path[2], cell.path[4]}
			byMean[key] = append(byMean[key], cell)
		}
	}
	means = slices.DeleteFunc(means, func(mean effect) bool {
		return slices.ContainsFunc(byMean[[2]string{mean.path[2], mean.path[3]}], func(cell effect) bool {
			return plandiff.Same(cell.old, mean.old) && plandiff.Same(cell.new, mean.new)
		})
	})
	for _, e := range slices.Concat(verdicts, means) {
		rows = append(rows, e.row(e.within(chanceErrors)))
	}
	together := func(e effect) string {
		if len(cells) > mostCells && e.isCell() {
			return e.path[2] + "\x00" + e.path[4]
		}
		return e.address
	}
	for _, own := range grouped(cells, together) {
		if len(own) == 1 {
			rows = append(rows, own[0].row(own[0].within(chanceErrors)))
		} else {
			rows = append(rows, summaryRow(own, effect.size, " among the models"))
		}
	}
	return rows
}

// failingOptions gives a sentence for each option that passed and now fails.
func (r *Review) failingOptions() (sentences []string) {
	for _, e := range r.effects {
		if e.isNewFailure() {
			sentences = append(sentences,
				text.Printable(fmt.Sprintf("%s: option %q passed, and now fails.", e.path[0], e.path[2])))
		}
	}
	return sentences
}
