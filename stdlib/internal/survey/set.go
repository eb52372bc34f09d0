package survey

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

const maxSurveys = 100

// A Set is the surveys of one model, in the order of a list or of a map's keys.
type Set struct {
	blocks []*block
	names  []string
}

// Declare adds the attribute surveys to a kind.
func Declare(k eval.Holder) eval.Field[Set] {
	return eval.Optional(k, "surveys", eval.Type[Set]{Name: "a list or a map of survey blocks", Decode: decodeSet},
		"The surveys that are simulated. Each goes by its block's name, or by its key in a map.")
}

func decodeSet(c *eval.Context, v eval.Value) (set Set, err error) {
	members, isMap := v.(eval.Map)
	if isMap {
		v = values.InKeyOrder(members)
	}
	if set.blocks, err = eval.OneOrMore(blockType).Decode(c, v); err != nil {
		return set, err
	}
	if len(set.blocks) > maxSurveys {
		return set, fmt.Errorf("give at most %d surveys, not %d", maxSurveys, len(set.blocks))
	}
	if isMap {
		return Set{set.blocks, members.Keys()}, nil
	}
	for _, b := range set.blocks {
		if slices.Contains(set.names, b.name) {
			return set, fmt.Errorf("two of these surveys go by the name %q. "+
				"List each once, or name them in a map: { spring = …, autumn = … }", b.name)
		}
		set.names = append(set.names, b.name)
	}
	return set, nil
}

// AddTo gives a model of the stock these surveys.
func (set Set) AddTo(model *project.Model, stock *population.Stock) (surveys []*Survey, err error) {
	for i, b := range set.blocks {
		s, surveyErr := b.on(stock, set.names[i])
		if err = errors.Join(err, surveyErr); surveyErr == nil {
			surveys = append(surveys, s)
			model.Surveys = append(model.Surveys, s.Survey)
		}
	}
	return surveys, err
}

// ByName gives a map with the value of each survey's series. That of a survey at age is a map by age.
func ByName(surveys []*Survey, value func(project.Series) eval.Value) eval.Map {
	byName := eval.Map{}
	for k, s := range surveys {
		if s.Ages == nil {
			byName[s.Name] = value(s.Series(k, 0))
			continue
		}
		byAge := eval.Map{}
		for index, age := range s.Ages {
			byAge[strconv.Itoa(age)] = value(s.Series(k, index))
		}
		byName[s.Name] = byAge
	}
	return byName
}
