package display

import "github.com/stockplan/stockplan/eval"

// Errors mirrors a value with the Monte Carlo standard error of each number that has one. It is nil if none has.
func Errors(v eval.Value) eval.Value {
	return mirror(v, func(m eval.Measure) eval.Value {
		if m.Error > 0 || m.Unit == eval.Probability {
			return eval.Num(m.Error)
		}
		return nil
	})
}

// Remarks mirrors a value with the caveat on each part that has one. It is nil if none has.
func Remarks(v eval.Value) eval.Value {
	return mirror(v, func(m eval.Measure) eval.Value {
		if m.Remark != "" {
			return eval.Str(m.Remark)
		}
		return nil
	})
}

func mirror(v eval.Value, pick func(eval.Measure) eval.Value) (mirrored eval.Value) {
	switch v := v.(type) {
	case eval.List:
		list := make(eval.List, len(v))
		for i, item := range v {
			list[i] = mirror(item, pick)
			if list[i] != nil {
				mirrored = list
			}
		}
		return mirrored
	case eval.Map:
		members := eval.Map{}
		for key, item := range v {
			if part := mirror(item, pick); part != nil {
				members[key], mirrored = part, members
			}
		}
		return mirrored
	}
	return pick(eval.MeasureOf(v))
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
