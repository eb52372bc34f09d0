package review

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/plandiff"
	"github.com/stockplan/stockplan/internal/input/text"
)

const (
	// chanceErrorsAmongMany is wider than chanceErrors, because the largest of many differences is picked.
	chanceErrorsAmongMany = 4
	// mostNested is how many rows the nested parts of one output may take.
	mostNested = 24
)

// summarised gives a row for each effect, but only one for a long series, or for each member of a large nested output.
func summarised(effects []effect) (rows []effectRow) {
	for _, own := range grouped(effects, func(e effect) string { return e.path[0] }) {
		if own[0].traits.HasCells {
			rows = append(rows, tableRows(own)...)
			continue
		}
		listed := bySeries(own)
		nested := slices.DeleteFunc(slices.Clone(listed), func(row effectRow) bool { return !row.effect.isNested() })
		if len(nested) > mostNested {
			listed = byMember(own)
		}
		rows = append(rows, listed...)
	}
	return rows
}

// grouped gathers the effects that have one key, in order of first appearance.
func grouped(effects []effect, key func(effect) string) (groups [][]effect) {
	at := map[string]int{}
	for _, e := range effects {
		i, seen := at[key(e)]
		if !seen {
			i = len(groups)
			at[key(e)] = len(groups)
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], e)
	}
	return groups
}

func (e effect) isNested() bool { return e.kind == "output" && len(e.path) > 2 }

// mostListed is how many members of a long series are listed before it is summarised. More are listed for numbered
// records, such as runs 1 to 20, since they differ more than the points of a curve do.
func (e effect) mostListed() int {
	if e.place == e.path[len(e.path)-1] {
		return 2
	}
	return 10
}

// bySeries gives a row for each effect, but one row for all those of a long series.
func bySeries(effects []effect) (rows []effectRow) {
	series := map[string][]effect{}
	for _, e := range effects {
		series[e.series] = append(series[e.series], e)
	}
	for _, e := range effects {
		switch own := series[e.series]; {
		case e.series == "" || len(own) <= e.mostListed():
			rows = append(rows, e.row(e.within(chanceErrors)))
		case e.address == own[0].address:
			span := fmt.Sprintf(", %s to %s", own[0].place, own[len(own)-1].place)
			rows = append(rows, summaryRow(own, effect.size, span))
		}
	}
	return rows
}

// byMember gives a row for each member of an output, or one for the whole output if it has too many members. The
// numbers may have different units, so their changes are ranked as shares.
func byMember(effects []effect) (rows []effectRow) {
	member := func(e effect) string { return plandiff.Part(e.path[0], e.path[1]) }
	if len(grouped(effects, member)) > mostNested {
		member = func(e effect) string { return e.path[0] }
	}
	for _, own := range grouped(effects, member) {
		if listed := bySeries(own); len(listed) == 1 {
			rows = append(rows, listed...)
		} else {
			rows = append(rows, summaryRow(own, effect.share, " in "+text.Printable(member(own[0]))))
		}
	}
	return rows
}

// size is the absolute difference, or -1 if the values are not both numbers.
func (e effect) size() float64 {
	if difference, ok := e.difference(); ok {
		return math.Abs(difference)
	}
	return -1
}

// share is the absolute difference divided by the larger value. It is infinite if the values are not both numbers, so
// that a result that appeared or disappeared ranks first.
func (e effect) share() float64 {
	if e.size() < 0 {
		return math.Inf(1)
	}
	return e.size() / max(math.Abs(e.old.(eval.Number).X), math.Abs(e.new.(eval.Number).X))
}

// summaryRow shows the effect that moved most. It prefers those that are larger than their errors.
func summaryRow(effects []effect, rank func(effect) float64, where string) effectRow {
	byRank := func(a, b effect) int { return cmp.Compare(rank(a), rank(b)) }
	shown := slices.MaxFunc(effects, byRank)
	which := "largest"
	beyond := slices.DeleteFunc(slices.Clone(effects), func(e effect) bool { return e.within(chanceErrorsAmongMany) })
	if shown.within(chanceErrorsAmongMany) && len(beyond) > 0 {
		shown = slices.MaxFunc(beyond, byRank)
		which = "largest beyond error"
	}
	if shown.size() < 0 {
		which = "first"
	}
	row := shown.row(len(beyond) == 0)
	row.note = strings.TrimPrefix(fmt.Sprintf("%s; %s of %d that moved%s", row.note, which, len(effects), where), "; ")
	return row
}
