package display

import (
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
)

// Errors gives a value of the same shape as v, with the Monte Carlo standard error of each number that has one. It is
// nil if none has.
func Errors(v eval.Value) eval.Value {
	return mapMeasures(v, func(m eval.Measure) eval.Value {
		if m.Error > 0 || m.Unit == eval.Probability {
			return eval.Num(m.Error)
		}
		return nil
	})
}

// Remarks gives a value of the same shape as v, with the remark on each part that has one. It is nil if none has.
func Remarks(v eval.Value) eval.Value {
	return mapMeasures(v, func(m eval.Measure) eval.Value {
		if m.Remark != "" {
			return eval.Str(m.Remark)
		}
		return nil
	})
}

// mapMeasures replaces each single value in v by what extract gives for its measure. It is nil if all those are nil.
func mapMeasures(v eval.Value, extract func(eval.Measure) eval.Value) (mapped eval.Value) {
	switch v := v.(type) {
	case eval.List:
		list := make(eval.List, len(v))
		for i, item := range v {
			list[i] = mapMeasures(item, extract)
			if list[i] != nil {
				mapped = list
			}
		}
		return mapped
	case eval.Map:
		var members eval.Map
		for key, item := range v {
			if part := mapMeasures(item, extract); part != nil {
				if members == nil {
					members = make(eval.Map, len(v))
					mapped = members
				}
				members[key] = part
			}
		}
		return mapped
	}
	return extract(eval.MeasureOf(v))
}

// FindingsByAddress gives the findings as a map by block, and then by name.
func FindingsByAddress(rows []eval.Row) eval.Map {
	all := eval.Map{}
	for _, row := range rows {
		own := eval.Map{}
		for _, finding := range row.Findings {
			own[finding.Name] = finding.Value
		}
		all[row.Block.Address] = own
	}
	return all
}

// Answers gives the findings that are a [trait.Answer].
func Answers(rows []eval.Row) (answers []float64) {
	for _, row := range rows {
		name := string(eval.TraitOf[trait.Answer](row.Block.Kind))
		for _, finding := range row.Findings {
			if number, ok := finding.Value.(eval.Number); ok && finding.Name == name {
				answers = append(answers, number.X)
			}
		}
	}
	return answers
}
