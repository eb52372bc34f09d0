package flr

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/importer/internal/importtest"
)

// slots are those of an invented object, each as R's dput writes it.
type slots map[string]string

func (s slots) with(name, value string) slots {
	changed := maps.Clone(s)
	changed[name] = value
	return changed
}

func (s slots) dput(class string) string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(s)) {
		parts = append(parts, name+" = "+s[name])
	}
	return fmt.Sprintf("new(%q, %s)", class, strings.Join(parts, ",\n"))
}

// A shape gives the extents of an FLQuant's ages, years, units, seasons, areas and iterations.
type shape [axes]int

// quant has ages from 1 and years from 2020. It repeats its values until it is full, as R does.
func (s shape) quant(units string, values ...float64) string {
	size := s[0] * s[1] * s[2] * s[3] * s[4] * s[5]
	all := build(size, func(i int) string { return fmt.Sprint(values[i%len(values)]) })
	return fmt.Sprintf(`new("FLQuant", structure(c(%s), dim = c(%d, %d, %d, %d, %d, %d), `+
		`dimnames = list(age = 1:%[2]d, year = 2020:%[8]d, unit = c("F", "M"), NULL, NULL, NULL)), units = %[9]q)`,
		strings.Join(all, ", "), s[0], s[1], s[2], s[3], s[4], s[5], 2019+s[1], units)
}

var (
	plain = shape{2, 2, 1, 1, 1, 1}
	na    = math.NaN()
)

const limits = "c(min = 1, max = 2, plusgroup = 2, minfbar = 2, maxfbar = 2)"

// inventedStock has two ages, and spawns after a quarter of F and half of M.
func inventedStock(s shape) slots {
	total := s
	total[ageAxis] = 1
	return slots{
		"name": `"Invented"`, "range": limits,
		"stock.n": s.quant("1000", 100, 50), "harvest": s.quant("f", 0.1, 0.4), "m": s.quant("m", 0.2),
		"stock.wt": s.quant("kg", 1, 3), "mat": s.quant("", 0, 1),
		"harvest.spwn": s.quant("", 0.25), "m.spwn": s.quant("", 0.5),
		"catch": total.quant("t", 50), "catch.n": s.quant("1000", 8, 15), "catch.wt": s.quant("kg", 1, 3),
		"landings": total.quant("t", 50), "landings.n": s.quant("1000", 8, 15), "landings.wt": s.quant("kg", 1, 3),
		"discards": total.quant("t", 0), "discards.n": s.quant("1000", 0), "discards.wt": s.quant("kg", na),
	}
}

func run(t *testing.T, file, more string) importtest.Imported {
	t.Helper()
	return importtest.Run(t, Format, "x.R", more, "x.R", file)
}

func output(name, value string) string { return fmt.Sprintf("output %q { value = %s }\n", name, value) }

// caught is Baranov's catch, at an M of 0.2.
func caught(n, f float64) float64 { return n * f / (f + 0.2) * (1 - math.Exp(-f-0.2)) }

func TestAStockGivesItsSSBAndCatch(t *testing.T) {
	stock := inventedStock(plain).with("discards.n", plain.quant("1000", 8, 0)).
		with("discards.wt", plain.quant("kg", 0.5, na))
	o := run(t, stock.dput("FLStock"), output("ssb", "median(projection.forecast.ssb[2021])")+
		output("landings", "median(projection.forecast.landings[2021])")+
		output("discards", "median(projection.forecast.discards[2021])"))
	o.Near(50*3*math.Exp(-0.1-0.1), 1e-9, "ssb")
	o.Near(caught(100, 0.1)/2+3*caught(50, 0.4), 1e-9, "landings")
	o.Near(caught(100, 0.1)/2*0.5, 1e-9, "discards")
	importtest.Holds(t, o.Notes, "set the variable fmsy", "set the variable blim")
}

// Unpaired, a large stock could meet a high F, and the SSBs would range more widely.
func TestIterationsStayPaired(t *testing.T) {
	for _, units := range []int{1, 2} {
		one := shape{2, 2, units, 1, 1, 1}
		three := shape{2, 2, units, 1, 1, 3}
		each := func(values ...float64) (all []float64) {
			for _, x := range values {
				all = append(all, slices.Repeat([]float64{x}, 4*units)...)
			}
			return all
		}
		stock := inventedStock(one).with("stock.n", three.quant("1000", each(40, 80, na)...)).
			with("harvest", three.quant("f", each(0.4, 2, 1)...)).with("m", three.quant("m", each(0.2, 0.6, 1)...))
		o := run(t, stock.dput("FLStock"), output("ssb", "quantile(projection.forecast.ssb[2021], 0)")+
			output("most", "quantile(projection.forecast.ssb[2021], 1)")+output("drawn", "local.numbers_are_drawn"))
		o.Near(float64(units)*40*3*math.Exp(-0.1-0.1), 1e-9, "ssb")
		o.Near(float64(units)*80*3*math.Exp(-0.5-0.3), 1e-9, "most")
		o.Is("true", "drawn")
		importtest.Holds(t, o.Notes, "Of 3 iterations, 1 lack stock.n or harvest in 2021")
	}
}

func TestUnitsBecomeGroups(t *testing.T) {
	two := shape{2, 2, 2, 1, 1, 1}
	stock := inventedStock(two).with("mat", two.quant("", 0, 1, 0, 1, 0, 0, 0, 0)).
		with("stock.n", two.quant("1000", 300, 50, 300, 50, 100, 20, 100, 20)).
		with("harvest", two.quant("f", 0.1, 0.4, 0.1, 0.4, 0.2, 0.8, 0.2, 0.8))
	o := run(t, stock.dput("FLStock"), output("ssb", "median(projection.forecast.ssb[2021])")+
		output("males", "median(projection.forecast.group.male.catch[2021])")+output("f", "local.last_f")+
		output("drawn", "local.numbers_are_drawn"))
	o.Near(50*3*math.Exp(-0.1-0.1), 1e-9, "ssb")
	o.Near(caught(100, 0.2)+3*caught(20, 0.8), 1e-9, "males")
	o.Near(0.75*0.4+0.25*0.8, 1e-12, "f")
	o.Is("false", "drawn")
}

func par(labels string, values ...float64) string {
	return fmt.Sprintf(`structure(c(%s), dim = c(%d, 1), dimnames = list(c(%s), "1"), class = "FLPar")`,
		strings.Join(build(len(values), func(i int) string { return fmt.Sprint(values[i]) }), ", "),
		len(values), labels)
}

func TestWhatElseTheFileHolds(t *testing.T) {
	points := par(`"Fmsy", "MSYBtrigger", "SBlim", "Blim", "MSY"`, 0.3, 120, 90, 500, 7)
	line := shape{1, 3, 1, 1, 1, 1}
	fit := slots{
		"params": par(`"a", "b"`, 2, 50), "ssb": line.quant("", 10, 60, 70), "fitted": line.quant("", 20, 100, 100),
	}
	for _, file := range []string{
		"stk <- " + inventedStock(plain).with("refpts", points).dput("FLStockR"),
		"stk <- " + inventedStock(plain).dput("FLStock") + "\npts <- " + points,
	} {
		o := run(t, file+"\nsr <- "+fit.dput("FLSR")+"\nindices <- list(1)", output("f", "local.source_f")+
			output("b", "local.source_ssb")+output("plateau", "recruitment.source_curve_1.plateau"))
		o.Near(0.3, 0, "f", "fmsy")
		o.Near(120, 0, "b", "btrigger")
		o.Near(90, 0, "b", "blim")
		o.Near(100, 0, "plateau")
		importtest.Holds(t, o.Notes, "Blim = 500, MSY = 7", "not imported: indices")
	}
}

func TestDoubtsAreNoted(t *testing.T) {
	stock := inventedStock(plain)
	for _, c := range [][3]string{
		{"harvest", plain.quant("f", 0.1, 0.4, na, na), "The years after 2020 are left out"},
		{"stock.n", plain.quant("1", 100_000, 50_000), "times the one that stock.n, harvest and catch.wt give"},
		{"range", "c(plusgroup = NA, minfbar = 1, maxfbar = 2)", "fish die after age 2"},
		{"price", "1", "These slots are not imported: price"},
	} {
		importtest.Holds(t, run(t, stock.with(c[0], c[1]).dput("FLStock"), "").Notes, c[2])
	}
}

func TestRefusals(t *testing.T) {
	stock := inventedStock(plain)
	changed := func(slot, value string) string { return stock.with(slot, value).dput("FLStock") }
	whole := stock.dput("FLStock")
	for _, c := range [][2]string{
		{inventedStock(shape{2, 2, 1, 4, 1, 1}).dput("FLStock"), "x@stock.n has 4 seasons"},
		{inventedStock(shape{2, 2, 1, 1, 2, 1}).dput("FLStock"), "x@stock.n has 2 areas"},
		{changed("harvest", plain.quant("hr", 0.1)), "x@harvest holds harvest rates"},
		{changed("harvest", plain.quant("NA", 0.1)), `x@harvest has the units "NA"`},
		{changed("stock.n", plain.quant("1000", na)), "holds no results of an assessment"},
		{changed("m", plain.quant("m", 0.2, 0.2, 0.2, na)), "has NaN as its m at age 2 in 2021"},
		{changed("mat", shape{2, 3, 1, 1, 1, 1}.quant("", 1)), "x@mat does not have the years of x@stock.n"},
		{changed("range", "c(minfbar = 1, maxfbar = 5)"), "x@range$maxfbar is 5"},
		{strings.ReplaceAll(whole, "age =", "len ="), `is by "len"`},
		{strings.ReplaceAll(whole, "2020:2021", "c(2020, 2022)"), `has "2022" among its years`},
		{"list(cod = " + whole + ", sole = " + whole + ")",
			"x$sole (an object of class FLStock). Choose one with --object"},
		{"list(1)", "x is a list, not an FLStock or an FLBRP"},
		{inventedBRP().with("bycatch.harvest", byAge.quant("f", 0.1)).dput("FLBRP"), "x@bycatch.harvest is not 0"},
		{inventedBRP().with("ssb.obs", byYear.quant("t", na)).dput("FLBRP"), "no stock to start from"},
	} {
		importtest.Refused(t, Format, "x.R", c[1], "x.R", c[0])
	}
}

var byAge, byYear = shape{2, 1, 1, 1, 1, 1}, shape{1, 2, 1, 1, 1, 1}

// spawnersPerRecruit is the closed form for the invented FLBRP, whose first age is not fished.
func spawnersPerRecruit(f float64) float64 { return 3 * math.Exp(-0.2) / (1 - math.Exp(-0.2-f)) }

// inventedBRP has been at the equilibrium of an F of 0.3, under the curve 100 · S / (50 + S).
func inventedBRP() slots {
	ssb := func(f float64) float64 { return 100*spawnersPerRecruit(f) - 50 }
	recruits := func(f float64) float64 { return ssb(f) / spawnersPerRecruit(f) }
	return slots{
		"range": limits, "params": par(`"a", "b"`, 100, 50),
		"refpts": fmt.Sprintf(`structure(c(0, 0.3, %v, %v, %v, %v), dim = c(2, 3, 1), `+
			`dimnames = list(c("virgin", "msy"), c("harvest", "rec", "ssb"), "1"))`,
			recruits(0), recruits(0.3), ssb(0), ssb(0.3)),
		"m": byAge.quant("m", 0.2), "stock.wt": byAge.quant("kg", 1, 3), "mat": byAge.quant("", 0, 1),
		"harvest.spwn": byAge.quant("", 0), "m.spwn": byAge.quant("", 0), "bycatch.harvest": byAge.quant("f", 0),
		"landings.sel": byAge.quant("", 0, 0.8), "discards.sel": byAge.quant("", 0, 0.2),
		"landings.wt": byAge.quant("kg", 1, 3), "discards.wt": byAge.quant("kg", 1, 2),
		"ssb.obs": byYear.quant("t", ssb(0.3)), "rec.obs": byYear.quant("1000", recruits(0.3)),
		"fbar.obs": byYear.quant("f", 0.3), "landings.obs": byYear.quant("t", 100),
		"discards.obs": byYear.quant("t", 20),
	}
}

func TestAnFLBRPStaysAtItsEquilibrium(t *testing.T) {
	o := run(t, inventedBRP().dput("FLBRP"), output("ssb", "median(projection.forecast.ssb[2024])")+
		output("b0", "local.source_ssb.b0"))
	o.Near(100*spawnersPerRecruit(0.3)-50, 1e-6, "ssb")
	o.Near(100*spawnersPerRecruit(0)-50, 1e-6, "b0")
	importtest.Holds(t, o.Notes, "multiplied by 1.000")
	importtest.Holds(t, o.Text, "beverton_holt", "source_ssb_per_recruit")
}

func FuzzFLR(f *testing.F) {
	f.Add(inventedStock(plain).dput("FLStock"))
	f.Add(inventedStock(shape{2, 2, 2, 1, 1, 2}).dput("FLStock"))
	f.Add(inventedBRP().dput("FLBRP"))
	f.Fuzz(func(t *testing.T, file string) { importtest.Parses(t, Format, "x.R", "x.R", file) })
}
