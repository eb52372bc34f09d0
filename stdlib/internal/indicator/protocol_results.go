package indicator

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

const nothingYet = "there is no real value to compare yet"

// A protocolResult is a result of an indicator that has surveys.
type protocolResult func(*protocol, *eval.Context) (eval.Value, error)

func declareProtocolResults(k eval.Declaration[*indicator]) {
	declare := func(name, doc string, get protocolResult) { k.Result(name, "With `surveys`: "+doc, either(nil, get)) }
	declare("envelope",
		"by survey and year, the `median` of the projected index and the `low` and `high` ends of its envelope, "+
			"with any real `index` and whether that is `outside`.", (*protocol).envelopes)
	declare("false_alarm", "the chance that the protocol fires in `year` although the projection is true.",
		latest("false_alarm"))
	declare("false_alarm_so_far", "the chance that it does so in any year up to `year`.", latest("false_alarm_so_far"))
	declare("power", "the chance that the protocol fires in `year` if the `alternative` is true.", latest("power"))
	declare("power_so_far", "the chance that it does so in any year up to `year`.", latest("power_so_far"))
	declare("chances", "those four by year, for the whole projection. After `year`, the surveys are those planned.",
		(*protocol).chancesByYear)
}

func (p *protocol) year(*eval.Context) (eval.Value, error) {
	return values.NumberOr(float64(p.lastYear), p.lastYear != 0, nothingYet), nil
}

func (p *protocol) exceptional(c *eval.Context) (eval.Value, error) {
	if p.lastYear == 0 {
		return values.NoResult(nothingYet), nil
	}
	o, err := p.outlook(c)
	if err != nil {
		return nil, err
	}
	return eval.Bool(slices.Contains(p.firedIn(o), p.lastYear)), nil
}

func (p *protocol) exceptionalYears(c *eval.Context) (eval.Value, error) {
	o, err := p.outlook(c)
	if err != nil {
		return nil, err
	}
	return append(eval.List{}, eval.Nums(p.firedIn(o))...), nil
}

func (p *protocol) envelopes(c *eval.Context) (eval.Value, error) {
	o, err := p.outlook(c)
	if err != nil {
		return nil, err
	}
	end := func(e series.Estimate) eval.Value {
		if math.IsInf(e.Value, 0) {
			return values.NotApplicable("the envelope is open at this end")
		}
		return e.Number("")
	}
	all := eval.Map{}
	for k, s := range p.surveys {
		for y, e := range o.envelopes[k] {
			year := p.firstYear() + y
			unmade := values.NotApplicable("there is no real value in this year")
			row := eval.Map{"low": end(e.low), "median": end(e.median), "high": end(e.high)}
			row["index"], row["outside"] = unmade, unmade
			if index, made := s.real[year]; made {
				row["index"], row["outside"] = eval.Num(index), eval.Bool(e.excludes(index))
			}
			if s.IsSimulatedIn(year) {
				values.PutAt(all, row, s.Name, strconv.Itoa(year))
			}
		}
	}
	return all, nil
}

// chanceColumns gives, by the name of each result, its value in each year of the projection.
func (p *protocol) chanceColumns(c *eval.Context) (map[string][]series.Estimate, error) {
	o, err := p.outlook(c)
	power, powerErr := p.power(c)
	columns := map[string][]series.Estimate{}
	for name, byYear := range map[string][]chance{"false_alarm": o.falseAlarms, "power": power} {
		for _, own := range byYear {
			columns[name] = append(columns[name], own.inYear)
			columns[name+"_so_far"] = append(columns[name+"_so_far"], own.soFar)
		}
	}
	return columns, cmp.Or(err, powerErr)
}

func (p *protocol) chancesByYear(c *eval.Context) (eval.Value, error) {
	columns, err := p.chanceColumns(c)
	if err != nil {
		return nil, err
	}
	all := eval.Map{}
	for name, byYear := range columns {
		for y, estimate := range byYear {
			values.PutAt(all, estimate.Number(eval.Probability), name, strconv.Itoa(p.firstYear()+y))
		}
	}
	return all, nil
}

// latest gives one of the chances in the last year that has a real value.
func latest(name string) protocolResult {
	return func(p *protocol, c *eval.Context) (eval.Value, error) {
		if strings.HasPrefix(name, "power") && p.alternative == nil {
			return nil, nil
		}
		if p.lastYear == 0 {
			return values.NoResult(nothingYet), nil
		}
		columns, err := p.chanceColumns(c)
		if err != nil {
			return nil, err
		}
		return columns[name][p.lastYear-p.firstYear()].Number(eval.Probability), nil
	}
}

func (p *protocol) findings(c *eval.Context) ([]eval.Finding, error) {
	if p.lastYear == 0 && p.hasOnlyPast {
		c.Warn(c.Block().Body.Range, "Nothing to compare yet",
			"All the values of %s are from before the years that its projection simulates. If some are new, end the "+
				"survey's past_index where it ended when the projection was adopted.", c.Block().Address)
	}
	o, err := p.outlook(c)
	if err != nil {
		return nil, err
	}
	year, _ := p.year(c)
	exceptional, _ := p.exceptional(c)
	found := []eval.Finding{{Name: "year", Value: year}, {Name: "exceptional", Value: exceptional}}
	if p.lastYear == 0 {
		return found, nil
	}
	for _, name := range []string{"false_alarm", "false_alarm_so_far", "power", "power_so_far"} {
		chance, err := latest(name)(p, c)
		if err != nil {
			return nil, err
		}
		found = append(found, eval.Finding{Name: name, Value: chance})
	}
	if exceptional == eval.Bool(true) {
		c.Warn(c.Block().Body.Range, "Exceptional circumstances",
			"In %d, %s finds that %s. If the projection were true, the chance of an alarm by now would be %s.",
			p.lastYear, c.Block().Address, strings.Join(p.departures(o), ", and "),
			words.Percent(o.falseAlarms[p.lastYear-p.firstYear()].soFar.Value))
	}
	return found, nil
}
