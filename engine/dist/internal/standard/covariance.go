package standard

import (
	"errors"
	"fmt"
	"math"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Split gives the standard deviations, and the Cholesky factor of the
// correlations, by row up to the diagonal. The matrix may be singular, as when an age is known exactly or
// two ages move as one. Errors call it by the name given.
func Split(name string, covariance [][]float64) (sd []float64, factor [][]vec.Lanes, err error) {
	n := len(covariance)
	if n == 0 {
		return nil, nil, errors.New(name + " is empty")
	}
	for i, row := range covariance {
		if len(row) != n {
			return nil, nil, fmt.Errorf("%s must be square, but it has %d rows and row %d has %d values", name, n,
				i+1, len(row))
		}
		if !(row[i] >= 0 && portmath.Finite(row[i])) {
			return nil, nil, fmt.Errorf("row %d of %s has a variance of %v, but a variance must be 0 or more",
				i+1, name, row[i])
		}
		sd = append(sd, math.Sqrt(row[i]))
	}
	correlation := make([][]float64, n)
	for i := range n {
		correlation[i] = make([]float64, n)
		for j := range i {
			below := covariance[i][j]
			above := covariance[j][i]
			most := float64(sd[i] * sd[j])
			switch {
			case !(math.Abs(below-above) <= 1e-6*most):
				return nil, nil, fmt.Errorf("%s must be symmetric, but row %d, column %d is %v and row %d, "+
					"column %d is %v", name, i+1, j+1, below, j+1, i+1, above)
			case math.Abs(below) > most*(1+1e-9):
				return nil, nil, fmt.Errorf(
					"row %d, column %d of %s is %v, which implies a correlation beyond ±1", i+1, j+1, name, below)
			case below != 0:
				correlation[i][j] = below / most
			}
		}
		correlation[i][i] = 1 + 1e-10 // lets a singular matrix through
	}
	lower, ok := portmath.Cholesky(correlation)
	if !ok {
		return nil, nil, errors.New(name + " is not positive semi-definite, so no distribution has it; " +
			"if it was rounded, give it more digits")
	}
	for i, row := range lower {
		factor = append(factor, make([]vec.Lanes, i+1))
		for j := range factor[i] {
			factor[i][j].Fill(row[j])
		}
	}
	return sd, factor, nil
}

// Factor gives the Cholesky factor of a matrix of correlations, which may be singular.
func Factor(correlation [][]float64) ([][]vec.Lanes, error) {
	for i, row := range correlation {
		if len(row) == len(correlation) && !(math.Abs(row[i]-1) <= 1e-6) {
			return nil, fmt.Errorf("row %d, column %[1]d of correlation is %v, but must be 1; "+
				"give the correlations here, and the standard deviations apart", i+1, row[i])
		}
	}
	_, factor, err := Split("correlation", correlation)
	return factor, err
}

// SetInnovationWeights sets weight to √(1 − ρ²), which keeps the variance of an AR(1) series at 1.
func SetInnovationWeights(weight, rho []vec.Lanes) {
	for age := range rho {
		for lane, r := range &rho[age] {
			weight[age][lane] = math.Sqrt(max(math.FMA(-r, r, 1), 0))
		}
	}
}
