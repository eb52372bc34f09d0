package text

import (
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestNumber(t *testing.T) {
	for s, want := range map[string]float64{".25": 0.25, "1.2E+04": 12000, "−3": -3, "1,234.5": 1234.5,
		"1'234'567": 1234567, "7 %": 0.07, "1.5D-1": 0.15} {
		if got, ok := Number(s, '.'); !ok || got != want {
			t.Errorf("Number(%q) = %v, %v", s, got, ok)
		}
	}
	for _, s := range []string{"", ".", "-", "%", "e5", "1e", "Inf", "0x10", "1_000", "1,23", "0,123", "1234,567",
		"1,234 567", "1.2.3", "--1", "4D1", "3-5", "8+", "1e999"} {
		if got, ok := Number(s, '.'); ok {
			t.Errorf("Number(%q) = %v", s, got)
		}
	}
}

func TestSimpleNumberRoundsAsTheLibraryDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		decimals := 1 + random.IntN(8)
		s := strconv.FormatFloat(1e5*random.Float64(), 'f', decimals, 64)
		want, _ := strconv.ParseFloat(s, 64)
		if got, n, ok := SimpleNumber(s); !ok || got != want || n != decimals {
			t.Fatalf("SimpleNumber(%q) = %v, %d, %v", s, got, n, ok)
		}
	}
}
