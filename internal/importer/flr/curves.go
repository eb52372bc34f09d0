package flr

import (
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/importer/internal/assessed"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/input/rdata"
	"github.com/stockplan/stockplan/internal/list"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// A curve is one of FLR's models of recruitment. An object's formula is R code, which is not read. So its curve is the
// one that gives the object's own recruits from its own parameters.
type curve struct {
	parameters []string // as FLR names them
	recruits   func(p []float64, ssb float64) float64
	block      func(p ...float64) string
}

var curves = []curve{
	{
		[]string{"a", "b"},
		func(p []float64, ssb float64) float64 { return p[0] * ssb * portmath.Exp(-p[1]*ssb) },
		blockOf("ricker", "a", "b"),
	},
	{
		[]string{"a", "b"},
		func(p []float64, ssb float64) float64 { return p[0] * ssb / (p[1] + ssb) },
		blockOf("beverton_holt", "a", "b"),
	},
	{
		[]string{"a", "b"},
		func(p []float64, ssb float64) float64 { return p[0] * min(ssb, p[1]) },
		func(p ...float64) string { return blockOf("hockey_stick", "breakpoint", "plateau")(p[1], p[0]*p[1]) },
	},
	{
		[]string{"a", "b", "c"},
		func(p []float64, ssb float64) float64 { return p[0] * ssb / (1 + portmath.Pow(ssb/p[1], p[2])) },
		blockOf("shepherd", "a", "b", "c"),
	},
	{
		[]string{"s", "R0", "v"}, // steepness, and the unfished recruits and SSB
		func(p []float64, ssb float64) float64 {
			return 4 * p[0] * p[1] * ssb / (p[2]*(1-p[0]) + ssb*(5*p[0]-1))
		},
		func(p ...float64) string {
			return blockOf("beverton_holt", "steepness", "r0", "spr0")(p[0], p[1], p[2]/p[1])
		},
	},
	{[]string{"a"}, func(p []float64, _ float64) float64 { return p[0] }, blockOf("constant", "recruits")},
}

func blockOf(model string, attributes ...string) func(...float64) string {
	return func(p ...float64) string {
		return write.Block(model, "", build(len(p), func(i int) string {
			return write.Set(attributes[i], write.Number(p[i]))
		})...)
	}
}

// curveThrough gives the block of the curve that runs through some points, or nothing if none does.
func curveThrough(params rdata.Value, ssb, recruits []float64) string {
	labels, values := parameters(params)
	if len(ssb) != len(recruits) || params.Len() != len(labels) { // one iteration only
		return ""
	}
	for _, c := range curves {
		p := list.Map(c.parameters, func(name string) float64 {
			if i := slices.Index(labels, name); i >= 0 && positive(values[i]) {
				return values[i]
			}
			return math.NaN()
		})
		var gaps []float64
		for i := range ssb {
			if positive(ssb[i]) && positive(recruits[i]) {
				gaps = append(gaps, math.Abs(c.recruits(p, ssb[i])/recruits[i]-1))
			}
		}
		if len(gaps) > 1 && slices.Max(gaps) <= assessed.Exact {
			return c.block(p...)
		}
	}
	return ""
}

// addCurves keeps an FLSR, or a list of them, for the analyst. It adds all or none, and reports which.
func (r *reader) addCurves(v rdata.Value) bool {
	fits := []rdata.Value{v}
	if v.Is("FLSRs") {
		fits = v.Items()
	}
	blocks := list.Map(fits, func(fit rdata.Value) string {
		return curveThrough(fit.Attr("params"), numbersIn(fit.Attr("ssb")), numbersIn(fit.Attr("fitted")))
	})
	if len(fits) == 0 || slices.Contains(blocks, "") {
		return false
	}
	for i, fit := range fits {
		r.curves++
		label := fmt.Sprint("source_curve_", r.curves)
		r.stock.Add(write.Block("recruitment", label, write.Describe("The curve of "+fit.Path()+", without noise"),
			write.Blank, blocks[i]))
		r.stock.Note("To use the curve of %s, set the variable recruitment to %s. It has no noise, so it "+
			"understates risk.", fit.Path(), label)
	}
	return true
}
