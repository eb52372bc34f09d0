package assessment

import (
	"slices"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/data"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// A columnGroup is the columns of a survey's table that are added up into one index, and the assessed ages that it
// covers.
type columnGroup struct {
	firstColumn, endColumn int // the end is exclusive
	from, to               int // the first and the last age
}

// groupColumns matches a survey's columns with the assessed ages. It also gives the columns' own ages, if they have
// any.
func (s surveyFields) groupColumns(
	b *eval.Body, in rawTable, dims dimensions, plusGroup bool,
) (groups []columnGroup, ages []int, err error) {
	chosen := s.ages.Of(b)
	inNumbers := s.measure.Of(b) == "numbers"
	if in.flat {
		return nil, nil, s.index.Errorf(b, "An index needs a value by year, not one number.")
	}
	if in.width() == 1 && (in.ages == nil || !inNumbers) {
		chosen = s.ages.Or(b, dims.ages)
		if chosen[0] < dims.ages[0] || chosen[len(chosen)-1] > dims.lastAge() {
			return nil, nil, s.ages.Errorf(b, "These are ages %s, but the assessed ages are %s.",
				words.Range(chosen), words.Range(dims.ages))
		}
		return []columnGroup{{0, 1, chosen[0], chosen[len(chosen)-1]}}, nil, nil
	}
	if !inNumbers {
		return nil, nil, s.measure.Errorf(b, "An index of biomass has one value a year, but %s has %d. Pick a column.",
			in.source, in.width())
	}
	ages = in.ages
	if ages == nil {
		ages = s.ages.Or(b, dims.ages)
		if len(ages) != in.width() {
			return nil, nil, s.index.Errorf(b,
				"There are %d values a year, for %d ages (%s). Set \"ages\" to the survey's own.", in.width(),
				len(ages), words.Range(ages))
		}
	}
	if i := slices.IndexFunc(chosen, func(age int) bool { return !slices.Contains(ages, age) }); i >= 0 {
		return nil, nil, s.ages.Errorf(b, "%s has no age %d. It has ages %s.", in.source, chosen[i],
			words.Range(ages))
	}
	for i, age := range ages {
		first := in.rows[0][i]
		previous := len(groups) - 1
		joinsPlusGroup := plusGroup && previous >= 0 && groups[previous].from == dims.lastAge()
		switch {
		case chosen != nil && !slices.Contains(chosen, age):
			continue
		case age < dims.ages[0] || age > dims.lastAge() && !joinsPlusGroup:
			return nil, nil, s.index.Errorf(b,
				"%s is for age %d, but the assessed ages are %s. Pick the ages to use with \"ages\".",
				in.originOf(first), age, words.Range(dims.ages))
		case previous >= 0 && age != ages[i-1]+1:
			return nil, nil, s.index.Errorf(b,
				"%s is for age %d, which follows age %d. Give every age between a column, blank if need be.",
				in.originOf(first), age, ages[i-1])
		case age > dims.lastAge():
			groups[previous].endColumn++
		case data.CellOf(first) != nil && data.CellOf(first).PlusGroup:
			groups = append(groups, columnGroup{i, i + 1, age, dims.lastAge()})
		default:
			groups = append(groups, columnGroup{i, i + 1, age, age})
		}
	}
	return groups, ages, nil
}

// combine reduces the group's columns to one value a year.
func (group columnGroup) combine(grid assess.Grid, add func(a, b float64) float64) (values []float64) {
	for _, row := range grid {
		total := 0.0
		for _, x := range row[group.firstColumn:group.endColumn] {
			total = add(total, x)
		}
		values = append(values, total)
	}
	return values
}
