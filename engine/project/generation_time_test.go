package project

import (
	"math"
	"testing"
)

func TestGenerationTime(t *testing.T) {
	// Half die each year and all spawn alike from age 2, so the mean age is Σ a·2⁻ᵃ / Σ 2⁻ᵃ from 2 on.
	m := small()
	m.M, m.Stock.Weight, m.Stock.Maturity = number(math.Ln2), number(1), list(0, 1, 1)
	years, _ := m.GenerationTime(2020)
	near(t, "with a plus group", years, 3)
	m.Stock.PlusGroup = false
	years, _ = m.GenerationTime(2020)
	near(t, "without", years, 7.0/3)
	m.Stock.Maturity = number(0)
	_, ok := m.GenerationTime(2020)
	same(t, ok, false)
}
