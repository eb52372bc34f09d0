package flr

import (
	"strconv"
	"strings"
)

// FLR's units are free text. These are the usual spellings.
var (
	fish  = map[string]float64{"thousand": 1e3, "million": 1e6, "billion": 1e9, "number": 1, "individual": 1}
	grams = map[string]float64{"g": 1, "gram": 1, "kg": 1e3, "kilogram": 1e3, "t": 1e6, "tonne": 1e6, "mt": 1e6}
)

// sizeOf reads a word, or a number such as 1000, 1e3 or 10^3. It gives 0 for a unit that it does not know.
func sizeOf(unit string, words map[string]float64) float64 {
	unit = strings.ToLower(unit)
	if size, isWord := words[strings.TrimSuffix(unit, "s")]; isWord {
		return size
	}
	size, _ := strconv.ParseFloat(strings.Replace(unit, "10^", "1e", 1), 64)
	return size
}

// unitsOf labels numbers and biomass, where the units of both are known.
func (r *reader) unitsOf(numbers, weight quant) {
	count := sizeOf(numbers.units(), fish)
	r.stock.Units.Numbers = map[float64]string{1e3: "thousands", 1e6: "millions", 1e9: "billions"}[count]
	biomass := map[float64]string{1: "g", 1e3: "kg", 1e6: "t", 1e9: "kt", 1e12: "million t"}
	r.stock.Units.Biomass = biomass[count*grams[strings.TrimSuffix(strings.ToLower(weight.units()), "s")]]
}
