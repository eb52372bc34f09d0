package sam

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/internal/assessed"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/list"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// writeState writes the joint draw of the last year's numbers and F, and the walk of F from it.
func (w *writer) writeState() {
	f := w.fit
	w.byYearAndAge("numbers", "Numbers on 1 January", byYear{f.years.First, f.pastNumbers})
	w.byYearAndAge("f_at_age", "Fishing mortality", byYear{f.years.First, f.pastF})
	names := w.stateNames()
	estimates := w.labelledTable("state", "The last year's numbers and F", names, []string{"estimate"},
		slices.Collect(slices.Chunk(exp(f.state), 1)))
	covariance := w.labelledTable("state_covariance", "The covariance of their logarithms", names, names, f.covariance)

	parts := []string{write.Set("numbers", write.Seq(0, f.ages.Len()-1))}
	var walks []string
	for k, fl := range f.fleets {
		places := list.Map(fl.states, func(state int) float64 { return float64(f.ages.Len() + max(state, 0)) })
		parts = append(parts, write.Set(w.fName(k), write.Numbers(places)))
		walks = append(walks, w.walk(k))
	}
	all := write.Object(write.Set("median", estimates+".estimate"), write.Set("covariance", covariance),
		`per = "trajectory"`)
	w.Add(switchVariable("f_walks",
		"Whether F at age takes a random step each year, as with processNoiseF in SAM", true))
	w.Add(write.Block("locals", "",
		write.Comment("Each trajectory draws the last year's numbers and F together. A part lists its rows of "+
			"table.state, counted from 0."),
		write.Set("state", write.Join("joint(", write.Call("lognormal", all)+",", write.Object(parts...)+",", ")")),
		write.Blank, write.Comment("F at age, before a projection multiplies it."),
		write.Set("walking_f", strings.Join(walks, " + "))))
	w.Numbers.HCL = "local.state.numbers"
	w.Fleets = []assessed.Fleet{{F: assessed.AtAge{HCL: "local.walking_f"}}}
}

// fName is the name of a fleet's part of the state.
func (w *writer) fName(fleet int) string {
	return "f" + write.When(len(w.fit.fleets) > 1, fmt.Sprint("_fleet", fleet+1))
}

// stateNames names each value of the state after the first age that has it.
func (w *writer) stateNames() (names []string) {
	f := w.fit
	for age := f.ages.First; age <= f.ages.Last; age++ {
		names = append(names, fmt.Sprint("n_at_", age))
	}
	for state := range f.fStates() {
		name := fmt.Sprint("unused_", state)
		for k, fl := range f.fleets {
			if a := slices.Index(fl.states, state); a >= 0 {
				name = fmt.Sprint(w.fName(k), "_at_", f.ages.First+a)
			}
		}
		names = append(names, name)
	}
	return names
}

// labelledTable adds a table whose rows have names. The names are ours, so they need no quotes.
func (w *writer) labelledTable(name, description string, labels, columns []string, rows [][]float64) string {
	lines := []string{"name," + strings.Join(columns, ",")}
	for i, row := range rows {
		lines = append(lines, labels[i]+","+strings.Join(list.Map(row, write.Number), ","))
	}
	return w.Table(name, description, name+".csv", []byte(strings.Join(lines, "\n")+"\n"))
}

// drawnF is the expression for a fleet's F at age in the last year.
func (w *writer) drawnF(fleet int) string {
	states := w.fit.fleets[fleet].states
	drawn := "local.state." + w.fName(fleet)
	if !slices.Contains(states, unfished) {
		return drawn
	}
	return drawn + " * " + write.Numbers(list.Map(states, func(state int) float64 {
		return float64(min(state+1, 1))
	}))
}

// walk adds the tables of a fleet's steps, and gives the expression for its F at age.
func (w *writer) walk(fleet int) string {
	fl := w.fit.fleets[fleet]
	name := w.fName(fleet) + "_step"
	correlations := importer.SheetByAge(w.Ages.First, w.Ages.Last, "age")
	for a := range fl.states {
		row := []float64{float64(w.Ages.First + a)}
		for b := range fl.states {
			row = append(row, fl.correlation(a, b))
		}
		correlations.Rows = append(correlations.Rows, row)
	}
	sd := w.sdByAge(name, "The SD of a year's step in log F", fl.sdLogF)
	return write.Call("random_walk", write.Object(
		write.Set("start", w.drawnF(fleet)),
		write.Set("sd_log", "var.f_walks ? "+sd+" : 0"),
		write.Set("correlation", w.Sheet(name+"_correlation", "The correlation of those steps", correlations))))
}

func (w *writer) sdByAge(name, description string, sds []float64) string {
	sheet := &importer.Sheet{}
	sheet.AddColumn("age", importer.Sequence(w.Ages.First, w.Ages.Len()))
	sheet.AddColumn("sd_log", sds)
	return w.Sheet(name, description+", by age", sheet) + ".sd_log"
}

// These are the values of conf$logNMeanAssumption, other than 0 for the median: what the survivors are of the numbers.
const (
	survivorsAreMean = 1
	survivorsAreMode = 2
)

func (w *writer) writeProcessError() {
	f := w.fit
	sd := w.sdByAge("process_error", "The SD of log numbers about the survivors", append([]float64{0}, f.sdLogN[1:]...))
	centre := "median = 1"
	switch assumption, _ := f.conf("logNMeanAssumption").At(1).Int(); assumption { // older fits have none
	case survivorsAreMean:
		centre = "mean = 1"
	case survivorsAreMode:
		centre = fmt.Sprintf("median = [for sd in %s : exp(sd * sd)] # so that the mode is 1", sd)
	}
	factor := write.Call("lognormal", write.Join("{", centre, write.Set("sd_log", sd), "}"))
	shift := w.shiftOfM("m_shift", f.biology.m.raw)
	if smoothed := f.biology.m.smoothed; smoothed.rows != nil {
		shift = "(" + eitherBiology(w.shiftOfM("smoothed_m_shift", smoothed), shift) + ")"
	}
	if shift != noShift {
		factor += " * " + shift
		w.Note("SAM's forecast carries fish into a year with that later year's M, although the fit uses the earlier " +
			"year's. The plan does as the forecast does, through table.m_shift.")
	}
	w.Hooks.Stock = write.Set("process_error", factor)
}

const noShift = "1"

func survival(z float64) float64 { return portmath.Exp(-z) }

// shiftOfM gives the expression for the factors that turn the survivors under each year's M into those under the next
// year's. The plus group's factor is weighted by the estimates of its two kinds of survivors in the first step.
func (w *writer) shiftOfM(name string, m byYear) string {
	f := w.fit
	last := f.ages.Len() - 1
	numbers := exp(f.state[:f.ages.Len()])
	rates := f.totalF(f.lastLogF())
	entering := func(m []float64, age int) float64 {
		from := func(a int) float64 { return float64(numbers[a] * survival(rates[a]+m[a])) }
		if age == last && f.plusGroup {
			return from(age-1) + from(age)
		}
		return from(age - 1)
	}
	shift := byYear{first: f.years.Last + 1}
	changes := false
	for year := shift.first; year <= steadyFrom(m)+1; year++ {
		row := []float64{1}
		for age := 1; age <= last; age++ {
			factor := entering(f.in(m, year), age) / entering(f.in(m, year-1), age)
			// a mean of equal values may differ from them in its last bit
			changes = changes || math.Abs(factor-1) > 1e-12
			row = append(row, factor)
		}
		shift.rows = append(shift.rows, row)
	}
	if !changes {
		return noShift
	}
	return w.yearByYear(name, "Survival under the new year's M, over that under the old year's", shift)
}
