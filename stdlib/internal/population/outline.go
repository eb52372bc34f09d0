package population

import (
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
)

// Outline reads the year and the ages of a stock block, whose numbers may not be known.
func Outline(c *eval.Context, v eval.Value) (outline *Stock, known bool) {
	block, isBlock := v.(*eval.Instance)
	if !isBlock || block.Kind.Name != "stock" {
		return nil, false
	}
	inputs := block.Body.Inputs()
	if inputs["ages"] == nil || inputs["year"] == nil || inputs["plus_group"] == nil {
		return nil, false
	}
	ages, agesErr := attr.Ages.Decode(c, inputs["ages"])
	year, yearErr := attr.Year.Decode(c, inputs["year"])
	plusGroup, plusErr := eval.Boolean.Decode(c, inputs["plus_group"])
	if agesErr != nil || yearErr != nil || plusErr != nil {
		return nil, false
	}
	stock := project.Stock{Year: year, FirstAge: ages[0], Ages: len(ages), PlusGroup: plusGroup}
	return &Stock{Stock: stock}, true
}

// OutlinePastCatch gives an outline the past catches of its stock block, and reports whether they are known.
func (s *Stock) OutlinePastCatch(c *eval.Context, block eval.Value) (known bool) {
	v := block.(*eval.Instance).Body.Inputs()["past_catch"]
	if v == nil || !eval.Known(v) {
		return v == nil
	}
	byKey, err := HistoryType().Decode(c, v)
	if err == nil {
		s.PastCatch, err = ByYearOf(byKey)
	}
	return err == nil
}
