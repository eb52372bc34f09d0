package flr

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/rdata"
	"github.com/stockplan/stockplan/internal/pattern"
)

// The names by which ICES and the packages of FLR know reference points, such as Fmsy, lFmsy, MSYBtrigger and SBlim.
var (
	fName   = pattern.Lazy(`^[lu]?f`)
	ssbName = pattern.Lazy(`^(msy_?)?(s{0,2})(b.*)`)
	notWord = pattern.Lazy(`[^a-z0-9]+`)
)

func pointName(label string) string {
	return strings.Trim(notWord().ReplaceAllString(strings.ToLower(label), "_"), "_")
}

// parameters gives the labels of an FLPar or a named vector, and for each the median over iterations.
func parameters(v rdata.Value) (labels []string, values []float64) {
	array, err := v.Array()
	if err != nil || len(array.Dim) > 2 || len(array.Values) == 0 {
		return nil, nil
	}
	if len(array.Dim) == 1 {
		return array.Labels[0], array.Values
	}
	return array.Labels[0], build(array.Dim[0], func(i int) float64 { return median(array.Along(1, i, 0)) })
}

func numbersIn(v rdata.Value) []float64 {
	numbers, _ := v.Numbers() // there may be none
	return numbers
}

func isBlank(v rdata.Value) bool { return !slices.ContainsFunc(numbersIn(v), known) }

func isPointSet(v rdata.Value) bool {
	labels, _ := parameters(v)
	usual := []string{"fmsy", "flim", "fpa", "blim", "bpa", "btrigger", "bmsy", "sbmsy", "sblim", "ftarget"}
	return slices.ContainsFunc(labels, func(label string) bool { return slices.Contains(usual, pointName(label)) })
}

// namedPoints sorts reference points into Fs and SSBs. Where there is both a Bmsy and an SBmsy, the second is the SSB.
func (r *reader) namedPoints(v rdata.Value) {
	labels, values := parameters(v)
	names := build(len(labels), func(i int) string { return pointName(labels[i]) })
	points := &r.stock.Points
	if points.F == nil {
		points.F, points.SSB = map[string]float64{}, map[string]float64{}
	}
	var left []string
	for i, name := range names {
		ssb := ssbName().FindStringSubmatch(name)
		switch x := values[i]; {
		case math.IsNaN(x):
		case positive(x) && fName().MatchString(name):
			points.F[name] = x
		case positive(x) && ssb != nil && !slices.Contains(names, "s"+name) && !slices.Contains(names, "ss"+name):
			points.SSB[ssb[3]] = x
		default:
			left = append(left, fmt.Sprintf("%s = %.6g", labels[i], x))
		}
	}
	if left != nil {
		r.stock.Note("These values of %s are not an F or an SSB, and are not used: %s.", v.Path(),
			strings.Join(left, ", "))
	}
	if dim := v.Dim(); len(dim) == 2 && dim[1] > 1 {
		r.stock.Note("The reference points are the medians of the iterations of %s.", v.Path())
	}
}
