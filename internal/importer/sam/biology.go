package sam

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/internal/input/rdata"
	"github.com/stockplan/stockplan/internal/list"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// biology holds the fit's data at age, for all fisheries together.
type biology struct {
	m, weight, maturity, catchWeight trait
	fBefore, mBefore                 byYear
	// landed is the weight landed for each fish caught: the landed share times the weight of a landed fish. It has
	// the last assessed year, and the years after it until it no longer changes. It has no rows if the fit has no
	// landings.
	landed byYear
}

// A trait is a quantity that a fit may smooth.
type trait struct {
	raw      byYear
	smoothed byYear // nil rows unless it was smoothed
	setting  string // the one that smooths it
}

// byYear has a list at age for each year from its first. From the first averaged year on it has no gaps, and it
// reaches at least to the last assessed year.
type byYear struct {
	first int
	rows  [][]float64
}

// in gives a year's own list, or else the mean of the averaged years.
func (f *fit) in(q byYear, year int) []float64 {
	if y := year - q.first; y >= 0 && y < len(q.rows) {
		return q.rows[y]
	}
	return f.average(q)
}

// average gives the mean of the values that the averaged years have. It is NaN at an age with none.
func (f *fit) average(q byYear) []float64 {
	years := f.averaged()
	means := make([]float64, f.ages.Len())
	for a := range means {
		var known []float64
		for y := max(years.First-q.first, 0); y <= years.Last-q.first && y < len(q.rows); y++ {
			if x := q.rows[y][a]; !math.IsNaN(x) {
				known = append(known, x)
			}
		}
		means[a] = portmath.Mean(known)
	}
	return means
}

// steadyFrom is the first year from which all the quantities are at their means.
func steadyFrom(quantities ...byYear) (year int) {
	for _, q := range quantities {
		year = max(year, q.first+len(q.rows))
	}
	return year
}

func (f *fit) readBiology() error {
	b := &f.biology
	logistic := func(x float64) float64 { return 1 / (1 + portmath.Exp(-x)) }
	var errs [7]error
	b.m, errs[0] = f.readTrait("natMor", "mortalityModel", "logNM", portmath.Exp)
	b.weight, errs[1] = f.readTrait("stockMeanWeight", "stockWeightModel", "logSW", portmath.Exp)
	b.maturity, errs[2] = f.readTrait("propMat", "matureModel", "logitMO", logistic)
	b.catchWeight, errs[3] = f.readTrait("catchMeanWeight", "catchWeightModel", "logCW", portmath.Exp)
	b.fBefore, errs[4] = f.readPooled(f.data("propF"), byYear{})
	b.mBefore, errs[5] = f.readPooled(f.data("propM"), byYear{})
	b.landed, errs[6] = f.readLanded()
	return cmp.Or(errs[:]...)
}

// readTrait reads a table of data, and its smoothed values if a setting asks for them.
func (f *fit) readTrait(data, setting, parameter string, fromLink func(float64) float64) (t trait, err error) {
	t.setting = setting
	if isOn(f.conf(setting), 0) {
		links := f.source.Get("pl", parameter)
		layers, err := f.readLayers(links, f.firstYearOf(f.data(data)), fromLink)
		if err != nil {
			return t, err
		}
		if t.smoothed, err = f.pool(links, layers, byYear{}); err != nil {
			return t, err
		}
	}
	t.raw, err = f.readPooled(f.data(data), t.smoothed)
	return t, err
}

// firstYearOf reads a table's first year from the name of its first row.
func (f *fit) firstYearOf(v rdata.Value) int {
	if names := v.DimNames(0); len(names) > 0 {
		if year, err := strconv.Atoi(names[0]); err == nil {
			return year
		}
	}
	return f.years.First
}

func unchanged(x float64) float64 { return x }

// readPooled reads a table for all fisheries together. Any fallback stands in where the data have no mean.
func (f *fit) readPooled(v rdata.Value, fallback byYear) (byYear, error) {
	layers, err := f.readLayers(v, f.firstYearOf(v), unchanged)
	if err != nil {
		return byYear{}, err
	}
	return f.pool(v, layers, fallback)
}

// readLayers reads a table by year and age, which in newer fits may have a layer for each fishery. As in SAM's
// forecast, a recent value that is missing is the mean of the averaged years, which leaves that mean as it is.
func (f *fit) readLayers(v rdata.Value, firstYear int, convert func(float64) float64) (layers []byYear, err error) {
	shape := []int{-1, f.ages.Len(), len(f.fleets)}
	if len(v.Dim()) != len(shape) {
		shape = shape[:2]
	}
	array, err := v.Shaped(shape...)
	if err != nil {
		return nil, err
	}
	years := array.Dim[0]
	if years > maxYears || firstYear > f.averaged().First || firstYear+years <= f.averaged().First {
		return nil, v.Errorf("has %d years from %d, but the forecast needs those from %d", years, firstYear,
			f.averaged().First)
	}
	for values := range slices.Chunk(array.Values, years*f.ages.Len()) {
		table := rdata.Array{Dim: array.Dim[:2], Values: values}
		layer := byYear{first: firstYear}
		for y := range years {
			layer.rows = append(layer.rows, list.Map(table.Along(1, y, 0), convert))
		}
		layers = append(layers, f.withoutGaps(layer))
	}
	return layers, nil
}

func (f *fit) withoutGaps(q byYear) byYear {
	means := f.average(q)
	for q.first+len(q.rows) <= f.years.Last {
		q.rows = append(q.rows, slices.Clone(means))
	}
	for _, row := range q.rows[f.averaged().First-q.first:] {
		for a, x := range row {
			if math.IsNaN(x) {
				row[a] = means[a]
			}
		}
	}
	return q
}

// pool takes the mean of the fisheries' layers, and refuses a value that the forecast needs and cannot use.
func (f *fit) pool(v rdata.Value, layers []byYear, fallback byYear) (byYear, error) {
	pooled := byYear{first: layers[0].first}
	totalF := f.totalF(f.lastLogF())
	weights := list.Map(f.fleets, func(fl fleet) []float64 { return fl.f(f.lastLogF()) })
	for y := range layers[0].rows {
		year := pooled.first + y
		row := slices.Clone(layers[0].rows[y])
		for a := range row {
			if len(layers) > 1 && totalF[a] > 0 {
				row[a] = 0
				for k, layer := range layers {
					if weights[k][a] > 0 {
						row[a] += float64(layer.rows[y][a] * (weights[k][a] / totalF[a]))
					}
				}
			}
			if year < f.averaged().First {
				continue
			}
			if math.IsNaN(row[a]) && fallback.rows != nil {
				row[a] = f.in(fallback, year)[a]
			}
			if math.IsNaN(row[a]) && totalF[a] == 0 && f.isOfTheCatch(v) {
				row[a] = 0
			}
			if row[a] < 0 || !portmath.Finite(row[a]) {
				return pooled, v.Errorf("is %v at age %d in %d, but the forecast needs a number of 0 or more",
					row[a], f.ages.First+a, year)
			}
		}
		pooled.rows = append(pooled.rows, row)
	}
	return pooled, nil
}

// isOfTheCatch reports whether a table matters only at the ages that are fished.
func (f *fit) isOfTheCatch(v rdata.Value) bool {
	isTable := func(name string) bool { return f.data(name).Path() == v.Path() }
	return slices.ContainsFunc([]string{"catchMeanWeight", "landMeanWeight", "propF"}, isTable)
}

// readLanded multiplies the landed share by the landed weight. SAM averages each before it multiplies them.
func (f *fit) readLanded() (byYear, error) {
	share, weight := f.data("landFrac"), f.data("landMeanWeight")
	if share.Len() == 0 || weight.Len() == 0 {
		return byYear{}, nil
	}
	shares, shareErr := f.readLayers(share, f.firstYearOf(share), unchanged)
	weights, weightErr := f.readLayers(weight, f.firstYearOf(weight), unchanged)
	if err := cmp.Or(shareErr, weightErr); err != nil {
		return byYear{}, err
	}
	layers := make([]byYear, max(len(shares), len(weights)))
	for k := range layers {
		layers[k].first = f.years.Last
		for year := f.years.Last; year <= steadyFrom(shares[0], weights[0]); year++ {
			row := slices.Clone(f.in(shares[min(k, len(shares)-1)], year))
			for a, landedWeight := range f.in(weights[min(k, len(weights)-1)], year) {
				if row[a] != 0 { // where nothing is landed, there may be no weight
					row[a] *= landedWeight
				}
			}
			layers[k].rows = append(layers[k].rows, row)
		}
	}
	return f.pool(weight, layers, byYear{})
}
