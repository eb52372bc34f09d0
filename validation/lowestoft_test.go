package validation

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/testkit"
	"github.com/stockplan/stockplan/internal/importer/lowestoft"
)

// A plainFile is a Lowestoft file of values by year and age, read without the product's reader.
type plainFile struct {
	firstYear, lastYear, firstAge, lastAge int

	t     *testing.T
	lines []string
}

func readPlainFile(t *testing.T, path string) plainFile {
	lines := strings.Split(readText(t, testkit.Shared(t, "formats/lowestoft/"+path)), "\n")
	f := plainFile{t: t, lines: lines[5:]}
	if _, err := fmt.Sscan(lines[2]+" "+lines[3], &f.firstYear, &f.lastYear, &f.firstAge, &f.lastAge); err != nil {
		t.Fatalf("%s: %v", path, err)
	}
	return f
}

func (f plainFile) at(year, age int) float64 {
	x, err := strconv.ParseFloat(strings.Fields(f.lines[year-f.firstYear])[age-f.firstAge], 64)
	if err != nil {
		f.t.Fatal(err)
	}
	return x
}

func (f plainFile) meanOfThreeYearsTo(year, age int) float64 {
	return (f.at(year-2, age) + f.at(year-1, age) + f.at(year, age)) / 3
}

func TestLowestoftStocksRunFromImportToProjection(t *testing.T) {
	s := newSheet(t, "lowestoft")
	for _, stock := range []struct {
		name      string
		lastCatch float64 // tonnes, from the stock's file of totals
		pin       string
	}{
		{"blue-whiting", 539539, "+3.9%"},
		{"herring-western-baltic", 51298, "-20.2%"},
	} {
		o := runImported(t, lowestoft.Format, "lowestoft/"+stock.name, nil,
			`output "numbers" { value = { for age, n in assessment.main.numbers : age => mean(n) } }`)
		catch := readPlainFile(t, stock.name+"/cn.dat")
		m := readPlainFile(t, stock.name+"/nm.dat")
		numbers := func(year, age int) float64 { return o.Number("numbers", strconv.Itoa(age), strconv.Itoa(year)) }
		// Pope's equation is linear in the numbers, so it holds for their means. The plus group has another.
		for year := catch.firstYear; year <= catch.lastYear; year++ {
			for age := catch.firstAge; age < catch.lastAge-1; age++ {
				half := math.Exp(m.at(year, age) / 2)
				want := numbers(year+1, age+1)*half*half + catch.at(year, age)*half
				s.near(stock.name+": assessed numbers, against survivors and catch", "", numbers(year, age), want,
					exactPeer(1e-9*want))
			}
		}
		s.near(stock.name+": first projected catch, against the last real one", "",
			o.Number("median_catch", strconv.Itoa(catch.lastYear+1)), stock.lastCatch, approximated(stock.pin))
	}

	// This stock comes with its numbers and F, so its first catch follows from Baranov's equation.
	const name, year = "herring-west-ireland", 2011
	n := readPlainFile(t, name+"/n.txt")
	f := readPlainFile(t, name+"/f.txt")
	m := readPlainFile(t, name+"/natmor.txt")
	weight := readPlainFile(t, name+"/weca.txt")
	want := 0.0
	for age := n.firstAge; age <= n.lastAge; age++ {
		fishing := f.meanOfThreeYearsTo(year, age)
		z := fishing + m.meanOfThreeYearsTo(year, age)
		want += n.at(year, age) * fishing / z * (1 - math.Exp(-z)) * weight.meanOfThreeYearsTo(year, age)
	}
	o := runImported(t, lowestoft.Format, "lowestoft/"+name, nil, "")
	s.near(name+": first projected catch", "", o.Number("median_catch", strconv.Itoa(year)), want, exactPeer(1e-9*want))
}
