package assess

import "fmt"

// SumOfProducts is Σ numbers · weight: the weight that a catch at age implies.
// An age with no catch needs no weight.
func SumOfProducts(numbers, weight []float64) (total float64) {
	for age, n := range numbers {
		if n != 0 {
			total += float64(n * weight[age])
		}
	}
	return total
}

// UnagedError says that fish were caught in a length class of which none was aged.
type UnagedError struct{ Class int }

func (e UnagedError) Error() string {
	return fmt.Sprintf("length class %d has a catch but no aged fish", e.Class+1)
}

// CatchAtAge shares the numbers in each length class among the ages, as the key's fish of that class
// were. The key has a row for each class and a column for each age, as counts or as proportions.
func CatchAtAge(atLength []float64, key [][]float64) ([]float64, error) {
	atAge := make([]float64, len(key[0]))
	for class, n := range atLength {
		if n == 0 {
			continue
		}
		aged := sum(key[class])
		if aged == 0 {
			return nil, UnagedError{class}
		}
		for age, count := range key[class] {
			atAge[age] += n * count / aged
		}
	}
	return atAge, nil
}
