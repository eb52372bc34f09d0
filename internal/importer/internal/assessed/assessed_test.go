package assessed_test

import (
	"fmt"
	"math"
	"regexp"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/internal/assessed"
	"github.com/stockplan/stockplan/internal/importer/internal/importtest"
)

func byYear(rows ...[]float64) assessed.AtAge { return assessed.AtAge{FirstYear: 2018, Rows: rows} }

// illustrative is a stock of two ages, assessed from 2018 to 2020. Its SSB is the number of older fish.
func illustrative() *assessed.Stock {
	return &assessed.Stock{
		Program: "a test", Path: "stock.txt", Ages: assessed.Span{First: 1, Last: 2}, PlusGroup: true,
		FbarAges: assessed.Span{First: 2, Last: 2},
		History: assessed.History{
			FirstYear: 2018, SSB: []float64{900, 800, 700}, F: []float64{0.2, 0.4, 0.3},
			Recruits: []float64{1000, 1000, 1000}, Catch: []float64{math.NaN(), 200, 250},
		},
		Numbers: assessed.Constant(1000, 700), M: assessed.Constant(0.2, 0.2),
		Weight: assessed.Constant(1, 1), Maturity: assessed.Constant(0, 1),
		Fleets: []assessed.Fleet{{F: byYear([]float64{0.02, 0.2}, []float64{0.08, 0.4}, []float64{0.18, 0.3})}},
	}
}

func run(t *testing.T, s *assessed.Stock, variables eval.Map) (*plantest.Outcome, *importer.Result) {
	t.Helper()
	result, err := s.Plan()
	if err != nil {
		t.Fatal(err)
	}
	files := []string{"more.hcl", `output "options" { value = evaluation.catch_options.mean }
		output "gap" { value = local.source_gap.ssb }
		output "f" { value = { for age, f in projection.forecast.f_at_age : age => median(f) } }
		output "catch" { value = median(projection.forecast.catch) }`}
	for _, f := range result.Files {
		files = append(files, f.Name, string(f.Content))
	}
	return plantest.Try(t, plantest.Files(t, files...), ".", eval.Options{Variables: variables}).Must(), result
}

func caught(n, f float64) float64 { return n * f / (f + 0.2) * (1 - math.Exp(-f-0.2)) }

func TestTheForecastHasTheLastFAndThenTheRecentSelectivity(t *testing.T) {
	o, _ := run(t, illustrative(), eval.Map{"f": eval.Num(0.5)})
	o.Near(0.18, 1e-12, "f", "1", "2020")
	o.Near(0.3, 1e-12, "f", "2", "2020")
	o.Near(0.5*(0.1+0.2+0.6)/3, 1e-12, "f", "1", "2021")
	o.Near(0.5, 1e-12, "f", "2", "2023")
}

func TestAnOptionAppearsOnceItsVariableIsSet(t *testing.T) {
	o, result := run(t, illustrative(), nil)
	if options := o.Value("options").(eval.Map); len(options) != 2 {
		t.Errorf("the options are %v, but only zero and status_quo can be known", options)
	}
	importtest.Holds(t, fmt.Sprint(o.Value("options_left_out")), "variable fmsy", "variable blim", "variable tac")
	starter := result.Files[len(result.Files)-1]
	if year := regexp.MustCompile(`\b20\d\d\b`).Find(starter.Content); year != nil {
		t.Errorf("%s has the year %s, which an update would leave behind", starter.Name, year)
	}

	o, _ = run(t, illustrative(), eval.Map{
		"fmsy": eval.Num(0.15), "blim": eval.Num(1500), "tac": eval.Num(300), "interim_catch": eval.Num(0),
	})
	o.Is("{}", "options_left_out")
	older := (1000 + 1000*math.Exp(-0.38) + 700*math.Exp(-0.5)) * math.Exp(-0.2) // in 2022
	catch := caught(1000, 0.15*0.3) + caught(older, 0.15)
	next := 1000*math.Exp(-0.2-0.15*0.3) + older*math.Exp(-0.2-0.15)
	o.Near(catch, 1e-9, "options", "fmsy", "catch")
	o.Near(next, 1e-9, "options", "fmsy", "next_ssb")
	o.Near(math.Round(1000*(next/older-1))/10, 1e-9, "options", "fmsy", "ssb_change")
	o.Near(math.Round(1000*(catch/250-1))/10, 1e-9, "options", "fmsy", "catch_change")
	o.Near(300, 1e-9, "options", "tac", "catch")
	o.Near(1500, 1e-4, "options", "to_blim", "next_ssb") // the search steps by an F of 1e-4
}

func TestALimitThatNoFReachesIsNoOption(t *testing.T) {
	for blim, want := range map[float64]string{1: "Even at an F of 5", 1e6: "Even with no catch"} {
		o, _ := run(t, illustrative(), eval.Map{"blim": eval.Num(blim)})
		importtest.Holds(t, fmt.Sprint(o.Value("options_left_out", "blim")), want)
		if o.Value("options").(eval.Map)["to_blim"] != nil {
			t.Errorf("a limit of %v gives an option", blim)
		}
	}
}

// SSB in 2020 is 700, which is 99.7% of the limit.
func TestTheReportPutsItsSearchInWordsAndRoundsNoSSBUpToTheLimit(t *testing.T) {
	o, _ := run(t, illustrative(), nil)
	page := importtest.Page(t, o.Run.Plan(), "advice", eval.Map{"blim": eval.Num(702)})
	importtest.Holds(t, page, "99% of its limit", "The F in 2022 that leaves the median SSB at its limit in 2023")
	if strings.Contains(page, "smoothed") || strings.Contains(page, "given above") {
		t.Error("the report explains a gap in SSB that there is not")
	}
}

func TestDrawsGiveARisk(t *testing.T) {
	s := illustrative()
	s.Numbers.Draws = [][]float64{{1000, 100}, {1000, 700}, {1000, 5000}}
	s.Fleets[0].F.Draws = [][]float64{{0, 0.1}, {0, 0.3}, {0, 0.4}}
	// With no fishing after 2021, the three draws give SSBs of 1,996, 2,108 and 2,901 in 2023.
	o, _ := run(t, s, eval.Map{"blim": eval.Num(2050)})
	o.Near(1.0/3, 1e-12, "options", "zero", "risk")
	o.Near(caught(700, 0.3), 1e-9, "catch", "2020")
}

func TestFleetsKeepTheirOwnFAtAge(t *testing.T) {
	s := illustrative()
	none := []float64{0, 0}
	s.Fleets = []assessed.Fleet{
		{Name: "young only", F: byYear(none, []float64{0.08, 0}, []float64{0.18, 0})},
		{Name: "closed ${x}", F: byYear(none, none, none)},
		{
			F:      byYear([]float64{0, 0.2}, []float64{0, 0.4}, []float64{0, 0.3}),
			Weight: byYear([]float64{math.NaN(), 2}, []float64{0, 0}, []float64{0, 4}),
		},
	}
	o, result := run(t, s, nil)
	o.Near(0.18, 1e-12, "f", "1", "2020")
	o.Near(0.3, 1e-12, "f", "2", "2020")
	o.Near(caught(1000, 0.18)+4*caught(700, 0.3), 1e-9, "catch", "2020")
	// Later years have the mean selectivity of all fleets together, and the mean of the weights that are known.
	young := 0.3 * (0 + 0.2 + 0.6) / 3
	o.Near(young, 1e-12, "f", "1", "2021")
	o.Near(0.3, 1e-12, "f", "2", "2021")
	o.Near(caught(1000, young)+3*caught(1000*math.Exp(-0.38)+700*math.Exp(-0.5), 0.3), 1e-9, "catch", "2021")
	importtest.Holds(t, fmt.Sprint(result.Notes), `"closed ${x}" is left out`)
}

func TestFleetsWhoseSharesChangeAddUpToTheMeanSelectivity(t *testing.T) {
	s := illustrative()
	s.Fleets = []assessed.Fleet{
		{F: byYear([]float64{0.02, 0.05}, []float64{0.06, 0.3}, []float64{0, 0})},
		{F: byYear([]float64{0, 0.15}, []float64{0.02, 0.1}, []float64{0.18, 0.3})},
	}
	o, _ := run(t, s, nil)
	o.Near(0.18, 1e-12, "f", "1", "2020")
	o.Near(0.3*(0.1+0.2+0.6)/3, 1e-12, "f", "1", "2021")
	o.Near(0.3, 1e-12, "f", "2", "2021")
}

func TestALastYearWithoutCatchIsTheInterimYear(t *testing.T) {
	s := illustrative()
	s.History.Catch = []float64{100, 200, math.NaN()}
	o, _ := run(t, s, nil)
	o.Is("2020", "interim", "year")
	o.Near(1000*math.Exp(-0.2)+(1000*math.Exp(-0.38)+700*math.Exp(-0.5))*math.Exp(-0.2), 1e-9,
		"options", "zero", "next_ssb")
}

func TestAWrongSSBShowsInTheGap(t *testing.T) {
	s := illustrative()
	s.History.SSB[2] = 875
	o, _ := run(t, s, nil)
	o.Near(0.2, 1e-12, "gap")
}

func TestWhatCannotBeProjectedIsRefused(t *testing.T) {
	for want, spoil := range map[string]func(s *assessed.Stock){
		"ages of Fbar, 2 to 3":          func(s *assessed.Stock) { s.FbarAges.Last = 3 },
		"2 years of f, but 3 of SSB":    func(s *assessed.Stock) { s.History.F = s.History.F[1:] },
		"1 ages of maturity":            func(s *assessed.Stock) { s.Maturity = assessed.Constant(1) },
		"no value of F at age 1 in 201": func(s *assessed.Stock) { s.Fleets[0].F.Rows[1][0] = math.NaN() },
		"no selectivity":                func(s *assessed.Stock) { s.Fleets[0].F = assessed.Constant(0, 0) },
		"no past recruits":              func(s *assessed.Stock) { s.History.Recruits = nil },
		"no ssb in 2020":                func(s *assessed.Stock) { s.History.SSB[2] = math.NaN() },
	} {
		s := illustrative()
		spoil(s)
		_, err := s.Plan()
		importtest.Holds(t, fmt.Sprint(err), "stock.txt cannot be imported", want)
	}
}
