package sam

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/input/rdata"
	"github.com/stockplan/stockplan/internal/list"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// These are values of data$fleetTypes.
const (
	fishery        = 0
	sumOfFisheries = 7
)

// These are the values of conf$corFlag, which says how the steps of F are correlated between states.
const (
	independent = iota
	oneCorrelation
	fallingWithDistance
	separable
	nearlyPerfect
)

// unfished stands for the state of an age that has no F.
const unfished = -1

// A fleet is one fishery.
type fleet struct {
	row    int       // in the matrices of conf
	states []int     // of each age, counted from 0
	sdLogF []float64 // of a year's step, by age
	// The correlation between the steps of two states is rho, or rho to the power of their distance if it falls.
	rho   float64
	falls bool
}

// correlation gives that between the steps of two ages.
func (fl fleet) correlation(a, b int) float64 {
	i, j := fl.states[a], fl.states[b]
	switch {
	case a == b || i == j && i != unfished:
		return 1
	case i == unfished || j == unfished:
		return 0
	case !fl.falls:
		return fl.rho
	}
	power := 1.0
	for range max(i-j, j-i) {
		power *= fl.rho
	}
	return power
}

// f gives the fleet's F at age, from the log F of each state.
func (fl fleet) f(logF []float64) []float64 {
	return list.Map(fl.states, func(state int) float64 {
		if state == unfished {
			return 0
		}
		return portmath.Exp(logF[state])
	})
}

// totalF gives the F at age of all fleets together.
func (f *fit) totalF(logF []float64) []float64 {
	total := make([]float64, f.ages.Len())
	for _, fl := range f.fleets {
		for a, rate := range fl.f(logF) {
			total[a] += rate
		}
	}
	return total
}

// fStates counts the states of F.
func (f *fit) fStates() (count int) {
	for _, fl := range f.fleets {
		count = max(count, slices.Max(fl.states)+1)
	}
	return count
}

func (f *fit) lastLogF() []float64 { return f.state[f.ages.Len():] }

// keys reads one fleet's row of a matrix of conf that numbers the ages.
func (f *fit) keys(name string, row int) ([]int, error) {
	v := f.conf(name)
	matrix, err := v.Shaped(-1, f.ages.Len())
	if err != nil {
		return nil, err
	}
	if row >= matrix.Dim[0] {
		return nil, v.Errorf("has no row for fleet %d", row+1)
	}
	var keys []int
	for _, x := range matrix.Along(1, row, 0) {
		if !(x >= unfished && x < maxStates) || x != math.Trunc(x) {
			return nil, v.Errorf("holds %v, but must hold whole numbers from -1 to %d", x, maxStates-1)
		}
		keys = append(keys, int(x))
	}
	return keys, nil
}

func (f *fit) readFleets() error {
	types, err := f.data("fleetTypes").Ints()
	if err != nil {
		return err
	}
	owner := map[int]int{}
	for row, kind := range types {
		if kind != fishery {
			continue
		}
		states, err := f.keys("keyLogFsta", row)
		if err != nil {
			return err
		}
		for _, state := range states {
			if other, taken := owner[state]; taken && other != row && state != unfished {
				return f.conf("keyLogFsta").Errorf("gives fleets %d and %d the same state of F, which is not supported",
					other+1, row+1)
			}
			owner[state] = row
		}
		if slices.Max(states) == unfished {
			return f.conf("keyLogFsta").Errorf("gives fleet %d no F at any age", row+1)
		}
		f.fleets = append(f.fleets, fleet{row: row, states: states})
	}
	if f.fleets == nil {
		return f.data("fleetTypes").Errorf("has no fishery, which is a fleet of type 0")
	}
	return nil
}

func (f *fit) readState() error {
	report := f.source.Get("sdrep")
	if !report.Get("estY").Exists() || !report.Get("covY").Exists() {
		return report.Errorf("lacks estY or covY, the last year's state and its covariance. " +
			"Fit the model again, with a current version of stockassessment")
	}
	size := f.ages.Len() + f.fStates()
	state, stateErr := report.Get("estY").Finite()
	covariance, covarianceErr := report.Get("covY").Shaped(size, size)
	if err := cmp.Or(stateErr, covarianceErr); err != nil {
		return err
	}
	if len(state) != size {
		return report.Get("estY").Errorf("has %d values, but there are %d ages and %d states of F", len(state),
			f.ages.Len(), f.fStates())
	}
	f.state = state
	for i := range size {
		f.covariance = append(f.covariance, covariance.Along(1, i, 0))
	}
	_, err := dist.Lognormal{Median: dist.Fixed(exp(state)), Covariance: f.covariance}.New(dist.Options{})
	if !allFinite(covariance.Values) {
		err = errors.New("some of it is missing")
	}
	if err != nil {
		return report.Get("covY").Errorf("cannot be drawn from, as happens when a fit has not converged: %w", err)
	}
	return nil
}

// parameter gives one value of a parameter. It reads pl, which has those that were fixed as well as the estimated.
func (f *fit) parameter(name string, index int) (float64, error) {
	return f.source.Get("pl", name).At(index).Number()
}

// readSteps reads the process error of the numbers, and the steps of each fleet's F.
func (f *fit) readSteps() error {
	keys, err := ints(f.conf("keyVarLogN"), f.ages.Len())
	if err != nil {
		return err
	}
	for _, key := range keys {
		logSD, err := f.parameter("logSdLogN", key)
		if err != nil {
			return err
		}
		f.sdLogN = append(f.sdLogN, portmath.Exp(logSD))
	}
	correlations := 0 // those that earlier fleets have taken
	for i := range f.fleets {
		fl := &f.fleets[i]
		if correlations, err = f.readCorrelation(fl, correlations); err != nil {
			return err
		}
		if err := f.readSDLogF(fl); err != nil {
			return err
		}
	}
	return nil
}

// readSDLogF gives each age the SD of the first age that has its state.
func (f *fit) readSDLogF(fl *fleet) error {
	keys, err := f.keys("keyVarF", fl.row)
	if err != nil {
		return err
	}
	fl.sdLogF = make([]float64, len(keys))
	for a, state := range fl.states {
		if state == unfished {
			continue
		}
		logSD, err := f.parameter("logSdLogFsta", keys[slices.Index(fl.states, state)])
		if err != nil {
			return err
		}
		fl.sdLogF[a] = portmath.Exp(logSD)
	}
	return nil
}

// readCorrelation gives the number of estimated correlations that are taken, after this fleet's.
func (f *fit) readCorrelation(fl *fleet, taken int) (int, error) {
	flags := f.conf("corFlag")
	flag, err := flags.At(min(fl.row, flags.Len()-1)).Int()
	oneState := !slices.ContainsFunc(fl.states, func(s int) bool { return s != unfished && s != slices.Max(fl.states) })
	switch {
	case err != nil:
		return 0, err
	case flag == separable:
		return 0, flags.Errorf("is 3, a separable F, which is not supported. A plan's F can only walk, " +
			"as it does with 0, 1, 2 or 4")
	case flag < independent || flag > nearlyPerfect:
		return 0, flags.Errorf("is %d, which is not supported", flag)
	case flag == independent || oneState:
		return taken, nil
	case flag == nearlyPerfect:
		fl.rho = 0.99
		return taken, nil
	}
	transformed, err := f.parameter("itrans_rho", taken)
	fl.rho = 2/(1+portmath.Exp(-2*transformed)) - 1
	fl.falls = flag == fallingWithDistance
	return taken + 1, err
}

// isOn reports whether any value of a setting differs from the one that turns it off. A fit may be older than it.
func isOn(setting rdata.Value, off float64) bool {
	values, _ := setting.Numbers()
	return slices.ContainsFunc(values, func(x float64) bool { return x != off && !math.IsNaN(x) })
}
