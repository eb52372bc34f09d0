package describe

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// longestFormula is how many characters of a formula can stand in a table's cell.
const longestFormula = 80

// opaque describes what a plan cannot look into. A distribution that a function made is described by the function and
// its arguments, and any other by its statistics.
func (w writer) opaque(v eval.Opaque) Description {
	q, isQuantity := quantity.In(v)
	if _, isFormula := v.Payload.(*eval.Expression); isFormula && len(v.Source) <= longestFormula {
		return Description{Words: words.OneLine(v.Source, longestFormula)}
	}
	if isQuantity {
		if _, isSample := dist.Tabulate(q.Quantity); isSample || v.Args == nil || w.depth >= mostDepth {
			return w.statistics(v, q)
		}
	}
	if v.Args == nil || w.depth >= mostDepth {
		return Description{Words: w.Rephrase(v.Payload.Noun())}
	}
	described := w.call(v)
	if isQuantity && described.Detail == nil && q.Shape().Ages > mostListed {
		described.Detail = w.statistics(v, q).Detail
	}
	return described
}

// call describes a function's result by its name and arguments: "lognormal (median 24,000; CV 0.45)".
func (w writer) call(v eval.Opaque) Description {
	w.format = w.format.WithoutYears()
	var parts []string
	var detail *Detail
	for place, argument := range v.Args {
		named, isMap := argument.(eval.Map)
		keys := values.NaturalKeys(named)
		columns := eval.ListFrom(keys, func(key string) eval.Value { return named[key] })
		if !isMap || every(keys, isWhole) || isTable(columns) && len(keys) > mostListed {
			described := w.describe(argument)
			parts = append(parts, described.Words)
			detail = cmp.Or(detail, described.Detail)
			continue
		}
		slices.SortStableFunc(keys, func(a, b string) int { return placeOfParameter(a) - placeOfParameter(b) })
		names := make([]string, len(keys))
		for i, key := range keys {
			names[i] = words.FromName(key)
			if takesParameters(v.Source, place) {
				names[i] = cmp.Or(w.Say(parameterNames[key]), names[i])
			}
			if hasParts(named[key]) {
				parts = append(parts, w.Say("%s: %s", names[i], w.part(named[key])))
			} else {
				parts = append(parts, names[i]+" "+w.part(named[key]))
			}
		}
		detail = cmp.Or(detail,
			w.sideBySide(names, eval.ListFrom(keys, func(key string) eval.Value { return named[key] })))
	}
	return Description{fmt.Sprintf("%s (%s)", w.functionName(v.Source), strings.Join(parts, "; ")), detail}
}

// placeOfParameter puts a distribution's centre before its spread, and both before its options.
func placeOfParameter(name string) int {
	first := []string{"start", "mean", "median", "low", "mode", "high", "shape", "rate", "a", "b", "cv", "sd", "sd_log"}
	if i := slices.Index(first, name); i >= 0 {
		return i
	}
	return len(first)
}

// parameterNames are the words for the parameters of distributions. Any other is a symbol.
var parameterNames = map[string]phrase.English{
	"sd_log": "SD of the log", "rho": "autocorrelation", "age_rho": "correlation between ages",
	"clip": "held within", "truncate": "truncated to", "per": "drawn once per",
	"start": "start", "mean": "mean", "median": "median", "low": "low", "mode": "mode", "high": "high",
	"shape": "shape", "rate": "rate", "cv": "CV", "sd": "SD", "shift": "shift", "scale": "scale",
	"covariance": "covariance", "stream": "stream", "weights": "weights", "last_residual": "last residual",
	"clip_sd": "clip SD", "correlation": "correlation", "drift": "drift", "parts": "parts", "years": "years",
}

// takesParameters is false of an argument whose keys are the plan's own: groups, or the columns of a table.
func takesParameters(function string, argument int) bool {
	return argument > 0 || !slices.Contains([]string{"by_group", "draws", "resample"}, function)
}

// functionNames are the words for the functions that make distributions. Any other keeps its name in plans.
var functionNames = map[string]phrase.English{
	"normal": "normal", "lognormal": "lognormal", "uniform": "uniform", "beta": "beta", "empirical": "empirical",
	"resample": "resample", "draws": "draws", "random_walk": "random walk", "moving_average": "moving average",
	"joint": "joint", "by_group": "by group", "at_median": "at median", "as_drawn": "as drawn",
	"gamma": "gamma", "pert": "pert",
}

func (w writer) functionName(name string) string {
	return cmp.Or(w.Say(functionNames[name]), words.FromName(name))
}

// A spread is the centre and the variation of one value. The CV is 0 for a value that is certain, and NaN if there is
// none.
type spread struct{ median, cv float64 }

// statistics describes a quantity by its median and CV: "2,000 draws; median 24,000, CV 0.45".
func (w writer) statistics(v eval.Value, q quantity.Quantity) Description {
	key := eval.Fingerprint(v)
	if _, done := w.summed[key]; !done {
		w.summed[key] = w.sumUp(q)
	}
	return w.summed[key]
}

func (w writer) sumUp(q quantity.Quantity) Description {
	if groups := dist.GroupNames(q.Quantity); len(groups) > 0 {
		return w.saying("computed for each group (%s)", strings.Join(groups[0], ", "))
	}
	all := spreadsByAge(q.Quantity)
	said := w.spreads(all)
	if len(all) > 1 {
		said = w.Say("%s ages; %s", w.format.Count(len(all)), said)
	}
	var described Description
	years, _, err := dist.Changes(q.Quantity)
	columns, isSample := dist.Tabulate(q.Quantity)
	switch {
	case isSample:
		described = w.saying("%s draws; %s", w.format.Count(len(columns[0])), said)
	case years != nil || err != nil:
		described = w.saying("changes with the year; in the first, %s", said)
	case q.Shape().ByYear:
		described = w.saying("drawn each year; %s", said)
	case q.Shape().ByTrajectory:
		described = w.saying("drawn once for each trajectory; %s", said)
	default:
		described = Description{Words: said}
	}
	if len(all) > 1 {
		rows := positions(len(all))
		if len(q.AgeLabels) > 0 && len(q.AgeLabels[0].Ages) == len(all) {
			rows = ages(q.AgeLabels[0].Ages)
		}
		described.Detail = w.spreadDetail(rows, all)
	}
	return described
}

// spreadsByAge gives the spread at each age of a quantity that has no groups, in its first year.
func spreadsByAge(q dist.Quantity) (all []spread) {
	if columns, isSample := dist.Tabulate(q); isSample {
		for _, column := range columns {
			all = append(all, spreadOf(stat.Median(column), stat.Mean(column), stat.SD(column)))
		}
		return all
	}
	year, _ := dist.FirstYear(q)
	for _, summary := range dist.Summaries(q, year, year) {
		median, _ := summary.Quantile(0.5)
		mean, _ := summary.Mean()
		sd, _ := summary.SD()
		all = append(all, spreadOf(median, mean, sd))
	}
	return all
}

func spreadOf(median, mean, sd float64) spread {
	if sd <= 1e-12*math.Abs(mean) { // no more than the rounding of the mean
		return spread{median, 0}
	}
	if cv := sd / math.Abs(mean); portmath.Finite(cv) {
		return spread{median, cv}
	}
	return spread{median, math.NaN()}
}

// spreadsOf gives the spread of each value, if each is a number or a distribution without ages or groups.
func spreadsOf(list eval.List) (all []spread, ok bool) {
	for _, v := range list {
		number, isNumber := v.(eval.Number)
		q, isQuantity := quantity.In(v)
		switch {
		case isNumber:
			all = append(all, spread{number.X, 0})
		case isQuantity && q.Shape().Ages == 0 && dist.GroupNames(q.Quantity) == nil && len(list) <= mostRows:
			all = append(all, spreadsByAge(q.Quantity)[0])
		default:
			return nil, false
		}
	}
	return all, true
}

// spreads gives the range of the medians and of the CVs.
func (w writer) spreads(all []spread) string {
	var medians, cvs []float64
	for _, s := range all {
		medians = append(medians, s.median)
		if !math.IsNaN(s.cv) {
			cvs = append(cvs, s.cv)
		}
	}
	if cvs == nil || slices.Max(cvs) == 0 {
		return w.Say("median %s", w.span(medians, 3))
	}
	return w.Say("median %s, CV %s", w.span(medians, 3), w.span(cvs, 2))
}

// span gives the least and the greatest of some numbers, or only one if they are alike when rounded.
func (w writer) span(numbers []float64, digits int) string {
	least := w.numerals.Short(slices.Min(numbers), digits)
	greatest := w.numerals.Short(slices.Max(numbers), digits)
	if least == greatest {
		return least
	}
	return w.Say("%s to %s", least, greatest)
}
