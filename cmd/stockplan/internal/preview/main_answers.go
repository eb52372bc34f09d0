package preview

import (
	"reflect"

	"github.com/stockplan/stockplan/internal/render/document"
)

// mainAnswersOf gives a report's decision tables, and then its headline numbers.
func mainAnswersOf(d document.Document) (answers []document.Block) {
	for _, table := range d.Tables() {
		if table.Grid {
			answers = append(answers, table)
		}
	}
	return append(answers, factsIn(d.Blocks)...)
}

func factsIn(blocks []document.Block) (facts []document.Block) {
	for _, block := range blocks {
		switch block := block.(type) {
		case document.Facts:
			facts = append(facts, block)
		case document.Section:
			facts = append(facts, factsIn(block.Blocks)...)
		}
	}
	return facts
}

// firstDifference pairs two reports' answers by position. It finds none if one report has more of them.
func firstDifference(before, after []document.Block) (old, new document.Block, found bool) {
	if len(before) != len(after) {
		return nil, nil, false
	}
	for i := range before {
		if !reflect.DeepEqual(before[i], after[i]) {
			return withoutRepeatedNote(before[i], after[i]), after[i], true
		}
	}
	return nil, nil, false
}

func withoutRepeatedNote(old, new document.Block) document.Block {
	table, isTable := old.(document.Table)
	if next, ok := new.(document.Table); isTable && ok && table.Note == next.Note {
		table.Note = ""
		return table
	}
	return old
}
